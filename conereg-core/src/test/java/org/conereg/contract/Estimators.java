package org.conereg.contract;

import static org.conereg.contract.Estimator.Trait.CROSS_VALIDATED;
import static org.conereg.contract.Estimator.Trait.NEVER_GIVES_UP;
import static org.conereg.contract.Estimator.Trait.ROUNDED_KNOTS;
import static org.conereg.curve.Shape.CONCAVE;
import static org.conereg.curve.Shape.CONVEX;
import static org.conereg.curve.Shape.DECREASING;
import static org.conereg.curve.Shape.DECREASING_CONVEX;
import static org.conereg.curve.Shape.DECREASING_SIGMOID;
import static org.conereg.curve.Shape.INCREASING;
import static org.conereg.curve.Shape.INCREASING_CONCAVE;
import static org.conereg.curve.Shape.MONOTONE;
import static org.conereg.curve.Shape.SIGMOID;
import static org.conereg.curve.Shape.UNIMODAL;
import static org.conereg.curve.Shape.VALLEY;

import java.util.Arrays;
import java.util.Collections;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.conereg.Loss;
import org.conereg.contract.Estimator.Fitter;
import org.conereg.contract.Estimator.Input;
import org.conereg.contract.Estimator.Result;
import org.conereg.contract.Estimator.Setup;
import org.conereg.curve.CurveFit;
import org.conereg.curve.OnlineRegression;
import org.conereg.curve.Shape;
import org.conereg.curve.ShapeRegression;
import org.conereg.model.AdditiveFit;
import org.conereg.model.AdditiveRegression;
import org.conereg.model.Term;
import org.conereg.order.Direction;
import org.conereg.order.MonotoneFit;
import org.conereg.order.MonotoneRegression;
import org.conereg.order.OrderFit;
import org.conereg.order.OrderRegression;
import org.conereg.order.PartialOrder;
import org.conereg.spline.Smoothing;
import org.conereg.spline.SplineFit;
import org.conereg.spline.SplineRegression;

/**
 * The estimators that must keep the contract. A new one joins with a line in {@link #all}, and a
 * new class of estimator also with an adapter like those below it.
 */
final class Estimators {
  // The responses pass both bounds.
  private static final double LOWER = -1;
  private static final double UPPER = 0.75;

  /** Quartiles of whole numbers are exact. */
  private static final Smoothing QUARTILES = Smoothing.defaults().withKnotCount(3);

  private static final Smoothing PENALISED = QUARTILES.withPenalty(0.01);
  private static final Smoothing CHOSEN = QUARTILES.withCrossValidatedPenalty();
  private static final Term RISING = Term.shaped("a", INCREASING);
  private static final Term GROUP = Term.categorical("g", List.of("p", "q", "r"));

  private Estimators() {}

  static List<Estimator> all() {
    return Stream.of(squared().stream(), LossEstimators.all(), SurfaceEstimators.all())
        .flatMap(part -> part)
        .toList();
  }

