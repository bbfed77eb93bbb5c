package org.conereg.inference;

import java.util.ArrayList;
import java.util.List;
import java.util.OptionalDouble;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.conereg.Fit;
import org.conereg.FittedFunction;
import org.conereg.Link;
import org.conereg.Loss;
import org.conereg.additive.AdditiveSolution;
import org.conereg.additive.FreeTerms;
import org.conereg.additive.LossSolution;
import org.conereg.additive.TermColumns;
import org.conereg.additive.UnconstrainedModel;
import org.conereg.curve.Curve;
import org.conereg.curve.CurveFit;
import org.conereg.curve.Shape;
import org.conereg.curve.ShapeRegression;
import org.conereg.data.Sample;
import org.conereg.data.Ties;
import org.conereg.internal.Checks;
import org.conereg.internal.Workers;
import org.conereg.linalg.Vectors;
import org.conereg.loss.Cases;
import org.conereg.model.AdditiveFit;
import org.conereg.model.Term;
import org.conereg.order.OrderFit;
import org.conereg.order.OrderRegression;
import org.conereg.order.PartialOrder;
import org.conereg.spline.SplineFit;
import org.jspecify.annotations.Nullable;

/**
 * Tests, standard errors and intervals under the binomial or the Poisson loss. Immutable and
 * thread-safe. Get one from {@link Inference#forCounts}, whose draws, seed and threads it uses.
 *
 * <p>All of it assumes independent counts whose variance is the distribution's own. A response
 * times its weight must be a whole number, and so must a binomial weight; see {@link #areCounts}.
 * Every method refuses other data, and a fit that is not optimal or has another loss, with an
 * {@link IllegalArgumentException}.
 *
 * <p>A test's statistic is the drop in deviance. Its p-value is the share of data sets, simulated
 * from the fit of the {@link NullModel}, whose drop is as large.
 */
public final class CountInference {
  /**
   * Pearson's sum is too large if it is this many times its mean, and so many of its errors above
   * it.
   */
  private static final double MARKED = 1.2;

  private static final double CLEAR = 3.5;

  private final Loss loss;
  private final Inference inference;
  private final Simulation simulation;

  CountInference(Loss loss, Inference inference, Simulation simulation) {
    if (loss.link() == Link.IDENTITY) {
      throw new IllegalArgumentException("the loss " + loss + " is no likelihood of counts");
    }
    this.loss = loss;
    this.inference = inference;
    this.simulation = simulation;
  }

  /**
   * Returns whether some rows are counts, as tests and intervals need. A share may have been
   * rounded to three decimals.
   */
  public boolean areCounts(double[] y, double[] weights) {
    Checks.responses(y, weights);
    return Counts.firstFraction(loss.link(), y, weights) < 0;
  }

  /**
   * Returns how many times as much the counts vary about a fit as their distribution allows, if
   * that is clearly more. Tests and intervals then claim too much. Single trials cannot show it.
   *
   * @param weights those that the fit was given
   */
  public OptionalDouble overdispersion(Fit fit, double[] weights) {
    double[] means = fit.fitted();
    double[] residuals = fit.residuals();
    Checks.sameLength("weights", weights.length, "the fit", means.length);
    Link link = loss.link();
    double squares = 0;
    double rows = 0;
    double doubt = 0;
    for (int row = 0; row < means.length; row++) {
      double variance = link.slopeOfMean(link.of(means[row]), 1);
      if (variance > 0 && weights[row] > (link == Link.LOG ? 0 : 1)) {
        squares += weights[row] * residuals[row] * residuals[row] / variance;
        doubt += 2 + (link == Link.LOG ? 1 : 1 - 6 * variance) / (weights[row] * variance);
        rows++;
      }
    }
    double freedom = rows - fit.degreesOfFreedom();
    boolean clear =
        freedom > 0 && squares > Math.max(MARKED * freedom, freedom + CLEAR * Math.sqrt(doubt));
    return clear ? OptionalDouble.of(squares / freedom) : OptionalDouble.empty();
  }

