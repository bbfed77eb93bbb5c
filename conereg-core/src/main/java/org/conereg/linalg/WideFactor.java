package org.conereg.linalg;

import java.util.Arrays;
import java.util.function.IntUnaryOperator;
import org.apache.commons.numbers.core.DD;

/**
 * The factors of Goldfarb and Idnani in twice the precision of a double, for rows that meet at too
 * small an angle for an {@link OrthogonalFactor}. With the rows as the columns of N and a Hessian
 * H, they are J and an upper triangular R with {@code JJᵀ = H⁻¹} and {@code JᵀN = [R; 0]}.
 *
 * <p>A row joins in two steps, {@link #split} and {@link #append}. Updates are Givens rotations
 * that skip zeros, so they cost O(n²) for a dense row and far less in a band. Not thread-safe.
 */
public final class WideFactor {
  /**
   * A row is dependent if its remainder is under this share of the terms that cancelled to leave
   * it: 2¹⁰ times the unit roundoff of double-double arithmetic.
   */
  private static final double DEPENDENT = 0x1p-96;

  /** The columns of J. */
  private final WideVector[] basis;

  /** The columns of R. */
  private final WideVector[] triangle;

  /** The length of each column of R, which no rotation changes. */
  private final double[] lengths;

  private int size;

  // Of the row a that was split last: Jᵀa, and the multiples of the other rows that are nearest.
  private final WideVector coordinates;
  private WideVector coefficients = WideVector.zeros(0);

  /** Starts with no rows, from the columns of any J with {@code JJᵀ = H⁻¹}. */
  public WideFactor(double[][] inverseRoot) {
    basis = Arrays.stream(inverseRoot).map(WideVector::of).toArray(WideVector[]::new);
    triangle = new WideVector[basis.length];
    lengths = new double[basis.length];
    coordinates = WideVector.zeros(basis.length);
  }

  /** Starts with no rows, and with the identity for H. */
  public static WideFactor identity(int unknowns) {
    double[][] identity = new double[unknowns][unknowns];
    for (int j = 0; j < unknowns; j++) {
      identity[j][j] = 1;
    }
    return new WideFactor(identity);
  }

  /** Returns the memory that the factors, and the J they start from, need for so many unknowns. */
  public static double bytes(int unknowns) {
    return 4.0 * Double.BYTES * unknowns * unknowns;
  }

  /** Splits a row into a combination of the others and a remainder. */
  public void split(Row row) {
    for (int j = 0; j < basis.length; j++) {
      coordinates.set(j, basis[j].dot(row));
    }
    coefficients = coordinates.head(size);
    backSubstitute(coefficients);
  }

  /** Returns the multiple of the row at this position in the last split. */
  public DD coefficient(int position) {
    return coefficients.get(position);
  }

  /** Returns the length of the remainder of the last split, in the norm of {@code H⁻¹}. */
  public double remainder() {
    return coordinates.norm(size);
  }

  /** Returns the sine of the angle between the row last split and the span of the others. */
  public double angle() {
    return remainder() / coordinates.norm(0);
  }

  /** Returns whether the row last split is a combination of the others, to rounding. */
  public boolean isDependent() {
    return !(remainder() > DEPENDENT * terms());
  }

  /**
   * The ratio test of the dual method. As the multiplier of the row last split moves to cancel its
   * violation, the others give way. Returns the position of the first to reach zero, or -1 if the
   * row is tight before that or none falls.
   *
   * @param side 1 if the row's value is too large, -1 if it is too small
   * @param multipliers by position, before the move
   * @param signs the sign that the multiplier at a position must keep, or zero if it is free
   */
  public int blocking(int side, double violation, WideVector multipliers, IntUnaryOperator signs) {
    double remainder = remainder();
    double noise = DEPENDENT * terms();
    double full = isDependent() ? Double.POSITIVE_INFINITY : violation / remainder / remainder;
    DD shortest = DD.of(full);
    int blocking = -1;
    for (int j = 0; j < size; j++) {
      DD rate = coefficients.get(j).multiply(side);
      if (signs.applyAsInt(j) * rate.hi() * lengths[j] > noise) {
        DD step = multipliers.get(j).divide(rate);
        if (step.hi() < shortest.hi()
            || (step.hi() == shortest.hi() && step.lo() < shortest.lo())) {
          shortest = step;
          blocking = j;
        }
      }
    }
    return blocking;
  }

  /** Makes the row last split, which must not be dependent, the last one. */
  public void append() {
    for (int j = size + 1; j < basis.length; j++) {
      if (!coordinates.get(j).isZero()) {
        Rotation rotation = Rotation.toZero(coordinates.get(size), coordinates.get(j));
        rotation.apply(coordinates, size, j);
        rotation.apply(basis[size], basis[j]);
      }
    }
    triangle[size] = coordinates.head(size + 1);
    lengths[size] = triangle[size].norm(0);
    size++;
  }

  /** Removes a row; later ones move down. The last split is forgotten. */
  public void remove(int position) {
    size--;
    System.arraycopy(triangle, position + 1, triangle, position, size - position);
    System.arraycopy(lengths, position + 1, lengths, position, size - position);
    for (int j = position; j < size; j++) {
      Rotation rotation = Rotation.toZero(triangle[j].get(j), triangle[j].get(j + 1));
      for (int l = j; l < size; l++) {
        rotation.apply(triangle[l], j, j + 1);
      }
      rotation.apply(basis[j], basis[j + 1]);
    }
  }

  /** Solves {@code Hx + Nλ = f} and {@code Nᵀx = g}. Returns x, and overwrites g with λ. */
  public WideVector solve(WideVector f, WideVector g) {
    int n = basis.length;
    WideVector along = WideVector.zeros(n);
    WideVector x = WideVector.zeros(n);
    for (int j = 0; j < n; j++) {
      DD pull = basis[j].dot(f, n);
      DD step = pull;
      if (j < size) {
        step = g.get(j).subtract(triangle[j].dot(along, j)).divide(triangle[j].get(j));
        g.set(j, pull.subtract(step));
      }
      along.set(j, step);
      x.add(step, basis[j], n);
    }
    backSubstitute(g);
    return x;
  }

  private double terms() {
    double terms = coordinates.norm(0);
    for (int j = 0; j < size; j++) {
      terms += Math.abs(coefficients.get(j).hi()) * lengths[j];
    }
    return terms;
  }

  /** Overwrites v with {@code R⁻¹v}. */
  private void backSubstitute(WideVector v) {
    for (int j = size - 1; j >= 0; j--) {
      DD entry = v.get(j).divide(triangle[j].get(j));
      v.set(j, entry);
      v.add(entry.negate(), triangle[j], j);
    }
  }

  /** A Givens rotation. */
  private record Rotation(DD cos, DD sin) {
    /** Returns the one that takes (a, b), where b is not zero, to (r, 0). */
    static Rotation toZero(DD a, DD b) {
      int exponent = -Math.getExponent(Math.max(Math.abs(a.hi()), Math.abs(b.hi())));
      DD first = a.scalb(exponent);
      DD second = b.scalb(exponent);
      DD length = first.square().add(second.square()).sqrt();
      return new Rotation(first.divide(length), second.divide(length));
    }

    void apply(WideVector a, WideVector b) {
      for (int i = 0; i < a.length(); i++) {
        a.rotate(i, b, i, cos, sin);
      }
    }

    void apply(WideVector v, int i, int j) {
      v.rotate(i, v, j, cos, sin);
    }
  }
}
