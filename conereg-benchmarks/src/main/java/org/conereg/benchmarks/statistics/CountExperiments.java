package org.conereg.benchmarks.statistics;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import java.util.function.IntFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.conereg.Link;
import org.conereg.Loss;
import org.conereg.curve.Shape;
import org.conereg.inference.CalibrationBand;
import org.conereg.inference.CountInference;
import org.conereg.inference.Inference;
import org.conereg.inference.Interval;
import org.conereg.inference.Intervals;
import org.conereg.model.AdditiveFit;
import org.conereg.model.AdditiveRegression;
import org.conereg.model.Term;
import org.conereg.order.PartialOrder;
import org.conereg.spline.Smoothing;
import org.conereg.spline.SplineFit;
import org.conereg.spline.SplineRegression;

/** Experiments on binomial and Poisson data, whose truths are on the scale of the link. */
public final class CountExperiments {
  /** Coverage is measured at so many rows, evenly spread from the first to the last. */
  public static final int PLACES = 10;

  private static final Smoothing FEW = Smoothing.defaults();
  private static final Term Z = Term.linear("z");

  private final int draws;
  private final int refits;

  /**
   * A kind of data: x is even over 0 to 1, b is uniform, and z is normal and correlated with x.
   *
   * @param size the trials or the exposure of each row
   * @param level what is added to each truth
   */
  private record Plan(Loss loss, int rows, int size, double level) {
    Drawn draw(ToDoubleFunction<double[]> truth, Random random) {
      Drawn data =
          new Drawn(
              new double[rows][],
              new double[rows],
              new double[rows],
              new double[rows],
              new double[rows]);
      for (int i = 0; i < rows; i++) {
        double x = i / (rows - 1.0);
        data.x[i] = x;
        data.rows[i] =
            new double[] {
              x, 0.7 * Math.sqrt(12) * (x - 0.5) + 0.7 * random.nextGaussian(), random.nextDouble()
            };
        data.means[i] = loss.link().mean(level + truth.applyAsDouble(data.rows[i]));
        data.w[i] = size;
        data.y[i] = count(loss.link(), size, data.means[i], random) / size;
      }
      return data;
    }

    @Override
    public String toString() {
      String kind =
          loss.link() == Link.LOG ? "counts" : size == 1 ? "outcomes" : "shares of " + size;
      return String.format(Locale.ROOT, "%d %s near %.2f", rows, kind, loss.link().mean(level));
    }
  }

  private record Drawn(double[][] rows, double[] x, double[] y, double[] w, double[] means) {
    AdditiveFit fit(Loss loss, Term... terms) {
      double[][] used =
          Arrays.stream(rows).map(row -> Arrays.copyOf(row, terms.length)).toArray(double[][]::new);
      return AdditiveRegression.of(terms).withLoss(loss).fit(used, y, w);
    }
  }

  private static final Plan BINARY = new Plan(Loss.binomial(), 200, 1, 0);
  private static final Plan RARE = new Plan(Loss.binomial(), 1000, 1, -3);
  private static final Plan DOSES = new Plan(Loss.binomial(), 10, 20, -0.5);
  private static final Plan COUNTS = new Plan(Loss.poisson(), 100, 1, 1);
  private static final Plan SPARSE = new Plan(Loss.poisson(), 200, 1, -1);
  private static final Plan SMALL = new Plan(Loss.binomial(), 60, 1, 0);

  /** Takes the draws of each p-value, and the refits of each interval. */
  public CountExperiments(int draws, int refits) {
    this.draws = draws;
    this.refits = refits;
  }

  /** Returns the successes among so many trials, or the events in so much exposure. */
  public static double count(Link link, int size, double mean, Random random) {
    if (link == Link.LOGIT) {
      return (double) random.doubles(size).filter(u -> u < mean).count();
    }
    int count = 0;
    for (double time = random.nextExponential();
        time < size * mean;
        time += random.nextExponential()) {
      count++;
    }
    return count;
  }

  private CountInference inference(Plan plan, Random random) {
    return Inference.defaults()
        .withDraws(draws)
        .withRefits(refits)
        .withThreads(1)
        .withSeed(random.nextLong())
        .forCounts(plan.loss);
  }

  /** What is asked of one data set. */
  private interface Question {
    boolean[] of(CountInference inference, Drawn data);
  }

  private Experiment experiment(
      String name, Plan plan, ToDoubleFunction<double[]> truth, Question question) {
    return new Experiment(
        name + "; " + plan,
        random -> question.of(inference(plan, random), plan.draw(truth, random)));
  }

  private static boolean[] rejects(double p) {
    return new boolean[] {p <= 0.05};
  }

