package org.conereg.curve;

import java.util.Arrays;
import java.util.Locale;
import java.util.stream.Collectors;
import org.conereg.cone.Constraints;
import org.conereg.internal.Checks;

/** What is known of a relation. No shape is strict: an increasing curve may be flat. */
public enum Shape {
  /** Never falls. */
  INCREASING(1, 0),
  /** Never rises. */
  DECREASING(-1, 0),
  /** Increasing or decreasing, whichever fits better; increasing if they fit equally well. */
  MONOTONE(0, 0),
  /** Its slope never rises. */
  CONCAVE(0, -1),
  /** Its slope never falls. */
  CONVEX(0, 1),
  /** Rises ever more slowly, like a production function. */
  INCREASING_CONCAVE(1, -1),
  /** Rises ever faster, like a cost function. */
  INCREASING_CONVEX(1, 1),
  /** Falls ever faster. */
  DECREASING_CONCAVE(-1, -1),
  /** Falls ever more slowly, like a decay. */
  DECREASING_CONVEX(-1, 1),
  /** Rises to a peak and then falls. The peak may be at either end. */
  UNIMODAL(0, 0),
  /** Falls to a trough and then rises. The trough may be at either end. */
  VALLEY(0, 0),
  /** Rises, convex and then concave, like an S. The inflection may be at either end. */
  SIGMOID(1, 0),
  /** Falls, concave and then convex. The inflection may be at either end. */
  DECREASING_SIGMOID(-1, 0);

  private final int direction;
  private final int curvature;

  Shape(int direction, int curvature) {
    this.direction = direction;
    this.curvature = curvature;
  }

  /**
   * Returns the shape with the given {@link #label}, in either case and with hyphens or
   * underscores.
   *
   * @throws IllegalArgumentException if there is none; the message lists the shapes
   */
  public static Shape parse(String label) {
    String wanted = label.strip().replace('_', '-');
    for (Shape shape : values()) {
      if (shape.label().equalsIgnoreCase(wanted)) {
        return shape;
      }
    }
    String known = Arrays.stream(values()).map(Shape::label).collect(Collectors.joining(", "));
    throw new IllegalArgumentException("unknown shape '" + label + "'; the shapes are " + known);
  }

  /** Returns the spelling of the command line and of JSON, such as {@code increasing-concave}. */
  public String label() {
    return name().toLowerCase(Locale.ROOT).replace('_', '-');
  }

  /** Returns the sign of the slope: 1 if increasing, -1 if decreasing, 0 if it is not fixed. */
  public int direction() {
    return direction;
  }

  /** Returns the sign of the second derivative: 1 if convex, -1 if concave, 0 if not fixed. */
  public int curvature() {
    return curvature;
  }

  /**
   * Returns whether the curves of this shape form one convex cone. {@link #MONOTONE}, {@link
   * #UNIMODAL}, {@link #VALLEY} and the sigmoids are unions of several.
   */
  public boolean isCone() {
    return (direction != 0 || curvature != 0) && !hasInflection();
  }

  /** Returns whether the curvature changes its sign once, as that of the two sigmoids does. */
  public boolean hasInflection() {
    return this == SIGMOID || this == DECREASING_SIGMOID;
  }

  /** Returns whether its curves have one peak: those that are concave or unimodal. */
  public boolean hasMaximum() {
    return this == CONCAVE || this == UNIMODAL;
  }

  /** Returns whether its curves have one trough: those that are convex or a valley. */
  public boolean hasMinimum() {
    return this == CONVEX || this == VALLEY;
  }

  /**
   * Returns the inequalities that give this shape to a curve's values at some x. The rows of the
   * curvature come first, one for each inner x; given those, one more row fixes a direction.
   *
   * @throws IllegalArgumentException if x is empty or does not strictly increase, or the shape is
   *     not a {@linkplain #isCone cone}
   */
  public Constraints constraints(double[] x) {
    if (!isCone()) {
      throw new IllegalArgumentException(
          "the shape " + label() + " is a union of cones, so no set of inequalities describes it");
    }
    Checks.notEmpty("x", x.length);
    Checks.ascending("x", x);
    int n = x.length;
    if (curvature == 0) {
      return direction > 0 ? Constraints.increasing(n) : Constraints.decreasing(n);
    }
    Constraints concave = n > 2 ? Constraints.differences(2, x) : Constraints.none(n);
    Constraints bends = curvature < 0 ? concave : concave.negated();
    if (direction == 0 || n == 1) {
      return bends;
    }
    int flattest = direction == curvature ? 0 : n - 2;
    int[] pair = {flattest, flattest + 1};
    return bends.and(
        Constraints.builder(n).atMost(pair, new double[] {direction, -direction}, 0).build());
  }

  /**
   * Returns whether the kernels fit -y: they know only concave curves, and those that first rise.
   */
  boolean isUpsideDown() {
    return curvature > 0 || (curvature == 0 && direction < 0) || this == VALLEY;
  }

  /** Returns the direction of the concave fit that is solved: that of -y for a convex shape. */
  int concaveDirection() {
    return -curvature * direction;
  }
}
