package org.conereg.curve.kernel;

import java.util.Arrays;
import java.util.Objects;
import java.util.function.UnaryOperator;
import org.apache.commons.numbers.core.DD;
import org.conereg.data.Bounds;
import org.conereg.data.Spread;
import org.conereg.data.Yardstick;
import org.conereg.internal.Workers;
import org.jspecify.annotations.Nullable;

/**
 * The data as the kernels fit them: points with strictly increasing z and positive weights, in safe
 * {@link Units}. As in the paper, z is the predictor. It is only ever used through differences,
 * because the mean of a set of timestamps has lost most of its digits.
 *
 * <p>A point's value has two views. Solvers in doubles read {@link #y}, which has the offset
 * subtracted: the median, if the values lie far from zero, and else 0. Certifiers read the value as
 * it was given, {@link #high} plus {@link #low}.
 */
public final class Points {
  private final Units units;
  private final double sign;
  private double[] z;
  private double[] high;
  private double @Nullable [] low;
  private double @Nullable [] w;
  private int size;
  private Spread spread = new Spread(0, 1);
  private double offset;
  private double largestY;
  private double lightest = Double.POSITIVE_INFINITY;
  private double heaviest;
  private boolean rounded;

  /** The running mean of the last point, if several rows share its x. */
  private @Nullable TiedMean tie;

  private Points(Units units, double sign, double[] z, double[] high, double @Nullable [] w) {
    this.units = units;
    this.sign = sign;
    this.z = z;
    this.high = high;
    this.w = w;
  }

  /**
   * Returns the rows themselves, uncopied, if they already are such points, and else null. Input
   * that passes needs no other check.
   */
  public static @Nullable Points viewIfReady(
      double[] x, double[] y, double @Nullable [] weights, Workers workers) {
    Points points = new Points(Units.AS_GIVEN, 1, x, y, weights);
    points.size = x.length;
    points.spread = Spread.of(y.length, i -> y[i]);
    points.offset = points.spread.offset();
    Extremes[] parts = new Extremes[Chunks.count(x.length)];
    Chunks.run(x.length, workers, (chunk, from, to) -> parts[chunk] = points.inspect(from, to));
    for (Extremes part : parts) {
      points.largestY = Math.max(points.largestY, part.largestY);
      points.lightest = Math.min(points.lightest, part.lightest);
      points.heaviest = Math.max(points.heaviest, part.heaviest);
    }
    boolean ready =
        Units.isModerate(Math.abs(points.offset) + points.largestY)
            && Units.areModerateWeights(points.lightest, points.heaviest)
            && Math.max(-x[0], x[x.length - 1]) < Units.LARGEST_X;
    return ready ? points : null;
  }

  private record Extremes(double largestY, double lightest, double heaviest) {}

  /** Returns a chunk's extremes, with NaN if its x are not ascending and safely apart. */
  private Extremes inspect(int from, int to) {
    double mostY = 0;
    double leastWeight = Double.POSITIVE_INFINITY;
    double mostWeight = 0;
    double before = from == 0 ? Double.NEGATIVE_INFINITY : z[from - 1];
    for (int i = from; i < to; i++) {
      double magnitude = Math.abs(high[i] - offset);
      double weight = w(i);
      if (!(z[i] - before > Units.SMALLEST_GAP)) {
        return new Extremes(Double.NaN, 0, 0);
      }
      before = z[i];
      // New extremes are rare, so this is one well-predicted branch. NaN takes it too.
      if (!(magnitude <= mostY && weight >= leastWeight && weight <= mostWeight)) {
        mostY = Math.max(mostY, magnitude);
        leastWeight = Math.min(leastWeight, weight);
        mostWeight = Math.max(mostWeight, weight);
      }
    }
    return new Extremes(mostY, leastWeight, mostWeight);
  }

  /**
   * Pools valid rows that are sorted by x: those with equal x become one point at their weighted
   * mean, and those of weight zero are left out. The result may be empty, and is not yet
   * {@linkplain #centre centred}.
   */
  public static Points pool(double[] x, double[] y, double @Nullable [] weights, Units units) {
    int distinct = 0;
    for (int i = 0; i < x.length; i++) {
      distinct += i == 0 || x[i] != x[i - 1] ? 1 : 0;
    }
    Points points =
        new Points(units, 1, new double[distinct], new double[distinct], new double[distinct]);
    for (int i = 0; i < x.length; i++) {
      double weight = weights == null ? 1 : weights[i];
      if (weight > 0) {
        points.add(x[i], y[i], weight);
      }
    }
    if (points.size > 0) {
      points.settleTie();
      points.measure(false);
    }
    return points;
  }

  /** Wraps a subset of some points, already in their units, with the whole set's largest |y|. */
  public static Points sample(
      double[] z, double[] y, double[] w, Units units, double sign, double largestY) {
    Points points = new Points(units, sign, z, y, w);
    points.size = z.length;
    points.measure(false);
    points.largestY = largestY;
    return points;
  }

