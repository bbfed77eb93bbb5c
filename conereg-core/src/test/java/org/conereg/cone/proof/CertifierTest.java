package org.conereg.cone.proof;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.numbers.core.DD;
import org.conereg.Certificate;
import org.conereg.cone.metric.DiagonalMetric;
import org.conereg.cone.metric.Distance;
import org.conereg.linalg.Row;
import org.conereg.linalg.TripleVector;
import org.conereg.linalg.Vectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Optima that were worked out by hand pass, and their near misses do not. No solver takes part. */
class CertifierTest {
  private static final double ULP = Math.ulp(1.0);

  @ParameterizedTest
  @ValueSource(doubles = {0, 1.7e12})
  void eachKindOfNearMissShowsInItsOwnBreach(double offset) {
    // The least miss is 16 ulps at the offset, and a millionth of the spread without it.
    double miss = Math.max(0x1p-20, 16 * Math.ulp(offset));
    Case falling = new Case(rising(2), offset, 3, 1);
    Case level = new Case(rising(2), offset, 2 + miss, 2 - miss);
    Case rising = new Case(rising(2), offset, 2 - miss, 2 + miss);

    assertThat(falling.judge(of(2, 2), 1).isExact()).isTrue();
    assertBreaches(level.judge(of(2 + miss, 2 - miss), 0), true, false, false, false);
    assertBreaches(falling.judge(of(2 + miss, 2 + miss), 1), false, true, false, false);
    assertBreaches(rising.judge(of(2, 2), -miss), false, false, true, false);
    assertBreaches(falling.judge(of(2 - miss, 2 + miss), 1 + miss), false, false, false, true);
  }

  @ParameterizedTest
  @ValueSource(doubles = {0, 1.7e12})
  void aKinkBetweenPointsAnUlpApartIsSeen(double offset) {
    List<Row> concave = concave(0, 1, 1 + ULP, 2 + 2 * ULP);
    for (double depth : new double[] {1, 0x1p-10}) {
      Case v = new Case(concave, offset, depth, 0, 0, depth);
      Case roof = new Case(concave, offset, -depth, 0, 0, -depth);

      assertThat(v.judge(of(depth, 0, 0, depth), 0, 0).certificate().feasibility()).isOne();
      assertThat(roof.judge(of(-depth, 0, 0, -depth), 0, 0).isExact()).isTrue();
    }
  }

  @ParameterizedTest
  @ValueSource(doubles = {0, 1.7e12})
  void aFallBetweenTwinsIsSeenThoughNoRoundedValueShowsIt(double offset) {
    // Increasing and convex. The line falls by one in all, and by an ulp between the first two.
    List<Row> rows = new ArrayList<>(rising(2));
    rows.add(concave(0, ULP, 1).get(0).times(-1));
    Case falling = new Case(rows, offset, 1, 1, 0);

    Certificate line = falling.judge(of(1, 1 - ULP, 0), 0, 0).certificate();

    assertThat(line.stationarity()).isLessThan(Certificate.TOLERANCE);
    assertThat(line.feasibility()).isOne();
  }

  @ParameterizedTest
  @ValueSource(doubles = {1, 1.7e12})
  void aBoundIsAllowedNoRoundingWhereThatWouldBeASlopeBetweenTwins(double offset) {
    // Convex, at most the offset at first and at least the offset next, so it cannot fall.
    List<Row> rows = new ArrayList<>(List.of(concave(0, ULP, 1).get(0).times(-1)));
    rows.add(Row.sparse(new int[] {0}, of(1)));
    rows.add(Row.sparse(new int[] {1}, of(-1)));
    Case falling = new Case(rows, offset, 0, 0, -0.5).withBounds(0, offset, -offset);

    Certificate line = falling.judge(of(ULP, 0, -0.5), 0, 0, 0).certificate();

    assertThat(line.stationarity()).isLessThan(Certificate.TOLERANCE);
    assertThat(line.feasibility()).isOne();
  }

  @Test
  void aSlopeTooFineForTheWitnessIsNotTakenOnTrust() {
    // The same falling line, whose first two values now differ by less than any sum could show.
    List<Row> rows = new ArrayList<>(rising(2));
    rows.add(concave(0, 1e-60, 1).get(0).times(-1));
    assertRejected(new Case(rows, 0, 1, 1, 0).judge(of(1, 1, 0), 0, 0));
  }

  @ParameterizedTest
  @ValueSource(doubles = {0, 1.7e12})
  void anOutlierDoesNotHideAMissAmongTheOtherValues(double offset) {
    double miss = Math.max(0x1p-16, 16 * Math.ulp(offset));
    Case data = new Case(rising(5), offset, 0, 3, 1, 4, 1e9);
    Case nearlyRising = new Case(rising(5), offset, 0, 2 + miss, 2, 4, 1e9);

    assertThat(data.judge(of(0, 2, 2, 4, 1e9), 0, 1, 0, 0).isExact()).isTrue();
    assertRejected(data.judge(of(miss, 2, 2, 4, 1e9), 0, 1, 0, 0));
    assertRejected(nearlyRising.judge(of(0, 2 + miss, 2, 4, 1e9), 0, 0, 0, 0));
  }

