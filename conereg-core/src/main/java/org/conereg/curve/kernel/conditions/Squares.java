package org.conereg.curve.kernel.conditions;

import java.math.BigDecimal;
import org.conereg.curve.proof.ChainCertifier;

/** A sum of squares that lies within a radius of a middle. The radius may be infinite. */
record Squares(BigDecimal middle, double radius) {
  static final Squares UNKNOWN = new Squares(BigDecimal.ZERO, Double.POSITIVE_INFINITY);

  static Squares of(Ball ball, double more) {
    double radius = ball.radius() + more;
    return Double.isFinite(radius + ball.middle()) ? new Squares(ball.decimal(), radius) : UNKNOWN;
  }

  static Squares of(ChainCertifier.Enclosure range) {
    double radius = range.above() / 2 + range.below() / 2;
    if (!range.estimate().isFinite() || !Double.isFinite(radius)) {
      return UNKNOWN;
    }
    BigDecimal shift = new BigDecimal(range.above() - radius);
    return new Squares(range.estimate().bigDecimalValue().add(shift), Ball.SAFETY * radius);
  }

  /** Returns an upper bound in doubles. */
  double most() {
    return Math.nextUp(Math.nextUp(middle.doubleValue()) + radius);
  }

  /** Returns by how much this certainly exceeds another sum. It is positive only if it does. */
  double surplusOver(Squares other) {
    return middle.subtract(other.middle).doubleValue() - (radius + other.radius);
  }
}
