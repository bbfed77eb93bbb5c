package org.conereg.io;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.ObjectInputStream;
import java.io.ObjectOutputStream;
import java.nio.file.Path;
import java.util.List;
import org.conereg.Extrapolation;
import org.conereg.curve.Curve;
import org.conereg.curve.Shape;
import org.conereg.spline.Spline;
import org.junit.jupiter.api.Test;

/** The files in version-2 stand for those that users hold. Add to them; never change one. */
class SavedConditionsTest {
  private static final double[] UNIT = {0, 1};
  private static final Curve LINE = Curve.of(Shape.INCREASING, UNIT, UNIT);
  private static final Spline ARC = Spline.of(Shape.INCREASING, UNIT, new double[] {0, 1, 1});

  private static SavedModel golden(String name) throws IOException {
    return ModelFile.load(Path.of("src/test/resources/version-2", name + ".json"));
  }

  @Test
  void aSigmoidOnLogScalesStillMeansTheSameFunction() throws IOException {
    SavedModel model = golden("log-sigmoid");

    assertThat(model.responseLogOf()).contains("y");
    assertThat(model.predict(Math.exp(1.5))).isCloseTo(2.5, within(1e-14));
    assertThat(model.predict(Math.exp(5))).isCloseTo(6, within(1e-14));
    assertThat(model.predict(1e9)).isEqualTo(9);
    assertThat(model.inverse(2.5).x()).isCloseTo(Math.exp(1.5), within(1e-14));
    assertThatIllegalArgumentException()
        .isThrownBy(() -> model.predict(0))
        .withMessageContaining("positive");
  }

  @Test
  void aBoundedSplineStillMeansTheSameFunction() throws IOException {
    SavedModel model = golden("bounded-spline");

    assertThat(List.of(model.predict(-5), model.predict(2), model.predict(9)))
        .containsExactly(-1.0, 7.0, 8.0);
    assertThat(model.predict(new double[] {2}, Extrapolation.CLAMP)).isEqualTo(5);
  }

  @Test
  void onlyWhatTheFirstReaderWouldMisreadIsSavedAsVersion2() throws IOException {
    Predictor x = Predictor.of("x");
    List<SavedModel> second =
        List.of(
            SavedModel.of(LINE, Predictor.logOf("x"), "y"),
            SavedModel.of(LINE.withFlattestSlope(0.5), x, "y"),
            SavedModel.of(Curve.of(Shape.SIGMOID, UNIT, UNIT), x, "y"),
            SavedModel.of(ARC.withBounds(0, Double.POSITIVE_INFINITY), x, "y"),
            SavedModel.of(ARC.withFlattestSlope(0.5), x, "y"));
    SavedModel first = SavedModel.of(LINE.withBounds(0, 1), x, "y").withLogResponse("y");

    assertThat(FormatVersion.of(first)).isEqualTo(1);
    assertThat(second).allMatch(model -> FormatVersion.of(model) == 2);
    for (SavedModel model : second) {
      ByteArrayOutputStream bytes = new ByteArrayOutputStream();
      ModelFile.write(model.withLogResponse("y"), bytes);
      assertThat(ModelFile.read(new ByteArrayInputStream(bytes.toByteArray())))
          .isEqualTo(model.withLogResponse("y"));
    }
  }

  @Test
  void serializationKeepsTheLimits() throws Exception {
    List<Object> sent =
        List.of(LINE.withFlattestSlope(0.5), ARC.withBounds(0, 2).withFlattestSlope(0.5));
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (ObjectOutputStream out = new ObjectOutputStream(bytes)) {
      out.writeObject(sent);
    }

    assertThat(new ObjectInputStream(new ByteArrayInputStream(bytes.toByteArray())).readObject())
        .isEqualTo(sent);
  }
}
