package org.conereg.additive;

import org.conereg.linalg.Precise;

/**
 * The cone that the coefficients of one term must lie in.
 *
 * <p>All arrays span the coefficients of the whole model, and a cone touches only its own stretch.
 * Its edges are numbered within the same stretch. An edge is <em>open</em> when the fit may use it:
 * a step of a monotone polygon, a knot of a concave one. The open edges span a face. A
 * <em>segment</em> is a run of closed edges between open ones.
 */
abstract class Cone {
  final int start;
  final int end;

  Cone(int start, int size) {
    this.start = start;
    this.end = start + size;
  }

  /** Returns whether an index after the first of the stretch is the number of an edge. */
  abstract boolean isEdge(int index);

  /** Returns whether the polygon may turn at a coefficient that is not one of its ends. */
  abstract boolean isVertex(boolean[] open, int coefficient);

  /** Returns the edge that lets the polygon turn at a coefficient. */
  int edgeAt(int coefficient) {
    return coefficient;
  }

  /**
   * Returns how far some coefficient must move for all to have the shape. Unlike the heights of
   * single edges, this sees a wrong kink that is shared among close points.
   */
  abstract double distance(double[] coefficients);

  /** Adds this term's parameters to the face that the open edges span. */
  abstract void parametrize(boolean[] open, FaceBasis face);

  /**
   * Measures each open edge.
   *
   * @param amount the multiple of the edge in the coefficients, negative if they break the shape
   * @param height about how far the coefficients would move without it, with the same sign
   */
  abstract void measure(boolean[] open, double[] coefficients, double[] amount, double[] height);

  /**
   * Measures each open edge with more digits. An amount is the most that the edge could move any
   * coefficient: a step, or a change of slope times the whole range.
   */
  abstract void measure(boolean[] open, PreciseTerm term, Precise[] coefficients, double[] amount);

  /**
   * Prices each closed edge at a point that is optimal on its face. There an edge acts like the
   * function that differs from it by a member of the face and vanishes outside the edge's own
   * segment, so no sum runs further than that and none cancels.
   *
   * @param gain that function's product with the gradient: the Lagrange multiplier, negated
   * @param reach the product of its absolute value with the {@link Design#mass}, so that gain /
   *     reach is a mean residual
   */
  abstract void price(
      boolean[] open, double[] gradient, double[] mass, double[] gain, double[] reach);

  /** Works out the same gains with more digits, and rounds them. */
  abstract void price(
      boolean[] open, PreciseTerm term, Precise[] gradient, double[] mass, double[] gain);

  /**
   * Opens the edge of the greatest gain in each segment, of those whose gain exceeds a threshold
   * times their reach. Returns whether there was any.
   */
  final boolean openBestEdges(double[] gain, double[] reach, double threshold, boolean[] open) {
    boolean any = false;
    int best = -1;
    for (int k = start + 1; k <= end; k++) {
      if (k == end || open[k]) {
        if (best >= 0) {
          open[best] = true;
          any = true;
        }
        best = -1;
      } else if (gain[k] > threshold * reach[k] && (best < 0 || gain[k] > gain[best])) {
        best = k;
      }
    }
    return any;
  }
}
