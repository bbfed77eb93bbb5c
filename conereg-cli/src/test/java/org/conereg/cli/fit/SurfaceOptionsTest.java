package org.conereg.cli.fit;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import org.conereg.cli.Run;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SurfaceOptionsTest {
  private static final String FIRMS =
      "../examples/firms.csv --x labour,capital --y output --shape increasing-concave";

  /** y = 1 + 2a + 3b + z/2, and 4 more where the code is 7. */
  private static final String PLANE =
      """
      a,b,z,code,site,y
      0,0,0,5,p,1
      0,0,2,7,p,6
      0,0,4,5,p,3
      1,0,0,7,p,7
      0,1,2,5,p,5
      1,1,0,5,q,6
      1,1,2,5,q,7
      2,1,2,5,q,9
      """;

  @TempDir Path folder;

  private static Run fit(String input, String arguments, Object... more) {
    return Run.withInput(input, "fit", List.of(arguments.split(" ")), List.of(more));
  }

  @Test
  void covariatesAreReportedSavedAndPredicted() {
    Path model = folder.resolve("model.json");

    JsonNode json =
        fit(
                PLANE,
                "- --x a,b --y y --shape concave --covariates z,factor(code) --json",
                "--model",
                model)
            .ok()
            .json();

    assertThat(json.at("/coefficients/z/estimate").asDouble()).isCloseTo(0.5, within(1e-12));
    assertThat(json.at("/coefficients/code=7/estimate").asDouble()).isCloseTo(4, within(1e-12));
    assertThat(json.at("/coefficients/z/determined").asBoolean()).isTrue();
    assertThat(
            Run.withInput("a,b,z,code\n0.5,0.5,10,7\n", "predict", model, "-")
                .ok()
                .column("predicted"))
        .containsExactly(new double[] {12.5}, within(1e-11));
  }

  @Test
  void aGroupKnowsOnlyItsOwnLevels() {
    Path model = folder.resolve("model.json");
    fit(
            PLANE,
            "- --x a,b --y y --shape concave --covariates z,factor(code) --by site",
            "--model",
            model)
        .ok();

    assertThat(Run.withInput("a,b,z,code,site\n1,1,0,7,q\n", "predict", model, "-").refusal())
        .contains("not seen in fitting");
  }

  @Test
  void aCovariateThatTheSurfaceTakesUpGetsAWarning() {
    Run run =
        fit("a,c,y\n0,1,0\n1,3,2\n2,5,1\n3,7,5\n", "- --x a --y y --shape concave --covariates c")
            .ok();

    assertThat(run.err()).contains("do not determine the coefficient of", "c");
  }

  @Test
  void directionsAndConstantReturnsHoldInTheSlopes() {
    Run directed =
        fit(PLANE, "- --x a,b --y y --shape concave --directions free,decreasing --slopes --out -")
            .ok();
    Run scaled = fit("a,y\n1,3\n2,1\n", "- --x a --y y --shape concave --homogeneous --out -").ok();

    assertThat(Arrays.stream(directed.column("slope_b"))).allMatch(slope -> slope <= 0);
    assertThat(scaled.column("fitted")).containsExactly(new double[] {1, 2}, within(1e-14));
  }

  @Test
  void theFrontierIsInTheRowsTheModelAndTheReport() {
    Path model = folder.resolve("model.json");
    Path report = folder.resolve("report.html");

    Run run =
        fit(
                "",
                FIRMS + " --covariates region --efficiency production --out -",
                "--model",
                model,
                "--report",
                report)
            .ok();

    Run predicted = Run.of("predict", model, "../examples/firms.csv").ok();
    assertThat(predicted.column("frontier")).containsExactly(run.column("frontier"), within(1e-12));
    double[] scores = run.column("efficiency");
    double[] truth = run.column("true_efficiency");
    Arrays.setAll(scores, i -> Math.abs(scores[i] - truth[i]));
    assertThat(Arrays.stream(scores).average().orElseThrow()).isLessThan(0.04);
    assertThat(report)
        .content()
        .contains("The production frontier", "region=inland", "Each row against its frontier");
  }

  @Test
  void aSkewOfTheWrongSignIsSaid() {
    Run run = fit("", FIRMS + " --efficiency cost --json").ok();

    assertThat(run.err()).contains("skew has the wrong sign");
    assertThat(run.json().at("/efficiency/wrong_skew").asBoolean()).isTrue();
    assertThat(run.json().at("/efficiency/shift").asDouble(1)).isZero();
  }

  @Test
  void theWarningOutsideTheHullNamesTheRuleThatKeepsTheShape() {
    Path model = folder.resolve("model.json");
    String far = "a,b\n9,9\n";
    fit(
            "a,b,y\n0,0,1\n0,1,4\n1,0,3\n1,1,6\n",
            "- --x a,b --y y --shape increasing-concave",
            "--model",
            model)
        .ok();

    assertThat(Run.withInput(far, "predict", model, "-").ok().err())
        .contains("--extrapolate planes");
    assertThat(
            Run.withInput(far, "predict", model, "-", "--extrapolate", "planes")
                .ok()
                .column("predicted"))
        .containsExactly(new double[] {46}, within(1e-10));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          --x a,b --shape increasing --homogeneous                | needs a shape that is concave or convex
          --x a --shape concave --smooth --efficiency cost        | makes the fit a surface
          --x a,b --shape increasing-concave --directions free    | has a direction of its own
          --x a,b --shape concave --directions free               | names 1 for 2 x
          --x a,b --shape concave --directions free,up            | increasing or decreasing or free
          --x a,b --shape concave --efficiency profit             | production or cost
          --x a,b --shape concave --efficiency cost --homogeneous | does not pass through the origin
          --x a,b --shape concave --covariates z,z                | in the model already
          --x a,z --shape concave --homogeneous                   | but z has -1
          """)
  void optionsThatCannotBeMetAreRefusedWithTheReason(String options, String reason) {
    assertThat(fit("a,b,z,y\n1,2,-1,3\n2,1,4,5\n", "- --y y " + options).refusal())
        .contains(reason);
  }
}
