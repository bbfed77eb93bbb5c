package org.conereg.io;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class DamageTest {
  private static final Pattern VALUE = Pattern.compile("\\[[^\\[\\]]*]|\"[^\"]*\"|-?\\d[\\d.E-]*");
  private static final List<String> STRANGE =
      List.of(
          "null true [] {} [[]] [1] [1,1] [\"a\"] \"\" 0 -1 1e999 1e308 -1e308 4.9e-324 \"convex\" \"monotone\""
              .split(" "));

  private static void assertRefused(String text, String reason) {
    assertThatThrownBy(() -> Samples.read(text))
        .isInstanceOf(ModelFormatException.class)
        .hasMessageContaining(reason);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          curve | "version": 1 | "version": 3 | format version 3, but this conereg reads only up to
          curve | "version": 1 | "version": 0.5 | version must be a whole number
          curve | conereg-model | other | not a conereg model
          curve | "curve" | "cloud" | kind must be one of [curve,
          curve | "knots" | "nots" | model.knots is missing
          curve | 2.0, 4.0 | 4.0, 2.0 | in model, knots[2] is 2.0
          curve | 2.0, | "2", | holds something else too
          curve | 2.0, | 2.0,, | not valid JSON at line 15
          curve | 5.0 | 5e999 | model.upper is too large
          curve | "lower" | "upper" | 'upper' appears twice
          curve | "number" | "category" | must not be a category
          groups | say \\"south\\" | north | groups[1] has the name of an earlier group
          spline | 2.0, 5.0 | 2.0 | in model, coefficients has 2
          step-function | 4.0, 3.0 | 4.0 | model.coordinates[0] must hold one number for each
          surface | 4.0, 5.0 | 4.0, 1.0 | in model,
          additive | "M" | "F" | in model.effects[3],
          """)
  void aFaultIsNamedWithItsPlace(String sample, String good, String bad, String reason)
      throws IOException {
    assertRefused(Samples.withoutChecksum(sample).replace(good, bad), reason);
  }

  @Test
  void otherFilesAreToldFromDamagedModels() {
    assertRefused("", "empty");
    assertRefused("x,y\n1,2\n", "not a conereg model");
    assertRefused("{\"status\": \"optimal\"}", "not a conereg model");
  }

  @Test
  void aChangedDigitFailsTheChecksum() throws IOException {
    assertRefused(Samples.text(Samples.all().get("curve")).replace("0.1", "0.2"), "checksum");
  }

  @Test
  void aFileCutShortAnywhereIsRefused() throws IOException {
    String text = Samples.text(Samples.all().get("additive")).strip();
    for (int length = 1; length < text.length(); length++) {
      assertRefused(text.substring(0, length), "damaged");
    }
    assertRefused(text + text, "more follows");
  }

  @Test
  void aFilePastALimitIsRefused() {
    assertRefused("{\"a\":" + "[".repeat(100_000), "limit of 16 levels");
    assertRefused("{\"a\":[" + "{},".repeat(Allowance.MOST_PARTS), "limit of 1000000 objects");
    assertRefused("{\"a\":\"" + "x".repeat(Allowance.LONGEST_TEXT + 1) + "\"}", "characters");
  }

  @Test
  void anOversizedFileIsRefusedUnread(@TempDir Path folder) throws IOException {
    Path file = folder.resolve("huge.json");
    try (RandomAccessFile sparse = new RandomAccessFile(file.toFile(), "rw")) {
      sparse.setLength(Allowance.MOST_BYTES + 1);
    }
    assertThatThrownBy(() -> ModelFile.load(file))
        .hasMessageContainingAll("huge.json", "limit of 1073741824 bytes");
  }

  @Test
  void randomBytesNeverYieldADifferentModel() throws IOException {
    Random random = new Random(3);
    for (SavedModel model : Samples.all().values()) {
      byte[] whole = Samples.text(model).getBytes(UTF_8);
      for (int trial = 0; trial < 1000; trial++) {
        byte[] bytes = whole.clone();
        bytes[random.nextInt(bytes.length)] =
            random.nextBoolean() ? (byte) random.nextInt() : whole[random.nextInt(whole.length)];
        try {
          assertThat(ModelFile.read(new ByteArrayInputStream(bytes))).isEqualTo(model);
        } catch (ModelFormatException refusal) {
          assertThat(refusal.getMessage()).contains("model");
        }
      }
    }
  }

  @Test
  void randomValuesYieldARefusalOrAModelThatPredicts() throws IOException {
    Random random = new Random(4);
    int loaded = 0;
    for (String sample : Samples.all().keySet()) {
      String whole = Samples.withoutChecksum(sample);
      List<MatchResult> values = VALUE.matcher(whole).results().toList();
      List<MatchResult> numbers =
          Pattern.compile("-?\\d+\\.\\d+").matcher(whole).results().toList();
      for (int trial = 0; trial < 1000; trial++) {
        MatchResult at = pick(random.nextBoolean() ? values : numbers, random);
        String other = random.nextBoolean() ? pick(STRANGE, random) : pick(values, random).group();
        try {
          SavedModel model =
              Samples.read(whole.substring(0, at.start()) + other + whole.substring(at.end()));
          SavedModel one = model.groups().isEmpty() ? model : model.group(model.groups().get(0));
          one.predict(new double[one.predictors().size()]);
          assertThat(Samples.read(Samples.text(model))).isEqualTo(model);
          loaded++;
        } catch (ModelFormatException refusal) {
          assertThat(refusal.getMessage()).contains("model");
        }
      }
    }
    assertThat(loaded).isGreaterThan(200);
  }

  private static <T> T pick(List<T> choices, Random random) {
    return choices.get(random.nextInt(choices.size()));
  }
}
