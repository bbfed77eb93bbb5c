package org.conereg.cli.fit;

import java.util.List;
import java.util.Optional;
import org.conereg.Fit;
import org.conereg.Limits;
import org.conereg.Progress;
import org.conereg.cli.command.Refusal;
import org.conereg.cli.plot.Ink;
import org.conereg.cli.plot.Plot;
import org.conereg.cli.report.Summary;
import org.conereg.cli.table.Added;
import org.conereg.curve.Shape;
import org.conereg.inference.Inference;
import org.conereg.inference.ShapeScore;
import org.conereg.io.SavedModel;

/** {@code --shape auto}: ranks the shapes by the cone information criterion, and fits the best. */
final class ShapeSearch implements Method {
  /** The most constrained come first, since the earlier of two that tie is chosen. */
  private static final List<Shape> CANDIDATES =
      List.of(
          Shape.INCREASING_CONCAVE,
          Shape.INCREASING_CONVEX,
          Shape.DECREASING_CONCAVE,
          Shape.DECREASING_CONVEX,
          Shape.CONCAVE,
          Shape.CONVEX,
          Shape.INCREASING,
          Shape.DECREASING,
          Shape.UNIMODAL,
          Shape.VALLEY);

  private final ModelChoice choice;

  ShapeSearch(ModelChoice choice) {
    this.choice = choice;
  }

  @Override
  public Estimate fit(Data data, Limits limits, Progress progress) {
    double[] x = data.x().values();
    double[] y = data.y().values();
    Inference inference = choice.inference(progress);
    List<ShapeScore> ranking =
        choice.smooth.on
            ? inference.rank(CANDIDATES, choice.smooth.smoothing(data.x()), x, y, data.weights())
            : inference.rank(CANDIDATES, x, y, data.weights());
    Refusal.when(
        ranking.get(0).cic() == Double.POSITIVE_INFINITY,
        "there are too few rows to choose a shape; name one in place of auto");
    return new RankedEstimate(
        choice.curve(ranking.get(0).shape()).fit(data, limits, progress), ranking);
  }

  private record RankedEstimate(Estimate best, List<ShapeScore> ranking) implements Estimate {
    @Override
    public void describe(Summary summary) {
      int n = ranking.size();
      summary
          .table("ranking", "Shapes by the cone information criterion (lower is better)")
          .column("shape", "shape", n, k -> ranking.get(k).shape().label())
          .column("cic", "CIC", n, k -> ranking.get(k).cic())
          .column("rss", "residual sum of squares", n, k -> ranking.get(k).rss())
          .column("degrees_of_freedom", "df", n, k -> ranking.get(k).degreesOfFreedom());
      best.describe(summary);
    }

    @Override
    public Fit fit() {
      return best.fit();
    }

    @Override
    public String shape() {
      return best.shape();
    }

    @Override
    public String adjective() {
      return best.adjective();
    }

    @Override
    public SavedModel model() {
      return best.model();
    }

    @Override
    public List<Plot> plots(String title) {
      return best.plots(title);
    }

    @Override
    public void overlay(Plot plot, String legend, Ink ink) {
      best.overlay(plot, legend, ink);
    }

    @Override
    public List<Added> columns() {
      return best.columns();
    }

    @Override
    public List<String> warnings() {
      return best.warnings();
    }

    @Override
    public Optional<Trend> trend() {
      return best.trend();
    }
  }
}
