package org.conereg.curve;

import java.util.Arrays;
import org.conereg.Certificate;
import org.conereg.Limits;
import org.conereg.cone.Solver;
import org.conereg.cone.Start;
import org.conereg.curve.kernel.Conditions;
import org.conereg.curve.kernel.Points;
import org.conereg.curve.kernel.Polyline;
import org.conereg.curve.kernel.Setting;
import org.conereg.curve.kernel.Units;
import org.conereg.curve.kernel.conditions.Family;
import org.conereg.curve.kernel.conditions.TurnSearch;
import org.conereg.curve.proof.ProvenCurve;
import org.conereg.data.Yardstick;
import org.conereg.internal.Budget;

/**
 * Fits and certifies a sigmoid, or a curve through points or with limits on its slope. The optimum
 * is found from the data alone, with a proof of its error, and any curve is measured against it.
 */
final class ConditionedSolve implements CurveTask {
  static final String DYNAMIC_PROGRAMMING = "dynamic-programming";

  private final CurveOptions options;
  private final Observations observations;
  private final Shape shape;
  private final Conditions conditions;
  private final Points points;
  private final Family family;
  private final Setting setting;

  /** Refuses conditions that no curve of the shape can meet. */
  ConditionedSolve(CurveOptions options, Observations observations) {
    this.options = options;
    this.observations = observations;
    shape = options.shape;
    conditions = options.conditions;
    points = shape.isUpsideDown() ? observations.points().upsideDown() : observations.points();
    family = family(shape);
    if (!isFeasible(conditions)) {
      throw conditions.conflict(shape.label() + " curve", this::isFeasible);
    }
    setting = setting(conditions);
  }

  private static Family family(Shape shape) {
    return switch (shape) {
      case INCREASING, DECREASING -> Family.RISING;
      case MONOTONE -> Family.EITHER_WAY;
      case UNIMODAL, VALLEY -> Family.PEAKED;
      case SIGMOID, DECREASING_SIGMOID -> Family.SIGMOID;
      default -> Family.CONCAVE;
    };
  }

  private Setting setting(Conditions wanted) {
    return new Setting(
        points, wanted, shape.isUpsideDown() ? -shape.direction() : shape.direction());
  }

  private boolean isFeasible(Conditions wanted) {
    return wanted.allowDirection(shape.direction())
        && TurnSearch.isFeasible(family, setting(wanted));
  }

  private TurnSearch search(Limits limits) {
    return new TurnSearch(
        family, setting, new Budget(limits, Long.MAX_VALUE), options.controls.workers());
  }

  @Override
  public CurveFit exactly() {
    if (options.solver != Solver.AUTO) {
      return generally();
    } else if (options.start != Start.AUTO || options.earlierKnots != null) {
      throw new IllegalArgumentException(
          "the solver of sigmoids, and of curves through points or with limits on the slope, takes"
              + " no start");
    }
    TurnSearch search = search(options.controls.limits());
    Polyline line = search.line();
    boolean falls = search.falls() || conditions.flattestSlope() < 0;
    Shape fitted = shape != Shape.MONOTONE ? shape : falls ? Shape.DECREASING : Shape.INCREASING;
    String solver =
        family == Family.CONCAVE || family == Family.SIGMOID
            ? CurveSolve.MULTI_SCALE
            : search.isPooled() && family != Family.PEAKED ? CurveSolve.PAVA : DYNAMIC_PROGRAMMING;
    Curve curve = curve(fitted, line);
    // A limit on iterations does not bind the certifier, which can then say how far off the fit is.
    boolean cutShort =
        search.optimum().error() > Certificate.TOLERANCE
            && options.controls.limits().iterations().isPresent();
    CurveFit fit =
        new CurveFit(
            observations.against(curve),
            curve,
            line.degreesOfFreedom(),
            cutShort ? certify(curve) : certify(curve, search),
            solver);
    if (options.listener != null) {
      options.listener.onIterate(1, fit::fitted);
    }
    return fit;
  }

  @Override
  public CurveFit approximately() {
    throw new IllegalArgumentException(
        "the approximation by pooling takes no sigmoid, no points and no limits on the slope");
  }

  /** To the general solvers a pin is one more observation, whose value is held. */
  private CurveFit generally() {
    double[] x = Arrays.stream(nodes()).map(setting::x).toArray();
    double[] y = new double[x.length];
    double[] w = new double[x.length];
    for (int i = 0, point = 0; i < x.length; i++) {
      int pin = setting.pinAt(points.zOf(x[i]));
      y[i] = pin >= 0 ? conditions.pins().get(pin).y() : points.high(point) / points.factor();
      w[i] = pin >= 0 ? points.heaviest() : points.w(point);
      point += point < points.size() && points.x(point) == x[i] ? 1 : 0;
    }
    Points padded = Points.pool(x, y, w, Units.of(x, y, w)).centre();
    GeneralCurve.Solved solved =
        new GeneralCurve(options, observations, shape.isUpsideDown() ? padded.upsideDown() : padded)
            .solve();
    Curve curve = curve(shape, solved.line());
    return new CurveFit(
        observations.against(curve),
        curve,
        solved.line().degreesOfFreedom(),
        certify(curve),
        solved.solver());
  }

  private double[] nodes() {
    return setting.nodes(setting.first(), setting.last());
  }

  private Curve curve(Shape fitted, Polyline line) {
    return new Curve(fitted, line.knots(), line.values(), conditions.bounds())
        .withFlattestSlope(conditions.flattestSlope());
  }

  @Override
  public Certificate certify(Curve curve) {
    return certify(curve, search(options.controls.limits().withIterations(Long.MAX_VALUE)));
  }

  /**
   * Measures a curve's predictions against the optimum of a search, which has seen only the data.
   * The distance is not split among the optimality conditions.
   */
  private Certificate certify(Curve curve, TurnSearch search) {
    double distance = distance(curve, search.optimum());
    if (distance > Certificate.TOLERANCE && Double.isFinite(distance)) {
      double[] nodes = nodes();
      ProvenCurve rival = search.rival(nodes, predictions(curve, nodes));
      distance = rival == null ? distance : Math.min(distance, distance(curve, rival));
    }
    return new Certificate(
        feasibility(curve), Double.isFinite(distance) ? distance : Double.NaN, 0, 0);
  }

  /** Two polylines are farthest apart at a vertex, so the other nodes need no look. */
  private double distance(Curve curve, ProvenCurve optimum) {
    double[] knots = curve.knots();
    Arrays.setAll(knots, k -> points.zOf(knots[k]) + 0.0);
    double[] nodes = setting.areVertices(knots) ? Setting.union(knots, optimum.z()) : nodes();
    return optimum.breach(nodes, predictions(curve, nodes), points);
  }

  private double[] predictions(Curve curve, double[] nodes) {
    double[] x = new double[nodes.length];
    Arrays.setAll(x, i -> setting.x(nodes[i]));
    double[] values = new double[x.length];
    curve.predictSorted(x, 0, x.length, values);
    return values;
  }

  /** Returns the breach of the pin that a curve misses most. */
  private double feasibility(Curve curve) {
    Yardstick yardstick = new Yardstick(points.spread() / Math.abs(points.factor()), 1, 1);
    return conditions.pins().stream()
        .mapToDouble(pin -> yardstick.breach(Math.abs(curve.predict(pin.x()) - pin.y()), pin.y()))
        .reduce(0, Math::max);
  }
}
