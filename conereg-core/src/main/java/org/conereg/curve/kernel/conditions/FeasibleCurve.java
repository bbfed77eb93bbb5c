package org.conereg.curve.kernel.conditions;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.conereg.curve.kernel.Region;
import org.conereg.curve.kernel.Setting;
import org.jspecify.annotations.Nullable;

/**
 * A curve of a {@link Region} that meets all conditions, or the finding that there is none.
 *
 * <p>If there is one, there is one that is straight between a few anchors: the ends, the pins and
 * the nodes around the turn. Each span between pins takes the slopes that leave most room for those
 * nearer the turn. Points written in decimals are seldom exactly in line, so the curve may miss a
 * pin or a bound by its rounding. The fit then takes that condition to be where this curve is.
 */
final class FeasibleCurve {
  private static final MathContext DIGITS = new MathContext(100);

  /** Differences under this share of the values are the rounding of these decimals. */
  private static final double NOISE = 1e-90;

  /** Stands for an infinite limit. */
  private static final BigDecimal HUGE = BigDecimal.ONE.scaleByPowerOfTen(700);

  /** A condition may be missed by so many ulps, plus this share of the curve's rise up to it. */
  private static final int ULPS = 4;

  private static final double SHARE_OF_RISE = 1e-12;

  private final Setting setting;
  private final Region region;
  private final double[] z;
  private final BigDecimal[] gaps;
  private final BigDecimal[] slopes;
  private final BigDecimal[] values;
  private final BigDecimal floor;
  private final BigDecimal ceiling;

  /** The anchor whose value is given, and from which the others follow. */
  private final int origin;

  private double size;

  private FeasibleCurve(Setting setting, Region region) {
    this.setting = setting;
    this.region = region;
    z =
        region.from() < region.to()
            ? setting.anchors(
                region.from(),
                setting.nodeAfter(region.from()),
                setting.nodeBefore(region.to()),
                region.to())
            : setting.anchors(region.from());
    gaps = new BigDecimal[z.length - 1];
    Arrays.setAll(gaps, k -> gap(z[k], z[k + 1]));
    slopes = new BigDecimal[gaps.length];
    values = new BigDecimal[z.length];
    floor = decimal(setting.bounds().lower());
    ceiling = decimal(setting.bounds().upper());
    origin = setting.pinCount() == 0 ? 0 : Arrays.binarySearch(z, setting.pinPlace(0));
  }

  /** Returns such a curve, or null if there is none. */
  static @Nullable FeasibleCurve of(Setting setting, Region region) {
    FeasibleCurve curve = new FeasibleCurve(setting, region);
    return curve.chooseSlopes() && curve.place() ? curve : null;
  }

  private static BigDecimal decimal(double value) {
    return Double.isFinite(value) ? new BigDecimal(value) : value > 0 ? HUGE : HUGE.negate();
  }

  private BigDecimal gap(double from, double to) {
    return decimal(to).subtract(decimal(from)).multiply(decimal(setting.perLength()), DIGITS);
  }

  private @Nullable BigDecimal pinned(int anchor) {
    int pin = setting.pinAt(z[anchor]);
    return pin < 0 ? null : decimal(setting.pinValue(pin));
  }

  /** Takes the convex spans from the left, the concave ones from the right, and then the rest. */
  private boolean chooseSlopes() {
    List<int[]> convex = new ArrayList<>();
    List<int[]> concave = new ArrayList<>();
    List<int[]> others = new ArrayList<>();
    for (int from = 0, to = 1; to < z.length; to++) {
      if (to == z.length - 1 || pinned(to) != null) {
        List<int[]> kind =
            z[to] <= region.from() ? convex : z[from] >= region.to() ? concave : others;
        kind.add(kind == concave ? 0 : kind.size(), new int[] {from, to});
        from = to;
      }
    }
    convex.addAll(concave);
    convex.addAll(others);
    BigDecimal lowest = lowestUsefulSlope();
    return convex.stream().allMatch(span -> chooseSlopes(span[0], span[1], lowest));
  }

  /** No curve needs to fall faster than the pins or the greatest slope make it. */
  private BigDecimal lowestUsefulSlope() {
    BigDecimal lowest = decimal(Math.min(0, setting.mostSlope()));
    for (int pin = 1; pin < setting.pinCount(); pin++) {
      BigDecimal rise = decimal(setting.pinValue(pin)).subtract(decimal(setting.pinValue(pin - 1)));
      lowest =
          lowest.min(rise.divide(gap(setting.pinPlace(pin - 1), setting.pinPlace(pin)), DIGITS));
    }
    return lowest.max(decimal(setting.leastSlope()));
  }

