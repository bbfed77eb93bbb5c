package org.conereg.curve.kernel;

import org.conereg.data.Bounds;
import org.conereg.linalg.Precise;
import org.conereg.linalg.Precision;
import org.jspecify.annotations.Nullable;

/** {@link Points} in an arithmetic with more digits, each value less the median of them all. */
public final class PrecisePoints {
  /** Products of a weight and two values or gaps that are any smaller could underflow. */
  private static final double SMALLEST_PRODUCT = 0x1p-800;

  private final Points points;
  private final Precision precision;

  /** A power of two that keeps gaps in z within the range of double-double numbers. */
  private final double perLength;

  private PrecisePoints(Points points, Precision precision, double perLength) {
    this.points = points;
    this.precision = precision;
    this.perLength = perLength;
  }

  /** Returns the points with so many digits, or null if that would be too slow for so many. */
  public static @Nullable PrecisePoints withDigits(Points points, double digits) {
    double length = points.z(points.size() - 1) - points.z(0);
    double closest = 1;
    for (int i = 1; i < points.size(); i++) {
      closest = Math.min(closest, (points.z(i) - points.z(i - 1)) / length);
    }
    boolean extreme =
        underflows(points)
            || closest * Math.min(1, points.lightest() * points.spread()) < SMALLEST_PRODUCT;
    double needed = extreme ? Math.max(digits, Precision.QUICK_DIGITS + 1) : digits;
    Precision precision = Precision.withDigits(needed, points.size());
    double perLength = extreme ? 1 : Math.scalb(1.0, -Math.getExponent(length));
    return precision == null ? null : new PrecisePoints(points, precision, perLength);
  }

  /** Returns whether a weighted square of the points' spread could underflow in doubles. */
  public static boolean underflows(Points points) {
    return points.lightest() * points.spread() * Math.min(1, points.spread()) < SMALLEST_PRODUCT;
  }

  /** Returns the decades from one positive number to another, whose ratio may overflow. */
  public static double decades(double from, double to) {
    return Math.log10(to) - Math.log10(from);
  }

  /** Returns the decades from the spread of some points to the farthest from their median. */
  public static double decadesOfValues(Points points) {
    double farthest = Math.abs(points.median() - points.offset()) + points.largestY();
    return decades(points.spread(), farthest + points.spread());
  }

  /**
   * Returns the error assumed for a sum of so many terms, in units of roundoff. Errors of random
   * sign grow as the square root; the factor is a safety margin.
   */
  public static double roundings(long terms) {
    return 16 * (1 + Math.sqrt((double) terms));
  }

  public Points points() {
    return points;
  }

  public Precision precision() {
    return precision;
  }

  /** Returns a point's value less the median. */
  public Precise y(int i) {
    Precise high = precision.difference(points.high(i), points.median());
    return points.low(i) == 0 ? high : high.plus(precision.of(points.low(i)));
  }

  /** Returns a point's weight. */
  public Precise w(int i) {
    return precision.of(points.w(i));
  }

  /** Returns the distance in z from one point to another, in a unit that is the same for all. */
  public Precise gap(int from, int to) {
    return precision.difference(points.z(to) * perLength, points.z(from) * perLength);
  }

  /** Returns the least weight times the spread, which a gain is measured against. */
  public Precise scale() {
    return precision.of(points.lightest()).times(precision.of(points.spread()));
  }

  /** Returns one of the caller's bounds as a bound on {@link #y}, or null if it is infinite. */
  public @Nullable Precise bound(Bounds bounds, boolean upper) {
    Bounds scaled = bounds.times(points.factor());
    double bound = upper ? scaled.upper() : scaled.lower();
    return Double.isFinite(bound) ? precision.difference(bound, points.median()) : null;
  }

  /** Returns a fitted value as a {@link Points#y}. */
  public double centred(Precise y) {
    return y.plus(precision.difference(points.median(), points.offset())).rounded();
  }

  /** Returns a fitted value in the caller's units, correctly rounded. */
  public double restore(Precise y, Bounds bounds) {
    return points.unscale(y.plus(precision.of(points.median())).rounded(), bounds);
  }

  /** Returns the relative error of a sum over so many terms. */
  public Precise roundoff(int terms) {
    return precision.roundoff().times(precision.of(roundings(terms)));
  }
}
