package org.conereg.curve;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;
import static org.assertj.core.api.Assertions.within;

import java.util.Random;
import org.conereg.Extrapolation;
import org.conereg.spline.Spline;
import org.junit.jupiter.api.Test;

/** The inverse, the extremes and the inflection, of curves and of splines. */
class QuestionsTest {
  private static final double[] X = {0, 1, 3, 4};
  private static final Curve STEPS = Curve.of(Shape.DECREASING, X, new double[] {8, 4, 4, 2});

  @Test
  void theInverseOfAFlatStretchIsAllOfItAndItsMiddle() {
    assertThat(STEPS.inverse(4)).isEqualTo(new Crossing(1, 3, false));
    assertThat(STEPS.inverse(4).x()).isEqualTo(2);
    assertThat(STEPS.inverse(7)).isEqualTo(new Crossing(0.25, 0.25, false));
    assertThat(STEPS.inverse(2).isFlat()).isFalse();
    Spline spline = Spline.of(Shape.INCREASING, X, new double[] {0, 1, 1, 1, 3});
    assertThat(spline.inverse(1)).isEqualTo(new Crossing(1, 3, false));
  }

  @Test
  void beyondTheRangeTheInverseFollowsTheRule() {
    assertThat(STEPS.inverse(0)).isEqualTo(new Crossing(4, 4, true));
    assertThat(STEPS.inverse(0, Extrapolation.LINEAR).x()).isEqualTo(5);
    assertThat(STEPS.withFlattestSlope(-0.5).inverse(0).x()).isEqualTo(8);
    assertThat(STEPS.withBounds(1, 9).inverse(0, Extrapolation.LINEAR).x()).isNaN();
    assertThatIllegalArgumentException().isThrownBy(() -> STEPS.inverse(9, Extrapolation.ERROR));
    Spline saturating =
        Spline.of(Shape.INCREASING_CONCAVE, new double[] {0, 1}, new double[] {0, 1, 2, 2});
    assertThat(saturating.inverse(-3).x()).isEqualTo(-1);
    assertThat(saturating.inverse(3).x()).isNaN();
  }

  @Test
  void theInverseUndoesAPrediction() {
    Random random = new Random(1);
    Curve curve = Curve.of(Shape.CONVEX, X, random.doubles(4).sorted().toArray());
    Spline spline = Spline.of(Shape.CONVEX, X, random.doubles(6).sorted().toArray());
    for (double x = -1; x < 5; x += 0.13) {
      assertThat(curve.inverse(curve.predict(x)).x()).isCloseTo(x, within(1e-12));
      assertThat(spline.inverse(spline.predict(x)).x()).isCloseTo(x, within(1e-12));
    }
  }

  @Test
  void aCurveThatTurnsHasAnExtremeAndNoInverse() {
    Curve hill = Curve.of(Shape.UNIMODAL, X, new double[] {0, 5, 5, 1});

    assertThat(hill.maximum()).contains(new CurvePoint(2, 5));
    assertThat(hill.minimum()).isEmpty();
    assertThat(STEPS.maximum()).isEmpty();
    assertThatIllegalStateException().isThrownBy(() -> hill.inverse(3));
  }

  /** The cubics are 3x² - 2x and 3x² - 2x³ in Bernstein's form. */
  @Test
  void aSplineTurnsWhereItsDerivativeIsZero() {
    double[] unit = {0, 1};
    CurvePoint trough =
        Spline.of(Shape.CONVEX, unit, new double[] {0, -2.0 / 3, -1.0 / 3, 1})
            .minimum()
            .orElseThrow();
    CurvePoint steepest =
        Spline.of(Shape.SIGMOID, unit, new double[] {0, 0, 1, 1}).inflection().orElseThrow();

    assertThat(new double[] {trough.x(), trough.y(), steepest.x(), steepest.y()})
        .containsExactly(new double[] {1.0 / 3, -1.0 / 3, 0.5, 0.5}, within(1e-14));
  }

  @Test
  void aFlatStretchOnTheWayIsNotThePeak() {
    Spline spline =
        Spline.of(
            Shape.UNIMODAL, new double[] {0, 1, 2, 3, 4, 5}, new double[] {0, 0, 0, 0, 0, 3, 1});
    double highest = new Random(2).doubles(10_000, 0, 5).map(spline::predict).max().orElseThrow();

    assertThat(spline.maximum().orElseThrow().y()).isBetween(highest, highest + 1e-5);
  }

  @Test
  void theInflectionOfACurveIsTheMiddleOfItsSteepestStretch() {
    assertThat(Curve.of(Shape.SIGMOID, X, new double[] {0, 1, 7, 8}).inflection())
        .contains(new CurvePoint(2, 4));
    assertThat(Curve.of(Shape.DECREASING_SIGMOID, X, new double[] {9, 8, 4, 2}).inflection())
        .contains(new CurvePoint(2.5, 5));
  }
}
