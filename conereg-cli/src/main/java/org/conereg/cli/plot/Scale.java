package org.conereg.cli.plot;

import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.List;
import java.util.function.DoubleFunction;
import java.util.function.DoubleUnaryOperator;

/**
 * Maps the values of an axis to positions, and positions to labels.
 *
 * <p>{@link Ticks} stand at round positions. So positions are measured in a unit in which the data
 * span from a few to a few hundred, and in which a round number is a round value: a power of ten, a
 * decade, a month.
 *
 * @param low the position of the least value
 * @param high the position of the greatest, which is greater
 * @param whole whether only whole positions have a meaning
 * @param gap where a logarithmic axis is broken, if zero stands at its low end; else NaN
 */
record Scale(
    double low,
    double high,
    boolean whole,
    DoubleUnaryOperator position,
    DoubleFunction<String> label,
    double gap) {

  /** Under so many decades, too few powers of ten fall on an axis to read it by. */
  static final int FEW_DECADES = 2;

  /** More than the rounding of a logarithm, and too little to see. */
  private static final double SLIVER = 1e-9;

  /** Zero stands this share of the decades below them. */
  private static final double ROOM_FOR_ZERO = 0.12;

  /** Over more decades than this, lines between the powers of ten would merge. */
  private static final int MOST_RULED_DECADES = 8;

  /** A range narrower than this share of its size is rounding, and is drawn as one value. */
  private static final double FLAT = 1e-12;

  /** For a smaller range the axis unit would be near the subnormal doubles, and lose digits. */
  private static final double TINY = 1e-304;

  /** Longer names of categories would crowd out the plot. */
  private static final int LONGEST_CATEGORY = 24;

  Scale(
      double low,
      double high,
      boolean whole,
      DoubleUnaryOperator position,
      DoubleFunction<String> label) {
    this(low, high, whole, position, label, Double.NaN);
  }

  /** Returns the scale for values from min to max, which are infinite if there are none. */
  static Scale of(PlotAxis axis, double min, double max) {
    if (!axis.categories.isEmpty()) {
      return categories(axis.categories);
    }
    if (min > max) {
      return of(axis, 1, 1);
    }
    if (axis.logarithmic) {
      return decades(min, max);
    }
    return axis.kind.isTemporal() ? TimeScale.of(axis.kind, min, max) : linear(min, max);
  }

  static Scale linear(double min, double max) {
    double size = Math.max(Math.abs(min), Math.abs(max));
    double halfSpan = max / 2 - min / 2;
    boolean zero = size < TINY;
    boolean flat = zero || halfSpan <= FLAT * size || halfSpan < TINY;
    double reach = zero ? 1 : flat ? size / 10 : halfSpan;
    int exponent = (int) Math.floor(Math.log10(reach)) - 1;
    double unit = Math.pow(10, exponent);
    double origin = 1000 * Math.floor(min / unit / 1000);
    double padding = flat ? reach / unit : 0;
    boolean scientific = size >= 1e15 || exponent < -8 || (exponent > 7 && size < 1000 * reach);
    return new Scale(
        min / unit - origin - padding,
        max / unit - origin + padding,
        false,
        value -> value / unit - origin,
        position -> {
          BigDecimal units = BigDecimal.valueOf(position).setScale(2, RoundingMode.HALF_EVEN);
          return text(units.add(new BigDecimal(origin)).scaleByPowerOfTen(exponent), scientific);
        });
  }

  private static Scale decades(double min, double max) {
    double low = Math.log10(min);
    double high = Math.log10(max);
    if (high - low < FEW_DECADES) { // The ends move out to a whole first digit, which has a tick.
      low = leading(low, false);
      high = leading(Math.max(high, low + Math.sqrt(SLIVER)), true);
    }
    boolean scientific = low < -4 || high > 6;
    return new Scale(
        low,
        high,
        true,
        Math::log10,
        position -> {
          int exponent = (int) Math.floor(position);
          long digit = Math.round(Math.pow(10, position - exponent));
          return text(BigDecimal.valueOf(digit).scaleByPowerOfTen(exponent), scientific);
        });
  }

  /** Rounds a logarithm down or up to that of a number with one digit. */
  private static double leading(double logarithm, boolean up) {
    double exponent = Math.floor(logarithm);
    double digits = Math.pow(10, logarithm - exponent);
    return exponent + Math.log10(up ? Math.ceil(digits - SLIVER) : Math.floor(digits + SLIVER));
  }

  /** Returns a logarithmic scale with a short straight stretch from zero up to its low end. */
  static Scale decadesFromZero(double leastPositive, double max) {
    Scale logs = decades(leastPositive, max);
    double room = ROOM_FOR_ZERO * logs.span();
    double start = Math.min(leastPositive, Math.max(Math.pow(10, logs.low), Double.MIN_VALUE));
    return new Scale(
        logs.low - room,
        logs.high,
        true,
        value -> value >= start ? Math.log10(value) : logs.low - room * (1 - value / start),
        logs.label,
        logs.low - room / 2);
  }

  boolean hasZero() {
    return !Double.isNaN(gap);
  }

  /** Returns the position at which the scale proper begins, above any place for zero. */
  double start() {
    return hasZero() ? 2 * gap - low : low;
  }

  /** Returns the positions of 2 to 9 times each power of ten, if an axis is to show them. */
  static List<Double> between(PlotAxis axis, Scale scale) {
    List<Double> positions = new ArrayList<>();
    boolean ruled = axis.logarithmic && scale.span() <= MOST_RULED_DECADES;
    for (double decade = Math.floor(scale.start()); ruled && decade < scale.high; decade++) {
      for (int times = 2; times < 10; times++) {
        positions.add(decade + Math.log10(times));
      }
    }
    positions.removeIf(position -> position < scale.start() || position > scale.high);
    return positions;
  }

  /** Returns the value, between two others, that lies a share of the way along the axis. */
  double valueAt(double share, double min, double max) {
    for (double middle = min / 2 + max / 2;
        middle > min && middle < max;
        middle = min / 2 + max / 2) {
      if (share(middle) < share) {
        min = middle;
      } else {
        max = middle;
      }
    }
    return max;
  }

  private static Scale categories(List<String> names) {
    return new Scale(
        -0.5,
        names.size() - 0.5,
        true,
        value -> value,
        position ->
            position < 0 || position >= names.size()
                ? " "
                : Lettering.shorten(names.get((int) position), LONGEST_CATEGORY));
  }

  private static String text(BigDecimal value, boolean scientific) {
    if (value.signum() == 0) {
      return "0";
    }
    BigDecimal tidy = value.round(MathContext.DECIMAL64).stripTrailingZeros();
    int exponent = tidy.precision() - tidy.scale() - 1;
    String text =
        scientific && exponent != 0
            ? tidy.scaleByPowerOfTen(-exponent).toPlainString() + "e" + exponent
            : tidy.toPlainString();
    return text.replace('-', '−');
  }

  double span() {
    return high - low;
  }

  /** Returns how far along the axis a value lies, from 0 to 1. */
  double share(double value) {
    return (position.applyAsDouble(value) - low) / span();
  }
}
