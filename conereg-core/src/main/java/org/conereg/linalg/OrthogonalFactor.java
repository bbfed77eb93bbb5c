package org.conereg.linalg;

import java.util.Arrays;
import java.util.function.IntFunction;
import java.util.function.IntToDoubleFunction;

/**
 * The factors {@code N = QR} of a changing list of independent vectors, the columns of N. Adding or
 * removing one costs O(nk) and leaves Q orthogonal to rounding, so nothing drifts.
 *
 * <p>A vector joins in two steps, so that a solver can inspect it first: {@link #split} writes it
 * as {@code N·coefficients + remainder}, and {@link #append} accepts it. Not thread-safe.
 */
public final class OrthogonalFactor {
  /**
   * A vector is dependent if its remainder is under 16 ε of the terms that cancelled to leave it;
   * that much is rounding error.
   */
  private static final double DEPENDENT = 16 * Vectors.EPSILON;

  /** Gram-Schmidt is repeated when a pass leaves less than this share of the length. */
  private static final double CANCELLED = 0.5;

  /** Twice is enough, unless the first pass left nothing but rounding. */
  private static final int MOST_PASSES = 3;

  /**
   * The operations that completing Q to a square matrix must save beyond its own cost. This keeps
   * small factors thin, since the bookkeeping would outweigh the gain.
   */
  private static final double LEAST_PRICE = 1e4;

  /**
   * Columns of R that take a rotation together: enough to hide its latency, few enough for cache.
   */
  private static final int BLOCK = 8;

  private final int length;
  private double[][] q = new double[0][];

  /** Column j holds at least j + 1 entries. */
  private double[][] r = new double[0][];

  private int size;

  /** Whether Q has all n columns, the later ones spanning what the vectors do not. */
  private boolean complete;

  /** The operations that a complete Q would have saved so far. */
  private double forgone;

  // The vector last split is Q·coordinates + remainder.
  private final double[] coordinates;
  private final double[] remainder;
  private final double[] coefficients;
  private double splitNorm;
  private double remainderNorm;
  private boolean coefficientsKnown;

  /** Starts with no vectors; each will have this many entries. */
  public OrthogonalFactor(int length) {
    this.length = length;
    coordinates = new double[length];
    remainder = new double[length];
    coefficients = new double[length];
  }

  /** Returns the memory that the factors of {@code count} vectors need. */
  public static double bytes(int length, int count) {
    double rank = Math.min(length, count);
    return Double.BYTES * ((rank > 0.4 * length ? length : rank) * length + rank * rank / 2);
  }

  /** Returns the number of vectors. */
  public int size() {
    return size;
  }

  /** Splits a vector into its least-squares fit by the columns and an orthogonal remainder. */
  public void split(double[] vector) {
    split(Row.dense(vector));
  }

  /** Splits a row into its least-squares fit by the columns and an orthogonal remainder. */
  public void split(Row vector) {
    Arrays.fill(remainder, 0);
    splitNorm = vector.norm();
    coefficientsKnown = false;
    // A split costs about 3nk with k columns. With all n it costs 2n(n - k), and a slower product
    // with each. Q is completed once the difference has added up to the price of doing so, which
    // happens only if many sparse vectors come and go.
    forgone = Math.max(0, forgone + 3.0 * size - 2.0 * (length - size) - 2.0 * vector.size());
    if (!complete && forgone > 1.5 * (length - size) * (length + size) + LEAST_PRICE) {
      double[][] rest = complement();
      q = Arrays.copyOf(q, length);
      System.arraycopy(rest, 0, q, size, rest.length);
      r = Arrays.copyOf(r, length);
      complete = true;
    }
    if (complete) {
      splitByComplement(vector);
    } else {
      splitByGramSchmidt(vector);
    }
  }

  private void splitByComplement(Row vector) {
    for (int j = 0; j < length; j++) {
      coordinates[j] = vector.dot(q[j]);
    }
    ColumnProducts.subtract(remainder, q, Vectors.times(coordinates, -1), size, length);
    remainderNorm = Vectors.norm(remainder);
  }

