package org.conereg.additive;

import org.conereg.linalg.Precise;

/**
 * Coefficients that go one way up to a turning point and the other way after it. A monotone
 * sequence turns at an end. Edge k is the step from coefficient k - 1 to k, and a face has one
 * parameter for each level stretch.
 */
final class StepCone extends Cone {
  private final int direction;
  private final int turn;

  /** The first {@code steps} steps go in the direction, +1 or -1, and the others against it. */
  StepCone(int start, int size, int direction, int steps) {
    super(start, size);
    this.direction = direction;
    this.turn = start + steps;
  }

  private int sign(int edge) {
    return edge <= turn ? direction : -direction;
  }

  @Override
  boolean isEdge(int index) {
    return true;
  }

  @Override
  boolean isVertex(boolean[] open, int coefficient) {
    return open[coefficient] || open[coefficient + 1];
  }

  @Override
  double distance(double[] coefficients) {
    int peak = Math.min(turn, end - 1);
    return Math.max(deepestDip(coefficients, start, peak), deepestDip(coefficients, end - 1, peak));
  }

  /** Returns how far the coefficients fall back on their way from an end to the turning point. */
  private double deepestDip(double[] coefficients, int from, int peak) {
    double highest = direction * coefficients[from];
    double deepest = 0;
    for (int i = from; i != peak; ) {
      i += from < peak ? 1 : -1;
      highest = Math.max(highest, direction * coefficients[i]);
      deepest = Math.max(deepest, highest - direction * coefficients[i]);
    }
    return deepest;
  }

  @Override
  void parametrize(boolean[] open, FaceBasis face) {
    face.addParameter(start);
    for (int i = start + 1; i < end; i++) {
      if (open[i]) {
        face.addParameter(i);
      } else {
        face.tie(i, 0);
      }
    }
  }

  @Override
  void measure(boolean[] open, double[] coefficients, double[] amount, double[] height) {
    for (int k = start + 1; k < end; k++) {
      if (open[k]) {
        amount[k] = sign(k) * (coefficients[k] - coefficients[k - 1]);
        height[k] = amount[k];
      }
    }
  }

  @Override
  void measure(boolean[] open, PreciseTerm term, Precise[] coefficients, double[] amount) {
    for (int k = start + 1; k < end; k++) {
      if (open[k]) {
        amount[k] = sign(k) * coefficients[k].minus(coefficients[k - 1]).rounded();
      }
    }
  }

  @Override
  void price(boolean[] open, double[] gradient, double[] mass, double[] gain, double[] reach) {
    int from = start;
    for (int to = start + 1; to <= end; to++) {
      if (to == end || open[to]) {
        priceStretch(from, to, gradient, mass, gain, reach);
        from = to;
      }
    }
  }

  /**
   * Here each stretch's level is optimal, so the gain of a step can be summed over either side of
   * it. The side of less mass has less rounding error.
   */
  @Override
  void price(boolean[] open, PreciseTerm term, Precise[] gradient, double[] mass, double[] gain) {
    double[] rightMass = new double[end - start];
    Precise sum = term.zero;
    double sumOfMass = 0;
    for (int k = end - 1; k > start; k--) {
      sum = open[k] ? term.zero : sum.plus(gradient[k]);
      sumOfMass = open[k] ? 0 : sumOfMass + mass[k];
      gain[k] = sign(k) * sum.rounded();
      rightMass[k - start] = sumOfMass;
    }
    sum = term.zero;
    sumOfMass = 0;
    for (int k = start + 1; k < end; k++) {
      sum = open[k] ? term.zero : sum.minus(gradient[k - 1]);
      sumOfMass = open[k] ? 0 : sumOfMass + mass[k - 1];
      gain[k] = sumOfMass < rightMass[k - start] ? sign(k) * sum.rounded() : gain[k];
    }
  }

  /** Each step is centred on its stretch, so that an error in the stretch's level drops out. */
  private void priceStretch(
      int from, int to, double[] gradient, double[] mass, double[] gain, double[] reach) {
    double rightSum = 0;
    double rightMass = 0;
    for (int k = to - 1; k > from; k--) {
      rightSum += gradient[k];
      rightMass += mass[k];
      gain[k] = rightSum;
      reach[k] = rightMass;
    }
    double perMass = 1 / Math.max(rightMass + mass[from], Double.MIN_NORMAL);
    double leftSum = 0;
    double leftMass = 0;
    for (int k = from + 1; k < to; k++) {
      leftSum += gradient[k - 1];
      leftMass += mass[k - 1];
      double leftShare = leftMass * perMass;
      gain[k] = sign(k) * (leftShare * gain[k] - reach[k] * perMass * leftSum);
      reach[k] *= 2 * leftShare;
    }
  }
}
