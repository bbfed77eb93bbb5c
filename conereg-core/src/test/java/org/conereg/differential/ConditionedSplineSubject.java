package org.conereg.differential;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import org.conereg.Status;
import org.conereg.curve.Shape;
import org.conereg.spline.Smoothing;
import org.conereg.spline.SplineFit;
import org.conereg.spline.SplineRegression;
import org.conereg.testing.AwkwardSample;
import org.conereg.testing.Awkwardness;
import org.conereg.testing.ExactSpline;
import org.conereg.testing.SideConditions;

/** {@link SplineRegression} with those conditions that finitely many rows describe. */
record ConditionedSplineSubject() implements Subject {
  private static final double NO_LIMIT = Double.POSITIVE_INFINITY;

  @Override
  public String name() {
    return "spline/conditions";
  }

  @Override
  public AwkwardSample draw(Awkwardness kind, Random random) {
    return AwkwardSample.draw(kind, random.nextInt(7, 11), 1, random);
  }

  @Override
  public Trial fit(AwkwardSample sample, Random random) {
    Shape shape = Shape.values()[random.nextInt(Shape.values().length)];
    double[] x = sample.x();
    SideConditions drawn = SideConditions.draw(shape, x, Math.rint(sample.offset()), random);
    SideConditions given =
        new SideConditions(
            shape.hasMinimum() ? -NO_LIMIT : drawn.lower(),
            shape.hasMaximum() ? NO_LIMIT : drawn.upper(),
            shape == Shape.DECREASING_SIGMOID ? -NO_LIMIT : drawn.minSlope(),
            shape == Shape.SIGMOID ? NO_LIMIT : drawn.maxSlope(),
            drawn.points());
    Smoothing smoothing = Smoothing.defaults().withKnotCount(random.nextInt(3));
    double[] knots = smoothing.knots(shape, x);
    double[] nodes = given.nodes(x);
    knots[0] = nodes[0];
    knots[knots.length - 1] = nodes[nodes.length - 1];
    String setting =
        "%s with %s at %s, knots %s"
            .formatted(shape.label(), given, Arrays.toString(x), Arrays.toString(knots));
    List<double[]> optima = new ExactSpline(shape, knots).optima(x, sample.y(), sample.w(), given);
    try {
      SplineFit fit =
          given
              .on(SplineRegression.of(shape).withSmoothing(smoothing))
              .fit(x, sample.y(), sample.w());
      return new Trial(setting, fit.status(), fit.fitted(), optima);
    } catch (IllegalArgumentException e) {
      assertThat(e).hasMessageStartingWith("no smooth " + shape.label() + " curve");
      return new Trial(setting, Status.INFEASIBLE, x, optima);
    }
  }
}