  /** Tests a plain curve's trend. */
  public TestResult test(Shape shape, double[] x, double[] y, double[] weights) {
    Doses points = points(x, y, weights);
    ShapeRegression regression = regression(shape).withThreads(1);
    Counts counts = points.counts;
    Nesting.requireOptimal(regression.fit(points.x, counts.y(), counts.w()).certificate().holds());
    ToDoubleFunction<double[]> shaped =
        draw -> regression.fit(points.x, draw, counts.w()).objective();
    double cost = DevianceTest.costOfCurve(shape, points.x.length);
    if (NullModel.of(shape) == NullModel.FLAT) {
      return DevianceTest.ofConstant(loss, counts, shaped, cost).run(simulation);
    }
    List<TermColumns> line =
        List.of(TermColumns.linear(points.x, points.x[0] / 2 + points.x[points.x.length - 1] / 2));
    return DevianceTest.ofTerms(loss, counts, line, shaped, cost).run(simulation);
  }

  /**
   * Tests equal means against a partial order.
   *
   * @param groups the element of the order that each row belongs to
   */
  public TestResult test(PartialOrder order, int[] groups, double[] y, double[] weights) {
    OrderRegression regression = OrderRegression.of(order).withLoss(loss);
    Nesting.requireOptimal(regression.fitGroups(groups, y, weights).certificate().holds());
    Counts counts = Counts.of(loss, y, weights).pooled(groups, order.size());
    return DevianceTest.ofConstant(
            loss,
            counts,
            draw -> regression.fit(draw, counts.w()).objective(),
            DevianceTest.costOfOrder(order.size()))
        .run(simulation);
  }

  /**
   * Tests a spline's trend. Under a penalty, the test is that of the unpenalised fit on its knots.
   */
  public TestResult test(SplineFit fit) {
    return testShapes(solution(fit, Seams.underLoss(fit)));
  }

  /** Tests all shaped terms together, given the others, and like a spline without penalties. */
  public TestResult test(AdditiveFit fit) {
    return testShapes(solution(fit, Seams.underLoss(fit)));
  }

  private TestResult testShapes(LossSolution fit) {
    return compare(fit, FreeTerms.ofNullModel(fit.terms()), fit.terms(), simulation);
  }

  /**
   * Tests one term against its {@link NullModel}, or a spline without a shape against a constant.
   * The only shaped term of a model gets the test of the whole. Otherwise the other curves lose
   * their shapes, which would bias the test, and the terms share the default number of draws.
   *
   * @throws IllegalArgumentException if the term is a covariate
   */
  public TestResult test(AdditiveFit fit, int term) {
    LossSolution solution = solution(fit, Seams.underLoss(fit));
    Term tested = SingleTerm.curve(fit, term);
    int shaped = (int) fit.terms().stream().filter(other -> other.shape().isPresent()).count();
    if (tested.shape().isPresent() && shaped == 1) {
      return testShapes(solution);
    }
    UnconstrainedModel free = FreeTerms.standIns(solution);
    List<TermColumns> smaller = free.without(term);
    List<TermColumns> larger = new ArrayList<>(smaller);
    larger.add(tested.shape().isPresent() ? solution.terms().get(term) : free.standIn(term));
    return compare(
        solution,
        tested.shape().isPresent() ? FreeTerms.ofNullModel(larger) : smaller,
        larger,
        simulation.sharedAmong(Math.max(1, shaped)));
  }

  private TestResult compare(
      LossSolution fit, List<TermColumns> smaller, List<TermColumns> larger, Simulation draws) {
    Counts counts = counts(fit);
    ToDoubleFunction<double[]> least =
        draw -> DevianceTest.fitter(loss, draw, counts).leastObjective(larger);
    return DevianceTest.ofTerms(
            loss, counts, smaller, least, DevianceTest.costOfTerms(larger, counts))
        .run(draws);
  }

  /**
   * Returns the intercept and then the covariates, on the link's scale. Errors, tests and intervals
   * are Wald's, in the model whose curves have no shape and no penalty. The intercept has them only
   * if there is no curve, and a separated level has none.
   */
  public List<Coefficient> coefficients(AdditiveFit fit) {
    LossSolution solution = solution(fit, Seams.underLoss(fit));
    return WaldTable.of(fit, solution, counts(solution));
  }

  /**
   * Returns pointwise confidence intervals around the plain curve of a shape. They need no
   * simulation, and there are no prediction intervals.
   */
  public Intervals intervals(Shape shape, double[] x, double[] y, double[] weights) {
    Doses points = points(x, y, weights);
    CurveFit fit = regression(shape).withThreads(simulation.workers().threads()).fit(x, y, weights);
    PlainIntervals.requireOptimal(fit.certificate().holds());
    Curve curve = fit.curve();
    Margins margins =
        shape.curvature() == 0
            ? new ScoreMargins(
                loss.link(), curve, BlockMargins.of(curve, points.x, points.counts.w()))
            : Information.margins(curve, points.x, points.counts.w());
    return new Intervals(curve, margins, 1, Double.POSITIVE_INFINITY, 0);
  }

