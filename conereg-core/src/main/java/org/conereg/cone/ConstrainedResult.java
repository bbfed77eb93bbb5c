package org.conereg.cone;

import java.util.Optional;
import java.util.stream.IntStream;
import org.conereg.Certificate;
import org.conereg.Status;

/**
 * What every solve under {@link Constraints} reports about them. Immutable and thread-safe: arrays
 * are fresh copies, and rows are numbered from zero in the order they were given.
 *
 * <p>Check {@link #status} first. Unless it is {@code OPTIMAL}, the rest describes the best point
 * that was found, which need not meet the constraints.
 */
public abstract sealed class ConstrainedResult permits ConeFit, LeastSquaresFit, QuadraticSolution {
  final Answer answer;

  /** Worked out on first use; a race only repeats the work. */
  private volatile int dimension = -1;

  ConstrainedResult(Answer answer) {
    this.answer = answer;
  }

  /** Returns how the solve ended. Every status but {@code NOT_CONVERGED} comes with a proof. */
  public final Status status() {
    return answer.status();
  }

  /** Returns the evidence that the answer is optimal, or of how far it falls short. */
  public final Certificate certificate() {
    return answer.certificate();
  }

  /**
   * Returns whether the answer is the only minimiser. Only a singular Q, or a design with dependent
   * columns, can have others; the first call then costs up to a few factorisations.
   */
  public final Uniqueness uniqueness() {
    return answer.judgedUniqueness();
  }

  /** Returns the label of the solver that ran, which is never {@code auto}. */
  public final String solver() {
    return answer.solver().label();
  }

  /** Returns the number of iterations, as that solver counts them. */
  public final long iterations() {
    return answer.iterations();
  }

  /**
   * Returns the Lagrange multiplier of each row: the gradient of the objective plus {@code Aᵀλ} is
   * zero, where a sum of squares counts half. Those of inequalities are not negative. Where active
   * rows are dependent, this is one of many valid choices.
   */
  public final double[] multipliers() {
    return answer.multipliers().clone();
  }

  /** Returns the rows that hold with equality, ascending. Some may have a multiplier of zero. */
  public final int[] activeRows() {
    Constraints constraints = answer.constraints();
    return IntStream.range(0, constraints.rows())
        .filter(i -> constraints.isEquality(i) || answer.certifier().isTight(i))
        .toArray();
  }

  /**
   * Returns the dimension of the face of the answer: the unknowns less the active rows' rank. For a
   * design with dependent columns, it is that of the fitted values on that face.
   */
  public final int degreesOfFreedom() {
    if (dimension < 0) {
      dimension = dimension(activeRows());
    }
    return dimension;
  }

  /** Returns the dimension of the face on which these rows are tight. */
  int dimension(int[] active) {
    return answer.point().length - answer.constraints().rank(active);
  }

  /**
   * Returns the proof that the constraints are infeasible, if they are: a weight u for each row,
   * not negative on inequalities, with {@code Aᵀu = 0} to rounding and {@code b·u = -1}.
   */
  public final Optional<double[]> farkasCertificate() {
    return Optional.ofNullable(answer.farkas()).map(double[]::clone);
  }

  /** Returns rows that cannot all hold, ascending; none unless the status is {@code INFEASIBLE}. */
  public final int[] conflictingRows() {
    double[] weights = farkasCertificate().orElse(new double[0]);
    return IntStream.range(0, weights.length).filter(i -> weights[i] != 0).toArray();
  }
}