  private static List<Estimator> squared() {
    return List.of(
        curve(INCREASING).with(NEVER_GIVES_UP),
        curve(MONOTONE).with(NEVER_GIVES_UP),
        curve(UNIMODAL).with(NEVER_GIVES_UP),
        curve(CONCAVE),
        curve(DECREASING_CONVEX),
        boundedCurve(DECREASING).with(NEVER_GIVES_UP),
        boundedCurve(VALLEY).with(NEVER_GIVES_UP),
        boundedCurve(CONVEX),
        boundedCurve(INCREASING_CONCAVE),
        curve(SIGMOID),
        boundedCurve(DECREASING_SIGMOID),
        conditionedCurve(MONOTONE, false).with(NEVER_GIVES_UP),
        conditionedCurve(INCREASING, true).with(NEVER_GIVES_UP),
        conditionedCurve(UNIMODAL, true),
        conditionedCurve(CONCAVE, true),
        conditionedCurve(SIGMOID, true),
        spline("plain", SIGMOID, QUARTILES),
        conditionedSpline(MONOTONE, QUARTILES),
        conditionedSpline(CONCAVE, PENALISED),
        online(MONOTONE).with(NEVER_GIVES_UP),
        online(CONCAVE).with(NEVER_GIVES_UP),
        spline("default", INCREASING, Smoothing.defaults()).with(ROUNDED_KNOTS),
        spline("plain", CONVEX, QUARTILES),
        spline("plain", UNIMODAL, QUARTILES),
        spline("penalised", INCREASING_CONCAVE, PENALISED),
        spline("cross-validated", MONOTONE, CHOSEN).with(CROSS_VALIDATED),
        spline("automatic", INCREASING, Smoothing.automatic())
            .with(CROSS_VALIDATED)
            .with(ROUNDED_KNOTS),
        monotone(Direction.INCREASING, Direction.DECREASING),
        boundedMonotone(3),
        elements(2),
        groups("grid", PartialOrder.grid(3, 4)),
        groups("tree", PartialOrder.tree(-1, 0, 0, 1, 1, 2, 5, 5)),
        boundedGroups("cube", PartialOrder.grid(2, 3, 2)),
        additive(Term.shaped("a", CONCAVE)),
        additive(RISING, Term.shaped("b", CONVEX)),
        additive(Term.shaped("a", MONOTONE), Term.linear("z"), GROUP),
        additive(Term.smooth("s", CONCAVE), RISING, GROUP).with(ROUNDED_KNOTS),
        additive(Term.smooth("penalised", UNIMODAL, PENALISED), Term.linear("z")),
        additive(Term.unshaped("free", PENALISED), RISING),
        additive(Term.ordered("o", INCREASING, GROUP.levels()), Term.linear("z")),
        additive(Term.smooth("chosen", CONVEX, CHOSEN), RISING).with(CROSS_VALIDATED));
  }

  static Stream<Estimator> withoutCrossValidation() {
    return all().stream().filter(estimator -> !estimator.has(CROSS_VALIDATED));
  }

  static Stream<Estimator> parallel() {
    return all().stream().filter(estimator -> estimator.parallelSize() > 0);
  }

  /** An online regression is not thread-safe, and having no data yet is no error for it. */
  static Stream<Estimator> takingArrays() {
    return all().stream().filter(estimator -> estimator.input() != Input.STREAM);
  }

  private static Estimator curve(Shape shape) {
    return curve(shape.label() + " curve", setup -> ShapeRegression.of(shape));
  }

  static Estimator curve(String name, Function<Setup, ShapeRegression> regression) {
    return numeric(
            name,
            Input.COLUMN,
            1,
            setup -> {
              ShapeRegression ready =
                  regression.apply(setup).withLimits(setup.limits()).withThreads(setup.threads());
              return rows -> {
                CurveFit fit =
                    rows.weights() == null
                        ? ready.fit(rows.firstColumn(), rows.y())
                        : ready.fit(rows.firstColumn(), rows.y(), rows.weights());
                return new Result(fit, row -> fit.curve().predict(row[0]));
              };
            })
        .parallelAt(70_000);
  }

  private static Estimator boundedCurve(Shape shape) {
    return curve(
        "bounded " + shape.label() + " curve",
        setup ->
            ShapeRegression.of(shape)
                .withLowerBound(setup.bound(LOWER))
                .withUpperBound(setup.bound(UPPER)));
  }

  /** The conditions follow the range of x, so that they change with its units as the data do. */
  private static Estimator conditioned(String name, BiFunction<Setup, Span, Fitter> factory) {
    return numeric(
        name,
        Input.COLUMN,
        1,
        setup -> rows -> factory.apply(setup, Span.of(rows, setup)).fit(rows));
  }

  /** A place just before the data, one within them, and a slope of 1 over their range. */
  private record Span(double before, double within, double slope) {
    static Span of(Rows rows, Setup setup) {
      double[] x = rows.firstColumn();
      double[] w = rows.weights();
      DoubleSummaryStatistics range =
          IntStream.range(0, x.length)
              .filter(i -> Double.isFinite(x[i]) && (w == null || i >= w.length || w[i] > 0))
              .mapToDouble(i -> x[i])
              .summaryStatistics();
      double width = range.getMax() - range.getMin();
      double unit = setup.bound(1) - setup.bound(0);
      return width > 0
          ? new Span(range.getMin() - width / 16, range.getMin() + width * 37 / 128, unit / width)
          : new Span(-1, 1, unit);
    }
  }

