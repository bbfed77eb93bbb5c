package org.conereg.cone;

import java.util.List;
import org.conereg.Limits;
import org.conereg.cone.metric.DenseMetric;
import org.conereg.cone.metric.Metric;
import org.conereg.cone.metric.Objective;
import org.conereg.data.Spread;
import org.conereg.internal.Lazy;
import org.conereg.linalg.Row;
import org.conereg.linalg.TripleVector;
import org.conereg.linalg.Vectors;

/**
 * Minimises {@code ½xᵀQx + cᵀx} under {@link Constraints}, for a positive definite Q. This is the
 * projection of {@code -Q⁻¹c} in the metric Q. Immutable and thread-safe. Q is factored and the
 * rows are prepared once, so keep the object to solve for many c.
 */
public final class QuadraticProgram {
  private final DenseMetric hessian;
  private final Constraints constraints;
  private final Lazy<Reduction> reduction;
  private final SolveOptions options;

  private QuadraticProgram(
      DenseMetric hessian,
      Constraints constraints,
      Lazy<Reduction> reduction,
      SolveOptions options) {
    this.hessian = hessian;
    this.constraints = constraints;
    this.reduction = reduction;
    this.options = options;
  }

  /**
   * Returns the program with this Q and these constraints.
   *
   * @throws IllegalArgumentException with the reason, unless Q is symmetric and positive definite
   *     and has a row for each unknown
   */
  public static QuadraticProgram of(double[][] hessian, Constraints constraints) {
    constraints.checkUnknowns("Q", hessian.length, "rows");
    DenseMetric metric = DenseMetric.of("Q", hessian);
    return new QuadraticProgram(
        metric,
        constraints,
        new Lazy<>(() -> new Reduction(constraints, metric)),
        SolveOptions.DEFAULTS);
  }

  /** Returns a copy that uses this solver; the default is {@link Solver#AUTO}. */
  public QuadraticProgram withSolver(Solver solver) {
    return new QuadraticProgram(hessian, constraints, reduction, options.with(solver));
  }

  /** Returns a copy that begins at this start, and shares the prepared rows. */
  public QuadraticProgram withStart(Start start) {
    return new QuadraticProgram(hessian, constraints, reduction, options.with(start));
  }

  /** Returns a copy that gives up at these limits. */
  public QuadraticProgram withLimits(Limits limits) {
    return new QuadraticProgram(hessian, constraints, reduction, options.with(limits));
  }

  /**
   * Solves for this c. Constraints that contradict each other give a status, not an exception.
   *
   * @throws IllegalArgumentException unless c has one finite value for each unknown; if the solver
   *     cannot use the start; or if the problem is too large for memory
   */
  public QuadraticSolution solve(double[] linear) {
    constraints.checkPoint("c", linear);
    Answer answer = reduction.get().solve(new Quadratic(linear), options);
    return new QuadraticSolution(answer, objective(answer.point(), linear));
  }

  /** Returns {@code x·(½Qx + c)}, whose inner sum may cancel. */
  private double objective(double[] x, double[] linear) {
    TripleVector inner = hessian.times(TripleVector.of(Vectors.times(x, 0.5)));
    for (int j = 0; j < x.length; j++) {
      inner.add(j, linear[j]);
    }
    return inner.products(List.of(Row.dense(x))).get(0);
  }

  private final class Quadratic implements Objective {
    /**
     * The share of {@code |c|/diag(Q)} that errors are measured against at the least. A nearly
     * singular Q makes that ratio far larger than any answer, so the share is tiny: enough to give
     * an answer of zero a scale, and too little to hide an error in another.
     */
    private static final double TRACE = 0x1p-70;

    private final double[] linear;
    private final double[] minimum;
    private final Spread spread;
    private final double size;

    Quadratic(double[] linear) {
      this.linear = linear;
      minimum = hessian.whitenGradient(Vectors.times(linear, -1));
      double[] free = hessian.restore(minimum);
      spread = Spread.of(free.length, j -> free[j]);
      double largest = 0;
      for (int j = 0; j < linear.length; j++) {
        largest = Math.max(largest, Math.abs(linear[j]) / hessian.roots()[j]);
      }
      size = largest;
    }

    @Override
    public Metric metric() {
      return hessian;
    }

    @Override
    public TripleVector gradient(TripleVector x) {
      TripleVector gradient = hessian.times(x);
      for (int j = 0; j < linear.length; j++) {
        gradient.add(j, linear[j]);
      }
      return gradient;
    }

    @Override
    public double[] whitenedMinimum() {
      return minimum;
    }

    @Override
    public Spread spread() {
      return spread;
    }

    @Override
    public Objective scaled(double factor) {
      return new Quadratic(Vectors.times(linear, factor));
    }

    @Override
    public double resolution(int j) {
      return TRACE * size / hessian.roots()[j];
    }
  }
}
