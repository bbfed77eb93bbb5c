package org.conereg.curve.kernel.conditions;

/**
 * What the search asks of the points between two neighbouring {@link Joint}s, which are a
 * <em>stretch</em>. Along it t runs from 0 to 1, and s = 1 - t.
 */
interface Stretches {
  /** The sums Σws², Σwst, Σwt², Σwsy and Σwty. */
  record Loads(Ball aa, Ball ab, Ball bb, Ball ra, Ball rb) {}

  /**
   * A stretch with its fit, turned so that it may only bend downwards.
   *
   * @param sign 1, or -1 if the values are to be negated for that
   * @param from the first point strictly inside
   * @param before what the multiplier of the bend at the left end takes from each gain, over the
   *     width; {@code after} is that of the right end
   */
  record Span(Joint left, Joint right, int sign, int from, Ball before, Ball after) {}

  /**
   * What a scan found.
   *
   * @param point a point at which a knot certainly gains, or -1
   * @param doubt if there is none, an upper bound on the gain of any tent of height one
   */
  record Gain(int point, double doubt) {}

  /** Returns the sums over the left joint's own point and those inside. */
  Loads sums(Joint left, Joint right);

  /** Looks for a knot that gains; or, if no move is wanted, only bounds the gains. */
  Gain scan(Span span, boolean moving);

  /** Returns those points' weighted squares about the line through the middles of the two fits. */
  Ball squares(Joint left, Joint right);
}
