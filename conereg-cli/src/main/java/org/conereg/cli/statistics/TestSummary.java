package org.conereg.cli.statistics;

import java.util.List;
import java.util.stream.Collectors;
import org.conereg.cli.report.Shown;
import org.conereg.cli.report.Summary;
import org.conereg.curve.Shape;
import org.conereg.inference.NullModel;
import org.conereg.inference.TestResult;
import org.conereg.inference.Tests;
import org.conereg.inference.Variance;

/** Says what the tests of a fit found, in the same words and keys for every command. */
public final class TestSummary {
  private TestSummary() {}

  /** Returns what the test of these shapes takes for no trend, such as "flat or linear". */
  public static String nullModel(List<Shape> shapes) {
    return shapes.stream()
        .map(NullModel::of)
        .distinct()
        .sorted()
        .map(NullModel::label)
        .collect(Collectors.joining(" or "));
  }

  /** Returns the warning about a spline that lacks knots, which ends with its remedy. */
  public static String tooFewKnots(String spline, String remedy) {
    return spline
        + " has too few knots to follow the data: more fit clearly better. So it is biased, and its"
        + " intervals miss too often. Use "
        + remedy;
  }

  /** Adds the facts {@code sigma} and {@code residual_degrees_of_freedom}. */
  public static void addVariance(Summary summary, Variance variance) {
    double sigma = variance.standardDeviation();
    double freedom = variance.degreesOfFreedom();
    String text =
        Double.isNaN(sigma)
            ? "unknown: the fit leaves no degrees of freedom"
            : Shown.digits(sigma, 4).text()
                + " on "
                + Shown.text(Math.rint(10 * freedom) / 10)
                + " degrees of freedom"
                + (variance.isFallback() ? " (n - D, since n - 1.5 D is not positive)" : "");
    summary
        .put("sigma", "Residual standard error", new Shown(sigma, text))
        .data("residual_degrees_of_freedom", freedom);
  }

  /**
   * Adds the sections "test" and, where there is one, "shape_test".
   *
   * @param nullModel the smaller model, such as "flat" or "equal means"
   * @param shape the larger one, such as "increasing" or "the order"
   */
  public static void addTests(
      Summary summary, Tests tests, String nullModel, String shape, SimulationOptions options) {
    describe(trend(summary, nullModel, shape), tests.trend(), "Statistic", options)
        .data("null_rss", tests.nullRss());
    if (tests.shape().isPresent()) {
      String fit = "Test of " + shape + " against no constraint (small p: a poor fit)";
      describe(summary.section("shape_test", fit), tests.shape().get(), "Statistic", options);
    }
    int draws = tests.trend().draws();
    if (options.wereCutTo(draws)) {
      summary.note(
          "The data are large, so the simulation was cut to "
              + draws
              + " draws; --draws asks for more.");
    }
  }

  /** Adds the section "test" for a likelihood-ratio test of counts. */
  public static void addTest(
      Summary summary, TestResult test, String nullModel, String shape, SimulationOptions options) {
    Summary section = describe(trend(summary, nullModel, shape), test, "Drop in deviance", options);
    if (Math.rint(test.pValue() * (test.draws() + 1)) == 1) {
      section.note("No draw had as large a drop, so more --draws may give a smaller p-value.");
    }
  }

  private static Summary trend(Summary summary, String nullModel, String shape) {
    return summary.section(
        "test", "Test of " + nullModel + " against " + shape + " (small p: the trend is real)");
  }

  private static Summary describe(
      Summary section, TestResult test, String statistic, SimulationOptions options) {
    Shown p = Shown.pValue(test.pValue());
    boolean tiny = p.text().startsWith("<");
    String error = "; Monte Carlo error " + Shown.digits(test.monteCarloError(), 2).text();
    String method =
        test.isExact()
            ? "exact"
            : test.draws() + " draws, seed " + options.seed + (tiny ? "" : error);
    return section
        .put("statistic", statistic, Shown.digits(test.statistic(), 4))
        .put("p_value", "p-value", new Shown(test.pValue(), p.text() + " (" + method + ")"))
        .data("monte_carlo_error", test.monteCarloError())
        .data("draws", test.draws())
        .data("seed", test.isExact() ? null : options.seed);
  }
}
