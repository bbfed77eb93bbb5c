package org.conereg.cone.interior;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.conereg.cone.metric.Hessian;
import org.conereg.cone.proof.ConvexProgram;
import org.conereg.cone.proof.Polyhedron;
import org.conereg.linalg.Elimination;
import org.conereg.linalg.OffDiagonal;
import org.conereg.linalg.Vectors;

/**
 * The matrix {@code K = [Q Aᵀ; A 0]}, scaled so that each row's largest entry is near one, and
 * analysed for a sparse factor. Scales are powers of two, so no digit changes. Immutable and
 * thread-safe.
 *
 * <p>A vector here has a value for each <em>node</em>: the n unknowns, and then the multipliers.
 */
public final class Equilibrated {
  /** Each pass halves the logarithm of the imbalance between rows. */
  private static final int MOST_PASSES = 10;

  private final Hessian hessian;
  final int unknowns;
  final int size;

  /** The nodes of the inequalities. */
  final int[] inequalities;

  /** What each node's value is multiplied by to give the user's unknown or multiplier. */
  final double[] valueScales;

  /** What each of the user's equations, for a column or a row, is multiplied by. */
  final double[] equationScales;

  final double[] diagonal;
  final OffDiagonal matrix;
  final Elimination pattern;

  /** The entries left of the diagonal in the row of node i run from {@code starts[i]}. */
  private final int[] starts;

  /**
   * Scales and analyses Q and A.
   *
   * @throws IllegalArgumentException if the factor would not fit in memory
   */
  public Equilibrated(Hessian hessian, Polyhedron polyhedron) {
    this.hessian = hessian;
    unknowns = hessian.rows().size();
    OffDiagonal given = OffDiagonal.saddle(hessian.rows(), polyhedron.rows(), unknowns);
    size = given.size();
    inequalities =
        IntStream.range(unknowns, size).filter(i -> !polyhedron.isEquality(i - unknowns)).toArray();
    starts = new int[size + 1];
    for (int node : given.first()) {
      starts[node + 1]++;
    }
    for (int node = 0; node < size; node++) {
      starts[node + 1] += starts[node];
    }
    // With the objective's own unit taken out first, that unit cannot change the scales.
    double meanExponent =
        Arrays.stream(hessian.diagonal())
            .filter(entry -> entry > 0)
            .map(Math::getExponent)
            .average()
            .orElse(0);
    int rootExponent = (int) Math.round(-meanExponent / 2);
    double root = Math.scalb(1.0, rootExponent);
    double[] scales = centre(given, hessian.diagonal(), rootExponent);
    balance(given, hessian.diagonal(), scales);
    matrix = given.scaled(scales);
    diagonal = new double[size];
    for (int j = 0; j < unknowns; j++) {
      diagonal[j] = hessian.diagonal()[j] * scales[j] * scales[j];
    }
    valueScales = Vectors.times(scales, 1 / root);
    equationScales = Vectors.times(scales, root);
    pattern = Elimination.of(matrix);
  }

  /**
   * Returns scales under which the entries of each row and column of A, with the diagonal of Q,
   * have a geometric mean near one (Curtis and Reid). Unlike the largest entries, that undoes any
   * change of units.
   */
  private double[] centre(OffDiagonal given, double[] curvature, int rootExponent) {
    double[] exponents = new double[size];
    Arrays.fill(exponents, 0, unknowns, rootExponent);
    for (int pass = 0; pass < MOST_PASSES; pass++) {
      double[] sums = new double[unknowns];
      int[] counts = new int[unknowns];
      for (int i = unknowns; i < size; i++) {
        double sum = 0;
        for (int k = starts[i]; k < starts[i + 1]; k++) {
          sum += Math.getExponent(given.values()[k]) + exponents[given.second()[k]];
        }
        exponents[i] = -sum / Math.max(1, starts[i + 1] - starts[i]);
        for (int k = starts[i]; k < starts[i + 1] && !isBound(i); k++) {
          sums[given.second()[k]] += Math.getExponent(given.values()[k]) + exponents[i];
          counts[given.second()[k]]++;
        }
      }
      for (int j = 0; j < unknowns; j++) {
        sums[j] += curvature[j] > 0 ? Math.getExponent(curvature[j]) / 2.0 : 0;
        counts[j] += curvature[j] > 0 ? 1 : 0;
        exponents[j] = counts[j] > 0 ? -sums[j] / counts[j] : exponents[j];
      }
    }
    return Arrays.stream(exponents).map(e -> Math.scalb(1.0, (int) Math.round(e))).toArray();
  }

