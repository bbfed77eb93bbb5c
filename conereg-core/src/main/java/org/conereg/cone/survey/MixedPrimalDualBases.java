package org.conereg.cone.survey;

import java.util.Arrays;

/**
 * Fraser and Massam's method (section 3.2.3, algorithm 6): walk a straight line from a point in the
 * starting sector to the target, and swap one basis vector at each sector's wall.
 *
 * <p>In a mixed basis, a point's coordinate along a tight row is that row's multiplier, and along
 * the edge opposite a slack row it is that row's slack. Both come from the projection on the tight
 * rows, so neither the primal edges nor an inverse are formed. At a wall the swapped coordinate is
 * zero, so the walker's coordinates carry over to the next basis unchanged.
 *
 * <p>With more rows than unknowns (Meyer's extension), a basis holds an independent set of tight
 * rows. A row that depends on them has slack zero at the target, so the line never crosses its wall
 * on the way. An iteration is one wall.
 */
public final class MixedPrimalDualBases extends FiniteMethod {
  /**
   * The paper starts with every coordinate one. Uneven nudges of this size keep the line from
   * meeting two walls at once, which is the only way in which it could cycle.
   */
  private static final double NUDGE = 1e-6;

  @Override
  boolean search(PolarCone cone, EdgeSpan span) {
    double[] here = new double[cone.size()];
    double[] goal = new double[cone.size()];
    Arrays.setAll(here, i -> 1 + NUDGE * StrictMath.sin(i));
    while (true) {
      int wall = -1;
      double step = Double.POSITIVE_INFINITY;
      for (int i = 0; i < goal.length; i++) {
        goal[i] = targetCoordinate(cone, span, i);
        if (goal[i] < 0 && here[i] / (here[i] - goal[i]) < step) {
          wall = i;
          step = here[i] / (here[i] - goal[i]);
        }
      }
      if (wall < 0) {
        return true;
      }
      if (!cone.tryIteration()) {
        return false;
      }
      advance(here, goal, wall);
      if (span.contains(wall)) {
        span.remove(wall);
      } else {
        span.add(wall);
      }
      cone.report(span::remainder);
    }
  }

  /** A line has no wall, and neither has a row that is broken by rounding alone. */
  private static double targetCoordinate(PolarCone cone, EdgeSpan span, int i) {
    if (cone.isLine(i)) {
      return 0;
    }
    if (span.contains(i)) {
      return span.coefficients()[i];
    }
    double slack = -cone.edge(i).dot(span.remainder());
    return slack > 0 ? slack : -span.violation(i, span.remainder());
  }

  private static void advance(double[] here, double[] goal, int wall) {
    double span = here[wall] - goal[wall];
    double gone = here[wall] / span;
    double left = -goal[wall] / span;
    Arrays.setAll(here, i -> Math.max(0, left * here[i] + gone * goal[i]));
    here[wall] = 0;
  }
}
