package org.conereg.differential;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.conereg.Status;
import org.conereg.curve.CurveFit;
import org.conereg.curve.Shape;
import org.conereg.curve.ShapeRegression;
import org.conereg.testing.AwkwardSample;
import org.conereg.testing.Awkwardness;
import org.conereg.testing.ExactCurve;
import org.conereg.testing.SideConditions;

/** {@link ShapeRegression} of any shape with any conditions. A refusal counts as infeasible. */
record ConditionedCurveSubject() implements Subject {
  @Override
  public String name() {
    return "curve/conditions";
  }

  @Override
  public AwkwardSample draw(Awkwardness kind, Random random) {
    return AwkwardSample.draw(kind, random.nextInt(2, 10), 1, random);
  }

  @Override
  public Trial fit(AwkwardSample sample, Random random) {
    Shape shape = Shape.values()[random.nextInt(Shape.values().length)];
    double[] x = CurveSubject.withTies(sample.x(), random);
    SideConditions conditions = SideConditions.draw(shape, x, Math.rint(sample.offset()), random);
    String setting = "%s with %s at %s".formatted(shape.label(), conditions, Arrays.toString(x));
    List<double[]> optima = new ExactCurve(x, sample.y(), sample.w()).optima(shape, conditions);
    ShapeRegression regression = conditions.on(ShapeRegression.of(shape));
    CurveFit fit;
    try {
      fit = regression.fit(x, sample.y(), sample.w());
    } catch (IllegalArgumentException e) {
      assertThat(e).hasMessageStartingWith("no " + shape.label() + " curve");
      // One point has no slope, but the curve that goes on from it does.
      boolean alone = conditions.nodes(x).length == 1;
      return new Trial(setting, Status.INFEASIBLE, x, alone ? List.of() : optima);
    }
    assertThat(regression.certify(x, sample.y(), sample.w(), fit.curve()).status())
        .isEqualTo(fit.status());
    // Between twins, conditions can conflict by a rounding of y. The fit then lets that pass.
    double[] nodes = conditions.nodes(x);
    boolean excused =
        optima.isEmpty()
            && IntStream.range(1, nodes.length).anyMatch(i -> nodes[i] - nodes[i - 1] < 1e-5);
    return new Trial(setting, fit.status(), fit.fitted(), excused ? List.of(fit.fitted()) : optima);
  }

  @Override
  public boolean mustConverge(Awkwardness kind) {
    return true;
  }
}
