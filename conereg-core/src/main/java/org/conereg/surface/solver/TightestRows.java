package org.conereg.surface.solver;

import java.util.Arrays;
import java.util.function.BooleanSupplier;
import org.conereg.internal.Workers;
import org.jspecify.annotations.Nullable;

/**
 * Finds the tightest inequality of each <em>seat</em> by a {@link SimplexSearch}, again and again
 * as the heights change. Not thread-safe.
 *
 * <p>Each point has a seat, and those are in the order of the tree. The tightest inequality of a
 * point that has a twin only compares the two, and such rows would leave the pair free to move as
 * one. So that point gets a second seat, after all others, whose search leaves its twins out.
 */
final class TightestRows {
  /** A point has twins if corners within this share of the farthest one's distance hold it up, */
  private static final double NEAR = 0.02;

  /** all but for this share. Its second seat leaves out the points within twice that distance. */
  private static final double REST = 0.04;

  /** A search need only be right to this share of the least slack among its seat's rows. */
  private static final double CLOSE_ENOUGH = 0.25;

  private static final int BATCH = 128;

  private final StandardCoordinates coordinates;
  private final Workers workers;
  private final BooleanSupplier stop;
  private final int[] order;
  private final int corners;

  /** For each seat, its point's place in the order, and how far from it points are left out. */
  private int[] ranks;

  private double[] radii;
  private boolean[] twinned;

  /** The last basis of each seat. */
  private int[] bases;

  /** A row for each seat, with its true slack, which is infinite if the seat has no row. */
  private PathRows found;

  /** Finds the first rows, under heights that are strictly concave. */
  TightestRows(
      StandardCoordinates coordinates, double[] heights, Workers workers, BooleanSupplier stop) {
    this.coordinates = coordinates;
    this.workers = workers;
    this.stop = stop;
    order = coordinates.tree().order;
    corners = coordinates.dimension() + 1;
    int n = order.length;
    ranks = new int[2 * n];
    Arrays.setAll(ranks, seat -> seat);
    radii = new double[2 * n];
    bases = new int[2 * n * corners];
    Arrays.fill(bases, SimplexSearch.UNKNOWN);
    found = new PathRows(coordinates, n, 0);
    HeightTree level = new HeightTree(coordinates.tree(), new double[n]);
    search(null, heights, level);
    twinned = new boolean[2 * n];
    int seats = n;
    for (int seat = 0; seat < n; seat++) {
      double radius = twinRadius(seat);
      if (radius > 0) {
        twinned[seat] = true;
        ranks[seats] = seat;
        radii[seats++] = 2 * radius;
      }
    }
    if (seats > n) {
      found = new PathRows(coordinates, seats, 0);
      search(null, heights, level);
    }
  }

  int seats() {
    return found.slacks.length;
  }

  int point(int seat) {
    return order[ranks[seat]];
  }

  /** Returns whether a seat's rows compare its point with a twin. */
  boolean isTwinned(int seat) {
    return twinned[seat];
  }

  /** Returns the rows of the last search, by seat. */
  PathRows found() {
    return found;
  }

  /** Returns the points of each point's last basis, as hints for other searches. */
  int[][] hints() {
    int[][] hints = new int[order.length][];
    for (int seat = 0; seat < order.length; seat++) {
      hints[point(seat)] =
          Arrays.stream(bases, seat * corners, (seat + 1) * corners)
              .filter(corner -> corner >= 0 && corner < SimplexSearch.NONE)
              .toArray();
    }
    return hints;
  }

  /** Searches at every seat, trying the corners of its own rows first. */
  void search(PathRows rows, double[] heights) {
    search(rows, heights, null);
  }

  /** A level tree serves the phase one of the seats that have no basis yet. */
  private void search(@Nullable PathRows rows, double[] heights, @Nullable HeightTree level) {
    // A capped point above zero would make the search unbounded. It has a row of its own for that.
    double[] capped = Arrays.copyOf(heights, order.length);
    for (int i = 0; i < capped.length && coordinates.isHomogeneous(); i++) {
      capped[i] = coordinates.isCapped(i) ? Math.min(0, capped[i]) : capped[i];
    }
    HeightTree tree = new HeightTree(coordinates.tree(), capped);
    Arrays.fill(found.slacks, Double.POSITIVE_INFINITY);
    workers.run(
        (seats() + BATCH - 1) / BATCH,
        batch -> {
          SimplexSearch search = new SimplexSearch(coordinates);
          int end = stop.getAsBoolean() ? 0 : Math.min(seats(), (batch + 1) * BATCH);
          for (int seat = batch * BATCH; seat < end; seat++) {
            if (resume(search, seat, level)
                && search.climb(capped, tree, rows == null ? 0 : suggest(search, rows, seat))) {
              System.arraycopy(search.basis, 0, bases, seat * corners, corners);
              found.set(seat, coordinates.signs(), point(seat), search.basis, search.shares);
              found.slacks[seat] = -found.table.dot(seat, heights);
            }
          }
        });
  }

  /** Gives the search a seat's basis, or returns false if its point is a corner of the hull. */
  private boolean resume(SimplexSearch search, int seat, @Nullable HeightTree level) {
    search.moveTo(point(seat), radii[seat]);
    int at = seat * corners;
    if (bases[at] == SimplexSearch.UNKNOWN && level != null) {
      bases[at] = SimplexSearch.NONE;
      return search.begin(ranks[seat], level);
    }
    System.arraycopy(bases, at, search.basis, 0, corners);
    return bases[at] < SimplexSearch.NONE;
  }

  /** Suggests the corners of a seat's rows, and returns how closely to search. */
  private static double suggest(SimplexSearch search, PathRows rows, int seat) {
    double least = Double.POSITIVE_INFINITY;
    int width = rows.table.width;
    for (int row = rows.starts[seat]; row < rows.starts[seat + 1]; row++) {
      least = Math.min(least, rows.slacks[row]);
      for (int at = row * width + 1; at < (row + 1) * width; at++) {
        search.suggest(rows.names[at]);
      }
    }
    return Double.isFinite(least) ? CLOSE_ENOUGH * least : 0;
  }

  /** Returns the distance within which a seat's point has twins, or zero if it has none. */
  private double twinRadius(int seat) {
    if (!Double.isFinite(found.slacks[seat])) {
      return 0;
    }
    RowTable table = found.table;
    int at = seat * table.width;
    double[] distances = new double[table.width];
    Arrays.setAll(distances, k -> coordinates.distance(point(seat), table.columns[at + k]));
    // A direction counts as a corner that is a whole range away.
    boolean directed = Arrays.stream(found.names, at, at + table.width).anyMatch(name -> name < 0);
    double spacing = Math.pow(order.length, -1.0 / Math.max(1, coordinates.rank()));
    double radius =
        NEAR * Math.max(directed ? spacing : 0, Arrays.stream(distances).max().orElse(0));
    radius = radius > 0 ? radius : NEAR * spacing;
    double share = 0;
    for (int k = 1; k < table.width; k++) {
      share += distances[k] <= radius ? table.values[at + k] : 0;
    }
    return share >= 1 - REST ? radius : 0;
  }
}
