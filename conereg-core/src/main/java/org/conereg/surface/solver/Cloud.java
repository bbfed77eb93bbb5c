package org.conereg.surface.solver;

import java.util.Arrays;
import java.util.function.ObjIntConsumer;
import java.util.stream.IntStream;
import org.conereg.internal.Workers;

/** Heights over the points of a frame, with some of the points packed for fast scans. Immutable. */
final class Cloud {
  /** Searches to a task: enough to pay for a thread, even among few points. */
  private static final int BATCH = 128;

  private final StandardCoordinates frame;
  private final double[] heights;
  private final double[] trend;
  private final boolean increasing;
  private final int[] members;
  private final double[][] memberColumns;
  private final double[] memberHeights;

  /**
   * Takes over the arrays.
   *
   * @param heights one for each point of the frame, none much larger than one
   * @param trend the slopes that a plane over the cloud should stay near
   * @param increasing whether such a plane must have no negative slope
   * @param members points that, if a plane clears them, leave no other above it
   */
  Cloud(
      StandardCoordinates frame,
      double[] heights,
      double[] trend,
      boolean increasing,
      int[] members) {
    this.frame = frame;
    this.heights = heights;
    this.trend = trend;
    this.increasing = increasing;
    this.members = members;
    memberHeights = gather(heights);
    memberColumns = new double[frame.dimension()][];
    Arrays.setAll(memberColumns, k -> gather(frame.column(k)));
  }

  /** Returns the cloud of all points, with the frame's shape and the heights' own trend. */
  static Cloud of(StandardCoordinates frame, double[] heights) {
    return new Cloud(frame, heights, frame.trend(heights), frame.isIncreasing(), all(frame));
  }

  /** Returns a level cloud of height one, to which only the points' hull matters. */
  static Cloud level(StandardCoordinates frame) {
    double[] ones = new double[frame.size()];
    Arrays.fill(ones, 1);
    return new Cloud(frame, ones, new double[frame.dimension()], false, all(frame));
  }

  /** Returns a paraboloid, on which the highest blend at a place is its Delaunay simplex. */
  static Cloud dome(StandardCoordinates frame) {
    double[] heights = new double[frame.size()];
    Arrays.setAll(
        heights, i -> -Arrays.stream(frame.point(i)).map(u -> u * u).average().orElseThrow());
    return new Cloud(frame, heights, new double[frame.dimension()], false, all(frame));
  }

  StandardCoordinates frame() {
    return frame;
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

  /** Offers a search and each point of the frame in turn to the task, on several threads. */
  void searchEach(Workers workers, ObjIntConsumer<PlaneSearch> task) {
    int size = frame.size();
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

  private static int[] all(StandardCoordinates frame) {
    return IntStream.range(0, frame.size()).toArray();
  }
}
