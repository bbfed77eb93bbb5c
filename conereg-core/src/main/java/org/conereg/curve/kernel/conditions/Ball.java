package org.conereg.curve.kernel.conditions;

import java.math.BigDecimal;
import org.conereg.linalg.Precise;
import org.conereg.linalg.Precision;

/**
 * A number with a bound on its error: the true value lies within the radius of the middle. Each
 * operation adds its own rounding to the radius, so a sign that a ball shows is certain. An {@link
 * Arithmetic} makes them, and those of different arithmetics do not mix.
 */
interface Ball {
  /** Covers the rounding of the radii themselves. */
  double SAFETY = 1 + 0x1p-48;

  /** A smaller product or quotient may have lost digits to underflow, but by less than this. */
  double UNDERFLOW = 0x1p-960;

  Ball plus(Ball other);

  Ball times(Ball other);

  /** Returns the quotient. Its radius is infinite if the divisor could be zero. */
  Ball over(Ball other);

  Ball negated();

  /** Returns the middle, as a number without error. */
  Ball centre();

  /** Returns the middle, rounded. */
  double middle();

  double radius();

  /** Returns the middle with all its digits. It must be finite. */
  BigDecimal decimal();

  default Ball minus(Ball other) {
    return plus(other.negated());
  }

  /** Returns the number times 1 or -1. */
  default Ball signed(int sign) {
    return sign < 0 ? negated() : this;
  }

  /** Returns whether the number is certainly below zero. */
  default boolean isNegative() {
    return middle() + SAFETY * radius() < 0;
  }

  /** Returns how far below zero the number could be, or NaN if nothing is known of it. */
  default double doubt() {
    return Math.max(0, SAFETY * radius() - middle());
  }

  /** Returns an upper bound, or NaN if nothing is known of the number. */
  default double most() {
    return radius() == 0 ? middle() : Math.nextUp(middle() + SAFETY * radius());
  }

  /** Returns the number as a ball in doubles. */
  default Ball quick() {
    return this instanceof Quick
        ? this
        : new Quick(middle(), SAFETY * radius() + Math.ulp(1.0) * Math.abs(middle()));
  }

  /** Returns whether the number is exactly zero. */
  default boolean isZero() {
    return middle() == 0 && radius() == 0;
  }

  private static double productRadius(Ball a, Ball b, double product, double roundoff) {
    double size = Math.abs(product);
    double radius = a.radius() * (Math.abs(b.middle()) + b.radius());
    radius += b.radius() * Math.abs(a.middle()) + roundoff * size;
    return SAFETY * radius + (size < UNDERFLOW && !a.isZero() && !b.isZero() ? UNDERFLOW : 0);
  }

  private static double quotientRadius(Ball a, Ball b, double quotient, double roundoff) {
    double size = Math.abs(quotient);
    double radius = (a.radius() + size * b.radius()) / (Math.abs(b.middle()) - b.radius());
    return SAFETY * (radius + roundoff * size) + (size < UNDERFLOW && !a.isZero() ? UNDERFLOW : 0);
  }

  private static boolean divides(Ball divisor) {
    return Math.abs(divisor.middle()) > 2 * divisor.radius();
  }

  /** A ball in doubles. Exact sums, and products with 0 and ±1, stay exact. */
  record Quick(double middle, double radius) implements Ball {
    @Override
    public Ball plus(Ball other) {
      return sum(other.middle(), other.radius());
    }

    @Override
    public Ball minus(Ball other) {
      return sum(-other.middle(), other.radius());
    }

    private Ball sum(double term, double termRadius) {
      double sum = middle + term;
      double part = sum - middle;
      double error = (middle - (sum - part)) + (term - part);
      return new Quick(sum, SAFETY * (radius + termRadius + Math.abs(error)));
    }

    @Override
    public Ball times(Ball other) {
      double product = middle * other.middle();
      double roundoff = Math.abs(middle) == 1 ? 0 : roundoffWith(other);
      return new Quick(product, productRadius(this, other, product, roundoff));
    }

    @Override
    public Ball over(Ball other) {
      if (!divides(other)) {
        return new Quick(0, Double.POSITIVE_INFINITY);
      }
      double quotient = middle / other.middle();
      return new Quick(quotient, quotientRadius(this, other, quotient, roundoffWith(other)));
    }

    private static double roundoffWith(Ball factor) {
      return Math.abs(factor.middle()) == 1 ? 0 : Math.ulp(0.5);
    }

    @Override
    public Ball negated() {
      return new Quick(-middle, radius);
    }

    @Override
    public Ball centre() {
      return radius == 0 ? this : new Quick(middle, 0);
    }

    @Override
    public BigDecimal decimal() {
      return new BigDecimal(middle);
    }
  }

  /** A ball with more digits. */
  record Fine(Precise value, double middle, double radius, Precision precision, double roundoff)
      implements Ball {
    /** So many doubles hold more digits than any arithmetic here has. */
    private static final int MOST_PARTS = 20;

    @Override
    public Ball plus(Ball other) {
      if (isZero() || other.isZero()) {
        return isZero() ? other : this;
      }
      Precise sum = value.plus(((Fine) other).value);
      double rounded = sum.rounded();
      double error = radius + other.radius() + roundoff * Math.abs(rounded);
      return new Fine(sum, rounded, SAFETY * error, precision, roundoff);
    }

    @Override
    public Ball times(Ball other) {
      Precise product = value.times(((Fine) other).value);
      double rounded = product.rounded();
      double error = productRadius(this, other, rounded, roundoff);
      return new Fine(product, rounded, error, precision, roundoff);
    }

    @Override
    public Ball over(Ball other) {
      if (!divides(other)) {
        return new Fine(precision.of(0), 0, Double.POSITIVE_INFINITY, precision, roundoff);
      }
      Precise quotient = value.over(((Fine) other).value);
      double rounded = quotient.rounded();
      double error = quotientRadius(this, other, rounded, roundoff);
      return new Fine(quotient, rounded, error, precision, roundoff);
    }

    @Override
    public Ball negated() {
      return new Fine(value.negated(), -middle, radius, precision, roundoff);
    }

    @Override
    public Ball centre() {
      return new Fine(value, middle, 0, precision, roundoff);
    }

    @Override
    public BigDecimal decimal() {
      BigDecimal sum = BigDecimal.ZERO;
      Precise rest = value;
      for (int part = 0; part < MOST_PARTS && rest.rounded() != 0; part++) {
        sum = sum.add(new BigDecimal(rest.rounded()));
        rest = rest.minus(precision.of(rest.rounded()));
      }
      return sum;
    }
  }
}
