package org.conereg.testing;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.numbers.fraction.BigFraction;
import org.conereg.cone.Constraints;
import org.conereg.curve.Shape;

/** The best curves of any shape, in rational arithmetic. Rows may tie and come in any order. */
public final class ExactCurve {
  /** Cones tie if their sums of squares differ by less than this, per unit of the least weight. */
  private static final double TIE = 1e-14;

  private final double[] x;
  private final double[] y;
  private final double[] w;

  /** Takes rows of positive weight. */
  public ExactCurve(double[] x, double[] y, double[] w) {
    this.x = x;
    this.y = y;
    this.w = w;
  }

  /** Returns the fitted values of each best fit without bounds. */
  public List<double[]> optima(Shape shape) {
    return optima(shape, Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY);
  }

  /** Returns the fitted values of each best fit within bounds. */
  public List<double[]> optima(Shape shape, double lower, double upper) {
    return optima(shape, SideConditions.bounds(lower, upper));
  }

  /**
   * Returns the rounded fitted values of the rows, for each cone of the shape that is best. There
   * are none if the conditions cannot be met.
   */
  public List<double[]> optima(Shape shape, SideConditions conditions) {
    double[] places = conditions.nodes(x);
    int[] pointOfRow = Arrays.stream(x).mapToInt(at -> Arrays.binarySearch(places, at)).toArray();
    BigFraction[] means = Rationals.zeros(places.length);
    BigFraction[] weights = Rationals.zeros(places.length);
    for (int i = 0; i < x.length; i++) {
      BigFraction weight = BigFraction.from(w[i]);
      means[pointOfRow[i]] = means[pointOfRow[i]].add(weight.multiply(BigFraction.from(y[i])));
      weights[pointOfRow[i]] = weights[pointOfRow[i]].add(weight);
    }
    // The value at a given point is held, so any weight will do there.
    Arrays.setAll(weights, point -> weights[point].isZero() ? BigFraction.ONE : weights[point]);
    Arrays.setAll(means, point -> means[point].divide(weights[point]));
    List<BigFraction[]> fits =
        cones(shape, places).stream()
            .flatMap(cone -> meeting(conditions, places, cone).project(means, weights).stream())
            .toList();
    List<BigFraction> errors = fits.stream().map(fit -> error(fit, means, weights)).toList();
    BigFraction least = errors.stream().reduce(ExactCurve::lesser).orElse(BigFraction.ZERO);
    double lightest =
        Arrays.stream(pointOfRow).mapToDouble(p -> weights[p].doubleValue()).min().orElseThrow();
    return IntStream.range(0, fits.size())
        .filter(k -> errors.get(k).subtract(least).doubleValue() <= TIE * lightest)
        .mapToObj(fits::get)
        .map(fit -> Arrays.stream(pointOfRow).mapToDouble(p -> fit[p].doubleValue()).toArray())
        .toList();
  }

  static BigFraction lesser(BigFraction a, BigFraction b) {
    return a.subtract(b).signum() <= 0 ? a : b;
  }

  private static ExactConstraints meeting(
      SideConditions given, double[] places, ExactConstraints cone) {
    cone.and(Constraints.bounds(places.length, given.lower(), given.upper()));
    for (int i = 0; i < places.length; i++) {
      if (given.points().containsKey(places[i])) {
        BigFraction[] row = Rationals.zeros(places.length);
        row[i] = BigFraction.ONE;
        cone.equalTo(row, BigFraction.from(given.points().get(places[i])));
      }
      if (i > 0 && Double.isFinite(given.minSlope())) {
        cone.atMost(
            rise(places, i, -1), gap(places, i).multiply(BigFraction.from(-given.minSlope())));
      }
      if (i > 0 && Double.isFinite(given.maxSlope())) {
        cone.atMost(
            rise(places, i, 1), gap(places, i).multiply(BigFraction.from(given.maxSlope())));
      }
    }
    return cone;
  }

  static List<ExactConstraints> cones(Shape shape, double[] places) {
    if (shape.isCone()) {
      return List.of(ExactConstraints.of(shape, places));
    }
    int last = places.length - 1;
    List<ExactConstraints> cones = new ArrayList<>();
    if (shape.hasInflection()) {
      for (int steepest = 0; steepest < Math.max(1, last); steepest++) {
        cones.add(steepestAfter(places, steepest, shape.direction()));
      }
      return cones;
    }
    IntStream peaks =
        shape == Shape.MONOTONE ? IntStream.of(0, last) : IntStream.rangeClosed(0, last);
    peaks.forEach(peak -> cones.add(peakingAt(places, peak, shape == Shape.VALLEY ? -1 : 1)));
    return cones;
  }

  private static ExactConstraints peakingAt(double[] places, int peak, int sign) {
    ExactConstraints cone = ExactConstraints.of(Constraints.none(places.length));
    for (int i = 1; i < places.length; i++) {
      cone.atMost(rise(places, i, i <= peak ? -sign : sign), BigFraction.ZERO);
    }
    return cone;
  }

  private static ExactConstraints steepestAfter(double[] places, int steepest, int sign) {
    ExactConstraints cone = peakingAt(places, places.length, sign);
    for (int i = 1; i + 1 < places.length; i++) {
      int way = i <= steepest ? sign : -sign;
      BigFraction[] row = Rationals.zeros(places.length);
      row[i - 1] = gap(places, i + 1).multiply(-way);
      row[i + 1] = gap(places, i).multiply(-way);
      row[i] = row[i - 1].add(row[i + 1]).negate();
      cone.atMost(row, BigFraction.ZERO);
    }
    return cone;
  }

  /** Returns the row of a multiple of the rise up to a point from the one before. */
  private static BigFraction[] rise(double[] places, int point, int factor) {
    BigFraction[] row = Rationals.zeros(places.length);
    row[point] = BigFraction.of(factor);
    row[point - 1] = BigFraction.of(-factor);
    return row;
  }

  private static BigFraction gap(double[] places, int point) {
    return BigFraction.from(places[point]).subtract(BigFraction.from(places[point - 1]));
  }

  private static BigFraction error(BigFraction[] fit, BigFraction[] means, BigFraction[] weights) {
    BigFraction error = BigFraction.ZERO;
    for (int i = 0; i < fit.length; i++) {
      error = error.add(weights[i].multiply(means[i].subtract(fit[i]).pow(2)));
    }
    return error;
  }
}
