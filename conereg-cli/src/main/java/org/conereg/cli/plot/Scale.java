package org.conereg.cli.plot;

import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.List;
import java.util.function.DoubleFunction;
import java.util.function.DoubleUnaryOperator;

/**
 * Maps the values of an axis to positions, and positions to labels.
 *
 * <p>XChart puts ticks at round numbers, but only copes with numbers of moderate size. So positions
 * are measured in a unit in which the data span from a few to a few hundred, and in which a round
 * number is a round value: a power of ten, a decade, a month.
 *
 * @param low the position of the least value
 * @param high the position of the greatest, which is greater
 * @param whole whether only whole positions have a meaning
 */
record Scale(
    double low,
    double high,
    boolean whole,
    DoubleUnaryOperator position,
    DoubleFunction<String> label) {

  /** A range narrower than this share of its size is rounding, and is drawn as one value. */
  private static final double FLAT = 1e-12;

  /** For a smaller range the axis unit would be near the subnormal doubles, and lose digits. */
  private static final double TINY = 1e-304;

  /** Longer names of categories would crowd out the plot. */
  private static final int LONGEST_CATEGORY = 24;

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
    if (high - low < 2) { // Too few powers of ten fall inside to read the axis by.
      low = Math.floor(low);
      high = Math.max(Math.ceil(high), low + 1);
    }
    boolean scientific = low < -4 || high > 6;
    return new Scale(
        low,
        high,
        true,
        Math::log10,
        position -> text(BigDecimal.ONE.scaleByPowerOfTen((int) position), scientific));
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
