package org.conereg.linalg;

import java.util.ArrayList;
import java.util.List;
import org.apache.commons.numbers.core.DD;
import org.conereg.internal.Checks;

/** Constraint rows that take divided differences of values at given positions. */
public final class DividedDifferences {
  private DividedDifferences() {}

  /** Returns a row for each run of {@code order + 1} neighbouring positions, which must ascend. */
  public static List<Row> rows(int order, double[] positions) {
    Checks.positive("order", order);
    Checks.ascending("positions", positions);
    List<Row> rows = new ArrayList<>();
    for (int first = 0; first < positions.length - order; first++) {
      rows.add(row(order, positions, first));
    }
    return rows;
  }

  /**
   * The weight of point j is {@code k!/Π(t_j - t_l)}, with t in units of the mean spacing. It is
   * worked out in twice the precision: where two points are an ulp apart, all that the others add
   * to the row is in the last digit of a double.
   */
  private static Row row(int order, double[] positions, int first) {
    DD span = DD.ofDifference(positions[first + order], positions[first]);
    int exponent = -Math.getExponent(span.hi());
    DD spacing = span.scalb(exponent).divide(order);
    int[] columns = new int[order + 1];
    DD[] values = new DD[order + 1];
    for (int j = 0; j <= order; j++) {
      double factorial = 1;
      DD product = DD.ONE;
      for (int l = 0; l <= order; l++) {
        factorial *= Math.max(l, 1);
        if (l != j) {
          DD gap = DD.ofDifference(positions[first + j], positions[first + l]);
          product = product.multiply(gap.scalb(exponent).divide(spacing));
        }
      }
      columns[j] = first + j;
      values[j] = DD.of(factorial).divide(product);
      if (!values[j].isFinite()) {
        throw new IllegalArgumentException(
            "the difference of order " + order + " from positions[" + first + "] overflows");
      }
    }
    return Row.sparse(columns, values);
  }
}
