package org.conereg.testing;

import static org.conereg.testing.Adjugate.dot;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import org.apache.commons.numbers.fraction.BigFraction;
import org.conereg.testing.ExactConstraints.Condition;

/**
 * The dual method of Goldfarb and Idnani in whole numbers, for {@code ½xᵀQx + cᵀx}. Each row that
 * enters strictly raises the objective, so in exact arithmetic it ends, however degenerate the
 * rows.
 */
final class ExactPivoting {
  /**
   * A row {@code a·x ≤ b} in whole numbers.
   *
   * @param pull {@code det(Q)·Q⁻¹a}
   * @param excess {@code det(Q)·(a·x - b)} at the unconstrained minimum
   */
  private record WholeRow(
      BigInteger[] a, BigInteger b, boolean equality, BigInteger[] pull, BigInteger excess) {}

  private final List<WholeRow> rows = new ArrayList<>();
  private final List<WholeRow> active = new ArrayList<>();

  /** The unknowns are multiplied by this, which makes c and b whole. */
  private final BigInteger stretch;

  /** The unconstrained minimum, times {@code det(Q)}. */
  private final BigInteger[] minimum;

  /** The inverse of {@code AQ⁻¹Aᵀ} over the active rows. */
  private final Adjugate gram;

  ExactPivoting(BigFraction[][] q, BigFraction[] c, List<Condition> conditions) {
    BigInteger factor = Rationals.commonDenominator(q);
    Adjugate hessian = invert(q, factor);
    BigInteger[] rowFactors = new BigInteger[conditions.size()];
    Arrays.setAll(rowFactors, i -> Rationals.commonDenominator(conditions.get(i).normal()));
    BigFraction[] bounds = new BigFraction[rowFactors.length];
    Arrays.setAll(bounds, i -> conditions.get(i).bound().multiply(rowFactors[i]));
    BigFraction[] right = new BigFraction[c.length];
    Arrays.setAll(right, j -> c[j].multiply(factor).negate());
    stretch = Rationals.commonDenominator(bounds, right);
    minimum = hessian.solve(Rationals.whole(right, stretch));
    BigInteger[] b = Rationals.whole(bounds, stretch);
    for (int i = 0; i < b.length; i++) {
      BigInteger[] a = Rationals.whole(conditions.get(i).normal(), rowFactors[i]);
      BigInteger excess = dot(a, minimum).subtract(b[i].multiply(hessian.determinant()));
      rows.add(new WholeRow(a, b[i], conditions.get(i).equality(), hessian.solve(a), excess));
    }
    gram = new Adjugate(hessian.determinant());
  }

  private static Adjugate invert(BigFraction[][] q, BigInteger factor) {
    Adjugate inverse = new Adjugate(BigInteger.ONE);
    for (int j = 0; j < q.length; j++) {
      BigInteger[] row = Rationals.whole(q[j], factor);
      BigInteger[] solved = inverse.solve(row);
      BigInteger pivot = inverse.complement(row[j], row, solved);
      if (pivot.signum() <= 0) {
        throw new IllegalArgumentException("Q is not positive definite");
      }
      inverse.append(solved, pivot);
    }
    return inverse;
  }

  /** Returns the minimiser, or nothing if the rows contradict each other. */
  Optional<BigFraction[]> solve() {
    // Equalities enter first, while no inequality is there to limit a step of either sign.
    boolean feasible = rows.stream().filter(WholeRow::equality).allMatch(this::enter);
    while (feasible) {
      BigInteger[] x = point();
      WholeRow worst =
          rows.stream().max(Comparator.comparingInt(row -> severity(row, x))).orElse(null);
      if (worst == null || violation(worst, x).signum() <= 0) {
        BigInteger denominator = gram.determinant().multiply(stretch);
        return Optional.of(
            Arrays.stream(x).map(v -> BigFraction.of(v, denominator)).toArray(BigFraction[]::new));
      }
      feasible = enter(worst);
    }
    return Optional.empty();
  }

  /**
   * Raises the multiplier t of a row until the row is tight, or returns false if it never is. On
   * the way the active multipliers are {@code λ - t·rates}, and the violation falls by {@code
   * t·curvature}. All four share the denominator of {@link #gram}.
   */
  private boolean enter(WholeRow row) {
    while (true) {
      BigInteger[] products =
          active.stream().map(other -> dot(row.a, other.pull)).toArray(BigInteger[]::new);
      BigInteger[] multipliers = multipliers();
      BigInteger[] rates = gram.solve(products);
      BigInteger curvature = gram.complement(dot(row.a, row.pull), products, rates);
      BigInteger violation = gram.complement(row.excess, products, multipliers);
      int leaving = -1;
      BigInteger[] shortest = {violation, curvature};
      for (int j = 0; j < rates.length; j++) {
        if (!active.get(j).equality
            && rates[j].signum() > 0
            && multipliers[j].multiply(shortest[1]).compareTo(shortest[0].multiply(rates[j])) < 0) {
          leaving = j;
          shortest = new BigInteger[] {multipliers[j], rates[j]};
        }
      }
      if (leaving >= 0) {
        gram.remove(leaving);
        active.remove(leaving);
      } else if (curvature.signum() == 0) {
        return violation.signum() == 0;
      } else {
        gram.append(rates, curvature);
        active.add(row);
        return true;
      }
    }
  }

  private BigInteger[] multipliers() {
    return gram.solve(active.stream().map(WholeRow::excess).toArray(BigInteger[]::new));
  }

  /** Returns the minimiser on the active rows, times the determinant of {@link #gram}. */
  private BigInteger[] point() {
    BigInteger[] multipliers = multipliers();
    BigInteger[] x = new BigInteger[minimum.length];
    for (int j = 0; j < x.length; j++) {
      int column = j;
      BigInteger[] pulls = active.stream().map(row -> row.pull[column]).toArray(BigInteger[]::new);
      x[j] = gram.complement(minimum[j], pulls, multipliers);
    }
    return x;
  }

  private BigInteger violation(WholeRow row, BigInteger[] x) {
    return dot(row.a, x).subtract(row.b.multiply(gram.determinant()));
  }

  /** Ranks rows by the logarithm of their violation against their size. Any order would do. */
  private int severity(WholeRow row, BigInteger[] x) {
    BigInteger violation = violation(row, x);
    int size = Arrays.stream(row.a).mapToInt(BigInteger::bitLength).max().orElseThrow();
    return violation.signum() > 0 ? violation.bitLength() - size : Integer.MIN_VALUE;
  }
}
