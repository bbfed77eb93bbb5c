package org.conereg.cli.regress;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.Random;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.conereg.cli.DocPage;
import org.conereg.cli.Run;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class RegressCommandTest {
  private static final String ASSAY = "../examples/puromycin.csv";
  private static final String PLAIN = "rate ~ increasing-concave(conc) + state";
  private static final String SMOOTH = "rate ~ increasing-concave(conc, smooth) + state";

  private static String table(String header, int rows, IntFunction<String> row) {
    return IntStream.range(0, rows)
        .mapToObj(row)
        .collect(Collectors.joining("\n", header + "\n", "\n"));
  }

  @Test
  void theGuideRuns(@TempDir Path folder) {
    assertThat(DocPage.run("../docs/guide.md", folder)).hasSizeGreaterThan(4);
  }

  @Test
  void thePageOnStatisticsRuns(@TempDir Path folder) {
    assertThat(DocPage.run("../docs/statistics.md", folder)).isNotEmpty();
  }

  @Test
  void anAutomaticSplineIsNotSaidToLackRefits() {
    String formula = "rate ~ increasing-concave(conc, penalty=auto) + state";
    assertThat(Run.of("regress", ASSAY, formula, "--intervals", "--out", "-").ok().err())
        .contains("posterior")
        .doesNotContain("--refits");
  }

  /** The figures are those of lm and predict.lm in R 4.2.2. */
  @Test
  void covariatesAloneGiveTheLinearModelOfR() {
    JsonNode json = Run.of("regress", ASSAY, "rate ~ conc + state", "--json").ok().json();
    double[][] known = {
      {106.3380259488299, 9.41336076638852, 3.92359230851565e-10},
      {102.1603112594303, 15.72125728912603, 2.46475717551952e-06},
      {-23.8441483332543, 11.17731373305621, 4.54785275535910e-02}
    };
    String[] names = {"(Intercept)", "conc", "state=untreated"};
    String[] keys = {"estimate", "std_error", "p_value"};
    for (int k = 0; k < 9; k++) {
      assertThat(json.get("coefficients").get(names[k / 3]).get(keys[k % 3]).asDouble())
          .isCloseTo(known[k / 3][k % 3], withinPercentage(1e-9));
    }
    assertThat(json.has("test")).isFalse();
  }

  @Test
  void oneTermGivesTheFitAndTheTestOfTheCommandFit() {
    String cars = "../examples/cars.csv";
    JsonNode model = Run.of("regress", cars, "dist ~ convex(speed)", "--json").ok().json();
    JsonNode curve =
        Run.of("fit", cars, "--x", "speed", "--y", "dist", "--shape", "convex", "--test", "--json")
            .ok()
            .json();
    assertThat(model.get("rss").asDouble())
        .isCloseTo(curve.get("rss").asDouble(), withinPercentage(1e-10));
    assertThat(model.at("/test/p_value").asDouble())
        .isCloseTo(
            curve.at("/test/p_value").asDouble(),
            within(6 * model.at("/test/monte_carlo_error").asDouble()));
  }

  @Test
  void aSavedModelPredictsTheFittedValuesAndRefusesANewCategory(@TempDir Path folder) {
    Path model = folder.resolve("model.json");
    for (String formula : new String[] {PLAIN, SMOOTH}) {
      double[] fitted =
          Run.of("regress", ASSAY, formula, "--model", model, "--out", "-").ok().column("fitted");
      assertThat(Run.of("predict", model, ASSAY).ok().column("predicted"))
          .containsExactly(fitted, within(1e-11));
    }
    assertThat(
            Run.withInput("conc,state\n0.1,treated\n0.1,boiled\n", "predict", model, "-").refusal())
        .contains("line 3", "boiled", "treated, untreated");
  }

  @Test
  void intervalsNestAndASavedModelRepeatsThem(@TempDir Path folder) {
    Path model = folder.resolve("model.json");
    String[] order = {
      "prediction_lower", "confidence_lower", "confidence_upper", "prediction_upper"
    };
    for (String formula :
        new String[] {PLAIN, SMOOTH, "rate ~ smooth(conc, penalty=auto) + state"}) {
      Run run =
          Run.of("regress", ASSAY, formula, "--intervals", "--out", "-", "--model", model).ok();
      Run predicted = Run.of("predict", model, ASSAY, "--intervals").ok();
      for (int k = 0; k < order.length; k++) {
        assertThat(run.column(order[k])[4]).isGreaterThan(k == 0 ? 0 : run.column(order[k - 1])[4]);
        assertThat(predicted.column(order[k])).containsExactly(run.column(order[k]));
      }
    }
  }

  @Test
  void thePrintedFormulaParsesBackToTheSameModel() {
    Random random = new Random(2);
    String data =
        table(
            "y (kg),a+b,1,g,grade,c",
            60,
            i ->
                "%s,%d,%d,%d,%s,%d"
                    .formatted(
                        random.nextGaussian(), i, i * 7 % 23, i % 2, i % 3 + "+", i * 11 % 29));
    String typed =
        "'Y (kg)'~Convex(2,knots=1,penalty=GCV)+`1`+factor(G)+smooth(c,knots-at=(9,1e1))"
            + "+monotone(grade,levels=(2+,'0+',1+))";
    JsonNode first = Run.withInput(data, "regress", "-", typed, "--draws=19", "--json").ok().json();
    String printed = first.get("formula").asText();
    assertThat(printed)
        .isEqualTo(
            "`y (kg)` ~ convex(`a+b`, knots=1, penalty=GCV) + `1` + factor(g)"
                + " + smooth(c, knots-at=(9, 1e1)) + monotone(grade, levels=(2+, '0+', 1+))");
    assertThat(Run.withInput(data, "regress", "-", printed, "--draws=19", "--json").ok().json())
        .isEqualTo(first);
    assertThat(first.at("/terms/0/p_value").asDouble(-1)).isBetween(0.0, 1.0);
    assertThat(first.at("/terms/1/p_value").isNull()).isTrue();
  }

  @Test
  void anOrderedCategoryIsPooledInTheOrderOfItsLevelsAndPredicts(@TempDir Path folder) {
    String data = "grade,y\nlow,1\nlow,3\nmid,7\nmid,9\nhigh,5\nhigh,7\n";
    Path model = folder.resolve("model.json");
    String formula = "y ~ increasing(grade, levels=(Low, mid, high))";
    Run.withInput(data, "regress", "-", formula, "--model", model).ok();
    assertThat(Run.withInput("grade\nhigh\nlow\n", "predict", model, "-").ok().column("predicted"))
        .containsExactly(new double[] {7, 2}, within(1e-12));
    assertThat(Run.withInput(data, "regress", "-", formula.replace(", mid", "")).refusal())
        .contains("leave out 'mid'");
    assertThat(Run.withInput(data, "regress", "-", formula.replace("mid", "med")).refusal())
        .contains("'med' is not a level");
    assertThat(
            Run.withInput(data, "regress", "-", formula.replace("increasing", "convex")).refusal())
        .contains("no distances");
  }

  @Test
  void aSteepTermIsWarnedOfUntilItIsAutomatic() {
    String data = table("a,y", 80, i -> i + "," + (Math.tanh(i / 2.0 - 17) + i % 2 / 50.0));
    assertThat(
            Run.withInput(data, "regress", "-", "y ~ increasing(a, smooth)", "--draws=9")
                .ok()
                .err())
        .contains("increasing(a, smooth) has too few knots", "penalty=auto");
    assertThat(
            Run.withInput(data, "regress", "-", "y ~ increasing(a, penalty=auto)", "--draws=9")
                .ok()
                .err())
        .isEmpty();
  }

  @Test
  void theReportShowsEachTermAndTheTest(@TempDir Path folder) throws IOException {
    Path report = folder.resolve("report.html");
    Path plot = folder.resolve("terms.svg");
    Run.of("regress", ASSAY, PLAIN, "--report", report, "--plot", plot).ok();
    assertThat(Files.readString(report))
        .contains("state=untreated", "Test of flat against", "500 simulated refits");
    assertThat(Files.readString(plot)).contains("<svg", "increasing-concave(conc)");
  }

  @Test
  void datesFactorsWeightsAndMissingCellsAreOrdinaryInput() {
    String data =
        table(
            "y,Day,year,w",
            40,
            i ->
                (i == 7 ? "NA" : i * i % 7 + i)
                    + ","
                    + LocalDate.of(2024, 1, 1).plusDays(3L * i)
                    + ","
                    + (2000 + i % 2)
                    + ","
                    + i % 5);
    String formula = "y ~ increasing(day, knots-at=(2024-02-15)) + factor(year)";
    JsonNode json =
        Run.withInput(data, "regress", "-", formula, "--weights", "w", "--json").ok().json();
    assertThat(json.get("dropped").asInt()).isEqualTo(1);
    assertThat(json.get("coefficients").has("year=2001")).isTrue();
    assertThat(json.get("formula").asText())
        .isEqualTo("y ~ increasing(Day, knots-at=(2024-02-15)) + factor(year)");
  }

  @Test
  void largeDataGetFewerDrawsAndAreToldSo() {
    Random random = new Random(1);
    String data =
        table("y,a,b", 3000, i -> random.nextGaussian() + "," + i + "," + random.nextDouble());
    String formula = "y ~ increasing(a) + decreasing(b)";
    assertThat(Run.withInput(data, "regress", "-", formula).ok().out())
        .containsPattern("was cut to \\d+ draws");
    assertThat(Run.withInput(data, "regress", "-", formula, "--draws", 12).ok().out())
        .contains("12 draws")
        .doesNotContain("was cut");
  }

  @Test
  void aTermThatIsNotIdentifiedIsFlagged() {
    Run run = Run.of("regress", ASSAY, "rate ~ concave(conc) + conc + state", "--json").ok();
    assertThat(run.err()).contains("not identified: concave(conc), conc.");
    assertThat(run.json().at("/coefficients/conc/p_value").isNull()).isTrue();
    assertThat(run.json().at("/terms/2/identified").asBoolean()).isTrue();
  }

  @Test
  void aFitThatIsCutShortHasNoTest() {
    JsonNode json =
        Run.of("regress", ASSAY, PLAIN, "--max-iterations", 1, "--json").exits(3).json();
    assertThat(json.get("status").asText()).isEqualTo("not-converged");
    assertThat(json.has("test")).isFalse();
  }

  @Test
  void mistakesAreNamedAndLeaveNoFile(@TempDir Path folder) {
    Path model = folder.resolve("model.json");
    assertThat(Run.of("regress", ASSAY, "rate ~ increasing(con)", "--model", model).refusal())
        .contains("at character 19", "conc", "^^^");
    assertThat(Run.of("regress", ASSAY, "rate ~ conc * state").refusal())
        .contains("joined by + alone");
    assertThat(Run.of("regress", ASSAY, "rate ~ convex(rate)").refusal())
        .contains("cannot also be");
    assertThat(Run.of("regress", ASSAY, "rate ~ convex(state)").refusal())
        .contains("line 2", "treated");
    assertThat(Run.of("regress", ASSAY, "rate ~ conc + factor(conc)", "--model", model).refusal())
        .contains("collinear");
    assertThat(Run.of("regress", ASSAY, PLAIN, "--draws", 0).refusal()).contains("draws is 0");
    assertThat(model).doesNotExist();
  }
}
