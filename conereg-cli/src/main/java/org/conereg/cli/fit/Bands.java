package org.conereg.cli.fit;

import java.util.ArrayList;
import java.util.List;
import org.conereg.cli.plot.Ink;
import org.conereg.cli.plot.Plot;
import org.conereg.cli.report.Listing;
import org.conereg.cli.report.Summary;
import org.conereg.cli.statistics.Band;
import org.conereg.cli.table.Added;
import org.conereg.inference.Intervals;
import org.conereg.io.SavedModel;
import org.jspecify.annotations.Nullable;

/**
 * The intervals around a curve or a spline, in each form of output. Without any, it adds nothing.
 */
record Bands(Data data, @Nullable Intervals intervals) {
  private static Band confidence(Intervals intervals, double[] x) {
    return Band.of(x.length, i -> intervals.confidence(x[i]));
  }

  SavedModel addTo(SavedModel model) {
    return intervals == null ? model : model.withIntervals(intervals);
  }

  /** Adds the limits at each knot to its table, and the level to the summary. */
  void describe(Summary summary, Listing table, double[] knots) {
    if (intervals != null) {
      Band band = confidence(intervals, knots);
      table.column("confidence_lower", "lower " + Band.percent(intervals), band.lower());
      table.column("confidence_upper", "upper " + Band.percent(intervals), band.upper());
      summary.data("level", intervals.level()).data("refits", intervals.refits());
    }
  }

  void draw(Plot plot, double[] grid) {
    if (intervals == null) {
      return;
    }
    Band mean = confidence(intervals, grid);
    plot.band(Band.percent(intervals) + " confidence", grid, mean.lower(), mean.upper(), Ink.FIT);
    if (data.weight() == null) { // With weights, each observation has a width of its own.
      Band next = Band.of(grid.length, i -> intervals.prediction(grid[i]));
      plot.dashed(Band.percent(intervals) + " prediction", grid, next.lower(), Ink.FIT);
      plot.dashed("", grid, next.upper(), Ink.FIT);
    }
  }

  /** Draws the confidence band among those of other groups, named after its fit. */
  void overlay(Plot plot, String fit, double[] grid, Ink ink) {
    if (intervals != null) {
      Band mean = confidence(intervals, grid);
      String name = fit.isEmpty() ? "" : fit + ": " + Band.percent(intervals) + " confidence";
      plot.band(name, grid, mean.lower(), mean.upper(), ink);
    }
  }

  List<Added> columns() {
    List<Added> columns = new ArrayList<>();
    if (intervals != null) {
      double[] x = data.x().values();
      double[] weights = data.weights();
      Band next =
          Band.of(x.length, i -> intervals.weightedPrediction(new double[] {x[i]}, weights[i]));
      columns.addAll(confidence(intervals, x).columns("confidence"));
      columns.addAll(next.columns("prediction"));
    }
    return columns;
  }
}
