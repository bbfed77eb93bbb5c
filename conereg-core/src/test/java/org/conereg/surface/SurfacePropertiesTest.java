package org.conereg.surface;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.conereg.Extrapolation;
import org.conereg.Status;
import org.conereg.cone.ConeFit;
import org.conereg.cone.ConeProjection;
import org.conereg.curve.CurveFit;
import org.conereg.curve.Shape;
import org.conereg.curve.ShapeRegression;
import org.conereg.linalg.Vectors;
import org.conereg.testing.AllInequalities;

class SurfacePropertiesTest {
  @Property(seed = "1", tries = 200)
  void agreesWithTheGeneralSolverOnAllInequalities(
      @ForAll @IntRange(min = 1, max = 16) int size, @ForAll long seed) {
    Random random = new Random(seed);
    Shape shape = Sample.shape(random);
    int side = random.nextBoolean() ? 4 : 100;
    double[][] x =
        random
            .ints(0, side * side)
            .distinct()
            .limit(size)
            .mapToObj(cell -> new double[] {cell / side, cell % side})
            .toArray(double[][]::new);
    double[] y = random.doubles(size, -1, 1).toArray();
    double[] w = random.doubles(size, 0.1, 3).toArray();

    SurfaceFit fit = SurfaceRegression.of(shape).fit(x, y, w);

    ConeFit general =
        ConeProjection.of(new AllInequalities(shape, x).rounded()).withWeights(w).project(y);
    assertThat(fit.status()).isEqualTo(Status.OPTIMAL);
    assertThat(fit.fitted()).containsExactly(general.fitted(), within(1e-11));
    assertThat(fit.degreesOfFreedom()).isEqualTo(general.degreesOfFreedom());
    assertThat(new Sample(shape, x, y, w).worstBreach(fit)).isLessThan(1e-11);
  }

  @Property(seed = "6", tries = 100)
  void pointsTenMillionTimesNearerThanOthersKeepTheirOwnValues(@ForAll long seed) {
    Random random = new Random(seed);
    Shape shape = Sample.shape(random);
    double[][] x = new double[12][];
    for (int i = 0; i < x.length; i += 2) {
      x[i] = random.ints(2, 0, 20_000_000).asDoubleStream().toArray();
      x[i + 1] = new double[] {x[i][0] + 1, x[i][1] + random.nextInt(5) - 2};
    }
    double[] y = random.doubles(x.length, -1, 1).toArray();

    SurfaceFit fit = SurfaceRegression.of(shape).fit(x, y);

    ConeFit general = ConeProjection.of(new AllInequalities(shape, x).rounded()).project(y);
    assertThat(fit.status()).isEqualTo(Status.OPTIMAL);
    assertThat(fit.fitted()).containsExactly(general.fitted(), within(1e-7));
  }

  /** Concavity survives any linear map. Squeezing costs the digits that it hides, and no more. */
  @Property(seed = "7", tries = 60)
  void squeezingThePointsTowardALineKeepsTheFit(
      @ForAll @IntRange(min = 2, max = 9) int digits, @ForAll long seed) {
    Sample sample = Sample.draw(Sample.Kind.SCATTERED, 40, 2, new Random(seed));
    double width = Math.pow(10, -digits);
    double[][] squeezed =
        Arrays.stream(sample.x())
            .map(p -> new double[] {p[0], 0.7 * p[0] + width * p[1]})
            .toArray(double[][]::new);
    SurfaceRegression concave = SurfaceRegression.of(Shape.CONCAVE);

    SurfaceFit fit = concave.fit(squeezed, sample.y());

    assertThat(fit.status()).isEqualTo(Status.OPTIMAL);
    assertThat(fit.fitted())
        .containsExactly(concave.fit(sample.x(), sample.y()).fitted(), within(1e-13 / width));
  }

