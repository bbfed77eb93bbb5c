package org.conereg.curve.kernel;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import org.conereg.cone.Constraints;
import org.conereg.data.Bounds;
import org.conereg.data.UnmetConditions;
import org.conereg.internal.Checks;

/**
 * The side conditions that a curve must meet beside its shape, in the caller's units.
 *
 * @param bounds the range of the fitted values
 * @param slopes the range of the slope
 * @param pins the points that the curve must pass through, in the order of x
 */
public record Conditions(Bounds bounds, Bounds slopes, List<Pin> pins) {
  /** The shape alone. */
  public static final Conditions NONE = new Conditions(Bounds.NONE, Bounds.NONE, List.of());

  /** A point that the curve must pass through. */
  public record Pin(double x, double y) {
    String name() {
      return "the point (" + x + ", " + y + ")";
    }
  }

  /** One condition, with its name in a message and the way to do without it. */
  private record Clause(String name, UnaryOperator<Conditions> removal) {}

  /** Returns a copy with this lower bound, which must be finite. */
  public Conditions withLowerBound(double bound) {
    return new Conditions(bounds.withLower(bound), slopes, pins);
  }

  /** Returns a copy with this upper bound, which must be finite. */
  public Conditions withUpperBound(double bound) {
    return new Conditions(bounds.withUpper(bound), slopes, pins);
  }

  /** Returns a copy with this least slope, which must be finite. */
  public Conditions withMinSlope(double slope) {
    return withSlopes(Checks.finite("the least slope", slope), slopes.upper());
  }

  /** Returns a copy with this greatest slope, which must be finite. */
  public Conditions withMaxSlope(double slope) {
    return withSlopes(slopes.lower(), Checks.finite("the greatest slope", slope));
  }

  private Conditions withSlopes(double least, double greatest) {
    if (least > greatest) {
      throw new IllegalArgumentException(
          "no curve meets both the least slope " + least + " and the greatest slope " + greatest);
    }
    return new Conditions(bounds, new Bounds(least + 0.0, greatest + 0.0), pins);
  }

  /** Returns a copy with one more point, which must be finite. */
  public Conditions withPoint(double x, double y) {
    Pin pin =
        new Pin(Checks.finite("the point's x", x) + 0.0, Checks.finite("the point's y", y) + 0.0);
    for (Pin other : pins) {
      if (other.x == pin.x && other.y != pin.y) {
        throw new IllegalArgumentException(
            "no curve meets both " + other.name() + " and " + pin.name());
      }
    }
    List<Pin> more = new ArrayList<>(without(pin).pins);
    more.add(pin);
    more.sort(Comparator.comparingDouble(Pin::x));
    return new Conditions(bounds, slopes, List.copyOf(more));
  }

  private Conditions without(Pin pin) {
    return new Conditions(bounds, slopes, pins.stream().filter(p -> !p.equals(pin)).toList());
  }

  /** Returns whether there are no conditions but perhaps bounds. */
  public boolean areBoundsAtMost() {
    return pins.isEmpty() && slopes.equals(Bounds.NONE);
  }

  /** Returns the slope nearest to zero that the limits allow. */
  public double flattestSlope() {
    return slopes.clip(0);
  }

  /** Returns whether the limits allow a slope of a direction: 1, -1, or 0 for any. */
  public boolean allowDirection(int direction) {
    return direction * flattestSlope() >= 0;
  }

  /**
   * Returns the refusal of conditions that cannot be met. It names a set of them that conflict, and
   * from which none can be left out.
   *
   * @param subject what cannot meet them, such as "increasing curve"
   * @param feasible whether some other conditions can be met
   */
  public IllegalArgumentException conflict(String subject, Predicate<Conditions> feasible) {
    Conditions kept = this;
    List<String> names = new ArrayList<>();
    for (Clause clause : clauses()) {
      Conditions fewer = clause.removal.apply(kept);
      if (feasible.test(fewer)) {
        names.add(clause.name);
      } else {
        kept = fewer;
      }
    }
    String last = names.remove(names.size() - 1);
    String all = names.isEmpty() ? last : String.join(", ", names) + " and " + last + " together";
    return new UnmetConditions("no " + subject + " over these data meets " + all);
  }

  private List<Clause> clauses() {
    List<Clause> clauses = new ArrayList<>();
    pins.forEach(pin -> clauses.add(new Clause(pin.name(), c -> c.without(pin))));
    for (boolean upper : new boolean[] {false, true}) {
      double bound = upper ? bounds.upper() : bounds.lower();
      if (Double.isFinite(bound)) {
        clauses.add(
            new Clause(
                (upper ? "the upper bound " : "the lower bound ") + bound,
                c -> new Conditions(opened(c.bounds, upper), c.slopes, c.pins)));
      }
      double slope = upper ? slopes.upper() : slopes.lower();
      if (Double.isFinite(slope)) {
        clauses.add(
            new Clause(
                (upper ? "the greatest slope " : "the least slope ") + slope,
                c -> new Conditions(c.bounds, opened(c.slopes, upper), c.pins)));
      }
    }
    return clauses;
  }

  private static Bounds opened(Bounds range, boolean upper) {
    return upper
        ? new Bounds(range.lower(), Double.POSITIVE_INFINITY)
        : new Bounds(Double.NEGATIVE_INFINITY, range.upper());
  }

  /**
   * Returns the shape's rows with those of the conditions after them. The unknowns are the fit's
   * values at the points, scaled and centred as the points are, but never negated. Each pin must be
   * at one of the points.
   */
  public Constraints rows(Constraints ofShape, Points points) {
    Constraints rows = ofShape;
    double sign = Math.signum(points.factor());
    if (!bounds.equals(Bounds.NONE)) {
      Bounds range = points.centred(bounds).times(sign);
      rows = rows.and(Constraints.bounds(points.size(), range.lower(), range.upper()));
    }
    if (areBoundsAtMost()) {
      return rows;
    }
    Constraints.Builder more = Constraints.builder(points.size());
    double unit = Math.abs(points.factor());
    for (Pin pin : pins) {
      int[] point = {points.firstAtOrAfter(points.zOf(pin.x), 0, points.size())};
      more.equalTo(point, new double[] {1}, pin.y * unit - sign * points.offset());
    }
    double[] rise = {-1, 1};
    for (int i = 1; i < points.size(); i++) {
      double gap = points.x(i) - points.x(i - 1);
      if (Double.isFinite(slopes.lower())) {
        more.atLeast(new int[] {i - 1, i}, rise, slopes.lower() * gap * unit);
      }
      if (Double.isFinite(slopes.upper())) {
        more.atMost(new int[] {i - 1, i}, rise, slopes.upper() * gap * unit);
      }
    }
    return rows.and(more.build());
  }
}
