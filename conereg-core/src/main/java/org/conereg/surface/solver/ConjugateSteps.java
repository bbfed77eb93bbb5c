package org.conereg.surface.solver;

import java.util.Arrays;
import java.util.function.BooleanSupplier;
import org.conereg.linalg.Vectors;

/**
 * Solves for a step by conjugate gradients on {@code H + AᵀE⁻¹A}, preconditioned by its diagonal.
 * Early on a path that is well conditioned, and costs far less than a factor. Not thread-safe.
 */
final class ConjugateSteps implements StepEquations {
  private static final int MOST_STEPS = 3000;

  /** The steps that all solves have taken. */
  int steps;

  private final Curvature curvature;
  private final RowTable rows;
  private final double[] stiffness;

  /**
   * Entry k of every row, times the root of its stiffness: long loops run far faster than short.
   */
  private final int[][] columns;

  private final double[][] values;
  private final double[] forces;
  private final double[] damping;
  private final double[] inverseDiagonal;
  private final double allowed;
  private final BooleanSupplier stop;

  /**
   * Prepares to solve until the squared residual is at most what is allowed.
   *
   * @param diagonal that of H, with any damping
   */
  ConjugateSteps(
      Curvature curvature,
      double[] diagonal,
      RowTable rows,
      double[] give,
      double allowed,
      BooleanSupplier stop) {
    this.curvature = curvature;
    this.rows = rows;
    this.allowed = allowed;
    this.stop = stop;
    damping = Vectors.difference(diagonal, curvature.diagonal());
    stiffness = Arrays.stream(give, 0, rows.size).map(one -> 1 / one).toArray();
    double[] total = diagonal.clone();
    columns = new int[rows.width][rows.size];
    values = new double[rows.width][rows.size];
    forces = new double[rows.size];
    for (int row = 0, at = 0; row < rows.size; row++) {
      double root = Math.sqrt(stiffness[row]);
      for (int k = 0; k < rows.width; k++, at++) {
        columns[k][row] = rows.columns[at];
        values[k][row] = root * rows.values[at];
        total[rows.columns[at]] += values[k][row] * values[k][row];
      }
    }
    inverseDiagonal = Arrays.stream(total).map(entry -> 1 / entry).toArray();
  }

  @Override
  public void solve(double[] f, double[] g) {
    int size = f.length;
    double[] residual = f.clone();
    for (int row = 0; row < rows.size; row++) {
      rows.addTo(residual, row, stiffness[row] * g[row]);
    }
    Arrays.fill(f, 0);
    double[] direction = new double[size];
    double[] product = new double[size];
    double before = 1;
    for (int step = 0; step < MOST_STEPS && !stop.getAsBoolean(); step++, steps++) {
      for (int i = 0; i < size; i++) {
        product[i] = inverseDiagonal[i] * residual[i];
      }
      double energy = Vectors.dot(product, residual, size);
      if (!(energy > 0) || (step > 0 && Vectors.dot(residual, residual, size) <= allowed)) {
        break;
      }
      double turn = energy / before;
      before = energy;
      for (int i = 0; i < size; i++) {
        direction[i] = product[i] + turn * direction[i];
      }
      curvature.times(direction, product);
      for (int i = 0; i < size; i++) {
        product[i] += damping[i] * direction[i];
      }
      addRows(direction, product);
      double length = energy / Vectors.dot(direction, product, size);
      Vectors.add(f, length, direction, 0, size);
      Vectors.add(residual, -length, product, 0, size);
    }
    for (int row = 0; row < rows.size; row++) {
      g[row] = stiffness[row] * (rows.dot(row, f) - g[row]);
    }
  }

  @Override
  public int correctors() {
    return 1;
  }

  /** Adds {@code AᵀE⁻¹Ax} to a sum. The first three entries of each row share one pass. */
  private void addRows(double[] x, double[] sum) {
    Arrays.fill(forces, 0);
    for (int k = 3; k < columns.length; k++) {
      gather(columns[k], values[k], x);
    }
    int[] i = columns[0];
    int[] j = columns[1];
    int[] l = columns[2];
    double[] a = values[0];
    double[] b = values[1];
    double[] c = values[2];
    for (int row = 0; row < forces.length; row++) {
      double force = forces[row] + a[row] * x[i[row]] + b[row] * x[j[row]] + c[row] * x[l[row]];
      forces[row] = force;
      sum[i[row]] += force * a[row];
      sum[j[row]] += force * b[row];
      sum[l[row]] += force * c[row];
    }
    for (int k = 3; k < columns.length; k++) {
      scatter(columns[k], values[k], sum);
    }
  }

  private void gather(int[] at, double[] entries, double[] x) {
    for (int row = 0; row < forces.length; row++) {
      forces[row] += entries[row] * x[at[row]];
    }
  }

  private void scatter(int[] at, double[] entries, double[] sum) {
    for (int row = 0; row < forces.length; row++) {
      sum[at[row]] += entries[row] * forces[row];
    }
  }
}