  /** Takes any offset out of {@link #y}, and returns this. */
  public Points centre() {
    if (spread.offset() != offset) {
      measure(true);
    }
    return this;
  }

  private void measure(boolean centred) {
    spread = Spread.of(size, i -> high[i]);
    offset = centred ? spread.offset() : 0;
    largestY = 0;
    for (int i = 0; i < size; i++) {
      note(i);
    }
  }

  private void note(int i) {
    largestY = larger(largestY, Math.abs(y(i)));
    lightest = -larger(-lightest, -w(i));
    heaviest = larger(heaviest, w(i));
  }

  /** Returns whether {@link #append} can take a row: its x is the largest, and the units suit. */
  public boolean canAppend(double x, double y, double weight) {
    double at = x * units.x();
    double gap = at - z[size - 1];
    return (gap == 0 || (gap > Units.SMALLEST_GAP && Math.abs(at) < Units.LARGEST_X))
        && Units.isModerate(Math.max(Math.abs(offset) + largestY, Math.abs(y * units.y())))
        && Units.isModerate(Math.max(1, weight * units.weight()));
  }

  /**
   * Adds a row of positive weight at or after the last x, to points that have weights and own their
   * arrays. The offset and the spread stay those of the earlier points.
   */
  public void append(double x, double y, double weight) {
    add(x, y, weight);
    settleTie();
    note(size - 1);
  }

  private void add(double x, double y, double weight) {
    double at = x * units.x() + 0.0;
    double mass = Math.max(weight * units.weight(), Double.MIN_NORMAL);
    double[] masses = Objects.requireNonNull(w);
    rounded |= (units.x() < 1 && at / units.x() != x) || mass != weight * units.weight();
    if (size > 0 && at == z[size - 1]) {
      if (tie == null) {
        tie = new TiedMean(high[size - 1], masses[size - 1]);
      }
      tie.add(y * units.y(), mass);
      return;
    }
    settleTie();
    tie = null;
    if (size == z.length) {
      z = Arrays.copyOf(z, 2 * size);
      high = Arrays.copyOf(high, 2 * size);
      low = low == null ? null : Arrays.copyOf(low, 2 * size);
      masses = Arrays.copyOf(masses, 2 * size);
      w = masses;
    }
    z[size] = at;
    high[size] = y * units.y();
    masses[size++] = mass;
  }

  private void settleTie() {
    if (tie != null) {
      DD mean = tie.mean();
      low = low == null ? new double[z.length] : low;
      high[size - 1] = mean.hi();
      low[size - 1] = mean.lo();
      Objects.requireNonNull(w)[size - 1] = tie.weight();
    }
  }

  /** Returns the same points with y negated. Only one of the two may be appended to. */
  public Points upsideDown() {
    Points mirror = new Points(units, -sign, z, high, w);
    mirror.low = low;
    mirror.size = size;
    mirror.tie = tie;
    return scaledLikeThis(mirror);
  }

  /** Returns points with these places and weights but other values, none beyond a magnitude. */
  public Points withValues(double[] y, double magnitude) {
    Points other = new Points(units, 1, z, y, w);
    other.size = size;
    other.largestY = magnitude;
    other.lightest = lightest;
    other.heaviest = heaviest;
    return other;
  }

  /**
   * Returns a range of two or more points, with an amount added to the values of the first and the
   * last. It keeps the scales of the whole.
   */
  public Points slice(int from, int to, double toFirst, double toLast) {
    Points part = part(column -> Arrays.copyOfRange(column, from, to));
    double[] lows = part.low == null ? new double[part.size] : part.low;
    for (int i : new int[] {0, part.size - 1}) {
      DD value = DD.ofSum(part.high[i], lows[i]).add(sign * (i == 0 ? toFirst : toLast));
      part.high[i] = value.hi();
      lows[i] = value.lo();
    }
    part.low = lows;
    part.largestY += Math.abs(toFirst) + Math.abs(toLast);
    return part;
  }

  /** Returns some of the points, ascending, with the scales of the whole. */
  public Points select(int[] kept) {
    return part(column -> Arrays.stream(kept).mapToDouble(i -> column[i]).toArray());
  }

  private Points part(UnaryOperator<double[]> cut) {
    Points part =
        new Points(units, sign, cut.apply(z), cut.apply(high), w == null ? null : cut.apply(w));
    part.low = low == null ? null : cut.apply(low);
    part.size = part.z.length;
    return scaledLikeThis(part);
  }

  private Points scaledLikeThis(Points other) {
    other.spread = spread;
    other.offset = offset;
    other.largestY = largestY;
    other.lightest = lightest;
    other.heaviest = heaviest;
    other.rounded = rounded;
    return other;
  }

  /** Returns whether x or the weights span so many decades that no units hold them all exactly. */
  public boolean isRounded() {
    return rounded;
  }

  /** Returns the number of points. */
  public int size() {
    return size;
  }

