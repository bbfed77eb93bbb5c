package org.conereg.curve;

import java.util.Arrays;
import java.util.TreeMap;
import java.util.function.IntPredicate;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.conereg.Link;
import org.conereg.Loss;
import org.conereg.curve.kernel.Conditions;
import org.conereg.curve.kernel.Polyline;
import org.conereg.data.Ranking;
import org.conereg.internal.Budget;
import org.conereg.linalg.Vectors;
import org.conereg.loss.LossProblem;
import org.conereg.loss.Refit;
import org.conereg.loss.Separation;
import org.conereg.loss.chain.ChainRows;
import org.conereg.loss.chain.QuantileCurves;
import org.conereg.loss.chain.RisingFits;
import org.jspecify.annotations.Nullable;

/** Fits one cone of curves under a loss, by the method that suits the two. */
final class LossCone {
  /** A deviance starts from the fit to bins of so many points. */
  private static final int BIN = 16;

  /** Segments are short near the ends, so one point in this many stays unbinned at each. */
  private static final int ENDS = 32;

  private static final int BINNED_FROM = 32 * BIN;

  private final CurveOptions options;
  private final Shape shape;
  private final Conditions conditions;
  private final Budget budget;

  /**
   * Takes options under squared error, with conditions on the scale that the curve is fitted on.
   */
  LossCone(CurveOptions options, Budget budget) {
    this.options = options;
    this.budget = budget;
    shape = options.shape;
    conditions = options.conditions;
  }

  /** Returns the name of the method, as a rule. A curved quantile may need the path after all. */
  static String solver(Loss loss, Shape shape, Conditions conditions) {
    if (loss.variant() != Loss.Variant.QUANTILE) {
      return loss.link() != Link.IDENTITY && shape.curvature() == 0
          ? CurveSolve.PAVA
          : LossProblem.solver(loss);
    } else if (shape.curvature() == 0 && conditions.areBoundsAtMost()) {
      return ConditionedSolve.DYNAMIC_PROGRAMMING;
    }
    return conditions.equals(Conditions.NONE) ? "simplex" : LossProblem.solver(loss);
  }

  /**
   * Returns the best curve. Only a step function, which may be one cone of a union, is sure to come
   * with its values. Under a deviance they are means.
   *
   * @param start a curve of the cone near the best, if one is known
   */
  Refit<Polyline> solve(LossProblem problem, ChainRows rows, @Nullable Refit<Polyline> start) {
    Loss loss = problem.loss();
    if (loss.variant() == Loss.Variant.QUANTILE) {
      return quantile(problem, rows, loss.parameter().orElseThrow());
    }
    CurveRefitter curves = new CurveRefitter(options, rows);
    if (loss.link() != Link.IDENTITY) {
      // Under an order alone, the means that are best in least squares are best in any deviance.
      return shape.curvature() == 0 ? curves.project(rows.y(), rows.w()) : separated(problem, rows);
    } else if (shape.curvature() != 0 || !conditions.areBoundsAtMost()) {
      return problem.solve(curves, start == null ? null : curves.of(start.model(), Refit.UNPROVED));
    }
    double[] values = RisingFits.smooth(problem, rows, shape.direction(), conditions.bounds());
    return problem.confirm(
        curves, new Refit<>(rows.steps(values, conditions.bounds()), values, Refit.UNPROVED));
  }

  private Refit<Polyline> quantile(LossProblem problem, ChainRows rows, double level) {
    if (shape.curvature() == 0 && conditions.areBoundsAtMost()) {
      return QuantileCurves.monotone(rows, level, shape.direction(), conditions.bounds());
    }
    CurveRefitter curves = new CurveRefitter(options, rows);
    if (!conditions.areBoundsAtMost()) {
      return problem.solve(curves, null);
    }
    QuantileCurves.Bent bent =
        QuantileCurves.curved(rows, level, shape.curvature(), shape.direction(), budget);
    boolean within =
        Arrays.stream(bent.line().values()).allMatch(v -> conditions.bounds().clip(v) == v);
    boolean isFinal = within && (bent.certificate().holds() || !budget.tryIteration());
    return isFinal ? curves.of(bent.line(), bent.certificate()) : problem.solve(curves, null);
  }

