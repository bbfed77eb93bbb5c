package org.conereg.cli.fit;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import org.conereg.cli.DocPage;
import org.conereg.cli.Run;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The option {@code --loss}, in every command. */
class FitLossesTest {
  private static final String SEPARATED = "x,y\n1,0\n2,0\n3,0\n4,0\n5,0\n5,1\n5,1\n6,1\n7,1\n8,1\n";
  private static final String COUNTS =
      "x,y,years\n"
          + "1,0,1\n"
          + "2,0,2\n"
          + "3,0,1\n"
          + "4,0,0.5\n"
          + "5,3,1\n"
          + "6,0,2\n"
          + "7,7,1\n"
          + "8,12,3\n"
          + "9,9,1\n"
          + "10,15,2\n"
          + "11,4,0.5\n"
          + "12,6,1\n";

  @TempDir Path folder;

  private static List<String> words(String line) {
    return List.of(line.split(" "));
  }

  private static Run fit(String table, String options, Object... more) {
    return Run.withInput(table, words("fit - --x x --y y " + options), List.of(more));
  }

  @Test
  void thePageRuns() {
    assertThat(DocPage.run("../docs/losses.md", folder)).isNotEmpty();
  }

  /** Two other solvers agree on each objective. */
  @ParameterizedTest
  @CsvSource({
    "engel.csv --x income --y foodexp --shape increasing, quantile:0.5, 6692.2804582",
    "engel.csv --x income --y foodexp --shape increasing-concave, quantile:0.9, 3215.0581871",
    "engel.csv --x income --y foodexp --shape concave, expectile:0.8, 804584.20652",
    "cars.csv --x speed --y dist --shape increasing-convex, quantile:0.5, 263.5",
    "cars.csv --x speed --y dist --shape convex, huber:1.5, 739.00522389",
    "cars.csv --x speed --y dist --shape increasing, huber:10, 2830.7041667",
    "downs.csv --x age --y proportion --weights births --shape increasing-convex, binomial,"
        + " 40.825095009",
    "downs.csv --x age --y cases --exposure births --shape convex, poisson, 35.046301317",
    "'esoph.csv --x age,alcohol --y proportion --weights subjects --shape increasing', binomial,"
        + " 85.423281254",
    "'esoph.csv --x age,alcohol --y proportion --weights subjects --shape increasing-concave',"
        + " binomial, 101.37818205"
  })
  void realDataReachTheirKnownObjectives(String options, String loss, double objective) {
    JsonNode json =
        Run.of(words("fit ../examples/" + options), "--loss", loss, "--json").ok().json();
    assertThat(json.get("loss").asText()).isEqualTo(loss);
    assertThat(json.get("objective").asDouble()).isCloseTo(objective, within(1e-9 * objective));
  }

  @Test
  void aSavedSurfacePredictsItsFittedMeans() {
    Path model = folder.resolve("surface.json");
    String data = "../examples/esoph.csv";
    List<String> fit =
        words("fit " + data + " --x age,alcohol --y proportion --shape concave --loss binomial");
    double[] fitted =
        Run.of(fit, "--out", "-", "--model", model, "--report", folder.resolve("surface.html"))
            .ok()
            .column("fitted");
    assertThat(Run.of("predict", model, data).ok().column("predicted"))
        .containsExactly(fitted, within(1e-9));
  }

  @Test
  void anAdditiveModelReachesItsKnownDeviance() {
    String formula =
        "proportion ~ increasing-concave(age) + increasing(alcohol) + increasing(tobacco)";
    JsonNode json =
        Run.of(
                "regress",
                "../examples/esoph.csv",
                formula,
                words("--weights subjects --loss binomial --draws 19 --json"))
            .ok()
            .json();
    assertThat(json.get("objective").asDouble()).isCloseTo(82.364071271, within(1e-7));
    assertThat(json.at("/test/p_value").asDouble()).isEqualTo(0.05);
    assertThat(json.has("sigma")).isFalse();
  }

  @Test
  void separationGivesExactMeansAndANote() {
    Path model = folder.resolve("model.json");
    Run run =
        fit(
                SEPARATED,
                "--shape increasing-concave --loss binomial --out - --model",
                model,
                "--report",
                folder.resolve("r.html"))
            .ok();
    assertThat(run.column("fitted")).startsWith(0, 0, 0, 0).endsWith(1, 1, 1);
    assertThat(run.err())
        .contains("The data are separated", "7 rows", "-Inf")
        .doesNotContain("e250");
    assertThat(
            Run.withInput("x\n-50\n4.5\n5.5\n90\n", "predict", model, "-").ok().column("predicted"))
        .containsExactly(0, 0, 1, 1);
    for (String formula : List.of("y ~ increasing(x)", "y ~ x")) {
      Run other =
          Run.withInput(
              SEPARATED,
              "regress",
              "-",
              formula,
              words("--loss binomial --draws 19 --plot"),
              folder.resolve("p.svg"));
      assertThat(other.ok().out()).contains("The data are separated").doesNotContain("e250");
    }
  }

