package org.conereg.spline.conditions;

import java.util.Arrays;
import java.util.OptionalDouble;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.conereg.Certificate;
import org.conereg.additive.ChosenSmoothing;
import org.conereg.additive.SplineBasis;
import org.conereg.curve.Shape;
import org.conereg.curve.kernel.Conditions;
import org.conereg.curve.kernel.Points;
import org.conereg.curve.kernel.PrecisePoints;
import org.conereg.curve.kernel.Setting;
import org.conereg.curve.kernel.Units;
import org.conereg.data.Yardstick;
import org.conereg.internal.Budget;
import org.conereg.linalg.Precise;
import org.conereg.linalg.Precision;
import org.conereg.spline.conditions.SplineCones.BestCone;
import org.jspecify.annotations.Nullable;

/**
 * The best spline of a shape under any conditions. A spline has few coefficients, so the whole
 * problem is solved with 30 digits, and again with more until its proof holds.
 */
public final class ConditionedSpline {
  private static final int[] DIGITS = {Precision.QUICK_DIGITS, 60, 120, 240};

  /** The target error, as a share of the spread: small enough not to show in a flat stretch. */
  private static final double TARGET_ERROR = 1e-12;

  /** Sums of squares tie as docs/proof.md says. */
  private static final double TIE = 1e-12;

  private static final double NEGLIGIBLE_SQUARES = 1e-20;

  /** Cross-validation tries penalties in half decades, from a straight line to no effect at all. */
  private static final int GRID_TOP = 6;

  private static final int GRID_BOTTOM = -20;

  /** Coefficients are multiples of the spread's leading bit times 2 to this, so that zero is 0. */
  private static final int LAST_BIT = -64;

  private final Shape shape;
  private final Conditions conditions;
  private final Points points;
  private final Setting setting;
  private final int degree;
  private final double[] knots;
  private final SplineCones cones;
  private final Budget budget;
  private final int rows;
  private final double totalWeight;

  /** The rows' weighted sum of squares about their points. */
  private final double withinPoints;

  /** The rows of an automatic penalty. Any other is on second differences. */
  private final double @Nullable [][] roughness;

  private double penalty;
  private double error = Double.POSITIVE_INFINITY;
  private double effectiveFreedom;
  private @Nullable FineBasis basis;
  private final BestCone best;

  /**
   * Fits checked rows of positive weight, in the order of x.
   *
   * @param sorted their x, y and weights
   * @param knots both ends of the data included; an end moves out to a pin beyond it
   * @param penalty as {@code Smoothing} defines it, or nothing for cross-validation to choose
   * @param automatic what the knots and the penalty came from, if they are automatic
   * @throws IllegalArgumentException if the conditions conflict, or the knots do not suit
   */
  public ConditionedSpline(
      Shape shape,
      Conditions conditions,
      double[][] sorted,
      double[] knots,
      OptionalDouble penalty,
      @Nullable ChosenSmoothing automatic,
      Budget budget) {
    this.shape = shape;
    this.conditions = conditions;
    Units units = Units.of(sorted[0], sorted[1], sorted[2]);
    points = Points.pool(sorted[0], sorted[1], sorted[2], units).centre();
    rows = sorted[0].length;
    totalWeight = IntStream.range(0, points.size()).mapToDouble(points::w).sum();
    withinPoints = withinPoints(sorted, units);
    degree = SplineBasis.degreeFor(shape);
    this.knots = Arrays.stream(knots).map(x -> points.zOf(x) + 0.0).toArray();
    if (!conditions.allowDirection(shape.direction())) {
      throw conflict();
    }
    setting = new Setting(points, conditions, shape.direction());
    this.knots[0] = setting.first() + 0.0;
    this.knots[knots.length - 1] = setting.last() + 0.0;
    checkKnots(penalty.orElse(1) > 0);
    roughness = automatic == null ? null : automatic.roughness(knots());
    cones = new SplineCones(setting, shape, degree, this.knots);
    this.budget = budget;
    BestCone found = solve(penalty);
    found = found != null ? found : cones.anyFeasible();
    if (found == null) {
      throw conflict();
    }
    best = found;
  }

