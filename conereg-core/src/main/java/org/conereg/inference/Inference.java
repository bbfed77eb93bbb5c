package org.conereg.inference;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;
import org.conereg.FittedFunction;
import org.conereg.Loss;
import org.conereg.Progress;
import org.conereg.additive.AdditiveSolution;
import org.conereg.additive.MoreKnots;
import org.conereg.additive.Nodes;
import org.conereg.additive.Resampler;
import org.conereg.curve.Shape;
import org.conereg.curve.ShapeRegression;
import org.conereg.data.Sample;
import org.conereg.data.Ties;
import org.conereg.internal.Checks;
import org.conereg.internal.Lazy;
import org.conereg.internal.Workers;
import org.conereg.linalg.Vectors;
import org.conereg.model.AdditiveFit;
import org.conereg.order.OrderFit;
import org.conereg.order.OrderRegression;
import org.conereg.order.PartialOrder;
import org.conereg.spline.Smoothing;
import org.conereg.spline.SplineFit;
import org.conereg.spline.SplineRegression;

/**
 * Tests, standard errors, intervals and the choice among shapes. Immutable and thread-safe.
 *
 * <p>All of it assumes independent normal errors of variance σ²/w, and counts each row of positive
 * weight as one observation. What is simulated depends on the seed alone, not on the threads or the
 * machine. On large data the default numbers of draws and refits shrink, so that a simulation takes
 * some seconds, or about as long as ten fits; each result tells the number that was used.
 *
 * <p>A simulation whose thread is interrupted throws {@link
 * java.util.concurrent.CancellationException}, and the thread stays interrupted.
 */
public final class Inference {
  /** The default number of simulated data sets behind a test, unless the data are large. */
  public static final int DRAWS = 10_000;

  /** The default number of simulated refits behind intervals, unless the data are large. */
  public static final int REFITS = 500;

  /** The default seed. */
  public static final long SEED = 1;

  /** More draws than this would take memory and gain nothing that could be printed. */
  private static final int MOST_DRAWS = 1_000_000;

  /** A fit is short of knots if chance would let more knots gain as much only this often. */
  private static final double LEVEL_OF_KNOTS = 0.01;

  private final Simulation simulation;

  private Inference(int draws, int refits, long seed, Workers workers, Progress progress) {
    simulation = new Simulation(draws, refits, seed, workers, progress, 1);
  }

  /** Returns the default numbers of draws and refits and the default seed, on all processors. */
  public static Inference defaults() {
    return new Inference(
        Simulation.AUTOMATIC, Simulation.AUTOMATIC, SEED, Workers.all(), fraction -> {});
  }

  /**
   * Returns a copy that simulates this many data sets for a test or a ranking, whatever their size.
   *
   * @throws IllegalArgumentException unless the number is from 2 to a million
   */
  public Inference withDraws(int draws) {
    Simulation s = simulation;
    return new Inference(count("draws", draws, 2), s.refits(), s.seed(), s.workers(), s.progress());
  }

  /**
   * Returns a copy that makes this many refits for intervals. With 0 they rest on the fit's own
   * face.
   *
   * @throws IllegalArgumentException unless the number is from 0 to a million
   */
  public Inference withRefits(int refits) {
    Simulation s = simulation;
    return new Inference(
        s.draws(), count("refits", refits, 0), s.seed(), s.workers(), s.progress());
  }

  private static int count(String name, int count, int fewest) {
    if (count < fewest || count > MOST_DRAWS) {
      throw new IllegalArgumentException(
          name + " is " + count + "; it must be from " + fewest + " to " + MOST_DRAWS);
    }
    return count;
  }

  /** Returns a copy whose simulations start from this seed. */
  public Inference withSeed(long seed) {
    Simulation s = simulation;
    return new Inference(s.draws(), s.refits(), seed, s.workers(), s.progress());
  }

  /**
   * Returns a copy that uses at most this many threads.
   *
   * @throws IllegalArgumentException if the number is below 1
   */
  public Inference withThreads(int threads) {
    Simulation s = simulation;
    return new Inference(s.draws(), s.refits(), s.seed(), new Workers(threads), s.progress());
  }

  /** Returns a copy that reports how far each simulation has come. */
  public Inference withProgress(Progress progress) {
    Simulation s = simulation;
    Objects.requireNonNull(progress, "progress");
    return new Inference(s.draws(), s.refits(), s.seed(), s.workers(), progress);
  }

  /**
   * Returns the tests and intervals of the binomial or the Poisson loss, with these settings.
   *
   * @throws IllegalArgumentException for any other loss
   */
  public CountInference forCounts(Loss loss) {
    return new CountInference(loss, this, simulation);
  }

  /**
   * Tests a plain curve, with equal weights.
   *
   * @throws IllegalArgumentException if lengths differ or a value is not finite
   */
  public Tests test(Shape shape, double[] x, double[] y) {
    return curves(x, y, new Sample(y, null)).apply(shape).tests(simulation);
  }

