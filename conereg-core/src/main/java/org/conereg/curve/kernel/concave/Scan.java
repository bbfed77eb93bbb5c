package org.conereg.curve.kernel.concave;

/**
 * Looks inside a segment of the fit for the point where a new knot gains most.
 *
 * <p>The gain at a point is the product of the weighted residuals e with its tent: the function
 * that is zero at both ends of the segment and has one corner, at the point. It is minus the
 * multiplier of that point's constraint. With t running from 0 to 1 along the segment and s = 1 -
 * t, it is
 *
 * <pre>gain = s·before + t·after,   before = Σ e·t to its left,   after = Σ e·s from it on</pre>
 *
 * <p>Each sum starts at its own end, so its rounding is small beside the weight under the tent
 * however lopsided the weights are.
 */
abstract class Scan {
  /** What {@link #find} returns when no point gains. */
  static final int NONE = -1;

  private double left;
  private double right;
  private double perWidth;
  private double leftValue;
  private double rise;
  private double leftWeight;
  private double rightWeight;
  private double best;
  private int bestPoint;
  private double slack;

  /** Sets the segment, and the fit's values at its ends. */
  final void aim(double left, double right, double leftValue, double rightValue) {
    this.left = left;
    this.right = right;
    this.leftValue = leftValue;
    perWidth = 1 / (right - left);
    rise = rightValue - leftValue;
  }

  /**
   * Returns a point strictly between two others whose gain is positive and near the largest, or
   * {@link #NONE}, which proves that there is no such point.
   *
   * @param leftGain the gain at the segment's left end, which is zero if that is a free knot
   * @param rightGain likewise on the right
   * @param sums the segment's {@link Sums}, at {@code at}
   */
  final int find(int from, int to, double leftGain, double rightGain, double[] sums, int at) {
    leftWeight = Sums.leftWeight(sums, at);
    rightWeight = Sums.rightWeight(sums, at);
    best = 0;
    bestPoint = NONE;
    slack = Double.POSITIVE_INFINITY;
    search(from + 1, to, leftGain, rightGain);
    return bestPoint;
  }

  /** After a scan that found nothing, returns how far the fit may sink before a point can gain. */
  final double slack() {
    return slack;
  }

  /**
   * Calls {@link #offer} on each point of a range, except those proved to gain too little. The sums
   * {@code before} and {@code after} cover the points to the left and right of the range.
   */
  abstract void search(int from, int to, double before, double after);

  /** Keeps a point if its gain is the largest so far. */
  final void offer(int point, double gain) {
    if (gain > best) {
      best = gain;
      bestPoint = point;
    }
  }

  /**
   * Returns an upper bound on Σw·tent for any point that is at most s from the right end and t from
   * the left. Lowering the fit by one adds Σw·tent to the point's gain.
   */
  final double tentWeight(double s, double t) {
    return Math.min(t * leftWeight, s * rightWeight);
  }

  /** Notes how far the fit may sink before some points could gain. */
  final void limitSlack(double room) {
    slack = Math.min(slack, room > 0 ? room : 0);
  }

  final double best() {
    return best;
  }

  final double s(double z) {
    return (right - z) * perWidth;
  }

  final double t(double z) {
    return (z - left) * perWidth;
  }

  final double fit(double t) {
    return leftValue + t * rise;
  }

  /** Returns the share of the segment that lies between two places. */
  final double share(double from, double to) {
    return (to - from) * perWidth;
  }
}
