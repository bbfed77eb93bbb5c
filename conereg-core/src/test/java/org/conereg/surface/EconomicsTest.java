package org.conereg.surface;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.conereg.surface.Monotonicity.DECREASING;
import static org.conereg.surface.Monotonicity.FREE;
import static org.conereg.surface.Monotonicity.INCREASING;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.conereg.Extrapolation;
import org.conereg.Status;
import org.conereg.cone.ConstrainedLeastSquares;
import org.conereg.cone.Constraints;
import org.conereg.curve.Shape;
import org.conereg.linalg.Vectors;
import org.conereg.model.Term;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

/** Directions, constant returns to scale, covariates, frontiers and the envelope of planes. */
class EconomicsTest {
  private static final SurfaceRegression CONCAVE = SurfaceRegression.of(Shape.CONCAVE);
  private static final Term REGION = Term.categorical("region", List.of("north", "east", "west"));

  /**
   * The twins can differ only by 2.15e-13 of the rise to the third point, and the outlier lets that
   * reach 2e9. A slope of the other sign looks all but stationary.
   */
  @Test
  void aSlopeThatOnlyTwinsDecideIsRightOrNotCalledOptimal() {
    double[][] x = {{1, 1, 1}, {1, 1.00000000000043, 1}, {1, 3, 3}, {3, 1, 2}};
    double[] y = {1.5995452006584163, 1.6024719686586666, 1.1744364805198897, -9.999999995062326E8};
    double[] w = {0.5364478429598372, 1.961430276093967, 1.7347621983896544, 1.3768546096715182};
    SurfaceFit fit =
        SurfaceRegression.of(Shape.CONVEX)
            .withDirections(DECREASING, FREE)
            .withCovariates(Term.linear("z"))
            .fit(x, y, w);
    boolean right = Math.abs(fit.fitted()[1] - fit.fitted()[0] - 4.301e-4) < 1e-5;
    assertThat(fit.status()).isEqualTo(right ? Status.OPTIMAL : Status.NOT_CONVERGED);
  }

  /** Only the twins tell the covariate from a plane, and with it all four rows can be met. */
  @Test
  void aCovariateThatIsNearlyAPlaneIsNotLeftOut() {
    double[][] x = {{1, 1, 2}, {1.00000000005877, 1, 2}, {2, 1, 0}, {3, 3, 0}};
    double[] y = {0.5, 1e9, 1, 3.5};
    SurfaceFit fit = SurfaceRegression.of(Shape.CONVEX).withCovariates(Term.linear("z")).fit(x, y);
    assertThat(fit.status() == Status.OPTIMAL && fit.rss() > 1).isFalse();
  }

  /** Afriat's form: each row has a plane of its own, which no other row's plane passes under. */
  @Property(seed = "1", tries = 40)
  void everyOptionAtOnceAgreesWithAfriatsProgram(@ForAll long seed) {
    Random random = new Random(seed);
    int n = 9;
    boolean homogeneous = random.nextBoolean();
    int curvature = random.nextBoolean() ? 1 : -1;
    int[] signs = random.ints(3, -1, 2).toArray();
    double[][] x = new double[2 * n][];
    for (int i = 0; i < n; i++) {
      x[i] = random.ints(4, 0, 9).asDoubleStream().toArray();
      x[n + i] = new double[] {x[i][0], x[i][1], x[i][2], random.nextInt(9)};
    }
    double[] y = random.doubles(2 * n, -2, 6).toArray();
    SurfaceRegression regression =
        SurfaceRegression.of(curvature > 0 ? Shape.CONVEX : Shape.CONCAVE)
            .withDirections(
                Arrays.stream(signs).mapToObj(Monotonicity::of).toArray(Monotonicity[]::new))
            .withCovariates(Term.linear("z"));

    SurfaceFit fit = (homogeneous ? regression.withHomogeneity() : regression).fit(x, y);

    double[][] design = new double[2 * n][];
    Arrays.setAll(design, i -> plane(n, i % n, x[i], homogeneous));
    List<double[]> rows = new ArrayList<>();
    for (int i = 0; i < n; i++) {
      for (int j = 0; j < n; j++) {
        rows.add(
            Vectors.times(
                Vectors.difference(plane(n, j, x[i], homogeneous), design[i]), curvature));
      }
      for (int k = 0; k < signs.length; k++) {
        rows.add(new double[design[0].length]);
        rows.get(rows.size() - 1)[4 * i + k] = -signs[k];
      }
    }
    double[] expected =
        ConstrainedLeastSquares.of(design, Constraints.of(rows.toArray(double[][]::new)))
            .withDependentColumns()
            .fit(y)
            .fitted();
    assertThat(fit.status()).isEqualTo(Status.OPTIMAL);
    assertThat(fit.fitted()).containsExactly(expected, within(1e-8));
    assertThat(fit.surface().predict(x)).containsExactly(fit.fitted(), within(1e-11));
  }

