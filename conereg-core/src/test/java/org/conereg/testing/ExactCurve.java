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

  private final double[] places;
  private final int[] pointOfRow;
  private final BigFraction[] means;
  private final BigFraction[] weights;

  /** Takes rows of positive weight. */
  public ExactCurve(double[] x, double[] y, double[] w) {
    places = Arrays.stream(x).sorted().distinct().toArray();
    pointOfRow = Arrays.stream(x).mapToInt(at -> Arrays.binarySearch(places, at)).toArray();
    means = Rationals.zeros(places.length);
    weights = Rationals.zeros(places.length);
    for (int i = 0; i < x.length; i++) {
      BigFraction weight = BigFraction.from(w[i]);
      means[pointOfRow[i]] = means[pointOfRow[i]].add(weight.multiply(BigFraction.from(y[i])));
      weights[pointOfRow[i]] = weights[pointOfRow[i]].add(weight);
    }
    Arrays.setAll(means, point -> means[point].divide(weights[point]));
  }

  /** Returns the fitted values of each best fit without bounds. */
  public List<double[]> optima(Shape shape) {
    return optima(shape, Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY);
  }

  /** Returns the rounded fitted values of the rows, for each cone of the shape that is best. */
  public List<double[]> optima(Shape shape, double lower, double upper) {
    Constraints bounds = Constraints.bounds(places.length, lower, upper);
    List<BigFraction[]> fits =
        cones(shape).stream()
            .map(cone -> cone.and(bounds).project(means, weights).orElseThrow())
            .toList();
    BigFraction least = fits.stream().map(this::error).reduce(ExactCurve::lesser).orElseThrow();
    double lightest = Arrays.stream(Rationals.rounded(weights)).min().orElseThrow();
    return fits.stream()
        .filter(fit -> error(fit).subtract(least).doubleValue() <= TIE * lightest)
        .map(fit -> Arrays.stream(pointOfRow).mapToDouble(p -> fit[p].doubleValue()).toArray())
        .toList();
  }

  private static BigFraction lesser(BigFraction a, BigFraction b) {
    return a.subtract(b).signum() <= 0 ? a : b;
  }

  private List<ExactConstraints> cones(Shape shape) {
    if (shape.isCone()) {
      return List.of(ExactConstraints.of(shape, places));
    }
    int last = places.length - 1;
    IntStream peaks =
        shape == Shape.MONOTONE ? IntStream.of(0, last) : IntStream.rangeClosed(0, last);
    List<ExactConstraints> cones = new ArrayList<>();
    peaks.forEach(peak -> cones.add(peakingAt(peak, shape == Shape.VALLEY ? -1 : 1)));
    return cones;
  }

  private ExactConstraints peakingAt(int peak, int sign) {
    ExactConstraints cone = ExactConstraints.of(Constraints.none(places.length));
    for (int i = 0; i + 1 < places.length; i++) {
      BigFraction[] row = Rationals.zeros(places.length);
      row[i] = BigFraction.of(i < peak ? sign : -sign);
      row[i + 1] = row[i].negate();
      cone.atMost(row, BigFraction.ZERO);
    }
    return cone;
  }

  private BigFraction error(BigFraction[] fit) {
    BigFraction error = BigFraction.ZERO;
    for (int i = 0; i < fit.length; i++) {
      error = error.add(weights[i].multiply(means[i].subtract(fit[i]).pow(2)));
    }
    return error;
  }
}
