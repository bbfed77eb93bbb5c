package org.conereg.cone;

import org.conereg.Limits;
import org.conereg.cone.metric.DesignMetric;
import org.conereg.internal.Checks;
import org.conereg.internal.Lazy;
import org.conereg.linalg.Matrices;
import org.conereg.linalg.Vectors;

/**
 * Minimises {@code ½Σ w(y - Xβ)²} under {@link Constraints} on the coefficients β. It works on an
 * orthogonal factor of X, never on the normal equations. Immutable and thread-safe. X is factored
 * once, so keep the object to fit many y.
 *
 * <p>The columns of X must be independent. For non-negative coefficients on any columns at all, use
 * {@link EdgeCone}.
 */
public final class ConstrainedLeastSquares {
  private final double[][] columns;
  private final double[] weights;
  private final Constraints constraints;
  private final Lazy<Prepared> prepared;
  private final SolveOptions options;

  private ConstrainedLeastSquares(
      double[][] columns, double[] weights, Constraints constraints, SolveOptions options) {
    this.columns = columns;
    this.weights = weights;
    this.constraints = constraints;
    this.options = options;
    prepared =
        new Lazy<>(
            () -> {
              DesignMetric design = DesignMetric.of(columns, weights);
              return new Prepared(design, new Reduction(constraints, design));
            });
  }

  private ConstrainedLeastSquares(ConstrainedLeastSquares other, SolveOptions options) {
    this.columns = other.columns;
    this.weights = other.weights;
    this.constraints = other.constraints;
    this.prepared = other.prepared;
    this.options = options;
  }

  /**
   * Returns the regression on this design.
   *
   * @param design X, with a row for each observation and a column for each coefficient
   * @throws IllegalArgumentException if X is empty, ragged or not finite, or sizes differ
   */
  public static ConstrainedLeastSquares of(double[][] design, Constraints constraints) {
    Checks.notEmpty("design", design.length);
    constraints.checkUnknowns("the design", design[0].length, "columns");
    Checks.matrix("design", design, constraints.unknowns());
    return new ConstrainedLeastSquares(
        Matrices.transpose(design),
        Vectors.ones(design.length),
        constraints,
        SolveOptions.DEFAULTS);
  }

  /**
   * Returns a copy with a weight for each observation. One of weight zero has no influence.
   *
   * @throws IllegalArgumentException if sizes differ, or a weight is negative or not finite
   */
  public ConstrainedLeastSquares withWeights(double[] weights) {
    checkObservations("weights", weights);
    Checks.weights(weights);
    return new ConstrainedLeastSquares(columns, weights.clone(), constraints, options);
  }

  /** Returns a copy that uses this solver; the default is {@link Solver#AUTO}. */
  public ConstrainedLeastSquares withSolver(Solver solver) {
    return new ConstrainedLeastSquares(this, options.with(solver));
  }

  /** Returns a copy that begins at this start, and shares the factored design. */
  public ConstrainedLeastSquares withStart(Start start) {
    return new ConstrainedLeastSquares(this, options.with(start));
  }

  /** Returns a copy that gives up at these limits. */
  public ConstrainedLeastSquares withLimits(Limits limits) {
    return new ConstrainedLeastSquares(this, options.with(limits));
  }

  /**
   * Fits y. Constraints that contradict each other give a status, not an exception.
   *
   * @throws IllegalArgumentException unless y has one finite value for each observation; or naming
   *     a column of the weighted design that depends on those before it
   */
  public LeastSquaresFit fit(double[] y) {
    checkObservations("y", y);
    DesignMetric design = prepared.get().design();
    Answer answer = prepared.get().reduction().solve(design.misfit(y), options);
    // The witness has the digits that large coefficients of opposite signs would cancel.
    double[] fitted = design.predict(answer.certifier().witness().point()).rounded();
    return new LeastSquaresFit(answer, y, Vectors.times(fitted, answer.unit()), weights);
  }

  private void checkObservations(String name, double[] values) {
    if (values.length != weights.length) {
      throw new IllegalArgumentException(
          name
              + " has "
              + values.length
              + " values but the design has "
              + weights.length
              + " rows");
    }
    Checks.finite(name, values);
  }

  private record Prepared(DesignMetric design, Reduction reduction) {}
}
