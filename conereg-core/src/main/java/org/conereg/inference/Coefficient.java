package org.conereg.inference;

import java.util.ArrayList;
import java.util.List;
import org.apache.commons.statistics.distribution.TDistribution;
import org.conereg.additive.AdditiveSolution;
import org.conereg.additive.Nodes;
import org.conereg.model.AdditiveFit;
import org.conereg.model.Effect;
import org.conereg.model.Term;

/**
 * The estimate of the intercept or of a covariate, with its standard error. Immutable.
 *
 * <p>Standard errors are those of the linear model that the fit's face spans. They are NaN, as is
 * the p-value, for a covariate that is not identified and for a fit that leaves no residual.
 */
public final class Coefficient {
  private final String name;
  private final double estimate;
  private final double standardError;
  private final double degreesOfFreedom;

  private Coefficient(String name, double estimate, double standardError, double degreesOfFreedom) {
    this.name = name;
    this.estimate = estimate;
    this.standardError = standardError;
    this.degreesOfFreedom = degreesOfFreedom;
  }

  static List<Coefficient> of(AdditiveFit fit) {
    AdditiveSolution solution = Seams.solution(fit);
    Nodes nodes = Nodes.ofCovariates(solution.design());
    Errors errors = new Errors(solution, nodes.covariance(solution));
    double freedom = errors.degreesOfFreedom();
    List<Coefficient> table = new ArrayList<>();
    double intercept = fit.model().constant();
    Nodes.Combination atOrigin = nodes.combination().plusMean();
    double interceptKnown = 1;
    for (int j = 0; j < fit.terms().size(); j++) {
      Effect effect = fit.model().effects().get(j);
      double known = fit.isIdentified(j) ? 1 : Double.NaN;
      if (effect.kind() == Term.Kind.LINEAR) {
        double error = errors.of(nodes.combination().plusSlope(j));
        double unit = solution.design().term(j).unit();
        table.add(new Coefficient(effect.name(), effect.slope(), known * error / unit, freedom));
      } else if (effect.kind() == Term.Kind.CATEGORICAL) {
        double[] values = effect.values();
        for (int level = 1; level < values.length; level++) {
          double error = errors.of(nodes.combination().plusTerm(j, level, 1).plusTerm(j, 0, -1));
          String name = effect.name() + "=" + effect.levels().get(level);
          table.add(new Coefficient(name, values[level], known * error, freedom));
        }
      } else {
        continue;
      }
      intercept += effect.predict(0);
      atOrigin.plusTerm(j, 0, 1);
      interceptKnown *= known;
    }
    double error = interceptKnown * errors.of(atOrigin);
    table.add(0, new Coefficient("(Intercept)", intercept, error, freedom));
    return List.copyOf(table);
  }

  /**
   * Returns {@code (Intercept)}, a numeric covariate's name, or one like {@code sex=G} for a
   * level's difference from the baseline. The intercept is the prediction where each numeric
   * covariate is 0, each category is at its baseline and each shaped term is at its mean.
   */
  public String name() {
    return name;
  }

  /** Returns the least-squares estimate. */
  public double estimate() {
    return estimate;
  }

  /** Returns the standard error of the estimate. */
  public double standardError() {
    return standardError;
  }

  /** Returns the estimate over its standard error. */
  public double tValue() {
    return estimate / standardError;
  }

  /** Returns the two-sided p-value of the hypothesis that the coefficient is zero. */
  public double pValue() {
    return Double.isNaN(tValue())
        ? Double.NaN
        : 2 * TDistribution.of(degreesOfFreedom).survivalProbability(Math.abs(tValue()));
  }

  @Override
  public String toString() {
    return name + " = " + estimate + " (standard error " + standardError + ")";
  }
}