  @Property(seed = "2", tries = 60)
  void overCollinearPointsItIsTheCurve(@ForAll long seed) {
    Random random = new Random(seed);
    Shape shape = Sample.shape(random);
    double[] t = random.ints(40, 0, 60).mapToDouble(i -> 0.1 * i).toArray();
    double[] y = Arrays.stream(t).map(v -> Math.sin(v) + random.nextGaussian()).toArray();
    double[] w = random.doubles(t.length, 0.1, 3).toArray();
    int columns = 1 + random.nextInt(4);

    SurfaceFit fit =
        SurfaceRegression.of(shape)
            .fit(Arrays.stream(t).mapToObj(v -> along(v, columns)).toArray(double[][]::new), y, w);

    CurveFit curve = ShapeRegression.of(shape).fit(t, y, w);
    assertThat(fit.status()).isEqualTo(Status.OPTIMAL);
    assertThat(fit.fitted()).containsExactly(curve.fitted(), within(1e-11));
    for (double v = -1.03; v < 7; v += 0.5) {
      assertThat(fit.surface().predict(along(v, columns)))
          .isCloseTo(curve.curve().predict(v, Extrapolation.LINEAR), within(1e-8));
    }
  }

  @Property(seed = "3", tries = 270)
  void hardInputsAreProvedOptimalAndTheirSurfacesCanBeRebuilt(
      @ForAll Sample.Kind kind, @ForAll long seed) {
    Random random = new Random(seed);
    Sample sample = Sample.draw(kind, 1 + random.nextInt(50), 2 + random.nextInt(3), random);

    SurfaceFit fit = sample.fit();

    Surface surface = fit.surface();
    Surface rebuilt = Surface.of(surface.shape(), surface.points(), surface.values());
    double[] elsewhere = random.doubles(sample.x()[0].length).toArray();
    assertThat(fit.certificate().holds()).as("%s", fit.certificate()).isTrue();
    assertThat(rebuilt).isEqualTo(surface).hasSameHashCodeAs(surface);
    assertThat(rebuilt.predict(sample.x())).isEqualTo(fit.fitted());
    assertThat(rebuilt.predict(elsewhere)).isFinite().isEqualTo(surface.predict(elsewhere));
  }

  @Property(seed = "4", tries = 30)
  void unitsChangeNothingButRounding(@ForAll long seed) {
    Random random = new Random(seed);
    Sample sample = Sample.draw(Sample.Kind.SCATTERED, 40, 3, random);
    double[][] x =
        Arrays.stream(sample.x())
            .map(p -> new double[] {3e120 * p[0], 7e-120 * p[1], p[2] - 10})
            .toArray(double[][]::new);

    SurfaceFit scaled =
        sample.regression().fit(x, times(sample.y(), 1e150), times(sample.w(), 1e-300));

    SurfaceFit plain = sample.fit();
    assertThat(scaled.status()).isEqualTo(Status.OPTIMAL);
    assertThat(times(scaled.fitted(), 1e-150)).containsExactly(plain.fitted(), within(1e-11));
    assertThat(scaled.slopes()[0][1] * 7e-270).isCloseTo(plain.slopes()[0][1], within(1e-8));
    assertThat(scaled.surface().predict(new double[] {6e120, 0, -10}) * 1e-150)
        .isCloseTo(plain.surface().predict(new double[] {2, 0, 0}), within(1e-7));
  }

  @Property(seed = "8", tries = 90)
  void anOffsetMovesTheFitAndChangesNothingElse(@ForAll Sample.Kind kind, @ForAll long seed) {
    double offset = 1.7e12;
    Sample sample = Sample.draw(kind, 40, 2, new Random(seed));
    double[] moved = Arrays.stream(sample.y()).map(value -> value + offset).toArray();
    double[] y = Arrays.stream(moved).map(value -> value - offset).toArray();

    SurfaceFit far = sample.regression().fit(sample.x(), moved, sample.w());

    SurfaceFit plain = sample.regression().fit(sample.x(), y, sample.w());
    assertThat(far.status()).isEqualTo(Status.OPTIMAL);
    assertThat(Arrays.stream(far.fitted()).map(value -> value - offset).toArray())
        .containsExactly(plain.fitted(), within(Math.ulp(offset)));
    assertThat(far.degreesOfFreedom()).isEqualTo(plain.degreesOfFreedom());
  }