  private static Estimator conditionedCurve(Shape shape, boolean slopes) {
    return conditioned(
        shape.label() + " curve with conditions",
        (setup, span) -> {
          ShapeRegression pinned =
              ShapeRegression.of(shape)
                  .withLimits(setup.limits())
                  .withThreads(setup.threads())
                  .withPoint(span.before, setup.bound(-2))
                  .withPoint(span.within, setup.bound(-0.5))
                  .withUpperBound(setup.bound(UPPER));
          ShapeRegression ready =
              slopes
                  ? pinned
                      .withMinSlope(shape.direction() > 0 ? span.slope / 4 : -span.slope)
                      .withMaxSlope(6 * span.slope)
                  : pinned;
          return rows -> {
            CurveFit fit =
                rows.weights() == null
                    ? ready.fit(rows.firstColumn(), rows.y())
                    : ready.fit(rows.firstColumn(), rows.y(), rows.weights());
            return new Result(fit, row -> fit.curve().predict(row[0]));
          };
        });
  }

  private static Estimator conditionedSpline(Shape shape, Smoothing smoothing) {
    return conditioned(
        shape.label() + " spline with conditions",
        (setup, span) -> {
          SplineRegression ready =
              SplineRegression.of(shape)
                  .withSmoothing(smoothing)
                  .withLimits(setup.limits())
                  .withPoint(span.before, setup.bound(-2))
                  .withMaxSlope(6 * span.slope)
                  .withUpperBound(setup.bound(UPPER));
          return rows -> {
            SplineFit fit =
                rows.weights() == null
                    ? ready.fit(rows.firstColumn(), rows.y())
                    : ready.fit(rows.firstColumn(), rows.y(), rows.weights());
            return new Result(fit, row -> fit.spline().predict(row[0]));
          };
        });
  }

  /** Asks for a prediction after each row, so that the fit is updated and not made afresh. */
  private static Estimator online(Shape shape) {
    Fitter fitter =
        rows -> {
          OnlineRegression online = OnlineRegression.of(shape);
          boolean hasFit = false;
          for (int i = 0; i < rows.size(); i++) {
            if (rows.weights() == null) {
              online.add(rows.firstColumn()[i], rows.y()[i]);
            } else {
              online.add(rows.firstColumn()[i], rows.y()[i], rows.weights()[i]);
            }
            hasFit |= rows.weight(i) > 0;
            if (hasFit) {
              online.predict(rows.firstColumn()[i]);
            }
          }
          return new Result(online.fit(), row -> online.predict(row[0]));
        };
    return numeric("online " + shape.label() + " curve", Input.STREAM, 1, setup -> fitter);
  }

  private static Estimator spline(String kind, Shape shape, Smoothing smoothing) {
    return spline(kind, shape, smoothing, Loss.squared());
  }

  static Estimator spline(String kind, Shape shape, Smoothing smoothing, Loss loss) {
    return numeric(
        kind + " " + shape.label() + " spline",
        Input.COLUMN,
        1,
        setup -> {
          SplineRegression ready =
              SplineRegression.of(shape)
                  .withSmoothing(smoothing)
                  .withLimits(setup.limits())
                  .withLoss(loss);
          return rows -> {
            SplineFit fit =
                rows.weights() == null
                    ? ready.fit(rows.firstColumn(), rows.y())
                    : ready.fit(rows.firstColumn(), rows.y(), rows.weights());
            return new Result(fit, row -> fit.spline().predict(row[0]));
          };
        });
  }

  private static Estimator monotone(Direction... directions) {
    return monotone(
        "monotone " + Arrays.toString(directions),
        directions.length,
        setup -> MonotoneRegression.of(directions));
  }

  static Estimator monotone(
      String name, int predictors, Function<Setup, MonotoneRegression> regression) {
    return numeric(
        name,
        Input.MATRIX,
        predictors,
        setup -> {
          MonotoneRegression ready = regression.apply(setup).withLimits(setup.limits());
          return rows -> {
            MonotoneFit fit =
                rows.weights() == null
                    ? ready.fit(rows.x(), rows.y())
                    : ready.fit(rows.x(), rows.y(), rows.weights());
            return new Result(fit, row -> fit.function().predict(row));
          };
        });
  }

