package org.conereg.contract;

import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.conereg.contract.Estimator.SIZE;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.conereg.contract.Estimator.Input;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/**
 * The clauses of {@link FitContractTest} on bad input: an error names argument, place and value.
 */
interface BadInputClauses {
  /** The row that holds a bad value. */
  int BAD = 7;

  double[] NOT_FINITE = {Double.NaN, Double.POSITIVE_INFINITY, Double.NEGATIVE_INFINITY};

  @Clause
  default void aResponseThatIsNotFiniteIsRefusedWithItsPlace(Estimator estimator) {
    String place = estimator.input() == Input.STREAM ? "y" : "y[" + BAD + "]";
    for (Rows rows : samplesToSpoil(estimator)) {
      for (double value : NOT_FINITE) {
        assertRefused(estimator, rows.withY(replaced(rows.y(), value)), place + " is " + value);
      }
    }
  }

  @Clause
  default void aBadPredictorIsRefusedWithItsPlace(Estimator estimator) {
    Input input = estimator.input();
    String place = input.argument + (input == Input.STREAM ? "" : "[" + BAD + "]");
    double[] values =
        input == Input.GROUPS ? new double[] {-1, estimator.levels().get(0)} : NOT_FINITE;
    for (Rows rows : samplesToSpoil(estimator)) {
      for (int column = 0; column < estimator.levels().size(); column++) {
        for (double value : values) {
          double[][] x = rows.copy().x();
          x[BAD][column] = value;
          String entry = input.isMatrix() ? place + "[" + column + "]" : place;
          String text = input == Input.GROUPS ? String.valueOf((int) value) : String.valueOf(value);
          assertRefused(estimator, rows.withX(x), entry + " is " + text);
        }
      }
    }
  }

  @Clause
  default void aWeightThatIsNegativeOrNotFiniteIsRefusedWithItsPlace(Estimator estimator) {
    String place = estimator.input() == Input.STREAM ? "weight" : "weights[" + BAD + "]";
    for (Rows rows : estimator.samples()) {
      for (double value :
          new double[] {-2, -Double.MIN_VALUE, Double.NaN, Double.POSITIVE_INFINITY}) {
        Rows bad = rows.withWeights(replaced(rows.weights(), value));
        assertRefused(estimator, bad, place + " is " + value);
      }
    }
  }

  @ParameterizedTest(name = "{0}")
  @MethodSource("org.conereg.contract.Estimators#takingArrays")
  default void weightsThatAreAllZeroAreRefused(Estimator estimator) {
    for (Rows rows : estimator.samples()) {
      assertRefused(estimator, rows.withWeights(new double[SIZE]), "every weight is zero");
    }
  }

  @ParameterizedTest(name = "{0}")
  @MethodSource("org.conereg.contract.Estimators#takingArrays")
  default void lengthsThatDifferAreRefusedWithBoth(Estimator estimator) {
    Rows rows = estimator.samples().get(0);
    Input input = estimator.input();
    String predictors = input == Input.POINTS ? "the order" : input.argument;
    for (int length : new int[] {SIZE - 1, SIZE + 1}) {
      Rows other = rows.pick(IntStream.range(0, length).map(row -> row % SIZE).toArray());
      String wrong = " has " + length;
      String right = " has " + SIZE;
      assertRefused(estimator, rows.withX(other.x()), predictors + wrong, right);
      assertRefused(estimator, rows.withY(other.y()), "y" + wrong, right);
      assertRefused(estimator, rows.withY(other.y()).withWeights(null), "y" + wrong, right);
      assertRefused(estimator, rows.withWeights(other.weights()), "weights" + wrong, right);
    }
    if (input.isMatrix()) {
      double[][] ragged = rows.copy().x();
      ragged[BAD] = Arrays.copyOf(ragged[BAD], ragged[BAD].length + 1);
      String place = input.argument + "[" + BAD + "]";
      assertRefused(estimator, rows.withX(ragged), place + " has " + ragged[BAD].length);
    }
  }

  @ParameterizedTest(name = "{0}")
  @MethodSource("org.conereg.contract.Estimators#takingArrays")
  default void anEmptyInputIsRefused(Estimator estimator) {
    Rows none = estimator.samples().get(0).pick(new int[0]);
    for (Rows rows : List.of(none, none.withWeights(null))) {
      assertThatIllegalArgumentException()
          .isThrownBy(() -> estimator.fit(rows))
          .withMessageMatching("(y|" + estimator.input().argument + ") is empty.*");
    }
  }

  /** A bad value must be refused even in a row of weight zero. */
  private static List<Rows> samplesToSpoil(Estimator estimator) {
    List<Rows> all = new ArrayList<>(estimator.samplesWithAndWithoutWeights());
    all.add(all.get(0).withWeights(replaced(all.get(0).weights(), 0)));
    return all;
  }

  private static double[] replaced(double[] values, double value) {
    double[] copy = values.clone();
    copy[BAD] = value;
    return copy;
  }

  private static void assertRefused(Estimator estimator, Rows rows, String... parts) {
    assertThatIllegalArgumentException()
        .isThrownBy(() -> estimator.fit(rows))
        .withMessageContainingAll(parts);
  }
}
