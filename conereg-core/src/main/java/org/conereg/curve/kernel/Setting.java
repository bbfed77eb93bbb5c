package org.conereg.curve.kernel;

import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import org.conereg.data.Bounds;

/**
 * The points of a fit, and its {@link Conditions} in their units. A <em>node</em> is a point or a
 * pin, and a <em>link</em> joins two neighbouring nodes. Slopes are per unit of {@link #gap}, in
 * which all the nodes span from 1 to 2.
 */
public final class Setting {
  /** Products of two values of this size and a weight cannot overflow. */
  private static final double LARGEST_VALUE = 0x1p380;

  private final Points points;
  private final Conditions conditions;
  private final double[] pinPlaces;
  private final Bounds bounds;
  private final Bounds slopes;
  private final double first;
  private final double last;
  private final double perLength;
  private final int direction;

  /**
   * Takes points that may be upside down, and the sign that their fit's slope must have, or 0. The
   * conditions must {@linkplain Conditions#allowDirection allow} that.
   *
   * @throws IllegalArgumentException if a condition is too far from the data for any units
   */
  public Setting(Points points, Conditions conditions, int direction) {
    this.points = points;
    this.conditions = conditions;
    this.direction = direction;
    pinPlaces = conditions.pins().stream().mapToDouble(pin -> points.zOf(pin.x())).toArray();
    first = Math.min(points.z(0), Arrays.stream(pinPlaces).min().orElse(points.z(0)));
    last = Math.max(points.z(points.size() - 1), Arrays.stream(pinPlaces).max().orElse(first));
    checkScale(Math.max(-first, last) < Units.LARGEST_X);
    perLength = first == last ? 1 : Math.scalb(1.0, -Math.getExponent(last - first));
    int exponent = Math.getExponent(points.factor());
    bounds = scaled(conditions.bounds(), exponent);
    Bounds limits =
        scaled(
            conditions.slopes(),
            exponent - Math.getExponent(points.zOf(1)) - Math.getExponent(perLength));
    slopes =
        new Bounds(
            direction > 0 ? Math.max(limits.lower(), 0) : limits.lower(),
            direction < 0 ? Math.min(limits.upper(), 0) : limits.upper());
    for (int pin = 0; pin < pinPlaces.length; pin++) {
      checkScale(Math.abs(pinValue(pin)) < LARGEST_VALUE);
    }
  }

  /** Scales a range. An end that overflows away from the data cannot bind, so that is harmless. */
  private Bounds scaled(Bounds range, int exponent) {
    Bounds turned = range.times(Math.signum(points.factor()));
    double lower = Math.scalb(turned.lower(), exponent) + 0.0;
    double upper = Math.scalb(turned.upper(), exponent) + 0.0;
    checkScale(lower < LARGEST_VALUE && upper > -LARGEST_VALUE);
    return new Bounds(lower, upper);
  }

  private static void checkScale(boolean near) {
    if (!near) {
      throw new IllegalArgumentException(
          "a point, bound or slope limit is too many decades beyond the size of the data");
    }
  }

  /**
   * Returns the problem of the nodes from one z to another alone, which hold two or more points.
   * The first and the last point have an amount added to their values.
   */
  public Setting slice(double from, double to, double toFirst, double toLast) {
    Points part = points.slice(pointFrom(from, 0), pointFrom(Math.nextUp(to), 0), toFirst, toLast);
    List<Conditions.Pin> pins =
        conditions.pins().stream()
            .filter(pin -> points.zOf(pin.x()) >= from && points.zOf(pin.x()) <= to)
            .toList();
    return new Setting(
        part, new Conditions(conditions.bounds(), conditions.slopes(), pins), direction);
  }

  /** Returns the same problem on some of the points, the first and the last among them. */
  public Setting with(Points some) {
    return new Setting(some, conditions, direction);
  }

  public Points points() {
    return points;
  }

  /** Returns the conditions in the caller's units. */
  public Conditions conditions() {
    return conditions;
  }

  /** Returns the z of the first node. */
  public double first() {
    return first;
  }

  /** Returns the z of the last node. */
  public double last() {
    return last;
  }

  /** Returns the power of two that takes a difference in z to a {@link #gap}. */
  public double perLength() {
    return perLength;
  }

