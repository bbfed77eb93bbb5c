package org.conereg.differential;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import org.conereg.Status;
import org.conereg.curve.OnlineRegression;
import org.conereg.curve.Shape;
import org.conereg.testing.AwkwardSample;
import org.conereg.testing.ExactCurve;

/**
 * {@link OnlineRegression}, asked after every row. Its predictions carry no status, so they count
 * as called optimal.
 */
record OnlineSubject() implements Subject {
  private static final List<Shape> SHAPES =
      Arrays.stream(Shape.values()).filter(s -> s.isCone() || s == Shape.MONOTONE).toList();

  @Override
  public String name() {
    return "curve/online";
  }

  @Override
  public Trial fit(AwkwardSample sample, Random random) {
    Shape shape = SHAPES.get(random.nextInt(SHAPES.size()));
    double[] x = CurveSubject.withTies(sample.x(), random);
    OnlineRegression online = OnlineRegression.of(shape);
    for (int i = 0; i < x.length; i++) {
      online.add(x[i], sample.y()[i], sample.w()[i]);
      online.predict(x[i]);
    }
    boolean certified = random.nextBoolean();
    return new Trial(
        shape.label() + (certified ? " fit at " : " predictions at ") + Arrays.toString(x),
        certified ? online.fit().status() : Status.OPTIMAL,
        certified ? online.fit().fitted() : Arrays.stream(x).map(online::predict).toArray(),
        new ExactCurve(x, sample.y(), sample.w()).optima(shape));
  }
}
