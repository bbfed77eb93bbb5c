package org.conereg.cli.matrix;

import java.util.Arrays;
import org.conereg.cli.message.BadInputException;
import org.conereg.cli.message.Capacity;

/** A matrix as a list of entries in any order. Entries at one place add up. */
final class SparseMatrix extends Matrix {
  /** An entry as listed, its sort key, and the entry compressed. */
  private static final int ENTRY_BYTES = 16 + 8 + 12;

  private final int[] rowOf;
  private final int[] columnOf;
  private final double[] valueOf;
  private int size;

  SparseMatrix(String name, int rows, int columns, long capacity) {
    super(name, rows, columns);
    Capacity.checkHeap(
        name + ", with " + rows + " rows and " + capacity + " entries,",
        (double) capacity * ENTRY_BYTES + 2.0 * Integer.BYTES * rows);
    if (capacity > Capacity.LINES) {
      throw new BadInputException(name + " has more entries than the limit of " + Capacity.LINES);
    }
    rowOf = new int[(int) capacity];
    columnOf = new int[(int) capacity];
    valueOf = new double[(int) capacity];
  }

  void add(int row, int column, double value) {
    if (value != 0) {
      rowOf[size] = row;
      columnOf[size] = column;
      valueOf[size++] = value;
    }
  }

  @Override
  public boolean isSparse() {
    return true;
  }

  @Override
  public double[][] dense() {
    double[][] dense = allocate(name(), rows(), columns());
    for (int k = 0; k < size; k++) {
      dense[rowOf[k]][columnOf[k]] = finite(dense[rowOf[k]][columnOf[k]] + valueOf[k]);
    }
    return dense;
  }

  @Override
  public Compressed compressed() {
    int[] ends = new int[rows() + 1];
    for (int k = 0; k < size; k++) {
      ends[rowOf[k] + 1]++;
    }
    for (int i = 0; i < rows(); i++) {
      ends[i + 1] += ends[i];
    }
    // Each key is a column above an entry's index. Filling a row moves its start to its end.
    long[] keys = new long[size];
    for (int k = 0; k < size; k++) {
      keys[ends[rowOf[k]]++] = (long) columnOf[k] << Integer.SIZE | k;
    }
    int[] starts = new int[rows() + 1];
    int[] columns = new int[size];
    double[] values = new double[size];
    int count = 0;
    int at = 0;
    for (int i = 0; i < rows(); i++) {
      Arrays.sort(keys, at, ends[i]);
      while (at < ends[i]) {
        columns[count] = columnOf[(int) keys[at]];
        for (; at < ends[i] && columnOf[(int) keys[at]] == columns[count]; at++) {
          values[count] = finite(values[count] + valueOf[(int) keys[at]]);
        }
        count += values[count] == 0 ? 0 : 1;
      }
      starts[i + 1] = count;
    }
    return new Compressed(starts, Arrays.copyOf(columns, count), Arrays.copyOf(values, count));
  }

  private double finite(double sum) {
    if (!Double.isFinite(sum)) {
      throw new BadInputException(name() + ": repeated entries add up to more than a double holds");
    }
    return sum;
  }
}
