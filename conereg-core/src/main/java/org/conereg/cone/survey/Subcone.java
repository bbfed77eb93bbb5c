package org.conereg.cone.survey;

import java.util.Arrays;

/**
 * A point of the cone spanned by the edges of an {@link EdgeSpan}, held as their weights, and the
 * line search that takes it to a projection face (definition 8) without leaving the cone.
 */
final class Subcone {
  private final PolarCone cone;
  private final EdgeSpan span;
  private final double[] weights;
  private final boolean[] free;

  /** Starts at these weights of the span's edges; a negative one counts as zero. */
  Subcone(PolarCone cone, EdgeSpan span, double[] start) {
    this.cone = cone;
    this.span = span;
    weights = new double[cone.size()];
    free = new boolean[cone.size()];
    for (int i = 0; i < weights.length; i++) {
      free[i] = cone.isLine(i);
      weights[i] = Math.max(0, start[i]);
    }
  }

  /** Lets the weight of this edge take either sign from now on. */
  void free(int edge) {
    free[edge] = true;
  }

  boolean isFree(int edge) {
    return free[edge];
  }

  /** Moves to {@code shrink} times the point plus {@code weight} times a new edge. */
  void combine(double shrink, int edge, double weight) {
    Arrays.setAll(weights, i -> shrink * weights[i]);
    weights[edge] = weight;
  }

  /**
   * Moves towards the projection on the span, as far as the first weight that reaches zero, drops
   * that edge, and goes on until the projection is inside the cone. The distance to the target
   * never rises. Returns false if the time ran out first.
   */
  boolean descend() {
    while (!cone.isOutOfTime()) {
      double[] goal = span.coefficients();
      int blocking = firstToReachZero(goal);
      if (blocking < 0) {
        System.arraycopy(goal, 0, weights, 0, goal.length);
        return true;
      }
      double step = stepToZero(blocking, goal);
      Arrays.setAll(weights, i -> Math.max(0, weights[i] + step * (goal[i] - weights[i])));
      weights[blocking] = 0;
      span.remove(blocking);
    }
    return false;
  }

  /** Of several that are at zero already, the one heading furthest below it goes first. */
  private int firstToReachZero(double[] goal) {
    int first = -1;
    double shortest = Double.POSITIVE_INFINITY;
    for (int i = 0; i < goal.length; i++) {
      if (goal[i] < 0 && !free[i]) {
        double step = stepToZero(i, goal);
        if (step < shortest || (step == shortest && goal[i] < goal[first])) {
          first = i;
          shortest = step;
        }
      }
    }
    return first;
  }

  private double stepToZero(int edge, double[] goal) {
    return weights[edge] / (weights[edge] - goal[edge]);
  }
}
