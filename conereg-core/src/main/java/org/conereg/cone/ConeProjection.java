package org.conereg.cone;

import java.util.function.UnaryOperator;
import org.conereg.Limits;
import org.conereg.Status;
import org.conereg.cone.metric.DenseMetric;
import org.conereg.cone.metric.DiagonalMetric;
import org.conereg.cone.metric.Distance;
import org.conereg.cone.metric.Metric;
import org.conereg.internal.Lazy;
import org.conereg.linalg.TripleVector;

/**
 * Finds the point nearest to y that meets some {@link Constraints}: it minimises {@code ½(x -
 * y)ᵀW(x - y)} subject to {@code Ax ≤ b}. Immutable and thread-safe. The rows are prepared once, so
 * keep the object to project many vectors.
 *
 * <pre>{@code
 * ConeFit fit = ConeProjection.of(Constraints.increasing(4)).project(new double[] {1, 3, 2, 4});
 * }</pre>
 */
public final class ConeProjection {
  private final Constraints constraints;
  private final Metric metric;
  private final Lazy<Reduction> reduction;
  private final SolveOptions options;

  private ConeProjection(Constraints constraints, Metric metric, SolveOptions options) {
    this.constraints = constraints;
    this.metric = metric;
    this.reduction = new Lazy<>(() -> new Reduction(constraints, metric));
    this.options = options;
  }

  private ConeProjection(ConeProjection other, SolveOptions options) {
    this.constraints = other.constraints;
    this.metric = other.metric;
    this.reduction = other.reduction;
    this.options = options;
  }

  /** Returns the projection on these constraints, with W the identity. */
  public static ConeProjection of(Constraints constraints) {
    Metric identity = DiagonalMetric.identity(constraints.unknowns());
    return new ConeProjection(constraints, identity, SolveOptions.DEFAULTS);
  }

  /**
   * Returns a copy whose W is diagonal, with these weights.
   *
   * @throws IllegalArgumentException unless there is one finite, positive weight for each unknown
   */
  public ConeProjection withWeights(double[] weights) {
    constraints.checkUnknowns("weights", weights.length, "values");
    return new ConeProjection(constraints, new DiagonalMetric(weights), options);
  }

  /**
   * Returns a copy with a full W. For correlated errors, W is the inverse of their covariance.
   *
   * @throws IllegalArgumentException with the reason, unless W is symmetric and positive definite
   *     and has a row for each unknown
   */
  public ConeProjection withMetric(double[][] metric) {
    constraints.checkUnknowns("W", metric.length, "rows");
    return new ConeProjection(constraints, DenseMetric.of("W", metric), options);
  }

  /** Returns a copy that uses this solver; the default is {@link Solver#AUTO}. */
  public ConeProjection withSolver(Solver solver) {
    return new ConeProjection(this, options.with(solver));
  }

  /** Returns a copy that begins at this start, and shares the prepared rows. */
  public ConeProjection withStart(Start start) {
    return new ConeProjection(this, options.with(start));
  }

  /** Returns a copy that gives up at these limits. */
  public ConeProjection withLimits(Limits limits) {
    return new ConeProjection(this, options.with(limits));
  }

  /** Returns a copy that shows every iterate to this listener. */
  public ConeProjection withListener(IterateListener listener) {
    return new ConeProjection(this, options.with(listener));
  }

  /**
   * Projects y. Constraints that contradict each other give a status, not an exception.
   *
   * @throws IllegalArgumentException unless y has one finite value for each unknown; if the solver
   *     cannot use the start; or if the problem is too large for memory
   */
  public ConeFit project(double[] y) {
    constraints.checkPoint("y", y);
    return new ConeFit(
        reduction.get().solve(new Distance(metric, TripleVector.of(y)), options), y, metric);
  }

  /**
   * Returns this projection as the proximal operator of the feasible set's indicator function, in
   * the metric W, for use inside a splitting method. It does not depend on a step size.
   *
   * <p>The operator returns a bare vector, so it throws {@link IllegalStateException} unless the
   * projection is optimal.
   */
  public UnaryOperator<double[]> proximalOperator() {
    return y -> {
      ConeFit fit = project(y);
      if (fit.status() != Status.OPTIMAL) {
        throw new IllegalStateException("the projection ended as " + fit.status().label());
      }
      return fit.fitted();
    };
  }

  /**
   * Returns the projection of y as a dual program and a linear complementarity problem.
   *
   * @throws IllegalArgumentException unless y has one finite value for each unknown
   */
  public DualProblem dual(double[] y) {
    constraints.checkPoint("y", y);
    return new DualProblem(constraints, metric, y);
  }
}
