package org.conereg.additive;

import java.util.List;
import org.conereg.data.Sample;

/**
 * The restricted likelihood (REML) of one spline without a shape, under the penalty on third
 * differences. The penalty acts as a normal prior that is flat on parabolas. That flat prior is
 * scaled alike on any knots, so scores compare knots as well as penalties.
 *
 * <p>The rows are read once. A score then costs one banded Cholesky factor. Not thread-safe.
 */
final class RestrictedLikelihood {
  /** The dimension of the parabolas, which is also how far the band reaches from the diagonal. */
  private static final int ORDER = 3;

  private final double freedom;
  private final List<PenaltyRow> roughness;

  // Entry [i][d] is (i, i + d) of BᵀWB, and of the factor of that plus the penalty's matrix.
  private final double[][] gram;
  private final double[][] factor;

  /** BᵀWy and yᵀWy, for y less its mean. */
  private final double[] b;

  private final double totalSquares;

  /** The part of the score that depends on the knots alone. */
  private final double normaliser;

  /**
   * What a spline is to explain, on any knots.
   *
   * @param weighted each row's weight times its response, less the mean
   * @param squares the weighted sum of squares about that mean
   * @param freedom the number of rows, less the degrees of freedom that other terms took
   */
  record Regressand(double[] weighted, double squares, double totalWeight, double freedom) {
    static Regressand of(Sample sample, double[] response, double freedom) {
      double mean = sample.mean(response);
      double[] weighted = new double[response.length];
      double squares = 0;
      double totalWeight = 0;
      for (int row = 0; row < weighted.length; row++) {
        weighted[row] = sample.weights()[row] * (response[row] - mean);
        squares += weighted[row] * (response[row] - mean);
        totalWeight += sample.weights()[row];
      }
      return new Regressand(weighted, squares, totalWeight, freedom);
    }
  }

  /** Reads the rows. */
  RestrictedLikelihood(TermColumns term, Sample sample, Regressand response) {
    freedom = response.freedom;
    totalSquares = response.squares;
    int size = term.size();
    b = new double[size];
    term.addTransposeProduct(response.weighted, b, 0);

    gram = new double[size][ORDER + 1];
    double[] band = term.square(sample.weights());
    for (int i = 0; i < size; i++) {
      System.arraycopy(band, (2 * term.width - 1) * i + term.width - 1, gram[i], 0, term.width);
    }
    roughness = PenaltyRow.of(term, 0, response.totalWeight);
    factor = new double[size][ORDER + 1];
    normaliser = normaliser(term.knots());
  }

  /**
   * The prior's density is the Jacobian from the coefficients to a parabola's three and the rows of
   * the penalty. That matrix is triangular: the first three coefficients fix the parabola, by way
   * of the first two knots, and each row brings in one more.
   */
  private double normaliser(double[] knots) {
    double range = knots[knots.length - 1] - knots[0];
    double first = (knots[1] - knots[0]) / range;
    double second = (knots[Math.min(2, knots.length - 1)] - knots[0]) / range;
    double sum = 2 * StrictMath.log(first) + StrictMath.log(second);
    for (PenaltyRow row : roughness) {
      sum -= StrictMath.log(Math.abs(row.factors()[ORDER]));
    }
    return 2 * sum;
  }

  /** Returns the number of third differences. */
  int penaltyRows() {
    return roughness.size();
  }

  /**
   * Returns the coefficients, less the mean, under these penalties; zeros if rounding hides them.
   */
  double[] fit(double[] penalties) {
    return Double.isNaN(factorize(penalties)) ? new double[b.length] : solve();
  }

  /**
   * Returns -2 times the log likelihood with σ profiled out, or NaN if rounding hides it.
   *
   * @param penalties that of each third difference
   */
  double score(double[] penalties) {
    double logDeterminant = factorize(penalties);
    double[] c = solve();
    // The objective itself, and not yᵀWy - bᵀc, since an error in c then counts only squared.
    double objective = totalSquares;
    for (int i = 0; i < c.length; i++) {
      double product = gram[i][0] * c[i] - 2 * b[i];
      for (int d = 1; d <= ORDER && i + d < c.length; d++) {
        product += 2 * gram[i][d] * c[i + d];
      }
      objective += c[i] * product;
    }
    for (PenaltyRow row : roughness) {
      double value = row.times(c);
      objective += penalties[row.first()] * value * value;
    }
    double floor = PenaltySearch.RESOLUTION * totalSquares + Double.MIN_NORMAL;
    return Math.max(freedom - ORDER, 1) * StrictMath.log(Math.max(objective, floor))
        + logDeterminant
        + normaliser;
  }

  /**
   * Factors the penalised matrix as RᵀR. Returns the logarithm of its determinant over the product
   * of the penalties, which is kept as a mantissa and an exponent to spare a logarithm for each
   * row.
   */
  private double factorize(double[] penalties) {
    for (int i = 0; i < factor.length; i++) {
      System.arraycopy(gram[i], 0, factor[i], 0, ORDER + 1);
    }
    for (PenaltyRow row : roughness) {
      double[] f = row.factors();
      for (int j = 0; j <= ORDER; j++) {
        for (int k = j; k <= ORDER; k++) {
          factor[row.first() + j][k - j] += penalties[row.first()] * f[j] * f[k];
        }
      }
    }
    double mantissa = 1;
    int exponent = 0;
    for (int i = 0; i < factor.length; i++) {
      double[] row = factor[i];
      if (!(row[0] > 0)) {
        return Double.NaN;
      }
      mantissa *= i < penalties.length ? row[0] / penalties[i] : row[0];
      exponent += Math.getExponent(mantissa);
      mantissa = Math.scalb(mantissa, -Math.getExponent(mantissa));
      double root = Math.sqrt(row[0]);
      for (int d = 0; d <= ORDER; d++) {
        row[d] /= root;
      }
      for (int d = 1; d <= ORDER && i + d < factor.length; d++) {
        for (int e = d; e <= ORDER; e++) {
          factor[i + d][e - d] -= row[d] * row[e];
        }
      }
    }
    return StrictMath.log(mantissa) + exponent * StrictMath.log(2);
  }

  private double[] solve() {
    double[] c = b.clone();
    for (int i = 0; i < c.length; i++) {
      for (int back = 1; back <= Math.min(i, ORDER); back++) {
        c[i] -= factor[i - back][back] * c[i - back];
      }
      c[i] /= factor[i][0];
    }
    for (int i = c.length - 1; i >= 0; i--) {
      for (int d = 1; d <= ORDER && i + d < c.length; d++) {
        c[i] -= factor[i][d] * c[i + d];
      }
      c[i] /= factor[i][0];
    }
    return c;
  }
}
