package org.conereg.model;

import java.util.List;
import java.util.Objects;
import org.conereg.Certificate;
import org.conereg.Fit;
import org.conereg.additive.AdditiveSolution;

/**
 * The result of an {@link AdditiveRegression}. Immutable and thread-safe. Terms are numbered from
 * 0, in the order in which they were given.
 */
public final class AdditiveFit implements Fit {
  private final List<Term> terms;

  /** {@code inference.Seams} looks this field up by name, so rename both together. */
  final AdditiveSolution solution;

  private final AdditiveModel model;
  private final double[][] columns;
  private final double[] fitted;
  private final boolean[] unidentified;

  AdditiveFit(
      List<Term> terms,
      AdditiveSolution solution,
      AdditiveModel model,
      double[][] columns,
      double[] fitted) {
    this.terms = terms;
    this.solution = solution;
    this.model = model;
    this.columns = columns;
    this.fitted = fitted;
    unidentified = solution.unidentified();
  }

  /** Returns the terms that were fitted. */
  public List<Term> terms() {
    return terms;
  }

  /**
   * Returns the fitted model, which predicts. A categorical covariate is zero at its first level,
   * and every other effect has a weighted mean of zero over the data.
   */
  public AdditiveModel model() {
    return model;
  }

  /**
   * Returns whether the data pin a term's effect down. If not, another effect may fit as well,
   * because other terms make up the difference. The fitted values are unique either way.
   */
  public boolean isIdentified(int term) {
    return !unidentified[term];
  }

  /** Returns a term's effect plus the residual, for each row: what the term is left to explain. */
  public double[] partialResiduals(int term) {
    double[] partial = residuals();
    Effect effect = model.effects().get(term);
    for (int row = 0; row < partial.length; row++) {
      partial[row] += effect.predict(columns[term][row]);
    }
    return partial;
  }

  /** Returns a term's penalty on roughness, as it was given or chosen, or 0. */
  public double penalty(int term) {
    return solution.penalty(term);
  }

  /** Returns the number of parameters that a term uses on the fit's face, besides the intercept. */
  public int parameters(int term) {
    return solution.parameters(Objects.checkIndex(term, terms.size()));
  }

  /** Returns the degrees of freedom less what the penalties take: the trace of the hat matrix. */
  public double effectiveDegreesOfFreedom() {
    return solution.freedom();
  }

  /**
   * Returns the share of the weighted variation about the mean that is explained, or NaN if none.
   */
  public double rSquared() {
    double total = solution.sample().variation();
    return total > 0 ? Math.max(0, 1 - solution.standardRss() / total) : Double.NaN;
  }

  @Override
  public double[] fitted() {
    return fitted.clone();
  }

  @Override
  public double[] residuals() {
    return solution.sample().residuals(fitted);
  }

  @Override
  public double rss() {
    return solution.rss();
  }

  @Override
  public int degreesOfFreedom() {
    return solution.dimension();
  }

  @Override
  public Certificate certificate() {
    return solution.certificate();
  }

  @Override
  public String solver() {
    return AdditiveSolution.SOLVER;
  }
}
