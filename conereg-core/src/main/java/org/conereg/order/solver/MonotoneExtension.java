package org.conereg.order.solver;

import java.util.Arrays;
import java.util.stream.IntStream;

/** Extends values that increase with every coordinate of some points to all of space. Immutable. */
public final class MonotoneExtension {
  private final OrthantTree below;
  private final OrthantTree above;
  private final double least;
  private final double greatest;

  /** Takes one or more points of one length, and a value for each. */
  public MonotoneExtension(double[][] points, double[] values) {
    double[] flat = Arrays.stream(points).flatMapToDouble(Arrays::stream).toArray();
    below = tree(flat, points.length, false).assign(i -> values[i]);
    above = tree(flat, points.length, true).assign(i -> -values[i]);
    least = Arrays.stream(values).min().orElseThrow();
    greatest = Arrays.stream(values).max().orElseThrow();
  }

  private static OrthantTree tree(double[] flat, int points, boolean mirrored) {
    return new OrthantTree(
        flat, flat.length / points, IntStream.range(0, points).toArray(), mirrored);
  }

  /**
   * Returns the value for a place that has no data: halfway between the greatest fitted value below
   * it and the least above it. Both rise with the place, so this does.
   */
  static double between(double below, double above) {
    return below == above ? below : Math.max(below, Math.min(above, below / 2 + above / 2));
  }

  /** Returns the greatest value at a point at or below a place, or else the least of all. */
  public double greatestBelow(double[] place) {
    return below.greatest(place, 0, least);
  }

  /** Returns the value at any place. */
  public double valueAt(double[] place) {
    return between(greatestBelow(place), -above.greatest(place, 0, -greatest));
  }
}
