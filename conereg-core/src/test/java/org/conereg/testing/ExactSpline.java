package org.conereg.testing;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.numbers.fraction.BigFraction;
import org.conereg.cone.Constraints;
import org.conereg.curve.Shape;

/**
 * The best unpenalised splines under conditions, in rational arithmetic and in the basis of
 * truncated powers. Bounds and slope limits are held at the knots alone.
 */
public final class ExactSpline {
  /** Cones tie if their sums of squares differ by less than this, per unit of the least weight. */
  private static final double TIE = 1e-14;

  private final Shape shape;
  private final double[] knots;
  private final int degree;

  /** Takes the knots with both ends. */
  public ExactSpline(Shape shape, double[] knots) {
    this.shape = shape;
    this.knots = knots;
    degree = shape.curvature() != 0 || shape.hasInflection() ? 3 : 2;
  }

  /** Returns a multiple of a derivative of each basis function at an x. */
  private BigFraction[] row(double x, int order, int sign) {
    BigFraction[] row = Rationals.zeros(degree + knots.length - 1);
    for (int j = order; j < row.length; j++) {
      int power = Math.min(j, degree);
      double from = knots[j - power];
      if (x >= from) {
        row[j] =
            BigFraction.from(x).subtract(BigFraction.from(from)).pow(power - order).multiply(sign);
        for (int k = 0; k < order; k++) {
          row[j] = row[j].multiply(power - k);
        }
      }
    }
    return row;
  }

  private ExactConstraints cone(int turn, SideConditions given) {
    ExactConstraints cone = ExactConstraints.of(Constraints.none(degree + knots.length - 1));
    int first =
        shape.curvature() != 0
            ? shape.curvature()
            : shape.direction() < 0 || shape == Shape.VALLEY ? -1 : 1;
    for (int k = 0; k < knots.length; k++) {
      cone.atMost(row(knots[k], degree - 1, k < turn ? -first : first), BigFraction.ZERO);
      limit(cone, knots[k], 1, -shape.direction(), 0);
      limit(cone, knots[k], 1, -1, given.minSlope());
      limit(cone, knots[k], 1, 1, given.maxSlope());
      limit(cone, knots[k], 0, -1, given.lower());
      limit(cone, knots[k], 0, 1, given.upper());
    }
    given.points().forEach((x, y) -> cone.equalTo(row(x, 0, 1), BigFraction.from(y)));
    return cone;
  }

  private void limit(ExactConstraints cone, double x, int order, int sign, double limit) {
    if (sign != 0 && Double.isFinite(limit)) {
      cone.atMost(row(x, order, sign), BigFraction.from(sign * limit));
    }
  }

  /** Returns the rounded fitted values of each best cone, or none if the conditions conflict. */
  public List<double[]> optima(double[] x, double[] y, double[] w, SideConditions given) {
    // The value at a given point is held, so it can count as one more row.
    List<double[]> rows = new ArrayList<>();
    IntStream.range(0, x.length).forEach(i -> rows.add(new double[] {x[i], y[i], w[i]}));
    given.points().forEach((at, value) -> rows.add(new double[] {at, value, 1}));
    BigFraction[][] design =
        rows.stream().map(each -> row(each[0], 0, 1)).toArray(BigFraction[][]::new);
    BigFraction[][] columns = new BigFraction[design[0].length][];
    Arrays.setAll(
        columns, j -> Arrays.stream(design).map(each -> each[j]).toArray(BigFraction[]::new));
    BigFraction[] responses = Rationals.of(rows.stream().mapToDouble(each -> each[1]).toArray());
    BigFraction[] weights = Rationals.of(rows.stream().mapToDouble(each -> each[2]).toArray());
    List<BigFraction[]> fits = new ArrayList<>();
    List<BigFraction> errors = new ArrayList<>();
    for (int turn = 0; turn <= knots.length; turn++) {
      if (turn == knots.length || (shape == Shape.MONOTONE ? turn == 0 : !shape.isCone())) {
        for (BigFraction[] best :
            cone(turn, given).regress(columns, responses, weights).stream().toList()) {
          BigFraction[] fit = new BigFraction[x.length];
          Arrays.setAll(fit, i -> Rationals.dot(design[i], best));
          fits.add(fit);
          errors.add(
              IntStream.range(0, x.length)
                  .mapToObj(i -> fit[i].subtract(responses[i]).pow(2).multiply(weights[i]))
                  .reduce(BigFraction.ZERO, BigFraction::add));
        }
      }
    }
    double tie = TIE * Arrays.stream(w).min().orElseThrow();
    return IntStream.range(0, fits.size())
        .filter(
            k ->
                errors.stream()
                    .allMatch(other -> errors.get(k).subtract(other).doubleValue() <= tie))
        .mapToObj(k -> Rationals.rounded(fits.get(k)))
        .toList();
  }
}
