package org.conereg.testing;

import java.util.Arrays;
import java.util.Optional;
import org.apache.commons.numbers.fraction.BigFraction;
import org.conereg.Status;
import org.conereg.cone.Constraints;

/**
 * The truth about a semidefinite program of small whole numbers, in exact fractions.
 *
 * <p>Adding {@code ε|x - p|²/2} makes it strictly convex. As ε vanishes, that minimiser tends to
 * the program's own that is nearest to p, or runs off like {@code 1/ε} if there is none.
 */
public final class ExactProgram {
  private static final BigFraction EPSILON = BigFraction.from(0x1p-100);

  /** No vertex of such rows is this far out, nor are two distinct minimisers this near. */
  private static final double FAR = 0x1p50;

  private static final double NEAR = 0x1p-50;

  private final double[][] hessian;
  private final double[] linear;
  private final ExactConstraints rows;
  private final Optional<BigFraction[]> shortest;

  /** Solves the program. */
  public ExactProgram(double[][] hessian, double[] linear, Constraints constraints) {
    this.hessian = hessian;
    this.linear = linear;
    rows = ExactConstraints.of(constraints);
    shortest = nearestTo(new double[linear.length]);
  }

  /** Returns whether it is optimal, infeasible or unbounded. */
  public Status status() {
    if (shortest.isEmpty()) {
      return Status.INFEASIBLE;
    }
    boolean far = Arrays.stream(minimiser()).anyMatch(value -> Math.abs(value) > FAR);
    return far ? Status.UNBOUNDED : Status.OPTIMAL;
  }

  /** Returns the shortest minimiser, rounded. */
  public double[] minimiser() {
    return Rationals.rounded(shortest.orElseThrow());
  }

  /** Returns the objective at a point, rounded only at the end. */
  public double objective(double[] point) {
    BigFraction[] x = Rationals.of(point);
    BigFraction[] inner = new BigFraction[x.length];
    Arrays.setAll(inner, j -> Rationals.dot(Rationals.of(hessian[j]), x).divide(2));
    return Rationals.dot(inner, x).add(Rationals.dot(Rationals.of(linear), x)).doubleValue();
  }

  /** Returns whether two far and opposite points have the same nearest minimiser. */
  public boolean isUnique() {
    double[] far = new double[linear.length];
    Arrays.setAll(far, j -> Math.rint(1e7 * Math.sin(j * j + 1)));
    double[] one = Rationals.rounded(nearestTo(far).orElseThrow());
    double[] other =
        Rationals.rounded(nearestTo(Arrays.stream(far).map(v -> -v).toArray()).orElseThrow());
    for (int j = 0; j < one.length; j++) {
      if (Math.abs(one[j] - other[j]) > NEAR + Math.ulp(one[j])) {
        return false;
      }
    }
    return true;
  }

  private Optional<BigFraction[]> nearestTo(double[] centre) {
    BigFraction[][] q = Rationals.of(hessian);
    BigFraction[] c = Rationals.of(linear);
    for (int j = 0; j < c.length; j++) {
      q[j][j] = q[j][j].add(EPSILON);
      c[j] = c[j].subtract(EPSILON.multiply(BigFraction.from(centre[j])));
    }
    return rows.minimise(q, c);
  }
}
