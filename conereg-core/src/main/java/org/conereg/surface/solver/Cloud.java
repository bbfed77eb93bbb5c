package org.conereg.surface.solver;

import java.util.Arrays;
import java.util.function.ObjIntConsumer;
import org.conereg.internal.Workers;
import org.conereg.linalg.Vectors;

/**
 * A height for each point in {@link StandardCoordinates}, with some of the points packed for fast
 * scans. Immutable.
 */
final class Cloud {
  private final StandardCoordinates coordinates;
  private final double[] heights;
  private final double[] trend;
  private final int[] directions;
  private final HeightTree members;

  /**
   * Takes over the arrays.
   *
   * @param heights one for each point, none much larger than one
   * @param trend the slopes that a plane over the cloud should stay near
   * @param directions the names of the {@link SlopeSigns} that such a plane must obey
   * @param members points that, if a plane clears them, leave no other above it
   */
  Cloud(
      StandardCoordinates coordinates,
      double[] heights,
      double[] trend,
      int[] directions,
      PointTree members) {
    this.coordinates = coordinates;
    this.heights = heights;
    this.trend = trend;
    this.directions = directions;
    this.members = new HeightTree(members, heights);
  }

  /** Returns the cloud of all points, with their shape's directions and the heights' own trend. */
  static Cloud of(StandardCoordinates coordinates, double[] heights) {
    return new Cloud(
        coordinates,
        heights,
        coordinates.trend(heights),
        coordinates.signs().names(),
        coordinates.tree());
  }

  /** Returns a level cloud of height one, to which only the points' hull matters. */
  static Cloud level(StandardCoordinates coordinates) {
    return free(coordinates, Vectors.ones(coordinates.size()));
  }

  /** Returns a paraboloid, on which the highest combination at a place is its Delaunay simplex. */
  static Cloud dome(StandardCoordinates coordinates) {
    double[] heights = new double[coordinates.size()];
    Arrays.setAll(
        heights, i -> -Arrays.stream(coordinates.point(i)).map(u -> u * u).average().orElseThrow());
    return free(coordinates, heights);
  }

  private static Cloud free(StandardCoordinates coordinates, double[] heights) {
    return new Cloud(
        coordinates, heights, new double[coordinates.dimension()], new int[0], coordinates.tree());
  }

  StandardCoordinates coordinates() {
    return coordinates;
  }

  /** Not a copy. */
  double[] heights() {
    return heights;
  }

  /** Not a copy. */
  double[] trend() {
    return trend;
  }

  /** Not a copy. */
  int[] directions() {
    return directions;
  }

  HeightTree members() {
    return members;
  }

  /** Offers a search and each point in turn to the task, on several threads. */
  void searchEach(Workers workers, ObjIntConsumer<PlaneSearch> task) {
    coordinates
        .tree()
        .inBatches(
            workers,
            batch -> {
              PlaneSearch search = new PlaneSearch(this);
              for (int point : batch) {
                task.accept(search, point);
              }
            });
  }
}
