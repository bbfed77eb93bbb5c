package org.conereg.additive;

import java.util.Arrays;
import java.util.List;

/**
 * A sparse symmetric matrix G = U + Uᵀ over the coefficients, held as the entries of U. Immutable
 * once built.
 *
 * <p>The products AᵀWA of a design have no more entries than a few for each row and pair of terms,
 * and far fewer for splines, factors and tied x. The solver sees the data only through them.
 */
final class Gram {
  int[] rows = new int[16];
  int[] columns = new int[16];
  double[] values = new double[16];
  int entries;

  /** The entries before this one lie in the diagonal blocks, which pair a term with itself. */
  int withinBlocks;

  /** The intercept's row of G, which is dense and is not among the entries. */
  final double[] sums;

  private Gram(double[] sums) {
    this.sums = sums;
  }

  /** Returns AᵀWA, given its first row. */
  static Gram of(List<TermColumns> termColumns, int[] starts, double[] weights, double[] sums) {
    Gram gram = new Gram(sums);
    for (int a = 1; a < termColumns.size(); a++) {
      gram.addSquare(termColumns.get(a), starts[a], weights);
    }
    gram.withinBlocks = gram.entries;
    for (int a = 1; a < termColumns.size(); a++) {
      for (int b = a + 1; b < termColumns.size(); b++) {
        gram.addProduct(termColumns.get(a), starts[a], termColumns.get(b), starts[b], weights);
      }
    }
    return gram;
  }

  /** Returns this matrix plus the outer product of each penalty row with itself. */
  Gram plus(List<PenaltyRow> penaltyRows) {
    if (penaltyRows.isEmpty()) {
      return this;
    }
    Gram sum = new Gram(sums);
    for (PenaltyRow row : penaltyRows) {
      double[] d = row.factors();
      for (int j = 0; j < d.length; j++) {
        for (int k = j; k < d.length; k++) {
          sum.add(row.first() + j, row.first() + k, d[j] * d[k] / (j == k ? 2 : 1));
        }
      }
    }
    sum.withinBlocks = sum.entries + withinBlocks;
    for (int e = 0; e < entries; e++) {
      sum.add(rows[e], columns[e], values[e]);
    }
    return sum;
  }

  /** Returns G in the top left corner of a square matrix of this size. */
  double[][] dense(int size) {
    double[][] matrix = new double[size][size];
    for (int i = 0; i < sums.length; i++) {
      matrix[0][i] = sums[i];
      matrix[i][0] = sums[i];
    }
    for (int e = 0; e < entries; e++) {
      matrix[rows[e]][columns[e]] += values[e];
      matrix[columns[e]][rows[e]] += values[e];
    }
    return matrix;
  }

  /** Writes G times x. */
  void multiply(double[] x, double[] product) {
    double total = 0;
    for (int i = 0; i < sums.length; i++) {
      product[i] = sums[i] * x[0];
      total += sums[i] * x[i];
    }
    product[0] = total;
    for (int e = 0; e < entries; e++) {
      product[rows[e]] += values[e] * x[columns[e]];
      product[columns[e]] += values[e] * x[rows[e]];
    }
  }

  private void addSquare(TermColumns term, int start, double[] weights) {
    int width = term.width;
    double[] band = term.square(weights);
    for (int i = 0; i < term.size(); i++) {
      for (int d = 0; d < width; d++) {
        double value = band[(2 * width - 1) * i + width - 1 + d];
        add(start + i, start + i + d, d == 0 ? value / 2 : value);
      }
    }
  }

  /** Sums the rows into a table where that is the smaller, and else keeps an entry for each. */
  private void addProduct(TermColumns a, int startA, TermColumns b, int startB, double[] weights) {
    long cells = (long) a.size() * b.size();
    boolean summed = cells <= 4L * weights.length * a.width * b.width && cells < 1 << 26;
    double[] table = new double[summed ? (int) cells : 0];
    int columnsOfTable = b.size();
    for (int row = 0; row < weights.length; row++) {
      for (int j = 0; j < a.width; j++) {
        double weighted = weights[row] * a.loadings[row * a.width + j];
        int i = a.first[row] + j;
        for (int k = 0; k < b.width; k++) {
          double value = weighted * b.loadings[row * b.width + k];
          if (summed) {
            table[i * columnsOfTable + b.first[row] + k] += value;
          } else {
            add(startA + i, startB + b.first[row] + k, value);
          }
        }
      }
    }
    for (int cell = 0; cell < table.length; cell++) {
      add(startA + cell / columnsOfTable, startB + cell % columnsOfTable, table[cell]);
    }
  }

  private void add(int row, int column, double value) {
    if (value == 0) {
      return;
    }
    if (entries == values.length) {
      int capacity = Math.addExact(entries, entries / 2);
      rows = Arrays.copyOf(rows, capacity);
      columns = Arrays.copyOf(columns, capacity);
      values = Arrays.copyOf(values, capacity);
    }
    rows[entries] = row;
    columns[entries] = column;
    values[entries++] = value;
  }
}
