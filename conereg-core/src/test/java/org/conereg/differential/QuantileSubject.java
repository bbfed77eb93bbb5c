package org.conereg.differential;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.stream.IntStream;
import org.conereg.Fit;
import org.conereg.Loss;
import org.conereg.curve.Shape;
import org.conereg.curve.ShapeRegression;
import org.conereg.order.Direction;
import org.conereg.order.MonotoneRegression;
import org.conereg.testing.AwkwardSample;
import org.conereg.testing.Awkwardness;
import org.conereg.testing.ExactConstraints;
import org.conereg.testing.ExactQuantile;

/**
 * The lowest best quantile of a curve of any shape, or under an order, against an exact linear
 * program.
 */
record QuantileSubject(boolean ofOrder) implements Subject {
  private static final List<Shape> SHAPES =
      Arrays.stream(Shape.values()).filter(shape -> !shape.hasInflection()).toList();
  private static final double[] LEVELS = {0.5, 0.25, 0.9, 0.02};

  @Override
  public String name() {
    return ofOrder ? "quantile/order" : "quantile/curve";
  }

  @Override
  public AwkwardSample draw(Awkwardness kind, Random random) {
    return AwkwardSample.draw(kind, random.nextInt(3, 9), ofOrder ? 2 : 1, random);
  }

  @Override
  public Trial fit(AwkwardSample sample, Random random) {
    double level = LEVELS[random.nextInt(LEVELS.length)];
    Loss loss = Loss.quantile(level);
    ExactQuantile exact = new ExactQuantile(sample.y(), sample.w(), level);
    if (ofOrder) {
      Fit fit =
          MonotoneRegression.of(Direction.INCREASING)
              .withLoss(loss)
              .fit(sample.points(), sample.y(), sample.w());
      int n = sample.size();
      double[][] each =
          ExactQuantile.sums(
              IntStream.range(0, n).mapToObj(i -> new int[] {i}).toArray(int[][]::new), n);
      ExactConstraints order = OrderSubject.below(n, OrderSubject.dominating(sample.points()));
      return Trial.of(loss.label(), fit, Optional.of(exact.solve(each, order, 0).fitted()));
    }
    Shape shape = SHAPES.get(random.nextInt(SHAPES.size()));
    ShapeRegression regression = ShapeRegression.of(shape).withLoss(loss);
    // Within bounds, only a step function is sure to be the lowest of the best.
    boolean bounded = shape.curvature() == 0 && random.nextInt(3) == 0;
    double lower = bounded ? sample.offset() - random.nextDouble() : Double.NEGATIVE_INFINITY;
    double upper = bounded ? sample.offset() + random.nextDouble() : Double.POSITIVE_INFINITY;
    double[] x = CurveSubject.withTies(sample.x(), random);
    Fit fit =
        (bounded ? regression.withLowerBound(lower).withUpperBound(upper) : regression)
            .fit(x, sample.y(), sample.w());
    return new Trial(
        "%s %s in [%s, %s] at %s".formatted(loss, shape.label(), lower, upper, Arrays.toString(x)),
        fit.status(),
        fit.fitted(),
        exact.curves(shape, x, lower, upper).stream()
            .map(best -> exact.ties(fit.fitted(), best) ? fit.fitted() : best.fitted())
            .toList());
  }
}
