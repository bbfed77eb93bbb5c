package org.conereg.cone;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Arrays;
import java.util.EnumSet;
import java.util.Random;
import java.util.Set;
import net.jqwik.api.Example;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.conereg.Limits;
import org.conereg.Status;
import org.conereg.linalg.Matrices;
import org.conereg.linalg.Vectors;
import org.conereg.testing.ExactProgram;
import org.conereg.testing.Rationals;

class SemidefiniteProgramTest {
  private static final double OPEN = Double.POSITIVE_INFINITY;
  private static final double[][] FLAT = {{1, 0}, {0, 0}};

  @Property(seed = "1", tries = 500)
  void statusObjectiveAndUniquenessAreThoseOfExactArithmetic(@ForAll long seed) {
    DrawnProgram program = DrawnProgram.of(new Random(seed), 6);
    assertMatches(program, program.solve(), Vectors.ones(program.c().length));
  }

  @Property(seed = "2", tries = 300)
  void unitsThatRoundEveryEntryChangeNothing(@ForAll long seed) {
    Random random = new Random(seed);
    DrawnProgram program = DrawnProgram.of(random, 5);
    double[] units = random.doubles(program.c().length, -12, 12).map(Math::exp).toArray();
    double[] ofRows = random.doubles(program.b().length, -12, 12).map(Math::exp).toArray();
    QuadraticSolution result = program.inUnits(units, ofRows, 1e7 / 3).solve();
    // A Q that rounding has made definite is solved as given, and may have a far minimum.
    if (result.solver().equals(Solver.INTERIOR_POINT.label())) {
      assertMatches(program, result, units);
    }
  }

  @Property(seed = "3", tries = 300)
  void eachProofOfNoMinimumHoldsInExactArithmetic(@ForAll long seed) {
    DrawnProgram program = DrawnProgram.of(new Random(seed), 6);
    QuadraticSolution result = program.solve();
    assertThat(result.unboundedDirection().isPresent())
        .isEqualTo(result.status() == Status.UNBOUNDED);
    if (result.status() == Status.UNBOUNDED) {
      double[] d = result.unboundedDirection().orElseThrow();
      assertThat(Vectors.largest(d)).isOne();
      assertThat(dot(program.c(), d)).isLessThan(-1e-6);
      assertThat(Arrays.stream(program.q())).allMatch(row -> Math.abs(dot(row, d)) < 1e-13);
      for (int i = 0; i < program.b().length; i++) {
        double change = dot(program.a()[i], d);
        assertThat(i < program.equalities() ? Math.abs(change) : change).isLessThan(1e-13);
      }
      assertFeasible(program, result.solution());
      assertThat(result.objective()).isEqualTo(Double.NEGATIVE_INFINITY);
    } else if (result.status() == Status.INFEASIBLE) {
      double[] u = result.farkasCertificate().orElseThrow();
      assertThat(Arrays.stream(u).skip(program.equalities())).allMatch(weight -> weight >= 0);
      assertThat(dot(program.b(), u)).isCloseTo(-1, within(1e-12));
      assertThat(Arrays.stream(Matrices.transpose(program.a())))
          .allMatch(row -> Math.abs(dot(row, u)) < 1e-12);
    }
  }

  @Example
  void theDrawnProgramsEndInEveryWay() {
    Random random = new Random(1);
    Set<Status> statuses = EnumSet.noneOf(Status.class);
    Set<Uniqueness> answers = EnumSet.noneOf(Uniqueness.class);
    for (int k = 0; k < 60; k++) {
      QuadraticSolution result = DrawnProgram.of(random, 6).solve();
      statuses.add(result.status());
      answers.add(result.uniqueness());
    }
    assertThat(statuses).containsOnly(Status.OPTIMAL, Status.INFEASIBLE, Status.UNBOUNDED);
    assertThat(answers).containsOnly(Uniqueness.values());
  }

