package org.conereg.cli.plot;

import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;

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

  /** Gives the y axes of some panels the same range, so that their heights can be compared. */
  public static List<Plot> onOneScale(List<Plot> panels) {
    double[] ends =
        ends(
            panels.stream()
                .flatMap(plot -> plot.layers.stream())
                .flatMapToDouble(layer -> Arrays.stream(ends(layer.y())))
                .toArray());
    double[] nowhere = {Double.NaN, Double.NaN};
    panels.forEach(
        plot -> plot.layers.add(new Layer(Layer.Form.EXTENT, "", nowhere, ends, Ink.GUIDE)));
    return panels;
  }

  /**
   * Returns enough x from one end to the other to draw a smooth line. They crowd towards the low
   * end, which a logarithmic axis stretches.
   */
  public static double[] grid(double from, double to) {
    int steps = 240;
    int crowded = 60;
    double[] x = new double[crowded + steps - 4];
    for (int i = 1; i < x.length; i++) {
      // Up to the sixth step, each x is 1.2 times as far from the end as the one before.
      double share = (i <= crowded ? 6 * Math.pow(1.2, i - crowded - 1) : i - crowded + 5) / steps;
      x[i] = Math.min(to, Math.max(from, (1 - share) * from + share * to));
    }
    x[0] = from;
    return x;
  }

  private static double[] ends(double[] values) {
    DoubleSummaryStatistics range =
        Arrays.stream(values).filter(Double::isFinite).summaryStatistics();
    return new double[] {range.getMin(), range.getMax()};
  }
}
