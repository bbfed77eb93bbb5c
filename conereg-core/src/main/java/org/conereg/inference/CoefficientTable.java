package org.conereg.inference;

import java.util.ArrayList;
import java.util.List;
import org.conereg.additive.AdditiveSolution;
import org.conereg.additive.NodeLayout;
import org.conereg.additive.Nodes;
import org.conereg.additive.UnconstrainedModel;
import org.conereg.additive.UnconstrainedModel.Estimated;
import org.conereg.model.AdditiveFit;
import org.conereg.model.Effect;
import org.conereg.model.Term;

/** Lists the intercept and the covariates of a fit, with errors from the model that suits it. */
final class CoefficientTable {
  /** A linear model that estimates each coefficient. It is told the fit's own estimate. */
  private interface LinearModel {
    Estimated intercept(double fitted);

    Estimated slope(int term, double fitted);

    Estimated contrast(int term, int level, double fitted);

    double freedom();
  }

  private CoefficientTable() {}

  static List<Coefficient> of(AdditiveFit fit) {
    AdditiveSolution solution = Seams.solution(fit);
    boolean debiased = isBiased(fit.terms());
    LinearModel linear = debiased ? new Free(new UnconstrainedModel(solution)) : new OnFace(fit);
    List<Coefficient> table = new ArrayList<>();
    double intercept = fit.model().constant();
    boolean allKnown = true;
    for (int j = 0; j < fit.terms().size(); j++) {
      if (!fit.terms().get(j).isCovariate()) {
        continue;
      }
      Effect effect = fit.model().effects().get(j);
      boolean known = fit.isIdentified(j);
      if (effect.kind() == Term.Kind.LINEAR) {
        Estimated found = linear.slope(j, effect.slope());
        table.add(row(effect.name(), effect.slope(), found, known, linear));
      } else {
        double[] values = effect.values();
        for (int level = 1; level < values.length; level++) {
          String name = effect.name() + "=" + effect.levels().get(level);
          table.add(
              row(name, values[level], linear.contrast(j, level, values[level]), known, linear));
        }
      }
      intercept += effect.predict(0);
      allKnown &= known;
    }
    table.add(0, row("(Intercept)", intercept, linear.intercept(intercept), allKnown, linear));
    return List.copyOf(table);
  }

  /** A term that can take a slope of one sign only pushes the other sign onto the covariates. */
  private static boolean isBiased(List<Term> terms) {
    return terms.stream().anyMatch(Term::isCovariate)
        && terms.stream()
            .flatMap(term -> term.shape().stream())
            .anyMatch(shape -> NullModel.of(shape) == NullModel.FLAT);
  }

  private static Coefficient row(
      String name, double fitted, Estimated found, boolean identified, LinearModel linear) {
    boolean debiased = linear instanceof Free;
    double value = identified || !debiased ? found.value() : Double.NaN;
    double error = identified ? found.standardError() : Double.NaN;
    return new Coefficient(name, fitted, debiased, new Estimated(value, error), linear.freedom());
  }

  private record Free(UnconstrainedModel model) implements LinearModel {
    @Override
    public Estimated intercept(double fitted) {
      return model.intercept();
    }

    @Override
    public Estimated slope(int term, double fitted) {
      return model.slope(term);
    }

    @Override
    public Estimated contrast(int term, int level, double fitted) {
      return model.contrast(term, level);
    }

    @Override
    public double freedom() {
      return model.freedom();
    }
  }

  /** The linear model that the fit's face spans, whose estimates are the fit's own. */
  private static final class OnFace implements LinearModel {
    private final List<Term> terms;
    private final AdditiveSolution solution;
    private final NodeLayout layout;
    private final double[] covariance;
    private final double freedom;

    OnFace(AdditiveFit fit) {
      terms = fit.terms();
      solution = Seams.solution(fit);
      Nodes nodes = Nodes.ofCovariates(solution.design());
      layout = nodes.layout();
      covariance = nodes.covariance(solution);
      freedom = Variance.forCovariates(solution).degreesOfFreedom();
    }

    @Override
    public Estimated intercept(double fitted) {
      NodeLayout.Combination sum = layout.combination().plusMean();
      for (int term = 0; term < terms.size(); term++) {
        if (terms.get(term).isCovariate()) {
          sum.plusTerm(term, 0, 1);
        }
      }
      return new Estimated(fitted, error(sum));
    }

    @Override
    public Estimated slope(int term, double fitted) {
      double unit = solution.design().term(term).unit();
      return new Estimated(fitted, error(layout.combination().plusSlope(term)) / unit);
    }

    @Override
    public Estimated contrast(int term, int level, double fitted) {
      return new Estimated(
          fitted, error(layout.combination().plusTerm(term, level, 1).plusTerm(term, 0, -1)));
    }

    private double error(NodeLayout.Combination sum) {
      double deviation = Variance.standardised(solution.standardRss(), freedom);
      return solution.sample().difference(deviation * Math.sqrt(sum.variance(covariance)));
    }

    @Override
    public double freedom() {
      return freedom;
    }
  }
}
