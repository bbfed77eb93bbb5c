package org.conereg.inference;

import java.util.List;
import java.util.Optional;
import org.conereg.Limits;
import org.conereg.additive.AdditiveFitter;
import org.conereg.additive.AdditiveSolution;
import org.conereg.additive.Design;
import org.conereg.additive.TermColumns;
import org.conereg.additive.UnconstrainedModel;
import org.conereg.data.Sample;
import org.conereg.inference.Nesting.Model;
import org.conereg.model.AdditiveFit;
import org.conereg.model.Term;

/**
 * Tests one term of an additive model. The other curves are taken as in the {@link
 * UnconstrainedModel}. They then form a linear space, so the null distribution does not depend on
 * them, as it would on where they lie in their cones.
 */
final class SingleTerm {
  private SingleTerm() {}

  static Optional<TestResult> test(AdditiveFit fit, int term, Simulation simulation) {
    Term tested = curve(fit, term);
    AdditiveSolution solution = Seams.solution(fit);
    Nesting.requireOptimal(solution.certificate().holds());
    long shaped = fit.terms().stream().filter(other -> other.shape().isPresent()).count();
    if (tested.shape().isPresent() && shaped == 1) {
      return Optional.of(trend(Nesting.of(solution), simulation));
    }
    Sample sample = solution.sample();
    UnconstrainedModel free = new UnconstrainedModel(solution);
    if (free.freedom() <= 0) {
      return Optional.empty();
    }
    List<TermColumns> terms = free.without(term);
    if (tested.shape().isEmpty()) {
      Model without = Model.of(AdditiveFitter.fitFree(sample, terms));
      terms.add(free.standIn(term));
      Model with = Model.of(AdditiveFitter.fitFree(sample, terms));
      Nesting nesting =
          new Nesting(
              sample, without, with, Optional.empty(), any -> Mixture.certain(with.dimension()));
      return Optional.of(trend(nesting, simulation));
    }
    terms.add(solution.design().term(term));
    AdditiveSolution alone =
        AdditiveFitter.fit(
            sample, new Design(sample, terms), new double[terms.size()], Limits.defaults());
    return alone.certificate().holds()
        ? Optional.of(trend(Nesting.of(alone), simulation.sharedAmong((int) shaped)))
        : Optional.empty();
  }

  private static TestResult trend(Nesting nesting, Simulation simulation) {
    return nesting.noise().apply(simulation).trend(nesting);
  }

  /** Returns a term, and refuses a covariate. */
  static Term curve(AdditiveFit fit, int term) {
    Term tested = fit.terms().get(term);
    if (tested.isCovariate()) {
      throw new IllegalArgumentException(
          "term "
              + term
              + " is the covariate "
              + tested
              + ", whose test is among the coefficients");
    }
    return tested;
  }
}
