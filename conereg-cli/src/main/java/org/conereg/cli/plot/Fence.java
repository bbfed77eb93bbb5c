package org.conereg.cli.plot;

import java.awt.geom.Path2D;
import java.util.Arrays;
import java.util.Comparator;
import java.util.stream.IntStream;

/** The convex hull of some points, by Andrew's monotone chain. */
final class Fence {
  private Fence() {}

  /** Returns the corners' x and y in order around the hull, with the first repeated at the end. */
  static double[][] around(double[] x, double[] y) {
    int[] order =
        IntStream.range(0, x.length)
            .filter(i -> Double.isFinite(x[i]) && Double.isFinite(y[i]))
            .boxed()
            .sorted(Comparator.<Integer>comparingDouble(i -> x[i]).thenComparingDouble(i -> y[i]))
            .mapToInt(i -> i)
            .toArray();
    int n = order.length;
    int[] corners = new int[2 * n];
    int size = 0;
    for (int k = 0, kept = 1; k < 2 * n - 1; k++) {
      int next = order[k < n ? k : 2 * n - 2 - k];
      kept = k == n ? size : kept;
      while (size > kept && !turnsLeft(x, y, corners[size - 2], corners[size - 1], next)) {
        size--;
      }
      corners[size++] = next;
    }
    return new double[][] {
      Arrays.stream(corners, 0, size).mapToDouble(i -> x[i]).toArray(),
      Arrays.stream(corners, 0, size).mapToDouble(i -> y[i]).toArray()
    };
  }

  private static boolean turnsLeft(double[] x, double[] y, int a, int b, int c) {
    return (x[b] - x[a]) * (y[c] - y[a]) > (y[b] - y[a]) * (x[c] - x[a]);
  }

  /** Returns whether an outline encloses more than a line does. */
  static boolean hasArea(double[][] corners) {
    return corners[0].length > 3;
  }

  /** Returns the outline as it is drawn. */
  static Path2D path(double[][] corners, Trace trace) {
    return trace.path(new Layer(Layer.Form.LINE, "", corners[0], corners[1], Ink.GUIDE));
  }
}
