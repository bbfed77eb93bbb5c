package org.conereg.cone;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;
import org.conereg.cone.metric.Hessian;
import org.conereg.linalg.Matrices;
import org.conereg.linalg.Rank;
import org.conereg.linalg.Row;
import org.conereg.linalg.TripleVector;
import org.conereg.linalg.Vectors;

/**
 * Least squares on dependent columns, as a semidefinite program that never forms {@code XᵀX}. The
 * residuals r join the unknowns: minimise {@code ½Σ wr²} under the user's rows and {@code Xβ + r =
 * y}. Immutable and thread-safe.
 */
final class DependentDesign {
  private final List<Row> columns;
  private final double[] weights;
  private final Constraints constraints;

  /** The observations of positive weight, and their rows of X. */
  private final int[] support;

  private final List<Row> design;
  private final Constraints lifted;
  private final Hessian hessian;

  DependentDesign(double[][] columns, double[] weights, Constraints constraints) {
    this.columns = Arrays.stream(columns).map(Row::dense).toList();
    this.weights = weights;
    this.constraints = constraints;
    support = IntStream.range(0, weights.length).filter(i -> weights[i] > 0).toArray();
    List<Row> observations = Matrices.transpose(this.columns, weights.length);
    design = Arrays.stream(support).mapToObj(observations::get).toList();
    int p = columns.length;
    // Residuals are counted in a power of two, in which they are as large as a column's effect.
    double unit = Vectors.unit(design.stream().mapToDouble(Row::norm).max().orElse(0));
    List<Row> curvature = new ArrayList<>(Collections.nCopies(p, Row.EMPTY));
    List<Row> equations = new ArrayList<>();
    for (int k = 0; k < support.length; k++) {
      curvature.add(
          Row.sparse(new int[] {p + k}, new double[] {weights[support[k]] * unit * unit}));
      equations.add(design.get(k).extended(p + k, unit));
    }
    hessian = Hessian.of(curvature);
    lifted =
        constraints
            .on(p + support.length)
            .and(Constraints.cone(p + support.length, equations).withEqualities(support.length));
  }

  /** Fits y. */
  LeastSquaresFit fit(double[] y, SolveOptions options) {
    Augmented.check(options, "a design with independent columns");
    int m = constraints.rows();
    double[] bounds = lifted.rightHandSide();
    for (int k = 0; k < support.length; k++) {
      bounds[m + k] = y[support[k]];
    }
    Answer whole =
        new Augmented(hessian, lifted.withRightHandSide(bounds))
            .solve(
                new double[lifted.unknowns()], options.with(options.start().rowsOnly(constraints)));
    // The witness has the digits that large coefficients of opposite signs would cancel.
    TripleVector fitted = TripleVector.zeros(weights.length);
    fitted.addCombination(columns, whole.certifier().witness().point());
    return new LeastSquaresFit(
        whole.restrictedTo(constraints),
        y,
        Vectors.times(fitted.rounded(), whole.unit()),
        weights,
        this::dimension);
  }

  /** Returns the dimension of the fitted values that keep these rows tight. */
  private int dimension(int[] active) {
    List<Row> rows = new ArrayList<>(design);
    Arrays.stream(active).mapToObj(constraints.rowList()::get).forEach(rows::add);
    return Rank.of(rows, constraints.unknowns()) - constraints.rank(active);
  }
}
