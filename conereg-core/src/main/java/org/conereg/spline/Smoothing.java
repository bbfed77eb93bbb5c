package org.conereg.spline;

import java.util.Arrays;
import java.util.OptionalDouble;
import java.util.StringJoiner;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import org.conereg.additive.KnotPlaces;
import org.conereg.additive.SplineBasis;
import org.conereg.curve.Shape;
import org.conereg.internal.Checks;
import org.jspecify.annotations.Nullable;

/**
 * How flexible a spline is: its knots, and its penalty on roughness. Immutable and thread-safe.
 *
 * <p>A fit minimises the weighted mean of the squared residuals plus the penalty times the sum of
 * the squared second differences of the B-spline coefficients. So a penalty does not depend on the
 * units of x, y or the weights, and a large one gives a straight line. The {@link #automatic}
 * penalty is on third differences, and a large one gives a parabola.
 */
public final class Smoothing {
  /** The most interior knots. Long before this, a plain term is the better tool. */
  public static final int MOST_KNOTS = KnotPlaces.MOST;

  /** The largest penalty. It gives a straight line, and beyond it rounding would bend that line. */
  public static final double LARGEST_PENALTY = 1e6;

  private static final int NOT_GIVEN = -1;
  private static final Smoothing DEFAULTS =
      new Smoothing(null, NOT_GIVEN, OptionalDouble.of(0), false);

  private final double @Nullable [] interior;
  private final int count;
  private final OptionalDouble penalty;
  private final boolean automatic;

  private Smoothing(
      double @Nullable [] interior, int count, OptionalDouble penalty, boolean automatic) {
    this.interior = interior;
    this.count = count;
    this.penalty = penalty;
    this.automatic = automatic;
  }

  /** Returns knots at quantiles of the distinct x, more of them for more data, and no penalty. */
  public static Smoothing defaults() {
    return DEFAULTS;
  }

  /**
   * Returns the smoothing that has nothing to tune: the number of knots and the penalty are those
   * under which the data are likeliest (REML). Knots that are given afterwards are kept.
   */
  public static Smoothing automatic() {
    return DEFAULTS.withAutomaticPenalty();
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
    return new Smoothing(sorted, NOT_GIVEN, penalty, automatic);
  }

  /**
   * Returns a copy with this many interior knots, at quantiles of the distinct x.
   *
   * @throws IllegalArgumentException if the number is negative or above {@link #MOST_KNOTS}
   */
  public Smoothing withKnotCount(int count) {
    checkCount(count);
    return new Smoothing(null, count, penalty, automatic);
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
    return new Smoothing(interior, count, OptionalDouble.of(penalty), false);
  }

  /** Returns a copy whose penalty is chosen by generalised cross-validation. */
  public Smoothing withCrossValidatedPenalty() {
    return new Smoothing(interior, count, OptionalDouble.empty(), false);
  }

  /** Returns a copy with the {@link #automatic} penalty, and its knots unless others were given. */
  public Smoothing withAutomaticPenalty() {
    return new Smoothing(interior, count, OptionalDouble.empty(), true);
  }

  /** Returns whether the penalty is the {@link #automatic} one. */
  public boolean isAutomatic() {
    return automatic;
  }

  /** Returns whether the knots, or their number, were given. */
  public boolean hasGivenKnots() {
    return interior != null || count != NOT_GIVEN;
  }

  /** Returns the penalty, or nothing if it is chosen from the data. */
  public OptionalDouble penalty() {
    return penalty;
  }

  /**
   * Returns the knots, both ends included, of a spline of this shape on these x. Automatic
   * smoothing starts from these, and takes more if y calls for them.
   *
   * @throws IllegalArgumentException if x is not finite, has too few distinct values, or does not
   *     span the given knots
   */
  public double[] knots(Shape shape, double[] x) {
    return knots(SplineBasis.degreeFor(shape), "a smooth " + shape.label() + " curve", x);
  }

  /**
   * Returns the knots of a cubic spline that has no shape.
   *
   * @throws IllegalArgumentException as {@link #knots(Shape, double[])} does
   */
  public double[] knots(double[] x) {
    return knots(SplineBasis.CUBIC, "a smooth curve", x);
  }

  private double[] knots(int degree, String subject, double[] x) {
    Checks.finite("x", x);
    double[] sorted = x.clone();
    Arrays.sort(sorted);
    int distinct = 0;
    for (double value : sorted) {
      if (distinct == 0 || value != sorted[distinct - 1]) {
        sorted[distinct++] = value;
      }
    }
    int needed = degree + 1 + Math.max(count, 0);
    if (distinct < needed) {
      throw new IllegalArgumentException(
          subject
              + (count > 0 ? " with " + count + " knots" : "")
              + " needs at least "
              + needed
              + " distinct values of x, and there are "
              + distinct);
    }
    Checks.finite("the range of x", sorted[distinct - 1] - sorted[0]);
    if (interior != null) {
      return between(sorted[0], interior, sorted[distinct - 1]);
    }
    int suitable =
        automatic
            ? KnotPlaces.firstCount(distinct, x.length, degree)
            : KnotPlaces.usualCount(distinct, degree, penalty.orElse(1) > 0);
    return KnotPlaces.quantiles(
        Arrays.copyOf(sorted, distinct), count == NOT_GIVEN ? suitable : count);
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

  /**
   * Returns what differs from the defaults as a formula writes it, such as {@code knots=5,
   * penalty=gcv}.
   */
  @Override
  public String toString() {
    StringJoiner settings = new StringJoiner(", ");
    if (interior != null && interior.length > 0) {
      settings.add(
          Arrays.stream(interior)
              .mapToObj(Double::toString)
              .collect(Collectors.joining(", ", "knots-at=(", ")")));
    } else if (hasGivenKnots()) {
      settings.add("knots=" + Math.max(count, 0));
    }
    if (penalty.isEmpty()) {
      settings.add(automatic ? "penalty=auto" : "penalty=gcv");
    } else if (penalty.getAsDouble() > 0) {
      settings.add("penalty=" + penalty.getAsDouble());
    }
    return settings.toString();
  }
}
