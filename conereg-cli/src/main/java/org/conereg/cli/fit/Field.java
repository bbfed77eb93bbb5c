package org.conereg.cli.fit;

import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.Random;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.conereg.Fit;
import org.conereg.cli.plot.Ink;
import org.conereg.cli.plot.Plot;
import org.conereg.cli.plot.Plots;

/** A fitted function of several predictors, for drawing. It is NaN where it is not to be shown. */
record Field(Data data, ToDoubleFunction<double[]> function) {
  /** More points than this would hide the colours. */
  private static final int MOST_POINTS_ON_HEAT_MAP = 2000;

  /**
   * Random points at which to look for a value: enough to hit a domain that fills a few percent of
   * the data's bounding box.
   */
  private static final int PROBES = 50;

  /** Plots a function of two predictors as a heat map, and one of more against the data. */
  Plot plot(String title, Fit fit) {
    if (data.predictors().size() > 2 || !coversAnArea()) {
      return Plots.fittedAgainstObserved(
          title, data.y().name(), data.shown(data.y().values()), fit.fitted());
    }
    Variable up = data.predictors().get(1);
    int[] rows = shownOnHeatMap();
    String legend = rows.length < data.size() ? "a sample of the points" : "";
    return new Plot(title, data.x().axis(), up.axis())
        .heat(
            data.y().name(),
            (a, b) -> function.applyAsDouble(new double[] {a, b}),
            data.x().values(),
            up.values())
        .points(
            legend,
            data.x().at(rows).values(),
            data.at(rows).shown(up.at(rows).values()),
            Ink.GUIDE);
  }

  /** Points along a line have no area to colour. */
  private boolean coversAnArea() {
    DoubleSummaryStatistics across = Arrays.stream(data.x().values()).summaryStatistics();
    DoubleSummaryStatistics up =
        Arrays.stream(data.predictors().get(1).values()).summaryStatistics();
    double width = across.getMax() - across.getMin();
    double height = up.getMax() - up.getMin();
    Random random = new Random(0);
    for (int probe = 0; probe < PROBES && width > 0 && height > 0; probe++) {
      double[] at = {
        across.getMin() + width * random.nextDouble(), up.getMin() + height * random.nextDouble()
      };
      if (Double.isFinite(at[0] + at[1]) && !Double.isNaN(function.applyAsDouble(at))) {
        return true;
      }
    }
    return false;
  }

  /** A fixed seed gives the same picture each time, and no stripes on data that form a grid. */
  private int[] shownOnHeatMap() {
    return data.size() <= MOST_POINTS_ON_HEAT_MAP
        ? IntStream.range(0, data.size()).toArray()
        : new Random(0).ints(MOST_POINTS_ON_HEAT_MAP, 0, data.size()).toArray();
  }
}
