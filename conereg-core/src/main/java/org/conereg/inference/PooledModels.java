package org.conereg.inference;

import java.util.Arrays;
import java.util.Optional;
import java.util.function.Supplier;
import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.sampling.distribution.ZigguratSampler;
import org.conereg.Fit;
import org.conereg.additive.Projection;
import org.conereg.curve.Shape;
import org.conereg.curve.ShapeRegression;
import org.conereg.data.Projector;
import org.conereg.data.Sample;
import org.conereg.inference.Nesting.Model;
import org.conereg.order.OrderRegression;
import org.conereg.order.PartialOrder;

/**
 * A sample pooled into groups that share a fitted value. A fit sees only the groups' means, so a
 * simulation draws only those, and the within-group sum of squares is added to each model's
 * afterwards. Builds the {@link Nesting} of a curve or an order.
 */
final class PooledModels {
  /** Sums of equal weights may differ by rounding; a difference this small moves no p-value. */
  private static final double SAME_WEIGHT = 1e-12;

  /** Rough costs of one simulated fit, in nanoseconds per group and per call. */
  private static final double CURVE_COST_OF_A_GROUP = 40;

  private static final double ORDER_COST_OF_A_GROUP = 1000;
  private static final double COST_OF_A_CALL = 2000;

  private final Sample sample;
  private final double[] weights;
  private final double[] means;
  private final double within;

  /** Pools the sample's rows. A group may be empty. */
  PooledModels(Sample sample, int[] groupOfRow, int groups) {
    this.sample = sample;
    weights = new double[groups];
    means = new double[groups];
    double[] w = sample.weights();
    double[] y = sample.response();
    double squares = 0;
    for (int row = 0; row < y.length; row++) {
      int group = groupOfRow[row];
      double before = weights[group];
      double step = y[row] - means[group];
      weights[group] += w[row];
      double share = w[row] == 0 ? 0 : w[row] / weights[group];
      means[group] += share * step;
      squares += before * share * step * step;
    }
    within = squares;
  }

  /** Returns the models of the groups under a partial order. */
  Nesting ordered(PartialOrder order) {
    return nest(
        Seams.prepare(OrderRegression.of(order)),
        new double[0],
        true,
        order.isChain(),
        ORDER_COST_OF_A_GROUP);
  }

  /** Returns the models of a curve over the groups, which stand at increasing x. */
  Nesting curve(Shape shape, double[] x) {
    ShapeRegression regression = ShapeRegression.of(Seams.refuseSigmoid(shape)).withThreads(1);
    boolean straight = NullModel.of(shape) == NullModel.LINEAR && x.length > 1;
    return nest(
        Seams.prepare(regression, x),
        straight ? direction(x) : new double[0],
        shape.isCone(),
        shape.curvature() == 0 && shape.direction() != 0,
        CURVE_COST_OF_A_GROUP * (shape.curvature() == 0 && shape.isCone() ? 1 : 2));
  }

  /**
   * Returns the models of a cone over the groups.
   *
   * @param projector fits a value for each group
   * @param line the direction that the null model has beside the constants, if any
   * @param convex whether the shape is one convex cone
   * @param simpleOrder whether it puts the groups in one chain
   * @param costOfAGroup the nanoseconds that a projection takes for each group
   */
  private Nesting nest(
      Projector<?> projector,
      double[] line,
      boolean convex,
      boolean simpleOrder,
      double costOfAGroup) {
    Fit fit = projector.project(means, weights);
    Nesting.requireOptimal(fit.certificate().holds());
    double[] filled = Arrays.stream(weights).filter(weight -> weight > 0).toArray();
    Model linear = new Model(within + linearRss(means, line), line.length == 0 ? 1 : 2);
    return new Nesting(
        sample,
        linear,
        new Model(within + fit.rss(), fit.degreesOfFreedom()),
        Optional.of(new Model(within, filled.length)),
        simulation ->
            simpleOrder && (filled.length <= 2 || areEqual(filled))
                ? Mixture.ofSimpleOrder(filled.length)
                : simulation.nullDistribution(
                    random -> projections(projector, line, random),
                    COST_OF_A_CALL + costOfAGroup * weights.length,
                    convex,
                    linear,
                    sample.size() - filled.length));
  }

  private static boolean areEqual(double[] weights) {
    return Arrays.stream(weights).allMatch(w -> Math.abs(w - weights[0]) <= SAME_WEIGHT * w);
  }

  private Supplier<Projection> projections(
      Projector<?> projector, double[] line, UniformRandomProvider random) {
    ZigguratSampler.NormalizedGaussian normal = ZigguratSampler.NormalizedGaussian.of(random);
    double[] deviations = Arrays.stream(weights).map(w -> w > 0 ? 1 / Math.sqrt(w) : 0).toArray();
    double[] noise = new double[weights.length];
    return () -> {
      for (int group = 0; group < noise.length; group++) {
        noise[group] = deviations[group] * normal.sample();
      }
      Fit fit = projector.project(noise, weights);
      return new Projection(fit.degreesOfFreedom(), linearRss(noise, line) - fit.rss(), fit.rss());
    };
  }

  /** Returns x, centred and of length 1 under the weights. */
  private double[] direction(double[] x) {
    double halfRange = x[x.length - 1] / 2 - x[0] / 2;
    double[] line = centered(Arrays.stream(x).map(v -> (v / 2 - x[0] / 2) / halfRange).toArray());
    double length = Math.sqrt(dot(line, line));
    return Arrays.stream(line).map(value -> value / length).toArray();
  }

  private double linearRss(double[] y, double[] line) {
    double[] residuals = centered(y);
    double along = dot(line, residuals);
    for (int group = 0; group < line.length; group++) {
      residuals[group] -= along * line[group];
    }
    return dot(residuals, residuals);
  }

  private double[] centered(double[] values) {
    double sum = 0;
    double total = 0;
    for (int group = 0; group < values.length; group++) {
      sum += weights[group] * values[group];
      total += weights[group];
    }
    double[] centered = values.clone();
    double mean = sum / total;
    for (int group = 0; group < values.length; group++) {
      centered[group] -= mean;
    }
    return centered;
  }

  private double dot(double[] a, double[] b) {
    double sum = 0;
    for (int group = 0; group < a.length; group++) {
      sum += weights[group] * a[group] * b[group];
    }
    return sum;
  }
}
