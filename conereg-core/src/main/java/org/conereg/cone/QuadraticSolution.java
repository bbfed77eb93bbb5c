package org.conereg.cone;

import java.util.Optional;
import org.conereg.Status;

/** The result of a {@link QuadraticProgram}. Immutable and thread-safe. */
public final class QuadraticSolution extends ConstrainedResult {
  private final double objective;

  QuadraticSolution(Answer answer, double objective) {
    super(answer);
    this.objective = objective;
  }

  /** Returns a minimiser x. If the program is unbounded, this is only a feasible point. */
  public double[] solution() {
    return answer.point().clone();
  }

  /** Returns {@code ½xᵀQx + cᵀx}, or negative infinity if the program is unbounded. */
  public double objective() {
    return status() == Status.UNBOUNDED ? Double.NEGATIVE_INFINITY : objective;
  }

  /**
   * Returns the proof that the program is unbounded, if it is: a direction d, whose largest entry
   * has size one, with {@code c·d < 0} and, to rounding, {@code Qd = 0} and {@code Ad ≤ 0} (zero on
   * equalities). The objective falls for ever from {@link #solution} along it.
   */
  public Optional<double[]> unboundedDirection() {
    return Optional.ofNullable(answer.direction()).map(double[]::clone);
  }
}