  /**
   * Tests a plain curve. The p-values are exact for an increasing or decreasing one whose distinct
   * x carry equal weight, and otherwise simulated.
   *
   * @throws IllegalArgumentException if lengths differ, a value is not finite or a weight is
   *     negative
   */
  public Tests test(Shape shape, double[] x, double[] y, double[] weights) {
    return curves(x, y, new Sample(y, weights)).apply(shape).tests(simulation);
  }

  /**
   * Tests groups under a partial order, with equal weights.
   *
   * @throws IllegalArgumentException if lengths differ, a value is not finite or a group is not an
   *     element of the order
   */
  public Tests test(PartialOrder order, int[] groups, double[] y) {
    return test(order, groups, y.length, new Sample(y, null));
  }

  /**
   * Tests groups under a partial order; in the null model all have one mean. The p-values are exact
   * for a chain of groups of equal weight, and otherwise simulated.
   *
   * @param order the order of the groups' means
   * @param groups the element of the order that each row belongs to
   * @param y the response
   * @param weights the weight of each row
   * @throws IllegalArgumentException if lengths differ, a value is not finite, a weight is negative
   *     or a group is not an element of the order
   */
  public Tests test(PartialOrder order, int[] groups, double[] y, double[] weights) {
    return test(order, groups, y.length, new Sample(y, weights));
  }

  private Tests test(PartialOrder order, int[] groups, int rows, Sample sample) {
    Checks.sameLength("groups", groups.length, "y", rows);
    for (int row = 0; row < rows; row++) {
      if (groups[row] < 0 || groups[row] >= order.size()) {
        throw new IllegalArgumentException(
            "groups["
                + row
                + "] is "
                + groups[row]
                + "; the order has "
                + order.size()
                + " elements");
      }
    }
    return new PooledModels(sample, sample.take(groups), order.size())
        .ordered(order)
        .tests(simulation);
  }

  /**
   * Tests a spline. Under a penalty, the test is that of the unpenalised fit on the same knots.
   *
   * @throws IllegalArgumentException if the fit is not optimal
   */
  public Tests test(SplineFit fit) {
    return Nesting.of(Seams.solution(fit)).tests(simulation, variance(fit));
  }

  /**
   * Tests all shaped terms together, given the covariates, and like a spline without penalties.
   *
   * @throws IllegalArgumentException if the fit is not optimal
   */
  public Tests test(AdditiveFit fit) {
    return Nesting.of(Seams.solution(fit)).tests(simulation, variance(fit));
  }

  /**
   * Tests one term against its {@link NullModel}, or a spline without a shape against a constant.
   * The only shaped term of a model gets the test of the whole. Otherwise the other curves lose
   * their shapes, which would bias the test, and the terms share the default number of draws.
   *
   * @return nothing if the other terms leave no residual, or the term's fit beside them is not
   *     optimal
   * @throws IllegalArgumentException if the fit is not optimal, or the term is a covariate
   */
  public Optional<TestResult> test(AdditiveFit fit, int term) {
    return SingleTerm.test(fit, term, simulation);
  }

  /**
   * Returns whether a spline of the same shape on four times as many pieces fits better than chance
   * would explain once in a hundred times. The fit is then biased, and its intervals miss the truth
   * too often; {@link Smoothing#automatic} takes as many knots as it needs.
   */
  public boolean lacksKnots(SplineFit fit) {
    return lacksKnots(new MoreKnots(Seams.solution(fit)), 0);
  }

  /**
   * Returns the numbers of the splines that {@linkplain #lacksKnots lack knots}. One that chose its
   * own knots is not tested. Each other one costs a fit.
   */
  public List<Integer> termsLackingKnots(AdditiveFit fit) {
    Lazy<MoreKnots> more = new Lazy<>(() -> new MoreKnots(Seams.solution(fit)));
    List<Integer> lacking = new ArrayList<>();
    for (int term = 0; term < fit.terms().size(); term++) {
      Optional<Smoothing> smoothing = fit.terms().get(term).smoothing();
      if (smoothing.filter(s -> !s.isAutomatic() || s.hasGivenKnots()).isPresent()
          && lacksKnots(more.get(), term)) {
        lacking.add(term);
      }
    }
    return List.copyOf(lacking);
  }

  private static boolean lacksKnots(MoreKnots more, int term) {
    return more.pValue(term, Variance.COST_OF_A_DIMENSION) < LEVEL_OF_KNOTS;
  }

  /** Returns the variance of the errors, which needs no simulation. */
  public Variance variance(SplineFit fit) {
    return Variance.of(Seams.solution(fit));
  }

  /** Returns the variance of the errors, which needs no simulation. */
  public Variance variance(AdditiveFit fit) {
    return Variance.of(Seams.solution(fit));
  }

  /** Returns the intercept and then the covariates, in the order of the terms and their levels. */
  public List<Coefficient> coefficients(AdditiveFit fit) {
    return CoefficientTable.of(fit);
  }

