package org.conereg.testing;

import java.math.BigInteger;
import java.util.Arrays;

/**
 * The inverse of a symmetric positive definite matrix that gains and loses rows, kept as whole
 * numbers over one determinant. By Sylvester's identity every division is exact, as in Bareiss's
 * elimination, so no time goes into greatest common divisors.
 *
 * <p>The matrix may be a Schur complement. Its entries are then passed multiplied by the
 * determinant of the block that was eliminated, and that factor is part of {@link #determinant}.
 */
final class Adjugate {
  private final BigInteger eliminated;
  private BigInteger determinant;

  /** The determinant times the inverse. */
  private BigInteger[][] entries = {};

  /** Starts with no rows, after a block with this determinant was eliminated. */
  Adjugate(BigInteger eliminated) {
    this.eliminated = eliminated;
    determinant = eliminated;
  }

  /** Returns the inner product, over the length of the first vector. */
  static BigInteger dot(BigInteger[] a, BigInteger[] b) {
    BigInteger sum = BigInteger.ZERO;
    for (int i = 0; i < a.length; i++) {
      sum = sum.add(a[i].multiply(b[i]));
    }
    return sum;
  }

  BigInteger determinant() {
    return determinant;
  }

  /** Returns the determinant times the solution for this right-hand side. */
  BigInteger[] solve(BigInteger[] right) {
    return Arrays.stream(entries)
        .map(row -> dot(row, right).divide(eliminated))
        .toArray(BigInteger[]::new);
  }

  /** Returns the determinant times {@code corner - row·z}, given z as {@link #solve} returns it. */
  BigInteger complement(BigInteger corner, BigInteger[] row, BigInteger[] solved) {
    return determinant.multiply(corner).subtract(dot(solved, row)).divide(eliminated);
  }

  /** Adds a last row and column, given the solution for it and its positive complement. */
  void append(BigInteger[] solved, BigInteger complement) {
    int size = entries.length;
    BigInteger[][] next = new BigInteger[size + 1][size + 1];
    for (int i = 0; i < size; i++) {
      for (int j = 0; j <= i; j++) {
        BigInteger sum = entries[i][j].multiply(complement).add(solved[i].multiply(solved[j]));
        next[i][j] = sum.divide(determinant);
        next[j][i] = next[i][j];
      }
      next[i][size] = solved[i].negate();
      next[size][i] = next[i][size];
    }
    next[size][size] = determinant;
    entries = next;
    determinant = complement;
  }

  /** Removes a row and its column; later ones move down. */
  void remove(int position) {
    int size = entries.length - 1;
    BigInteger[] leaving = entries[position];
    BigInteger[][] next = new BigInteger[size][size];
    for (int i = 0; i < size; i++) {
      int row = i < position ? i : i + 1;
      for (int j = 0; j <= i; j++) {
        int column = j < position ? j : j + 1;
        BigInteger kept = entries[row][column].multiply(leaving[position]);
        next[i][j] = kept.subtract(leaving[row].multiply(leaving[column])).divide(determinant);
        next[j][i] = next[i][j];
      }
    }
    entries = next;
    determinant = leaving[position];
  }
}
