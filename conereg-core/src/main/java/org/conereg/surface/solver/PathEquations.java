package org.conereg.surface.solver;

import java.util.function.BooleanSupplier;
import org.conereg.linalg.Vectors;
import org.jspecify.annotations.Nullable;

/**
 * Sets up the equations of each step of a {@link BarrierPath}: for conjugate gradients while those
 * cost less, and from then on as a factor. Costs are counted, never timed, so the choice is the
 * same on every machine. Not thread-safe.
 */
final class PathEquations {
  /** The least give of a row, times the weight that resists it, for each way to solve. */
  private static final double ITERATIVE_GIVE = 1e-6;

  private static final double PLAIN_GIVE = 1e-13;
  private static final double WIDE_GIVE = 1e-24;

  /** Under this relative gap, the give that conjugate gradients need would stall the path. */
  private static final double LAST_ITERATIVE_GAP = 1e-7;

  /** Conjugate gradients stop at a squared residual of this share of the gap. */
  private static final double RESIDUAL = 0.09;

  /**
   * A slack counts as at least this share of its row's terms, so rounding cannot sway its force.
   */
  private static final double ROUNDING = 8 * Vectors.EPSILON;

  /**
   * A point is damped as if its weight were this many times the mean product, up to the mean. A
   * coefficient gets the relative gap over this on top of its curvature, or one that the data leave
   * free would run off.
   */
  private static final double DAMPING = 100;

  /** For each entry of the rows, in a factor's multiplications: a step of conjugate gradients, */
  private static final double ITERATION_COST = 9;

  /** what a factor costs beside those, */
  private static final double OVERHEAD = 1500;

  /** and the work after which the cost of a factor is estimated again. */
  private static final double BETWEEN_ESTIMATES = 25_000;

  private final Curvature curvature;
  private final Ordering ordering;
  private final BooleanSupplier stop;
  private @Nullable ConjugateSteps last;
  private boolean factoring;
  private double factorCost;
  private double sinceEstimate;

  /** In a plane a factor is always the cheaper. Along a line it needs twice the precision. */
  PathEquations(StandardCoordinates coordinates, Curvature curvature, BooleanSupplier stop) {
    this.curvature = curvature;
    this.stop = stop;
    ordering = new Ordering(coordinates);
    factoring = coordinates.rank() <= 2;
    if (coordinates.rank() <= 1) {
      ordering.widen();
    }
  }

  /** Returns the equations of the next step, or null if told to stop first. */
  @Nullable StepEquations next(PathRows rows, double[] point, double relativeGap) {
    double weight = curvature.meanWeight();
    double gap = rows.gap();
    double[] diagonal = curvature.diagonal();
    double damping = Math.min(weight, DAMPING * gap / Math.max(1, rows.size()));
    for (int i = 0; i < curvature.points(); i++) {
      diagonal[i] = Math.max(diagonal[i], damping);
    }
    for (int j = curvature.points(); j < diagonal.length; j++) {
      diagonal[j] *= 1 + Math.min(1, relativeGap) / DAMPING;
    }
    factoring = factoring || relativeGap < LAST_ITERATIVE_GAP || isFactorCheaper(rows, point);
    if (factoring) {
      last = null;
      double[] give = give(rows, point, ordering.isWide() ? WIDE_GIVE : PLAIN_GIVE);
      return RowFactor.of(curvature, diagonal, rows.table, give, ordering, stop);
    }
    double[] give = give(rows, point, ITERATIVE_GIVE);
    last = new ConjugateSteps(curvature, diagonal, rows.table, give, RESIDUAL * gap * weight, stop);
    return last;
  }

  private boolean isFactorCheaper(PathRows rows, double[] point) {
    double cost = last == null ? 0 : ITERATION_COST * last.steps;
    sinceEstimate += cost;
    if (cost > OVERHEAD + factorCost || (cost > OVERHEAD && sinceEstimate > BETWEEN_ESTIMATES)) {
      sinceEstimate = 0;
      double[] give = give(rows, point, PLAIN_GIVE);
      factorCost =
          ordering.estimate(RowFactor.normal(curvature, rows.table, give, curvature.diagonal()))
              / ((double) rows.size() * rows.table.width);
    }
    return cost > OVERHEAD + factorCost;
  }

  private double[] give(PathRows rows, double[] point, double least) {
    double weight = curvature.meanWeight();
    double[] give = new double[rows.size()];
    for (int k = 0; k < give.length; k++) {
      give[k] =
          (rows.slacks[k] + ROUNDING * rows.table.terms(k, point)) / rows.multipliers[k]
              + least / Math.max(weight, rows.table.inertia(k, curvature.weights()));
    }
    return give;
  }
}