  /** Returns experiments whose event is that a test rejects a true null model at 5%. */
  public List<Experiment> ofTests() {
    List<Experiment> all = new ArrayList<>();
    for (Plan plan : List.of(SMALL, RARE, DOSES, SPARSE)) {
      all.add(
          experiment(
              "increasing curve",
              plan,
              row -> 0,
              (one, d) -> rejects(one.test(Shape.INCREASING, d.x, d.y, d.w).pValue())));
    }
    all.add(
        experiment(
            "unimodal curve",
            COUNTS,
            row -> 0,
            (one, d) -> rejects(one.test(Shape.UNIMODAL, d.x, d.y, d.w).pValue())));
    for (Plan plan : List.of(SMALL, DOSES)) {
      all.add(
          experiment(
              "concave curve, on a line",
              plan,
              row -> row[0],
              (one, d) -> rejects(one.test(Shape.CONCAVE, d.x, d.y, d.w).pValue())));
    }
    int[] groups = IntStream.range(0, DOSES.rows).toArray();
    all.add(
        experiment(
            "2 × 5 grid",
            DOSES,
            row -> 0,
            (one, d) -> rejects(one.test(PartialOrder.grid(2, 5), groups, d.y, d.w).pValue())));
    all.add(
        experiment(
            "increasing spline",
            SMALL,
            row -> 0,
            (one, d) -> rejects(one.test(spline(SMALL, FEW, d)).pValue())));
    Term rising = Term.shaped("a", Shape.INCREASING);
    all.add(
        experiment(
            "increasing(x) + z",
            SMALL,
            row -> 0.5 * row[1],
            (one, d) -> rejects(one.test(d.fit(SMALL.loss, rising, Z)).pValue())));
    Term other = Term.smooth("b", Shape.INCREASING);
    all.add(
        experiment(
            "b of increasing(x) + z + increasing(b, smooth)",
            COUNTS,
            row -> row[0] * row[0],
            (one, d) -> rejects(one.test(d.fit(COUNTS.loss, rising, Z, other), 2).pValue())));
    return all;
  }

  /** Returns experiments whose event is that a covariate's 95% interval misses its slope. */
  public List<Experiment> ofCovariates() {
    List<Experiment> all = new ArrayList<>();
    for (Plan plan : List.of(SMALL, BINARY, RARE, COUNTS, SPARSE)) {
      for (double slope : new double[] {0, 0.5}) {
        all.add(
            experiment(
                "increasing(x) + z, slope " + slope,
                plan,
                row -> slope * (row[1] + 2 * row[0] * row[0]),
                (one, d) -> {
                  Interval found =
                      one.coefficients(d.fit(plan.loss, Term.shaped("a", Shape.INCREASING), Z))
                          .get(1)
                          .confidence(0.95);
                  return new boolean[] {found.lower() > slope || found.upper() < slope};
                }));
      }
    }
    return all;
  }

  private static SplineFit spline(Plan plan, Smoothing smoothing, Drawn d) {
    return SplineRegression.of(Shape.INCREASING)
        .withSmoothing(smoothing)
        .withLoss(plan.loss)
        .fit(d.x, d.y, d.w);
  }

  /**
   * Returns experiments whose events are that each place has limits, and then that they miss its
   * mean.
   */
  public List<Experiment> ofIntervals() {
    List<Experiment> all = new ArrayList<>();
    ToDoubleFunction<double[]> truth = row -> 2 * row[0] * (2 - row[0]) - 1.2;
    for (Plan plan : List.of(BINARY, RARE, DOSES, COUNTS, SPARSE)) {
      for (Shape shape : List.of(Shape.INCREASING, Shape.CONCAVE)) {
        all.add(
            experiment(
                shape.label() + " curve",
                plan,
                truth,
                (one, d) -> misses(d, 1, one.intervals(shape, d.x, d.y, d.w))));
      }
      all.add(
          experiment(
              "increasing spline",
              plan,
              truth,
              (one, d) -> misses(d, 1, one.intervals(spline(plan, FEW, d)))));
    }
    for (Plan plan : List.of(BINARY, COUNTS)) {
      all.add(
          experiment(
              "increasing curve, flat",
              plan,
              row -> 0,
              (one, d) -> misses(d, 1, one.intervals(Shape.INCREASING, d.x, d.y, d.w))));
      all.add(
          experiment(
              "automatic spline",
              plan,
              truth,
              (one, d) -> misses(d, 1, one.intervals(spline(plan, Smoothing.automatic(), d)))));
      all.add(
          experiment(
              "increasing(x) + z",
              plan,
              row -> truth.applyAsDouble(row) + 0.3 * row[1],
              (one, d) ->
                  misses(
                      d,
                      2,
                      one.intervals(d.fit(plan.loss, Term.shaped("a", Shape.INCREASING), Z)))));
    }
    int[] groups = IntStream.range(0, PLACES).toArray();
    for (PartialOrder order :
        List.of(PartialOrder.chain(PLACES), PartialOrder.tree(new int[PLACES]))) {
      all.add(
          experiment(
              order.isChain() ? "chain of groups" : "control and nine groups",
              DOSES,
              truth,
              (one, d) -> misses(d, one.groupMeans(order, groups, d.y, d.w, 0.95)::get)));
    }
    return all;
  }

  private static boolean[] misses(Drawn data, int predictors, Intervals intervals) {
    return misses(data, row -> intervals.confidence(Arrays.copyOf(data.rows[row], predictors)));
  }

  private static boolean[] misses(Drawn data, IntFunction<Interval> atRow) {
    boolean[] events = new boolean[2 * PLACES];
    for (int k = 0; k < PLACES; k++) {
      int row = k * (data.x.length - 1) / (PLACES - 1);
      Interval interval = atRow.apply(row);
      events[k] = !Double.isNaN(interval.lower());
      events[PLACES + k] = events[k] && !interval.contains(data.means[row]);
    }
    return events;
  }

  /** Returns experiments whose event is that the calibration band misses the truth anywhere. */
  public List<Experiment> ofBands() {
    List<Experiment> all = new ArrayList<>();
    for (Plan plan : List.of(BINARY, DOSES)) {
      all.add(
          experiment(
              "calibration band, flat",
              plan,
              row -> 0,
              (one, d) -> {
                CalibrationBand band = one.calibrationBand(Shape.INCREASING, d.x, d.y, d.w, 0.95);
                return new boolean[] {
                  IntStream.range(0, d.x.length)
                      .anyMatch(i -> !band.at(d.x[i]).contains(d.means[i]))
                };
              }));
    }
    return all;
  }
}
