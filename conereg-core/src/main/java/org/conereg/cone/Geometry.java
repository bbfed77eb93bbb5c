package org.conereg.cone;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import org.conereg.Status;
import org.conereg.linalg.Memory;
import org.conereg.linalg.OrthogonalFactor;
import org.conereg.linalg.Row;
import org.conereg.linalg.Vectors;

/** Facts about the feasible set alone: its edges, and the rows that it does not need. */
final class Geometry {
  /** A row of length one this near to a combination of others is taken to be that combination. */
  private static final double IMPLIED = 1e-12;

  private Geometry() {}

  static void requireCone(Constraints constraints) {
    if (!constraints.isCone()) {
      throw new IllegalArgumentException("b is not zero, so the constraints are not a cone");
    }
  }

  /**
   * Returns a basis of the null space, then the edges: the dual basis of the inequalities, as in
   * (3.6) of Dimiccoli (2016).
   */
  static List<Row> generators(Constraints cone) {
    requireCone(cone);
    int n = cone.unknowns();
    Memory.require("the edges of a cone in " + n + " unknowns", 2 * OrthogonalFactor.bytes(n, n));
    OrthogonalFactor factor = new OrthogonalFactor(n);
    for (int i = 0; i < cone.rows(); i++) {
      Row row = cone.rowList().get(i);
      if (row.norm() == 0 || !factor.tryAppend(row.times(1 / row.norm()))) {
        throw new IllegalArgumentException(
            "row " + i + " is zero or a combination of earlier rows; edges need independent rows");
      }
    }
    List<Row> generators = new ArrayList<>();
    for (double[] free : factor.complement()) {
      generators.add(Row.dense(free));
    }
    for (int i = 0; i < cone.rows(); i++) {
      if (!cone.isEquality(i)) {
        double[] edge = new double[n];
        double[] products = new double[cone.rows()];
        products[i] = -1 / cone.rowList().get(i).norm();
        factor.project(edge, products);
        generators.add(Row.dense(edge));
      }
    }
    return generators;
  }

  /**
   * By Farkas's lemma a row of a feasible system is implied exactly when {@code (a, b)} lies in the
   * cone of the other such vectors and {@code (0, 1)}. Later rows are tested first.
   */
  static int[] redundantRows(Constraints constraints) {
    int n = constraints.unknowns();
    ConeFit nearest = ConeProjection.of(constraints).project(new double[n]);
    if (nearest.status() == Status.INFEASIBLE) {
      throw new IllegalArgumentException(
          "rows " + Arrays.toString(nearest.conflictingRows()) + " contradict each other");
    }
    double[][] lifted = lift(constraints, nearest.fitted());
    BitSet redundant = new BitSet();
    for (int i = constraints.rows() - 1; i >= 0; i--) {
      List<double[]> edges = new ArrayList<>();
      List<double[]> free = new ArrayList<>();
      for (int l = 0; l < lifted.length; l++) {
        if (l != i && !redundant.get(l)) {
          (l < constraints.rows() && constraints.isEquality(l) ? free : edges).add(lifted[l]);
        }
      }
      EdgeCone others = EdgeCone.of(edges.toArray(double[][]::new), free.toArray(double[][]::new));
      redundant.set(
          i,
          contains(others, lifted[i])
              && (!constraints.isEquality(i) || contains(others, Vectors.times(lifted[i], -1))));
    }
    return redundant.stream().toArray();
  }

  /**
   * Returns each row with length one and, as a last entry, its distance from a feasible point in
   * units of the median distance; then the trivial row {@code 0 ≤ 1}.
   */
  private static double[][] lift(Constraints constraints, double[] feasible) {
    int n = constraints.unknowns();
    int m = constraints.rows();
    Memory.require("a dense copy of A", 3.0 * Double.BYTES * m * n);
    double[] distances = constraints.slack(feasible);
    double[][] lifted = new double[m + 1][n + 1];
    for (int i = 0; i < m; i++) {
      Row row = constraints.rowList().get(i);
      boolean slack = distances[i] > IMPLIED * row.absoluteDot(feasible) && row.norm() > 0;
      distances[i] = slack ? distances[i] / row.norm() : 0;
      row.addTo(lifted[i], row.norm() > 0 ? 1 / row.norm() : 0);
    }
    double[] positive = Arrays.stream(distances).filter(d -> d > 0).sorted().toArray();
    for (int i = 0; i < m && positive.length > 0; i++) {
      lifted[i][n] = distances[i] / positive[positive.length / 2];
    }
    lifted[m][n] = 1;
    return lifted;
  }

  private static boolean contains(EdgeCone cone, double[] vector) {
    EdgeFit fit = cone.project(vector);
    return fit.status() == Status.OPTIMAL
        && Vectors.norm(fit.residuals()) <= IMPLIED * Vectors.norm(vector);
  }
}
