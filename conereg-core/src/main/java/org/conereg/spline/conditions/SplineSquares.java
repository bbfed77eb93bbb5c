package org.conereg.spline.conditions;

import java.util.Arrays;
import org.conereg.curve.kernel.Points;
import org.conereg.curve.kernel.Setting;
import org.conereg.linalg.Precise;

/** The quadratic {@code cᵀGc - 2bᵀc} in a spline's coefficients. G is banded. */
final class SplineSquares {
  /** A cubic piece and a third difference each join a coefficient to so many on either side. */
  private static final int BAND = 3;

  final FineBasis basis;
  final Precise[][] matrix;
  final Precise[] loads;

  private SplineSquares(FineBasis basis) {
    this.basis = basis;
    matrix = new Precise[basis.size()][];
    Arrays.setAll(matrix, i -> basis.zeros());
    loads = basis.zeros();
  }

  /** Returns the squared length of the coefficients, which serves to find any feasible spline. */
  static SplineSquares identity(FineBasis basis) {
    SplineSquares squares = new SplineSquares(basis);
    for (int i = 0; i < basis.size(); i++) {
      squares.matrix[i][i] = basis.precision.of(1);
    }
    return squares;
  }

  /**
   * Returns the weighted sum of squares of the centred points, less a constant. Each pin counts as
   * a point too. That changes no fit that meets it, and a pin may be all that settles a
   * coefficient.
   */
  static SplineSquares of(Setting setting, FineBasis basis) {
    SplineSquares squares = new SplineSquares(basis);
    Points points = setting.points();
    for (int i = 0; i < points.size(); i++) {
      Precise y = basis.precision.difference(points.high(i), points.offset());
      squares.add(points.z(i), y.plus(basis.precision.of(points.low(i))), points.w(i));
    }
    for (int pin = 0; pin < setting.pinCount(); pin++) {
      Precise y = basis.precision.difference(setting.pinValue(pin), points.offset());
      squares.add(setting.pinPlace(pin), y, points.heaviest());
    }
    return squares;
  }

  private void add(double z, Precise y, double weight) {
    int piece = basis.piece(z);
    add(piece, basis.at(piece, z, 0), y, basis.precision.of(weight));
  }

  private void add(int first, Precise[] row, Precise y, Precise weight) {
    for (int i = 0; i < row.length; i++) {
      Precise weighted = weight.times(row[i]);
      loads[first + i] = loads[first + i].plus(weighted.times(y));
      for (int j = 0; j <= i; j++) {
        matrix[first + i][first + j] = matrix[first + i][first + j].plus(weighted.times(row[j]));
        matrix[first + j][first + i] = matrix[first + i][first + j];
      }
    }
  }

  private SplineSquares copy() {
    SplineSquares copy = new SplineSquares(basis);
    Arrays.setAll(copy.matrix, i -> matrix[i].clone());
    Arrays.setAll(copy.loads, i -> loads[i]);
    return copy;
  }

  /**
   * Returns a copy with a multiple of the squares of some rows added. Row k holds multiples of the
   * steps between the coefficients from the kth on.
   */
  SplineSquares penalised(double weight, double[][] rows) {
    SplineSquares sum = copy();
    for (int k = 0; k < rows.length; k++) {
      double[] steps = rows[k];
      Precise[] row = new Precise[steps.length + 1];
      Arrays.setAll(
          row,
          j ->
              basis.precision.difference(
                  j > 0 ? steps[j - 1] : 0, j < steps.length ? steps[j] : 0));
      sum.add(k, row, basis.zero, basis.precision.of(weight));
    }
    return sum;
  }

  /** Returns a copy with a multiple of the squared second differences of the coefficients added. */
  SplineSquares penalised(double weight) {
    SplineSquares sum = copy();
    Precise two = basis.precision.of(2);
    for (int k = 1; weight > 0 && k + 1 < basis.size(); k++) {
      // These gaps are those between the means of the knots under each B-spline, times the degree.
      Precise before = basis.gap(basis.padded(k), basis.padded(k + basis.degree));
      Precise after = basis.gap(basis.padded(k + 1), basis.padded(k + 1 + basis.degree));
      Precise scale = two.over(before.plus(after));
      Precise[] row = {after.times(scale), two.negated(), before.times(scale)};
      sum.add(k - 1, row, basis.zero, basis.precision.of(weight));
    }
    return sum;
  }

  int bandStart(int row) {
    return Math.max(0, row - BAND);
  }

  int bandEnd(int row) {
    return Math.min(basis.size(), row + BAND + 1);
  }

  /** Returns G times a vector. */
  Precise[] times(Precise[] vector) {
    Precise[] product = basis.zeros();
    for (int i = 0; i < product.length; i++) {
      for (int j = bandStart(i); j < bandEnd(i); j++) {
        product[i] = product[i].plus(matrix[i][j].times(vector[j]));
      }
    }
    return product;
  }

  Precise valueAt(Precise[] coefficients) {
    Precise linear = FineBasis.dot(loads, coefficients, 0);
    return FineBasis.dot(times(coefficients), coefficients, 0).minus(linear).minus(linear);
  }

  /** Returns the inverse of G, or no rows if rounding has made it singular. */
  Precise[][] inverse() {
    int size = basis.size();
    Precise[][] upper = new Precise[size][];
    Precise[][] inverse = identity(basis).matrix;
    Arrays.setAll(upper, i -> matrix[i].clone());
    for (int k = 0; k < size; k++) {
      if (!upper[k][k].exceeds(basis.precision.roundoff().times(matrix[k][k]))) {
        return new Precise[0][];
      }
      for (int i = k + 1; i < bandEnd(k); i++) {
        Precise factor = upper[i][k].over(upper[k][k]);
        subtract(upper[i], factor, upper[k]);
        subtract(inverse[i], factor, inverse[k]);
      }
    }
    for (int k = size - 1; k >= 0; k--) {
      for (int i = k + 1; i < bandEnd(k); i++) {
        subtract(inverse[k], upper[k][i], inverse[i]);
      }
      Precise[] row = inverse[k];
      Precise pivot = upper[k][k];
      Arrays.setAll(row, j -> row[j].over(pivot));
    }
    return inverse;
  }

  /** Subtracts a multiple of one vector from another, in place. */
  static void subtract(Precise[] from, Precise factor, Precise[] vector) {
    if (factor.rounded() == 0 && factor.signum() == 0) {
      return;
    }
    for (int j = 0; j < from.length; j++) {
      from[j] = from[j].minus(factor.times(vector[j]));
    }
  }
}
