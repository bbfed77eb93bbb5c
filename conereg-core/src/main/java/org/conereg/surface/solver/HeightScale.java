package org.conereg.surface.solver;

import java.util.Arrays;

/**
 * The change from values to standard heights, which lie between -2 and 2 and are concave.
 *
 * @param centre the value at height zero
 * @param unit the change in value for a height of one; a power of two, negative for a convex shape
 */
record HeightScale(double centre, double unit) {
  static HeightScale of(StandardCoordinates coordinates, double[] values) {
    double least = Arrays.stream(values).min().orElseThrow();
    double greatest = Arrays.stream(values).max().orElseThrow();
    double spread = greatest / 2 - least / 2;
    return new HeightScale(
        spread == 0 ? least : least / 2 + greatest / 2,
        coordinates.responseSign() * (spread == 0 ? 1 : Math.scalb(1.0, Math.getExponent(spread))));
  }

  double[] heights(double[] values) {
    return Arrays.stream(values).map(value -> (value - centre) / unit).toArray();
  }

  double value(double height) {
    return centre + height * unit;
  }
}