  /** Returns the multiples of every plane's slopes and level, and of the covariate's slope. */
  private static double[] plane(int planes, int which, double[] row, boolean homogeneous) {
    double[] multiples = new double[4 * planes + 1];
    System.arraycopy(row, 0, multiples, 4 * which, 3);
    multiples[4 * which + 3] = homogeneous ? 0 : 1;
    multiples[4 * planes] = row[3];
    return multiples;
  }

  @Property(seed = "2", tries = 40)
  void aHomogeneousSurfaceScalesAndItsPlanesPassThroughTheOrigin(@ForAll long seed) {
    Random random = new Random(seed);
    int dimension = 1 + random.nextInt(4);
    Sample sample = Sample.draw(Sample.Kind.SCATTERED, 40, dimension, random);
    double[][] x = sample.x();
    x[0] = new double[dimension];
    x[1] = Vectors.times(x[2], 3);

    SurfaceFit fit = sample.regression().withHomogeneity().fit(x, sample.y(), sample.w());

    Surface surface = fit.surface();
    assertThat(fit.status()).isEqualTo(Status.OPTIMAL);
    assertThat(sample.worstBreach(fit)).isLessThan(1e-10);
    assertThat(
            Surface.of(
                surface.shape(), surface.directions(), true, surface.points(), surface.values()))
        .isEqualTo(surface);
    for (int i = 0; i < x.length; i++) {
      double[] far = Vectors.times(x[i], 70);
      assertThat(Vectors.dot(fit.slopes()[i], x[i], dimension))
          .isCloseTo(fit.fitted()[i], within(1e-10));
      assertThat(surface.covers(far)).isTrue();
      assertThat(surface.predict(far)).isCloseTo(70 * fit.fitted()[i], within(1e-8));
    }
  }

  @Property(seed = "3", tries = 40)
  void theEnvelopeOfPlanesHasTheShapeAndTheDirectionsEverywhere(@ForAll long seed) {
    Random random = new Random(seed);
    Sample sample = Sample.draw(Sample.Kind.SCATTERED, 50, 3, random);
    SurfaceRegression regression = CONCAVE.withDirections(INCREASING, FREE, DECREASING);
    SurfaceFit fit =
        (random.nextBoolean() ? regression.withHomogeneity() : regression)
            .fit(sample.x(), sample.y());

    for (int trial = 0; trial < 30; trial++) {
      double[] a = random.doubles(3, 0, 2).toArray();
      double[] b = {a[0] + random.nextDouble(), a[1], a[2] * random.nextDouble()};
      double[] between = {(a[0] + b[0]) / 2, a[1], (a[2] + b[2]) / 2};
      double lowest = Double.POSITIVE_INFINITY;
      for (int i = 0; i < sample.x().length; i++) {
        lowest =
            Math.min(
                lowest,
                fit.fitted()[i]
                    + Vectors.dot(fit.slopes()[i], Vectors.difference(a, sample.x()[i]), 3));
      }
      double atA = fit.surface().predict(a, Extrapolation.PLANES);
      double atB = fit.surface().predict(b, Extrapolation.PLANES);
      assertThat(atA).isCloseTo(lowest, within(1e-8)).isLessThanOrEqualTo(atB + 1e-10);
      assertThat(fit.surface().predict(between, Extrapolation.PLANES))
          .isGreaterThan((atA + atB) / 2 - 1e-10);
    }
  }

  @Test
  void covariatesBesideAnExactSurfaceAreRecoveredAndOneThatAddsNothingIsNamed() {
    Random random = new Random(4);
    double[][] x = new double[80][];
    double[] y = new double[x.length];
    for (int i = 0; i < x.length; i++) {
      double time = 1.7e9 + random.nextInt(100);
      x[i] = new double[] {i % 4, i / 4 % 4, time, random.nextInt(3), 5 - 2 * (i % 4)};
      y[i] =
          Math.sqrt(x[i][0] * x[i][1])
              + 0.25 * (time - 1.7e9)
              + new double[] {0, 2, -1}[(int) x[i][3]];
    }

    SurfaceFit fit =
        CONCAVE.withCovariates(Term.linear("time"), REGION, Term.linear("copy")).fit(x, y);

    assertThat(fit.status()).isEqualTo(Status.OPTIMAL);
    assertThat(fit.coefficients().keySet())
        .containsExactly("time", "region=east", "region=west", "copy");
    assertThat(fit.coefficients().values().stream().mapToDouble(v -> v).toArray())
        .containsExactly(new double[] {0.25, 2, -1, 0}, within(1e-12));
    assertThat(fit.undetermined()).containsExactly("copy");
    assertThat(fit.surface().predict(new double[] {1, 1, 1.7e9 + 400, 1, 0}))
        .isCloseTo(103, within(1e-9));
  }

  @Test
  void aCovariateThatBendsLikeTheSurfaceIsNotDetermined() {
    double[][] x = {{0, 0}, {1, 1}, {2, 4}, {3, 9}, {4, 16}};
    double[] y = {1, 0, 3, 1, 2};

    SurfaceFit fit = CONCAVE.withCovariates(Term.linear("square")).fit(x, y);

    assertThat(fit.fitted()).containsExactly(y, within(1e-12));
    assertThat(fit.undetermined()).containsExactly("square");
  }

