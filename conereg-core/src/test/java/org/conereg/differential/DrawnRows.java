package org.conereg.differential;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import org.conereg.cone.Constraints;
import org.conereg.curve.Shape;
import org.conereg.testing.AwkwardSample;
import org.conereg.testing.ExactConstraints;

/**
 * The rows of a shape over a sample's x, at times with bounds and a pinned value that move with the
 * offset. The pin may contradict the bounds.
 *
 * @param exact the same, from the exact differences of x
 */
record DrawnRows(String label, Constraints constraints, ExactConstraints exact) {
  private static final List<Shape> CONES =
      Arrays.stream(Shape.values()).filter(Shape::isCone).toList();

  static DrawnRows of(AwkwardSample sample, Random random) {
    int n = sample.size();
    Shape shape = CONES.get(random.nextInt(CONES.size()));
    String label = shape.label();
    Constraints more = Constraints.none(n);
    if (random.nextInt(3) == 0) {
      double lower = sample.offset() - random.nextDouble();
      double upper = sample.offset() + random.nextDouble();
      more = Constraints.bounds(n, lower, upper);
      label += " from " + lower + " to " + upper;
    }
    if (random.nextInt(5) == 0) {
      int[] pinned = {random.nextInt(n)};
      double value = sample.offset() + random.nextDouble(-1, 1);
      more = more.and(Constraints.builder(n).equalTo(pinned, new double[] {1}, value).build());
      label += " with value " + pinned[0] + " at " + value;
    }
    return new DrawnRows(
        label,
        shape.constraints(sample.x()).and(more),
        ExactConstraints.of(shape, sample.x()).and(more));
  }
}
