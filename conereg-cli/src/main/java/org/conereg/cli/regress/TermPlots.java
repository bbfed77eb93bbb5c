package org.conereg.cli.regress;

import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.conereg.Link;
import org.conereg.Status;
import org.conereg.cli.plot.Ink;
import org.conereg.cli.plot.Plot;
import org.conereg.cli.plot.PlotAxis;
import org.conereg.cli.plot.Plots;
import org.conereg.cli.report.Shown;
import org.conereg.cli.statistics.Band;
import org.conereg.cli.statistics.QuantileSet;
import org.conereg.inference.Intervals;
import org.conereg.model.AdditiveFit;
import org.conereg.model.Effect;
import org.conereg.model.Term;
import org.jspecify.annotations.Nullable;

/** A panel for each term: its effect, its band, and the partial residuals around it. */
record TermPlots(ModelFrame frame, AdditiveFit fit, @Nullable Intervals intervals) {
  /** Half the width of a level's bar, where levels stand 1 apart. */
  private static final double HALF_BAR = 0.3;

  /** Multiples of the golden ratio modulo 1 spread evenly: jitter that needs no random numbers. */
  private static final double GOLDEN = 0.6180339887498949;

  List<Plot> all() {
    return IntStream.range(0, frame.terms.size()).mapToObj(this::panel).toList();
  }

  private Plot panel(int term) {
    Effect effect = fit.model().effects().get(term);
    boolean categorical = effect.kind() == Term.Kind.CATEGORICAL;
    PlotAxis axis =
        categorical
            ? PlotAxis.categories(effect.name(), effect.levels())
            : PlotAxis.of(effect.name(), frame.column(term).kind());
    Plot plot =
        new Plot(
            frame.label(term, effect), axis, PlotAxis.of("effect on " + frame.response.scale()));
    double[] x = frame.weighed(frame.values(term));
    if (categorical) {
      Arrays.setAll(x, row -> x[row] + HALF_BAR * (row * GOLDEN % 1 - 0.5));
    }
    // Under a link, a few residuals are so large that they would flatten the effect.
    if (fit.model().link() == Link.IDENTITY) {
      plot.points("partial residuals", x, frame.weighed(fit.partialResiduals(term)), Ink.DATA);
    }
    if (categorical) {
      for (int level = 0; level < effect.levels().size(); level++) {
        double[] bar = {level - HALF_BAR, level + HALF_BAR};
        draw(plot, term, bar, new double[] {level, level}, level == 0);
      }
    } else {
      double[] grid = grid(effect, x);
      draw(plot, term, grid, grid, true);
    }
    return plot.subtitle(subtitle(term));
  }

  /** Draws the effect at some values of the predictor, which stand at the given places. */
  private void draw(Plot plot, int term, double[] places, double[] values, boolean legend) {
    if (intervals != null) {
      Band band = Band.of(values.length, i -> intervals.effect(term, values[i]));
      String name = legend ? Band.percent(intervals) + " confidence" : "";
      plot.band(name, places, band.lower(), band.upper(), Ink.FIT);
    }
    double[] effect =
        Arrays.stream(values)
            .map(fit.model().effects().get(term)::predict)
            .map(v -> Shown.ofLink(fit.model().link(), v))
            .toArray();
    plot.line(legend ? "effect" : "", places, effect, Ink.FIT);
  }

  /** A plain curve is drawn through its own knots too, so that its corners stay sharp. */
  private static double[] grid(Effect effect, double[] x) {
    DoubleSummaryStatistics range = Arrays.stream(x).summaryStatistics();
    double[] knots = effect.kind() == Term.Kind.SHAPED ? effect.curve().knots() : new double[0];
    return DoubleStream.concat(
            Arrays.stream(Plots.grid(range.getMin(), range.getMax())), Arrays.stream(knots))
        .sorted()
        .toArray();
  }

  private String subtitle(int term) {
    if (fit.status() != Status.OPTIMAL) {
      return "NOT OPTIMAL";
    }
    if (!fit.isIdentified(term)) {
      return "Not identified: another effect fits as well";
    }
    if (frame.response.isSeveral()) {
      return "Quantile " + QuantileSet.level(fit.loss());
    }
    return frame.terms.size() > 1 ? "With the other terms held fixed" : "";
  }
}