  @Property(seed = "4", tries = 40)
  void aProductOfLowRankIsTakenThoughPrintedToFifteenDigits(@ForAll long seed) {
    Random random = new Random(seed);
    int n = random.nextInt(5, 30);
    double[][] factor = new double[random.nextInt(1, n - 3)][];
    Arrays.setAll(factor, i -> random.doubles(n, -1, 1).toArray());
    double[][] q = DrawnProgram.gram(factor, n);
    for (double[] row : q) {
      Arrays.setAll(row, j -> new BigDecimal(row[j]).round(new MathContext(15)).doubleValue());
    }
    double[] c = new double[n];
    Arrays.stream(factor).forEach(row -> Vectors.add(c, -1, row, 0, n));
    QuadraticProgram program = QuadraticProgram.of(q, Constraints.none(n));
    QuadraticSolution fit = program.solve(c);
    assertThat(fit.uniqueness()).isEqualTo(Uniqueness.NOT_UNIQUE);
    assertThat(Arrays.stream(factor))
        .allMatch(row -> Math.abs(dot(row, fit.solution()) - 1) < 1e-11);
    assertThat(program.solve(random.doubles(n).toArray()).status()).isEqualTo(Status.UNBOUNDED);
  }

  @Example
  void anIndefiniteMatrixIsRefusedWithTheReason() {
    assertRefused(new double[][] {{1, 0}, {0, -1e-9}}, "Q[1][1] is -1.0E-9");
    assertRefused(new double[][] {{1, 1e-3}, {1e-3, 0}}, "Q[0][1] is 0.001, whose square exceeds");
    assertRefused(new double[][] {{1, 1}, {1, 1 - 1e-10}}, "whose square exceeds");
    assertRefused(
        new double[][] {{2, -1.1, -1}, {-1.1, 2, -1}, {-1, -1, 2}}, "negative eigenvalue");
    assertRefused(
        new double[][] {{1, 1, 0}, {0, 1, 0}, {0, 0, 0}}, "not symmetric: Q[0][1] is 1.0");
  }

  @Example
  void aRowThatRoundingLeftOfZerosIsTakenAsZeros() {
    double[][] q = {{1, 2e-17}, {2e-17, -1e-17}};
    QuadraticSolution result =
        QuadraticProgram.of(q, Constraints.bounds(2, 0, 5)).solve(new double[] {-1, -1});
    assertThat(result.status()).isEqualTo(Status.OPTIMAL);
    assertThat(result.solution()).containsExactly(1, 5);
  }

  @Example
  void aBoundThatRoundingLeftOfZeroDoesNotMakeRowsConflict() {
    double[][] rows = {{1, 1, 0}, {0, 0, 1}};
    for (double bound : new double[] {-6e-17, -1e-11}) {
      Constraints constraints =
          Constraints.of(rows, new double[] {bound, 1}).and(Constraints.bounds(3, 0, OPEN));
      QuadraticSolution result =
          QuadraticProgram.of(new double[3][3], constraints).solve(new double[] {1, -1, -1});
      assertThat(result.status()).isEqualTo(bound < -1e-12 ? Status.INFEASIBLE : Status.OPTIMAL);
    }
  }

  @Example
  void aRealBoundHoldsBesideAHugeOne() {
    double[] c = {1, 1};
    for (double huge : new double[] {1e12, 1e15, 1e22}) {
      double[] lower = {huge, 1};
      Constraints wide = Constraints.bounds(lower, new double[] {OPEN, 2});
      assertThat(QuadraticProgram.of(new double[2][2], wide).solve(c).solution())
          .containsExactly(lower);
      Constraints crossed = Constraints.bounds(lower, new double[] {OPEN, 0});
      assertThat(QuadraticProgram.of(new double[2][2], crossed).solve(c).status())
          .isEqualTo(Status.INFEASIBLE);
    }
  }