  /** Returns pointwise confidence intervals around a spline. */
  public Intervals intervals(SplineFit fit) {
    return intervals(fit.spline(), solution(fit, Seams.underLoss(fit)));
  }

  /**
   * Returns pointwise confidence intervals around a model, and on the link's scale around its
   * terms.
   */
  public Intervals intervals(AdditiveFit fit) {
    return intervals(fit.model(), solution(fit, Seams.underLoss(fit)));
  }

  private Intervals intervals(FittedFunction function, LossSolution fit) {
    counts(fit);
    AdditiveSolution working =
        fit.working()
            .orElseThrow(
                () ->
                    new IllegalArgumentException(
                        "every row is separated, so the fit has no intervals"));
    Sample sample = working.sample();
    double deviation =
        Math.sqrt(sample.standardWeight(1) / fit.weightUnit()) / sample.difference(1);
    return inference.intervals(function, working, deviation, Double.POSITIVE_INFINITY);
  }

  /**
   * Returns the fitted mean of each element of an order, with its confidence interval. One without
   * weight has no limits.
   *
   * @param level such as 0.95. It holds for each mean, and not for all at once
   */
  public List<Interval> groupMeans(
      PartialOrder order, int[] groups, double[] y, double[] weights, double level) {
    OrderFit fit = OrderRegression.of(order).withLoss(loss).fitGroups(groups, y, weights);
    PlainIntervals.requireOptimal(fit.certificate().holds());
    Counts counts = Counts.of(loss, y, weights).pooled(groups, order.size());
    double quantile = Interval.quantile(level, Double.POSITIVE_INFINITY);
    double[] means = fit.means();
    double[] centres = order.isChain() ? means : counts.y();
    return IntStream.range(0, means.length)
        .mapToObj(
            g ->
                ScoreMargins.around(loss.link(), centres[g], counts.w()[g], quantile)
                    .holding(means[g]))
        .toList();
  }

  /**
   * Returns a band that holds a monotone probability at every x at once.
   *
   * @param level the least chance that it does, such as 0.95
   * @throws IllegalArgumentException unless the loss is binomial, and the shape is increasing,
   *     decreasing or monotone
   */
  public CalibrationBand calibrationBand(
      Shape shape, double[] x, double[] y, double[] weights, double level) {
    if (loss.link() != Link.LOGIT || !CalibrationBand.suits(shape)) {
      throw new IllegalArgumentException(
          "a calibration band is for a monotone binomial fit, not for "
              + shape.label()
              + " and "
              + loss);
    }
    Doses points = points(x, y, weights);
    Curve curve = regression(shape).fit(points.x, points.counts.y(), points.counts.w()).curve();
    return new CalibrationBand(shape, curve, points.x, points.counts, level);
  }

  private ShapeRegression regression(Shape shape) {
    return ShapeRegression.of(Seams.refuseSigmoid(shape)).withLoss(loss);
  }

  /** The distinct x of positive weight, ascending, with the counts at each. */
  private record Doses(double[] x, Counts counts) {}

  private Doses points(double[] x, double[] y, double[] weights) {
    Cases cases = new Cases(loss, "x", x.length, y, weights, Workers.ONE);
    Checks.finite("x", x);
    Counts.of(loss, y, weights);
    Ties ties = Ties.of(cases.take(x));
    Counts rows = new Counts(loss.link(), cases.responses(), cases.weights());
    return new Doses(ties.distinct(), rows.pooled(ties.groups(), ties.distinct().length));
  }

  private Counts counts(LossSolution fit) {
    return Counts.of(loss, fit.responses(), Vectors.times(fit.weights(), fit.weightUnit()));
  }

  private LossSolution solution(Fit fit, @Nullable LossSolution solution) {
    if (!fit.loss().equals(loss)) {
      throw new IllegalArgumentException("the fit has the loss " + fit.loss() + ", not " + loss);
    } else if (solution == null) {
      throw new IllegalArgumentException(Seams.HAS_CONDITIONS);
    }
    Nesting.requireOptimal(fit.certificate().holds());
    return solution;
  }
}
