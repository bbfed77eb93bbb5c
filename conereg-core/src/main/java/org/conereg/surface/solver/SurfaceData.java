package org.conereg.surface.solver;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.conereg.cone.metric.Objective;
import org.conereg.data.Pooled;
import org.conereg.data.Spread;
import org.conereg.internal.Lazy;
import org.conereg.linalg.Row;
import org.conereg.linalg.TripleSum;
import org.conereg.linalg.TripleVector;
import org.conereg.linalg.Vectors;

/**
 * The rows of one fit, in the solvers' terms: {@code response ≈ value at its point +
 * covariates·coefficients}. Each row is divided by its length on the {@link Chart}, turned so that
 * the surface is concave, and scaled by powers of two. Immutable.
 */
final class SurfaceData {
  /** Each pass over the rows gives a mean the digits of one more double. */
  private static final int PASSES = 3;

  private final StandardCoordinates coordinates;

  /** The point of each row, or -1 for one at the origin of a homogeneous surface. */
  private final int[] points;

  private final double[] responses;
  private final double[] weights;
  private final List<Row> covariates = new ArrayList<>();
  private final double[] covariateUnits;
  private final double unit;
  private final Pooled pooled;
  private final Lazy<Curvature> curvature = new Lazy<>(this::sumCurvature);

  /** The user's own yardstick, for a value at the greatest length; infinite for a plain fit. */
  private final double yardstick;

  /** Takes the user's responses and weights, for all rows. */
  SurfaceData(StandardCoordinates coordinates, SurfaceRows rows, double[] y, double[] w) {
    this.coordinates = coordinates;
    points = rows.points();
    double[] given = rows.gather(y);
    double[] heavy = rows.gather(w);
    double[] lengths = Arrays.stream(rows.lengths()).map(one -> one == 0 ? 1 : one).toArray();
    double first = normalise(given);
    responses = new double[given.length];
    Arrays.setAll(responses, r -> coordinates.responseSign() * given[r] / lengths[r]);
    double second = normalise(responses);
    unit = coordinates.responseSign() * first * second;
    normalise(heavy);
    weights = new double[given.length];
    Arrays.setAll(weights, r -> heavy[r] * lengths[r] * lengths[r]);
    normalise(weights);
    Arrays.setAll(weights, r -> Math.max(weights[r], Double.MIN_NORMAL));
    pooled = pool();
    covariateUnits = scaleCovariates(rows, lengths);
    double spread =
        Spread.of(given.length, r -> given[r]).width()
            + Objective.FEW_ULPS * Vectors.largest(given);
    yardstick =
        coordinates.isHomogeneous() || covariateUnits.length > 0
            ? spread / second / Vectors.largest(lengths)
            : Double.POSITIVE_INFINITY;
  }

  /** Divides values by the power of two that brings the largest near one, and returns that. */
  private static double normalise(double[] values) {
    double unit = Vectors.unit(Vectors.largest(values));
    Arrays.setAll(values, i -> values[i] / unit);
    return unit;
  }

  /** The extra group is the origin's. */
  private Pooled pool() {
    int n = coordinates.size();
    int[] groups = Arrays.stream(points).map(point -> point < 0 ? n : point).toArray();
    return new Pooled(n + 1, groups, responses, weights, 1);
  }

  private double[] scaleCovariates(SurfaceRows rows, double[] lengths) {
    double[] units = new double[rows.coefficients()];
    for (int r = 0; r < points.length && units.length > 0; r++) {
      Row row = rows.covariates().get(r);
      for (int k = 0; k < row.size(); k++) {
        units[row.column(k)] = Math.max(units[row.column(k)], Math.abs(row.value(k) / lengths[r]));
      }
    }
    double[] factors = Arrays.stream(units).map(largest -> 1 / Vectors.unit(largest)).toArray();
    for (int r = 0; r < points.length && units.length > 0; r++) {
      covariates.add(rows.covariates().get(r).timesColumns(factors).times(1 / lengths[r]));
    }
    return Arrays.stream(units).map(Vectors::unit).toArray();
  }

  StandardCoordinates coordinates() {
    return coordinates;
  }

  /** Returns the number of coefficients. */
  int coefficients() {
    return covariateUnits.length;
  }

  /** Returns what a value is multiplied by to give the user's, at a length of one. */
  double unit() {
    return unit;
  }

