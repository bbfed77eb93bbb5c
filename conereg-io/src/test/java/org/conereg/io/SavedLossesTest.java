package org.conereg.io;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.conereg.Link;
import org.conereg.Loss;
import org.conereg.Status;
import org.conereg.curve.Curve;
import org.conereg.curve.Shape;
import org.conereg.inference.CountInference;
import org.conereg.inference.Inference;
import org.conereg.inference.Interval;
import org.conereg.inference.Intervals;
import org.conereg.model.AdditiveModel;
import org.conereg.model.Effect;
import org.conereg.spline.SplineFit;
import org.conereg.spline.SplineRegression;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Models that were fitted under other losses. The files stand for those that users hold. */
class SavedLossesTest {
  private static final Predictor X = Predictor.of("x");
  private static final double[] KNOTS = {0, 1, 2};

  @TempDir Path folder;

  private static SavedModel quantile(double level, double... values) {
    return SavedModel.of(Curve.of(Shape.CONCAVE, KNOTS, values), X, "y")
        .withLoss(Loss.quantile(level));
  }

  static Map<String, SavedModel> samples() {
    Curve separated =
        Curve.of(Shape.INCREASING_CONCAVE, KNOTS, new double[] {-1e250, 0, 2}).withLink(Link.LOGIT);
    AdditiveModel rates =
        AdditiveModel.of(1, List.of(Effect.linear("x", -1, 0))).withLink(Link.LOG);
    return Map.of(
        "version-1/quantile", quantile(0.9, 0, 2, 3),
        "version-2/separated", SavedModel.of(separated, X, "y").withLoss(Loss.binomial()),
        "version-2/exposure",
            SavedModel.of(rates, List.of(X), "y").withLoss(Loss.poisson()).withExposure("years"),
        "version-2/quantiles",
            SavedModel.ofQuantiles(List.of(quantile(0.1, 0, 2, 3), quantile(0.9, 1, 2, 2.5))));
  }

  private static SavedModel golden(String name) throws IOException {
    return ModelFile.load(Path.of("src/test/resources", name + ".json"));
  }

  private SavedModel saved(SavedModel model) throws IOException {
    ModelFile.save(model, folder.resolve("model.json"));
    return ModelFile.load(folder.resolve("model.json"));
  }

  @Test
  void eachFileStillOpensAndHasTheLowestVersionThatMeansTheSame() throws IOException {
    for (Map.Entry<String, SavedModel> sample : samples().entrySet()) {
      assertThat(golden(sample.getKey()))
          .isEqualTo(sample.getValue())
          .isEqualTo(saved(sample.getValue()));
      assertThat(sample.getKey()).startsWith("version-" + FormatVersion.of(sample.getValue()));
    }
    assertThat(golden("version-2/separated").predict(0.99)).isZero();
    assertThat(golden("version-2/separated").predict(1)).isEqualTo(0.5);
    assertThat(golden("version-2/exposure").predict(1)).isEqualTo(1);
    assertThat(golden("version-2/quantiles").predictQuantiles(2)).containsExactly(2.5, 3);
  }

  @Test
  void groupsOfQuantilesKeepTheirStatuses() throws IOException {
    SavedModel cut =
        SavedModel.ofQuantiles(
            List.of(
                quantile(0.1, 0, 1, 1), quantile(0.9, 1, 2, 2).withStatus(Status.NOT_CONVERGED)));
    SavedModel groups =
        SavedModel.byGroup("g", Map.of("a", cut, "b", samples().get("version-2/quantiles")));
    assertThat(saved(groups)).isEqualTo(groups);
    assertThat(groups.status()).isEqualTo(Status.NOT_CONVERGED);
    assertThatIllegalArgumentException()
        .isThrownBy(
            () -> SavedModel.ofQuantiles(List.of(quantile(0.9, 0, 1, 1), quantile(0.1, 0, 1, 1))));
  }

  @Test
  void intervalsOfCountsAreReadBack() throws IOException {
    double[] x = {1, 2, 3, 4, 5, 6, 7, 8};
    double[] y = {0, 0, 0.2, 0.1, 0.5, 0.6, 0.9, 0.8};
    double[] trials = {10, 10, 10, 10, 10, 10, 10, 10};
    CountInference inference = Inference.defaults().withRefits(10).forCounts(Loss.binomial());
    SplineFit smooth =
        SplineRegression.of(Shape.INCREASING).withLoss(Loss.binomial()).fit(x, y, trials);
    for (Intervals intervals :
        List.of(
            inference.intervals(Shape.INCREASING, x, y, trials),
            inference.intervals(Shape.CONCAVE, x, y, trials),
            inference.intervals(smooth))) {
      SavedModel model =
          SavedModel.of(intervals.function(), List.of(X), "y").withIntervals(intervals);
      Interval read = saved(model).intervals().orElseThrow().confidence(5.5);
      assertThat(read.lower())
          .isEqualTo(intervals.confidence(5.5).lower())
          .isBetween(0.01, read.estimate());
    }
  }
}
