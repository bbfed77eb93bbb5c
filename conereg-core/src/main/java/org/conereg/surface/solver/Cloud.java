package org.conereg.surface.solver;

import java.util.Arrays;
import java.util.function.ObjIntConsumer;
import java.util.stream.IntStream;
import org.conereg.internal.Workers;

/**
 * A height for each point in {@link StandardCoordinates}, with some of the points packed for fast
 * scans. Immutable.
 */
final class Cloud {
  /** The searches in one parallel task: enough to pay for a thread, even among few points. */
  private static final int BATCH = 128;

  private final StandardCoordinates coordinates;
  private final double[] heights;
  private final double[] trend;
  private final boolean increasing;
  private final int[] members;
  private final double[][] memberColumns;
  private final double[] memberHeights;

  /**
   * Takes over the arrays.
   *
   * @param heights one for each point, none much larger than one
   * @param trend the slopes that a plane over the cloud should stay near
   * @param increasing whether such a plane must have no negative slope
   * @param members points that, if a plane clears them, leave no other above it
   */
  Cloud(
      StandardCoordinates coordinates,
      double[] heights,
      double[] trend,
      boolean increasing,
      int[] members) {
    this.coordinates = coordinates;
    this.heights = heights;
    this.trend = trend;
    this.increasing = increasing;
    this.members = members;
    memberHeights = gather(heights);
    memberColumns = new double[coordinates.dimension()][];
    Arrays.setAll(memberColumns, k -> gather(coordinates.column(k)));
  }

  /**
   * Returns the cloud of all points, with the direction of their shape and the heights' own trend.
   */
  static Cloud of(StandardCoordinates coordinates, double[] heights) {
    return new Cloud(
        coordinates,
        heights,
        coordinates.trend(heights),
        coordinates.isIncreasing(),
        all(coordinates));
  }

  /** Returns a level cloud of height one, to which only the points' hull matters. */
  static Cloud level(StandardCoordinates coordinates) {
    double[] ones = new double[coordinates.size()];
    Arrays.fill(ones, 1);
    return new Cloud(
        coordinates, ones, new double[coordinates.dimension()], false, all(coordinates));
  }

  /** Returns a paraboloid, on which the highest combination at a place is its Delaunay simplex. */
  static Cloud dome(StandardCoordinates coordinates) {
    double[] heights = new double[coordinates.size()];
    Arrays.setAll(
        heights, i -> -Arrays.stream(coordinates.point(i)).map(u -> u * u).average().orElseThrow());
    return new Cloud(
        coordinates, heights, new double[coordinates.dimension()], false, all(coordinates));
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

  boolean isIncreasing() {
    return increasing;
  }

  /** Offers a search and each point in turn to the task, on several threads. */
  void searchEach(Workers workers, ObjIntConsumer<PlaneSearch> task) {
    int size = coordinates.size();
    workers.run(
        (size + BATCH - 1) / BATCH,
        batch -> {
          PlaneSearch search = new PlaneSearch(this);
          for (int i = batch * BATCH; i < Math.min(size, (batch + 1) * BATCH); i++) {
            task.accept(search, i);
          }
        });
  }

  /** Returns the member that a plane with these slopes, coming down, would touch first. */
  int highest(double[] slopes, double[] scratch) {
    int count = members.length;
    System.arraycopy(memberHeights, 0, scratch, 0, count);
    for (int k = 0; k < slopes.length; k++) {
      double slope = slopes[k];
      double[] column = memberColumns[k];
      for (int i = 0; i < count; i++) {
        scratch[i] -= slope * column[i];
      }
    }
    int highest = 0;
    double greatest = scratch[0];
    for (int i = 1; i < count; i++) {
      if (scratch[i] > greatest) {
        greatest = scratch[i];
        highest = i;
      }
    }
    return members[highest];
  }

  private double[] gather(double[] values) {
    return Arrays.stream(members).mapToDouble(i -> values[i]).toArray();
  }

  private static int[] all(StandardCoordinates coordinates) {
    return IntStream.range(0, coordinates.size()).toArray();
  }
}
