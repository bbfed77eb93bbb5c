package org.conereg.surface.solver;

import java.util.Arrays;
import org.conereg.Certificate;
import org.conereg.Extrapolation;
import org.conereg.curve.Shape;
import org.conereg.data.DistinctPoints;
import org.conereg.linalg.TripleVector;
import org.conereg.linalg.Vectors;
import org.jspecify.annotations.Nullable;

/**
 * Extends concave heights at some points to all of space: the geometry behind a surface's
 * predictions. A convex surface is mirrored by its {@link StandardCoordinates}. Immutable.
 */
public final class ConcaveExtension {
  /** Below every standard height, so that a plane pinned here is always lifted. */
  private static final double FLOOR = -3;

  /** Farther away than this many ranges, squares could overflow, and only the direction matters. */
  private static final double FARTHEST = 1e6;

  /** Far more than can be fitted in a day. Checking the shape takes time as their square. */
  private static final int MOST_POINTS = 50_000;

  /**
   * Values may lack the shape by this many times what rounding a point's position could cause. That
   * counts only for the huge slopes between points that nearly coincide.
   */
  private static final double ROUNDING_ERRORS = 16;

  private final double[][] points;
  private final double[] values;
  private final StandardCoordinates coordinates;
  private final HeightScale heightScale;
  private final Cloud cloud;
  private final Cloud hull;
  private final Cloud dome;

  /** Takes over points that are distinct and in lexicographic order. */
  ConcaveExtension(double[][] points, double[] values, StandardCoordinates coordinates) {
    this.points = points;
    this.values = values;
    this.coordinates = coordinates;
    heightScale = HeightScale.of(coordinates, values);
    cloud = Cloud.of(coordinates, heightScale.heights(values));
    hull = Cloud.level(coordinates);
    dome = Cloud.dome(coordinates);
  }

  /**
   * Returns the function with finite values at finite points, which may come in any order.
   *
   * @throws IllegalArgumentException if the points are too many, two are equal, or the values lack
   *     the shape
   */
  public static ConcaveExtension of(Shape shape, double[][] points, double[] values) {
    requireFewEnough(points.length);
    DistinctPoints sorted = DistinctPoints.of(points);
    double[][] sortedPoints = new double[sorted.size()][];
    double[] sortedValues = new double[sorted.size()];
    for (int i = 0; i < points.length; i++) {
      int place = sorted.pointOfRow()[i];
      if (sortedPoints[place] != null) {
        throw new IllegalArgumentException("points[" + i + "] repeats an earlier point");
      }
      sortedPoints[place] = sorted.point(place);
      sortedValues[place] = values[i];
    }
    ConcaveExtension function =
        new ConcaveExtension(
            sortedPoints, sortedValues, new StandardCoordinates(shape, sortedPoints));
    function.requireShape(shape, sorted.pointOfRow());
    return function;
  }

  /** Returns the points in lexicographic order. Not a copy. */
  public double[][] points() {
    return points;
  }

  /** Returns the value at each point. Not a copy. */
  public double[] values() {
    return values;
  }

  /** Returns whether x lies within the convex hull of the points. */
  public boolean covers(double[] x) {
    double[] place = coordinates.standard(x);
    return indexOf(x) >= 0 || isNear(place, nearest(place));
  }

  /** Returns the value at x, by the given rule outside the hull. */
  public double predict(double[] x, Extrapolation outside) {
    double[] place = coordinates.standard(x);
    int known = indexOf(x);
    if (known >= 0) {
      return values[known];
    }
    ConvexCombination nearest = nearest(place);
    if (outside == Extrapolation.ERROR && !isNear(place, nearest)) {
      throw new IllegalArgumentException(
          "x is " + Arrays.toString(x) + ", outside the convex hull of the data");
    }
    double[] foot = nearest == null ? place : nearest.place(coordinates);
    double height = top(cloud, foot, nearest).excess(cloud.heights(), 0);
    if (nearest != null && outside == Extrapolation.LINEAR) {
      height = new Plane(foot, height, edgeSlopes(nearest)).heightAt(place);
    }
    return heightScale.value(height);
  }

