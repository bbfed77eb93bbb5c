package org.conereg.surface.solver;

import java.util.Arrays;
import java.util.function.BooleanSupplier;
import java.util.stream.IntStream;
import org.conereg.linalg.Cholesky;
import org.conereg.linalg.Elimination;
import org.conereg.linalg.OffDiagonal;
import org.conereg.linalg.Row;
import org.jspecify.annotations.Nullable;

/**
 * A sparse factor of {@code [H Aᵀ; A -E]}, for a {@link Curvature} H, a {@link RowTable} A and a
 * positive diagonal E, the rows' <em>give</em>. Not thread-safe.
 *
 * <p>In doubles it factors {@code H + AᵀE⁻¹A}. In twice the precision it factors the whole matrix
 * with the rows first, which is the same but for forming that sum without rounding it.
 */
final class RowFactor implements StepEquations {
  /**
   * A row is left out of a factor in doubles if the weight that resists it is this many times its
   * stiffness. It would hardly change a step, and late on a path such rows cause most of the fill.
   */
  private static final double FAINT = 10;

  /** A coefficient is free if the ridge is over this share of all that holds it in place. */
  private static final double FREE = 1e-3;

  private final Curvature curvature;
  private final RowTable rows;
  private final double[] give;
  private final Cholesky numbers;

  private RowFactor(Curvature curvature, RowTable rows, double[] give, Cholesky numbers) {
    this.curvature = curvature;
    this.rows = rows;
    this.give = give;
    this.numbers = numbers;
  }

  /**
   * Returns the factor, or null if told to stop first.
   *
   * @param diagonal that of H, with any damping
   * @throws IllegalArgumentException if it would not fit in memory
   */
  static @Nullable RowFactor of(
      Curvature curvature,
      double[] diagonal,
      RowTable rows,
      double[] give,
      Ordering ordering,
      BooleanSupplier stop) {
    double[] total = diagonal.clone();
    OffDiagonal normal = normal(curvature, rows, give, total);
    Elimination pattern = ordering.analyse(normal);
    double[] floors = diagonal.clone();
    for (int j = curvature.points(); j < floors.length; j++) {
      floors[j] *= Curvature.RIDGE / 2;
    }
    double[] values = normal.values();
    Cholesky numbers;
    if (ordering.isWide()) {
      int size = curvature.size();
      OffDiagonal whole = whole(curvature, rows);
      int[] order =
          IntStream.concat(IntStream.range(size, whole.size()), Arrays.stream(pattern.order()))
              .toArray();
      numbers = Cholesky.wide(Elimination.of(whole, order));
      values = whole.values();
      total = Arrays.copyOf(diagonal, whole.size());
      floors = Arrays.copyOf(floors, whole.size());
      for (int row = 0; row < rows.size; row++) {
        total[size + row] = -give[row];
        floors[size + row] = -give[row];
      }
    } else {
      numbers = Cholesky.plain(pattern);
    }
    boolean done = numbers.factor(values, total, floors, stop);
    return done ? new RowFactor(curvature, rows, give, numbers) : null;
  }

  /** Returns the entries of {@code H + AᵀE⁻¹A}, each once, and adds to those of its diagonal. */
  static OffDiagonal normal(Curvature curvature, RowTable rows, double[] give, double[] diagonal) {
    int n = curvature.points();
    int width = rows.width;
    int[] starts = new int[n + 1];
    for (int at = 0; at < rows.size * width; at++) {
      starts[rows.columns[at]]++;
    }
    Arrays.parallelPrefix(starts, Integer::sum);
    int[] uses = new int[rows.size * width];
    for (int at = uses.length - 1; at >= 0; at--) {
      uses[--starts[rows.columns[at]]] = at;
    }
    double[] stiffness = new double[rows.size];
    for (int row = 0; row < rows.size; row++) {
      boolean faint = give[row] * rows.inertia(row, curvature.weights()) > FAINT;
      stiffness[row] = faint ? 0 : 1 / give[row];
    }
    Entries entries = new Entries(curvature, uses.length);
    int[] slots = new int[n];
    Arrays.fill(slots, -1);
    for (int i = 0; i < n; i++) {
      int begin = entries.count;
      for (int use = starts[i]; use < starts[i + 1]; use++) {
        int row = uses[use] / width;
        double force = stiffness[row] * rows.values[uses[use]];
        diagonal[i] += force * rows.values[uses[use]];
        for (int at = row * width; at < (row + 1) * width && force != 0; at++) {
          int j = rows.columns[at];
          if (j > i && rows.values[at] != 0) {
            slots[j] = slots[j] >= begin ? slots[j] : entries.add(i, j, 0);
            entries.values[slots[j]] += force * rows.values[at];
          }
        }
      }
    }
    return entries.of(curvature.size());
  }

