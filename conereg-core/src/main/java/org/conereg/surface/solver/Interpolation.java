package org.conereg.surface.solver;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import org.apache.commons.numbers.core.DD;
import org.conereg.linalg.Row;
import org.conereg.linalg.WideFactor;
import org.jspecify.annotations.Nullable;

/**
 * An inequality that every surface of the shape obeys: a point, the apex, is no lower than the
 * interpolation of some others. Two are equal if they have the same apex and corners. Immutable.
 *
 * <p>A search only names the corners. Their shares are barycentric coordinates, worked out here
 * from the positions in twice the precision; in doubles they would lose as many digits as two
 * points have in common. A corner may also be one of the {@link SlopeSigns}.
 */
final class Interpolation {
  /**
   * A point that misses a segment or a facet by rounding error counts as on it, unless it is within
   * this many times that miss of a corner. It then nearly coincides with the corner, and which side
   * it is on matters.
   */
  private static final double NEAR_A_CORNER = 1e9;

  /** A point or a direction, its displacement from the apex, and its share in some scale. */
  private record Support(int name, Row displacement, double distance, DD share) {
    Support withShare(DD other) {
      return new Support(name, displacement, distance, other);
    }
  }

  private final int apex;

  /** The corners in ascending order, and their positive shares. */
  private final int[] names;

  private final DD[] shares;
  private final int[] corners;
  private final double leastShare;
  private final double miss;
  private final Row row;

  private Interpolation(
      StandardCoordinates coordinates, int apex, List<Support> used, double miss) {
    this.apex = apex;
    this.miss = miss;
    used.sort(Comparator.comparingInt(Support::name));
    names = new int[used.size()];
    shares = new DD[names.length];
    int[] felt = new int[names.length];
    int count = 0;
    double least = 1;
    for (int k = 0; k < names.length; k++) {
      names[k] = used.get(k).name;
      shares[k] = used.get(k).share;
      if (shares[k].hi() * used.get(k).distance > coordinates.resolution()) {
        felt[count++] = names[k];
        least = Math.min(least, shares[k].hi());
      }
    }
    corners = Arrays.copyOf(felt, count);
    leastShare = least;
    row = row(coordinates.signs());
  }

  /**
   * Returns the interpolation of a combination's corners, or null if it misses the apex or has the
   * apex for a corner.
   */
  static @Nullable Interpolation of(
      StandardCoordinates coordinates, int apex, ConvexCombination combination) {
    SlopeSigns signs = coordinates.signs();
    List<Support> offered = corners(coordinates, apex, combination);
    WideFactor factor = WideFactor.identity(coordinates.dimension());
    List<Support> used = new ArrayList<>();
    for (Support corner : offered.subList(1, offered.size())) {
      factor.split(corner.displacement);
      if (!factor.isDependent()) {
        factor.append();
        used.add(corner);
      }
    }
    // With a share of one for the first corner, the displacements to the others must cancel the one
    // to it.
    Support first = offered.get(0);
    factor.split(first.displacement);
    for (int k = unneeded(factor, used); k >= 0; k = unneeded(factor, used)) {
      factor.remove(k);
      used.remove(k);
      factor.split(first.displacement);
    }
    for (int k = 0; k < used.size(); k++) {
      used.set(k, used.get(k).withShare(factor.coefficient(k).negate()));
    }
    used.add(first.withShare(DD.ONE));
    DD total = DD.ZERO;
    double nearest = Double.POSITIVE_INFINITY;
    for (Support corner : used) {
      if (signs.mass(corner.name) != 0) {
        total = total.add(corner.share);
        nearest = Math.min(nearest, corner.name == apex ? -1 : corner.distance);
      }
    }
    double miss = factor.remainder() / total.hi();
    if (!(miss <= coordinates.resolution() && NEAR_A_CORNER * miss <= nearest)) {
      return null;
    }
    DD whole = total;
    used.replaceAll(corner -> corner.withShare(corner.share.divide(whole)));
    return new Interpolation(coordinates, apex, used, miss);
  }

  /** Lists first the corner with the greatest mass times share times distance from the apex. */
  private static List<Support> corners(
      StandardCoordinates coordinates, int apex, ConvexCombination combination) {
    List<Support> corners = new ArrayList<>();
    for (int name : combination.corners()) {
      Row displacement = coordinates.displacement(apex, name);
      DD share = DD.of(combination.share(corners.size()));
      corners.add(new Support(name, displacement, displacement.norm(), share));
    }
    corners.sort(
        Comparator.comparingDouble(
            corner ->
                coordinates.signs().mass(corner.name) == 0
                    ? 1
                    : -corner.share.hi() * corner.distance));
    return corners;
  }

  /** Returns the position of a corner whose share would not be positive, or -1. */
  private static int unneeded(WideFactor factor, List<Support> others) {
    for (int k = 0; k < others.size(); k++) {
      if (!(factor.coefficient(k).hi() < 0)) {
        return k;
      }
    }
    return -1;
  }

  private Row row(SlopeSigns signs) {
    int directions = 0;
    DD own = DD.ONE.negate();
    for (; directions < names.length && names[directions] < 0; directions++) {
      own = signs.mass(names[directions]) < 0 ? own.add(shares[directions].multiply(2)) : own;
    }
    int[] columns = new int[names.length - directions + 1];
    DD[] entries = new DD[columns.length];
    int place = ~Arrays.binarySearch(names, apex) - directions;
    for (int k = 0; k < columns.length; k++) {
      int from = directions + (k < place ? k : k - 1);
      columns[k] = k == place ? apex : names[from];
      entries[k] = k == place ? own : shares[from];
    }
    return Row.sparse(columns, entries);
  }

  int apex() {
    return apex;
  }

  /**
   * Returns the corners, but for those whose shares only make up for the rounding of positions. Not
   * a copy.
   */
  int[] corners() {
    return corners;
  }

  /** Returns the share of one of the corners. */
  double share(int corner) {
    return shares[Arrays.binarySearch(names, corner)].hi();
  }

  /** Returns the least share of any of the {@link #corners}. */
  double leastShare() {
    return leastShare;
  }

  /** Returns how far from the apex it lies: not at all, unless the apex only counts as on it. */
  double miss() {
    return miss;
  }

  /** Returns the row {@code Σ share·(h - mass·h_apex) ≤ 0}. */
  Row row() {
    return row;
  }

  /** Returns how far the interpolation lies above the apex. */
  double excess(Clearance heights) {
    DD excess = DD.ZERO;
    for (int k = 0; k < names.length; k++) {
      excess = excess.add(heights.rise(apex, names[k]).multiply(shares[k]));
    }
    return excess.hi();
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Interpolation that
        && apex == that.apex
        && Arrays.equals(names, that.names);
  }

  @Override
  public int hashCode() {
    return 1_000_003 * Arrays.hashCode(names) + apex;
  }
}
