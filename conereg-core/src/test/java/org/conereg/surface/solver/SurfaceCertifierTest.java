package org.conereg.surface.solver;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;
import org.conereg.Certificate;
import org.conereg.cone.proof.Witness;
import org.conereg.linalg.TripleVector;
import org.conereg.linalg.Vectors;
import org.conereg.linalg.WideVector;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Optima that were worked out by hand pass, and their near misses do not. No search takes part. */
class SurfaceCertifierTest {
  /** The corners of a square and its centre, in lexicographic order. */
  private static final double[][] SQUARE = {{0, 0}, {0, 1}, {0.5, 0.5}, {1, 0}, {1, 1}};

  @ParameterizedTest
  @ValueSource(doubles = {0, 1.7e12})
  void eachKindOfNearMissShowsInItsOwnBreach(double offset) {
    double miss = Math.max(0x1p-20, 32 * Math.ulp(offset));
    double[] level = {2, 2, 2, 2, 2};
    double[] dent = {2, 2, 2 - miss, 2, 2};

    assertThat(onSquare(offset, of(3, 2, 0, 2, 3), level, 2).worst()).isLessThan(1e-12);
    assertThat(onSquare(offset, dent, dent, 0).feasibility()).isGreaterThan(Certificate.TOLERANCE);
    assertThat(onSquare(offset, of(3, 2 + miss, 0, 2, 3), level, 2).stationarity())
        .isGreaterThan(Certificate.TOLERANCE);
    assertThat(
            onSquare(offset, of(2 - miss, 2, 2 + 2 * miss, 2, 2 - miss), level, -2 * miss)
                .multiplierSign())
        .isGreaterThan(Certificate.TOLERANCE);
  }

  @ParameterizedTest
  @ValueSource(doubles = {0, 1.7e12})
  void aSteepPlaneBetweenTwinsIsAllowedNoMoreThanAnother(double offset) {
    // The first point is far lower than its twin, which takes a plane of slope 2⁴⁰.
    double[][] points = {{0}, {0x1p-40}, {1}};
    Case data = new Case(points, offset, of(0, 1, 1));

    assertThat(data.check(of(0, 1, 1), List.of(), of(), of(0x1p40), of(0), of(0)).holds()).isTrue();
    assertThat(data.check(of(0, 1, 1), List.of(), of(), of(0.99 * 0x1p40), of(0), of(0)).holds())
        .isFalse();
  }

  @ParameterizedTest
  @ValueSource(doubles = {0, 1.7e12})
  void anOutlierDoesNotHideADent(double offset) {
    double miss = Math.max(0x1p-14, 32 * Math.ulp(offset));
    double[][] points = {{0}, {0.25}, {0.5}, {0.75}, {1}};
    double[][] slopes = {{8e9}, {0}, {0}, {0}, {0}};
    double[] level = {-1e9, 1, 1, 1, 1};
    double[] dent = {-1e9, 1, 1 - miss, 1, 1};

    assertThat(new Case(points, offset, level).check(level, List.of(), of(), slopes).holds())
        .isTrue();
    assertThat(new Case(points, offset, dent).check(dent, List.of(), of(), slopes).holds())
        .isFalse();
  }

  @Test
  void aPlaneMustTouchEvenACornerWhoseShareIsTiny() {
    // The outlier at the middle pulls its twin and, by a share of 2⁻³⁰, the far end.
    double share = 0x1p-30;
    double[][] points = {{0}, {share}, {1}};
    double force = 0x1p30;
    double[] fitted = {0, 0, 0};
    Case data = new Case(points, 0, of(force * (1 - share), -force, 1));
    List<Interpolation> held = List.of(data.interpolation(1, 0, 2));

    assertThat(data.check(fitted, held, of(force), of(0), of(0), of(0)).holds()).isTrue();
    // Tilted, the plane still clears every point to a billionth, but misses that end by one.
    Certificate tilted = data.check(fitted, held, of(force), of(0), of(1), of(0));
    assertThat(tilted.feasibility()).isLessThan(Certificate.TOLERANCE);
    assertThat(tilted.complementarity()).isGreaterThan(Certificate.TOLERANCE);
  }

  @Test
  void cornersThatDoNotSurroundTheirPointAreNoInequality() {
    Case square = new Case(SQUARE, 0, new double[5]);
    assertThat(square.interpolation(2, 0, 4)).isNotNull();
    assertThat(square.interpolation(2, 0)).isNull();
    assertThat(square.interpolation(2, 0, 1)).isNull();
    assertThat(square.interpolation(0, 2, 4)).isNull();
  }

  @Test
  void aPointWithinRoundingOfASegmentIsOnItUnlessItIsATwinOfAnEnd() {
    double[][] points = {{0, 1}, {0x1p-40, 1 - 0x1p-40 - 0x1p-50}, {0.3, 0.7}, {1, 0}, {1, 1}};
    Case edge = new Case(points, 0, new double[5]);
    assertThat(edge.interpolation(2, 0, 3)).isNotNull();
    assertThat(edge.interpolation(1, 0, 3)).isNull();
  }

  /** Checks values over the square, with level planes and one multiplier along its diagonal. */
  private static Certificate onSquare(double offset, double[] y, double[] values, double force) {
    Case data = new Case(SQUARE, offset, y);
    return data.check(values, List.of(data.interpolation(2, 0, 4)), of(force), new double[5][2]);
  }

  private static double[] of(double... values) {
    return values;
  }

  /** A concave fit over points that span one in each predictor, moved by an offset. */
  private static final class Case {
    private final double offset;
    private final StandardCoordinates coordinates;
    private final SurfaceData data;

    Case(double[][] points, double offset, double[] y) {
      this.offset = offset;
      int n = y.length;
      SurfaceForm concave = new SurfaceForm(-1, Collections.nCopies(points[0].length, 0), false);
      coordinates = new StandardCoordinates(concave, points);
      int[] each = IntStream.range(0, n).toArray();
      SurfaceRows rows = new SurfaceRows(each, each, Vectors.ones(n), List.of(), 0);
      data = new SurfaceData(coordinates, rows, moved(y), Vectors.ones(n));
    }

    Interpolation interpolation(int apex, int... corners) {
      return Interpolation.of(
          coordinates,
          apex,
          new ConvexCombination(coordinates.signs(), corners, Vectors.ones(corners.length)));
    }

    Certificate check(
        double[] values, List<Interpolation> held, double[] multipliers, double[]... slopes) {
      double[] unknowns = Vectors.times(moved(values), 1 / data.unit());
      Witness witness =
          new Witness(
              TripleVector.of(unknowns), TripleVector.of(multipliers).times(1 / data.unit()));
      TripleVector none = TripleVector.zeros(0);
      WideVector[] planes =
          Arrays.stream(slopes)
              .map(
                  plane ->
                      WideVector.of(Vectors.times(plane, 1 / data.unit() / data.at(none).unit())))
              .toArray(WideVector[]::new);
      return SurfaceCertifier.certify(
          data, new SurfaceEvidence(witness, none, held, planes), unknowns, new double[0]);
    }

    private double[] moved(double[] values) {
      return Arrays.stream(values).map(value -> value + offset).toArray();
    }
  }
}
