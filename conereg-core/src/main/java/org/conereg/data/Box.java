package org.conereg.data;

import java.util.Arrays;
import org.conereg.internal.Checks;

/** The range of each predictor over a set of points. Immutable. */
public final class Box {
  private final double[] least;
  private final double[] greatest;

  /** Measures one or more points, which must be finite and of one length. */
  public Box(double[][] points) {
    least = points[0].clone();
    greatest = points[0].clone();
    for (double[] point : points) {
      for (int j = 0; j < point.length; j++) {
        least[j] = Math.min(least[j], point[j]);
        greatest[j] = Math.max(greatest[j], point[j]);
      }
    }
  }

  /** Returns the least value of a predictor. */
  public double least(int j) {
    return least[j];
  }

  /** Returns the greatest value of a predictor. */
  public double greatest(int j) {
    return greatest[j];
  }

  /** Refuses a point that has the wrong length or is not finite. */
  public void check(double[] x) {
    Checks.sameLength("x", x.length, "each point of the model", least.length);
    Checks.finite("x", x);
  }

  /** Returns the nearest point of the box to one that passes {@link #check}. */
  public double[] clamp(double[] x) {
    check(x);
    double[] nearest = new double[x.length];
    Arrays.setAll(nearest, j -> Math.max(least[j], Math.min(greatest[j], x[j])));
    return nearest;
  }

  /** Returns the first predictor in which the point lies outside the box, or -1. */
  public int firstOutside(double[] x) {
    double[] nearest = clamp(x);
    for (int j = 0; j < x.length; j++) {
      if (nearest[j] != x[j]) {
        return j;
      }
    }
    return -1;
  }

  /** Refuses a point outside the box. */
  public void require(double[] x) {
    int j = firstOutside(x);
    if (j >= 0) {
      throw new IllegalArgumentException(
          "x["
              + j
              + "] is "
              + x[j]
              + ", outside the data, from "
              + least[j]
              + " to "
              + greatest[j]);
    }
  }
}
