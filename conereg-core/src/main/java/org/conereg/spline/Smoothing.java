package org.conereg.spline;

import java.util.Arrays;
import java.util.OptionalDouble;
import java.util.stream.DoubleStream;
import org.conereg.additive.SplineBasis;
import org.conereg.curve.Shape;
import org.conereg.internal.Checks;
import org.jspecify.annotations.Nullable;

/**
 * How flexible a spline is: its knots, and its penalty on roughness. Immutable and thread-safe.
 *
 * <p>A fit minimises the weighted mean of the squared residuals plus the penalty times the sum of
 * the squared second differences of the B-spline coefficients. So a penalty does not depend on the
 * units of x, y or the weights, and a large one gives a straight line.
 */
public final class Smoothing {
  /** The most interior knots. Long before this, a plain term is the better tool. */
  public static final int MOST_KNOTS = 500;

  /** The largest penalty. It gives a straight line, and beyond it rounding would bend that line. */
  public static final double LARGEST_PENALTY = 1e6;

  private static final int AUTOMATIC = -1;
  private static final Smoothing DEFAULTS = new Smoothing(null, AUTOMATIC, OptionalDouble.of(0));

  private final double @Nullable [] interior;
  private final int count;
  private final OptionalDouble penalty;

  private Smoothing(double @Nullable [] interior, int count, OptionalDouble penalty) {
    this.interior = interior;
    this.count = count;
    this.penalty = penalty;
  }

  /** Returns knots at quantiles of the distinct x, more of them for more data, and no penalty. */
  public static Smoothing defaults() {
    return DEFAULTS;
  }

  /**
   * Returns a copy with these knots, in any order. The least and the greatest x are always knots.
   *
   * @throws IllegalArgumentException if a knot is not finite or comes twice, or there are too many
   */
  public Smoothing withKnots(double... knots) {
    Checks.finite("knots", knots);
    checkCount(knots.length);
    double[] sorted = knots.clone();
    Arrays.sort(sorted);
    for (int k = 1; k < sorted.length; k++) {
      if (sorted[k] == sorted[k - 1]) {
        throw new IllegalArgumentException("the knot " + sorted[k] + " is given twice");
      }
    }
    return new Smoothing(sorted, AUTOMATIC, penalty);
  }

  /**
   * Returns a copy with this many interior knots, at quantiles of the distinct x.
   *
   * @throws IllegalArgumentException if the number is negative or above {@link #MOST_KNOTS}
   */
  public Smoothing withKnotCount(int count) {
    checkCount(count);
    return new Smoothing(null, count, penalty);
  }

  private static void checkCount(int count) {
    if (count < 0 || count > MOST_KNOTS) {
      throw new IllegalArgumentException(
          "the number of knots is " + count + "; it must be from 0 to " + MOST_KNOTS);
    }
  }

  /**
   * Returns a copy with this penalty on roughness.
   *
   * @throws IllegalArgumentException unless it is from 0 to {@link #LARGEST_PENALTY}
   */
  public Smoothing withPenalty(double penalty) {
    if (!(penalty >= 0 && penalty <= LARGEST_PENALTY)) {
      throw new IllegalArgumentException(
          "penalty is " + penalty + "; it must be from 0 to " + (long) LARGEST_PENALTY);
    }
    return new Smoothing(interior, count, OptionalDouble.of(penalty));
  }

  /** Returns a copy whose penalty is chosen by generalised cross-validation. */
  public Smoothing withCrossValidatedPenalty() {
    return new Smoothing(interior, count, OptionalDouble.empty());
  }

  /** Returns the penalty, or nothing if cross-validation chooses it. */
  public OptionalDouble penalty() {
    return penalty;
  }

  /**
   * Returns the knots, both ends included, of a spline of this shape on these x.
   *
   * @throws IllegalArgumentException if x is not finite, has too few distinct values, or does not
   *     span the given knots
   */
  public double[] knots(Shape shape, double[] x) {
    Checks.finite("x", x);
    double[] sorted = x.clone();
    Arrays.sort(sorted);
    int distinct = 0;
    for (double value : sorted) {
      if (distinct == 0 || value != sorted[distinct - 1]) {
        sorted[distinct++] = value;
      }
    }
    int degree = SplineBasis.degreeFor(shape);
    int needed = degree + 1 + Math.max(count, 0);
    if (distinct < needed) {
      throw new IllegalArgumentException(
          "a smooth "
              + shape.label()
              + (count > 0 ? " curve with " + count + " knots" : " curve")
              + " needs at least "
              + needed
              + " distinct values of x, and there are "
              + distinct);
    }
    Checks.finite("the range of x", sorted[distinct - 1] - sorted[0]);
    return interior != null
        ? between(sorted[0], interior, sorted[distinct - 1])
        : quantiles(sorted, distinct, count == AUTOMATIC ? suitable(distinct, degree) : count);
  }

  /**
   * Returns the default number of interior knots. For degree d and n distinct x, the mean squared
   * error is least with about n^(1/(2d + 3)) pieces, times a constant. A penalised spline gets
   * twice as many, since the penalty does the smoothing.
   */
  private int suitable(int distinct, int degree) {
    double pieces = 3 * StrictMath.pow(distinct, 1.0 / (2 * degree + 3));
    int wanted = (int) Math.round(penalty.orElse(1) > 0 ? 2 * pieces : pieces) - 1;
    return Math.min(wanted, (distinct - degree - 1) / 2);
  }

  private static double[] quantiles(double[] sorted, int distinct, int count) {
    double[] knots = new double[count + 2];
    for (int k = 0; k <= count; k++) {
      double position = (double) k * (distinct - 1) / (count + 1);
      int below = (int) position;
      knots[k] = sorted[below] + (position - below) * (sorted[below + 1] - sorted[below]);
    }
    knots[count + 1] = sorted[distinct - 1];
    return Arrays.stream(knots).distinct().toArray();
  }

  private static double[] between(double low, double[] knots, double high) {
    DoubleStream.Builder all = DoubleStream.builder().add(low);
    for (double knot : knots) {
      if (knot < low || knot > high) {
        throw new IllegalArgumentException(
            "the knot " + knot + " lies outside the data, which run from " + low + " to " + high);
      }
      if (knot > low && knot < high) {
        all.add(knot);
      }
    }
    return all.add(high).build().toArray();
  }
}
