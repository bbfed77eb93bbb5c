package org.conereg.inference;

import java.util.Optional;
import java.util.function.Function;
import org.conereg.additive.AdditiveSolution;
import org.conereg.additive.LinearFit;
import org.conereg.additive.Resampler;
import org.conereg.data.Sample;

/**
 * Three models of one sample, each within the next.
 *
 * @param linear the null model, a linear space within the cone
 * @param shaped the cone, or a union of cones
 * @param free the model under no constraint, where it is known
 * @param noise computes or simulates the null distribution of the tests
 */
record Nesting(
    Sample sample,
    Model linear,
    Model shaped,
    Optional<Model> free,
    Function<Simulation, NullDistribution> noise) {

  /**
   * A model's fit: its residual sum of squares in standard units, and the dimension of its face.
   */
  record Model(double rss, int dimension) {
    static Model of(LinearFit fit) {
      return new Model(fit.rss(), fit.dimension());
    }
  }

  /** The null distribution is known only for a projection, so any penalty is left out. */
  static Nesting of(AdditiveSolution penalised) {
    AdditiveSolution fit = penalised.withoutPenalties();
    requireOptimal(fit.certificate().holds());
    Model linear = Model.of(fit.linearPart());
    boolean convex = fit.design().cones() == 1;
    return new Nesting(
        fit.sample(),
        linear,
        new Model(fit.standardRss(), fit.dimension()),
        convex && fit.design().hasShapes() ? fit.withoutShapes().map(Model::of) : Optional.empty(),
        simulation -> {
          if (!fit.design().hasShapes()) {
            return Mixture.certain(linear.dimension());
          }
          Resampler resampler = new Resampler(fit);
          int unseen = fit.sample().size() - resampler.directions();
          return simulation.nullDistribution(
              resampler::projections, resampler.projectionCost(), convex, linear, unseen);
        });
  }

  static void requireOptimal(boolean optimal) {
    if (!optimal) {
      throw new IllegalArgumentException("the fit is not optimal, so it supports no test");
    }
  }

  int rows() {
    return sample.size();
  }

  /** Returns the cone's sum of squares, raised to rounding level so that all perfect fits tie. */
  double visibleRss() {
    return Math.max(shaped.rss(), sample.roundingRss());
  }

  /** Returns the share of a model's sum of squares that a larger one leaves. */
  double unexplained(Model smaller, Model larger) {
    boolean same =
        larger.dimension() <= smaller.dimension() || smaller.rss() <= sample.roundingRss();
    return same ? 1 : Math.min(1, larger.rss() / smaller.rss());
  }

  Tests tests(Simulation simulation, Variance variance) {
    NullDistribution distribution = noise.apply(simulation);
    return new Tests(
        distribution.trend(this),
        distribution.shape(this),
        variance,
        sample.sumOfSquares(linear.rss()),
        linear.dimension());
  }

  Tests tests(Simulation simulation) {
    return tests(
        simulation, Variance.of(sample.sumOfSquares(shaped.rss()), rows(), shaped.dimension()));
  }
}
