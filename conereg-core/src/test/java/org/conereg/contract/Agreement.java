package org.conereg.contract;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import org.conereg.Certificate;
import org.conereg.Fit;
import org.conereg.Status;
import org.conereg.contract.Estimator.Result;

/**
 * How closely answers must agree, by docs/proof.md: an optimal value is within a share of the
 * spread of the exact optimum, plus its own rounding.
 *
 * @param rows the data of the fit that is judged
 * @param distance how far a value may be off, apart from its rounding
 */
record Agreement(Rows rows, double distance) {
  /** Each of two answers may be off by the certificate's tolerance. */
  private static final double SHARE_OF_SPREAD = 2 * Certificate.TOLERANCE;

  /** The "few units in the last place" of a value's own rounding. */
  private static final int ULPS = 4;

  static Agreement on(Rows rows) {
    return new Agreement(rows, SHARE_OF_SPREAD * rows.spread());
  }

  Agreement widenedBy(double shareOfSpread) {
    return new Agreement(rows, distance + shareOfSpread * rows.spread());
  }

  private double tolerance(double value) {
    return distance + ULPS * Math.ulp(value);
  }

  void assertValues(String what, double[] actual, double[] expected) {
    assertThat(actual).as(what).hasSameSizeAs(expected);
    for (int row = 0; row < actual.length; row++) {
      assertThat(actual[row])
          .as("%s[%d]", what, row)
          .isFinite()
          .isCloseTo(expected[row], within(tolerance(expected[row])));
    }
  }

  /** Asserts that a fit is optimal, with these values and the freedom of the reference. */
  void assertOptimum(Result result, double[] expected, Fit reference) {
    Fit fit = result.fit();
    assertThat(reference.status()).as("status of the reference").isEqualTo(Status.OPTIMAL);
    assertThat(fit.status()).as("%s", fit.certificate()).isEqualTo(Status.OPTIMAL);
    assertValues("fitted", fit.fitted(), expected);
    assertThat(fit.degreesOfFreedom()).as("freedom").isEqualTo(reference.degreesOfFreedom());
    assertConsistent(result);
  }

  /** Asserts that the residuals, the rss and the model's predictions follow from the values. */
  void assertConsistent(Result result) {
    double[] fitted = result.fit().fitted();
    double[] residuals = new double[rows.size()];
    Arrays.setAll(residuals, row -> rows.y()[row] - fitted[row]);
    assertThat(result.fit().residuals()).as("residuals").containsExactly(residuals);
    assertValues("prediction", predictions(result, rows), fitted);

    // The rss may be that of the values before they were rounded, and is a rounded sum itself.
    double rss = 0;
    double slack = 0;
    for (int row = 0; row < residuals.length; row++) {
      if (rows.weight(row) > 0) {
        double rounding = ULPS * Math.ulp(fitted[row]);
        rss += rows.weight(row) * residuals[row] * residuals[row];
        slack += rows.weight(row) * rounding * (2 * Math.abs(residuals[row]) + rounding);
      }
    }
    slack += rows.size() * Math.ulp(rss);
    assertThat(result.fit().rss()).as("rss").isFinite().isCloseTo(rss, within(slack));
  }

  static double[] predictions(Result result, Rows at) {
    return Arrays.stream(at.x()).mapToDouble(result.model()).toArray();
  }
}