  /** Takes to infinity the points that can go there, and fits the rest. */
  private Refit<Polyline> separated(LossProblem problem, ChainRows rows) {
    Link link = problem.loss().link();
    ChainRows nodes = withPins(rows);
    Separation separation = new Separation(nodes.size());
    for (int i = 0; i < nodes.size(); i++) {
      separation.touch(i, link, nodes.y()[i]);
    }
    separation.confine(conditions.bounds());
    byte[] signs = separation.ofCurved(shape.curvature(), shape.direction());
    if (Arrays.equals(signs, new byte[signs.length])) {
      return newton(problem, rows);
    }
    IntPredicate finite =
        i ->
            signs[
                    conditions.pins().isEmpty()
                        ? i
                        : Arrays.binarySearch(nodes.x(), rows.x()[i] + 0.0)]
                == 0;
    int first = IntStream.range(0, rows.size()).filter(finite).findFirst().orElse(rows.size());
    int end = rows.size();
    while (end > first && !finite.test(end - 1)) {
      end--;
    }
    // If any point between those two is infinite, all are.
    boolean arched = end - first > 2 && !finite.test(first + 1);
    ChainRows rest = arched ? rows.pick(new int[] {first, end - 1}) : rows.range(first, end);
    Refit<Polyline> fit =
        rest.size() > 0 ? newton(problem.on(rest.y(), rest.w()), rest) : pinsAlone();
    TreeMap<Double, Double> knots = new TreeMap<>();
    for (int k = 0; k < fit.model().knots().length; k++) {
      knots.put(fit.model().knots()[k], fit.model().values()[k]);
    }
    for (int i = 0, last = signs.length - 1; i <= last; i++) {
      if (signs[i] != 0
          && (i == 0 || i == last || signs[i - 1] != signs[i] || signs[i + 1] != signs[i])) {
        knots.put(nodes.x()[i] + 0.0, signs[i] * Separation.INFINITE);
      }
    }
    Polyline line =
        new Polyline(
            knots.keySet().stream().mapToDouble(x -> x).toArray(),
            knots.values().stream().mapToDouble(y -> y).toArray(),
            fit.model().degreesOfFreedom());
    return new Refit<>(line, new double[0], fit.certificate());
  }

  /** To a separation, a pin is a point with both successes and failures. */
  private ChainRows withPins(ChainRows rows) {
    if (conditions.pins().isEmpty()) {
      return rows;
    }
    double[] pins = conditions.pins().stream().mapToDouble(Conditions.Pin::x).toArray();
    double[] x =
        DoubleStream.concat(Arrays.stream(rows.x()), Arrays.stream(pins))
            .map(at -> at + 0.0)
            .toArray();
    double[] y = Arrays.copyOf(rows.y(), x.length);
    Arrays.fill(y, rows.size(), x.length, 0.5);
    return new ChainRows(x, y, Vectors.ones(x.length)).pick(Ranking.order(x)).pooled();
  }

  private Refit<Polyline> pinsAlone() {
    double[] x = conditions.pins().stream().mapToDouble(Conditions.Pin::x).toArray();
    double[] y = conditions.pins().stream().mapToDouble(Conditions.Pin::y).toArray();
    ChainRows pins = new ChainRows(x, y, Vectors.ones(x.length));
    return x.length == 0
        ? new Refit<>(new Polyline(x, y, 0), y, Refit.EXACT)
        : new CurveRefitter(options, pins).project(y, pins.w());
  }

  private Refit<Polyline> newton(LossProblem problem, ChainRows rows) {
    CurveRefitter curves = new CurveRefitter(options, rows);
    if (rows.size() < BINNED_FROM) {
      return problem.solve(curves, null);
    }
    ChainRows bins = rows.binned(BIN, rows.size() / ENDS);
    Polyline coarse = newton(problem.on(bins.y(), bins.w()).unproved(), bins).model();
    return problem.solve(curves, curves.of(coarse, Refit.UNPROVED));
  }
}