  @ParameterizedTest
  @EnumSource
  void theMomentsRecoverASimulatedFrontier(Orientation side) {
    Random random = new Random(5);
    double[][] x = new double[40_000][];
    double[] y = new double[x.length];
    double[] lost = new double[x.length];
    for (int i = 0; i < x.length; i++) {
      x[i] = random.ints(2, 1, 7).asDoubleStream().toArray();
      lost[i] = Math.abs(0.6 * random.nextGaussian());
      y[i] = 3 * Math.sqrt(x[i][0] + x[i][1]) - side.sign() * lost[i] + 0.2 * random.nextGaussian();
    }
    SurfaceFit fit = CONCAVE.fit(x, y);

    Efficiency efficiency = fit.efficiency(side);

    assertThat(efficiency.frontier().inefficiencySigma()).isCloseTo(0.6, withinPercentage(3));
    assertThat(efficiency.frontier().noiseSigma()).isCloseTo(0.2, withinPercentage(6));
    assertThat(efficiency.frontierValues()[0])
        .isCloseTo(3 * Math.sqrt(x[0][0] + x[0][1]), within(0.05));
    // A conditional mean leaves errors that have no mean and are uncorrelated with it.
    double[] errors = Vectors.difference(efficiency.inefficiencies(), lost);
    assertThat(Arrays.stream(errors).average().orElseThrow()).isCloseTo(0, within(0.015));
    assertThat(Vectors.dot(errors, efficiency.inefficiencies(), x.length) / x.length)
        .isCloseTo(0, within(0.01));
    assertThat(Arrays.stream(efficiency.scores())).allMatch(score -> score > 0 && score < 1);
    assertThat(efficiency.surface().frontier()).contains(efficiency.frontier());
    Efficiency wrong = fit.efficiency(Orientation.values()[1 - side.ordinal()]);
    assertThat(wrong.hasWrongSkew()).isTrue();
    assertThat(wrong.frontierValues()).isEqualTo(fit.fitted());
    assertThat(wrong.scores()).containsOnly(1);
  }

  @ParameterizedTest
  @CsvSource({"-3", "-0.2", "0.5", "1.5", "1.9", "2.5", "20"})
  void theExpectedInefficiencyIsTheMeanOfItsPosterior(double residual) {
    Frontier frontier = new Frontier(Orientation.PRODUCTION, 0.3, 0.8);
    double error = residual - frontier.shift();
    double mass = 0;
    double moment = 0;
    for (double u = 5e-6; u < 8; u += 1e-5) {
      double density = Math.exp(-u * u / 1.28 - u * (u + 2 * error) / 0.18);
      mass += density;
      moment += u * density;
    }

    assertThat(frontier.inefficiency(residual)).isCloseTo(moment / mass, withinPercentage(1e-3));
    assertThat(new Frontier(Orientation.COST, 0.3, 0.8).inefficiency(-residual))
        .isEqualTo(frontier.inefficiency(residual));
  }

  @Test
  void anOutlierIsTooSkewedAndWeightsCountAsRows() {
    double[][] x = {{1}, {1}, {1}};

    Efficiency efficiency =
        CONCAVE
            .fit(x, new double[] {10, 0, 1e300}, new double[] {9, 1, 0})
            .efficiency(Orientation.PRODUCTION);

    assertThat(efficiency.isTooSkewed()).isTrue();
    assertThat(efficiency.skewness()).isCloseTo(-8.0 / 3, within(1e-14));
    assertThat(efficiency.inefficiencies()[1])
        .isCloseTo(efficiency.frontierValues()[1], within(1e-14));
  }

  @Test
  void badInputIsRefusedWithItsCause() {
    double[][] x = {{1, 2}, {-1, 3}};
    double[] y = {1, 2};
    assertThatIllegalArgumentException()
        .isThrownBy(() -> CONCAVE.withHomogeneity().fit(x, y))
        .withMessageStartingWith("x[1][0] is -1.0; a homogeneous surface");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> CONCAVE.withDirections(FREE).fit(x, y))
        .withMessage("there are 1 directions for 2 predictors");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> SurfaceRegression.of(Shape.INCREASING_CONVEX).withDirections(FREE))
        .withMessageContaining("concave or convex alone");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> CONCAVE.withCovariates(REGION).fit(x, y))
        .withMessage("x[1][1] is 3.0; the levels of region are numbered from 0 to 2");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> CONCAVE.withCovariates(Term.shaped("a", Shape.CONVEX)))
        .withMessageContaining("no covariate");
    assertThatIllegalArgumentException()
        .isThrownBy(
            () ->
                Surface.of(
                    Shape.CONCAVE,
                    List.of(FREE),
                    true,
                    new double[][] {{1}, {2}},
                    new double[] {1, 1.9}))
        .withMessageContaining("not concave and homogeneous");
    assertThatIllegalStateException()
        .isThrownBy(
            () ->
                CONCAVE
                    .withHomogeneity()
                    .fit(new double[][] {{1}, {2}}, y)
                    .efficiency(Orientation.COST));
  }
}
