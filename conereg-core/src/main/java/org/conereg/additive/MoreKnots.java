package org.conereg.additive;

import java.util.ArrayList;
import java.util.List;
import org.apache.commons.statistics.distribution.FDistribution;
import org.conereg.Limits;
import org.conereg.data.Sample;
import org.conereg.data.Ties;
import org.conereg.internal.Budget;

/**
 * Tests a spline's knots against four times as many. Both fits keep every shape, so a wrong shape
 * is not blamed on the knots, and neither has a penalty.
 *
 * <p>Where no constraint binds this is the F test. Where some do, the finer fit also chooses its
 * face, and each of its parameters is charged for that, up to the number that it could have.
 */
public final class MoreKnots {
  /** A gain below this share of the variation may be the rounding of the two solves. */
  private static final double LEAST_GAIN = 1e-12;

  private final Sample sample;
  private final Design design;
  private final Draft few;

  /** Prepares the tests of a fit's splines. */
  public MoreKnots(AdditiveSolution fit) {
    sample = fit.sample();
    design = fit.design();
    few =
        fit.problem.roughness.isEmpty()
            ? new Draft(fit.coefficients, new double[0], fit.standardRss(), fit.faceModel())
            : unpenalised(design);
  }

  private Draft unpenalised(Design of) {
    Budget budget = new Budget(Limits.defaults(), AdditiveFitter.ROUNDS * of.cones());
    return AdditiveFitter.draft(sample, of, new double[of.terms()], budget);
  }

  /**
   * Returns the p-value of a spline's knots, or 1 if more cannot be tried.
   *
   * @param costOfADimension the residual degrees of freedom that each dimension of a face takes
   */
  public double pValue(int term, double costOfADimension) {
    TermColumns spline = design.term(term);
    double[] distinct = Ties.of(spline.predictor).distinct();
    double[] knots = KnotPlaces.refined(spline.knots(), distinct, sample.size());
    if (knots.length == spline.knots().length || knots.length > KnotPlaces.MOST) {
      return 1;
    }
    List<TermColumns> terms = new ArrayList<>(design.termColumns.subList(1, design.terms() + 1));
    terms.set(term, spline.withKnots(knots));
    if (!Design.canHold(terms)) {
      return 1;
    }
    Draft many = unpenalised(new Design(sample, terms));
    int dimension = many.model().dimension();
    int used = many.parameters(term);
    double choice = Math.min(terms.get(term).size() - used, (costOfADimension - 1) * used);
    double gained = Math.max(1, dimension - few.model().dimension() + choice);
    double left = sample.size() - (design.hasShapes() ? costOfADimension : 1) * dimension;
    double gain = few.rss() - many.rss();
    if (left < 1 || !(gain > LEAST_GAIN * sample.variation() + sample.roundingRss())) {
      return 1;
    }
    return FDistribution.of(gained, left).survivalProbability(gain / gained / (many.rss() / left));
  }
}
