package org.conereg.benchmarks.suite;

import java.io.IOException;
import java.util.List;
import org.conereg.benchmarks.harness.Figures;
import org.conereg.benchmarks.harness.Report;
import org.conereg.benchmarks.harness.Suite;
import org.conereg.benchmarks.harness.Verdict;
import org.conereg.benchmarks.statistics.Smoothers;
import org.conereg.spline.Smoothing;

/** How near automatic smoothing comes to the truth. No figure depends on the machine. */
public final class SmoothingSuite implements Suite {
  private static final int DATA_SETS = 1000;
  private static final int LARGE_DATA_SETS = 200;
  private static final int LARGE = 10_000;
  private static final int DATA_SETS_OF_GAM = 40;
  private static final double TARGET = 1.3;

  @Override
  public String word() {
    return "smoothing";
  }

  @Override
  public String title() {
    return "The error of automatic smoothing";
  }

  @Override
  public boolean onRequest() {
    return true;
  }

  @Override
  public void run(Report report) throws IOException {
    report.paragraph(
        "The mean squared error of `penalty=auto`, with σ = "
            + Figures.number(Smoothers.SIGMA)
            + ", over that of the best fixed number of knots in "
            + Figures.count(DATA_SETS)
            + " data sets, or "
            + LARGE_DATA_SETS
            + " of the largest, and over that of R's `mgcv::gam` with REML in "
            + DATA_SETS_OF_GAM
            + ". Its basis has the default size of 10, and 40 for the steep rise.");
    Report.Table table = report.table("truth and shape", "rows", "÷ best knots", "÷ gam");
    List<Smoothers> designs = Smoothers.all();
    double sum = 0;
    for (Smoothers design : designs) {
      int dataSets = design.rows() < LARGE ? DATA_SETS : LARGE_DATA_SETS;
      double ofKnots =
          design.error(Smoothing.automatic(), dataSets) / design.errorOfBestKnots(dataSets);
      double ofGam =
          design.error(Smoothing.automatic(), DATA_SETS_OF_GAM)
              / design.errorOfGam(DATA_SETS_OF_GAM);
      sum += ofGam;
      table.row(
          design.name(),
          Figures.count(design.rows()),
          Verdict.atMost(ofKnots, TARGET),
          Double.isNaN(ofGam) ? "not run" : Figures.number(ofGam));
    }
    table.row(
        "mean", "", "", Double.isNaN(sum) ? "not run" : Verdict.atMost(sum / designs.size(), 1));
  }
}
