package org.conereg.additive;

import java.util.Arrays;

/**
 * Solves a large face by conjugate gradients, in memory that grows with its size and not its
 * square.
 *
 * <p>The preconditioner solves each term alone, as backfitting does; for a plain term that is a
 * tridiagonal system. So the number of steps depends on how alike the terms are, not on their size.
 */
final class IterativeSystem implements FaceSystem {
  /**
   * One solve reduces the residual by this factor. The active-set method repeats it on the last
   * face.
   */
  private static final double REDUCTION = 1e-9;

  /** Below this residual there is only rounding, which a singular system would blow up. */
  private static final double FLOOR = Math.ulp(1.0);

  /**
   * Stop once the squared residual is this many times the least so far: that is divergence, not the
   * usual oscillation of conjugate gradients.
   */
  private static final double DRIFT = 1e6;

  /**
   * The steps allowed while the face is still being sought. Where a face nearly interpolates the
   * data its exact optimum swings wildly, and an early stop gives a far better guide to the next.
   */
  static final int FEW_STEPS = 50;

  static final int MOST_STEPS = 3200;

  private final PenalisedDesign problem;
  private final FaceBasis face;
  private final double[] diagonal;

  /** The entry that joins a parameter to the next; after factoring, its multiplier. */
  private final double[] beside;

  private final double[] residual;
  private final double[] iterate;
  private final double[] direction;
  private final double[] image;
  private final double[] expanded;
  private final double[] product;
  private int size;
  private int allowedSteps;
  private int steps;
  private boolean persevering;

  IterativeSystem(PenalisedDesign problem, FaceBasis face, int allowedSteps) {
    this.allowedSteps = allowedSteps;
    this.problem = problem;
    this.face = face;
    int most = problem.design.size();
    diagonal = new double[most];
    beside = new double[most];
    residual = new double[most];
    iterate = new double[most];
    direction = new double[most];
    image = new double[most];
    expanded = new double[most];
    product = new double[most];
  }

  @Override
  public void prepare() {
    size = face.size();
    Arrays.fill(diagonal, 0, size, 0);
    Arrays.fill(beside, 0, size, 0);
    Gram gram = problem.gram;
    diagonal[0] = gram.sums[0];
    for (int e = 0; e < gram.withinBlocks; e++) {
      int p = face.parameter[gram.rows[e]];
      int q = face.parameter[gram.columns[e]];
      double down = face.share[gram.rows[e]];
      double across = face.share[gram.columns[e]];
      add(p, q, (1 - down) * (1 - across) * gram.values[e]);
      add(p, q + 1, (1 - down) * across * gram.values[e]);
      add(p + 1, q, down * (1 - across) * gram.values[e]);
      add(p + 1, q + 1, down * across * gram.values[e]);
    }
    for (int p = 0; p < size; p++) {
      diagonal[p] = diagonal[p] > 0 ? diagonal[p] : Double.POSITIVE_INFINITY;
      double multiplier = beside[p] / diagonal[p];
      if (p + 1 < size) {
        diagonal[p + 1] -= multiplier * beside[p];
      }
      beside[p] = multiplier;
    }
  }

  /** A spline's entries beyond the three diagonals go on the main one, which keeps it definite. */
  private void add(int p, int q, double value) {
    if (value == 0) {
      return;
    }
    if (p == q) {
      diagonal[p] += 2 * value;
    } else if (Math.abs(p - q) == 1) {
      beside[Math.min(p, q)] += value;
    } else {
      diagonal[p] += Math.abs(value);
      diagonal[q] += Math.abs(value);
    }
  }

  /** Returns the iterate of least residual, since on a singular system later ones drift away. */
  @Override
  public void solve(double[] r) {
    System.arraycopy(r, 0, residual, 0, size);
    makeConsistent();
    Arrays.fill(r, 0, size, 0);
    Arrays.fill(iterate, 0, size, 0);
    precondition(direction);
    double square = dot(residual, direction);
    double first = square;
    double least = square;
    double enough = Math.max(REDUCTION * REDUCTION * square, FLOOR * FLOOR);
    for (steps = 0; steps < allowedSteps && square > enough && square <= DRIFT * least; steps++) {
      face.expand(direction, expanded);
      problem.gram.multiply(expanded, product);
      face.restrict(product, image);
      double length = square / dot(direction, image);
      for (int p = 0; p < size; p++) {
        iterate[p] += length * direction[p];
        residual[p] -= length * image[p];
      }
      precondition(image);
      double next = dot(residual, image);
      for (int p = 0; p < size; p++) {
        direction[p] = image[p] + next / square * direction[p];
      }
      square = next;
      if (square < least) {
        least = square;
        System.arraycopy(iterate, 0, r, 0, size);
      }
    }
    boolean stalled = square > DRIFT * least && least > first / 2 && least > DRIFT * FLOOR * FLOOR;
    if (persevering && stalled && Double.isFinite(square)) {
      System.arraycopy(iterate, 0, r, 0, size);
    }
  }

  /**
   * Makes later solves return their last iterate if a residual well above rounding only grows. The
   * face is then nearly singular, and its optimum lies far along a nearly flat direction, which an
   * edge may block.
   */
  void persevere() {
    persevering = true;
  }

  /** Doubles the allowed steps if the last solve ran out of them, and returns whether it did so. */
  boolean allowMoreSteps() {
    boolean more = steps == allowedSteps && allowedSteps < MOST_STEPS;
    allowedSteps *= more ? 2 : 1;
    return more;
  }

  /**
   * Each term that holds the constants must sum to the intercept's entry. Rounding breaks that by
   * more than the floor, and no solution could remove the difference.
   */
  private void makeConsistent() {
    face.restrict(problem.design.mass, image);
    for (int t = 1; t + 1 < face.firstParameter.length; t++) {
      if (problem.design.termColumns.get(t).holdsConstants) {
        int from = face.firstParameter[t];
        int to = face.firstParameter[t + 1];
        double excess = Arrays.stream(residual, from, to).sum() - residual[0];
        for (int p = from; p < to; p++) {
          residual[p] -= excess * image[p] / problem.design.totalWeight();
        }
      }
    }
  }

  private void precondition(double[] out) {
    out[0] = residual[0];
    for (int p = 1; p < size; p++) {
      out[p] = residual[p] - beside[p - 1] * out[p - 1];
    }
    out[size - 1] /= diagonal[size - 1];
    for (int p = size - 2; p >= 0; p--) {
      out[p] = out[p] / diagonal[p] - beside[p] * out[p + 1];
    }
  }

  private double dot(double[] a, double[] b) {
    double sum = 0;
    for (int p = 0; p < size; p++) {
      sum += a[p] * b[p];
    }
    return sum;
  }

  /** Counts the parameters, less the copies of the intercept. Other dependence goes unseen. */
  @Override
  public int rank() {
    return Math.min(size - problem.design.copiesOfIntercept(), problem.design.weights.length);
  }
}
