package org.conereg.cli.fit;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.conereg.cli.Run;
import org.conereg.curve.Shape;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

class FitStatisticsTest {
  /** A steep rise in one group, and a line in the other. */
  private static final String DATA =
      IntStream.range(0, 120)
          .mapToObj(
              i ->
                  "%d,%s,%s,%d"
                      .formatted(
                          i / 2,
                          (i % 2 == 0 ? Math.tanh(i / 4.0 - 13) : i / 100.0) + Math.sin(i * i) / 50,
                          i % 2 == 0 ? "steep" : "line",
                          1 + i % 3))
          .collect(Collectors.joining("\n", "x,y,g,w\n", "\n"));

  private static Run fit(String options, Object... more) {
    return Run.withInput(
        DATA, "fit", "-", "--x=x", "--y=y", List.of(options.split(" ")), List.of(more));
  }

  @ParameterizedTest
  @EnumSource(mode = EnumSource.Mode.MATCH_NONE, names = ".*SIGMOID")
  void theTestNamesItsNullModel(Shape shape) {
    String expected = shape == Shape.CONVEX || shape == Shape.CONCAVE ? "linear" : "flat";
    assertThat(fit("--test --draws 9 --shape " + shape.label()).ok().out())
        .contains("Test of " + expected + " against " + shape.label());
  }

  @Test
  void tooFewKnotsAreWarnedOfByGroupUntilThePenaltyIsAutomatic() {
    assertThat(fit("--shape increasing --smooth --by g").ok().err())
        .contains("where g is 'steep': the spline has too few knots", "--penalty auto");
    assertThat(fit("--shape increasing --smooth --by g --penalty auto").ok().err()).isEmpty();
  }

  @ParameterizedTest
  @ValueSource(strings = {"increasing", "convex", "increasing --smooth --penalty auto"})
  void aSavedModelRepeatsTheIntervals(String shape, @TempDir Path folder) {
    Path model = folder.resolve("model.json");
    Run fit =
        fit("--by g --weights w --intervals --level 0.9 --out - --shape " + shape, "--model", model)
            .ok();
    Run same = Run.withInput(DATA, "predict", model, "-", "--intervals", "--weights=w").ok();
    for (String column : List.of("confidence_lower", "prediction_upper")) {
      assertThat(same.column(column))
          .containsExactly(fit.column(column))
          .doesNotContain(Double.NaN);
    }
    double[] wider =
        Run.withInput(
                "x,g\n0,steep\n99,line\n", "predict", model, "-", "--intervals", "--level=0.99")
            .ok()
            .column("confidence_lower");
    assertThat(wider[0]).isLessThan(fit.column("confidence_lower")[0]);
    assertThat(wider[1]).isNaN();
  }

  @Test
  void aModelSavedWithoutIntervalsGivesNone(@TempDir Path folder) {
    Path model = folder.resolve("model.json");
    fit("--shape increasing", "--model", model).ok();
    assertThat(Run.withInput(DATA, "predict", model, "-", "--intervals").refusal())
        .contains("save it with --intervals");
    assertThat(fit("--shape increasing --intervals --lower 0").refusal()).contains("bounds");
  }
}