  private void splitByGramSchmidt(Row vector) {
    Arrays.fill(coordinates, 0, size, 0);
    vector.addTo(remainder, 1);
    remainderNorm = splitNorm;
    for (int pass = 0; pass < MOST_PASSES; pass++) {
      if (pass == 0 && vector.isSparse()) {
        for (int j = 0; j < size; j++) {
          coordinates[j] = vector.dot(q[j]);
        }
        ColumnProducts.subtract(remainder, q, coordinates, 0, size);
      } else {
        ColumnProducts.orthogonalise(remainder, q, size, coordinates);
      }
      double before = remainderNorm;
      remainderNorm = Vectors.norm(remainder);
      if (remainderNorm >= CANCELLED * before) {
        return;
      }
    }
  }

  /** Returns the remainder of the last split. The array is reused; do not change it. */
  public double[] remainder() {
    return remainder;
  }

  /** Returns the length of the remainder of the last split. */
  public double remainderNorm() {
    return remainderNorm;
  }

  /**
   * Returns the coefficients of the last split in the first {@link #size} entries. The array is
   * reused; do not change it.
   */
  public double[] coefficients() {
    if (!coefficientsKnown) {
      System.arraycopy(coordinates, 0, coefficients, 0, size);
      solve(coefficients);
      coefficientsKnown = true;
    }
    return coefficients;
  }

  /**
   * Returns whether the vector last split is a combination of the columns, to rounding. The columns
   * should be about as long as it is.
   */
  public boolean isDependent() {
    double terms = Math.sqrt(1 + Vectors.dot(coefficients(), coefficients(), size));
    return size == length || !(remainderNorm > DEPENDENT * splitNorm * terms);
  }

  /** Makes the vector last split, which must not be dependent, the last column. */
  public void append() {
    if (size == q.length) {
      q = Arrays.copyOf(q, Math.min(length, 2 * size + 8));
      r = Arrays.copyOf(r, q.length);
    }
    if (q[size] == null) {
      q[size] = new double[length];
    }
    double[] column = q[size];
    if (complete) {
      reflectComplement();
    }
    double inverse = 1 / remainderNorm;
    for (int i = 0; i < length; i++) {
      column[i] = remainder[i] * inverse;
    }
    coordinates[size] = remainderNorm;
    r[size] = Arrays.copyOf(coordinates, size + 1);
    size++;
    Arrays.fill(remainder, 0);
    remainderNorm = 0;
    coefficientsKnown = false;
  }

  /** Makes the later spare columns orthogonal to the remainder, by a Householder reflection. */
  private void reflectComplement() {
    double lead = Math.copySign(remainderNorm, coordinates[size]);
    double[] mirror = Vectors.times(q[size], lead);
    Vectors.add(mirror, 1, remainder, 0, length);
    double scale = -1 / (lead * (lead + coordinates[size]));
    for (int j = size + 1; j < length; j++) {
      if (coordinates[j] != 0) {
        Vectors.add(q[j], scale * coordinates[j], mirror, 0, length);
      }
    }
  }

  /** Splits a row and appends it, or returns false if it is dependent. */
  public boolean tryAppend(Row vector) {
    split(vector);
    if (isDependent()) {
      return false;
    }
    append();
    return true;
  }

  /** Removes a column; later ones move down. The last split is kept up to date. */
  public void remove(int position) {
    size--;
    System.arraycopy(r, position + 1, r, position, size - position);
    double[] cos = new double[size];
    double[] sin = new double[size];
    for (int first = position; first < size; first += BLOCK) {
      int end = Math.min(size, first + BLOCK);
      for (int j = position; j < end; j++) {
        if (j >= first) {
          double diagonal = Math.sqrt(r[j][j] * r[j][j] + r[j][j + 1] * r[j][j + 1]);
          cos[j] = r[j][j] / diagonal;
          sin[j] = r[j][j + 1] / diagonal;
        }
        for (int l = Math.max(first, j); l < end; l++) {
          rotatePair(r[l], j, cos[j], sin[j]);
        }
      }
    }
    for (int j = position; j < size; j++) {
      rotatePair(coordinates, j, cos[j], sin[j]);
      Vectors.rotate(q[j], q[j + 1], cos[j], sin[j]);
    }
    Vectors.add(remainder, coordinates[size], q[size], 0, length);
    remainderNorm = Math.hypot(remainderNorm, coordinates[size]);
    coefficientsKnown = false;
  }

