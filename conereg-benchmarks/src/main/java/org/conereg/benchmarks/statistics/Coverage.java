package org.conereg.benchmarks.statistics;

import static org.conereg.benchmarks.statistics.Truth.FLAT;
import static org.conereg.benchmarks.statistics.Truth.KINK;
import static org.conereg.benchmarks.statistics.Truth.LINE;
import static org.conereg.benchmarks.statistics.Truth.PARABOLA;
import static org.conereg.benchmarks.statistics.Truth.PEAK;
import static org.conereg.benchmarks.statistics.Truth.SATURATING;
import static org.conereg.benchmarks.statistics.Truth.SIGMOID;
import static org.conereg.benchmarks.statistics.Truth.STEEP;
import static org.conereg.curve.Shape.CONCAVE;
import static org.conereg.curve.Shape.CONVEX;
import static org.conereg.curve.Shape.INCREASING;
import static org.conereg.curve.Shape.INCREASING_CONCAVE;
import static org.conereg.curve.Shape.UNIMODAL;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.ToDoubleFunction;
import org.conereg.curve.Shape;
import org.conereg.inference.Inference;
import org.conereg.inference.Intervals;
import org.conereg.model.AdditiveFit;
import org.conereg.model.Term;
import org.conereg.spline.Smoothing;

/**
 * Experiments that ask whether 95% intervals hold the truth. The events are those of the confidence
 * interval at each of {@link #PLACES} points, and then those of the prediction interval.
 */
public final class Coverage {
  /** The points are 0.05, 0.15, ... 0.95 in every predictor. */
  public static final int PLACES = 10;

  private final int refits;

  /** Takes the refits behind each set of intervals. */
  public Coverage(int refits) {
    this.refits = refits;
  }

  /** Returns the experiments with smooth terms. */
  public List<Experiment> ofSmoothTerms() {
    Layout usual = Layout.of(100);
    Term increasing = Term.smooth("a", INCREASING);
    Smoothing penalised = Smoothing.defaults().withCrossValidatedPenalty();
    return List.of(
        experiment(SIGMOID, Layout.of(30), increasing),
        experiment(SIGMOID, usual, increasing),
        experiment(SIGMOID, Layout.of(1000), increasing),
        experiment(SIGMOID, usual, Term.smooth("a", INCREASING, penalised)),
        experiment(FLAT, usual, increasing),
        experiment(PARABOLA, usual.withTies(12).withWeights(), Term.smooth("a", CONVEX)),
        experiment(SATURATING, usual, Term.smooth("a", INCREASING_CONCAVE)),
        experiment(PEAK, usual, Term.smooth("a", UNIMODAL)),
        experiment(KINK, Layout.of(1000), Term.smooth("a", CONVEX)),
        experiment(
            PEAK, usual, Term.smooth("a", CONCAVE), Term.smooth("b", INCREASING), Term.linear("z")),
        experiment(PEAK, usual, Term.unshaped("a")));
  }

  /** Returns the experiment in which the default knots are too few, as a warning then says. */
  public List<Experiment> ofTooFewKnots() {
    return List.of(experiment(STEEP, Layout.of(1000), Term.smooth("a", INCREASING)));
  }

  /** Returns the experiments with automatic smoothing. */
  public List<Experiment> ofAutomaticTerms() {
    Smoothing auto = Smoothing.automatic();
    Term increasing = Term.smooth("a", INCREASING, auto);
    return List.of(
        experiment(SIGMOID, Layout.of(30), increasing),
        experiment(SIGMOID, Layout.of(100).withWeights(), increasing),
        experiment(PARABOLA, Layout.of(1000), increasing),
        experiment(STEEP, Layout.of(100), increasing),
        experiment(STEEP, Layout.of(1000), increasing),
        experiment(SATURATING, Layout.of(100), Term.smooth("a", INCREASING_CONCAVE, auto)),
        experiment(
            SIGMOID, Layout.of(100), increasing, Term.unshaped("b", auto), Term.linear("z")));
  }

  /** Returns the experiments with plain terms in an additive model. */
  public List<Experiment> ofPlainTerms() {
    return List.of(
        experiment(SIGMOID, Layout.of(100), Term.shaped("a", INCREASING)),
        experiment(PARABOLA, Layout.of(100), Term.shaped("a", CONVEX)),
        experiment(
            FLAT,
            Layout.of(100).closelyCorrelated(),
            Term.shaped("a", INCREASING),
            Term.linear("z")),
        experiment(
            SIGMOID,
            Layout.of(100).withWeights(),
            Term.shaped("a", INCREASING),
            Term.shaped("b", INCREASING)));
  }

