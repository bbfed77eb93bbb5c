package org.conereg.inference;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.conereg.Link;
import org.conereg.additive.AdditiveSolution;
import org.conereg.additive.FreeTerms;
import org.conereg.additive.LossSolution;
import org.conereg.additive.NodeLayout;
import org.conereg.additive.Nodes;
import org.conereg.additive.TermColumns;
import org.conereg.additive.UnconstrainedModel;
import org.conereg.linalg.Vectors;
import org.conereg.model.AdditiveFit;
import org.conereg.model.Effect;
import org.conereg.model.Term;
import org.jspecify.annotations.Nullable;

/**
 * Lists the intercept and the covariates of a fit to counts. Their errors come from the information
 * of the model whose curves are free, since a shape would bias them.
 */
final class WaldTable {
  private final AdditiveFit fit;
  private final boolean curved;
  private final LossSolution free;
  private final @Nullable NodeLayout layout;
  private final double[] covariance;
  private final boolean[] unidentified;

  private WaldTable(AdditiveFit fit, LossSolution own, Counts counts) {
    this.fit = fit;
    curved = !fit.terms().stream().allMatch(Term::isCovariate);
    List<TermColumns> terms = curved ? FreeTerms.standIns(own).without(-1) : own.terms();
    free =
        curved
            ? DevianceTest.fitter(own.loss(), counts.y(), counts)
                .fit(terms, new double[terms.size()])
            : own;
    AdditiveSolution working = free.working().filter(any -> free.isProved()).orElse(null);
    Nodes nodes = working == null ? null : Nodes.ofCovariates(working.design());
    layout = nodes == null ? null : nodes.layout();
    covariance =
        working == null || nodes == null
            ? new double[0]
            : Vectors.times(
                nodes.covariance(working),
                working.sample().standardWeight(1)
                    / free.weightUnit()
                    * surcharge(counts, free.dimension()));
    unidentified = free.unidentified();
  }

  /**
   * Free curves among few trials bias a logit away from zero, and the information does not show it.
   * So the variance is raised as if their parameters had used up as many trials.
   */
  private double surcharge(Counts counts, int parameters) {
    double trials = Arrays.stream(counts.w()).sum();
    return curved && counts.link() == Link.LOGIT ? trials / Math.max(1, trials - parameters) : 1;
  }

  static List<Coefficient> of(AdditiveFit fit, LossSolution own, Counts counts) {
    if (fit.terms().stream().noneMatch(Term::isCovariate)) {
      return List.of(unknown("(Intercept)", fit.model().constant(), false));
    }
    return new WaldTable(fit, own, counts).rows(own);
  }

  private List<Coefficient> rows(LossSolution own) {
    List<Coefficient> table = new ArrayList<>();
    double intercept = fit.model().constant();
    for (int j = 0; j < fit.terms().size(); j++) {
      if (fit.terms().get(j).isCovariate()) {
        Effect effect = fit.model().effects().get(j);
        addRows(effect, free.terms().indexOf(own.terms().get(j)), table);
        intercept += effect.predict(0);
      }
    }
    table.add(0, intercept(intercept));
    return List.copyOf(table);
  }

  private Coefficient intercept(double fitted) {
    boolean known =
        !curved
            && !fit.model().link().isInfinite(fitted)
            && IntStream.range(0, unidentified.length).allMatch(this::isKnown);
    if (!known || layout == null) {
      return unknown("(Intercept)", fitted, curved);
    }
    NodeLayout.Combination sum = layout.combination().plusMean();
    IntStream.range(0, unidentified.length).forEach(term -> sum.plusTerm(term, 0, 1));
    return row("(Intercept)", fitted, fitted, Math.sqrt(sum.variance(covariance)));
  }

  private boolean isKnown(int term) {
    return !unidentified[term];
  }

  private void addRows(Effect effect, int term, List<Coefficient> table) {
    if (effect.kind() == Term.Kind.LINEAR) {
      double unit = free.terms().get(term).unit();
      double error =
          layout == null || !isKnown(term)
              ? Double.NaN
              : Math.sqrt(layout.combination().plusSlope(term).variance(covariance));
      table.add(row(effect.name(), effect.slope(), free.finite(term, 0) / unit, error / unit));
      return;
    }
    double[] fitted = effect.values();
    double[] values = free.effect(term, 0);
    Link link = fit.model().link();
    for (int level = 1; level < fitted.length; level++) {
      boolean separated = link.isInfinite(values[level]) || link.isInfinite(values[0]);
      double error =
          layout == null || separated || !isKnown(term)
              ? Double.NaN
              : Math.sqrt(
                  layout
                      .combination()
                      .plusTerm(term, level, 1)
                      .plusTerm(term, 0, -1)
                      .variance(covariance));
      double estimate =
          link.isInfinite(fitted[0]) && fitted[level] == fitted[0]
              ? Double.NaN
              : fitted[level] - fitted[0];
      table.add(
          row(
              effect.name() + "=" + effect.levels().get(level),
              estimate,
              values[level] - values[0],
              error));
    }
  }

  private Coefficient row(String name, double fitted, double value, double error) {
    return Double.isNaN(error)
        ? unknown(name, fitted, curved)
        : new Coefficient(
            name,
            fitted,
            curved,
            new UnconstrainedModel.Estimated(value, error),
            Double.POSITIVE_INFINITY);
  }

  private static Coefficient unknown(String name, double fitted, boolean debiased) {
    double estimate = Link.LOG.isInfinite(fitted) ? fitted * Double.POSITIVE_INFINITY : fitted;
    UnconstrainedModel.Estimated none =
        new UnconstrainedModel.Estimated(debiased ? Double.NaN : estimate, Double.NaN);
    return new Coefficient(name, estimate, debiased, none, Double.POSITIVE_INFINITY);
  }
}