  @Example
  void aSlightSlopeOrAFarRowStillDecides() {
    QuadraticProgram open = QuadraticProgram.of(FLAT, Constraints.bounds(2, 0, OPEN));
    assertThat(open.solve(new double[] {-1, -1e-25}).status()).isEqualTo(Status.UNBOUNDED);
    QuadraticSolution held = open.solve(new double[] {-1, 1e-14});
    assertThat(held.solution()).containsExactly(1, 0);
    assertThat(held.uniqueness()).isEqualTo(Uniqueness.UNIQUE);
    Constraints far = Constraints.of(new double[][] {{0, 1e-15}}, new double[] {1});
    QuadraticSolution stopped = QuadraticProgram.of(FLAT, far).solve(new double[] {-1, -1});
    assertThat(stopped.status()).isEqualTo(Status.OPTIMAL);
    assertThat(stopped.solution()).containsExactly(1, 1 / 1e-15);
  }

  @Example
  void theScaleOfTheWholeProgramDoesNotMatter() {
    for (double scale : new double[] {0x1p-400, 0x1p400}) {
      double[] c = {-scale, -scale};
      assertThat(QuadraticProgram.of(FLAT, Constraints.bounds(2, 0, 3 * scale)).solve(c).solution())
          .containsExactly(scale, 3 * scale);
      QuadraticProgram steep =
          QuadraticProgram.of(new double[][] {{scale, 0}, {0, 0}}, Constraints.bounds(2, 0, OPEN));
      assertThat(steep.solve(c).unboundedDirection().orElseThrow()).containsExactly(0, 1);
    }
  }

  @Example
  void optionsAreHonouredOrRefused() {
    QuadraticProgram program = QuadraticProgram.of(FLAT, Constraints.bounds(2, 0, 3));
    double[] c = {-1, -1};
    QuadraticSolution cold = program.solve(c);
    QuadraticSolution warm = program.withStart(Start.from(cold)).solve(new double[] {-2, -1});
    assertThat(warm.solution()).containsExactly(2, 3);
    assertThat(warm.iterations()).isOne();
    assertThat(program.withStart(Start.fromActiveRows(0, 1, 2)).solve(c).solution())
        .containsExactly(1, 3);
    QuadraticSolution cut = program.withLimits(Limits.defaults().withIterations(2)).solve(c);
    assertThat(cut.status()).isEqualTo(Status.NOT_CONVERGED);
    assertThat(cut.iterations()).isEqualTo(2);
    assertThatIllegalArgumentException()
        .isThrownBy(() -> program.withSolver(Solver.ACTIVE_SET).solve(c))
        .withMessageContaining("active-set needs a positive definite Q");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> program.withStart(Start.PAV).solve(c))
        .withMessageContaining("interior-point cannot use the pav start");
  }

  private static void assertMatches(
      DrawnProgram program, QuadraticSolution result, double[] units) {
    ExactProgram exact = program.exact();
    assertThat(result.status()).isEqualTo(exact.status());
    if (exact.status() == Status.OPTIMAL) {
      double[] x = Vectors.times(result.solution(), units);
      double least = exact.objective(exact.minimiser());
      assertFeasible(program, x);
      assertThat(exact.objective(x)).isCloseTo(least, within(1e-9 * (1 + Math.abs(least))));
      assertThat(result.uniqueness())
          .isEqualTo(exact.isUnique() ? Uniqueness.UNIQUE : Uniqueness.NOT_UNIQUE);
      if (exact.isUnique()) {
        assertThat(x).containsExactly(exact.minimiser(), within(1e-11 * (1 + Vectors.largest(x))));
      }
    }
  }

  private static void assertFeasible(DrawnProgram program, double[] x) {
    for (int i = 0; i < program.b().length; i++) {
      double excess = dot(program.a()[i], x) - program.b()[i];
      assertThat(i < program.equalities() ? Math.abs(excess) : excess)
          .isLessThan(1e-12 * (1 + Vectors.largest(x)));
    }
  }

  private static void assertRefused(double[][] q, String reason) {
    assertThatIllegalArgumentException()
        .isThrownBy(() -> QuadraticProgram.of(q, Constraints.none(q.length)))
        .withMessageContaining(reason);
  }

  private static double dot(double[] a, double[] b) {
    return Rationals.dot(Rationals.of(a), Rationals.of(b)).doubleValue();
  }
}
