package org.conereg.cone.proof;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.conereg.linalg.Row;
import org.conereg.linalg.Vectors;

/**
 * How unevenly the points lie, where rows are second differences along a line. An error across a
 * narrow gap is a slope, which a wide gap turns into an error so many times as large. That matters
 * where the slope is not free: between wider gaps, or where another row holds the values, such as a
 * bound. Immutable.
 */
final class Grading {
  /** The grading of rows that are not differences along a line. */
  static final Grading EVEN = new Grading(1, List.of());

  /** An error that is magnified less than this is left to the other tolerances. */
  static final double STEEP = 1e6;

  /** A row is taken to hold its unknowns if its slack is under this share of its terms. */
  private static final double NEAR = 64 * Vectors.EPSILON;

  /** Another row on the unknowns at a narrow gap, and the ratio of the widest gap to that. */
  private record NearbyRow(int row, double ratio) {}

  /** The most by which a gap is narrower than some on either side of it. */
  private final double inner;

  private final List<NearbyRow> nearbyRows;

  private Grading(double inner, List<NearbyRow> nearbyRows) {
    this.inner = inner;
    this.nearbyRows = nearbyRows;
  }

  /** Reads the gaps off the rows. */
  static Grading of(Polyhedron polyhedron, int unknowns) {
    // The logarithm of the gap after each unknown against the gap before it, where a row says so.
    double[] steps = new double[unknowns + 1];
    Arrays.fill(steps, Double.NaN);
    List<Integer> others = new ArrayList<>();
    for (int i = 0; i < polyhedron.size(); i++) {
      if (polyhedron.anchor(i) < 0 || !noteStep(polyhedron.row(i), steps)) {
        others.add(i);
      }
    }
    // For the gap before each unknown, the logarithm of how much wider one is to either side.
    double[] left = new double[unknowns + 1];
    double[] right = new double[unknowns + 1];
    for (int j = 0; j < unknowns; j++) {
      int back = unknowns - 1 - j;
      left[j + 1] = Double.isNaN(steps[j]) ? 0 : Math.max(0, left[j] - steps[j]);
      right[back] = Double.isNaN(steps[back]) ? 0 : Math.max(0, right[back + 1] + steps[back]);
    }
    double inner = 0;
    double[] widest = new double[unknowns];
    for (int j = 0; j < unknowns; j++) {
      inner = Math.max(inner, Math.min(left[j], right[j]));
      widest[j] = Math.max(Math.max(left[j], right[j]), Math.max(left[j + 1], right[j + 1]));
    }
    List<NearbyRow> nearbyRows = new ArrayList<>();
    for (int i : Math.exp(Vectors.largest(widest)) > STEEP ? others : List.<Integer>of()) {
      Row row = polyhedron.row(i);
      double ratio =
          Math.exp(
              Arrays.stream(entries(row)).mapToDouble(k -> widest[row.column(k)]).max().orElse(0));
      if (ratio > STEEP) {
        nearbyRows.add(new NearbyRow(i, ratio));
      }
    }
    return new Grading(Math.exp(inner), nearbyRows);
  }

  /**
   * If the row is a second difference, records the log of the ratio of its gaps and returns true.
   * Its first entry is to its last as the second gap is to the first.
   */
  private static boolean noteStep(Row row, double[] steps) {
    int[] used = entries(row);
    double ratio = used.length == 3 ? row.value(used[0]) / row.value(used[2]) : 0;
    if (ratio > 0) {
      steps[row.column(used[1])] = Math.log(ratio);
    }
    return ratio > 0;
  }

  private static int[] entries(Row row) {
    return IntStream.range(0, row.size()).filter(k -> row.value(k) != 0).toArray();
  }

  /** Returns the most by which an error can be magnified at this point; it may be infinite. */
  double at(Polyhedron polyhedron, double[] x) {
    double ratio = inner;
    for (NearbyRow nearby : nearbyRows) {
      Row row = polyhedron.row(nearby.row);
      if (nearby.ratio > ratio
          && polyhedron.bound(nearby.row) - row.dot(x) <= NEAR * row.absoluteDot(x)) {
        ratio = nearby.ratio;
      }
    }
    return ratio;
  }
}
