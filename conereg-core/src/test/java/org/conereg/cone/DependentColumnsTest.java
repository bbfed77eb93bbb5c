package org.conereg.cone;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.Random;
import net.jqwik.api.Example;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.conereg.Status;
import org.conereg.linalg.Vectors;
import org.conereg.testing.ExactProgram;

class DependentColumnsTest {
  /** A level, and an effect for each of three groups. */
  private static final double[][] GROUPS = {{1, 1, 0, 0}, {1, 0, 1, 0}, {1, 0, 0, 1}, {1, 0, 0, 1}};

  private static final Constraints RISING_EFFECTS =
      Constraints.of(new double[][] {{0, 1, -1, 0}, {0, 0, 1, -1}});

  @Property(seed = "1", tries = 300)
  void fittedValuesAreThoseOfExactArithmetic(@ForAll long seed) {
    Random random = new Random(seed);
    Constraints rows = DrawnProgram.of(random, 5).constraints();
    int p = rows.unknowns();
    double[][] design = DrawnProgram.whole(random, random.nextInt(1, p + 2), p);
    double[] y = DrawnProgram.whole(random, 1, design.length)[0];
    double[] roots = random.ints(y.length, 0, 3).asDoubleStream().toArray();
    roots[0] = 1;
    double[][] weighted = new double[y.length][];
    double[] c = new double[p];
    for (int i = 0; i < y.length; i++) {
      weighted[i] = Vectors.times(design[i], roots[i]);
      Vectors.add(c, -roots[i] * y[i], weighted[i], 0, p);
    }
    ExactProgram exact = new ExactProgram(DrawnProgram.gram(weighted, p), c, rows);

    LeastSquaresFit fit =
        ConstrainedLeastSquares.of(design, rows)
            .withDependentColumns()
            .withWeights(Vectors.times(roots, roots))
            .fit(y);
    assertThat(fit.status()).isEqualTo(exact.status());
    assertThat(fit.multipliers()).hasSize(rows.rows());
    if (fit.status() == Status.OPTIMAL) {
      double[] expected =
          Arrays.stream(weighted)
              .mapToDouble(row -> Vectors.dot(row, exact.minimiser(), p))
              .toArray();
      assertThat(Vectors.times(fit.fitted(), roots)).containsExactly(expected, within(1e-10));
      assertThat(fit.uniqueness())
          .isEqualTo(exact.isUnique() ? Uniqueness.UNIQUE : Uniqueness.NOT_UNIQUE);
    } else {
      assertThat(fit.farkasCertificate().orElseThrow()).hasSize(rows.rows());
    }
  }

  @Example
  void aLevelBesideEveryGroupPoolsTheGroupsAtAnyOffset() {
    ConstrainedLeastSquares regression =
        ConstrainedLeastSquares.of(GROUPS, RISING_EFFECTS).withDependentColumns();
    for (double offset : new double[] {0, 1e9}) {
      double[] y = Arrays.stream(new double[] {3, 1, 4, 6}).map(v -> v + offset).toArray();
      LeastSquaresFit fit = regression.fit(y);
      assertThat(fit.residuals()).containsExactly(1, -1, -1, 1);
      assertThat(fit.activeRows()).containsExactly(0);
      assertThat(fit.multipliers()).containsExactly(1, 0);
      assertThat(fit.degreesOfFreedom()).isEqualTo(2);
      assertThat(fit.uniqueness()).isEqualTo(Uniqueness.NOT_UNIQUE);
      assertThat(regression.withStart(Start.from(fit)).fit(y).fitted())
          .containsExactly(fit.fitted());
    }
  }

  @Example
  void independentColumnsAreSolvedAsWithoutTheOption() {
    double[][] design = {{1, 0}, {1, 1}, {1, 2}};
    LeastSquaresFit fit =
        ConstrainedLeastSquares.of(design, Constraints.increasing(2))
            .withDependentColumns()
            .fit(new double[] {0, 1, 2});
    assertThat(fit.solver()).isEqualTo("active-set");
    assertThat(fit.coefficients()).containsExactly(new double[] {0, 1}, within(1e-15));
  }
}
