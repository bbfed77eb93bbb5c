package org.conereg.curve.proof;

/**
 * Measures how far a {@link Candidate}, with its knots shifted, is from being concave: by how far
 * each knot lies under the least concave curve above them all. The chord of a knot's neighbours
 * would not do, for a V whose tip is two close knots bends by next to nothing at each.
 */
final class Hull {
  private final double[] z;
  private final double[] values;
  private final double[] shifts;

  Hull(Candidate curve, double[] shifts) {
    z = curve.z();
    values = curve.values();
    this.shifts = shifts;
  }

  /** Receives a dent: a knot that lies under the hull, between two knots that are on it. */
  @FunctionalInterface
  interface Dent {
    void accept(int knot, double depth, int left, int right);
  }

  void forEachDent(Dent dent) {
    int[] stack = new int[z.length];
    int size = 0;
    for (int k = 0; k < z.length; k++) {
      while (size >= 2 && bend(stack[size - 2], stack[size - 1], k) < 0) {
        size--;
      }
      stack[size++] = k;
    }
    for (int i = 1; i < size; i++) {
      for (int k = stack[i - 1] + 1; k < stack[i]; k++) {
        dent.accept(k, Math.max(0, -bend(stack[i - 1], k, stack[i])), stack[i - 1], stack[i]);
      }
    }
  }

  /** Returns how far a knot lies above the chord of two others. */
  double bend(int left, int k, int right) {
    double perWidth = 1 / (z[right] - z[left]);
    return (z[right] - z[k]) * perWidth * above(k, left)
        + (z[k] - z[left]) * perWidth * above(k, right);
  }

  /** Returns how far one knot lies above another. */
  double above(int k, int other) {
    return (values[k] - values[other]) + (shifts[k] - shifts[other]);
  }
}
