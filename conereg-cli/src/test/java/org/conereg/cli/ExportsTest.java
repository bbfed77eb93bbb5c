package org.conereg.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.conereg.curve.Shape;
import org.conereg.curve.ShapeRegression;
import org.conereg.io.ModelFile;
import org.conereg.io.Predictor;
import org.conereg.io.SavedModel;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Whole commands on made-up files in the forms that other programs export. */
class ExportsTest {
  private static final Path FILES = Path.of("src/test/resources/exports");

  @TempDir private Path folder;

  private static Run fit(String file, String options) {
    return Run.of(
        "fit", FILES.resolve(file), List.of(options.split(" ")), "--shape=increasing", "--json");
  }

  @ParameterizedTest
  @CsvSource({
    "summary-rows.xlsx, --x dose --y response --skip 9-10, 6, 0.5",
    "gauge.txt, --x 3 --y 4 --no-header, 8, 0.06",
    "merged.xlsx, --x dose --y response --by site, 8, 1",
    "years.csv, --x 2019 --y 2020, 6, 0.37",
    "years.csv, --x 4 --y 5, 6, 0.37",
    "strict.xlsx, --x x --y y, 4, 0.5",
    "iso-dates.xlsx, --x x --y y, 4, 0.5",
    "no-styles.xlsx, --x x --y y, 4, 0.5",
    "shared-formula.xlsx, --x x --y y, 4, 0.5",
    "logical.csv, --x dose --y died, 6, 0.5",
    "yes-no.csv, --x x --y y, 4, 0.5",
    "clock.xlsx, --x when --y temp, 5, 0.5",
    "percent.txt, --x 2 --y 3, 8, 0.01",
    "percent.txt, --x month --y anomaly, 8, 0.01",
    "months.csv, --x month --y sales, 4, 0.5"
  })
  void soundFileIsFittedWithoutAWarning(String file, String options, int rows, double rss) {
    Run run = fit(file, options).ok();
    assertThat(run.json().get("n").asInt()).isEqualTo(rows);
    assertThat(run.json().get("rss").asDouble()).isCloseTo(rss, within(1e-9));
    assertThat(run.err()).isEmpty();
  }

  @ParameterizedTest
  @CsvSource({
    "gauge.txt, --x date --y level, the comment on line 3 is no header",
    "summary-rows.xlsx, --x dose --y response, --skip 9-10",
    "offices.tsv, --x 2021 --y 2022, it has a flag",
    "offices.tsv, --x 2021 --y 2022 --skip 3, it has a flag",
    "unsaved.xlsx, --x x --y y, formula with no saved value",
    "zeros.xlsx, --x x --y y, formula with no saved value",
    "survey.dta, --x x --y y, is a Stata file",
    "cut.gz, --x x --y y, cut short"
  })
  void doubtfulFileIsRefusedWithItsCause(String file, String options, String cause) {
    assertThat(fit(file, options).refusal()).contains(cause);
  }

  @Test
  void trueNumbersIgnoreTheDecimalOption() {
    JsonNode fit = fit("true-numbers.xlsx", "--x dose --y response --decimal comma").ok().json();
    assertThat(fit.at("/knots/0/y").asDouble()).isEqualTo(1.125);
  }

  @Test
  void mixedLevelsAreToldToUseFactor() {
    Path kids = FILES.resolve("kids.csv");
    assertThat(Run.of("regress", kids, "spend ~ increasing(age) + kids").refusal())
        .contains("factor(kids)");
  }

  @Test
  void matrixWithAQuoteInACommentConstrains() {
    Run run =
        Run.withInput(
            "y\n3\n1\n2\n",
            "project",
            "-",
            "--y=y",
            "--constraints",
            FILES.resolve("quote.mtx"),
            "--json");
    assertThat(run.ok().json().get("rss").asDouble()).isCloseTo(2, within(1e-12));
  }

  @Test
  void financialYearsAreFittedAndPredictedAsYears() {
    Path model = folder.resolve("model.json");
    Run run =
        Run.of(
            "fit",
            FILES.resolve("budget.csv"),
            "--x=year",
            "--y=spend",
            "--shape=convex",
            "--model",
            model);
    assertThat(run.ok().err()).contains("financial years");
    assertThat(Run.withInput("year\n2005-06\n", "predict", model, "-").column("predicted"))
        .containsExactly(new double[] {14}, within(1e-9));
  }

  @Test
  void categoryIsFoundAgainWithAFractionOfZero() {
    Path model = folder.resolve("model.json");
    Run.of(
            "regress",
            FILES.resolve("sites.csv"),
            "y ~ increasing(x) + factor(site)",
            "--model",
            model)
        .ok();
    double[] predicted =
        Run.of("predict", model, FILES.resolve("sites-new.csv")).column("predicted");
    assertThat(predicted[0]).isCloseTo(121 / 60.0, within(1e-9));
    assertThat(predicted[1]).isCloseTo(245 / 60.0, within(1e-9));
    assertThat(predicted[2]).isNaN();
  }

  @Test
  void groupsOfByAndAnovaJoinTheirSpellings() {
    String table = "g,x,y\n1,1,1\n1.0,2,3\n2.0,1,5\n2.0,2,7\n";
    Path model = folder.resolve("model.json");
    Run.withInput(
            table, "fit", "-", "--x=x", "--y=y", "--by=g", "--shape=increasing", "--model", model)
        .ok();
    assertThat(Run.withInput("g,x\n1.0,1\n2,2\n", "predict", model, "-").column("predicted"))
        .containsExactly(1, 7);
    Run anova =
        Run.withInput(table, "anova", "-", "--y=y", "--group=g", "--order=1.0<=2", "--json");
    assertThat(anova.ok().json().get("means")).hasToString("{\"1\":2.0,\"2.0\":6.0}");
  }

  @Test
  void modelThatHasBothSpellingsKeepsThemApart() throws IOException {
    Path model = folder.resolve("model.json");
    try (var stream = Files.newOutputStream(model)) {
      ModelFile.write(SavedModel.byGroup("g", Map.of("1", flat(10), "1.0", flat(20))), stream);
    }
    assertThat(Run.withInput("g,x\n1.0,1\n1,1\n", "predict", model, "-").column("predicted"))
        .containsExactly(20, 10);
    assertThat(Run.withInput("g,x\n1.00,1\n", "predict", model, "-").refusal())
        .contains("not seen");
  }

  private static SavedModel flat(double height) {
    double[] y = {height, height};
    return SavedModel.of(
        ShapeRegression.of(Shape.INCREASING).fit(new double[] {0, 2}, y).curve(),
        Predictor.of("x", Predictor.Type.NUMBER),
        "y");
  }
}
