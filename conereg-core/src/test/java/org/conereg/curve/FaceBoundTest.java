package org.conereg.curve;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.Random;
import java.util.stream.IntStream;
import net.jqwik.api.Assume;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.conereg.Certificate;
import org.conereg.Limits;
import org.conereg.curve.kernel.Polyline;
import org.conereg.curve.kernel.ProvenFit;
import org.conereg.curve.kernel.concave.ConcaveSolver;
import org.conereg.data.Bounds;
import org.conereg.internal.Budget;
import org.conereg.internal.Workers;
import org.conereg.testing.AwkwardSample;
import org.conereg.testing.Awkwardness;
import org.conereg.testing.ExactCurve;
import org.junit.jupiter.api.Test;

/** The two halves of the proof, each on its own, against exact arithmetic. */
class FaceBoundTest {
  private static final Budget UNLIMITED = new Budget(Limits.defaults(), 1);

  private record Case(Sample sample, CurveProblem problem, double[] optimum) {
    static Case draw(Shape shape, Awkwardness kind, Random random) {
      AwkwardSample drawn = AwkwardSample.draw(kind, random.nextInt(3, 11), 1, random);
      Sample sample = new Sample(drawn.x(), drawn.y(), drawn.w());
      double middle = drawn.offset() + random.nextGaussian();
      Bounds bounds =
          new Bounds(
              random.nextBoolean() ? middle - random.nextDouble() : Double.NEGATIVE_INFINITY,
              random.nextBoolean() ? middle + random.nextDouble() : Double.POSITIVE_INFINITY);
      ExactCurve exact = new ExactCurve(sample.x(), sample.y(), sample.w());
      return new Case(
          sample,
          pose(sample, shape, bounds),
          exact.optima(shape, bounds.lower(), bounds.upper()).get(0));
    }

    /** Returns the largest error beyond so many ulps of rounding, as a share of the spread. */
    double error(Curve curve, int ulps) {
      double largest = Arrays.stream(curve.values()).map(Math::abs).max().orElse(0);
      double rounding = ulps * Math.ulp(largest);
      return IntStream.range(0, optimum.length)
              .mapToDouble(i -> Math.abs(curve.predict(sample.x()[i]) - optimum[i]) - rounding)
              .reduce(0, Math::max)
          / problem.points().spread();
    }
  }

  private static CurveProblem pose(Sample sample, Shape shape, Bounds bounds) {
    Observations rows = new RowOrder(sample.x(), Workers.ONE).observe(sample.y(), sample.w());
    return CurveProblem.of(shape, bounds, rows.points(), Workers.ONE);
  }

  /** The curves tried are best fits of nearby problems, so their faces are nearly right. */
  @Property(seed = "25", tries = 1500)
  void theBreachesOfOnePassAddUpToNoLessThanTheError(
      @ForAll Shape shape, @ForAll Awkwardness kind, @ForAll long seed) {
    Assume.that(shape.isCone());
    Random random = new Random(seed);
    Case drawn = Case.draw(shape, kind, random);
    Sample sample = drawn.sample;
    Bounds bounds = drawn.problem.bounds();
    CurveCertifier certifier = new CurveCertifier(drawn.problem, UNLIMITED);
    for (int trial = 0; trial < 8; trial++) {
      double size = Math.pow(10, -8 * random.nextDouble());
      double[] y = Arrays.stream(sample.y()).map(v -> v + size * random.nextGaussian()).toArray();
      Shape other = trial < 6 ? shape : Shape.values()[random.nextInt(Shape.values().length)];
      CurveProblem near =
          pose(new Sample(sample.x(), y, sample.w()), other, trial < 4 ? bounds : Bounds.NONE);
      int[] start = random.ints(2, 1, y.length - 1).sorted().distinct().toArray();
      Polyline line =
          near.isSteps()
              ? near.steps(near.turns().best())
              : trial % 2 == 0
                  ? near.concaveSolver(start).polyline()
                  : near.precisely(0, near.steps(0), UNLIMITED).line();
      Curve curve = near.curve(line);
      Certificate first = certifier.onItsFace(curve);
      double total =
          first.feasibility()
              + first.stationarity()
              + first.multiplierSign()
              + first.complementarity();
      // Each breach forgives 8 ulps, and an infeasible curve has two that add up to its error.
      double error = drawn.error(curve, first.feasibility() > 0 ? 17 : 9);
      assertThat(total * (1 + 1e-9) < error).as("%s", first).isFalse();
    }
  }

