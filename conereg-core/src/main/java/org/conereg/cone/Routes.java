package org.conereg.cone;

import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.function.Function;
import org.conereg.Limits;
import org.conereg.Status;
import org.conereg.cone.metric.DenseMetric;
import org.conereg.cone.metric.DiagonalMetric;
import org.conereg.cone.metric.Hessian;
import org.conereg.cone.metric.Metric;
import org.conereg.cone.metric.Quadratic;
import org.conereg.internal.Budget;
import org.conereg.internal.Lazy;
import org.conereg.linalg.Memory;
import org.conereg.linalg.Row;
import org.conereg.linalg.TripleVector;
import org.conereg.linalg.Vectors;
import org.jspecify.annotations.Nullable;

/**
 * The two ways to solve a quadratic program, and the choice between them. Where Q has a Cholesky
 * factor, a {@link Reduction} projects {@code -Q⁻¹c} in the metric Q, which makes the rows dense.
 * The {@link Augmented} system takes any Q and stays sparse. If the first choice ends without a
 * proof, the other gets what is left of the limits. Immutable and thread-safe.
 */
final class Routes {
  /** Up to this many operations, {@code n²(n + m)}, dense rows take some milliseconds. */
  private static final double SMALL = 2e7;

  /** Dense rows are a last resort up to this many operations, a minute or so. */
  private static final double AFFORDABLE = 1e11;

  /** A Q with more than this share of entries has a factor that is as good as dense. */
  private static final double FULL = 0.25;

  /** A metric's leverage is an estimate, which is seldom short by this factor. */
  private static final double UNDERESTIMATE = 3;

  private final Constraints constraints;
  private final Lazy<Hessian> hessian;
  private final @Nullable Metric metric;
  private final Lazy<Reduction> reduction;
  private final Lazy<Augmented> augmented;

  private Routes(Constraints constraints, Lazy<Hessian> hessian, @Nullable Metric metric) {
    this.constraints = constraints;
    this.hessian = hessian;
    this.metric = metric;
    reduction = new Lazy<>(() -> new Reduction(constraints, Objects.requireNonNull(metric)));
    augmented = new Lazy<>(() -> new Augmented(hessian.get(), constraints));
  }

  /** Takes a full Q, which is not kept. */
  static Routes dense(double[][] q, Constraints constraints) {
    DenseMetric factored = DenseMetric.ifDefinite("Q", q);
    return factored != null
        ? new Routes(constraints, new Lazy<>(() -> Hessian.of(factored.rows())), factored)
        : checked(Arrays.stream(q).map(Row::copyOf).toList(), constraints);
  }

  /** Takes over the rows of Q. One that is small or nearly full is treated as dense. */
  static Routes sparse(List<Row> q, Constraints constraints) {
    double n = q.size();
    boolean full = q.stream().mapToDouble(Row::size).sum() > FULL * n * n;
    return denseOperations(constraints) <= SMALL || (full && fitsDense(constraints))
        ? dense(q.stream().map(row -> row.toArray(q.size())).toArray(double[][]::new), constraints)
        : checked(q, constraints);
  }

  private static Routes checked(List<Row> q, Constraints constraints) {
    Hessian hessian = Hessian.of(q);
    return new Routes(constraints, new Lazy<>(() -> hessian), hessian.metric());
  }

  private static double denseOperations(Constraints constraints) {
    double n = constraints.unknowns();
    return n * n * (n + constraints.rows());
  }

  private static boolean fitsDense(Constraints constraints) {
    double n = constraints.unknowns();
    return Memory.fits(Double.BYTES * n * (5 * n + 2.0 * constraints.rows()));
  }

  /** Solves for this c. */
  Answer solve(double[] linear, SolveOptions options) {
    constraints.checkPoint("c", linear);
    if (metric == null) {
      Augmented.check(options, "a positive definite Q, and this one is singular");
      return augmented.get().solve(linear, options);
    }
    Quadratic objective = new Quadratic(metric, linear);
    if (metric instanceof DenseMetric || !Augmented.accepts(options)) {
      Reduction first = reduction.get();
      Budget budget = new Budget(options.limits(), Long.MAX_VALUE);
      Answer answer = first.solve(objective, options);
      if (!mayBeSingular(metric)) {
        return answer;
      }
      double[] kept = linear.clone();
      Lazy<Uniqueness> uniqueness = new Lazy<>(() -> uniqueness(kept, options.limits()));
      return orElse(
          answer.with(uniqueness::get),
          Augmented.accepts(options),
          budget,
          options,
          rest -> augmented.get().solve(linear, rest));
    }
    Augmented first = augmented.get();
    Budget budget = new Budget(options.limits(), Long.MAX_VALUE);
    boolean affordable =
        metric instanceof DiagonalMetric
            || (denseOperations(constraints) <= AFFORDABLE && fitsDense(constraints));
    return orElse(
        first.solve(linear, options),
        affordable,
        budget,
        options,
        rest -> reduction.get().solve(objective, rest));
  }

  /** Rounding can give a singular Q a factor. Its leverage shows when that needs a closer look. */
  private boolean mayBeSingular(Metric factored) {
    double leverage = UNDERESTIMATE * factored.leverage();
    return leverage * leverage * Hessian.SINGULAR * constraints.unknowns() > 1;
  }

  private Uniqueness uniqueness(double[] linear, Limits limits) {
    return hessian.get().metric() != null
        ? Uniqueness.UNIQUE
        : augmented.get().solve(linear, SolveOptions.DEFAULTS.with(limits)).judgedUniqueness();
  }

  private static Answer orElse(
      Answer first,
      boolean possible,
      Budget budget,
      SolveOptions options,
      Function<SolveOptions, Answer> other) {
    long left = options.limits().iterations().orElse(Long.MAX_VALUE) - first.iterations();
    if (first.status() != Status.NOT_CONVERGED || !possible || left <= 0 || budget.isOutOfTime()) {
      return first;
    }
    boolean counted = options.limits().iterations().isPresent();
    Answer second =
        other.apply(
            options.with(counted ? budget.timeLeft().withIterations(left) : budget.timeLeft()));
    boolean better =
        second.status() != Status.NOT_CONVERGED
            || second.certificate().worst() < first.certificate().worst();
    Answer kept = better ? second : first;
    return kept.by(kept.solver(), first.iterations() + second.iterations());
  }

  /** Returns {@code x·(½Qx + c)}, whose inner sum may cancel. */
  double objective(double[] x, double[] linear) {
    TripleVector half = TripleVector.of(Vectors.times(x, 0.5));
    TripleVector inner = metric != null ? metric.times(half) : hessian.get().times(half);
    for (int j = 0; j < x.length; j++) {
      inner.add(j, linear[j]);
    }
    return inner.products(List.of(Row.dense(x))).get(0);
  }
}
