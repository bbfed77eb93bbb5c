package org.conereg.additive;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.conereg.Certificate;
import org.conereg.Limits;
import org.conereg.curve.Shape;
import org.conereg.data.Sample;
import org.conereg.internal.Budget;
import org.conereg.linalg.Precise;
import org.conereg.linalg.Precision;
import org.conereg.linalg.Vectors;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Each part of the proof, put to near misses of the optimum. */
class AdditiveProofTest {
  /** A share of the spread that is ten times the tolerance. */
  private static final double NEAR = 10 * Certificate.TOLERANCE;

  private static final double[] KNOTS = {0, 0.2, 0.4, 0.6, 0.8, 1};

  /** A model, fitted to a noisy hill. */
  private record Fitted(String name, AdditiveSolution solution) {
    static Fitted of(Shape shape, boolean smooth, double penalty, int rows, double offset) {
      Random random = new Random(1);
      double[] x = random.doubles(rows).toArray();
      double[] z = random.doubles(rows).toArray();
      double[] y = new double[rows];
      Arrays.setAll(y, i -> offset + Math.sin(2.5 * x[i]) + z[i] + 0.1 * random.nextGaussian());
      Sample sample = new Sample(y, random.doubles(rows, 0.5, 2).toArray());
      List<TermColumns> terms =
          smooth
              ? List.of(TermColumns.spline(shape, x, KNOTS))
              : List.of(TermColumns.plain(shape, x), TermColumns.linear(z, 0.5));
      double[] penalties = Arrays.copyOf(new double[] {penalty}, terms.size());
      return new Fitted(
          "%s, smooth %s, penalty %s, offset %s".formatted(shape, smooth, penalty, offset),
          AdditiveFitter.fit(sample, new Design(sample, terms), penalties, Limits.defaults()));
    }

    FacePoint optimum() {
      return new FacePoint(solution.cones, solution.coefficients, solution.open);
    }

    Gradient gradient(FacePoint point) {
      return new Gradient(solution.sample(), solution.problem, point.coefficients());
    }

    AdditiveCertifier certifier(FacePoint point) {
      return new AdditiveCertifier(
          solution.sample(), solution.problem, point, gradient(point), List.of());
    }

    /** Returns the breach that the certifier with more digits sees in a point as it is. */
    double preciseBreach(FacePoint point) {
      Precision precision = Precision.withDigits(Precision.QUICK_DIGITS, 0);
      PreciseRows rows =
          new PreciseRows(
              solution.sample(), solution.problem, precision, new Effort(budget(), 1e9));
      Precise[] coefficients =
          Arrays.stream(point.coefficients()).mapToObj(precision::of).toArray(Precise[]::new);
      PreciseFit fit = PreciseFit.at(rows, point.cones(), point.open(), coefficients);
      return solution.sample().yardstick().share(fit.distance());
    }

    /** Returns the best point of a face, whatever its signs. */
    FacePoint bestOn(Cone[] cones, boolean[] open) {
      double[] atZero = gradient(new FacePoint(cones, new double[open.length], open)).values;
      return new FacePoint(
          cones, new FaceModel(solution.problem, cones, open).covariance(atZero), open);
    }

    @Override
    public String toString() {
      return name;
    }
  }

  private static Budget budget() {
    return new Budget(Limits.defaults(), AdditiveFitter.ROUNDS);
  }

  static Stream<Fitted> models() {
    List<Fitted> models = new ArrayList<>();
    for (double offset : new double[] {0, 1.7e12}) {
      for (Shape shape : List.of(Shape.INCREASING, Shape.CONCAVE, Shape.INCREASING_CONCAVE)) {
        models.add(Fitted.of(shape, false, 0, 60, offset));
        models.add(Fitted.of(shape, true, 0, 60, offset));
        models.add(Fitted.of(shape, true, 1e-3, 60, offset));
        models.add(Fitted.of(shape, true, AdditiveFitter.AUTOMATIC_ON_ITS_KNOTS, 60, offset));
      }
    }
    return models.stream();
  }

  @ParameterizedTest
  @MethodSource("models")
  void anOrdinaryOptimumIsProvedInDoublesWithoutAnyAssumption(Fitted model) {
    AdditiveCertifier certifier = model.certifier(model.optimum());
    assertThat(certifier.rigorous).isTrue();
    assertThat(certifier.certificate.holds()).isTrue();
    assertThat(model.preciseBreach(model.optimum())).isLessThan(Certificate.TOLERANCE);
  }

