package org.conereg.differential;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import org.conereg.cone.Solver;
import org.conereg.curve.CurveFit;
import org.conereg.curve.Shape;
import org.conereg.curve.ShapeRegression;
import org.conereg.testing.AwkwardSample;
import org.conereg.testing.Awkwardness;
import org.conereg.testing.ExactCurve;

/** {@link ShapeRegression} by one solver, on any shape that it takes, with bounds and tied x. */
record CurveSubject(Solver solver) implements Subject {
  @Override
  public String name() {
    return "curve/" + solver.label();
  }

  @Override
  public Trial fit(AwkwardSample sample, Random random) {
    List<Shape> shapes =
        Arrays.stream(Shape.values()).filter(s -> solver == Solver.AUTO || s.isCone()).toList();
    Shape shape = shapes.get(random.nextInt(shapes.size()));
    ShapeRegression regression = ShapeRegression.of(shape).withSolver(solver);
    double middle = sample.offset() + random.nextGaussian();
    double lower = Double.NEGATIVE_INFINITY;
    double upper = Double.POSITIVE_INFINITY;
    if (random.nextInt(4) == 0) {
      lower = middle - random.nextDouble();
      regression = regression.withLowerBound(lower);
    }
    if (random.nextInt(4) == 0) {
      upper = middle + random.nextDouble();
      regression = regression.withUpperBound(upper);
    }
    double[] x = withTies(sample.x(), random);
    CurveFit fit = regression.fit(x, sample.y(), sample.w());
    return new Trial(
        "%s in [%s, %s] at %s".formatted(shape.label(), lower, upper, Arrays.toString(x)),
        fit.status(),
        fit.fitted(),
        new ExactCurve(x, sample.y(), sample.w()).optima(shape, lower, upper));
  }

  /** In one sample of four, moves some x on to the one before. */
  static double[] withTies(double[] x, Random random) {
    boolean tied = random.nextInt(4) == 0;
    for (int i = 1; tied && i < x.length; i++) {
      x[i] = random.nextInt(3) == 0 ? x[i - 1] : x[i];
    }
    return x;
  }

  @Override
  public boolean mustConverge(Awkwardness kind) {
    return solver == Solver.AUTO || Subject.super.mustConverge(kind);
  }
}
