package org.conereg.differential;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import org.conereg.curve.Shape;
import org.conereg.model.Term;
import org.conereg.spline.Smoothing;
import org.conereg.spline.SplineFit;
import org.conereg.spline.SplineRegression;
import org.conereg.testing.AwkwardSample;
import org.conereg.testing.Awkwardness;
import org.conereg.testing.ExactAdditive;

/**
 * {@link SplineRegression} of any shape but a sigmoid, on any kind of knots, with or without a
 * fixed penalty.
 */
record SplineSubject(boolean penalised) implements Subject {
  /** A cubic needs so many distinct x. */
  static final int FEWEST = 4;

  @Override
  public String name() {
    return penalised ? "spline/penalised" : "spline/plain";
  }

  @Override
  public AwkwardSample draw(Awkwardness kind, Random random) {
    return AwkwardSample.draw(kind, random.nextInt(FEWEST, 13), 1, random);
  }

  @Override
  public boolean mustConverge(Awkwardness kind) {
    return true;
  }

  @Override
  public Trial fit(AwkwardSample sample, Random random) {
    Shape shape = AdditiveSubject.SHAPES.get(random.nextInt(AdditiveSubject.SHAPES.size()));
    double[] tied = CurveSubject.withTies(sample.x(), random);
    double[] x = distinct(tied) < FEWEST ? sample.x() : tied;
    Smoothing smoothing = smoothing(x, penalised, random);
    SplineFit fit =
        SplineRegression.of(shape).withSmoothing(smoothing).fit(x, sample.y(), sample.w());
    double[][] rows = Arrays.stream(x).mapToObj(at -> new double[] {at}).toArray(double[][]::new);
    return AdditiveSubject.trial(
        "%s, penalty %s, at %s".formatted(fit.spline(), fit.penalty(), Arrays.toString(x)),
        fit,
        fit.spline().predict(x),
        ExactAdditive.optima(
            List.of(Term.smooth("x", shape, smoothing)), rows, sample.y(), sample.w()));
  }

  static int distinct(double[] x) {
    return (int) Arrays.stream(x).distinct().count();
  }

  /** Knots are the default, or at quantiles, or anywhere, even where no data lie between them. */
  static Smoothing smoothing(double[] x, boolean penalised, Random random) {
    double penalty = penalised ? Math.pow(10, random.nextInt(-10, 7)) : 0;
    Smoothing smoothing = Smoothing.defaults().withPenalty(penalty);
    double low = Arrays.stream(x).min().orElseThrow();
    double high = Arrays.stream(x).max().orElseThrow();
    return switch (random.nextInt(3)) {
      case 0 -> smoothing;
      case 1 -> smoothing.withKnotCount(random.nextInt(Math.min(4, distinct(x) - FEWEST) + 1));
      default ->
          smoothing.withKnots(random.doubles(random.nextInt(4), low, high).distinct().toArray());
    };
  }
}