  private double withinPoints(double[][] sorted, Units units) {
    double sum = 0;
    for (int row = 0, point = 0; row < rows; row++) {
      point = points.firstAtOrAfter(points.zOf(sorted[0][row]), point, points.size());
      double residual = points.above(point, sorted[1][row] * units.y());
      sum += sorted[2][row] * units.weight() * residual * residual;
    }
    return sum;
  }

  private IllegalArgumentException conflict() {
    return conditions.conflict(
        "smooth " + shape.label() + " curve with these knots",
        fewer ->
            fewer.allowDirection(shape.direction())
                && new SplineCones(
                            new Setting(points, fewer, shape.direction()), shape, degree, knots)
                        .anyFeasible()
                    != null);
  }

  /** Without a penalty, each B-spline needs an x of its own (Schoenberg and Whitney). */
  private void checkKnots(boolean penalised) {
    int size = knots.length + degree - 1;
    double taken = setting.first();
    for (int j = 1; !penalised && j < size - 1; j++) {
      double from = knots[Math.max(0, j - degree)];
      double to = knots[Math.min(knots.length - 1, j + 1)];
      taken = setting.nodeAfter(Math.max(taken, from));
      if (taken >= to) {
        throw new IllegalArgumentException(
            "there are too few distinct x for the knots from "
                + setting.x(from)
                + " to "
                + setting.x(to)
                + "; use fewer knots or a penalty");
      }
    }
  }

  private @Nullable BestCone solve(OptionalDouble given) {
    BestCone found = null;
    boolean chosen = given.isPresent();
    penalty = given.orElse(0);
    for (int digits : DIGITS) {
      Precision precision = Precision.withDigits(digits, points.size());
      if (precision == null || error <= TARGET_ERROR || budget.isOutOfTime()) {
        break;
      } else if (digits == Precision.QUICK_DIGITS && PrecisePoints.underflows(points)) {
        continue;
      }
      SplineSquares squares = SplineSquares.of(setting, cones.basis(precision));
      Precise constant = constant(precision);
      chosen = chosen || crossValidate(squares, constant);
      BestCone next = chosen ? cones.best(penalised(squares), budget) : null;
      if (next != null && errorOf(next, constant) <= error) {
        found = next;
        error = errorOf(next, constant);
        basis = squares.basis;
        effectiveFreedom = next.search().freedom(squares);
      } else if (next == null && found == null && cones.anyFeasible() == null) {
        break;
      }
    }
    return found;
  }

  private SplineSquares penalised(SplineSquares squares) {
    double weight = penalty * totalWeight;
    return roughness == null ? squares.penalised(weight) : squares.penalised(weight, roughness);
  }

  /** Returns what {@link SplineSquares#of} leaves out. */
  private Precise constant(Precision precision) {
    Precise sum = precision.of(0);
    for (int i = 0; i < points.size(); i++) {
      Precise y =
          precision.difference(points.high(i), points.offset()).plus(precision.of(points.low(i)));
      sum = sum.plus(y.times(y).times(precision.of(points.w(i))));
    }
    for (int pin = 0; pin < setting.pinCount(); pin++) {
      Precise y = precision.difference(setting.pinValue(pin), points.offset());
      sum = sum.plus(y.times(y).times(precision.of(points.heaviest())));
    }
    return sum;
  }

  private double errorOf(BestCone cone, Precise constant) {
    double unit = points.lightest() * points.spread() * points.spread();
    double tie =
        Math.max(
            TIE * Math.min(unit, cone.value().plus(constant).rounded()), NEGLIGIBLE_SQUARES * unit);
    boolean decided = !cone.rivals() || 4 * cone.proof().ofSquares() <= tie;
    return decided && !points.isRounded()
        ? cone.proof().distance() / points.spread()
        : Double.POSITIVE_INFINITY;
  }

  /** Picks the penalty with the least rss / (n - edf)², or returns false if a fit fails. */
  private boolean crossValidate(SplineSquares squares, Precise constant) {
    double least = Double.POSITIVE_INFINITY;
    for (int step = GRID_TOP; step >= GRID_BOTTOM; step--) {
      double tried = StrictMath.pow(10, step / 2.0);
      BestCone cone = cones.best(squares.penalised(tried * totalWeight), budget);
      if (cone == null) {
        return false;
      }
      double rss = squares.valueAt(cone.search().coefficients()).plus(constant).rounded();
      double left = rows - cone.search().freedom(squares);
      double score = (Math.max(rss, 0) + withinPoints) / (left * left);
      if (step == GRID_TOP || score < (1 - Certificate.TOLERANCE) * least) {
        least = score;
        penalty = tried;
      }
    }
    return true;
  }