  /**
   * Solves {@code x + Nλ = f} and {@code Nᵀx = g}: x is the point nearest to f at which the columns
   * have the inner products g. Overwrites f with x and g with λ, and forgets the last split.
   */
  public void project(double[] f, double[] g) {
    split(f);
    System.arraycopy(remainder, 0, f, 0, length);
    for (int j = 0; j < size; j++) {
      g[j] = (-g[j] - Vectors.dot(r[j], g, j)) / r[j][j];
    }
    ColumnProducts.subtract(f, q, g, 0, size);
    Vectors.add(g, 1, coordinates, 0, size);
    solve(g);
  }

  /**
   * Returns one step of iterative refinement for {@code x + Nλ = target} and {@code Nᵀx = bounds}.
   * What the point and the multipliers leave of those is summed in twice the precision.
   *
   * @param columns the columns of N, as they were given
   */
  public RefinementStep refinement(
      double[] target,
      double[] point,
      double[] multipliers,
      IntFunction<Row> columns,
      IntToDoubleFunction bounds) {
    double[] shift = target.clone();
    double[] lost = new double[shift.length];
    double[] slack = new double[size];
    Row.dense(point).addTo(shift, lost, -1);
    for (int j = 0; j < size; j++) {
      Row column = columns.apply(j);
      column.addTo(shift, lost, -multipliers[j]);
      slack[j] = -column.excess(point, bounds.applyAsDouble(j));
    }
    Vectors.add(shift, 1, lost, 0, shift.length);
    project(shift, slack);
    return new RefinementStep(shift, slack);
  }

  /** What to add to the point and to the multipliers. */
  @SuppressWarnings("ArrayRecordComponent") // An unexported carrier; copies would be wasted.
  public record RefinementStep(double[] ofPoint, double[] ofMultipliers) {}

  /** Returns a fresh {@code Qᵀv}. Threads may share a factor for this, while no one changes it. */
  public double[] coordinates(double[] vector) {
    double[] along = new double[size];
    ColumnProducts.orthogonalise(vector.clone(), q, size, along);
    return along;
  }

  /** Returns a copy of R with each column multiplied by its factor. */
  public Triangle triangle(double[] factors) {
    double[][] rows = new double[size][size];
    for (int j = 0; j < size; j++) {
      for (int i = 0; i <= j; i++) {
        rows[i][j] = r[j][i] * factors[j];
      }
    }
    return new Triangle(rows);
  }

  /** Returns an orthonormal basis of the vectors that are orthogonal to every column. */
  public double[][] complement() {
    double[][] basis = Arrays.copyOf(q, length);
    // Each new vector starts from the axis that the basis so far covers least.
    double[] covered = new double[length];
    for (int j = 0; j < length; j++) {
      if (j >= size) {
        int axis = 0;
        for (int i = 1; i < length; i++) {
          axis = covered[i] < covered[axis] ? i : axis;
        }
        double[] along = new double[j];
        for (int l = 0; l < j; l++) {
          along[l] = basis[l][axis];
        }
        double[] vector = new double[length];
        vector[axis] = 1;
        ColumnProducts.subtract(vector, basis, along, 0, j);
        ColumnProducts.orthogonalise(vector, basis, j, along);
        basis[j] = Vectors.times(vector, 1 / Vectors.norm(vector));
      }
      for (int i = 0; i < length; i++) {
        covered[i] += basis[j][i] * basis[j][i];
      }
    }
    return Arrays.copyOfRange(basis, size, length);
  }

  /** Overwrites v with {@code R⁻¹v}. */
  private void solve(double[] v) {
    for (int end = size; end > 0; end -= 4) {
      int first = Math.max(0, end - 4);
      for (int j = end - 1; j >= first; j--) {
        v[j] /= r[j][j];
        for (int i = first; i < j; i++) {
          v[i] -= v[j] * r[j][i];
        }
      }
      if (first > 0) {
        ColumnProducts.subtractFour(
            v, r, first, v[first], v[first + 1], v[first + 2], v[first + 3], 0, first);
      }
    }
  }

  private static void rotatePair(double[] v, int j, double cos, double sin) {
    double first = v[j];
    v[j] = cos * first + sin * v[j + 1];
    v[j + 1] = cos * v[j + 1] - sin * first;
  }
}