  private static Estimator boundedMonotone(int predictors) {
    return monotone(
        "bounded monotone in " + predictors,
        predictors,
        setup ->
            MonotoneRegression.of(Direction.INCREASING)
                .withLowerBound(setup.bound(LOWER))
                .withUpperBound(setup.bound(UPPER)));
  }

  /** Each row is an element, so the order is made from the rows and moves with them. */
  private static Estimator elements(int predictors) {
    return numeric(
        "elements of an order in " + predictors,
        Input.POINTS,
        predictors,
        setup ->
            rows -> {
              OrderRegression ready =
                  OrderRegression.of(PartialOrder.componentwise(rows.x()))
                      .withLimits(setup.limits());
              OrderFit fit =
                  rows.weights() == null
                      ? ready.fit(rows.y())
                      : ready.fit(rows.y(), rows.weights());
              Rows kept = rows.copy();
              return new Result(fit, row -> halfway(kept, fit.means(), row));
            });
  }

  /** An order has no model, but {@link OrderFit#means} states this rule for unweighted elements. */
  private static double halfway(Rows rows, double[] means, double[] point) {
    int[] used = IntStream.range(0, rows.size()).filter(i -> rows.weight(i) > 0).toArray();
    double below = Arrays.stream(Rows.pick(means, used)).min().orElseThrow();
    double above = Arrays.stream(Rows.pick(means, used)).max().orElseThrow();
    for (int i : used) {
      below = isAtMost(rows.x()[i], point) ? Math.max(below, means[i]) : below;
      above = isAtMost(point, rows.x()[i]) ? Math.min(above, means[i]) : above;
    }
    return (below + above) / 2;
  }

  private static boolean isAtMost(double[] a, double[] b) {
    return IntStream.range(0, a.length).allMatch(j -> a[j] <= b[j]);
  }

  private static Estimator groups(String name, PartialOrder order) {
    return groups("groups in a " + name, order.size(), setup -> OrderRegression.of(order));
  }

  static Estimator groups(String name, int elements, Function<Setup, OrderRegression> regression) {
    return new Estimator(
        name,
        Input.GROUPS,
        List.of(elements),
        Set.of(),
        0,
        setup -> {
          OrderRegression ready = regression.apply(setup).withLimits(setup.limits());
          return rows -> {
            OrderFit fit =
                rows.weights() == null
                    ? ready.fitGroups(rows.groups(), rows.y())
                    : ready.fitGroups(rows.groups(), rows.y(), rows.weights());
            return new Result(fit, row -> fit.means()[(int) row[0]]);
          };
        });
  }

  private static Estimator boundedGroups(String name, PartialOrder order) {
    return groups(
        "bounded groups in a " + name,
        order.size(),
        setup ->
            OrderRegression.of(order)
                .withLowerBound(setup.bound(LOWER))
                .withUpperBound(setup.bound(UPPER)));
  }

  private static Estimator additive(Term... terms) {
    return additive(Loss.squared(), terms);
  }

  static Estimator additive(Loss loss, Term... terms) {
    return new Estimator(
        loss + " additive " + Arrays.toString(terms),
        Input.MATRIX,
        Arrays.stream(terms).map(term -> term.levels().size()).toList(),
        Set.of(),
        0,
        setup -> {
          AdditiveRegression ready =
              AdditiveRegression.of(terms).withLimits(setup.limits()).withLoss(loss);
          return rows -> {
            AdditiveFit fit =
                rows.weights() == null
                    ? ready.fit(rows.x(), rows.y())
                    : ready.fit(rows.x(), rows.y(), rows.weights());
            return new Result(fit, row -> fit.model().predict(row));
          };
        });
  }

  private static Estimator numeric(
      String name, Input input, int predictors, Function<Setup, Fitter> factory) {
    List<Integer> levels = Collections.nCopies(predictors, Rows.NUMERIC);
    return new Estimator(name, input, levels, Set.of(), 0, factory);
  }
}
