package org.conereg.surface;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.conereg.Limits;
import org.conereg.Status;
import org.conereg.curve.Shape;
import org.conereg.surface.solver.OneSolver;
import org.conereg.surface.solver.SurfaceForm;
import org.junit.jupiter.api.Test;

/** The interior-point solver, and all that must scale with it. */
class LargeSurfaceTest {
  /**
   * Whole clusters of points that nearly coincide can be beyond the sparse one, which then says so.
   */
  @Property(seed = "1", tries = 90)
  void theTwoSolversAgree(@ForAll Sample.Kind kind, @ForAll long seed) {
    Random random = new Random(seed);
    int dimension = 2 + random.nextInt(2);
    Sample sample = Sample.draw(kind, 30 + random.nextInt(70), dimension, random);
    boolean positive =
        Arrays.stream(sample.x()).flatMapToDouble(Arrays::stream).allMatch(v -> v > 0);
    SurfaceForm form =
        new SurfaceForm(
            sample.shape().curvature(),
            random.ints(dimension, -1, 2).boxed().toList(),
            positive && random.nextInt(4) == 0);

    OneSolver.Outcome sparse = OneSolver.sparse(form, sample.x(), sample.y(), sample.w());

    OneSolver.Outcome dense = OneSolver.dense(form, sample.x(), sample.y(), sample.w());
    assertThat(dense.certificate().holds()).as("dense, %s", form).isTrue();
    if (kind != Sample.Kind.NEARLY_COINCIDENT || sparse.certificate().holds()) {
      assertThat(sparse.certificate().holds()).as("%s, %s", form, sparse.certificate()).isTrue();
      assertThat(sparse.fitted()).containsExactly(dense.fitted(), within(1e-9));
    }
    if (kind == Sample.Kind.SCATTERED || kind == Sample.Kind.LATTICE) {
      assertThat(sparse.degreesOfFreedom()).isEqualTo(dense.degreesOfFreedom());
    }
  }

  @Property(seed = "2", tries = 30)
  void theTwoSolversAgreeOnPairsThatNearlyCoincide(@ForAll long seed) {
    Random random = new Random(seed);
    Sample sample = Sample.draw(Sample.Kind.SCATTERED, 80, 2 + random.nextInt(2), random);
    double[][] x = sample.x();
    for (int i = 0; i < 20; i++) {
      double gap = Math.pow(10, -4 - 12 * random.nextDouble());
      x[i] = Arrays.stream(x[20 + i]).map(v -> v + gap * random.nextGaussian()).toArray();
    }
    SurfaceForm form =
        new SurfaceForm(
            sample.shape().curvature(), random.ints(x[0].length, -1, 2).boxed().toList(), false);

    OneSolver.Outcome sparse = OneSolver.sparse(form, x, sample.y(), sample.w());

    assertThat(sparse.certificate().holds()).as("%s, %s", form, sparse.certificate()).isTrue();
    assertThat(sparse.fitted())
        .containsExactly(OneSolver.dense(form, x, sample.y(), sample.w()).fitted(), within(1e-9));
  }

  @Test
  void aNoisyFitGoesToTheSparseSolverAndMeetsEveryInequalityOnAnyThreads() {
    Sample sample = Sample.draw(Sample.Kind.SCATTERED, 1200, 2, new Random(1));
    List<Double> reports = new ArrayList<>();

    SurfaceFit fit = sample.regression().withThreads(1).fit(sample.x(), sample.y(), sample.w());
    SurfaceFit shared =
        sample
            .regression()
            .withThreads(3)
            .withProgress(reports::add)
            .fit(sample.x(), sample.y(), sample.w());

    assertThat(fit.solver()).isEqualTo("interior-point");
    assertThat(fit.status()).isEqualTo(Status.OPTIMAL);
    assertThat(sample.worstBreach(fit)).isLessThan(1e-11);
    assertThat(shared.fitted()).isEqualTo(fit.fitted());
    assertThat(shared.slopes()).isDeepEqualTo(fit.slopes());
    assertThat(reports).isSorted().hasSizeGreaterThan(10).endsWith(1.0);
    Surface surface = fit.surface();
    for (int row = 0; row < sample.x().length; row += 7) {
      assertThat(fit.slopes()[row]).containsExactly(surface.slopes(sample.x()[row]), within(1e-6));
    }
    double[] dented = surface.values();
    dented[600] += 1e-3 * surface.shape().curvature();
    assertThat(Surface.of(surface.shape(), surface.points(), surface.values())).isEqualTo(surface);
    assertThatIllegalArgumentException()
        .isThrownBy(() -> Surface.of(surface.shape(), surface.points(), dented))
        .withMessageStartingWith("values[600]");
  }

  @Test
  void aPathThatIsCutShortGivesItsBestIterateWithTheShape() {
    Sample sample = Sample.draw(Sample.Kind.SCATTERED, 800, 2, new Random(2));
    double least = sample.fit().rss();
    double previous = Double.POSITIVE_INFINITY;

    for (int steps : new int[] {10, 20, 30}) {
      SurfaceFit fit =
          sample
              .regression()
              .withLimits(Limits.defaults().withIterations(steps))
              .fit(sample.x(), sample.y(), sample.w());

      assertThat(fit.status()).isEqualTo(Status.NOT_CONVERGED);
      assertThat(sample.worstBreach(fit)).isLessThan(1e-10);
      assertThat(fit.rss()).isBetween(least, previous);
      previous = fit.rss();
    }
    assertThat(previous).isLessThan(1.001 * least);
  }

  @Test
  void sixtyThousandPointsThatHaveTheShapeAreTheirOwnFit() {
    Random random = new Random(3);
    double[][] x = new double[60_000][];
    Arrays.setAll(x, i -> random.doubles(2, -1, 1).toArray());
    double[] y = Arrays.stream(x).mapToDouble(p -> p[0] * p[0] + 2 * p[1] * p[1]).toArray();

    SurfaceFit fit = SurfaceRegression.of(Shape.CONVEX).fit(x, y);

    assertThat(fit.status()).isEqualTo(Status.OPTIMAL);
    assertThat(fit.rss()).isZero();
    assertThat(fit.surface().predict(new double[] {0.3, -0.5})).isBetween(0.59, 0.591);
  }
}
