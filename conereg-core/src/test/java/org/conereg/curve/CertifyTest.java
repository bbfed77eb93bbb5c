package org.conereg.curve;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import java.util.Arrays;
import java.util.Random;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.conereg.Certificate;
import org.conereg.Limits;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** {@link ShapeRegression#certify} accepts the optimum in any form, and nothing else. */
class CertifyTest {
  private static final double OFFSET = 1.7e12;
  private static final ShapeRegression CONCAVE = ShapeRegression.of(Shape.CONCAVE);
  private static final double[] X = {0, 1, 2, 3, 4};
  private static final double[] ARCH = {0, 3, 4, 3, 0};

  private static Sample sample(Random random, boolean offset) {
    Sample wavy = Sample.wavy(random, 3 + random.nextInt(300));
    return new Sample(wavy.x(), plus(wavy.y(), offset ? OFFSET : 0), wavy.w());
  }

  private static double[] plus(double[] values, double constant) {
    return Arrays.stream(values).map(value -> value + constant).toArray();
  }

  private static Certificate certify(Sample sample, Shape shape, double[] knots, double[] values) {
    return ShapeRegression.of(shape)
        .certify(sample.x(), sample.y(), sample.w(), Curve.of(shape, knots, values));
  }

  @Property(seed = "21", tries = 330)
  void aFitCarriesTheCertificateOfItsCurve(
      @ForAll Shape shape, @ForAll boolean offset, @ForAll boolean cutShort, @ForAll long seed) {
    Sample sample = sample(new Random(seed), offset);
    Limits limits = cutShort ? Limits.defaults().withIterations(1) : Limits.defaults();
    CurveFit fit = sample.fitBy(ShapeRegression.of(shape).withLimits(limits));
    assertThat(certify(sample, shape, fit.knots(), fit.curve().values()))
        .isEqualTo(fit.certificate());
  }

  @Property(seed = "22", tries = 330)
  void theOptimumPassesWithAKnotAtEveryXAndBetween(
      @ForAll Shape shape, @ForAll boolean offset, @ForAll long seed) {
    Sample sample = sample(new Random(seed), offset);
    CurveFit fit = sample.fit(shape);
    assertThat(certify(sample, shape, sample.x(), fit.fitted()).holds()).isTrue();
    double[] knots =
        Arrays.stream(sample.x()).flatMap(x -> Arrays.stream(new double[] {x - 0.01, x})).toArray();
    assertThat(certify(sample, shape, knots, fit.curve().predict(knots)).holds()).isTrue();
  }

  @Property(seed = "23", tries = 660)
  void oneValueSlightlyOffIsRejected(
      @ForAll Shape shape, @ForAll boolean offset, @ForAll boolean everyX, @ForAll long seed) {
    Random random = new Random(seed);
    Sample sample = sample(random, offset);
    CurveFit fit = sample.fit(shape);
    double[] values = everyX ? fit.fitted() : fit.curve().values();
    double miss = offset ? 20 * Math.ulp(OFFSET) : 1e-8;
    values[random.nextInt(values.length)] += random.nextBoolean() ? miss : -miss;
    assertThat(certify(sample, shape, everyX ? sample.x() : fit.knots(), values).holds()).isFalse();
  }

  @Property(seed = "24", tries = 110)
  void aFitOfOtherDataIsRejected(@ForAll Shape shape, @ForAll boolean offset, @ForAll long seed) {
    Sample sample = sample(new Random(seed), offset);
    Curve curve = sample.fit(shape).curve();
    ShapeRegression regression = ShapeRegression.of(shape);
    assertThat(regression.certify(sample.x(), plus(sample.y(), -5), sample.w(), curve).holds())
        .isFalse();
  }

  @ParameterizedTest
  @ValueSource(doubles = {0, OFFSET})
  void eachWayOfBeingWrongShowsInItsOwnBreach(double offset) {
    double[] y = plus(ARCH, offset);
    assertThat(CONCAVE.certify(X, y, Curve.of(Shape.CONCAVE, X, y)).worst()).isZero();

    double[] knots = {0, 1, 3, 4};
    double[] best = plus(new double[] {0, 10 / 3.0, 10 / 3.0, 0}, offset);
    Certificate missingKnot = CONCAVE.certify(X, y, Curve.of(Shape.CONCAVE, knots, best));
    assertThat(missingKnot.multiplierSign()).isGreaterThan(0.1);
    assertThat(missingKnot.stationarity()).isLessThan(1e-13);

    double[] nudged = plus(ARCH, offset + 0.01);
    assertThat(CONCAVE.certify(X, y, Curve.of(Shape.CONCAVE, X, nudged)).stationarity())
        .isBetween(0.002, 0.004);

    Curve arch = Curve.of(Shape.CONCAVE, X, y);
    for (ShapeRegression other :
        new ShapeRegression[] {
          ShapeRegression.of(Shape.CONVEX),
          ShapeRegression.of(Shape.INCREASING_CONCAVE),
          ShapeRegression.of(Shape.INCREASING),
          ShapeRegression.of(Shape.VALLEY),
          CONCAVE.withUpperBound(offset + 3),
          CONCAVE.withLowerBound(offset + 1),
          CONCAVE.withLowerBound(offset + 100)
        }) {
      assertThat(other.certify(X, y, arch).feasibility()).isGreaterThan(0.1);
    }
  }

  @ParameterizedTest
  @ValueSource(doubles = {0, OFFSET})
  void aNeedlessFlatEndOrBoundOrPoolIsANegativeMultiplier(double offset) {
    double[] ramp = plus(X, offset);
    double[] ends = {0, 4};
    Curve flat = Curve.of(Shape.CONCAVE, ends, plus(new double[] {2, 2}, offset));
    for (Shape shape : new Shape[] {Shape.INCREASING_CONCAVE, Shape.INCREASING}) {
      Certificate certificate = ShapeRegression.of(shape).certify(X, ramp, flat);
      assertThat(certificate.multiplierSign()).isGreaterThan(0.1);
      assertThat(certificate.stationarity()).isLessThan(1e-13);
    }
    Curve held = Curve.of(Shape.CONCAVE, ends, plus(new double[] {-1, 13 / 3.0}, offset));
    assertThat(CONCAVE.withLowerBound(offset - 1).certify(X, ramp, held).multiplierSign())
        .isGreaterThan(0.1);
  }

  @ParameterizedTest
  @ValueSource(doubles = {0, OFFSET})
  void aVWhoseTipIsTwoCloseKnotsIsNotConcave(double offset) {
    double[] x = {0.1, 0.2, 0.3, Math.nextUp(0.3), 0.4, 0.5};
    double[] y = plus(new double[] {5, 3, 1, 1, 3, 5}, offset);
    assertThat(CONCAVE.certify(x, y, Curve.of(Shape.CONCAVE, x, y)).feasibility())
        .isGreaterThan(0.5);
  }

  @ParameterizedTest
  @ValueSource(doubles = {0, OFFSET})
  void aLightPointCannotHideBehindHeavyOnes(double offset) {
    double[] x = {0, 1, 2};
    double[] y = plus(new double[] {0, 1, 0}, offset);
    Curve level = Curve.of(Shape.CONCAVE, new double[] {0, 2}, plus(new double[2], offset));
    for (Shape shape : new Shape[] {Shape.CONCAVE, Shape.UNIMODAL}) {
      double[] w = {1e15, 1, 1e15};
      assertThat(ShapeRegression.of(shape).certify(x, y, w, level).holds()).isFalse();
    }
  }

  @ParameterizedTest
  @ValueSource(doubles = {0, OFFSET})
  void theSecondBestPeakIsRejectedThoughAnOutlierSwampsBoth(double offset) {
    double[] x = {0, 1, 2, 3, 4, 5};
    double[] y = plus(new double[] {0, -1e9, 3, 0, 3.25, 0}, offset);
    double[] second = plus(new double[] {-5e8, -5e8, 3, 1.625, 1.625, 0}, offset);
    double[] best = plus(new double[] {-5e8, -5e8, 1.5, 1.5, 3.25, 0}, offset);
    ShapeRegression unimodal = ShapeRegression.of(Shape.UNIMODAL);
    assertThat(unimodal.certify(x, y, Curve.of(Shape.UNIMODAL, x, second)).holds()).isFalse();
    assertThat(unimodal.certify(x, y, Curve.of(Shape.UNIMODAL, x, best)).holds()).isTrue();
    assertThat(unimodal.fit(x, y).fitted()).containsExactly(best);
  }

  @Test
  void eitherOfTwoEquallyGoodConesPasses() {
    double[] y = {0.7, 0.1, 0.3, 0.1, 7 * 0.1};
    for (Shape shape : new Shape[] {Shape.MONOTONE, Shape.UNIMODAL}) {
      for (double[] values :
          new double[][] {{0.7, 0.3, 0.3, 0.3, 0.3}, {0.3, 0.3, 0.3, 0.3, 0.7}}) {
        Curve curve = Curve.of(shape, X, values);
        assertThat(ShapeRegression.of(shape).certify(X, y, curve).holds()).isTrue();
      }
    }
  }

  @Test
  void anOutlierDoesNotLoosenTheProofElsewhere() {
    double[] y = {0, 3, 4, 3, -1e30};
    double[] off = {0, 3, 4.000001, 3, -1e30};
    for (Shape shape : new Shape[] {Shape.CONCAVE, Shape.UNIMODAL}) {
      ShapeRegression regression = ShapeRegression.of(shape);
      assertThat(regression.certify(X, y, Curve.of(shape, X, y)).holds()).isTrue();
      assertThat(regression.certify(X, y, Curve.of(shape, X, off)).holds()).isFalse();
    }
  }

  @Test
  void aTinyBumpAmongManyPointsIsFound() {
    double[] x = IntStream.range(0, 100_000).asDoubleStream().toArray();
    double[] y = new double[x.length];
    y[54_321] = 1e-6;
    Curve line = ShapeRegression.of(Shape.CONVEX).fit(x, y).curve();
    assertThat(CONCAVE.certify(x, y, line).multiplierSign()).isGreaterThan(0.1);
  }

  @Test
  void aCurveFarBeyondTheDataIsRejectedAndBadDataAreRefused() {
    Curve huge = Curve.of(Shape.CONCAVE, new double[] {0, 1}, new double[] {-1e308, 1e308});
    assertThat(CONCAVE.certify(X, ARCH, huge).holds()).isFalse();
    assertThatIllegalArgumentException()
        .isThrownBy(() -> CONCAVE.certify(X, new double[2], huge))
        .withMessageContaining("x has 5 values but y has 2");
  }
}
