package org.conereg.differential;

import java.util.Random;
import org.conereg.cone.ConeFit;
import org.conereg.cone.ConeProjection;
import org.conereg.cone.Constraints;
import org.conereg.cone.Solver;
import org.conereg.curve.Shape;
import org.conereg.testing.AwkwardSample;
import org.conereg.testing.ExactConstraints;

/** {@link ConeProjection} by one solver, on the rows of a shape. */
record ProjectionSubject(Solver solver) implements Subject {
  @Override
  public String name() {
    return "project/" + solver.label();
  }

  @Override
  public Trial fit(AwkwardSample sample, Random random) {
    Shape shape = random.nextBoolean() ? Shape.INCREASING : Shape.DECREASING;
    Constraints rows = shape.constraints(sample.x());
    ConeFit fit =
        ConeProjection.of(rows).withWeights(sample.w()).withSolver(solver).project(sample.y());
    return Trial.of(
        shape.label(), fit, ExactConstraints.of(shape, sample.x()).project(sample.y(), sample.w()));
  }
}
