package org.conereg.surface.solver;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.conereg.linalg.Vectors;

/**
 * Keeps a {@link BarrierPath} in rows. After each step it brings in each of the {@link
 * TightestRows} that is tighter than its seat's own, and drops those that have long been of no use.
 * Not thread-safe.
 */
final class RowSupply {
  /** A row enters if it is tighter than its seat's others by this share of their least slack. */
  private static final double TIGHTER = 0.5;

  /** The rounding error of a row's value, as a share of its terms. */
  private static final double ROUNDING = 8 * Vectors.EPSILON;

  /** A row is dropped once it is this old, has under this share of its seat's multipliers, */
  private static final int OLD = 3;

  private static final double WEAK = 0.02;

  /** has this many times their least slack, */
  private static final double SLACK = 10;

  /** and gives none of its points this share of the stiffness that holds it in place. */
  private static final double HOLDING = 0.02;

  /** The dropped rows that each seat remembers. One that returns stays, or the path could cycle. */
  private static final int REMEMBERED = 8;

  /** A first row is given at least this share of the typical slack. */
  private static final double LEAST_FIRST_SLACK = 0.1;

  private final StandardCoordinates coordinates;
  private final TightestRows tightest;
  private final double[] weights;
  private final int[] dropped;
  private final byte[] drops;

  /** The seats whose tightest row is to enter. */
  private int[] entering = {};

  RowSupply(StandardCoordinates coordinates, TightestRows tightest, double[] weights) {
    this.coordinates = coordinates;
    this.tightest = tightest;
    this.weights = weights;
    dropped = new int[REMEMBERED * tightest.seats()];
    drops = new byte[tightest.seats()];
  }

  /** Returns each seat's tightest row, with equal products of slack and multiplier of this sum. */
  PathRows first(double[] heights, double gap) {
    PathRows found = tightest.found();
    PathRows rows = new PathRows(coordinates, 2 * tightest.seats(), tightest.seats());
    double[] sorted =
        IntStream.range(0, tightest.seats())
            .filter(seat -> !tightest.isTwinned(seat))
            .mapToDouble(seat -> found.slacks[seat])
            .filter(slack -> slack > ROUNDING && Double.isFinite(slack))
            .sorted()
            .toArray();
    double typical = sorted.length == 0 ? 1.0 / tightest.seats() : sorted[sorted.length * 3 / 4];
    for (int seat = 0; seat < tightest.seats(); seat++) {
      int point = tightest.point(seat);
      if (seat < coordinates.size() && coordinates.isCapped(point)) {
        int[] caps = coordinates.signs().caps();
        int row = rows.table.size++;
        rows.set(row, coordinates.signs(), point, caps, Vectors.ones(caps.length));
        rows.slacks[row] = Math.max(typical, -heights[point]);
        rows.ages[row] = PathRows.PERMANENT;
      }
      if (Double.isFinite(found.slacks[seat])) {
        rows.append(found, seat);
        double least = tightest.isTwinned(seat) ? typical : LEAST_FIRST_SLACK * typical;
        rows.slacks[rows.size() - 1] = Math.max(least, Math.abs(found.slacks[seat]));
      }
      rows.starts[seat + 1] = rows.size();
    }
    for (int row = 0; row < rows.size(); row++) {
      rows.multipliers[row] = gap / rows.size() / rows.slacks[row];
    }
    return rows;
  }

  /**
   * Searches for tighter rows, and picks those that are to enter. Returns their number.
   *
   * @param leastCost what a row's violation times its seat's multipliers must exceed
   */
  int pick(PathRows rows, double[] heights, double leastCost) {
    tightest.search(rows, heights);
    double[] slacks = tightest.found().slacks;
    int[] picked = new int[slacks.length];
    int count = 0;
    for (int seat = 0; seat < slacks.length; seat++) {
      double bar = rows.leastRoom(seat, heights) - TIGHTER * rows.leastSlack(seat);
      if (slacks[seat] < bar - rounding(heights, seat)
          && cost(rows, seat, -slacks[seat]) > leastCost) {
        picked[count++] = seat;
      }
    }
    entering = Arrays.copyOf(picked, count);
    return count;
  }