  /** Returns what a coefficient is multiplied by to give the user's. */
  double unitOf(int coefficient) {
    return unit / covariateUnits[coefficient];
  }

  /** Returns what is left for the surface to fit, if the covariates have these coefficients. */
  Responses at(TripleVector coefficients) {
    int n = coordinates.size();
    double[] totals = Arrays.copyOf(pooled.weights(), n);
    TripleVector means = TripleVector.of(Arrays.copyOf(pooled.means(), n));
    int passes = coefficients() > 0 ? PASSES : points.length > n ? 1 : 0;
    for (int pass = 0; pass < passes; pass++) {
      TripleVector forces = forces(means, coefficients);
      TripleSum[] sums = new TripleSum[n];
      Arrays.setAll(sums, i -> new TripleSum());
      for (int r = 0; r < points.length; r++) {
        if (points[r] >= 0) {
          sums[points[r]].addProduct(-1, forces, r);
        }
      }
      for (int i = 0; i < n; i++) {
        means.add(i, sums[i].value() / totals[i]);
      }
    }
    double magnitude = coefficients() > 0 ? Math.min(1, yardstick / Objective.FEW_ULPS) : 0;
    return new Responses(coordinates, means, totals, magnitude, yardstick);
  }

  /** Returns the gradient of half the sum of squares with respect to the coefficients. */
  double[] gradient(TripleVector values, TripleVector coefficients) {
    TripleVector gradient = TripleVector.zeros(coefficients());
    if (coefficients() > 0) {
      gradient.addCombination(covariates, forces(values, coefficients));
    }
    return gradient.rounded();
  }

  /** Returns the weighted sum of squares. */
  double squares(TripleVector values, TripleVector coefficients) {
    double[] forces = forces(values, coefficients).rounded();
    return IntStream.range(0, forces.length)
        .mapToDouble(r -> forces[r] / weights[r] * forces[r])
        .sum();
  }

  /** Returns each row's weight times the amount by which its fit exceeds its response. */
  private TripleVector forces(TripleVector values, TripleVector coefficients) {
    TripleVector forces = fitted(values, coefficients);
    for (int r = 0; r < points.length; r++) {
      forces.add(r, -responses[r]);
      forces.multiply(r, weights[r]);
    }
    return forces;
  }

  /** Returns the fit of each row. */
  TripleVector fitted(TripleVector values, TripleVector coefficients) {
    TripleVector fitted =
        coefficients() > 0 ? coefficients.products(covariates) : TripleVector.zeros(points.length);
    for (int r = 0; r < points.length; r++) {
      if (points[r] >= 0) {
        fitted.add(r, values, points[r]);
      }
    }
    return fitted;
  }

  /**
   * Returns the greatest sum of the sizes of a fitted value's terms. The largest response is near
   * one.
   */
  double terms(double[] values, double[] coefficients) {
    double[] sizes = Arrays.stream(coefficients).map(Math::abs).toArray();
    double terms = 0;
    for (int r = 0; r < covariates.size(); r++) {
      double own = points[r] < 0 ? 0 : Math.abs(values[points[r]]);
      terms = Math.max(terms, own + covariates.get(r).absoluteDot(sizes));
    }
    return terms;
  }

  /** Returns whether every response is zero. */
  boolean isZero() {
    return Vectors.largest(responses) == 0;
  }

  Curvature curvature() {
    return curvature.get();
  }

  private Curvature sumCurvature() {
    int n = coordinates.size();
    int p = coefficients();
    Row[] border = new Row[p > 0 ? n : 0];
    Arrays.fill(border, Row.EMPTY);
    double[][] corner = new double[p][p];
    for (int r = 0; r < covariates.size(); r++) {
      Row row = covariates.get(r);
      for (int k = 0; k < row.size(); k++) {
        row.addTo(corner[row.column(k)], weights[r] * row.value(k));
      }
      if (points[r] >= 0) {
        double[] sum = border[points[r]].toArray(p);
        row.addTo(sum, weights[r]);
        border[points[r]] = Row.dense(sum).asSparse();
      }
    }
    double[] totals = Arrays.copyOf(pooled.weights(), n);
    return new Curvature(totals, Arrays.stream(totals).average().orElseThrow(), border, corner);
  }
}
