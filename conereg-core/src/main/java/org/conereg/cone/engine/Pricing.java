package org.conereg.cone.engine;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.PriorityQueue;
import org.conereg.linalg.Vectors;
import org.jspecify.annotations.Nullable;

/**
 * Picks the next row to enter. Pricing every row, that is, computing its violation, can cost far
 * more than a step, so a pass over all of them draws up a shortlist, which serves until its best
 * row is no longer a good one.
 */
final class Pricing {
  /** A violation under this share of its terms is rounding. */
  private static final double ROUNDING = 2 * Vectors.EPSILON;

  /** The shortlist is stale once its best is under this share of the best that was left off. */
  private static final double STALE = 0.25;

  /** The length that a shortlist may always have. */
  private static final int SHORTEST = 16;

  /** Pricing further rows may cost this share of nk, for n unknowns and k active rows. */
  private static final double AFFORDABLE = 0.1;

  private final List<Halfspace> rows;
  private final ActiveRows activeRows;
  private final List<Halfspace> shortlist = new ArrayList<>();
  private double bestLeftOff;

  Pricing(List<Halfspace> rows, ActiveRows activeRows) {
    this.rows = rows;
    this.activeRows = activeRows;
  }

  /** Returns the violation of this row that rounding could account for. */
  double tolerance(Halfspace row) {
    return Math.max(row.forgiven, ROUNDING * row.terms(activeRows.point) + activeRows.noise());
  }

  /** Returns a row that is among the most violated, or null if none is over the threshold. */
  @Nullable Halfspace next(double threshold) {
    for (Halfspace row : shortlist) {
      if (!row.active) {
        row.price(activeRows.point);
      }
    }
    Halfspace best = best(shortlist, Math.max(threshold, STALE * bestLeftOff));
    if (best != null) {
      return best;
    }
    shortlist.clear();
    double entries = 0;
    for (Halfspace row : rows) {
      if (!row.active && row.price(activeRows.point) > Math.max(threshold, activeRows.noise())) {
        shortlist.add(row);
        entries += row.row.size();
      }
    }
    best = best(shortlist, threshold);
    // Pricing the shortlist should cost a fraction of a step, which takes about 2nk operations.
    double affordable =
        AFFORDABLE * activeRows.point.length * activeRows.size() * shortlist.size() / (entries + 1);
    int length = (int) Math.min(SHORTEST + affordable, shortlist.size());
    bestLeftOff = 0;
    if (length < shortlist.size()) {
      shorten(length);
    } else if (best != null) {
      // Rows that hold now may soon be violated, so let even a complete shortlist go stale.
      bestLeftOff = best.violation;
    }
    return best;
  }

  /** Keeps the most violated rows, this many of them, and notes the best of the rest. */
  private void shorten(int length) {
    PriorityQueue<Halfspace> kept =
        new PriorityQueue<>(length + 1, Comparator.comparingDouble(row -> row.violation));
    for (Halfspace row : shortlist) {
      if (row.violation > bestLeftOff) {
        kept.add(row);
        if (kept.size() > length) {
          bestLeftOff = kept.remove().violation;
        }
      }
    }
    shortlist.clear();
    shortlist.addAll(kept);
  }

  private @Nullable Halfspace best(List<Halfspace> priced, double threshold) {
    while (true) {
      Halfspace best = null;
      double most = threshold;
      for (Halfspace row : priced) {
        if (!row.active && row.violation > most && row.violation > row.forgiven) {
          best = row;
          most = row.violation;
        }
      }
      if (best == null || most > tolerance(best)) {
        return best;
      }
      for (Halfspace row : priced) {
        if (row.violation > threshold && row.violation <= tolerance(row)) {
          row.violation = 0;
        }
      }
    }
  }
}