  private static OffDiagonal whole(Curvature curvature, RowTable rows) {
    Entries entries = new Entries(curvature, rows.size * rows.width);
    for (int at = 0; at < rows.size * rows.width; at++) {
      if (rows.values[at] != 0) {
        entries.add(rows.columns[at], curvature.size() + at / rows.width, rows.values[at]);
      }
    }
    return entries.of(curvature.size() + rows.size);
  }

  @Override
  public void solve(double[] f, double[] g) {
    if (numbers.isWide()) {
      double[] both = Arrays.copyOf(f, f.length + rows.size);
      System.arraycopy(g, 0, both, f.length, rows.size);
      numbers.solve(both);
      System.arraycopy(both, 0, f, 0, f.length);
      System.arraycopy(both, f.length, g, 0, rows.size);
      return;
    }
    for (int row = 0; row < rows.size; row++) {
      rows.addTo(f, row, g[row] / give[row]);
    }
    numbers.solve(f);
    for (int row = 0; row < rows.size; row++) {
      g[row] = (rows.dot(row, f) - g[row]) / give[row];
    }
  }

  @Override
  public int correctors() {
    return 3;
  }

  /** Returns the logarithm of {@code det(H + AᵀE⁻¹A)}. */
  double logDeterminant() {
    double rowsPart = numbers.isWide() ? Arrays.stream(give, 0, rows.size).map(Math::log).sum() : 0;
    return numbers.logDeterminant() - rowsPart;
  }

  /**
   * Returns whether the ridge has a say in a coefficient, so that the rows leave it undetermined.
   */
  boolean leavesFree(int coefficient) {
    double[] f = new double[curvature.size()];
    int node = curvature.points() + coefficient;
    f[node] = Curvature.RIDGE * curvature.corner()[coefficient][coefficient];
    solve(f, new double[rows.size]);
    return f[node] > FREE;
  }

  /** A growing list of entries off the diagonal, which starts with those of H. */
  private static final class Entries {
    int[] first;
    int[] second;
    double[] values;
    int count;

    Entries(Curvature curvature, int capacity) {
      first = new int[capacity + 1];
      second = new int[capacity + 1];
      values = new double[capacity + 1];
      int n = curvature.points();
      for (int i = 0; i < curvature.border().length; i++) {
        Row row = curvature.border()[i];
        for (int k = 0; k < row.size(); k++) {
          add(i, n + row.column(k), row.value(k));
        }
      }
      for (int j = 0; j < curvature.corner().length; j++) {
        for (int l = 0; l < j; l++) {
          add(n + l, n + j, curvature.corner()[j][l]);
        }
      }
    }

    int add(int i, int j, double value) {
      if (count == first.length) {
        resize(2 * count);
      }
      first[count] = i;
      second[count] = j;
      values[count] = value;
      return count++;
    }

    OffDiagonal of(int size) {
      resize(count);
      return new OffDiagonal(size, first, second, values);
    }

    private void resize(int length) {
      first = Arrays.copyOf(first, length);
      second = Arrays.copyOf(second, length);
      values = Arrays.copyOf(values, length);
    }
  }
}
