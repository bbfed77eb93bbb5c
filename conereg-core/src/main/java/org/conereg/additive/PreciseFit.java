package org.conereg.additive;

import java.util.Arrays;
import org.conereg.additive.PreciseRows.Evaluation;
import org.conereg.linalg.Precise;

/**
 * The least-squares fit on one face with more digits, with its gradient and error bounds.
 * Immutable.
 *
 * <p>A <em>load</em> is the weighted residual along a function, over the function's size without
 * weights. Unlike a mean residual, it does not let a heavy row hide a light one.
 */
final class PreciseFit {
  /**
   * Refinement stops when a Newton step reduces the load by less than this factor; what is left is
   * rounding error.
   */
  private static final double PROGRESS = 10;

  final PreciseSystem system;
  final Precise[] coefficients;
  final Evaluation evaluation;

  /** The coefficients, rounded. */
  final FacePoint point;

  /** The amount of each open edge, which is negative if it breaks the shape. */
  final double[] amounts;

  /** The largest load along a basis function of the face. */
  private final double load;

  /** The load that rounding could make or hide. */
  final double rounding;

  private final PreciseRows rows;
  private final Precise[] force;

  private PreciseFit(
      PreciseRows rows,
      PreciseSystem system,
      Cone[] cones,
      boolean[] open,
      Precise[] coefficients) {
    this.rows = rows;
    this.system = system;
    this.coefficients = coefficients;
    point = new FacePoint(cones, rounded(coefficients), open);
    evaluation = rows.evaluate(coefficients);
    rounding = rows.roundingOfGradient(point.coefficients(), evaluation);
    force = system.restrict(evaluation.gradient());
    load = Imbalance.largestRatio(rounded(force), system.columnSizes);
    amounts = new double[open.length];
    for (int b = 0; b < cones.length; b++) {
      cones[b].measure(open, rows.terms[b], coefficients, amounts);
    }
  }

  /** Returns the point of a face that has the parameters of these coefficients, as it is. */
  static PreciseFit at(PreciseRows rows, Cone[] cones, boolean[] open, Precise[] coefficients) {
    PreciseSystem system = new PreciseSystem(rows, FaceBasis.of(cones, open));
    return new PreciseFit(rows, system, cones, open.clone(), system.project(coefficients));
  }

  /** Returns the optimum on the face, by Newton steps that each refine the one before. */
  PreciseFit minimised() {
    PreciseFit fit = this;
    double before = Double.POSITIVE_INFINITY;
    for (int steps = 0; steps < 2 || fit.load < before / PROGRESS; steps++) {
      if (fit.load <= fit.rounding) {
        break;
      }
      before = fit.load;
      Precise[] next = system.step(fit.coefficients, fit.force);
      fit = new PreciseFit(rows, system, point.cones(), point.open(), next);
    }
    return fit;
  }

  static double[] rounded(Precise[] values) {
    return Arrays.stream(values).mapToDouble(Precise::rounded).toArray();
  }

  /** Returns a bound on the rounding of the objective. */
  double roundingOfObjective() {
    return rows.roundingOfObjective(point.coefficients(), evaluation);
  }

  /** Returns the {@link FacePoint#relativeGains} against a scale: sizes for loads, or masses. */
  double[] relativeGains(double[] scale) {
    Cone[] cones = point.cones();
    double[] gain = new double[scale.length];
    double[] reach = new double[scale.length];
    for (int b = 0; b < cones.length; b++) {
      // Doubles will do for the reach, in which nothing cancels; their gains are overwritten.
      cones[b].price(point.open(), scale, scale, gain, reach);
      cones[b].price(point.open(), rows.terms[b], evaluation.gradient(), scale, gain);
    }
    return point.relative(gain, reach);
  }

  /**
   * Returns how far a fitted value can be from the optimum of the cones, unless the terms of the
   * difference d cancel each other. By convexity, the least weight times the largest d² is at most
   * the gradient times d, which is at most the worst load times the sum of |d| over the rows.
   */
  double distance() {
    double onEdges = Arrays.stream(relativeGains(rows.columnSizes)).max().orElseThrow();
    return Math.max(distanceOnFace(), distance(onEdges));
  }

  /** Returns the same for the optimum of the face. */
  double distanceOnFace() {
    return distance(load);
  }

  private double distance(double worstLoad) {
    return (worstLoad + rounding) * rows.count / rows.sample.yardstick().lightest();
  }

  /** Returns whether the objective is below another's by more than rounding could explain. */
  boolean isBelow(PreciseFit other) {
    Precise descent = rows.zero;
    double way = 0;
    for (int i = 0; i < coefficients.length; i++) {
      Precise move = coefficients[i].minus(other.coefficients[i]);
      Precise slope = evaluation.gradient()[i].plus(other.evaluation.gradient()[i]);
      descent = descent.plus(move.times(slope));
      way += Math.abs(move.rounded()) * rows.columnSizes[i];
    }
    return descent.rounded() > way * rounding;
  }
}
