package org.conereg.cone;

import java.util.Arrays;
import java.util.List;
import org.conereg.cone.metric.Metric;
import org.conereg.linalg.Memory;
import org.conereg.linalg.Row;

/**
 * A projection stated in its multipliers, for study or for another solver. With {@code M = AW⁻¹Aᵀ}
 * and {@code q = b - Ay} it has two readings:
 *
 * <ul>
 *   <li>the dual program: minimise {@code ½λᵀMλ + qᵀλ} over {@code λ ≥ 0};
 *   <li>the linear complementarity problem: {@code s = Mλ + q}, {@code s ≥ 0}, {@code λ ≥ 0},
 *       {@code sᵀλ = 0}.
 * </ul>
 *
 * <p>On an equality, λ is free and s is zero. {@link ConeFit#multipliers} solves both, and then s
 * is the slack {@code b - Ax}. Immutable and thread-safe.
 */
public final class DualProblem {
  private final Constraints constraints;
  private final Metric metric;
  private final List<Row> whitened;
  private final double[] y;

  DualProblem(Constraints constraints, Metric metric, double[] y) {
    this.constraints = constraints;
    this.metric = metric;
    this.whitened = metric.whiten(constraints.rowList());
    this.y = y.clone();
  }

  /**
   * Returns M, which is positive semidefinite.
   *
   * @throws IllegalArgumentException if it would not fit in memory
   */
  public double[][] matrix() {
    Memory.require("the dual's matrix", (double) Double.BYTES * whitened.size() * whitened.size());
    return whitened.stream()
        .map(row -> whitened.stream().mapToDouble(row::dot).toArray())
        .toArray(double[][]::new);
  }

  /** Returns q. */
  public double[] vector() {
    return constraints.slack(y);
  }

  /**
   * Returns the point {@code x = y - W⁻¹Aᵀλ} that belongs to these multipliers.
   *
   * @throws IllegalArgumentException unless there is one finite multiplier for each row
   */
  public double[] primal(double[] multipliers) {
    constraints.checkRows("multipliers", multipliers);
    double[] pull = new double[y.length];
    for (int i = 0; i < multipliers.length; i++) {
      whitened.get(i).addTo(pull, multipliers[i]);
    }
    double[] shift = metric.restore(pull);
    Arrays.setAll(shift, j -> y[j] - shift[j]);
    return shift;
  }
}
