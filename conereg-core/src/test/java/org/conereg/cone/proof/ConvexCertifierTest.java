package org.conereg.cone.proof;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.List;
import org.conereg.Certificate;
import org.conereg.cone.metric.Hessian;
import org.conereg.linalg.Row;
import org.conereg.linalg.TripleVector;
import org.junit.jupiter.api.Test;

class ConvexCertifierTest {
  private static final double[][] ZERO = new double[2][2];
  private static final double[][] VALLEY = {{1, -1}, {-1, 1}};

  /** Minimise x²/2 - x - y under y ≤ 2 and y ≥ 0. */
  private static final ConvexProgram BOXED =
      program(new double[][] {{1, 0}, {0, 0}}, of(-1, -1), new double[][] {{0, 1}, {0, -1}}, 2, 0);

  @Test
  void eachConditionCatchesItsOwnFault() {
    assertThat(judge(BOXED, of(1, 2), 1, 0).worst()).isZero();
    assertThat(judge(BOXED, of(1, 2 + 1e-10), 1, 0).feasibility()).isGreaterThan(1e-9);
    assertThat(judge(BOXED, of(1 + 1e-10, 2), 1, 0).stationarity()).isGreaterThan(1e-9);
    assertThat(judge(BOXED, of(1, 0), 0, -1).multiplierSign()).isGreaterThan(1e-9);
    assertThat(judge(BOXED, of(1, 2 - 1e-10), 1, 0).complementarity()).isGreaterThan(1e-9);
    assertThat(judge(BOXED, of(Double.NaN, 2), 1, 0).holds()).isFalse();
  }

  @Test
  void aPointFarDownAnEndlessValleyIsNotOptimal() {
    ConvexProgram open = program(VALLEY, of(-1, -1), new double[0][]);
    for (double far : new double[] {1e8, 1e17, 1e40, 1e200}) {
      assertThat(judge(open, of(far, far)).holds()).isFalse();
    }
  }

  @Test
  void aPointFarAlongALevelValleyCannotHideThatItIsOffTheFloor() {
    ConvexProgram level = program(VALLEY, of(-1, 1), new double[0][]);
    assertThat(judge(level, of(1e15 + 1, 1e15)).holds()).isTrue();
    assertThat(judge(level, of(1e15 + 2, 1e15)).holds()).isFalse();
  }

  @Test
  void hugeMultipliersThatCancelHideNoSlope() {
    ConvexProgram line = program(ZERO, of(1, -1), new double[][] {{1, 1}, {-1, -1}}, 0, 0);
    assertThat(judge(line, of(0, 0), 1e18, 1e18).holds()).isFalse();
  }

  @Test
  void aLooseBoundDoesNotMakeARealOneResidue() {
    double[][] rows = {{1, 0}, {0, 1}, {0, -1}};
    ConvexProgram crossed = program(ZERO, of(0, 0), rows, 1e20, -1e-10, 0);
    assertThat(judge(crossed, of(1e19, 0), 0, 0, 0).holds()).isFalse();
  }

  @Test
  void aDirectionMustBeFlatOpenAndDownhill() {
    double[][] slight = {{1e-30, 0}};
    assertThat(Recession.proves(program(VALLEY, of(-1, 0), slight, 1), of(-1, -1))).isFalse();
    assertThat(Recession.proves(program(VALLEY, of(1, 0), slight, 1), of(-1, -1))).isTrue();
    assertThat(Recession.proves(program(VALLEY, of(-1, 0), slight, 1), of(1, 1))).isFalse();
    assertThat(Recession.proves(program(VALLEY, of(1, 0), slight, 1), of(-1, -1 + 1e-13)))
        .isFalse();
    assertThat(Recession.proves(program(VALLEY, of(1, -1), slight, 1), of(-1, -1))).isFalse();
  }

  private static Certificate judge(ConvexProgram program, double[] x, double... multipliers) {
    Witness witness = new Witness(TripleVector.of(x), TripleVector.of(multipliers));
    return ConvexCertifier.of(program, witness).certificate();
  }

  private static ConvexProgram program(double[][] q, double[] c, double[][] a, double... b) {
    return new ConvexProgram(Hessian.of(rows(q)), c, Polyhedron.of(rows(a), b, i -> false), 1);
  }

  private static List<Row> rows(double[][] matrix) {
    return Arrays.stream(matrix).map(Row::dense).toList();
  }

  private static double[] of(double... values) {
    return values;
  }
}
