package org.conereg.surface.solver;

import java.util.Arrays;
import org.conereg.linalg.Vectors;

/**
 * The change from values to standard heights, which lie between -2 and 2 and are concave.
 *
 * @param centre the value at height zero, which for a homogeneous surface is zero
 * @param unit the change in value for a height of one; a power of two, negative for a convex shape
 */
record HeightScale(double centre, double unit) {
  static HeightScale of(StandardCoordinates coordinates, double[] values) {
    double least = Arrays.stream(values).min().orElseThrow();
    double greatest = Arrays.stream(values).max().orElseThrow();
    if (coordinates.isHomogeneous()) {
      return new HeightScale(
          0, coordinates.responseSign() * Vectors.unit(Math.max(-least, greatest)));
    }
    double spread = greatest / 2 - least / 2;
    return new HeightScale(
        spread == 0 ? least : least / 2 + greatest / 2,
        coordinates.responseSign() * Vectors.unit(spread));
  }

  double[] heights(double[] values) {
    return Arrays.stream(values).map(value -> (value - centre) / unit).toArray();
  }

  double value(double height) {
    return centre + height * unit;
  }
}