  @Test
  void anExposureTurnsRatesIntoCounts() {
    Path model = folder.resolve("model.json");
    Run run =
        fit(
                COUNTS,
                "--shape increasing --loss poisson --exposure years --intervals --out - --model",
                model)
            .ok();
    assertThat(Arrays.stream(run.column("fitted")).sum()).isCloseTo(56, within(1e-12));
    assertThat(run.column("fitted")[7]).isEqualTo(3 * run.column("rate")[7]);
    Run again = Run.withInput(COUNTS, "predict", model, "-", "--intervals").ok();
    assertThat(again.column("predicted")).isEqualTo(run.column("fitted"));
    assertThat(again.column("confidence_upper")).isEqualTo(run.column("confidence_upper"));
    Run rates = Run.withInput("x\n8\n", "predict", model, "-").ok();
    assertThat(rates.column("predicted")).containsExactly(run.column("rate")[7]);
    assertThat(rates.err()).contains("rates: y per years");
  }

  @Test
  void severalQuantilesAreSortedWhereTheyCrossAndSaySo() {
    Path model = folder.resolve("model.json");
    String options = " --loss quantile:0.55,0.45,0.5 --out - --model";
    List<List<String>> commands =
        List.of(
            words("fit ../examples/engel.csv --x income --y foodexp --shape concave"),
            words("regress ../examples/engel.csv foodexp~concave(income,smooth)"));
    for (List<String> command : commands) {
      Run run =
          Run.of(command, words(options.strip()), model, "--plot", folder.resolve("p.svg")).ok();
      assertThat(run.err()).contains("The best fits cross");
      Run predicted = Run.of("predict", model, "../examples/engel.csv").ok();
      double[] below = new double[235];
      for (String level : List.of("0.45", "0.5", "0.55")) {
        double[] values = run.column("fitted_" + level);
        assertThat(predicted.column("predicted_" + level)).containsExactly(values, within(1e-9));
        for (int row = 0; row < values.length; row++) {
          assertThat(values[row]).isGreaterThanOrEqualTo(below[row]);
        }
        below = values;
      }
    }
  }

  @Test
  void groupsAndOrderedGroupsTakeSeveralQuantiles() {
    JsonNode groups =
        Run.of(
                words(
                    "fit ../examples/puromycin.csv --x conc --y rate --by state --shape increasing"
                        + " --loss quantile:0.25,0.75 --json"))
            .ok()
            .json();
    assertThat(groups.get("loss").asText()).isEqualTo("quantile:0.25,0.75");
    assertThat(groups.at("/groups/treated/sorted_rows").asInt(-1)).isZero();
    JsonNode anova =
        Run.of(
                words(
                    "anova ../examples/warpbreaks.csv --y breaks --group tension --order L>=M>=H"
                        + " --loss quantile:0.5,0.9 --json"))
            .ok()
            .json();
    assertThat(anova.at("/quantiles/0.5/means/L").asDouble()).isEqualTo(29);
    assertThat(anova.has("test")).isFalse();
  }

  @ParameterizedTest
  @CsvSource({
    "--shape convex --loss binomial, 'line 6: 3 in column'",
    "--shape convex --loss huber --test, known to hold",
    "--shape convex --loss quantile:0.5 --intervals, known to hold",
    "--shape auto --loss poisson, name a shape",
    "--shape sigmoid --loss poisson, sums of squares",
    "--shape convex --exposure years, needs --loss poisson",
    "'--shape convex --loss expectile:0.1,0.9', only quantiles",
    "--shape convex --loss quantile:90, from 0.000001"
  })
  void whatCannotBeDoneIsRefusedWithTheReason(String options, String reason) {
    assertThat(fit(COUNTS, options).refusal()).contains(reason);
  }

  @Test
  void badCountsAndExposuresAreRefusedWithTheirLine() {
    String poisson = "--shape convex --loss poisson";
    assertThat(fit("x,y\n1,2\n2,-1\n", poisson).refusal()).contains("line 3: -1 in column");
    assertThat(fit("x,y,e\n1,2,1\n2,1,0\n", poisson + " --exposure e").refusal())
        .contains("line 3: 0 in column");
    assertThat(fit("x,y\n1,2\n2,1.5\n", poisson + " --test").refusal()).contains("whole count");
  }

  @Test
  void zerosAndOnesUnderSquaredErrorGetAdviceOnlyIfTheyCanLeaveTheirRange() {
    assertThat(fit(SEPARATED, "--shape concave").ok().err()).contains("--loss binomial");
    assertThat(fit(SEPARATED, "--shape increasing --intervals").ok().err())
        .contains("--loss binomial");
    assertThat(fit(SEPARATED, "--shape increasing").ok().err()).isEmpty();
    assertThat(fit(SEPARATED, "--shape concave --lower 0 --upper 1").ok().err()).isEmpty();
  }
}
