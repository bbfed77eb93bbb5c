package org.conereg.cone;

import java.util.function.BiFunction;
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
 * <p>The columns of X must be independent, unless {@link #withDependentColumns} allows otherwise.
 */
public final class ConstrainedLeastSquares {
  private final double[][] columns;
  private final double[] weights;
  private final Constraints constraints;
  private final boolean dependent;
  private final Lazy<BiFunction<double[], SolveOptions, LeastSquaresFit>> prepared;
  private final SolveOptions options;

  private ConstrainedLeastSquares(
      double[][] columns,
      double[] weights,
      Constraints constraints,
      boolean dependent,
      SolveOptions options) {
    this.columns = columns;
    this.weights = weights;
    this.constraints = constraints;
    this.options = options;
    this.dependent = dependent;
    prepared = new Lazy<>(this::prepare);
  }

  private ConstrainedLeastSquares(ConstrainedLeastSquares other, SolveOptions options) {
    this.columns = other.columns;
    this.weights = other.weights;
    this.constraints = other.constraints;
    this.dependent = other.dependent;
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
        false,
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
    return new ConstrainedLeastSquares(columns, weights.clone(), constraints, dependent, options);
  }

  /**
   * Returns a copy that also takes a design whose columns are dependent, as when there are more
   * coefficients than observations. The fitted values of positive weight are still unique, but the
   * coefficients may not be. Such a design is solved, and certified, as a {@link QuadraticProgram}
   * with a singular Q; any other is solved as before.
   */
  public ConstrainedLeastSquares withDependentColumns() {
    return new ConstrainedLeastSquares(columns, weights, constraints, true, options);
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
   *     a column of the weighted design that depends on those before it, unless that is allowed
   */
  public LeastSquaresFit fit(double[] y) {
    checkObservations("y", y);
    return prepared.get().apply(y, options);
  }

  private BiFunction<double[], SolveOptions, LeastSquaresFit> prepare() {
    DesignMetric design =
        dependent
            ? DesignMetric.ifIndependent(columns, weights)
            : DesignMetric.of(columns, weights);
    if (design == null) {
      return new DependentDesign(columns, weights, constraints)::fit;
    }
    Reduction reduction = new Reduction(constraints, design);
    return (y, chosen) -> {
      Answer answer = reduction.solve(design.misfit(y), chosen);
      // The witness has the digits that large coefficients of opposite signs would cancel.
      double[] fitted = design.predict(answer.certifier().witness().point()).rounded();
      return new LeastSquaresFit(answer, y, Vectors.times(fitted, answer.unit()), weights, null);
    };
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
}
