package org.conereg.curve.kernel.conditions;

import java.math.BigDecimal;
import org.conereg.curve.kernel.Setting;
import org.conereg.linalg.Precise;
import org.conereg.linalg.Precision;
import org.jspecify.annotations.Nullable;

/** Makes the {@link Ball}s of one precision from the numbers of a {@link Setting}. */
final class Arithmetic {
  final Ball zero;
  final Ball one;

  private final Setting setting;
  private final @Nullable Precision precision;
  private final double roundoff;

  /** Works in doubles if there is no precision. */
  Arithmetic(Setting setting, @Nullable Precision precision) {
    this.setting = setting;
    this.precision = precision;
    roundoff = precision == null ? Math.ulp(0.5) : precision.roundoff().rounded();
    zero = of(0);
    one = of(1);
  }

  boolean isDoubles() {
    return precision == null;
  }

  Ball of(double value) {
    return of(value, 0);
  }

  Ball of(double middle, double radius) {
    return precision == null
        ? new Ball.Quick(middle, radius)
        : fine(precision, precision.of(middle), radius);
  }

  /** Returns a number that is known to within a radius. */
  Ball of(BigDecimal value, double radius) {
    Ball sum = zero;
    BigDecimal rest = value;
    double part = rest.doubleValue();
    for (double least = roundoff * Math.abs(part); Math.abs(part) > least; ) {
      sum = sum.plus(of(part));
      rest = rest.subtract(new BigDecimal(part));
      part = rest.doubleValue();
    }
    return sum.plus(of(0, radius + 2 * Math.abs(part)));
  }

  /** Returns a value less the points' offset. */
  Ball centred(double value) {
    return difference(value, setting.points().offset());
  }

  /** Returns a centred value with the offset put back. */
  Ball uncentred(Ball value) {
    return value.plus(of(setting.points().offset()));
  }

  /** Returns the distance from one z to another. */
  Ball gap(double from, double to) {
    return difference(to * setting.perLength(), from * setting.perLength());
  }

  private Ball difference(double a, double b) {
    return precision == null ? of(a).minus(of(b)) : fine(precision, precision.difference(a, b), 0);
  }

  /** Decimals round even a double, so every such number starts with a radius. */
  private Ball fine(Precision digits, Precise value, double radius) {
    double middle = value.rounded();
    return new Ball.Fine(value, middle, radius + roundoff * Math.abs(middle), digits, roundoff);
  }
}