  /** Here segments and plateaus span many blocks and runs, and the truth is the proved fit. */
  @Property(seed = "30", tries = 44)
  void aKnotOnePointOffIsSeenAmongManyPoints(@ForAll Shape shape, @ForAll long seed) {
    Assume.that(shape.curvature() != 0);
    Random random = new Random(seed);
    int n = 40_000;
    double[] x = random.doubles(n).sorted().toArray();
    double[] y =
        Arrays.stream(x)
            .map(u -> shape.curvature() * (0.2 - Math.sin(3 * u)) + random.nextGaussian())
            .toArray();
    Bounds bounds = random.nextBoolean() ? Bounds.NONE : new Bounds(-0.5, 0.5);
    Sample sample = new Sample(x, y, random.doubles(n, 0.5, 2).toArray());
    CurveProblem problem = pose(sample, shape, bounds);
    CurveCertifier certifier = new CurveCertifier(problem, UNLIMITED);
    Polyline best = certifier.optimum(n).line();
    assertThat(certifier.onItsFace(problem.curve(best)).holds()).isTrue();
    int[] knots = problem.points().innerPointsNear(best.knots());
    for (int k = 0; k < knots.length; k++) {
      int[] moved = knots.clone();
      moved[k] = Math.max(1, Math.min(moved[k] + (random.nextBoolean() ? 1 : -1), n - 2));
      Polyline near = problem.concaveSolver(IntStream.of(moved).distinct().toArray()).polyline();
      assertThat(certifier.onItsFace(problem.curve(near)).holds())
          .isEqualTo(Arrays.equals(near.knots(), best.knots()));
    }
  }

  @Test
  void aDecayOverThirteenDecadesIsProvedInOnePass() {
    Random random = new Random(1);
    double[] x = IntStream.range(0, 300_000).mapToDouble(i -> i / 1e4).toArray();
    double[] y =
        Arrays.stream(x).map(t -> Math.exp(-t) * (1 + random.nextGaussian() / 20)).toArray();
    Observations rows = new RowOrder(x, Workers.ONE).observe(y, null);
    CurveProblem problem = CurveProblem.of(Shape.CONVEX, Bounds.NONE, rows.points(), Workers.ONE);
    ConcaveSolver solver = problem.concaveSolver(null);
    solver.solve(() -> true, () -> {});
    Curve curve = problem.curve(solver.polyline());
    assertThat(new CurveCertifier(problem, UNLIMITED).onItsFace(curve).holds()).isTrue();
  }

  @Property(seed = "26", tries = 1100)
  void thePreciseSolversReachTheOptimumFromAnyKnots(
      @ForAll Shape shape, @ForAll Awkwardness kind, @ForAll long seed) {
    Assume.that(shape.isCone());
    Random random = new Random(seed);
    Case drawn = Case.draw(shape, kind, random);
    double[] knots = Arrays.stream(drawn.sample.x()).filter(x -> random.nextBoolean()).toArray();
    ProvenFit fit =
        drawn.problem.precisely(drawn.optimum.length, new Polyline(knots, knots, 0), UNLIMITED);
    assertThat(fit.error()).isLessThan(Certificate.TOLERANCE / 4);
    assertThat(drawn.error(drawn.problem.curve(fit.line()), 9)).isLessThanOrEqualTo(fit.error());
  }
}