  /** Returns the slopes of a supporting plane at x, or outside the hull those that continue. */
  public double[] slopes(double[] x) {
    double[] place = coordinates.standard(x);
    int known = indexOf(x);
    PlaneSearch search = new PlaneSearch(cloud);
    if (known >= 0) {
      return coordinates.userSlopes(search.slopesAt(known), heightScale.unit());
    }
    ConvexCombination nearest = nearest(place);
    if (nearest != null) {
      return coordinates.userSlopes(edgeSlopes(nearest), heightScale.unit());
    }
    search.find(place, FLOOR, 0);
    return coordinates.userSlopes(search.slopes(), heightScale.unit());
  }

  static void requireFewEnough(int points) {
    if (points > MOST_POINTS) {
      throw new IllegalArgumentException(
          "a surface takes at most "
              + MOST_POINTS
              + " distinct points, but there are "
              + points
              + "; round the predictors, or fit an additive model");
    }
  }

  private int indexOf(double[] x) {
    return Arrays.binarySearch(points, x, Arrays::compare);
  }

  /**
   * Returns the nearest place in the hull, or null for a place within it. Give every point height
   * one: a plane at height zero at the place can clear them all only from outside the hull, and the
   * least steep such plane touches the nearest face.
   */
  private @Nullable ConvexCombination nearest(double[] place) {
    PlaneSearch search = new PlaneSearch(hull);
    double shrink = Math.min(1, FARTHEST / Vectors.largest(place));
    search.find(Vectors.times(place, shrink), 0, 1);
    return search.combination() == null ? search.touchingPoints() : null;
  }

  private boolean isNear(double[] place, @Nullable ConvexCombination nearest) {
    return nearest == null || coordinates.isNear(place, nearest.place(coordinates));
  }

  /**
   * Returns the highest combination at a place in the hull, given any that is known to lie there.
   */
  private static ConvexCombination top(
      Cloud over, double[] place, @Nullable ConvexCombination known) {
    PlaneSearch search = new PlaneSearch(over);
    search.find(place, FLOOR, 0);
    ConvexCombination found =
        search.combination() == null ? search.touchingPoints() : search.combination();
    double[] heights = over.heights();
    return known != null && known.excess(heights, 0) > found.excess(heights, 0) ? known : found;
  }

  /**
   * Interpolates the slopes of the points around a place on the hull. The surface's own slopes
   * there would not do: its facets along the hull are slivers, and far steeper than the data
   * warrant.
   */
  private double[] edgeSlopes(ConvexCombination nearest) {
    ConvexCombination combination = top(dome, nearest.place(coordinates), nearest);
    PlaneSearch search = new PlaneSearch(cloud);
    double[] slopes = new double[coordinates.dimension()];
    for (int k = 0; k < combination.size(); k++) {
      double[] own = search.slopesAt(combination.point(k));
      double share = combination.share(k);
      Arrays.setAll(slopes, j -> slopes[j] + share * own[j]);
    }
    return slopes;
  }

  /**
   * Throws unless the values have the shape. It allows far more error than a certificate does, so
   * that every saved model passes.
   */
  private void requireShape(Shape shape, int[] sortedPlaces) {
    double allowed =
        2 * Certificate.TOLERANCE * Vectors.largest(values) / Math.abs(heightScale.unit());
    PlaneSearch search = new PlaneSearch(cloud);
    double[] heights = cloud.heights();
    Clearance clearance = new Clearance(coordinates, TripleVector.of(heights));
    for (int i = 0; i < sortedPlaces.length; i++) {
      int point = sortedPlaces[i];
      search.find(coordinates.point(point), heights[point] + allowed, 0);
      // Among points that nearly coincide, a combination found in doubles may not lie at its point.
      if (search.combinationAbove(allowed, ROUNDING_ERRORS) != null
          && !new WidePlaneSearch(clearance, cloud.trend(), point, allowed)
              .combinations()
              .isEmpty()) {
        throw new IllegalArgumentException(
            "values["
                + i
                + "] is "
                + values[point]
                + ", which is not "
                + shape.label()
                + " with the others");
      }
    }
  }
}
