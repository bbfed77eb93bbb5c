package org.conereg.differential;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.stream.Stream;
import org.conereg.Loss;
import org.conereg.cone.Solver;
import org.conereg.differential.Trial.Grade;
import org.conereg.testing.AwkwardSample;
import org.conereg.testing.Awkwardness;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.TestFactory;

/**
 * Every estimator against exact arithmetic on awkward samples. None may be wrong, and on each kind
 * of sample at most one in a hundred may end as not converged.
 *
 * <p>Three system properties steer a longer run, which prints its counts:
 *
 * <pre>
 * mvn test -Dquick -pl conereg-core -Dtest=DifferentialTest \
 *     -Ddifferential.cases=20000 -Ddifferential.subjects='project.*' -Ddifferential.seed=2
 * </pre>
 *
 * <p>The cases are for each subject, and are shared evenly among the kinds. A case depends only on
 * the seed, its kind and its number, so a longer run begins with the cases of a shorter one.
 */
class DifferentialTest {
  private static final List<Subject> SUBJECTS =
      List.of(
          // One line for each estimator.
          new CurveSubject(Solver.AUTO),
          new CurveSubject(Solver.ACTIVE_SET),
          new ConditionedCurveSubject(),
          new OnlineSubject(),
          new SplineSubject(false),
          new SplineSubject(true),
          new ConditionedSplineSubject(),
          new AdditiveSubject(AdditiveSubject.Terms.ONE),
          new AdditiveSubject(AdditiveSubject.Terms.SEVERAL),
          new AdditiveSubject(AdditiveSubject.Terms.CROWDED),
          new OrderSubject(true),
          new OrderSubject(false),
          new QuantileSubject(false),
          new QuantileSubject(true),
          new SmoothLossSubject(Loss.binomial()),
          new SmoothLossSubject(Loss.poisson()),
          new SmoothLossSubject(Loss.expectile(0.875)),
          new SmoothLossSubject(Loss.huber(0.125)),
          new ProjectionSubject(Solver.ACTIVE_SET),
          new ProjectionSubject(Solver.INTERIOR_POINT),
          new ProjectionSubject(Solver.WILHELMSEN),
          new ProjectionSubject(Solver.PSHENICHNY_DANILIN),
          new ProjectionSubject(Solver.MPDB),
          new ProjectionSubject(Solver.CRITICAL_INDEX),
          new ProjectionSubject(Solver.MEYER),
          new ProjectionSubject(Solver.BLOCK_HILDRETH),
          new ProjectionSubject(Solver.HILDRETH),
          new ProjectionSubject(Solver.DYKSTRA),
          new ProjectionSubject(Solver.LSPS),
          new ProjectionSubject(Solver.UZAWA),
          new ProjectionSubject(Solver.ADMM),
          new FullMetricSubject(false),
          new FullMetricSubject(true),
          new LeastSquaresSubject(),
          new EdgeSubject(),
          new SurfaceSubject(SurfaceSubject.Setting.PLAIN),
          new SurfaceSubject(SurfaceSubject.Setting.SPARSE),
          new SurfaceSubject(SurfaceSubject.Setting.DIRECTED),
          new SurfaceSubject(SurfaceSubject.Setting.COVARIATE),
          new HomogeneousSubject(false),
          new HomogeneousSubject(true));

  private static final String CASES = "differential.cases";
  private static final int QUICK_CASES = 220;
  private static final int CASES_PER_UNSOLVED = 100;

  /** More failures than these would only bury the counts. */
  private static final int MOST_REPORTED = 5;

  @TestFactory
  Stream<DynamicTest> whatIsCalledOptimalIsTheOptimum() {
    String wanted = System.getProperty("differential.subjects", ".*");
    List<Subject> chosen = SUBJECTS.stream().filter(s -> s.name().matches(wanted)).toList();
    assertThat(chosen).as("subjects that match %s", wanted).isNotEmpty();
    return chosen.stream().map(s -> DynamicTest.dynamicTest(s.name(), () -> check(s)));
  }

  private static void check(Subject subject) {
    Awkwardness[] kinds = Awkwardness.values();
    int cases = (Integer.getInteger(CASES, QUICK_CASES) + kinds.length - 1) / kinds.length;
    List<String> failures = new ArrayList<>();
    for (Awkwardness kind : kinds) {
      Map<Grade, List<String>> graded = run(subject, kind, cases);
      List<String> unsolved = graded.get(Grade.NOT_CONVERGED);
      if (System.getProperty(CASES) != null) {
        System.out.printf(
            "%-28s %-16s %6d right %6d not-converged %6d wrong%n",
            subject.name(),
            kind,
            graded.get(Grade.RIGHT).size(),
            unsolved.size(),
            graded.get(Grade.WRONG).size());
      }
      failures.addAll(0, graded.get(Grade.WRONG));
      if (subject.mustConverge(kind) && unsolved.size() > cases / CASES_PER_UNSOLVED) {
        failures.addAll(unsolved);
      }
    }
    assertThat(failures.stream().limit(MOST_REPORTED))
        .as("%d failures of %s", failures.size(), subject.name())
        .isEmpty();
  }

  /** Returns a description of each case under its grade. */
  private static Map<Grade, List<String>> run(Subject subject, Awkwardness kind, int cases) {
    Map<Grade, List<String>> graded = new EnumMap<>(Grade.class);
    Arrays.stream(Grade.values()).forEach(grade -> graded.put(grade, new ArrayList<>()));
    long seed = Long.getLong("differential.seed", 1);
    SplittableRandom seeds =
        new SplittableRandom(Awkwardness.values().length * seed + kind.ordinal());
    for (int number = 0; number < cases; number++) {
      Random random = new Random(seeds.nextLong());
      AwkwardSample sample = subject.draw(kind, random);
      String name = kind + " case " + number;
      Trial trial;
      try {
        trial = subject.fit(sample, random);
      } catch (RuntimeException e) {
        throw new AssertionError(name + " threw on " + sample, e);
      }
      graded
          .get(trial.grade(sample))
          .add(
              "%n%s, %s: %s, off by %.2g times the allowance; %s"
                  .formatted(name, trial.setting(), trial.status(), trial.error(sample), sample));
    }
    return graded;
  }
}
