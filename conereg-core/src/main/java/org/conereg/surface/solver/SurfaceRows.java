package org.conereg.surface.solver;

import java.util.Arrays;
import java.util.List;
import org.conereg.linalg.Row;

/**
 * The rows of positive weight, by what does not change from one response to the next.
 *
 * @param support the user's number for each
 * @param points the point of each, or -1 if its length is zero
 * @param lengths the length of each on the {@link Chart}
 * @param covariates those of each, or none if there are no coefficients
 */
@SuppressWarnings("ArrayRecordComponent") // A carrier that is never compared.
record SurfaceRows(
    int[] support, int[] points, double[] lengths, List<Row> covariates, int coefficients) {
  /** Returns the entries for these rows, of a column that has one for each of the user's. */
  double[] gather(double[] column) {
    return Arrays.stream(support).mapToDouble(row -> column[row]).toArray();
  }
}
