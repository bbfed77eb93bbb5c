package org.conereg.curve.kernel.conditions;

import org.conereg.curve.kernel.Region;
import org.conereg.curve.kernel.Setting;

/**
 * The shapes as the kernels take them. Each is a row of cones, which are numbered by their turn.
 */
public enum Family {
  RISING,
  /** Rising, or else falling. */
  EITHER_WAY,
  /** A cone for each node that may be the peak. */
  PEAKED,
  CONCAVE,
  /** Rising, with a cone for each link that may be the steepest. */
  SIGMOID;

  /** Returns the z that stands for each turn, and for a sigmoid one more. */
  double[] places(Setting setting) {
    return switch (this) {
      case RISING, CONCAVE -> new double[] {setting.last()};
      case EITHER_WAY -> new double[] {setting.last(), setting.first()};
      case SIGMOID -> setting.nodes(setting.first(), setting.last());
      case PEAKED -> { // If the slope can have only one sign, one cone holds all the others.
        double from = setting.leastSlope() >= 0 ? setting.last() : setting.first();
        yield setting.nodes(from, setting.mostSlope() <= 0 ? from : setting.last());
      }
    };
  }

  int turns(double[] places) {
    return this == SIGMOID ? Math.max(1, places.length - 1) : places.length;
  }

  /** Returns a region that holds the cones from one turn to another. */
  Region region(double[] places, int first, int last) {
    if (this == CONCAVE || (this == SIGMOID && places.length == 1)) {
      return Region.CONCAVE;
    } else if (this == SIGMOID) {
      return new Region(true, places[first], places[last + 1]);
    }
    double a = places[first];
    double b = places[last];
    return new Region(false, Math.min(a, b), Math.max(a, b));
  }
}
