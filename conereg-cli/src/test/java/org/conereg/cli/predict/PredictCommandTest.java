package org.conereg.cli.predict;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.conereg.cli.Run;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class PredictCommandTest {
  private static final String GOLDEN = "../conereg-io/src/test/resources/version-1/";

  @TempDir Path folder;

  private Path model(String data, String arguments) {
    Path model = folder.resolve("model.json");
    Run.withInput(data, "fit", "-", "--model", model, List.of(arguments.split(" "))).ok();
    return model;
  }

  private static Run predict(Object model, String data, Object... options) {
    return Run.withInput(data, "predict", model, "-", List.of(options));
  }

  @Test
  void outsideTheDataTheShapeDecidesAndAWarningSaysSo() {
    String data = "x,y\n1,1\n2,3\n";
    Run held = predict(model(data, "--x x --y y --shape increasing"), "x\n1.5\n4\n").ok();
    Run continued = predict(model(data, "--x x --y y --shape convex"), "x\n1.5\n4\n").ok();

    assertThat(held.column("predicted")).containsExactly(2, 3);
    assertThat(continued.column("predicted")).containsExactly(2, 7);
    assertThat(held.err()).contains("warning: 1 row lies outside", "line 3 (x = 4)");
  }

  @Test
  void aRuleOverridesTheShape() {
    Path model = model("x,y\n1,1\n2,3\n", "--x x --y y --shape increasing");

    assertThat(predict(model, "x\n4\n", "--extrapolate", "linear").column("predicted"))
        .containsExactly(7);
    assertThat(predict(model, "x\n2\n4\n", "--extrapolate", "error").refusal()).contains("line 3");
    assertThat(predict(model, "x\n1e308\n", "--extrapolate", "linear").refusal())
        .contains("too large");
    assertThat(predict(model, "x\n2\n", "--extrapolate", "guess").refusal()).contains("clamp");
  }

  @Test
  void datesAreReadInAnyOfTheirSpellings() {
    Path model = model("day,y\n2024-01-01,0\n2024-01-21,20\n", "--x day --y y --shape increasing");

    assertThat(predict(model, "Day\n14/01/2024\n").ok().column("predicted")).containsExactly(13);
    assertThat(predict(model, "day\n2024-01-02 12:00\n").column("predicted")).containsExactly(1.5);
    assertThat(predict(model, "day\n12\n").refusal()).contains("line 2", "date");
  }

  @Test
  void aRowWithAMissingValueIsKeptAndLeftEmpty() {
    Path out = folder.resolve("out.csv");
    JsonNode json =
        predict(GOLDEN + "curve.json", "id,mg\na,3\nb,\n", "--x", "mg", "--out", out, "--json")
            .ok()
            .json();

    assertThat(out).hasContent("id,mg,predicted\na,3,3.5\nb,,\n");
    assertThat(json.get("n").asInt()).isEqualTo(1);
    assertThat(json.get("dropped").asInt()).isEqualTo(1);
  }

  @Test
  void anAdditiveModelMatchesCategoriesByName() {
    String header = "sex,mass,age,dose\n";

    assertThat(predict(GOLDEN + "additive.json", header + "M,72,1,3\n").ok().column("predicted"))
        .containsExactly(15);
    assertThat(predict(GOLDEN + "additive.json", header + "M,72,1,3\nX,72,1,3\n").refusal())
        .contains("line 3", "'X'", "F, M");
  }

  @Test
  void aGroupThatWasNotFittedIsRefused() {
    assertThat(predict(GOLDEN + "groups.json", "region,day\nwest,1970-01-03\n").refusal())
        .contains("line 2", "'west'", "north");
  }

  @Test
  void aWrongModelFileIsRefusedByName() throws IOException {
    Path model = model("x,y\n1,1\n2,3\n", "--x x --y y --shape increasing");
    assertThat(predict(model, "x\n1\n", "--out", model).refusal()).contains("overwrite");

    Files.writeString(model, Files.readString(model).replace("\"version\": 1", "\"version\": 9"));
    assertThat(predict(model, "x\n1\n").refusal()).contains("model.json", "version 9");
    assertThat(predict("../examples/cars.csv", "x\n1\n").refusal()).contains("not a conereg model");
  }
}