  /**
   * Returns pointwise intervals around the plain curve of a shape, with equal weights.
   *
   * @throws IllegalArgumentException as {@link #intervals(Shape, double[], double[], double[])}
   *     does
   */
  public Intervals intervals(Shape shape, double[] x, double[] y) {
    return intervals(shape, x, y, Vectors.ones(y.length));
  }

  /**
   * Returns pointwise confidence and prediction intervals around the plain curve of a shape. They
   * need no simulation.
   *
   * @throws IllegalArgumentException if {@link ShapeRegression} refuses the data, or its fit is not
   *     optimal
   */
  public Intervals intervals(Shape shape, double[] x, double[] y, double[] weights) {
    ShapeRegression regression =
        ShapeRegression.of(Seams.refuseSigmoid(shape)).withThreads(simulation.workers().threads());
    return PlainIntervals.around(regression.fit(x, y, weights), x, weights, new Sample(y, weights));
  }

  /**
   * Returns the fitted mean of each element of an order, with its confidence interval. One without
   * weight has no limits.
   *
   * @param groups the element of the order that each row belongs to
   * @param level such as 0.95. It holds for each mean, and not for all at once
   * @throws IllegalArgumentException if {@link OrderRegression} refuses the data, its fit is not
   *     optimal, or the level does not lie between 0 and 1
   */
  public List<Interval> groupMeans(
      PartialOrder order, int[] groups, double[] y, double[] weights, double level) {
    OrderFit fit = OrderRegression.of(order).fitGroups(groups, y, weights);
    return PlainIntervals.ofGroups(order, fit, groups, weights, new Sample(y, weights), level);
  }

  /** Returns pointwise confidence and prediction intervals around a spline. */
  public Intervals intervals(SplineFit fit) {
    return intervals(fit.spline(), Seams.solution(fit));
  }

  /** Returns pointwise confidence and prediction intervals around a model and each of its terms. */
  public Intervals intervals(AdditiveFit fit) {
    return intervals(fit.model(), Seams.solution(fit));
  }

  private Intervals intervals(FittedFunction function, AdditiveSolution fit) {
    double freedom = Variance.of(fit).degreesOfFreedom();
    return intervals(function, fit, Variance.standardised(fit.standardRss(), freedom), freedom);
  }

  /** Takes σ in the sample's standard units, and its degrees of freedom. */
  Intervals intervals(
      FittedFunction function, AdditiveSolution fit, double deviation, double freedom) {
    Nodes nodes = Nodes.ofAll(fit.design());
    Resampler resampler = new Resampler(fit);
    boolean random = deviation > 0 && resampler.canChangeCovariance();
    int refits = random ? simulation.refitsAt(resampler.refitCost(nodes)) : 0;
    double[] covariance =
        refits == 0
            ? nodes.covarianceOfErrors(fit)
            : simulation.meanCovariance(resampler, nodes, deviation, refits);
    if (deviation > 0) {
      nodes.addBias(fit, deviation, covariance);
    }
    Sample sample = fit.sample();
    double sigma = sample.difference(deviation / Math.sqrt(sample.standardWeight(1)));
    Margins margins = NodeMargins.of(fit, nodes.layout(), covariance);
    return new Intervals(function, margins, sigma, freedom, refits);
  }

  /**
   * Ranks plain curves by the cone information criterion, the best first. Ties keep their order.
   *
   * @throws IllegalArgumentException if there is no shape, lengths differ, a value is not finite or
   *     a weight is negative
   */
  public List<ShapeScore> rank(List<Shape> shapes, double[] x, double[] y, double[] weights) {
    return rank(shapes, curves(x, y, new Sample(y, weights)));
  }

  /**
   * Ranks splines by the cone information criterion, the best first. Penalties are left out.
   *
   * @throws IllegalArgumentException if there is no shape, or {@link SplineRegression} refuses the
   *     data
   */
  public List<ShapeScore> rank(
      List<Shape> shapes, Smoothing smoothing, double[] x, double[] y, double[] weights) {
    return rank(
        shapes,
        shape ->
            Nesting.of(
                Seams.solution(
                    SplineRegression.of(shape).withSmoothing(smoothing).fit(x, y, weights))));
  }

  private List<ShapeScore> rank(List<Shape> shapes, Function<Shape, Nesting> models) {
    Checks.positive("the number of shapes", shapes.size());
    List<ShapeScore> scores = new ArrayList<>();
    for (Shape shape : shapes) {
      Nesting nesting = models.apply(shape);
      Simulation step = simulation.asStep(scores.size(), shapes.size());
      scores.add(new ShapeScore(shape, nesting, nesting.noise().apply(step)));
    }
    scores.sort(Comparator.comparingDouble(ShapeScore::cic));
    return List.copyOf(scores);
  }

  private static Function<Shape, Nesting> curves(double[] x, double[] y, Sample sample) {
    Checks.sameLength("x", x.length, "y", y.length);
    Checks.finite("x", x);
    Ties ties = Ties.of(sample.take(x));
    PooledModels pooled = new PooledModels(sample, ties.groups(), ties.distinct().length);
    return shape -> pooled.curve(shape, ties.distinct());
  }
}
