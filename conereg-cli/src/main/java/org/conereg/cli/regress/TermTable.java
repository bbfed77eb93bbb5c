package org.conereg.cli.regress;

import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.IntFunction;
import org.conereg.Status;
import org.conereg.cli.report.Listing;
import org.conereg.cli.report.Shown;
import org.conereg.cli.report.Summary;
import org.conereg.inference.NullModel;
import org.conereg.inference.TestResult;
import org.conereg.model.AdditiveFit;
import org.conereg.model.Effect;
import org.conereg.model.Term;
import org.jspecify.annotations.Nullable;

/**
 * The terms of a fit. JSON lists them all. People see those that are not among the coefficients.
 */
record TermTable(ModelFrame frame, AdditiveFit fit) {
  /** Adds the tables, with the tests of the terms that have one. */
  void describe(Summary summary, Map<Integer, TestResult> tests) {
    int n = frame.terms.size();
    summary
        .table("terms", null)
        .column("term", null, n, this::label)
        .column("degrees_of_freedom", null, n, fit::parameters)
        .column("penalty", null, n, fit::penalty)
        .column("identified", null, n, fit::isIdentified)
        .column("statistic", null, n, part(tests, TestResult::statistic))
        .column("p_value", null, n, part(tests, TestResult::pValue))
        .column("monte_carlo_error", null, n, part(tests, TestResult::monteCarloError))
        .column("draws", null, n, part(tests, TestResult::draws))
        .column("levels", null, n, j -> isOrdered(j) ? levels(j) : null);
    int[] curved = frame.curvedTerms();
    if (curved.length > 0) {
      addCurves(summary, curved, tests);
    }
    for (int term : curved) {
      if (isOrdered(term)) {
        summary
            .table(null, "Levels of " + effect(term).name() + " (their mean effect is 0)")
            .column(null, "", effect(term).levels())
            .column(null, "Effect", values(term));
      }
    }
  }

  private static IntFunction<@Nullable Object> part(
      Map<Integer, TestResult> tests, Function<TestResult, Object> of) {
    return term -> Optional.ofNullable(tests.get(term)).map(of).orElse(null);
  }

  private void addCurves(Summary summary, int[] curved, Map<Integer, TestResult> tests) {
    int n = curved.length;
    boolean allShaped = frame.shapedTerms().length == n;
    Listing table = summary.table(null, allShaped ? "Shaped terms" : "Shaped and smooth terms");
    table.column(null, "", n, k -> label(curved[k]));
    table.column(null, "df", n, k -> fit.parameters(curved[k]));
    table.column(null, "Range of effect", n, k -> Shown.digits(range(curved[k]), 4));
    if (Arrays.stream(curved).anyMatch(term -> fit.penalty(term) > 0)) {
      table.column(null, "Penalty", n, k -> Shown.digits(fit.penalty(curved[k]), 3));
    }
    if (!tests.isEmpty()) {
      IntFunction<@Nullable Object> p = part(tests, test -> Shown.pValue(test.pValue()));
      table.column(null, "Tested against", n, k -> nullModel(curved[k]).label());
      table.column(null, "p-value", n, k -> p.apply(curved[k]));
    }
    if (fit.status() == Status.OPTIMAL) {
      table.column(null, "", n, k -> fit.isIdentified(curved[k]) ? "" : "not identified");
    }
  }

  private Effect effect(int term) {
    return fit.model().effects().get(term);
  }

  private double[] values(int term) {
    return Arrays.stream(effect(term).values())
        .map(v -> Shown.ofLink(fit.model().link(), v))
        .toArray();
  }

  private String label(int term) {
    return frame.label(term, effect(term));
  }

  private NullModel nullModel(int term) {
    return frame.terms.get(term).shape().map(NullModel::of).orElse(NullModel.FLAT);
  }

  private boolean isOrdered(int term) {
    return effect(term).kind() == Term.Kind.CATEGORICAL && !frame.terms.get(term).isCovariate();
  }

  private Map<String, Double> levels(int term) {
    List<String> names = effect(term).levels();
    double[] values = values(term);
    Map<String, Double> byName = new LinkedHashMap<>();
    names.forEach(name -> byName.put(name, values[byName.size()]));
    return byName;
  }

  /** Returns how far a term moves the response over the data. */
  private double range(int term) {
    DoubleSummaryStatistics values =
        Arrays.stream(frame.weighed(frame.values(term)))
            .map(effect(term)::predict)
            .summaryStatistics();
    return Shown.ofLink(fit.model().link(), values.getMax() - values.getMin());
  }
}