  /** Returns the distance from one z to another. */
  public double gap(double from, double to) {
    return (to - from) * perLength;
  }

  /** Returns the bounds on values that have their offset. */
  public Bounds bounds() {
    return bounds;
  }

  /** Returns the bounds on centred values. */
  public Bounds centredBounds() {
    return bounds.less(points.offset());
  }

  public double leastSlope() {
    return slopes.lower();
  }

  public double mostSlope() {
    return slopes.upper();
  }

  public int pinCount() {
    return pinPlaces.length;
  }

  /** Returns the z of a pin. */
  public double pinPlace(int pin) {
    return pinPlaces[pin];
  }

  /** Returns the value of a pin, with the offset. */
  public double pinValue(int pin) {
    return conditions.pins().get(pin).y() * points.factor();
  }

  /** Returns the number of the pin at a z, or a negative number. */
  public int pinAt(double z) {
    return Arrays.binarySearch(pinPlaces, z + 0.0);
  }

  /** Returns the first point at or after a z, searching from an earlier one on. */
  public int pointFrom(double z, int earlier) {
    return points.firstAtOrAfter(z, earlier, points.size());
  }

  /** Returns the z of the node after a z, or of the last node. */
  public double nodeAfter(double z) {
    int point = pointFrom(Math.nextUp(z), 0);
    double next = point < points.size() ? points.z(point) : last;
    return Arrays.stream(pinPlaces).filter(place -> place > z).reduce(next, Math::min) + 0.0;
  }

  /** Returns the z of the node before a z, or of the first node. */
  public double nodeBefore(double z) {
    int point = pointFrom(z, 0) - 1;
    double previous = point >= 0 ? points.z(point) : first;
    return Arrays.stream(pinPlaces).filter(place -> place < z).reduce(previous, Math::max) + 0.0;
  }

  /** Returns the z of the nodes from one z to another, both included. */
  public double[] nodes(double from, double to) {
    int start = pointFrom(from, 0);
    int end = pointFrom(Math.nextUp(to), start);
    double[] between =
        Arrays.stream(pinPlaces)
            .filter(z -> z >= from && z <= to && pointFrom(z, 0) == pointFrom(Math.nextUp(z), 0))
            .toArray();
    double[] nodes = new double[end - start + between.length];
    for (int pin = 0, point = start; pin <= between.length; pin++) {
      for (int stop = pin < between.length ? pointFrom(between[pin], point) : end;
          point < stop;
          point++) {
        nodes[point - start + pin] = points.z(point) + 0.0;
      }
      if (pin < between.length) {
        nodes[point - start + pin] = between[pin];
      }
    }
    return nodes;
  }

  /** Returns whether some z are ascending nodes, the first and the last among them. */
  public boolean areVertices(double[] z) {
    for (int k = 0, point = 0; k < z.length; k++) {
      point = pointFrom(z[k], point);
      boolean node = (point < points.size() && points.z(point) == z[k]) || pinAt(z[k]) >= 0;
      if (!node || (k > 0 && z[k] <= z[k - 1])) {
        return false;
      }
    }
    return z[0] == first && z[z.length - 1] == last;
  }

  /** Returns the ends, the pins and those of some other nodes that are finite, ascending. */
  public double[] anchors(double... others) {
    DoubleStream all = DoubleStream.concat(DoubleStream.of(first, last), DoubleStream.of(others));
    return union(pinPlaces, all.filter(Double::isFinite).map(z -> z + 0.0).sorted().toArray());
  }

  /** Merges two ascending arrays, and drops repeats. */
  public static double[] union(double[] a, double[] b) {
    double[] all = new double[a.length + b.length];
    int size = 0;
    for (int i = 0, j = 0; i < a.length || j < b.length; ) {
      double next = j == b.length || (i < a.length && a[i] <= b[j]) ? a[i++] : b[j++];
      if (size == 0 || next != all[size - 1]) {
        all[size++] = next;
      }
    }
    return size == all.length ? all : Arrays.copyOf(all, size);
  }

  /** Returns the caller's x of a z. */
  public double x(double z) {
    return z / points.zOf(1) + 0.0;
  }
}
