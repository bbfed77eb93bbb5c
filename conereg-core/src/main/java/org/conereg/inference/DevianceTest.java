package org.conereg.inference;

import java.util.Arrays;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.function.UnaryOperator;
import org.conereg.Limits;
import org.conereg.Link;
import org.conereg.Loss;
import org.conereg.additive.FreeTerms;
import org.conereg.additive.LossFitter;
import org.conereg.additive.TermColumns;
import org.conereg.curve.Shape;
import org.conereg.internal.Workers;
import org.conereg.linalg.Vectors;
import org.conereg.loss.Cases;

/**
 * A likelihood-ratio test of counts, by a parametric bootstrap. A mixture of chi-squares would be
 * far cheaper, but the end steps of a plain curve rest on a few counts however many there are.
 *
 * @param means the fit of the null model, at each row
 * @param drop how much lower the larger model's deviance is than the null model's, for any
 *     responses
 * @param cost the estimated nanoseconds of that
 */
record DevianceTest(Counts counts, double[] means, ToDoubleFunction<double[]> drop, double cost) {
  /** A drop within this share of the observed one is the same, as it often is for small counts. */
  private static final double TIE = 1e-7;

  /** Takes the least deviance of the larger model. */
  static DevianceTest ofConstant(
      Loss loss, Counts counts, ToDoubleFunction<double[]> larger, double cost) {
    double total = Arrays.stream(counts.w()).sum();
    UnaryOperator<double[]> constant =
        y ->
            Vectors.times(
                Vectors.ones(y.length),
                Math.min(Vectors.largest(y), Vectors.dot(y, counts.w(), y.length) / total));
    ToDoubleFunction<double[]> smaller =
        y ->
            new Cases(loss, "y", y.length, y, counts.w(), Workers.ONE)
                .score(loss, Link.IDENTITY, constant.apply(y))
                .objective();
    return new DevianceTest(
        counts,
        constant.apply(counts.y()),
        y -> smaller.applyAsDouble(y) - larger.applyAsDouble(y),
        cost);
  }

  /**
   * Does the same for a null model of an intercept and some terms. All weights must be positive.
   */
  static DevianceTest ofTerms(
      Loss loss,
      Counts counts,
      List<TermColumns> terms,
      ToDoubleFunction<double[]> larger,
      double cost) {
    if (terms.isEmpty()) {
      return ofConstant(loss, counts, larger, cost);
    }
    return new DevianceTest(
        counts,
        fitter(loss, counts.y(), counts).bestMeans(terms),
        y -> fitter(loss, y, counts).leastObjective(terms) - larger.applyAsDouble(y),
        cost + costOfTerms(terms, counts));
  }

  static LossFitter fitter(Loss loss, double[] y, Counts counts) {
    return new LossFitter(loss, y, counts.w(), Limits.defaults());
  }

  // Costs are reckoned from sizes alone, so that the number of draws is the same on every machine.

  static double costOfCurve(Shape shape, int points) {
    return shape.curvature() == 0 ? 2e4 + 300.0 * points : 2e5 + 2000.0 * points;
  }

  static double costOfOrder(int elements) {
    return 2e4 + 2000.0 * elements;
  }

  static double costOfTerms(List<TermColumns> terms, Counts counts) {
    return FreeTerms.cones(terms) * (1e6 + 3000.0 * counts.y().length * terms.size());
  }

  TestResult run(Simulation simulation) {
    double statistic = Math.max(0, drop.applyAsDouble(counts.y()));
    double least = statistic - TIE * (1 + statistic);
    return simulation.monteCarlo(
        statistic, cost, random -> !(drop.applyAsDouble(counts.draw(means, random)) < least));
  }
}