  /** A bound on one unknown can be scaled to fit any column, so it has no say in that column. */
  private boolean isBound(int node) {
    return node >= unknowns && starts[node + 1] == starts[node] + 1;
  }

  /** Changes the scales until the largest entry in each row and column is near one (Ruiz). */
  private void balance(OffDiagonal given, double[] curvature, double[] scales) {
    normaliseRows(given, scales);
    boolean changed = true;
    for (int pass = 0; pass < MOST_PASSES && changed; pass++) {
      double[] largest = new double[size];
      for (int i = 0; i < size; i++) {
        largest[i] = i < unknowns ? curvature[i] * scales[i] * scales[i] : 0;
        for (int k = starts[i]; k < starts[i + 1] && !isBound(i); k++) {
          int j = given.second()[k];
          double entry = Math.abs(given.values()[k]) * scales[i] * scales[j];
          largest[i] = entry > largest[i] ? entry : largest[i];
          largest[j] = entry > largest[j] ? entry : largest[j];
        }
      }
      changed = false;
      for (int i = 0; i < size; i++) {
        int shift = largest[i] > 0 ? (Math.getExponent(largest[i]) + 1) >> 1 : 0;
        scales[i] = Math.scalb(scales[i], -shift);
        changed |= shift != 0;
      }
    }
    normaliseRows(given, scales);
  }

  private void normaliseRows(OffDiagonal given, double[] scales) {
    for (int i = unknowns; i < size; i++) {
      double largest = 0;
      for (int k = starts[i]; k < starts[i + 1]; k++) {
        largest = Math.max(largest, Math.abs(given.values()[k]) * scales[given.second()[k]]);
      }
      scales[i] = 1 / Vectors.unit(largest);
    }
  }

  /**
   * Returns a power of two about the size of x, for this c and these bounds. In that unit no
   * residual of a proof overflows or underflows.
   */
  public double unit(double[] linear, Polyhedron polyhedron) {
    return Vectors.unit(
        new ScaledProgram(this, new ConvexProgram(hessian, linear, polyhedron, 1)).primalUnit);
  }

  /** Returns the unit that each unknown has here. */
  public double[] unknownUnits() {
    return Arrays.copyOf(valueScales, unknowns);
  }

  /** Subtracts {@code Kz} from a sum, and adds the sizes of the terms of each entry to theirs. */
  void subtractProduct(double[] z, double[] sum, double[] terms) {
    int[] columns = matrix.second();
    double[] values = matrix.values();
    for (int i = 0; i < size; i++) {
      double own = z[i];
      double total = diagonal[i] * own;
      double sizes = Math.abs(total);
      for (int k = starts[i]; k < starts[i + 1]; k++) {
        int j = columns[k];
        double product = values[k] * z[j];
        double mirrored = values[k] * own;
        total += product;
        sizes += Math.abs(product);
        sum[j] -= mirrored;
        terms[j] += Math.abs(mirrored);
      }
      sum[i] -= total;
      terms[i] += sizes;
    }
  }

  /** Returns the value of the row of a node past the unknowns, at the unknowns of z. */
  double rowValue(int node, double[] z) {
    double sum = 0;
    for (int k = starts[node]; k < starts[node + 1]; k++) {
      sum += matrix.values()[k] * z[matrix.second()[k]];
    }
    return sum;
  }

  /** Returns the largest size in the unknowns' part of a vector; NaN if there is one. */
  double largestOfUnknowns(double[] v) {
    return Vectors.largest(v, 0, unknowns);
  }

  /** Returns the largest size in the rows' part of a vector; NaN if there is one. */
  double largestOfRows(double[] v) {
    return Vectors.largest(v, unknowns, size);
  }
}
