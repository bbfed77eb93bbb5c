package org.conereg.model;

import java.util.Arrays;
import java.util.function.Supplier;
import org.conereg.additive.AdditiveFitter;
import org.conereg.additive.AdditiveSolution;
import org.conereg.additive.LossSolution;
import org.conereg.additive.SplineBasis;
import org.conereg.additive.TermColumns;
import org.conereg.curve.Curve;
import org.conereg.curve.Shape;
import org.conereg.data.Sample;
import org.conereg.spline.Smoothing;
import org.conereg.spline.Spline;

/**
 * A term with its data. It gives the solver's columns, and turns their coefficients into an effect.
 */
final class PreparedTerm {
  final Term term;
  final TermColumns columns;

  private final double[] x;

  /** Takes the checked predictor on the rows of positive weight. */
  PreparedTerm(Term term, double[] x, Sample sample) {
    this.term = term;
    this.x = x;
    columns =
        switch (term.kind()) {
          case SHAPED -> TermColumns.plain(term.shape().orElseThrow(), x);
          case SMOOTH -> TermColumns.spline(term.shape().orElseThrow(), x, knots(term, x));
          case UNSHAPED -> TermColumns.freeSpline(SplineBasis.CUBIC, x, knots(term, x));
          case LINEAR -> TermColumns.linear(x, sample.mean(x));
          case CATEGORICAL -> levels(term, x);
        };
  }

  /** Returns the term under other weights on the same rows. Only a linear term's centre moves. */
  PreparedTerm under(Sample sample) {
    boolean moved = term.kind() == Term.Kind.LINEAR && sample.mean(x) != columns.abscissae()[0];
    return moved ? new PreparedTerm(term, x, sample) : this;
  }

  private static double[] knots(Term term, double[] x) {
    try {
      Smoothing smoothing = term.smoothing().orElseThrow();
      return term.shape()
          .map(shape -> smoothing.knots(shape, x))
          .orElseGet(() -> smoothing.knots(x));
    } catch (IllegalArgumentException cause) {
      throw new IllegalArgumentException(term + ": " + cause.getMessage(), cause);
    }
  }

  private static TermColumns levels(Term term, double[] x) {
    int[] codes = codes(term, x);
    return term.shape()
        .map(shape -> TermColumns.plain(shape, x))
        .orElseGet(() -> TermColumns.factor(codes, term.levels().size()));
  }

  private static int[] codes(Term term, double[] x) {
    int[] codes = Arrays.stream(x).mapToInt(value -> (int) value).toArray();
    boolean[] seen = new boolean[term.levels().size()];
    for (int code : codes) {
      seen[code] = true;
    }
    for (int code = 0; code < seen.length; code++) {
      if (!seen[code]) {
        throw new IllegalArgumentException(
            term.name() + " is '" + term.levels().get(code) + "' in no row of positive weight");
      }
    }
    return codes;
  }

  double penalty() {
    return term.smoothing()
        .map(s -> AdditiveFitter.penalty(s.penalty(), s.isAutomatic(), s.hasGivenKnots()))
        .orElse(0.0);
  }

  /** Returns what the effect leaves to the model's constant: the value of a factor's baseline. */
  double baseline(AdditiveSolution solution, int index) {
    return isFactor() ? solution.centered(index)[0] : 0;
  }

  double baseline(LossSolution solution, int index) {
    return isFactor() ? solution.finite(index, 0) : 0;
  }

  private boolean isFactor() {
    return term.kind() == Term.Kind.CATEGORICAL && term.isCovariate();
  }

  Effect effect(AdditiveSolution solution, int index) {
    double baseline = baseline(solution, index);
    double[] values = Arrays.stream(solution.centered(index)).map(v -> v - baseline).toArray();
    return effect(values, solution.design().term(index), () -> solution.vertices(index));
  }

  Effect effect(LossSolution solution, int index) {
    double[] values = solution.effect(index, -baseline(solution, index));
    return effect(values, solution.terms().get(index), () -> solution.vertices(index));
  }

  private Effect effect(double[] values, TermColumns fitted, Supplier<int[]> vertices) {
    String name = term.name();
    return switch (term.kind()) {
      case SHAPED -> Effect.shaped(name, curve(values, vertices.get()));
      case SMOOTH ->
          Effect.smooth(name, Spline.of(term.shape().orElseThrow(), fitted.knots(), values));
      case UNSHAPED -> Effect.unshaped(name, fitted.knots(), values);
      case LINEAR -> Effect.linear(name, values[0] / columns.unit(), columns.abscissae()[0]);
      case CATEGORICAL -> Effect.categorical(name, term.levels(), values);
    };
  }

  private Curve curve(double[] values, int[] vertices) {
    Shape shape = TermColumns.resolve(term.shape().orElseThrow(), values);
    return Curve.of(shape, select(columns.abscissae(), vertices), select(values, vertices));
  }

  private static double[] select(double[] values, int[] indices) {
    return Arrays.stream(indices).mapToDouble(i -> values[i]).toArray();
  }
}