  /** Returns a point's z: its x, scaled. */
  public double z(int i) {
    return z[i];
  }

  /** Returns a point's value less the offset. */
  public double y(int i) {
    double centred = high[i] - offset;
    return sign * (low == null ? centred : centred + low[i]);
  }

  /** Returns the high part of a point's value: the nearest double, with the offset left in. */
  public double high(int i) {
    return sign * high[i];
  }

  /** Returns the low part of a point's value, which is zero unless it is a mean of tied rows. */
  public double low(int i) {
    return low == null ? 0 : sign * low[i];
  }

  /** Returns {@code high + low - value}, without losing digits when they are close. */
  public double above(int i, double value) {
    double difference = sign * high[i] - value;
    return low == null ? difference : difference + sign * low[i];
  }

  /** Returns a point's weight. */
  public double w(int i) {
    return w == null ? 1 : w[i];
  }

  /** Returns a point's x, in the caller's units. */
  public double x(int i) {
    return z[i] / units.x() + 0.0;
  }

  /** Converts one of the caller's x to z. */
  public double zOf(double x) {
    return x * units.x();
  }

  /**
   * Returns the first point of a range whose z is at least the given one, or else the range's end.
   */
  public int firstAtOrAfter(double place, int from, int to) {
    return firstAtOrAfter(place, z, from, to);
  }

  /** The same in any ascending array. The search is exponential, so a near answer is quick. */
  public static int firstAtOrAfter(double bound, double[] x, int from, int to) {
    int low = from;
    for (int step = 1; step > 0; ) {
      if (step <= to - low && x[low + step - 1] < bound) {
        low += step;
        step *= 2;
      } else {
        step /= 2;
      }
    }
    return low;
  }

  /** Returns what the caller's y was multiplied by; negative if the points are upside down. */
  public double factor() {
    return sign * units.y();
  }

  /** Returns the offset: a point's value is {@link #y} plus this. */
  public double offset() {
    return sign * offset;
  }

  /** Returns the caller's bounds as bounds on {@link #y}. */
  public Bounds centred(Bounds bounds) {
    return bounds.times(factor()).less(offset());
  }

  /**
   * Converts a fitted {@link #y} to the caller's units. One on a bound gives exactly that bound.
   */
  public double restore(double y, Bounds bounds) {
    if (y == bounds.lower() * factor() - offset()) {
      return bounds.lower() + 0.0;
    } else if (y == bounds.upper() * factor() - offset()) {
      return bounds.upper() + 0.0;
    }
    return unscale(y + offset(), bounds);
  }

  /**
   * Converts a value that includes the offset to the caller's units, and clips it to the bounds.
   */
  public double unscale(double value, Bounds bounds) {
    return bounds.clip(value / factor()) + 0.0;
  }

  /**
   * Returns whether two fitted values are equal within a tolerance, both as {@link #y} and, to
   * their rounding, in the caller's units. Far from the offset, the second has the more digits.
   */
  public boolean agree(double y, double value, double otherY, double otherValue, double tolerance) {
    return Math.abs(y - otherY) <= tolerance
        && Math.abs(value - otherValue) - 2 * Math.ulp(value) <= tolerance / units.y();
  }

  /** Returns the bound that a fitted value {@linkplain #agree agrees} with, or NaN. */
  public double boundAt(double y, double value, Bounds bounds, double tolerance) {
    if (agree(y, value, bounds.lower() * factor() - offset(), bounds.lower(), tolerance)) {
      return bounds.lower() + 0.0;
    }
    boolean onUpper =
        agree(y, value, bounds.upper() * factor() - offset(), bounds.upper(), tolerance);
    return onUpper ? bounds.upper() + 0.0 : Double.NaN;
  }

  /** Maps each of some ascending x to the first point at or after it, dropping repeats and ends. */
  public int[] innerPointsNear(double[] xs) {
    return Arrays.stream(xs)
        .mapToInt(x -> Arrays.binarySearch(z, 0, size, x * units.x()))
        .map(found -> found >= 0 ? found : -found - 1)
        .filter(point -> point > 0 && point < size - 1)
        .distinct()
        .toArray();
  }

  /** Returns the median of the values with their offset. */
  public double median() {
    return sign * spread.median();
  }

  /** Returns the {@linkplain Spread#width width} of the values, which errors are measured by. */
  public double spread() {
    return spread.width();
  }

  /** Returns the {@link Yardstick} that measures errors in these points' values. */
  public Yardstick yardstick() {
    return new Yardstick(spread(), lightest, factor());
  }

  /** Returns the largest magnitude of {@link #y}. */
  public double largestY() {
    return largestY;
  }

  /** Returns the least weight. */
  public double lightest() {
    return lightest;
  }

  /** Returns the largest weight. */
  public double heaviest() {
    return heaviest;
  }

  /** Like {@link Math#max} without its care for NaN and zeros, which is slow in an inner loop. */
  public static double larger(double a, double b) {
    return b > a ? b : a;
  }
}
