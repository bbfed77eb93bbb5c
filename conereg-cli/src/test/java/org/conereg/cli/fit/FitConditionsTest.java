package org.conereg.cli.fit;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import javax.imageio.ImageIO;
import org.conereg.cli.Run;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Conditions, sigmoids, the inverse, logarithms and the options of plots, as a user meets them. */
class FitConditionsTest {
  private static final String DATA = "x,y\n1,1\n2,3\n3,2\n4,5\n5,4\n6,9\n";

  @TempDir Path folder;

  private static Run fit(String data, String options, Object... more) {
    return Run.withInput(data, List.of(("fit - " + options).split(" ")), List.of(more));
  }

  private Path saved(String data, String options) {
    Path model = folder.resolve("model.json");
    fit(data, options, "--model", model).ok();
    return model;
  }

  @ParameterizedTest
  @ValueSource(strings = {"increasing", "increasing --smooth", "sigmoid", "sigmoid --smooth"})
  void aSavedModelKeepsItsConditionsBeyondTheData(String shape) {
    Path model =
        saved(
            DATA,
            "--x x --y y --through -1=0 --through 7=10 --min-slope 0.5 --lower -1 --upper 12 --shape "
                + shape);

    assertThat(
            Run.withInput("x\n-9\n-2\n-1\n7\n9\n99\n", "predict", model, "-")
                .ok()
                .column("predicted"))
        .containsExactly(-1, -0.5, 0, 10, 11, 12);
  }

  @Test
  void aConflictIsNamedAsItWasTyped() {
    String days = "day,y\n2024-01-01,1\n2024-01-02,2\n2024-01-05,4\n";

    assertThat(
            fit(days, "--x day --y y --shape increasing --through 2024-01-03=5 --lower 0 --upper 4")
                .refusal())
        .contains("meets --through 2024-01-03=5 and --upper 4 together");
    assertThat(fit(DATA, "--x x --y y --shape convex --through 1=2 --through 1=3").refusal())
        .contains("--through 1=2 and --through 1=3");
  }

  @ParameterizedTest
  @CsvSource({
    "increasing --through 0=0 --test, --test cannot",
    "increasing --min-slope 1 --intervals, --intervals cannot",
    "increasing --smooth --lower 0 --intervals, --intervals cannot",
    "auto --max-slope 1, --shape auto cannot",
    "sigmoid --test, sigmoid",
    "sigmoid --smooth --intervals, sigmoid",
    "increasing --through 0, X=Y",
    "increasing --through NaN=1, X=Y",
    "increasing --log-axis x, need --plot",
    "increasing --plot a.png --size 10x10, 1200x800",
    "increasing --plot a.png --log-axis z, 'x, y or xy'"
  })
  void whatCannotBeDoneIsRefusedWithItsReason(String options, String reason) {
    assertThat(fit(DATA, "--x x --y y --shape " + options).refusal()).contains(reason);
  }

  @Test
  void theSummaryGivesTheLandmarkOfTheShape() {
    String hill = "x,y\n1,1\n2,4\n3,5\n4,3\n";
    JsonNode peak = fit(hill, "--x x --y y --shape concave --json").ok().json();

    assertThat(peak.get("maximum").toString()).isEqualTo("{\"x\":3.0,\"y\":5.0}");
    assertThat(peak.has("minimum")).isFalse();
    assertThat(
            fit(hill, "--x x --y y --shape sigmoid --json")
                .ok()
                .json()
                .at("/inflection/x")
                .asDouble())
        .isEqualTo(1.5);
    assertThat(fit(DATA, "--x x --y y --shape unimodal").ok().out())
        .contains("y = 9 at x = 6, the end of the data");
  }

  @Test
  void theInverseOfACurveOverDatesIsADate() {
    Path model = saved("day,y\n2024-02-27,0\n2024-03-02,4\n", "--x day --y y --shape increasing");
    Run run = Run.withInput("y\n2\n2.5\n", "predict", model, "-", "--inverse").ok();

    assertThat(run.out().lines())
        .containsExactly("y,predicted", "2,2024-02-29", "2.5,2024-02-29 12:00:00");
  }

