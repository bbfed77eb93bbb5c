package org.conereg.surface.solver;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.NavigableMap;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.apache.commons.numbers.core.DD;
import org.conereg.linalg.Row;
import org.conereg.linalg.WideFactor;
import org.jspecify.annotations.Nullable;

/**
 * An inequality that every surface of the shape obeys: a point, the apex, is no lower than the
 * interpolation of some others. Immutable.
 *
 * <p>A search only names the corners. Their shares are barycentric coordinates, worked out here
 * from the positions in twice the precision; in doubles they would lose as many digits as two
 * points have in common. If the surface must increase, a corner may also be {@code ~k}: the
 * interpolation then lies below the apex in predictor k.
 */
final class Interpolation {
  /**
   * A point that misses a segment or a facet by rounding error counts as on it, unless it is within
   * this many times that miss of a corner. It then nearly coincides with the corner, and which side
   * it is on matters.
   */
  private static final double NEAR_A_CORNER = 1e9;

  private final StandardCoordinates coordinates;
  private final int apex;

  /** By corner. All are positive, and those of the points sum to one. */
  private final NavigableMap<Integer, DD> shares;

  private final double miss;

  private Interpolation(
      StandardCoordinates coordinates, int apex, NavigableMap<Integer, DD> shares, double miss) {
    this.miss = miss;
    this.coordinates = coordinates;
    this.apex = apex;
    this.shares = shares;
  }

  /**
   * Returns the interpolation of a combination's corners, or null if it misses the apex or has the
   * apex for a corner.
   */
  static @Nullable Interpolation of(
      StandardCoordinates coordinates, int apex, ConvexCombination combination) {
    int[] corners = corners(coordinates, apex, combination);
    WideFactor factor = WideFactor.identity(coordinates.dimension());
    List<Integer> others = new ArrayList<>();
    for (int k = 1; k < corners.length; k++) {
      factor.split(coordinates.displacement(apex, corners[k]));
      if (!factor.isDependent()) {
        factor.append();
        others.add(corners[k]);
      }
    }
    // With a share of one for the first corner, the displacements to the others must cancel the one
    // to it.
    Row first = coordinates.displacement(apex, corners[0]);
    factor.split(first);
    for (int k = unneeded(factor, others); k >= 0; k = unneeded(factor, others)) {
      factor.remove(k);
      others.remove(k);
      factor.split(first);
    }
    NavigableMap<Integer, DD> shares = new TreeMap<>();
    shares.put(corners[0], DD.ONE);
    for (int k = 0; k < others.size(); k++) {
      shares.put(others.get(k), factor.coefficient(k).negate());
    }
    NavigableMap<Integer, DD> ofPoints = shares.tailMap(0, true);
    DD total = ofPoints.values().stream().reduce(DD.ZERO, DD::add);
    shares.replaceAll((corner, share) -> share.divide(total));
    double miss = factor.remainder() / total.hi();
    double nearest =
        ofPoints.keySet().stream()
            .mapToDouble(i -> coordinates.displacement(apex, i).norm())
            .min()
            .orElseThrow();
    boolean lies = miss <= coordinates.resolution() && NEAR_A_CORNER * miss <= nearest;
    return lies && !shares.containsKey(apex)
        ? new Interpolation(coordinates, apex, shares, miss)
        : null;
  }

  /** Lists first the point with the greatest share times distance from the apex. */
  private static int[] corners(
      StandardCoordinates coordinates, int apex, ConvexCombination combination) {
    Comparator<Integer> byMoment =
        Comparator.comparing(
            k ->
                -combination.share(k)
                    * coordinates.displacement(apex, combination.point(k)).norm());
    return IntStream.concat(
            IntStream.range(0, combination.size())
                .boxed()
                .sorted(byMoment)
                .mapToInt(combination::point),
            Arrays.stream(combination.axes()).filter(k -> coordinates.isIncreasing()).map(k -> ~k))
        .toArray();
  }

  /** Returns the position of a corner whose share would not be positive, or -1. */
  private static int unneeded(WideFactor factor, List<Integer> others) {
    return IntStream.range(0, others.size())
        .filter(k -> !(factor.coefficient(k).hi() < 0))
        .findFirst()
        .orElse(-1);
  }

  int apex() {
    return apex;
  }

  /** Returns the corners and the apex, which tell this inequality from any other. */
  List<Set<Integer>> name() {
    return List.of(Set.of(apex), shares.keySet());
  }

  /** Returns the corners, but for those whose shares only make up for the rounding of positions. */
  int[] corners() {
    return shares.keySet().stream()
        .filter(
            corner ->
                share(corner) * coordinates.displacement(apex, corner).norm()
                    > coordinates.resolution())
        .mapToInt(Integer::intValue)
        .toArray();
  }

  double share(int corner) {
    return shares.getOrDefault(corner, DD.ZERO).hi();
  }

  /** Returns the least share of any of the {@link #corners}. */
  double leastShare() {
    return Arrays.stream(corners()).mapToDouble(this::share).min().orElse(1);
  }

  /** Returns how far from the apex it lies: not at all, unless the apex only counts as on it. */
  double miss() {
    return miss;
  }

  /** Returns the row {@code Σ share·h - h_apex ≤ 0}. */
  Row row() {
    NavigableMap<Integer, DD> entries = new TreeMap<>(shares.tailMap(0, true));
    entries.put(apex, DD.ONE.negate());
    return Row.sparse(
        entries.keySet().stream().mapToInt(Integer::intValue).toArray(),
        entries.values().toArray(DD[]::new));
  }

  /** Returns how far the interpolation lies above the apex. */
  double excess(Clearance heights) {
    DD excess = DD.ZERO;
    for (int corner : shares.keySet()) {
      excess =
          excess.add(heights.rise(apex, corner).multiply(shares.getOrDefault(corner, DD.ZERO)));
    }
    return excess.hi();
  }
}
