package org.conereg.cone.engine;

import java.util.Arrays;
import org.conereg.linalg.OrthogonalFactor;
import org.conereg.linalg.Vectors;

/**
 * Independent rows held at equality, their orthogonal factor and their multipliers, with the point
 * {@code x = y - Nλ}. Rows are addressed by their position in the factor.
 */
final class ActiveRows {
  /**
   * Each round of refinement gains the digits that the factor's condition leaves; most need one.
   */
  private static final int MOST_REFINEMENTS = 5;

  /** After a correction this small against x, the next would be lost in rounding. */
  private static final double SETTLED = 1e-11;

  /**
   * The error left in a refined x, relative to the larger of y and x. It exceeds ε² to allow for
   * ill-conditioning.
   */
  private static final double REFINED_NOISE = 1e-25;

  final OrthogonalFactor factor;
  final double[] point;
  final double[] multipliers;
  final Halfspace[] members;

  private final double[] target;
  private double noise;

  ActiveRows(double[] target) {
    this.target = target;
    factor = new OrthogonalFactor(target.length);
    point = target.clone();
    multipliers = new double[target.length];
    members = new Halfspace[target.length];
    noise = floor();
  }

  int size() {
    return factor.size();
  }

  /** Returns a bound on the error that x has gathered, beyond the rounding of each entry. */
  double noise() {
    return noise;
  }

  /** Adds the row that the factor split last. */
  void append(Halfspace row, double multiplier) {
    members[size()] = row;
    multipliers[size()] = multiplier;
    row.active = true;
    factor.append();
  }

  void remove(int position) {
    members[position].active = false;
    factor.remove(position);
    System.arraycopy(members, position + 1, members, position, size() - position);
    System.arraycopy(multipliers, position + 1, multipliers, position, size() - position);
  }

  /** Moves x along the face as the row that was split last gains this much multiplier. */
  void movePoint(double step) {
    Vectors.add(point, -step, factor.remainder(), 0, point.length);
    noise += Vectors.EPSILON * Math.abs(step) * factor.remainderNorm();
  }

  /** Updates the active multipliers as the row that was split last gains this much. */
  void moveMultipliers(double step) {
    Vectors.add(multipliers, -step, factor.coefficients(), 0, size());
  }

  /**
   * Makes x and λ the projection of y on the face. Residuals are taken in twice the precision, so x
   * comes out right to its own last digits even where y or λ are far larger.
   */
  void refine() {
    double previous = Double.POSITIVE_INFINITY;
    for (int round = 0; round < MOST_REFINEMENTS; round++) {
      OrthogonalFactor.RefinementStep step =
          factor.refinement(target, point, multipliers, j -> members[j].row, j -> members[j].bound);
      double correction = Vectors.largest(step.ofPoint());
      if (!(correction < previous)) {
        break;
      }
      Vectors.add(point, 1, step.ofPoint(), 0, point.length);
      Vectors.add(multipliers, 1, step.ofMultipliers(), 0, size());
      if (correction <= SETTLED * Vectors.largest(point) + floor()) {
        break;
      }
      previous = correction;
    }
    noise = floor();
    if (Vectors.largest(point) <= noise
        && Arrays.stream(members, 0, size()).allMatch(row -> row.bound == 0)) {
      Arrays.fill(point, 0); // The apex of a cone.
    }
  }

  /** The {@link FaceSolver} of these rows. */
  double solve(double[] f, double[] g) {
    double[] byPosition = new double[size()];
    Arrays.setAll(byPosition, j -> g[members[j].index]);
    double largest = Vectors.largest(byPosition);
    factor.project(f, byPosition);
    Arrays.fill(g, 0);
    for (int j = 0; j < size(); j++) {
      g[members[j].index] = byPosition[j];
    }
    return largest;
  }

  private double floor() {
    return REFINED_NOISE * Math.max(Vectors.largest(target), Vectors.largest(point));
  }

  /** Returns λ for each of this many rows. */
  double[] multipliers(int rows) {
    double[] all = new double[rows];
    for (int j = 0; j < size(); j++) {
      all[members[j].index] = multipliers[j];
    }
    return all;
  }

  /** Drops the inequalities whose multipliers are negative, and says whether there were any. */
  boolean dropNegative() {
    int before = size();
    for (int j = before - 1; j >= 0; j--) {
      if (multipliers[j] < 0 && !members[j].equality) {
        remove(j);
      }
    }
    return size() < before;
  }
}
