package org.conereg.differential;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.conereg.Link;
import org.conereg.Loss;
import org.conereg.curve.CurveFit;
import org.conereg.curve.Shape;
import org.conereg.curve.ShapeRegression;
import org.conereg.loss.Cases;
import org.conereg.testing.AwkwardSample;
import org.conereg.testing.Awkwardness;
import org.conereg.testing.ExactCurve;

/**
 * A curve of one cone under a smooth loss. From its answer, a step of Newton's method is solved in
 * exact arithmetic: it goes nowhere from the optimum, and nearly all the way from anywhere near it.
 */
record SmoothLossSubject(Loss loss) implements Subject {
  private static final List<Shape> CONES =
      Arrays.stream(Shape.values()).filter(Shape::isCone).toList();

  /** Where a loss is as good as straight, a row has this share of its weight in the step. */
  private static final double STRAIGHT = 1e-2;

  @Override
  public String name() {
    return "smooth/" + loss;
  }

  /** Under a link an offset is beside the point, but an outlier is a huge count. */
  @Override
  public AwkwardSample draw(Awkwardness kind, Random random) {
    AwkwardSample drawn = AwkwardSample.draw(kind, random.nextInt(3, 13), 1, random);
    if (loss.link() == Link.IDENTITY) {
      return drawn;
    }
    double[] y =
        Arrays.stream(drawn.y())
            .map(value -> loss.link().mean(Math.min(20, value - drawn.offset())))
            .map(
                mean ->
                    loss.link() == Link.LOG
                        ? Math.floor(2 * mean * random.nextDouble())
                        : Math.rint(3 * mean + random.nextDouble(-0.5, 0.5)) / 3 + 0.0)
            .toArray();
    return new AwkwardSample(drawn.points(), y, drawn.w(), 0.01, 0);
  }

  @Override
  public Trial fit(AwkwardSample sample, Random random) {
    Shape shape = CONES.get(random.nextInt(CONES.size()));
    double[] x = CurveSubject.withTies(sample.x(), random);
    CurveFit fit = ShapeRegression.of(shape).withLoss(loss).fit(x, sample.y(), sample.w());
    double[] means = fit.fitted();
    Link link = loss.link();
    // A row that is fitted at its limit has no loss, and the others must be optimal without it.
    int[] rows =
        IntStream.range(0, x.length)
            .filter(i -> means[i] != sample.y()[i] || Double.isFinite(link.of(means[i])))
            .toArray();
    double[] values = fit.curve().withLink(Link.IDENTITY).predict(Cases.pick(x, rows));
    Arrays.setAll(values, k -> fit.curve().link() == link ? values[k] : link.of(values[k]));
    double[] responses = new double[rows.length];
    double[] weights = new double[rows.length];
    for (int k = 0; k < rows.length; k++) {
      double residual = sample.y()[rows[k]] - means[rows[k]];
      double parameter = loss.parameter().orElse(0);
      double pull =
          switch (loss.variant()) {
            case EXPECTILE -> residual * (residual < 0 ? 1 - parameter : parameter);
            case HUBER -> Math.max(-parameter, Math.min(parameter, residual));
            default -> residual;
          };
      double curvature =
          switch (loss.variant()) {
            case EXPECTILE -> residual < 0 ? 1 - parameter : parameter;
            case HUBER -> pull == residual ? 1 : STRAIGHT;
            default -> Math.max(link.slopeOfMean(values[k], 1), STRAIGHT * Math.abs(pull));
          };
      responses[k] = values[k] + pull / curvature;
      weights[k] = sample.w()[rows[k]] * curvature;
    }
    return new Trial(
        shape.label() + " at " + Arrays.toString(x),
        fit.status(),
        rows.length == 0 ? means : values,
        rows.length == 0
            ? List.of(sample.y())
            : new ExactCurve(Cases.pick(x, rows), responses, weights).optima(shape));
  }

  /** Twins can put the optimum at 10¹⁶ on a link's scale, and the other rows with it. */
  @Override
  public boolean mustConverge(Awkwardness kind) {
    return Subject.super.mustConverge(kind)
        && (loss.link() == Link.IDENTITY || !kind.has(Awkwardness.Trait.TWINS));
  }
}