  @ParameterizedTest
  @ValueSource(doubles = {0, 1.7e12})
  void aLightRowIsHeldToTheSameStandardAsAHeavyOne(double offset) {
    double miss = Math.max(0x1p-20, 16 * Math.ulp(offset));
    Case data = new Case(rising(3), offset, 0, 3, 1).withWeights(1e-8, 1, 1);

    assertThat(data.judge(of(0, 2, 2), 0, 1).isExact()).isTrue();
    assertRejected(data.judge(of(miss, 2, 2), 0, 1));
  }

  @ParameterizedTest
  @ValueSource(doubles = {0, 1.7e12})
  void aBoundMayBeMissedOnlyByTheRoundingOfTheValue(double offset) {
    double miss = Math.max(0x1p-30, 16 * Math.ulp(offset));
    List<Row> cap = List.of(Row.sparse(new int[] {1}, of(1)));
    Case data = new Case(cap, offset, 0, 3).withBounds(offset + 2);

    assertThat(data.judge(of(0, 2), 1).isExact()).isTrue();
    assertRejected(data.judge(of(0, 2 + miss), 1 - miss));
  }

  @Test
  void breachesThatAreTinyInEveryRowAddUp() {
    // A line with a trace of a parabola, which breaks each row by half of what one row may be.
    int n = 10_000;
    List<Row> concave = concave(IntStream.range(0, n).asDoubleStream().toArray());
    double[] line = IntStream.range(0, n).asDoubleStream().toArray();
    TripleVector bent = TripleVector.of(line);
    IntStream.range(0, n).forEach(i -> bent.add(i, 0x1p-41 * i * i));
    Program program = new Case(concave, 0, bent.rounded()).program();

    Certifier judged = new Certifier(program, new Witness(bent, TripleVector.zeros(n - 2)));

    assertThat(judged.certificate().stationarity()).isLessThan(Certificate.TOLERANCE);
    assertThat(judged.certificate().feasibility()).isGreaterThan(Certificate.TOLERANCE);
  }

  @ParameterizedTest
  @ValueSource(doubles = {0, 1.7e12})
  void theCertificateIsOfTheValuesThatAreReturnedAndOfTheDataAsTheyAre(double offset) {
    Certifier optimum = new Case(rising(2), offset, 3, 1).judge(of(2, 2), 1);
    double value = offset + 2;
    double miss = Math.max(0x1p-20, 32 * Math.ulp(offset));

    assertThat(optimum.certificateOf(of(value, Math.nextUp(value))).holds()).isTrue();
    assertThat(optimum.certificateOf(of(value, value + miss)).holds()).isFalse();
    assertThat(optimum.certificateOf(of(value, Double.POSITIVE_INFINITY)).holds()).isFalse();
    assertRejected(new Certifier(new Case(rising(2), offset, -2, -4).program(), optimum.witness()));
  }

  @Test
  void notANumberNeverPasses() {
    Case data = new Case(rising(2), 0, 3, 1);
    assertRejected(data.judge(of(2, Double.NaN), 1));
    assertRejected(data.judge(of(2, 2), Double.NaN));
  }

  private static void assertRejected(Certifier judged) {
    assertThat(judged.certificate().holds()).as("%s", judged.certificate()).isFalse();
  }

  private static void assertBreaches(Certifier judged, boolean... expected) {
    Certificate found = judged.certificate();
    assertThat(
            new boolean[] {
              found.feasibility() > Certificate.TOLERANCE,
              found.stationarity() > Certificate.TOLERANCE,
              found.multiplierSign() > Certificate.TOLERANCE,
              found.complementarity() > Certificate.TOLERANCE
            })
        .as("%s", found)
        .isEqualTo(expected);
  }

  private static List<Row> rising(int n) {
    return IntStream.range(1, n)
        .mapToObj(i -> Row.sparse(new int[] {i - 1, i}, of(1, -1)))
        .toList();
  }

  private static List<Row> concave(double... x) {
    List<Row> rows = new ArrayList<>();
    for (int i = 1; i < x.length - 1; i++) {
      DD[] entries = {
        DD.ofDifference(x[i + 1], x[i]),
        DD.ofDifference(x[i - 1], x[i + 1]),
        DD.ofDifference(x[i], x[i - 1])
      };
      rows.add(Row.sparse(new int[] {i - 1, i, i + 1}, entries));
    }
    return rows;
  }

  private static double[] of(double... values) {
    return values;
  }

  /** A projection whose y, and every point that is judged, is moved by an offset. */
  private record Case(List<Row> rows, double offset, double[] y, double[] w, double[] b) {
    Case(List<Row> rows, double offset, double... y) {
      this(rows, offset, y, Vectors.ones(y.length), new double[rows.size()]);
    }

    Case withWeights(double... weights) {
      return new Case(rows, offset, y, weights, b);
    }

    Case withBounds(double... bounds) {
      return new Case(rows, offset, y, w, bounds);
    }

    Program program() {
      double[] moved = Arrays.stream(y).map(value -> value + offset).toArray();
      return new Program(
          new Distance(new DiagonalMetric(w), TripleVector.of(moved)),
          Polyhedron.of(rows, b, i -> false).graded(y.length));
    }

    Certifier judge(double[] x, double... multipliers) {
      TripleVector point = TripleVector.of(x);
      IntStream.range(0, x.length).forEach(j -> point.add(j, offset));
      return new Certifier(program(), new Witness(point, TripleVector.of(multipliers)));
    }
  }
}
