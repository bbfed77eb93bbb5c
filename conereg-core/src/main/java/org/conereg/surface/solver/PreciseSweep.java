package org.conereg.surface.solver;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.function.BooleanSupplier;
import java.util.function.IntFunction;
import org.conereg.Certificate;
import org.conereg.cone.proof.Certifier;
import org.conereg.internal.Workers;
import org.conereg.linalg.Vectors;
import org.conereg.linalg.WideVector;
import org.conereg.surface.solver.FaceProjection.Projected;
import org.jspecify.annotations.Nullable;

/**
 * Finds each point's plane over values that have many digits, and for a point that has none, an
 * inequality that it breaks. A facet may hold thousands of points, so neighbours within one share
 * its plane, which is then checked once.
 */
final class PreciseSweep {
  /** The error aimed at in each value, as a share of their spread: far inside the tolerance. */
  private static final double AIM = 1e-3 * Certificate.TOLERANCE;

  /** The error allowed on top of that, in standard heights: about the rounding of their range. */
  private static final double ROUNDING = 2 * Vectors.EPSILON;

  /**
   * Under a multiplier λ, a violation v can hide an error of {@code √(λv)}, in the worst case of a
   * corner's share. That must be under this share of the spread, or the range's rounding.
   */
  private static final double HIDDEN = 3e-7;

  /** Across a facet, the noise in its rows grows by up to this factor. */
  private static final double LEVER = 1e4;

  /** The corners around a point span a dimension if they leave the others by this angle. */
  private static final double SPANNING = 1e-6;

  /** A plane that others are to share is found to this share of the margin. */
  private static final double FOR_SHARING = 0x1p-20;

  /** A point's plane, and how closely it was found. */
  private record Facet(int owner, Plane rounded, double accuracy) {}

  private final StandardCoordinates coordinates;
  private final List<Interpolation> interpolations;
  private final Set<Interpolation> known;
  private final IntFunction<int[]> hints;
  private final Clearance clearance;
  private final WideVector[] slopes;
  private final @Nullable Interpolation[] violated;

  /** The interpolations with multipliers that hold each point up, as linked lists. */
  private final int[] firstHolding;

  private final int[] nextHolding;
  private final double[] reaches;

  /** The least share in any interpolation that has a multiplier. */
  private final double leastShare;

  /** The error that a value may have, and the overhang that a plane may, in standard heights. */
  private final double aim;

  private final double margin;

  /** A violation under this is put down to the rounding of positions. */
  private final double noise;

  PreciseSweep(
      Projected found,
      List<Interpolation> interpolations,
      Set<Interpolation> known,
      IntFunction<int[]> hints) {
    this.interpolations = interpolations;
    this.known = known;
    this.hints = hints;
    Responses data = found.responses();
    Certifier judged = found.judged();
    coordinates = data.coordinates();
    clearance = new Clearance(coordinates, data.heights(judged.witness().point()));
    slopes = new WideVector[coordinates.size()];
    violated = new Interpolation[slopes.length];
    reaches = Arrays.stream(judged.witness().multipliers().rounded()).map(data::reach).toArray();
    firstHolding = new int[slopes.length];
    nextHolding = new int[reaches.length];
    Arrays.fill(firstHolding, -1);
    double least = 1;
    for (int k = 0; k < reaches.length; k++) {
      if (judged.hasMultiplier(k)) {
        nextHolding[k] = firstHolding[interpolations.get(k).apex()];
        firstHolding[interpolations.get(k).apex()] = k;
        least = Math.min(least, interpolations.get(k).leastShare());
      }
    }
    leastShare = least;
    double spread = data.spread(judged.tolerances());
    aim = AIM * spread + ROUNDING;
    double hidden = HIDDEN * spread + ROUNDING;
    double strict = hidden * hidden / Vectors.largest(reaches);
    noise = Math.min(AIM * spread, LEVER * Math.min(strict, found.noise() / data.unit()));
    margin = Math.max(noise, Math.min(aim, strict));
  }

  /** Searches at every point, or returns false if told to stop first. */
  boolean run(Workers workers, BooleanSupplier stop) {
    coordinates
        .tree()
        .inBatches(
            workers,
            batch -> {
              PlaneSearch search = new PlaneSearch(clearance.cloud());
              List<Facet> facets = new ArrayList<>();
              for (int i = 0; i < batch.length && !stop.getAsBoolean(); i++) {
                visit(search, facets, batch[i]);
              }
            });
    return Arrays.stream(slopes).allMatch(Objects::nonNull);
  }