  /**
   * So low a point outside the hull of the others is fitted exactly, and has no say in the rest.
   */
  @Property(seed = "9", tries = 5)
  void anOutlierDoesNotBlurTheRestOfTheFit(@ForAll long seed) {
    Sample sample = Sample.draw(Sample.Kind.SCATTERED, 200, 2, new Random(seed));
    double[][] x = Arrays.copyOf(sample.x(), 201);
    double[] y = Arrays.copyOf(sample.y(), 201);
    x[200] = new double[] {-1, -1};
    y[200] = -1e9;
    SurfaceRegression concave = SurfaceRegression.of(Shape.CONCAVE);

    SurfaceFit fit = concave.fit(x, y);

    SurfaceFit rest = concave.fit(sample.x(), sample.y());
    assertThat(fit.status()).isEqualTo(Status.OPTIMAL);
    assertThat(Arrays.copyOf(fit.fitted(), 200)).containsExactly(rest.fitted(), within(1e-6));
  }

  @Property(seed = "10", tries = 100)
  void pointsATrillionTimesNearerThanOthersAreFittedExactly(@ForAll long seed) {
    Random random = new Random(seed);
    Shape shape = Sample.shape(random);
    double[][] x = new double[10][];
    for (int i = 0; i < x.length; i += 2) {
      x[i] = random.doubles(2).toArray();
      x[i + 1] = Arrays.stream(x[i]).map(v -> v + (random.nextInt(3) - 1.5) * 1e-12).toArray();
    }
    double[] y = random.doubles(x.length, -1, 1).toArray();

    SurfaceFit fit = SurfaceRegression.of(shape).fit(x, y);

    double[] exact =
        new AllInequalities(shape, x).exact().project(y, Vectors.ones(x.length)).orElseThrow();
    assertThat(fit.status()).isEqualTo(Status.OPTIMAL);
    assertThat(fit.fitted()).containsExactly(exact, within(1e-11));
  }

  @Property(seed = "5", tries = 30)
  void withinTheHullPredictionsLieBetweenEveryChordAndTheirOwnPlane(@ForAll long seed) {
    Random random = new Random(seed);
    Sample.Kind kind = random.nextBoolean() ? Sample.Kind.SCATTERED : Sample.Kind.LATTICE;
    Sample sample = Sample.draw(kind, 40, 3, random);
    SurfaceFit fit = sample.fit();
    double[] fitted = fit.fitted();
    int sign = sample.shape().curvature();

    for (int pair = 0; pair < 20; pair++) {
      double[] place = new double[3];
      int a = pair;
      Arrays.setAll(place, k -> 0.3 * sample.x()[a][k] + 0.7 * sample.x()[a + 20][k]);
      double value = fit.surface().predict(place, Extrapolation.ERROR);
      double[] slopes = fit.surface().slopes(place);
      assertThat(sign * (value - 0.3 * fitted[a] - 0.7 * fitted[a + 20])).isLessThan(1e-11);
      for (int i = 0; i < fitted.length; i++) {
        double plane = value;
        for (int k = 0; k < 3; k++) {
          plane += slopes[k] * (sample.x()[i][k] - place[k]);
        }
        assertThat(sign * (plane - fitted[i])).isLessThan(1e-10);
      }
    }
  }

  private static double[] along(double t, int columns) {
    return Arrays.copyOf(new double[] {t, Math.PI * t + 5, 3, 1e-7 * t}, columns);
  }

  private static double[] times(double[] values, double factor) {
    return Arrays.stream(values).map(value -> value * factor).toArray();
  }
}