  @Test
  void theInverseWarnsOfFlatStretchesAndFollowsTheRuleOutside() {
    Path model = saved(DATA, "--x x --y y --shape increasing");
    String readings = "y\n1.75\n2.5\n13.5\n";
    Run run = Run.withInput(readings, "predict", model, "-", "--inverse").ok();

    assertThat(run.column("predicted")).containsExactly(1.5, 2.5, 6);
    assertThat(run.err())
        .contains("line 3 (y = 2.5), which any x from 2 to 3 gives", "line 4 (y = 13.5)");
    assertThat(
            Run.withInput(readings, "predict", model, "-", "--inverse", "--extrapolate", "linear")
                .column("predicted"))
        .containsExactly(1.5, 2.5, 7);
    assertThat(
            Run.withInput(readings, "predict", model, "-", "--inverse", "--extrapolate", "error")
                .refusal())
        .contains("line 4");
    assertThat(
            Run.withInput(
                    readings,
                    "predict",
                    saved("x,y\n1,1\n2,4\n3,2\n", "--x x --y y --shape concave"),
                    "-",
                    "--inverse")
                .refusal())
        .contains("both rises and falls");
  }

  @Test
  void aModelOnLogScalesTakesRawColumnsBothWays() {
    Path model = saved("x,y\n1,1\n10,100\n100,10000\n", "--x log(x) --y log(y) --shape increasing");
    Run forwards = Run.withInput("x\n5\n", "predict", model, "-").ok();

    assertThat(forwards.column("predicted"))
        .containsExactly(new double[] {Math.log(25)}, within(1e-14));
    assertThat(forwards.err()).contains("the predictions are of log(y)");
    assertThat(
            Run.withInput("y\n25\n", "predict", model, "-", "--inverse").ok().column("predicted"))
        .containsExactly(new double[] {5}, within(1e-13));
    assertThat(Run.withInput("x\n5\n0\n", "predict", model, "-").refusal())
        .contains("line 3", "positive");
  }

  @Test
  void aColumnNamedLikeALogarithmIsTakenAsItStands() {
    assertThat(
            fit("x,log(y),y\n1,-1,5\n2,7,0\n", "--x x --y log(y) --shape increasing --out -")
                .ok()
                .column("fitted"))
        .containsExactly(-1, 7);
    assertThat(fit("x,y\n1,5\n2,0\n", "--x x --y log(y) --shape increasing").refusal())
        .contains("line 3", "not positive");
  }

  @Test
  void aFormulaTakesLogarithmsAndItsModelRemembersThem() {
    Path model = folder.resolve("model.json");
    String formula = "log(y) ~ increasing-concave(log(x), smooth)";
    Run run =
        Run.withInput(
                DATA,
                "regress",
                "-",
                formula,
                "--draws",
                50,
                "--intervals",
                "--refits",
                50,
                "--model",
                model,
                "--out",
                "-")
            .ok();
    Run again = Run.withInput(DATA, "predict", model, "-", "--intervals").ok();

    assertThat(run.err()).contains(formula);
    assertThat(again.column("predicted")).containsExactly(run.column("fitted"), within(1e-12));
    assertThat(again.column("confidence_lower"))
        .containsExactly(run.column("confidence_lower"), within(1e-9));
  }

  @Test
  void thePlotTakesItsTextsAxesAndSize() throws IOException {
    Path svg = folder.resolve("plot.svg");
    Path png = folder.resolve("plot.png");
    String doses = "x,y\n0,1\n0.01,2\n1,4\n100,5\n";
    fit(
            doses,
            "--x x --y y --shape increasing --log-axis x --no-knots --x-label Dose --y-label Effect --title",
            "A & B",
            "--plot",
            svg)
        .ok();
    fit(doses, "--x x --y y --shape increasing --size 900x400 --plot", png).ok();

    assertThat(Files.readString(svg).replaceAll("\\s+>", ">"))
        .contains(
            ">A &amp; B</text>",
            ">Dose</text>",
            ">Effect</text>",
            ">0</text>",
            ">0.01</text>",
            ">100</text>")
        .doesNotContain(">knots<");
    assertThat(ImageIO.read(png.toFile())).extracting("width", "height").containsExactly(900, 400);
    assertThat(
            fit("x,y\n-1,1\n1,2\n", "--x x --y y --shape increasing --log-axis x --plot", png)
                .refusal())
        .contains("negative");
  }

  @Test
  void thePanelsOfRegressShareOneLegendAndFollowItsCoefficients() throws IOException {
    Path svg = folder.resolve("terms.svg");
    Path page = folder.resolve("terms.html");
    Run.of(
            "regress",
            "../examples/puromycin.csv",
            "rate ~ increasing-concave(conc) + state",
            "--draws",
            50,
            "--refits",
            50,
            "--intervals",
            "--plot",
            svg,
            "--report",
            page)
        .ok();
    String report = Files.readString(page);

    assertThat(Files.readString(svg))
        .containsOnlyOnce(">95% confidence<")
        .containsOnlyOnce(">partial residuals<");
    assertThat(report.indexOf("<table>")).isBetween(0, report.indexOf("<img"));
  }
}