  @ParameterizedTest
  @MethodSource("models")
  void noParameterAndNoCoefficientCanMoveUnseen(Fitted model) {
    FacePoint optimum = model.optimum();
    FaceBasis face = optimum.face();
    for (int i = 0; i < optimum.open().length; i++) {
      double[] moved = optimum.coefficients().clone();
      moved[i] += NEAR * model.solution.sample().yardstick().spread();
      assertThat(
              model
                  .certifier(new FacePoint(optimum.cones(), moved, optimum.open()))
                  .certificate
                  .holds())
          .isFalse();
      if (face.node[face.parameter[i]] == i) {
        FacePoint onFace = new FacePoint(optimum.cones(), face.project(moved), optimum.open());
        assertThat(model.certifier(onFace).certificate.stationarity()).isGreaterThan(NEAR / 5);
        assertThat(model.preciseBreach(onFace)).isGreaterThan(NEAR / 5);
      }
    }
  }

  @ParameterizedTest
  @MethodSource("models")
  void theBestPointOfEveryNeighbouringFaceIsRejectedAndMended(Fitted model) {
    FacePoint optimum = model.optimum();
    Cone cone = optimum.cones()[1];
    AdditiveProof proof =
        new AdditiveProof(model.solution.sample(), model.solution.problem, budget());
    for (int edge : IntStream.range(cone.start + 1, cone.end).filter(cone::isEdge).toArray()) {
      boolean[] open = optimum.open().clone();
      open[edge] = !open[edge];
      FacePoint miss = model.bestOn(optimum.cones(), open);
      Certificate certificate = model.certifier(miss).certificate;
      assertThat(open[edge] ? certificate.feasibility() : certificate.multiplierSign())
          .isGreaterThan(NEAR);
      if (!open[edge]) {
        assertThat(model.preciseBreach(miss)).isGreaterThan(NEAR);
      }
      CertifiedPoint mended = proof.of(miss, model.gradient(miss), new int[1]);
      assertThat(mended.certificate().holds()).isTrue();
      assertThat(mended.point().open()).isEqualTo(optimum.open());
      assertThat(mended.fitted()).containsExactly(model.gradient(optimum).fitted, within(1e-12));
    }
  }

  @ParameterizedTest
  @ValueSource(doubles = {0, 1.7e12})
  void aConeThatWasSolvedBadlyOrNotAtAllStaysARival(double offset) {
    Fitted model = Fitted.of(Shape.UNIMODAL, true, 0, 3000, offset);
    Sample sample = model.solution.sample();
    Design design = model.solution.design();
    int size = design.size();
    FacePoint zero = new FacePoint(design.cone(0), new double[size], new boolean[size]);
    Gradient atZero = model.gradient(zero);
    Rivals rivals = new Rivals(sample, model.solution.problem, atZero.values, atZero.rss);
    int best = design.combination(model.solution.cones);
    assertThat(rivals.of(model.optimum())).hasSize(design.cones());

    AdditiveSolver solver = new AdditiveSolver(model.solution.problem, design.cone(0));
    solver.solveLinearPart(atZero.values);
    FacePoint flat = solver.point();
    solver.solveBestCone(budget(), cone -> rivals.bound(cone, solver.point()));
    assertThat(rivals.of(model.optimum())).containsExactly(best);

    int last = design.cones() - 1;
    rivals.bound(last, flat.in(design.cone(last)));
    assertThat(rivals.of(model.optimum())).containsExactly(best, last);
  }

  @ParameterizedTest
  @ValueSource(doubles = {0, 1.7e12})
  void theOptimumOfAWorseConeIsNotCalledOptimal(double offset) {
    Fitted model = Fitted.of(Shape.UNIMODAL, true, 0, 3000, offset);
    PenalisedDesign problem = model.solution.problem;
    int best = problem.design.combination(model.solution.cones);
    AdditiveSolver solver = new AdditiveSolver(problem, problem.design.cone(best - 1));
    solver.solve(model.gradient(solver.point()).values, budget());
    FacePoint worse = solver.point();
    int[] rivals = {best - 1, best};
    assertThat(model.certifier(worse).certificate.holds()).isTrue();

    Budget spent = new Budget(Limits.defaults(), 0);
    Sample sample = model.solution.sample();
    assertThat(
            new AdditiveProof(sample, problem, spent)
                .of(worse, model.gradient(worse), rivals)
                .certificate()
                .holds())
        .isFalse();
    CertifiedPoint mended =
        new AdditiveProof(sample, problem, budget()).of(worse, model.gradient(worse), rivals);
    assertThat(mended.certificate().holds()).isTrue();
    assertThat(mended.fitted())
        .containsExactly(model.gradient(model.optimum()).fitted, within(1e-12));
  }

  @ParameterizedTest
  @ValueSource(doubles = {0, 1.7e12})
  void aModelThatMissesItsFittedValuesIsNotCertified(double offset) {
    AdditiveSolution solution = Fitted.of(Shape.CONCAVE, true, 0, 60, offset).solution;
    double[] fitted = solution.fitted(row -> Double.NaN);
    double miss = NEAR + 64 * Math.ulp(Vectors.largest(fitted));
    assertThat(solution.certifying(row -> fitted[row]).certificate().holds()).isTrue();
    assertThat(
            solution.certifying(row -> fitted[row] + (row == 7 ? miss : 0)).certificate().holds())
        .isFalse();
  }
}
