package org.conereg.testing;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.apache.commons.numbers.fraction.BigFraction;
import org.conereg.cone.Constraints;
import org.conereg.curve.Shape;

/**
 * Linear constraints in exact fractions, and the exact optimum of a quadratic under them. Rows may
 * repeat, oppose, imply or contradict each other. This is the oracle for problems of up to some
 * forty unknowns, and shares no code with the solvers.
 */
public final class ExactConstraints {
  /** The row {@code normal·x ≤ bound}, or the same with equality. */
  record Condition(BigFraction[] normal, BigFraction bound, boolean equality) {}

  final List<Condition> rows = new ArrayList<>();

  /** Returns the rows of these constraints, as the doubles that they hold. */
  public static ExactConstraints of(Constraints constraints) {
    BigFraction[][] a = Rationals.of(constraints.matrix());
    BigFraction[] b = Rationals.of(constraints.rightHandSide());
    ExactConstraints exact = new ExactConstraints();
    for (int i = 0; i < a.length; i++) {
      exact.rows.add(new Condition(a[i], b[i], constraints.isEquality(i)));
    }
    return exact;
  }

  /** Returns the rows of a shape that is one cone, from the exact differences of ascending x. */
  public static ExactConstraints of(Shape shape, double[] x) {
    if (!shape.isCone()) {
      throw new IllegalArgumentException(shape.label() + " is a union of cones");
    }
    BigFraction[] exact = Rationals.of(x);
    ExactConstraints constraints = new ExactConstraints();
    for (int i = 1; i < x.length - 1 && shape.curvature() != 0; i++) {
      BigFraction[] row = Rationals.zeros(x.length);
      row[i - 1] = exact[i].subtract(exact[i + 1]).multiply(shape.curvature());
      row[i] = exact[i + 1].subtract(exact[i - 1]).multiply(shape.curvature());
      row[i + 1] = exact[i - 1].subtract(exact[i]).multiply(shape.curvature());
      constraints.atMost(row, BigFraction.ZERO);
    }
    for (int i = 1; i < x.length && shape.direction() != 0; i++) {
      BigFraction[] row = Rationals.zeros(x.length);
      row[i - 1] = BigFraction.of(shape.direction());
      row[i] = BigFraction.of(-shape.direction());
      constraints.atMost(row, BigFraction.ZERO);
    }
    return constraints;
  }

  /** Adds {@code row·x ≤ bound}, and returns this. */
  public ExactConstraints atMost(BigFraction[] row, BigFraction bound) {
    rows.add(new Condition(row, bound, false));
    return this;
  }

  /** Adds {@code row·x = value}, and returns this. */
  public ExactConstraints equalTo(BigFraction[] row, BigFraction value) {
    rows.add(new Condition(row, value, true));
    return this;
  }

  /** Adds the rows of some constraints, such as bounds, and returns this. */
  public ExactConstraints and(Constraints more) {
    rows.addAll(of(more).rows);
    return this;
  }

  /** Returns the rounded {@link #project(BigFraction[], BigFraction[]) projection}. */
  public Optional<double[]> project(double[] y, double[] w) {
    return project(Rationals.of(y), Rationals.of(w)).map(Rationals::rounded);
  }

  /** Minimises {@code Σ w(x - y)²} for positive weights. Returns nothing if no x is feasible. */
  public Optional<BigFraction[]> project(BigFraction[] y, BigFraction[] w) {
    BigFraction[][] q = new BigFraction[y.length][];
    BigFraction[] c = new BigFraction[y.length];
    for (int j = 0; j < y.length; j++) {
      q[j] = Rationals.zeros(y.length);
      q[j][j] = w[j];
      c[j] = w[j].multiply(y[j]).negate();
    }
    return minimise(q, c);
  }

  /**
   * Minimises {@code Σ w(y - Xβ)²} over the coefficients β of independent columns of X. Returns
   * nothing if no β is feasible.
   */
  public Optional<BigFraction[]> regress(
      BigFraction[][] columns, BigFraction[] y, BigFraction[] w) {
    BigFraction[][] q = new BigFraction[columns.length][columns.length];
    BigFraction[] c = new BigFraction[columns.length];
    for (int j = 0; j < c.length; j++) {
      BigFraction[] column = columns[j];
      BigFraction[] weighted = new BigFraction[y.length];
      Arrays.setAll(weighted, i -> w[i].multiply(column[i]));
      Arrays.setAll(q[j], l -> Rationals.dot(weighted, columns[l]));
      c[j] = Rationals.dot(weighted, y).negate();
    }
    return minimise(q, c);
  }

  /** Minimises {@code ½xᵀQx + cᵀx} for a positive definite Q. Returns nothing if infeasible. */
  public Optional<BigFraction[]> minimise(BigFraction[][] q, BigFraction[] c) {
    return new ExactPivoting(q, c, rows).solve();
  }
}
