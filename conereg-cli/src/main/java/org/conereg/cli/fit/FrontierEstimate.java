package org.conereg.cli.fit;

import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Optional;
import org.conereg.cli.plot.Ink;
import org.conereg.cli.plot.Plot;
import org.conereg.cli.plot.PlotAxis;
import org.conereg.cli.report.Summary;
import org.conereg.cli.table.Added;
import org.conereg.surface.Efficiency;
import org.conereg.surface.Frontier;
import org.conereg.surface.Orientation;
import org.jspecify.annotations.Nullable;

/** What {@code --efficiency} adds to a surface's summary, rows and pictures. */
record FrontierEstimate(Data data, Efficiency efficiency) {
  void describe(Summary summary) {
    Frontier frontier = efficiency.frontier();
    String kind = SurfaceOptions.label(frontier.orientation());
    summary
        .section("efficiency", "The " + kind + " frontier")
        .data("kind", kind)
        .put("skewness", "Skewness of the residuals", efficiency.skewness())
        .data("wrong_skew", efficiency.hasWrongSkew())
        .put("sigma_noise", "Sigma of the noise", frontier.noiseSigma())
        .put("sigma_inefficiency", "Sigma of the inefficiency", frontier.inefficiencySigma())
        .put("shift", "Frontier less fit", frontier.shift())
        .put("mean_efficiency", "Mean efficiency", meanScore());
  }

  /** Returns the weighted mean, or null unless every row of the fit has a score. */
  private @Nullable Double meanScore() {
    double[] scores = scores();
    double[] weights = data.weights();
    double heaviest = Arrays.stream(weights).max().orElse(1);
    double sum = 0;
    double total = 0;
    for (int i = 0; i < scores.length; i++) {
      sum += weights[i] > 0 ? weights[i] / heaviest * scores[i] : 0;
      total += weights[i] / heaviest;
    }
    return Double.isNaN(sum) ? null : Double.valueOf(sum / total);
  }

  /** On a logarithmic scale an inefficiency is the logarithm of a ratio already. */
  private double[] scores() {
    return data.y().logOf() == null
        ? efficiency.scores()
        : Arrays.stream(efficiency.inefficiencies()).map(lost -> Math.exp(-lost)).toArray();
  }

  Optional<String> warning() {
    if (efficiency.hasWrongSkew()) {
      boolean cost = efficiency.frontier().orientation() == Orientation.COST;
      return Optional.of(
          "the residuals' skew has the wrong sign: inefficiency would make it "
              + (cost ? "positive" : "negative")
              + ". So none is found, the frontier is the fit, and every row counts as efficient");
    }
    return efficiency.isTooSkewed()
        ? Optional.of(
            "the residuals are more skewed than half-normal inefficiency can explain, so all their"
                + " scatter counts as inefficiency; look for outliers")
        : Optional.empty();
  }

  List<Added> columns() {
    return List.of(
        new Added("frontier", efficiency.frontierValues()),
        new Added("inefficiency", efficiency.inefficiencies()),
        new Added("efficiency", scores()));
  }

  Plot plot() {
    double[] best = data.shown(efficiency.frontierValues());
    DoubleSummaryStatistics range =
        Arrays.stream(best).filter(Double::isFinite).summaryStatistics();
    double[] ends = {range.getMin(), range.getMax()};
    return new Plot(
            "Each row against its frontier",
            PlotAxis.of("frontier of " + data.y().name()),
            data.y().axis())
        .points("data", best, data.shown(data.y().values()), Ink.DATA)
        .line("frontier", ends, ends, Ink.FIT);
  }
}