  /** Returns the experiments with plain curves, whose intervals need no refits. */
  public static List<Experiment> ofCurves() {
    Layout usual = Layout.of(100);
    return List.of(
        curve(SIGMOID, Layout.of(30), INCREASING, 0.95),
        curve(SIGMOID, usual.withWeights(), INCREASING, 0.95),
        curve(LINE, usual.withTies(21).withWeights(), INCREASING, 0.95),
        curve(FLAT, usual, INCREASING, 0.95),
        curve(STEEP, Layout.of(1000), INCREASING, 0.95),
        curve(PARABOLA, Layout.of(30), CONVEX, 0.95),
        curve(PARABOLA, usual.withTies(6).withWeights(), CONVEX, 0.95),
        curve(KINK, usual, CONVEX, 0.95),
        curve(PEAK, Layout.of(1000), CONCAVE, 0.95),
        curve(SATURATING, usual.withWeights(), INCREASING_CONCAVE, 0.95),
        skewed(PARABOLA, CONVEX),
        curve(PEAK, usual, UNIMODAL, 0.95),
        curve(LINE, Layout.of(1000), INCREASING, 0.8),
        curve(LINE, Layout.of(1000), INCREASING, 0.99),
        curve(PARABOLA, Layout.of(1000), CONVEX, 0.8),
        curve(PARABOLA, Layout.of(1000), CONVEX, 0.99));
  }

  /** Returns an experiment in which half the x lie in the first thirtieth of their range. */
  private static Experiment skewed(Truth truth, Shape shape) {
    return new Experiment(
        "`" + shape.label() + "` curve; truth " + truth.name() + "; 300 rows, most near 0",
        random -> {
          double[] x = random.doubles(300).map(u -> StrictMath.pow(u, 5)).toArray();
          x[0] = 1;
          double[] y = Arrays.stream(x).map(a -> truth.at(a) + random.nextGaussian()).toArray();
          Intervals intervals = Inference.defaults().withThreads(1).intervals(shape, x, y);
          return covered(intervals, row -> truth.at(row[0]), 1, random);
        });
  }

  private static Experiment curve(Truth truth, Layout layout, Shape shape, double level) {
    List<Term> terms = List.of(Term.shaped("a", shape));
    ToDoubleFunction<double[]> mean = row -> truth.at(row[0]);
    String asked = level == 0.95 ? "" : "; level " + Math.round(100 * level) + "%";
    return new Experiment(
        "`" + shape.label() + "` curve; truth " + truth.name() + "; " + layout + asked,
        random -> {
          Layout.Data data = layout.draw(terms, mean, random);
          Intervals intervals =
              Inference.defaults()
                  .withThreads(1)
                  .intervals(shape, data.first(), data.y(), data.w());
          return covered(intervals.withLevel(level), mean, 1, random);
        });
  }

  /** The first predictor acts through the truth, and each other one with a slope of 2. */
  private Experiment experiment(Truth truth, Layout layout, Term... formula) {
    List<Term> terms = List.of(formula);
    ToDoubleFunction<double[]> mean =
        row -> truth.at(row[0]) + 2 * Arrays.stream(row, 1, row.length).sum();
    return new Experiment(
        Sizes.describe(terms) + "; truth " + truth.name() + "; " + layout,
        random -> {
          AdditiveFit fit = layout.draw(terms, mean, random).fit();
          Inference inference = Inference.defaults().withThreads(1).withSeed(random.nextLong());
          return covered(inference.withRefits(refits).intervals(fit), mean, terms.size(), random);
        });
  }

  private static boolean[] covered(
      Intervals intervals, ToDoubleFunction<double[]> mean, int predictors, Random random) {
    boolean[] covered = new boolean[2 * PLACES];
    for (int k = 0; k < PLACES; k++) {
      double[] row = new double[predictors];
      Arrays.fill(row, (k + 0.5) / PLACES);
      double value = mean.applyAsDouble(row);
      covered[k] = intervals.confidence(row).contains(value);
      covered[PLACES + k] = intervals.prediction(row).contains(value + random.nextGaussian());
    }
    return covered;
  }
}
