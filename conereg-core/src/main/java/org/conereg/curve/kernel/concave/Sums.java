package org.conereg.curve.kernel.concave;

import org.conereg.curve.kernel.Points;

/**
 * The five sums that say all that a straight fit needs to know of a stretch of points. With t
 * running from 0 at the stretch's left end a to 1 at its right end b, and s = 1 - t:
 *
 * <pre>aa = Σw·s²   ab = Σw·s·t   bb = Σw·t²   ra = Σw·s·y   rb = Σw·t·y</pre>
 *
 * <p>In an array they stand in this order.
 */
final class Sums {
  static final int AA = 0;
  static final int AB = 1;
  static final int BB = 2;
  static final int RA = 3;
  static final int RB = 4;
  static final int COUNT = 5;

  private final double left;
  private final double right;
  private final double perWidth;
  private double aa;
  private double ab;
  private double bb;
  private double ra;
  private double rb;

  /** Starts the empty sums of the stretch between two places. */
  Sums(double left, double right) {
    this.left = left;
    this.right = right;
    perWidth = 1 / (right - left);
  }

  private Sums(Sums frame) {
    left = frame.left;
    right = frame.right;
    perWidth = frame.perWidth;
  }

  /** Adds a range of points. The sums stay in registers meanwhile. */
  void addPoints(Points points, int from, int to) {
    Sums part = new Sums(this);
    for (int i = from; i < to; i++) {
      part.addPoint(points.z(i), points.y(i), points.w(i));
    }
    aa += part.aa;
    ab += part.ab;
    bb += part.bb;
    ra += part.ra;
    rb += part.rb;
  }

  void addPoint(double z, double y, double w) {
    double s = (right - z) * perWidth;
    double t = (z - left) * perWidth;
    double ws = w * s;
    double wt = w * t;
    aa += ws * s;
    ab += ws * t;
    bb += wt * t;
    ra += ws * y;
    rb += wt * y;
  }

  /**
   * Adds the sums of a shorter stretch within this one. Its two hat functions combine into ours
   * with factors that are never negative, so nothing cancels, as it would between prefix sums.
   */
  void addStretch(double from, double to, double[] sums, int at) {
    double s0 = (right - from) * perWidth;
    double s1 = (right - to) * perWidth;
    double t0 = (from - left) * perWidth;
    double t1 = (to - left) * perWidth;
    double aWithS = sums[at + AA] * s0 + sums[at + AB] * s1;
    double bWithS = sums[at + AB] * s0 + sums[at + BB] * s1;
    double aWithT = sums[at + AA] * t0 + sums[at + AB] * t1;
    double bWithT = sums[at + AB] * t0 + sums[at + BB] * t1;
    aa += aWithS * s0 + bWithS * s1;
    ab += aWithS * t0 + bWithS * t1;
    bb += aWithT * t0 + bWithT * t1;
    ra += sums[at + RA] * s0 + sums[at + RB] * s1;
    rb += sums[at + RA] * t0 + sums[at + RB] * t1;
  }

  void store(double[] sums, int at) {
    sums[at + AA] = aa;
    sums[at + AB] = ab;
    sums[at + BB] = bb;
    sums[at + RA] = ra;
    sums[at + RB] = rb;
  }

  /** Stores the sums of no points. */
  static void clear(double[] sums, int at) {
    for (int i = at; i < at + COUNT; i++) {
      sums[i] = 0;
    }
  }

  /** Returns Σw·s·(y - fit) for the line with the given end values. */
  static double leftPull(double[] sums, int at, double leftValue, double rightValue) {
    return sums[at + RA] - sums[at + AA] * leftValue - sums[at + AB] * rightValue;
  }

  /** Returns Σw·t·(y - fit) for the line with the given end values. */
  static double rightPull(double[] sums, int at, double leftValue, double rightValue) {
    return sums[at + RB] - sums[at + AB] * leftValue - sums[at + BB] * rightValue;
  }

  /** Returns Σw·s. */
  static double leftWeight(double[] sums, int at) {
    return sums[at + AA] + sums[at + AB];
  }

  /** Returns Σw·t. */
  static double rightWeight(double[] sums, int at) {
    return sums[at + AB] + sums[at + BB];
  }
}
