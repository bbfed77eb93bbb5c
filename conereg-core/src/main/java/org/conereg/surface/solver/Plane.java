package org.conereg.surface.solver;

/** A plane in standard coordinates, by its height at one place and its slopes. */
@SuppressWarnings("ArrayRecordComponent") // A carrier that is never compared.
record Plane(double[] place, double height, double[] slopes) {
  double heightAt(double[] other) {
    double sum = height;
    for (int k = 0; k < slopes.length; k++) {
      sum += slopes[k] * (other[k] - place[k]);
    }
    return sum;
  }

  /**
   * Returns whether it is within a distance of another plane, up to one away from that one's place.
   */
  boolean isNear(Plane other, double distance) {
    double apart = Math.abs(heightAt(other.place) - other.height);
    for (int k = 0; k < slopes.length; k++) {
      apart += Math.abs(slopes[k] - other.slopes[k]);
    }
    return apart <= distance;
  }
}