  /** Returns the shape, or for {@link Shape#MONOTONE} the direction that won. */
  public Shape shape() {
    boolean falls = best.turn() == 0 || conditions.flattestSlope() < 0;
    return shape != Shape.MONOTONE ? shape : falls ? Shape.DECREASING : Shape.INCREASING;
  }

  /** Returns the knots, both ends included. */
  public double[] knots() {
    return Arrays.stream(knots).map(setting::x).toArray();
  }

  /**
   * Returns the coefficients in the caller's units. At a pinned end that is the pin, to the bit.
   */
  public double[] coefficients() {
    Precise[] centred = best.search().coefficients();
    double grain = Math.scalb(1.0, Math.getExponent(points.spread()) + LAST_BIT);
    double[] coefficients = new double[centred.length];
    for (int j = 0; j < centred.length; j++) {
      double value = centred[j].plus(best.search().precision().of(points.offset())).rounded();
      value = Math.ulp(value) < grain ? grain * Math.rint(value / grain) : value;
      int pin =
          j == 0
              ? setting.pinAt(setting.first())
              : j == centred.length - 1 ? setting.pinAt(setting.last()) : -1;
      coefficients[j] = pin >= 0 ? conditions.pins().get(pin).y() : value / points.factor() + 0.0;
    }
    return coefficients;
  }

  public double penalty() {
    return penalty;
  }

  /** Returns the number of coefficients that the active rows leave free. */
  public int degreesOfFreedom() {
    return best.search().coefficients().length - best.search().active().size();
  }

  /** Returns the trace of the hat matrix. */
  public double effectiveDegreesOfFreedom() {
    return penalty > 0 && basis != null ? effectiveFreedom : degreesOfFreedom();
  }

  /** Measures a spline's predictions against the optimum at the points, and against the pins. */
  public Certificate certify(DoubleUnaryOperator spline) {
    if (basis == null) {
      return new Certificate(Double.NaN, Double.NaN, 0, 0);
    }
    Yardstick yardstick = points.yardstick();
    double largest = Math.abs(points.offset()) + points.largestY();
    double missed = 0;
    for (int pin = 0; pin < setting.pinCount(); pin++) {
      double z = setting.pinPlace(pin);
      largest = Math.max(largest, Math.abs(setting.pinValue(pin)));
      double miss = spline.applyAsDouble(setting.x(z)) * points.factor() - setting.pinValue(pin);
      missed =
          Math.max(missed, yardstick.breach(Math.abs(miss), Math.min(largest, sizeAt(basis, z))));
    }
    double distance = 0;
    for (int i = 0; i < points.size(); i++) {
      int piece = basis.piece(points.z(i));
      Precise exact =
          FineBasis.dot(basis.at(piece, points.z(i), 0), best.search().coefficients(), piece);
      double value = spline.applyAsDouble(points.x(i)) * points.factor();
      double miss =
          Math.abs(basis.precision.difference(value, points.offset()).minus(exact).rounded());
      boolean small = miss <= TARGET_ERROR * points.spread();
      double size =
          small ? value : Math.max(Math.abs(value), Math.min(largest, sizeAt(basis, points.z(i))));
      distance = Math.max(distance, yardstick.breach(miss, size));
    }
    return new Certificate(missed, Double.isFinite(error) ? distance + error : Double.NaN, 0, 0);
  }

  /** Returns the size of the terms that add up to the value at a z, which sets its rounding. */
  private double sizeAt(FineBasis splines, double z) {
    int piece = splines.piece(z);
    Precise[] shares = splines.at(piece, z, 0);
    double size = 0;
    for (int j = 0; j < shares.length; j++) {
      size +=
          shares[j].rounded()
              * Math.abs(best.search().coefficients()[piece + j].rounded() + points.offset());
    }
    return size;
  }
}
