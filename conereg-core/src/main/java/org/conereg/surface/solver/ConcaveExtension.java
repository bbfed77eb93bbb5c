package org.conereg.surface.solver;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.conereg.Certificate;
import org.conereg.Extrapolation;
import org.conereg.data.DistinctPoints;
import org.conereg.internal.Lazy;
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

  /**
   * Values may lack the shape by this many times what rounding a point's position could cause. That
   * counts only for the huge slopes between points that nearly coincide.
   */
  private static final double ROUNDING_ERRORS = 16;

  /** Planes are one if they differ by no more than this over the data, in standard heights. */
  private static final double SAME_PLANE = 0x1p-36;

  /** A point's plane is likely to be among this many that its neighbours had. */
  private static final int RECENT = 16;

  private final double[][] points;
  private final double[] values;
  private final Chart chart;
  private final StandardCoordinates coordinates;
  private final HeightScale heightScale;
  private final Cloud cloud;
  private final Lazy<Cloud> hull;
  private final Lazy<Cloud> dome;
  private final Lazy<List<Plane>> planes = new Lazy<>(this::supportingPlanes);

  /** Takes over points that are distinct and in lexicographic order. */
  ConcaveExtension(SurfaceForm form, double[][] points, double[] values) {
    this(form, points, values, new Chart(form, points));
  }

  private ConcaveExtension(SurfaceForm form, double[][] points, double[] values, Chart chart) {
    this(points, values, chart, new StandardCoordinates(form, chart.places(points)));
  }

  /** The same, with the coordinates of each point's place. */
  ConcaveExtension(
      double[][] points, double[] values, Chart chart, StandardCoordinates coordinates) {
    this.points = points;
    this.values = values;
    this.chart = chart;
    this.coordinates = coordinates;
    double[] perLength = new double[values.length];
    Arrays.setAll(perLength, i -> values[i] / chart.length(points[i]));
    heightScale = HeightScale.of(coordinates, perLength);
    cloud = Cloud.of(coordinates, heightScale.heights(perLength));
    hull = new Lazy<>(() -> Cloud.level(coordinates));
    dome = new Lazy<>(() -> Cloud.dome(coordinates));
  }

  /**
   * Returns the function with finite values at finite points, which may come in any order.
   *
   * @param label what the form is called in a message
   * @throws IllegalArgumentException if two points are equal, one is no place for a homogeneous
   *     surface, or the values lack the form
   */
  public static ConcaveExtension of(
      SurfaceForm form, String label, double[][] points, double[] values) {
    DistinctPoints sorted = DistinctPoints.of(points);
    Chart chart = new Chart(form, points);
    double[][] sortedPoints = new double[sorted.size()][];
    double[] sortedValues = new double[sorted.size()];
    for (int i = 0; i < points.length; i++) {
      int place = sorted.pointOfRow()[i];
      if (sortedPoints[place] != null) {
        throw new IllegalArgumentException("points[" + i + "] repeats an earlier point");
      }
      if (form.homogeneous()) {
        chart.check("points[" + i + "]", points[i]);
      }
      if (chart.length(points[i]) == 0) {
        throw new IllegalArgumentException(
            "points[" + i + "] is the origin, which a homogeneous surface does not list");
      }
      sortedPoints[place] = sorted.point(place);
      sortedValues[place] = values[i];
    }
    ConcaveExtension function = new ConcaveExtension(form, sortedPoints, sortedValues, chart);
    boolean[] misshapen = function.misshapen();
    for (int i = 0; i < points.length; i++) {
      if (misshapen[sorted.pointOfRow()[i]]) {
        throw new IllegalArgumentException(
            "values[" + i + "] is " + values[i] + ", which is not " + label + " with the others");
      }
    }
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

  /** Returns whether x lies within the convex hull of the points, or of their rays. */
  public boolean covers(double[] x) {
    if (length(x) == 0 || indexOf(x) >= 0) {
      return true;
    }
    double[] place = place(x);
    return isNear(place, nearest(place));
  }

  /** Returns the value at x, by the given rule outside the hull. */
  public double predict(double[] x, Extrapolation outside) {
    double length = length(x);
    int known = indexOf(x);
    if (length == 0 || known >= 0) {
      return length == 0 ? 0 : values[known];
    }
    double[] place = place(x);
    if (outside == Extrapolation.PLANES) {
      double lowest = Double.POSITIVE_INFINITY;
      for (Plane plane : planes.get()) {
        lowest = Math.min(lowest, plane.heightAt(place));
      }
      return length * heightScale.value(lowest);
    }
    ConvexCombination nearest = nearest(place);
    if (outside == Extrapolation.ERROR && !isNear(place, nearest)) {
      throw new IllegalArgumentException(
          "x is " + Arrays.toString(x) + ", outside the convex hull of the data");
    }
    double[] foot = nearest == null ? place : nearest.place(coordinates);
    double height = height(cloud, top(cloud, foot, nearest));
    if (nearest != null && outside == Extrapolation.LINEAR) {
      height = new Plane(foot, height, edgeSlopes(nearest)).heightAt(place);
    }
    return length * heightScale.value(height);
  }

  /** Returns the slopes of a supporting plane at x, or outside the hull those that continue. */
  public double[] slopes(double[] x) {
    // Every plane of a homogeneous surface supports it at the origin.
    int known = length(x) == 0 ? 0 : indexOf(x);
    Plane plane = known >= 0 ? new PlaneSearch(cloud).planeAt(known) : planeAt(place(x));
    return chart.slopes(coordinates.userSlopes(plane, heightScale.unit()));
  }

  private Plane planeAt(double[] place) {
    ConvexCombination nearest = nearest(place);
    if (nearest != null) {
      double[] foot = nearest.place(coordinates);
      return new Plane(foot, height(cloud, top(cloud, foot, nearest)), edgeSlopes(nearest));
    }
    PlaneSearch search = new PlaneSearch(cloud);
    search.find(place, FLOOR, 0);
    return search.plane();
  }

  /** Returns the length of a finite point, and refuses one that has none. */
  private double length(double[] x) {
    chart.check("x", x);
    return chart.length(x);
  }

  private double[] place(double[] x) {
    return coordinates.standard(chart.place(x));
  }

  private static double height(Cloud over, ConvexCombination combination) {
    return combination.excess(over.heights(), 0) / combination.mass();
  }

  /** Returns the supporting plane of every point. Neighbours on one facet find the same, once. */
  private List<Plane> supportingPlanes() {
    List<Plane> found = new ArrayList<>();
    PlaneSearch search = new PlaneSearch(cloud);
    for (int point : coordinates.tree().order) {
      Plane plane = search.planeAt(point, search.hints());
      if (recent(found).stream().noneMatch(other -> other.isNear(plane, SAME_PLANE))) {
        found.add(plane);
      }
    }
    return found;
  }

  private static List<Plane> recent(List<Plane> planes) {
    return planes.subList(Math.max(0, planes.size() - RECENT), planes.size());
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
    PlaneSearch search = new PlaneSearch(hull.get());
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
    return known != null && !(height(over, known) <= height(over, found)) ? known : found;
  }

  /**
   * Interpolates the slopes of the points around a place on the hull. The surface's own slopes
   * there would not do: its facets along the hull are slivers, and far steeper than the data
   * warrant.
   */
  private double[] edgeSlopes(ConvexCombination nearest) {
    ConvexCombination combination = top(dome.get(), nearest.place(coordinates), nearest);
    PlaneSearch search = new PlaneSearch(cloud);
    double[] slopes = new double[coordinates.dimension()];
    for (int k = 0; k < combination.size(); k++) {
      double[] own = search.planeAt(combination.point(k)).slopes();
      double share = combination.share(k);
      Arrays.setAll(slopes, j -> slopes[j] + share * own[j]);
    }
    return slopes;
  }

  /**
   * Returns which points lie under the others. It allows far more error than a certificate does, so
   * that every saved model passes.
   */
  private boolean[] misshapen() {
    double[] heights = cloud.heights();
    double allowed =
        2
            * Certificate.TOLERANCE
            * (Vectors.largest(heights) + Math.abs(heightScale.centre() / heightScale.unit()));
    Clearance clearance = new Clearance(coordinates, TripleVector.of(heights));
    boolean[] under = new boolean[heights.length];
    PlaneSearch search = new PlaneSearch(cloud);
    List<Plane> clear = new ArrayList<>();
    for (int point : coordinates.tree().order) {
      double[] place = coordinates.point(point);
      double highest = heights[point] + allowed;
      if (recent(clear).stream().anyMatch(plane -> plane.heightAt(place) <= highest)) {
        continue;
      }
      search.find(place, heights[point] + allowed / ROUNDING_ERRORS, 0, search.hints());
      Plane plane = search.plane();
      if (plane.height() <= highest && coordinates.roundingError(plane.slopes()) <= allowed) {
        clear.add(plane);
      }
      // Among points that nearly coincide, a combination found in doubles may not lie at its point.
      under[point] =
          search.combinationAbove(2 * allowed, ROUNDING_ERRORS) != null
              && !new WidePlaneSearch(clearance, point, allowed).combinations().isEmpty();
    }
    return under;
  }
}
