package org.conereg.io;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.conereg.curve.Shape;
import org.conereg.surface.Frontier;
import org.conereg.surface.Orientation;
import org.conereg.surface.Surface;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The files in version-2 stand for those that users hold. Add to them; never change one. */
class SavedSurfaceTest {
  private static Path golden(String name) {
    return Path.of("src/test/resources/version-2", name + ".json");
  }

  private static String text(SavedModel model) throws IOException {
    ByteArrayOutputStream file = new ByteArrayOutputStream();
    ModelFile.write(model, file);
    return file.toString(UTF_8);
  }

  private static SavedModel read(String text) throws IOException {
    return ModelFile.read(new ByteArrayInputStream(text.getBytes(UTF_8)));
  }

  @Test
  void aFrontierWithCovariatesStillMeansTheSameFunction() throws IOException {
    SavedModel model = ModelFile.load(golden("frontier"));

    assertThat(model.predict(0.5, 0.5, 12, 1)).isCloseTo(1.5 + 0.5 * 2 - 3, within(1e-14));
    assertThat(model.surface().frontier()).contains(new Frontier(Orientation.COST, 0.25, 2));
  }

  @Test
  void aHomogeneousSurfaceStillMeansTheSameFunction() throws IOException {
    assertThat(ModelFile.load(golden("homogeneous")).predict(20, 10)).isCloseTo(40, within(1e-12));
  }

  @ParameterizedTest
  @ValueSource(strings = {"frontier", "homogeneous"})
  void itIsSavedWholeInAVersionThatOlderReadersRefuse(String name) throws IOException {
    SavedModel model = ModelFile.load(golden(name));

    assertThat(text(model)).contains("\"version\": 2");
    assertThat(read(text(model))).isEqualTo(model);
  }

  @Test
  void aFrontierAloneChangesNoPredictionAndSoStaysInTheFirstVersion() throws IOException {
    Surface surface =
        Surface.of(Shape.CONCAVE, new double[][] {{1}, {2}}, new double[] {3, 5})
            .withFrontier(new Frontier(Orientation.PRODUCTION, 1, 2));
    SavedModel model = SavedModel.of(surface, List.of(Predictor.of("x")), "y");

    assertThat(text(model)).contains("\"version\": 1");
    assertThat(read(text(model))).isEqualTo(model);
  }

  @Test
  void valuesThatBreakADirectionAreRefused() throws IOException {
    String turned =
        Files.readString(golden("frontier")).replace("\"decreasing\"", "\"increasing\"");

    assertThatThrownBy(() -> read(turned))
        .isInstanceOf(ModelFormatException.class)
        .hasMessageContaining("not concave in those directions");
  }
}