  /** Not a copy. */
  WideVector[] slopes() {
    return slopes;
  }

  List<Interpolation> violated() {
    return Arrays.stream(violated).filter(Objects::nonNull).toList();
  }

  /** Returns whether every violation is too small for a solve in doubles to act on. */
  boolean isSubtle() {
    return violated().stream().allMatch(row -> row.excess(clearance) <= aim);
  }

  private void visit(PlaneSearch search, List<Facet> facets, int point) {
    boolean inside = isWithinAFacet(point);
    if (inside && joins(facets, point)) {
      return;
    }
    slopes[point] = WideVector.of(search.planeAt(point, hints.apply(point)).slopes());
    double accuracy = margin;
    if (clearance.exceeds(point, slopes[point], margin, search.hints())) {
      double allowed = inside ? Math.max(FOR_SHARING * margin, noise / 64) : margin;
      accuracy = Math.max(margin, searchWidely(point, allowed, margin / 2, search.hints()));
    }
    if (!touchesItsCorners(point)) {
      searchWidely(point, 0, noise, search.hints());
    }
    if (inside) {
      double height = clearance.cloud().heights()[point];
      Plane rounded = new Plane(coordinates.point(point), height, slopes[point].rounded());
      facets.add(new Facet(point, rounded, accuracy));
    }
  }

  /** Returns whether the corners that hold a point up lie all around it, and so fix its plane. */
  private boolean isWithinAFacet(int point) {
    if (firstHolding[point] < 0) {
      return false;
    }
    double[] place = coordinates.point(point);
    double[] step = new double[place.length];
    SmallQr span = new SmallQr(place.length);
    for (int k = firstHolding[point]; k >= 0; k = nextHolding[k]) {
      for (int corner : interpolations.get(k).corners()) {
        Arrays.setAll(step, axis -> coordinates.step(place, corner, axis));
        span.split(step);
        if (span.remainderSquared() > SPANNING * SPANNING * Vectors.dot(step, step, step.length)) {
          span.append(corner);
        }
        if (span.size() >= coordinates.rank()) {
          return true;
        }
      }
    }
    return false;
  }

  /** Gives a point the plane of a facet that it lies on, if there is one. */
  private boolean joins(List<Facet> facets, int point) {
    double[] place = coordinates.point(point);
    double height = clearance.cloud().heights()[point];
    for (int f = facets.size() - 1; f >= 0; f--) {
      Facet facet = facets.get(f);
      double error = HeightTree.roundingError(Math.abs(height) + 2, facet.rounded.slopes());
      if (Math.abs(facet.rounded.heightAt(place) - height) <= facet.accuracy + error
          && Math.abs(clearance.over(facet.owner, slopes[facet.owner], point)) <= facet.accuracy) {
        slopes[point] = slopes[facet.owner];
        return violated[facet.owner] != null || touchesItsCorners(point);
      }
    }
    return false;
  }

  private boolean touchesItsCorners(int point) {
    for (int k = firstHolding[point]; k >= 0; k = nextHolding[k]) {
      if (clearance.gap(interpolations.get(k), slopes[point], reaches[k], aim) > aim) {
        return false;
      }
    }
    return true;
  }

  /**
   * Repeats a point's search in double-double, and returns how far its plane had to be lifted. A
   * violation counts if removing it by moving the corner of least share would move that by more
   * than the aim. That may be a corner of any row that binds, since a chain of rows passes it on.
   *
   * @param harmless a violation up to this does not count anyway
   */
  private double searchWidely(int point, double allowed, double harmless, int[] touching) {
    WidePlaneSearch search = new WidePlaneSearch(clearance, point, allowed, touching);
    slopes[point] = search.slopes();
    for (ConvexCombination combination : search.combinations()) {
      Interpolation above = Interpolation.of(coordinates, point, combination);
      if (above != null && !known.contains(above)) {
        double least = Math.max(harmless, aim * Math.min(leastShare, above.leastShare()));
        violated[point] = above.excess(clearance) > least ? above : violated[point];
      }
    }
    return search.lift();
  }
}
