package org.conereg.cone.survey;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.conereg.linalg.Memory;
import org.conereg.linalg.OrthogonalFactor;
import org.conereg.linalg.Vectors;

/**
 * A changing set of independent edges, and the projection of the target on their linear span.
 *
 * <p>This is section 4.3 for every finite method. An edge joins or leaves by an update of a QR
 * factor, which stays orthogonal to rounding however many updates there are. No inverse is kept.
 */
final class EdgeSpan {
  /** A violation under this share of its terms is rounding. */
  private static final double ROUNDING = 4 * Vectors.EPSILON;

  /** The error left in the remainder, against the target, by a residual in twice the precision. */
  private static final double REFINED = 1e-25;

  /** An edge that joins with a violation within this factor of rounding may be cycling on noise. */
  private static final double NEAR_ROUNDING = 1e3;

  /**
   * An edge with the extra coordinate for b (see {@link PolarCone}) that is this close to the span
   * counts as in it. Otherwise rounding in the right-hand side of a redundant row would pass for a
   * contradiction.
   */
  private static final double REDUNDANT = 1e-13;

  /** Each round of refinement gains the digits that the factor's condition leaves. */
  private static final int REFINEMENTS = 2;

  private final PolarCone cone;
  private final OrthogonalFactor factor;
  private final List<Integer> members = new ArrayList<>();
  private final boolean[] contained;
  private final double[] remainder;
  private final double[] coefficients;
  private final double scale;

  /** For each edge, the violation that is put down to rounding. It grows, which ends cycling. */
  private final double[] forgiven;

  private double noise;

  /** Whether the factor's last split is the target's, which it keeps current as edges leave. */
  private boolean holdsTarget;

  /** Starts with the cone's lines and these edges, as far as they are independent. */
  EdgeSpan(PolarCone cone, boolean[] start) {
    this.cone = cone;
    factor = new OrthogonalFactor(cone.target().length);
    contained = new boolean[cone.size()];
    coefficients = new double[cone.size()];
    forgiven = new double[cone.size()];
    remainder = cone.target().clone();
    scale = Vectors.largest(remainder);
    noise = ROUNDING * scale;
    int[] first = IntStream.range(0, cone.size()).filter(i -> start[i] || cone.isLine(i)).toArray();
    requireMemory(first.length);
    for (int k = 0; k < first.length && !cone.isOutOfTime(); k++) {
      tryAppend(first[k]);
    }
  }

  boolean contains(int edge) {
    return contained[edge];
  }

  /** Returns the target less its projection: the fit on this face. Do not change the array. */
  double[] remainder() {
    return remainder;
  }

  /** Returns each edge's coefficient in the projection. Do not change the array. */
  double[] coefficients() {
    return coefficients;
  }

  /** Returns by how much x breaks the edge's row, or zero if rounding could account for that. */
  double violation(int edge, double[] x) {
    double violation = cone.edge(edge).dot(x);
    return violation > noise && !cone.isLine(edge) && violation > tolerance(edge, x)
        ? violation
        : 0;
  }

  /** Returns the edge outside the set whose row x breaks most, or -1 if it breaks none. */
  int mostViolated(double[] x) {
    int worst = -1;
    double most = 0;
    for (int i = 0; i < contained.length; i++) {
      double violation = contained[i] ? 0 : violation(i, x);
      if (violation > most) {
        worst = i;
        most = violation;
      }
    }
    return worst;
  }

  /** Returns the edge with the most negative coefficient, lines apart, or -1 if there is none. */
  int mostNegative() {
    int worst = -1;
    double least = 0;
    for (int i = 0; i < coefficients.length; i++) {
      if (coefficients[i] < least && !cone.isLine(i)) {
        worst = i;
        least = coefficients[i];
      }
    }
    return worst;
  }

  /**
   * Adds an edge, or returns false if it is in the span already. The remainder is orthogonal to
   * such an edge, so whatever violation it shows is rounding, and is forgiven from now on.
   */
  boolean add(int edge) {
    requireMemory(members.size() + 1);
    double violation = Math.abs(cone.edge(edge).dot(remainder));
    double tolerance = tolerance(edge, remainder);
    boolean added = tryAppend(edge);
    if (violation > tolerance && (!added || violation < NEAR_ROUNDING * tolerance)) {
      forgiven[edge] = 2 * (added ? tolerance : violation);
    }
    return added;
  }

  void remove(int edge) {
    int position = members.indexOf(edge);
    members.remove(position);
    contained[edge] = false;
    coefficients[edge] = 0;
    factor.remove(position);
    if (!holdsTarget) {
      factor.split(cone.target());
      holdsTarget = true;
    }
    System.arraycopy(factor.remainder(), 0, remainder, 0, remainder.length);
    double[] fresh = factor.coefficients();
    for (int j = 0; j < members.size(); j++) {
      coefficients[members.get(j)] = fresh[j];
    }
    noise = ROUNDING * scale;
  }

  /** Corrects the projection by its residuals, which are worked out in twice the precision. */
  void refine() {
    for (int round = 0; round < REFINEMENTS; round++) {
      double[] held = new double[members.size()];
      Arrays.setAll(held, j -> coefficients[members.get(j)]);
      OrthogonalFactor.RefinementStep step =
          factor.refinement(cone.target(), remainder, held, j -> cone.edge(members.get(j)), j -> 0);
      Vectors.add(remainder, 1, step.ofPoint(), 0, remainder.length);
      addToCoefficients(1, step.ofMultipliers());
    }
    holdsTarget = false;
    noise = REFINED * scale;
    // Where the answer is exactly zero, any noise at all would be an infinite relative error.
    Arrays.setAll(remainder, j -> Math.abs(remainder[j]) > noise ? remainder[j] : 0);
    Arrays.setAll(coefficients, i -> Math.abs(coefficients[i]) > noise ? coefficients[i] : 0);
  }

  /** Returns whether the target lies in this set's sector, (3.8), so that the fit is optimal. */
  boolean isOptimal() {
    int negative = mostNegative();
    return mostViolated(remainder) < 0
        && (negative < 0 || coefficients[negative] > -ROUNDING * scale);
  }

  private boolean tryAppend(int edge) {
    factor.split(cone.edge(edge));
    holdsTarget = false;
    double height = factor.remainderNorm();
    if (factor.isDependent() || (cone.isLifted() && height < REDUNDANT)) {
      return false;
    }
    double coefficient =
        Vectors.dot(factor.remainder(), remainder, remainder.length) / (height * height);
    Vectors.add(remainder, -coefficient, factor.remainder(), 0, remainder.length);
    addToCoefficients(-coefficient, factor.coefficients());
    factor.append();
    members.add(edge);
    contained[edge] = true;
    coefficients[edge] = coefficient;
    noise = ROUNDING * scale;
    return true;
  }

  private void addToCoefficients(double times, double[] byPosition) {
    for (int j = 0; j < members.size(); j++) {
      coefficients[members.get(j)] += times * byPosition[j];
    }
  }

  private double tolerance(int edge, double[] x) {
    return Math.max(forgiven[edge], noise + ROUNDING * cone.edge(edge).absoluteDot(x));
  }

  private void requireMemory(int edges) {
    double bytes = OrthogonalFactor.bytes(remainder.length, edges);
    if (!Memory.fits(bytes)) {
      Memory.require("a dense factor of " + edges + " tight rows", bytes);
    }
  }
}
