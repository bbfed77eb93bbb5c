package org.conereg.curve.kernel.concave;

import static org.conereg.curve.kernel.concave.Knots.LAST;
import static org.conereg.curve.kernel.concave.Knots.NONE;
import static org.conereg.curve.kernel.concave.Knots.VALUE;

import java.util.function.BooleanSupplier;
import org.conereg.curve.kernel.IntList;
import org.conereg.curve.kernel.Points;
import org.conereg.data.Bounds;
import org.conereg.internal.Workers;
import org.jspecify.annotations.Nullable;

/** The decreasing concave fits of the prefixes of some points, under a ceiling. For one thread. */
public final class PrefixFits {
  /** The clock is read once for so many points. */
  private static final int STRIDE = 1 << 10;

  /**
   * The fits of some prefixes, each a point longer than the one before.
   *
   * @param scores the weighted sum of squares less Σwy², for y less the points' offset
   * @param values the fit at the last point, in the caller's units
   * @param falls how far the fit's last segment falls
   * @param widths that segment's width in z, or infinity if there is none
   */
  public record Endings(double[] scores, double[] values, double[] falls, double[] widths) {}

  private final Points points;
  private final Bounds bounds;
  private final Pyramid pyramid;

  /** Takes over a {@linkplain Points#viewIfReady view} of points. The ceiling may be infinite. */
  public PrefixFits(Points points, double ceiling) {
    this.points = points;
    bounds = new Bounds(Double.NEGATIVE_INFINITY, ceiling);
    pyramid = new Pyramid(points, Workers.ONE);
  }

  /**
   * Fits the prefixes from one length to another: the first from scratch, and the others online.
   * The entries of an empty prefix are zero. Returns null if time runs out.
   */
  public @Nullable Endings of(int shortest, int longest, BooleanSupplier outOfTime) {
    int n = longest - shortest + 1;
    Endings fits = new Endings(new double[n], new double[n], new double[n], new double[n]);
    if (shortest <= 1 && longest >= 1) {
      double first = points.centred(bounds).clip(points.y(0));
      fits.scores[1 - shortest] = points.w(0) * first * (first - 2 * points.y(0));
      fits.values[1 - shortest] = first + points.offset();
      fits.widths[1 - shortest] = Double.POSITIVE_INFINITY;
    }
    int start = Math.max(shortest, 2);
    if (start > longest) {
      return fits;
    }
    points.showFirst(start);
    ConcaveSolver solver =
        new ConcaveSolver(pyramid, -1, bounds, CleanRuns.of(points), Workers.ONE);
    solver.solve();
    Knots knots = solver.face().knots();
    Ledger ledger = new Ledger(n == 1 ? 0 : longest);
    for (int count = start, i = start - shortest; count <= longest; count++, i++) {
      if ((count - start) % STRIDE == 0 && outOfTime.getAsBoolean()) {
        return null;
      } else if (count > start) {
        points.showFirst(count);
        solver.extend();
      }
      int left = knots.previous(LAST);
      fits.scores[i] = ledger.score(knots);
      fits.values[i] = knots.get(LAST, VALUE) + points.offset();
      fits.falls[i] = knots.get(left, VALUE) - knots.get(LAST, VALUE);
      fits.widths[i] = knots.get(LAST, Knots.Z) - knots.get(left, Knots.Z);
    }
    return fits;
  }

  /**
   * The score of the fit up to each knot. The best fit to the left of a knot depends only on the
   * knot's value, so an update stops at the first knot that has the value which it had before.
   */
  private static final class Ledger {
    private final double[] values;
    private final double[] scores;
    private final int[] previous;
    private final IntList changed = new IntList();

    /** Remembers the knots among so many points; none, for a single fit. */
    Ledger(int size) {
      values = new double[size];
      scores = new double[size];
      previous = new int[size];
    }

    double score(Knots knots) {
      changed.clear();
      int k = LAST;
      for (; k != NONE && !isKnown(knots, k); k = knots.previous(k)) {
        changed.add(k);
      }
      double score = k == NONE ? 0 : scores[knots.point(k)];
      for (int i = changed.size() - 1; i >= 0; i--) {
        int knot = changed.get(i);
        double b = knots.get(knot, VALUE);
        score += b * (knots.get(knot, Knots.WEIGHT) * b - 2 * knots.get(knot, Knots.LOAD));
        if (k != NONE) {
          double a = knots.get(k, VALUE);
          double[] sums = knots.sums();
          int at = Knots.sumsAt(k);
          score -= a * (sums[at + Sums.RA] + Sums.leftPull(sums, at, a, b));
          score -= b * (sums[at + Sums.RB] + Sums.rightPull(sums, at, a, b));
        }
        if (values.length > 0) {
          values[knots.point(knot)] = b;
          scores[knots.point(knot)] = score;
          previous[knots.point(knot)] = mark(knots, k);
        }
        k = knot;
      }
      return score;
    }

    /** Returns a number for the knot before another, which is never the arrays' initial zero. */
    private static int mark(Knots knots, int before) {
      return before == NONE ? -1 : knots.point(before) + 1;
    }

    private boolean isKnown(Knots knots, int k) {
      return values.length > 0
          && values[knots.point(k)] == knots.get(k, VALUE)
          && previous[knots.point(k)] == mark(knots, knots.previous(k));
    }
  }
}