  /** Returns the sum, over the picked rows, of the violation times their seat's multipliers. */
  double infeasibility(PathRows rows, double[] heights) {
    double sum = 0;
    for (int seat : entering) {
      double violation = tightest.found().table.dot(seat, heights) - rounding(heights, seat);
      if (violation > 0) {
        sum +=
            cost(rows, seat, Math.max(0, violation + Math.min(0, rows.leastRoom(seat, heights))));
      }
    }
    return sum;
  }

  /**
   * Returns the rows for the next step, with those that were picked.
   *
   * @param product the mean of slack times multiplier
   */
  PathRows renew(PathRows rows, double[] heights, double product, boolean dropping) {
    PathRows next = new PathRows(coordinates, rows.size() + entering.length, tightest.seats());
    double[] stiffness = stiffness(rows);
    for (int seat = 0, picked = 0; seat < tightest.seats(); seat++) {
      double weak = WEAK * rows.force(seat);
      double leastSlack = rows.leastSlack(seat);
      for (int row = rows.starts[seat]; row < rows.starts[seat + 1]; row++) {
        boolean idle = rows.multipliers[row] < weak && rows.slacks[row] > SLACK * leastSlack;
        if (dropping && idle && rows.ages[row] >= OLD && !holdsAPoint(rows, row, stiffness)) {
          dropped[seat * REMEMBERED + (drops[seat]++ & (REMEMBERED - 1))] = rows.signature(row);
        } else {
          rows.ages[row] += rows.ages[row] == PathRows.PERMANENT ? 0 : 1;
          next.append(rows, row);
        }
      }
      if (picked < entering.length && entering[picked] == seat) {
        admit(next, seat, heights, leastSlack, product);
        picked++;
      }
      next.starts[seat + 1] = next.size();
    }
    return next;
  }

  /** Returns heights that nearly have the shape: each raised to its highest combination. */
  double[] lifted(double[] heights) {
    double[] lifted = heights.clone();
    for (int seat = 0; seat < coordinates.size(); seat++) {
      lifted[tightest.point(seat)] -= Math.min(0, tightest.found().slacks[seat]);
    }
    return lifted;
  }

  /** Returns what it would add to the gap to lift a seat's point by its violation. */
  private double cost(PathRows rows, int seat, double violation) {
    return violation * (rows.force(seat) + Math.abs(violation) * weights[tightest.point(seat)] / 2);
  }

  private double rounding(double[] heights, int seat) {
    return ROUNDING * tightest.found().table.terms(seat, heights);
  }

  /** Returns the diagonal of the matrix of a step. */
  private double[] stiffness(PathRows rows) {
    double[] stiffness = weights.clone();
    RowTable table = rows.table;
    for (int row = 0, at = 0; row < table.size; row++) {
      double own = rows.multipliers[row] / rows.slacks[row];
      for (int k = 0; k < table.width; k++, at++) {
        stiffness[table.columns[at]] += own * table.values[at] * table.values[at];
      }
    }
    return stiffness;
  }

  /** A slack row may be all that keeps a corner of little weight from rising. */
  private static boolean holdsAPoint(PathRows rows, int row, double[] stiffness) {
    RowTable table = rows.table;
    double own = rows.multipliers[row] / rows.slacks[row];
    for (int at = row * table.width; at < (row + 1) * table.width; at++) {
      if (own * table.values[at] * table.values[at] > HOLDING * stiffness[table.columns[at]]) {
        return true;
      }
    }
    return false;
  }

  private void admit(PathRows rows, int seat, double[] heights, double leastSlack, double product) {
    int row = rows.size();
    rows.append(tightest.found(), seat);
    double violation = rows.table.dot(row, heights);
    rows.slacks[row] = Math.max(Math.abs(violation), leastSlack);
    rows.multipliers[row] = product / rows.slacks[row];
    double force = violation * rows.table.inertia(row, weights);
    if (force > rows.multipliers[row]) {
      rows.multipliers[row] = force;
      rows.slacks[row] = product / force;
    }
    int signature = rows.signature(row);
    for (int at = seat * REMEMBERED; at < (seat + 1) * REMEMBERED; at++) {
      rows.ages[row] = dropped[at] == signature ? PathRows.PERMANENT : rows.ages[row];
    }
  }
}
