package org.conereg.cli.fit;

import java.util.ArrayList;
import java.util.List;
import org.conereg.Loss;
import org.conereg.cli.plot.Ink;
import org.conereg.cli.plot.Plot;
import org.conereg.cli.report.Listing;
import org.conereg.cli.report.Summary;
import org.conereg.cli.statistics.Band;
import org.conereg.cli.table.Added;
import org.conereg.curve.Shape;
import org.conereg.inference.CalibrationBand;
import org.conereg.inference.CountInference;
import org.conereg.inference.Inference;
import org.conereg.inference.Intervals;
import org.conereg.io.SavedModel;
import org.jspecify.annotations.Nullable;

/**
 * The intervals around a curve or a spline, in each form of output. Without any, it adds nothing.
 */
record Bands(Data data, @Nullable Intervals intervals, @Nullable CalibrationBand calibration) {
  /** Adds the calibration band, if there are intervals and the fit has one. */
  Bands calibrated(Shape shape, Inference inference) {
    if (intervals == null
        || !data.loss().equals(Loss.binomial())
        || !CalibrationBand.suits(shape)) {
      return this;
    }
    CountInference counts = inference.forCounts(data.loss());
    return new Bands(
        data,
        intervals,
        counts.calibrationBand(
            shape, data.x().values(), data.y().values(), data.weights(), intervals.level()));
  }

  private static Band simultaneous(CalibrationBand band, double[] x) {
    return Band.of(x.length, i -> band.at(x[i]));
  }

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
    if (calibration != null) {
      Band band = simultaneous(calibration, knots);
      table
          .column("band_lower", "band lower", band.lower())
          .column("band_upper", "band upper", band.upper());
      summary.note(
          "The limits hold at each x alone. The calibration band holds at every x at once.");
    }
  }

  void draw(Plot plot, double[] grid) {
    if (intervals == null) {
      return;
    }
    if (calibration != null) {
      Band band = simultaneous(calibration, grid);
      plot.band(
          Band.percent(intervals) + " calibration band",
          grid,
          band.lower(),
          band.upper(),
          Ink.GUIDE);
    }
    Band mean = confidence(intervals, grid);
    plot.band(Band.percent(intervals) + " confidence", grid, mean.lower(), mean.upper(), Ink.FIT);
    if (data.weight() == null
        && !data.isOfCounts()) { // With weights, each observation has a width of its own.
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
      columns.addAll(confidence(intervals, x).columns("confidence"));
      if (calibration != null) {
        columns.addAll(simultaneous(calibration, x).columns("band"));
      } else if (!data.isOfCounts()) {
        columns.addAll(
            Band.of(x.length, i -> intervals.weightedPrediction(new double[] {x[i]}, weights[i]))
                .columns("prediction"));
      }
    }
    return columns;
  }
}
