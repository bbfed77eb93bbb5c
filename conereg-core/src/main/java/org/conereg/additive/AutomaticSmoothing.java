package org.conereg.additive;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.conereg.Limits;
import org.conereg.additive.RestrictedLikelihood.Regressand;
import org.conereg.data.Sample;
import org.conereg.data.Ties;
import org.conereg.internal.Budget;
import org.conereg.linalg.Vectors;

/**
 * Chooses the knots and the {@link Stiffness} of each automatic spline, by {@link
 * RestrictedLikelihood}.
 *
 * <p>The pieces are doubled for as long as that makes the data likelier. Beside other terms, a
 * spline is judged on its partial residuals from a draft of the whole model.
 */
final class AutomaticSmoothing {
  /** More pieces, or a lighter penalty, must lower their score by this much. */
  private static final double WORTH_A_CHANGE = 0.5;

  /** Knots can miss a sharp bend by luck, so the search ends only after two vain doublings. */
  private static final int PATIENCE = 2;

  /** The second round judges each term beside the others as the first round left them. */
  private static final int ROUNDS = 2;

  /** How many lighter penalties are tried under the shape, half a decade apart. */
  private static final int LIGHTER_PENALTIES = 4;

  /** Cross-validation undersmooths now and then, unless each degree of freedom counts for more. */
  private static final double COST_OF_FREEDOM = 1.4;

  /** The first draft needs only enough penalty to make it unique. */
  private static final double FIRST_PENALTY = 1e-6;

  private final Sample sample;
  private final double[] asked;
  private final List<TermColumns> first;
  private final List<TermColumns> terms;
  private final double[] penalties;

  private AutomaticSmoothing(Sample sample, Design design, double[] asked) {
    this.sample = sample;
    this.asked = asked;
    first =
        IntStream.range(0, asked.length)
            .mapToObj(j -> isAsked(asked[j]) ? design.term(j).withEvenProfile() : design.term(j))
            .toList();
    terms = new ArrayList<>(first);
    penalties = Arrays.stream(asked).map(value -> isAsked(value) ? FIRST_PENALTY : value).toArray();
  }

  /** Returns whether a penalty stands for one that this class is to choose. */
  static boolean isAsked(double penalty) {
    return penalty == AdditiveFitter.AUTOMATIC || penalty == AdditiveFitter.AUTOMATIC_ON_ITS_KNOTS;
  }

  /** Makes the choices, and returns the fit under them. */
  static AdditiveSolution fit(Sample sample, Design design, double[] asked, Limits limits) {
    AutomaticSmoothing smoothing = new AutomaticSmoothing(sample, design, asked);
    Budget budget = new Budget(limits, AdditiveFitter.ROUNDS * design.cones() * asked.length);
    if (asked.length == 1) {
      smoothing.choose(0, Regressand.of(sample, sample.response(), sample.size()));
    } else {
      for (int round = 0; round < ROUNDS && !budget.isOutOfTime(); round++) {
        smoothing.chooseBesideOthers(budget);
      }
    }
    Design chosen = new Design(sample, smoothing.terms);
    for (int term = 0; term < asked.length; term++) {
      if (isAsked(asked[term]) && !chosen.term(term).isFree()) {
        smoothing.lighten(chosen, term, budget);
      }
    }
    return AdditiveFitter.fit(sample, chosen, smoothing.penalties, budget);
  }

  /**
   * The likelihood knows no shape. Where the shape binds, it does part of the penalty's work, and
   * the two together smooth too much. So lighter penalties are tried, by cross-validation.
   */
  private void lighten(Design design, int term, Budget budget) {
    Draft draft = AdditiveFitter.draft(sample, design, penalties, budget);
    if (draft.parameters(term) == design.term(term).size()) {
      return;
    }
    double[] lighter = penalties.clone();
    double least = criterion(draft);
    for (int step = 0; step < LIGHTER_PENALTIES; step++) {
      lighter[term] /= Math.sqrt(10);
      double found = criterion(AdditiveFitter.draft(sample, design, lighter, budget));
      if (found < least - WORTH_A_CHANGE) {
        least = found;
        penalties[term] = lighter[term];
      }
    }
  }

  private double criterion(Draft draft) {
    double rss = draft.rss() + PenaltySearch.RESOLUTION * sample.variation();
    double left = sample.size() - COST_OF_FREEDOM * draft.model().freedom();
    return left > 0 ? sample.size() * StrictMath.log(rss / (left * left)) : Double.NaN;
  }

  private void chooseBesideOthers(Budget budget) {
    Design design = new Design(sample, terms);
    Draft draft = AdditiveFitter.draft(sample, design, penalties, budget);
    double[] residuals = Vectors.difference(sample.response(), draft.fitted());
    for (int term = 0; term < asked.length; term++) {
      if (isAsked(asked[term])) {
        double[] partial = residuals.clone();
        design.term(term).addProduct(draft.coefficients(), design.starts[term + 1], partial);
        double others = Math.max(0, draft.model().freedom() - draft.parameters(term));
        choose(term, Regressand.of(sample, partial, sample.size() - others));
      }
    }
  }

  private void choose(int term, Regressand response) {
    TermColumns best = first.get(term);
    Stiffness choice = likeliest(best, response);
    if (asked[term] == AdditiveFitter.AUTOMATIC) {
      double[] distinct = Ties.of(best.predictor).distinct();
      int most = KnotPlaces.largestCount(distinct.length, sample.size(), best.degree());
      int count = best.knots().length - 2;
      for (int vain = 0; vain < PATIENCE && count < most; ) {
        count = Math.min(most, 2 * count + 1);
        TermColumns finer = best.withKnots(KnotPlaces.quantiles(distinct, count)).withEvenProfile();
        Stiffness rival = likeliest(finer, response);
        vain++;
        if (rival.score < choice.score - vain * WORTH_A_CHANGE) {
          best = finer;
          choice = rival;
          vain = 0;
        }
      }
    }
    terms.set(term, best.withProfile(choice.profile()));
    penalties[term] = choice.penalty();
  }

  private Stiffness likeliest(TermColumns spline, Regressand response) {
    RestrictedLikelihood likelihood = new RestrictedLikelihood(spline, sample, response);
    return Stiffness.likeliest(spline, likelihood, PenaltySearch.of(spline, sample));
  }
}
