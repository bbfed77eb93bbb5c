package org.conereg.linalg;

import java.math.BigDecimal;
import java.math.MathContext;
import org.apache.commons.numbers.core.DD;
import org.jspecify.annotations.Nullable;

/**
 * An arithmetic of {@link Precise} numbers: double-double up to {@link #QUICK_DIGITS} digits, and
 * beyond that decimals, which are some twenty times slower but neither overflow nor underflow.
 */
public final class Precision {
  /** The digits that every double-double operation gets right. */
  public static final int QUICK_DIGITS = 30;

  /** Digits times values at which a pass in decimals takes some seconds. */
  private static final double MOST_WORK = 1e7;

  private static final Precision QUICK = new Precision(null);

  private final @Nullable MathContext decimals;

  private Precision(@Nullable MathContext decimals) {
    this.decimals = decimals;
  }

  /**
   * Returns the cheapest arithmetic with so many digits, or null if too slow for so many values.
   */
  public static @Nullable Precision withDigits(double digits, int values) {
    if (digits <= QUICK_DIGITS) {
      return QUICK;
    }
    boolean affordable = digits * values <= MOST_WORK;
    return affordable ? new Precision(new MathContext((int) Math.ceil(digits) + 1)) : null;
  }

  /** Returns a finite double in this arithmetic. */
  public Precise of(double value) {
    return decimals == null
        ? new Pair(DD.of(value))
        : new Decimal(new BigDecimal(value, decimals), decimals);
  }

  /** Returns a - b, with no more error than a rounding of the result. */
  public Precise difference(double a, double b) {
    return decimals == null
        ? new Pair(DD.ofDifference(a, b))
        : new Decimal(new BigDecimal(a).subtract(new BigDecimal(b), decimals), decimals);
  }

  /** Returns a bound on the relative error of one operation. */
  public Precise roundoff() {
    return decimals == null
        ? of(Math.pow(10, -QUICK_DIGITS))
        : new Decimal(BigDecimal.ONE.scaleByPowerOfTen(1 - decimals.getPrecision()), decimals);
  }

  private record Pair(DD value) implements Precise {
    @Override
    public Precise plus(Precise other) {
      return new Pair(value.add(((Pair) other).value));
    }

    @Override
    public Precise minus(Precise other) {
      return new Pair(value.subtract(((Pair) other).value));
    }

    @Override
    public Precise times(Precise other) {
      return new Pair(value.multiply(((Pair) other).value));
    }

    @Override
    public Precise over(Precise other) {
      return new Pair(value.divide(((Pair) other).value));
    }

    @Override
    public Precise negated() {
      return new Pair(value.negate());
    }

    @Override
    public int signum() {
      if (!value.isFinite()) {
        throw new ArithmeticException("a double-double number is " + value.hi());
      }
      return (int) Math.signum(value.hi());
    }

    @Override
    public double rounded() {
      return value.doubleValue();
    }
  }

  private record Decimal(BigDecimal value, MathContext context) implements Precise {
    Decimal {
      // The exponents of a product add up even if it is zero, and would grow until they overflow.
      value = value.signum() == 0 ? BigDecimal.ZERO : value;
    }

    @Override
    public Precise plus(Precise other) {
      return new Decimal(value.add(((Decimal) other).value, context), context);
    }

    @Override
    public Precise minus(Precise other) {
      return new Decimal(value.subtract(((Decimal) other).value, context), context);
    }

    @Override
    public Precise times(Precise other) {
      return new Decimal(value.multiply(((Decimal) other).value, context), context);
    }

    @Override
    public Precise over(Precise other) {
      return new Decimal(value.divide(((Decimal) other).value, context), context);
    }

    @Override
    public Precise negated() {
      return new Decimal(value.negate(), context);
    }

    @Override
    public int signum() {
      return value.signum();
    }

    @Override
    public double rounded() {
      return value.doubleValue();
    }
  }
}
