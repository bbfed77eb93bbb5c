package org.conereg.surface.solver;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.conereg.linalg.Cholesky;
import org.conereg.linalg.Elimination;
import org.conereg.linalg.Memory;
import org.conereg.linalg.OffDiagonal;
import org.jspecify.annotations.Nullable;

/**
 * The order of elimination for a matrix whose pattern drifts, and the precision of its factor. An
 * old order is kept until the operations that it has wasted would have paid for a new one. Early on
 * a path, when rows join neighbours, dissection by position is far the best; late, when they reach
 * for a few vertices, minimum degree is. Not thread-safe.
 */
final class Ordering {
  /** Finding an order costs about as much as this many multiplications for each entry. */
  private static final double PRICE = 2000;

  /** Dissection costs this many times that on top. An order serves for about two factorisations. */
  private static final double DISSECTION = 2;

  /** The method that lost is tried again after this many new orders. */
  private static final int BETWEEN_CONTESTS = 4;

  /**
   * A better order may have become possible, so each factorisation counts as wasting this share.
   */
  private static final double AGEING = 0.05;

  private final double[][] positions;
  private int @Nullable [] order;
  private boolean dissects;
  private int renewals;
  private double fresh;
  private double wasted;
  private double wideBytes;
  private boolean wide;

  Ordering(StandardCoordinates coordinates) {
    positions = new double[coordinates.dimension()][];
    Arrays.setAll(positions, coordinates::column);
  }

  /** Returns the multiplications in a factorisation of a matrix, with no memory for a factor. */
  double estimate(OffDiagonal matrix) {
    renew(matrix, true);
    return fresh;
  }

  /**
   * Analyses the next matrix.
   *
   * @throws IllegalArgumentException if its factor would not fit in memory
   */
  Elimination analyse(OffDiagonal matrix) {
    int[] old = order;
    Elimination pattern =
        old == null ? null : Elimination.ifCheaper(matrix, old, fresh + price(matrix) - wasted);
    if (pattern == null) {
      pattern = Elimination.of(matrix, renew(matrix, renewals++ % BETWEEN_CONTESTS == 0));
    }
    double operations = pattern.operations();
    wasted += Math.max(0, operations - fresh) + AGEING * operations;
    wideBytes = Cholesky.wideBytes(pattern);
    return pattern;
  }

  boolean isWide() {
    return wide;
  }

  /** Makes factors work in twice the precision, or returns false if those would not fit. */
  boolean widen() {
    wide = wide || Memory.fits(2 * wideBytes);
    return wide;
  }

  private static double price(OffDiagonal matrix) {
    return PRICE * matrix.first().length;
  }

  private int[] renew(OffDiagonal matrix, boolean contest) {
    int[] best = order(matrix, dissects);
    fresh = Elimination.operations(matrix, best);
    double extra = DISSECTION * price(matrix);
    if (contest && (dissects || fresh > 2 * extra)) {
      int[] rival = order(matrix, !dissects);
      double cost = Elimination.operations(matrix, rival);
      dissects = dissects ? fresh + extra / 2 < cost : cost + extra / 2 < fresh;
      best = cost < fresh ? rival : best;
      fresh = Math.min(fresh, cost);
    }
    wasted = 0;
    order = best;
    return best;
  }

  /** Coefficients go last, so that each point's pivot is at least its weight. */
  private int[] order(OffDiagonal matrix, boolean byPosition) {
    int[] found =
        byPosition ? Elimination.dissection(matrix, positions) : Elimination.minimumDegree(matrix);
    int points = positions[0].length;
    return IntStream.concat(
            Arrays.stream(found).filter(node -> node < points),
            IntStream.range(points, found.length))
        .toArray();
  }
}
