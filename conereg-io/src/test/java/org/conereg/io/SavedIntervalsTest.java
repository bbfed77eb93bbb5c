package org.conereg.io;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import org.conereg.curve.Shape;
import org.conereg.inference.Inference;
import org.conereg.inference.Intervals;
import org.conereg.model.AdditiveRegression;
import org.conereg.model.Term;
import org.conereg.spline.Smoothing;
import org.conereg.spline.SplineRegression;
import org.junit.jupiter.api.Test;

class SavedIntervalsTest {
  private static final Inference INFERENCE = Inference.defaults().withRefits(10);

  private final Random random = new Random(1);
  private final double[][] rows =
      IntStream.range(0, 150)
          .mapToObj(i -> new double[] {i, i * 7 % 31, i % 3, i % 2, random.nextGaussian() * 1e-30})
          .toArray(double[][]::new);
  private final double[] x = Arrays.stream(rows).mapToDouble(row -> row[0]).toArray();
  private final double[] y =
      Arrays.stream(x).map(v -> Math.sqrt(v) + random.nextGaussian()).toArray();

  private static SavedModel saved(Intervals intervals) {
    List<Predictor> predictors =
        IntStream.range(0, intervals.function().predictorCount())
            .mapToObj(
                j ->
                    Predictor.of(
                        "x" + j, j / 2 == 1 ? Predictor.Type.CATEGORY : Predictor.Type.NUMBER))
            .toList();
    return SavedModel.of(intervals.function(), predictors, "y").withIntervals(intervals);
  }

  private Intervals additive() {
    return INFERENCE.intervals(
        AdditiveRegression.of(
                Term.shaped("x0", Shape.INCREASING),
                Term.unshaped("x1", Smoothing.automatic()),
                Term.ordered("x2", Shape.DECREASING, List.of("p", "q", "r")),
                Term.categorical("x3", List.of("F", "M")),
                Term.linear("x4"))
            .fit(rows, y));
  }

  @Test
  void everyKindOfIntervalReadsBackToTheBit() throws IOException {
    for (Intervals intervals :
        List.of(
            INFERENCE.intervals(Shape.INCREASING, x, y),
            INFERENCE.intervals(Shape.CONCAVE, x, y).withLevel(0.8),
            INFERENCE.intervals(Shape.INCREASING, new double[] {0, 149}, new double[] {0, 1}),
            INFERENCE.intervals(SplineRegression.of(Shape.CONCAVE).fit(x, y)),
            additive())) {
      SavedModel model = Samples.read(Samples.text(saved(intervals)));
      assertThat(model).isEqualTo(saved(intervals));
      Intervals read = model.intervals().orElseThrow();
      for (double[] full : rows) {
        double[] row = Arrays.copyOf(full, model.predictors().size());
        assertThat(read.prediction(row)).hasToString(intervals.prediction(row).toString());
        for (int term = 0; term < row.length; term++) {
          assertThat(read.effect(term, row[term]))
              .hasToString(intervals.effect(term, row[term]).toString());
        }
      }
    }
  }

  @Test
  void onlyASplineWithoutAShapeNeedsTheSecondVersion() throws IOException {
    SavedModel curve = saved(INFERENCE.intervals(Shape.INCREASING, x, y));
    assertThat(Samples.text(curve)).contains("\"version\": 1");
    assertThat(Samples.text(SavedModel.byGroup("g", Map.of("a", saved(additive())))))
        .contains("\"version\": 2");
  }

  @Test
  void intervalsThatDoNotSuitTheFunctionAreRefused() throws IOException {
    Intervals intervals = INFERENCE.intervals(Shape.CONCAVE, x, y);
    assertThatIllegalArgumentException()
        .isThrownBy(() -> Samples.all().get("curve").withIntervals(intervals));
    String text = Samples.text(saved(intervals));
    assertThatThrownBy(
            () -> Samples.read(text.replace("segment_weights\": [", "segment_weights\": [ 1,")))
        .isInstanceOf(ModelFormatException.class)
        .hasMessageContaining("in model.intervals, segment_weights has");
  }

  /** The files stand for those that users hold. Never change one. */
  @Test
  void theGoldenFilesStillMeanTheSame() throws IOException {
    Intervals steps =
        ModelFile.load(Path.of("src/test/resources/version-1/intervals.json"))
            .intervals()
            .orElseThrow();
    assertThat(steps.confidence(3).upper()).isCloseTo(5 + 2.11 * 2 / 4, within(1e-12));
    SavedModel cubic = ModelFile.load(Path.of("src/test/resources/version-2/unshaped.json"));
    assertThat(cubic.predict(1)).isCloseTo(10 + (1 + 3 * 4 - 3 * 2 + 5) / 8.0, within(1e-12));
    assertThat(cubic.intervals().orElseThrow().confidence(0).standardError())
        .isCloseTo(2 * Math.sqrt(0.25 + 0.5), within(1e-12));
  }
}
