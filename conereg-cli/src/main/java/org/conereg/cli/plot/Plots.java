package org.conereg.cli.plot;

import java.util.Arrays;
import java.util.DoubleSummaryStatistics;

/** The plots that suit every kind of model. */
public final class Plots {
  private Plots() {}

  /** Returns residuals against a predictor or the fitted values, around a line at zero. */
  public static Plot residuals(PlotAxis axis, double[] x, double[] residuals) {
    return new Plot("Residuals against " + axis.title, axis, PlotAxis.of("observed − fitted"))
        .subtitle("A pattern here is something that the model misses")
        .points("", x, residuals, Ink.DATA)
        .dashed("", ends(x), new double[2], Ink.GUIDE);
  }

  /** Returns fitted against observed values, around the line on which they are equal. */
  public static Plot fittedAgainstObserved(
      String title, String response, double[] observed, double[] fitted) {
    double[] ends = ends(observed);
    return new Plot(title, PlotAxis.of("observed " + response), PlotAxis.of("fitted " + response))
        .points("data", observed, fitted, Ink.DATA)
        .dashed("fitted = observed", ends, ends, Ink.GUIDE);
  }

  /** Returns enough evenly spaced x from one end to the other to draw a smooth line. */
  public static double[] grid(double from, double to) {
    int steps = 240;
    double[] x = new double[steps + 1];
    for (int i = 0; i <= steps; i++) {
      double share = (double) i / steps;
      x[i] = Math.min(to, Math.max(from, (1 - share) * from + share * to));
    }
    return x;
  }

  private static double[] ends(double[] values) {
    DoubleSummaryStatistics range =
        Arrays.stream(values).filter(Double::isFinite).summaryStatistics();
    return new double[] {range.getMin(), range.getMax()};
  }
}
