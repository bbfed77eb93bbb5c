package org.conereg.io;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;

import java.lang.reflect.Proxy;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.conereg.Extrapolation;
import org.conereg.FittedFunction;
import org.conereg.curve.Curve;
import org.conereg.curve.Shape;
import org.conereg.io.SavedModel.Kind;
import org.conereg.model.AdditiveModel;
import org.conereg.model.Effect;
import org.conereg.order.Direction;
import org.conereg.order.StepFunction;
import org.conereg.spline.Spline;
import org.conereg.surface.Surface;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

class FittedFunctionTest {
  /** Each is known on the unit interval or square, and is 3 at its centre. */
  static Stream<Arguments> functions() {
    double[] ends = {0, 1};
    Curve line = Curve.of(Shape.INCREASING, ends, new double[] {2, 4});
    double[][] square = {{0, 0}, {0, 1}, {1, 0}, {1, 1}};
    double[] plane = {2, 3, 3, 4};
    List<Effect> effects = List.of(Effect.shaped("a", line), Effect.linear("b", 2, 0));
    return Stream.of(
        Arguments.of(Kind.CURVE, line, 1),
        Arguments.of(Kind.SPLINE, Spline.of(Shape.INCREASING, ends, new double[] {2, 3, 4}), 1),
        Arguments.of(
            Kind.STEP_FUNCTION, StepFunction.of(List.of(Direction.INCREASING), square, plane), 2),
        Arguments.of(Kind.SURFACE, Surface.of(Shape.CONCAVE, square, plane), 2),
        Arguments.of(Kind.ADDITIVE, AdditiveModel.of(-1, effects), 2));
  }

  @ParameterizedTest
  @MethodSource("functions")
  void everyKindPredictsAndIsSavedThroughOneType(Kind kind, FittedFunction function, int width) {
    double[] centre = filled(width, 0.5);
    double[] far = filled(width, 9);
    assertThat(function.predictorCount()).isEqualTo(width);
    assertThat(function.valueAt(centre)).isCloseTo(3, within(1e-14));
    assertThat(function.covers(centre)).isTrue();
    assertThat(function.covers(far)).isFalse();
    assertThatIllegalArgumentException()
        .isThrownBy(() -> function.valueAt(far, Extrapolation.ERROR));
    assertThatIllegalArgumentException().isThrownBy(() -> function.valueAt(new double[width + 1]));
    assertThatIllegalArgumentException().isThrownBy(() -> function.covers(new double[width - 1]));

    List<Predictor> x = IntStream.range(0, width).mapToObj(j -> Predictor.of("x" + j)).toList();
    SavedModel model = SavedModel.of(function, x, "y");
    assertThat(model.kind()).isEqualTo(kind);
    assertThat(model.function()).isSameAs(function);
  }

  @Test
  void aForeignFunctionCannotBeSaved() {
    FittedFunction foreign =
        (FittedFunction)
            Proxy.newProxyInstance(
                getClass().getClassLoader(),
                new Class<?>[] {FittedFunction.class},
                (self, method, arguments) -> 1);
    assertThatIllegalArgumentException()
        .isThrownBy(() -> SavedModel.of(foreign, List.of(Predictor.of("x")), "y"))
        .withMessageContaining("only conereg's own");
  }

  private static double[] filled(int length, double value) {
    double[] row = new double[length];
    Arrays.fill(row, value);
    return row;
  }
}