  private boolean chooseSlopes(int from, int to, BigDecimal lowest) {
    BigDecimal[] least = new BigDecimal[to];
    BigDecimal[] most = new BigDecimal[to];
    for (int k = from; k < to; k++) {
      least[k] = decimal(region.leastSlope(setting, z[k + 1]));
      most[k] = decimal(region.mostSlope(setting, z[k]));
      if (least[k].compareTo(most[k]) > 0) {
        return false;
      }
      if (region.curved()) {
        least[k] = from > 0 && z[k] <= region.from() ? slopes[from - 1] : lowest;
        least[k] =
            to < slopes.length && z[k + 1] >= region.to() ? least[k].max(slopes[to]) : least[k];
      }
      slopes[k] = region.curved() ? least[k] : BigDecimal.ZERO.max(least[k]).min(most[k]);
    }
    BigDecimal base = rise(slopes, from, to);
    BigDecimal wanted = wantedRise(pinned(from), pinned(to), base).subtract(base, DIGITS);
    BigDecimal[] limits = wanted.signum() > 0 ? most : least;
    BigDecimal room = rise(limits, from, to).subtract(base, DIGITS);
    if (room.signum() * wanted.signum() > 0) {
      BigDecimal share = wanted.divide(room, DIGITS).min(BigDecimal.ONE);
      for (int k = from; k < to; k++) {
        slopes[k] = slopes[k].add(share.multiply(limits[k].subtract(slopes[k], DIGITS)), DIGITS);
      }
    }
    return true;
  }

  private BigDecimal rise(BigDecimal[] by, int from, int to) {
    BigDecimal rise = BigDecimal.ZERO;
    for (int k = from; k < to; k++) {
      rise = rise.add(by[k].multiply(gaps[k], DIGITS), DIGITS);
    }
    return rise;
  }

  /** Between pins the rise is given. Beyond them it is the least that stays within the bounds. */
  private BigDecimal wantedRise(
      @Nullable BigDecimal left, @Nullable BigDecimal right, BigDecimal base) {
    if (left == null) {
      return right == null ? base : base.max(right.subtract(ceiling, DIGITS));
    }
    return right == null ? base.max(floor.subtract(left, DIGITS)) : right.subtract(left);
  }

  /** Works out the values, and returns whether they meet the pins and the bounds. */
  private boolean place() {
    BigDecimal start = pinned(0);
    if (setting.pinCount() == 0) {
      BigDecimal rise = rise(slopes, 0, slopes.length);
      start =
          decimal(setting.points().median())
              .min(ceiling.subtract(rise.max(BigDecimal.ZERO), DIGITS))
              .max(floor.subtract(rise.min(BigDecimal.ZERO), DIGITS));
    }
    values[origin] = start == null ? decimal(setting.pinValue(0)) : start;
    for (int k = origin; k < slopes.length; k++) {
      values[k + 1] = values[k].add(slopes[k].multiply(gaps[k]), DIGITS);
    }
    for (int k = origin - 1; k >= 0; k--) {
      values[k] = values[k + 1].subtract(slopes[k].multiply(gaps[k]), DIGITS);
    }
    size = Arrays.stream(values).reduce(BigDecimal.ZERO, (a, b) -> a.max(b.abs())).doubleValue();
    for (int k = 0; k < z.length; k++) {
      BigDecimal pin = pinned(k);
      if (!isNear(k, values[k].max(floor).min(ceiling)) || (pin != null && !isNear(k, pin))) {
        return false;
      }
    }
    return true;
  }

  private boolean isNear(int anchor, BigDecimal target) {
    if (values[anchor].compareTo(target) == 0) {
      return true;
    }
    double rise = Math.abs(values[anchor].subtract(values[origin]).doubleValue());
    double allowed = ULPS * Math.ulp(target.doubleValue()) + SHARE_OF_RISE * rise + NOISE * size;
    return Math.abs(values[anchor].subtract(target).doubleValue()) <= allowed;
  }

  /** Returns the z of the anchors. Not a copy. */
  double[] anchors() {
    return z;
  }

  /** Returns the centred value at an anchor. */
  Ball value(int anchor, Arithmetic arithmetic) {
    return centred(values[anchor], arithmetic);
  }

  /** Returns the slope from an anchor to the next. */
  Ball slope(int anchor, Arithmetic arithmetic) {
    return anchor < slopes.length ? arithmetic.of(slopes[anchor], 0) : arithmetic.zero;
  }

  /** Returns the centred value that the fit is held to at a pin. */
  Ball pin(int pin, Arithmetic arithmetic) {
    BigDecimal met = values[Arrays.binarySearch(z, setting.pinPlace(pin))];
    return asMet(setting.pinValue(pin), met, arithmetic);
  }

  /** Returns the centred floor or ceiling that the fit is held to, or null if there is none. */
  @Nullable Ball bound(boolean upper, Arithmetic arithmetic) {
    double given = upper ? setting.bounds().upper() : setting.bounds().lower();
    if (Double.isInfinite(given)) {
      return null;
    }
    BigDecimal met =
        Arrays.stream(values).reduce(decimal(given), upper ? BigDecimal::max : BigDecimal::min);
    return asMet(given, met, arithmetic);
  }

  private Ball asMet(double given, BigDecimal met, Arithmetic arithmetic) {
    boolean same = Math.abs(met.subtract(decimal(given)).doubleValue()) <= NOISE * size;
    return same ? arithmetic.centred(given) : centred(met, arithmetic);
  }

  private Ball centred(BigDecimal value, Arithmetic arithmetic) {
    return arithmetic.of(value.subtract(decimal(setting.points().offset())), NOISE * size);
  }
}
