package org.conereg.model;

import java.util.List;
import java.util.Objects;
import org.conereg.Certificate;
import org.conereg.Fit;
import org.conereg.Link;
import org.conereg.Loss;
import org.conereg.additive.AdditiveSolution;
import org.conereg.additive.LossSolution;
import org.conereg.data.Residuals;
import org.jspecify.annotations.Nullable;

/**
 * The result of an {@link AdditiveRegression}. Immutable and thread-safe. Terms are numbered from
 * 0, in the order in which they were given.
 */
public final class AdditiveFit implements Fit {
  private final List<Term> terms;

  /**
   * The fit under squared error, or else null. {@code inference.Seams} looks this field and the
   * next up by name, so rename both together.
   */
  final @Nullable AdditiveSolution solution;

  /** The fit under any other loss, or else null. */
  final @Nullable LossSolution underLoss;

  private final AdditiveModel model;
  private final double[][] columns;
  private final Residuals rows;
  private final Certificate certificate;
  private final boolean[] unidentified;

  AdditiveFit(
      List<Term> terms,
      AdditiveSolution solution,
      AdditiveModel model,
      double[][] columns,
      Residuals rows) {
    this.terms = terms;
    this.solution = solution;
    this.model = model;
    this.columns = columns;
    this.rows = rows;
    underLoss = null;
    certificate = solution.certificate();
    unidentified = solution.unidentified();
  }

  AdditiveFit(
      List<Term> terms,
      LossSolution underLoss,
      AdditiveModel model,
      double[][] columns,
      Residuals rows,
      Certificate certificate) {
    this.terms = terms;
    this.underLoss = underLoss;
    this.model = model;
    this.columns = columns;
    this.rows = rows;
    this.certificate = certificate;
    solution = null;
    unidentified = underLoss.unidentified();
  }

  private AdditiveSolution squared() {
    return Objects.requireNonNull(solution);
  }

  /** Returns the terms that were fitted. */
  public List<Term> terms() {
    return terms;
  }

  /**
   * Returns the fitted model, which predicts. A categorical covariate is zero at its first level,
   * and every other effect has a weighted mean of zero over the data. Under a deviance or an
   * expectile, the weights in that mean are those of Newton's last step.
   */
  public AdditiveModel model() {
    return model;
  }

  /**
   * Returns whether the data pin a term's effect down. If not, another effect may fit as well,
   * because other terms make up the difference. The fitted values are unique either way, unless the
   * loss is a quantile's or Huber's.
   */
  public boolean isIdentified(int term) {
    return !unidentified[term];
  }

  /**
   * Returns a term's effect plus the residual, for each row: what the term is left to explain.
   * Under a link the residual is divided by the slope of the mean, and is NaN where that is zero.
   */
  public double[] partialResiduals(int term) {
    double[] partial = residuals();
    double[] fitted = model.link() == Link.IDENTITY ? null : fitted();
    Effect effect = model.effects().get(term);
    for (int row = 0; row < partial.length; row++) {
      double slope = fitted == null ? 1 : model.link().slopeOfMean(model.link().of(fitted[row]), 1);
      partial[row] = partial[row] / slope + effect.predict(columns[term][row]);
    }
    return partial;
  }

  /** Returns a term's penalty on roughness, as it was given or chosen, or 0. */
  public double penalty(int term) {
    return underLoss != null ? underLoss.penalty(term) : squared().penalty(term);
  }

  /** Returns the number of parameters that a term uses on the fit's face, besides the intercept. */
  public int parameters(int term) {
    Objects.checkIndex(term, terms.size());
    return underLoss != null ? underLoss.parameters(term) : squared().parameters(term);
  }

  /**
   * Returns the degrees of freedom less what the penalties take: the trace of the hat matrix. A
   * penalised fit under a quantile's loss or Huber's has none, and gives NaN.
   */
  public double effectiveDegreesOfFreedom() {
    return underLoss != null ? underLoss.freedom() : squared().freedom();
  }

  /**
   * Returns the share of the weighted variation about the mean that is explained, or NaN if there
   * is none or the loss is not squared error.
   */
  public double rSquared() {
    double total = solution == null ? 0 : solution.sample().variation();
    return total > 0 ? Math.max(0, 1 - squared().standardRss() / total) : Double.NaN;
  }

  @Override
  public double[] fitted() {
    return rows.fitted();
  }

  @Override
  public double[] residuals() {
    return rows.values();
  }

  @Override
  public double rss() {
    return rows.rss();
  }

  @Override
  public Loss loss() {
    return rows.loss();
  }

  @Override
  public double objective() {
    return rows.objective();
  }

  @Override
  public int degreesOfFreedom() {
    return underLoss != null ? underLoss.dimension() : squared().dimension();
  }

  @Override
  public Certificate certificate() {
    return certificate;
  }

  @Override
  public String solver() {
    return underLoss != null ? underLoss.solver() : AdditiveSolution.SOLVER;
  }
}
