package org.conereg.benchmarks.statistics;

import static org.conereg.benchmarks.statistics.Truth.FLAT;
import static org.conereg.benchmarks.statistics.Truth.JUMP;
import static org.conereg.benchmarks.statistics.Truth.SQUARE;
import static org.conereg.benchmarks.statistics.Truth.STEEP;
import static org.conereg.curve.Shape.CONVEX;
import static org.conereg.curve.Shape.INCREASING;
import static org.conereg.curve.Shape.INCREASING_CONCAVE;
import static org.conereg.curve.Shape.UNIMODAL;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.function.Supplier;
import org.conereg.benchmarks.statistics.Layout.Data;
import org.conereg.inference.Coefficient;
import org.conereg.inference.Inference;
import org.conereg.inference.Interval;
import org.conereg.model.AdditiveFit;
import org.conereg.model.AdditiveRegression;
import org.conereg.model.Term;
import org.conereg.spline.Smoothing;

/**
 * Experiments in which no covariate has an effect. The events are that the first is found to have
 * one; that an effect of it would be found; and, if there are several, that the last is found to.
 */
public final class Covariates {
  /** An effect of this many standard errors is found four times in five, if σ is known. */
  private static final double EFFECT = 2.8;

  private static final Term A = Term.shaped("a", INCREASING);
  private static final Term SMOOTH = Term.smooth("a", INCREASING);
  private static final Term Z = Term.linear("z");

  private Covariates() {}

  /** Returns the experiments. */
  public static List<Experiment> all() {
    Layout usual = Layout.of(100);
    Layout close = usual.closelyCorrelated();
    Term auto = Term.smooth("a", INCREASING, Smoothing.automatic());
    Term u = Term.linear("u");
    return List.of(
        experiment(FLAT, usual, A, Z),
        experiment(SQUARE, usual, A, Z),
        experiment(FLAT, usual.uncorrelated(), A, Z),
        experiment(FLAT, close, A, Z),
        experiment(SQUARE, close, A, Z),
        experiment(FLAT, Layout.of(30), A, Z),
        experiment(FLAT, Layout.of(1000), A, Z),
        experiment(SQUARE, usual.withTies(10).withWeights(), A, Z),
        experiment(FLAT, usual.withWeights(), SMOOTH, Z),
        experiment(SQUARE, Layout.of(30), SMOOTH, Z),
        experiment(STEEP, close, auto, Z),
        experiment(FLAT, usual, Term.shaped("a", INCREASING_CONCAVE), Z),
        experiment(FLAT, usual, Term.smooth("a", UNIMODAL), Z),
        experiment(FLAT, usual, Term.ordered("a", INCREASING, Layout.levels(5)), Z),
        experiment(FLAT, close, A, Term.shaped("b", INCREASING), Z),
        experiment(FLAT, close.withWeights(), A, Z, u, Term.linear("v")),
        experiment(FLAT, usual, A, Layout.correlatedFactor(2)),
        experiment(SQUARE, usual.withWeights(), A, Z, u, Layout.correlatedFactor(4)),
        experiment(FLAT, Layout.of(30), A, Z, Layout.correlatedFactor(3)),
        experiment(SQUARE, usual, A, Z, Layout.factor(50)),
        experiment(JUMP, Layout.of(1000).following(JUMP), A, Z),
        experiment(STEEP, usual.following(STEEP), SMOOTH, Z),
        experiment(SQUARE, usual, Term.shaped("a", CONVEX), Z),
        experiment(FLAT, close, Term.shaped("a", CONVEX), Z),
        experiment(SQUARE, usual, Term.smooth("a", CONVEX), Z, Layout.factor(50)),
        experiment(SQUARE, Layout.of(30), Term.shaped("a", CONVEX), Z, Layout.factor(8)),
        experiment(SQUARE, Layout.of(30), Term.shaped("a", CONVEX), Z, u),
        experiment(FLAT, Layout.of(15), Term.shaped("a", CONVEX), Z),
        experiment(SQUARE, close, Term.smooth("a", CONVEX, Smoothing.automatic()), Z),
        experiment(SQUARE, usual, Term.unshaped("a", Smoothing.automatic()), Z));
  }

  /** A fit whose covariates are to be timed. */
  public record Timed(String name, Supplier<AdditiveFit> fit) {}

  /** Returns fits from small to large, among them those that take the most steps and columns. */
  public static List<Timed> timed() {
    Layout large = Layout.of(100_000);
    List<Term> many = new ArrayList<>(List.of(Z));
    "fedcba"
        .chars()
        .forEach(name -> many.add(0, Term.smooth(Character.toString(name), INCREASING)));
    return List.of(
        timed(SQUARE, Layout.of(100), A, Z),
        timed(SQUARE, Layout.of(1000), SMOOTH, Z),
        timed(SQUARE, large, A, Z),
        timed(SQUARE, large, SMOOTH, Z),
        timed(SQUARE, large, A, Term.shaped("b", INCREASING), Z, Layout.correlatedFactor(4)),
        timed(SQUARE, large, SMOOTH, Z, Layout.factor(50)),
        timed(SQUARE, Layout.of(2000), many.toArray(Term[]::new)),
        timed(SQUARE, large, many.toArray(Term[]::new)),
        timed(JUMP, large.following(JUMP), A, Z),
        timed(STEEP, large.following(STEEP), SMOOTH, Z));
  }

  private static Timed timed(Truth truth, Layout layout, Term... formula) {
    Data data = layout.draw(List.of(formula), row -> truth.at(row[0]), new Random(1));
    return new Timed(
        Sizes.describe(data.terms()) + "; truth " + truth.name() + "; " + layout, data::fit);
  }

  private static Experiment experiment(Truth truth, Layout layout, Term... formula) {
    List<Term> terms = List.of(formula);
    int range = Math.max(1, terms.get(0).levels().size() - 1);
    return new Experiment(
        Sizes.describe(terms) + "; truth " + truth.name() + "; " + layout,
        random -> {
          Data data = layout.draw(terms, row -> truth.at(row[0] / range), random);
          List<Coefficient> table = Inference.defaults().coefficients(data.fit());
          // An effect would move the interval by its own size, and change nothing else.
          Interval first = table.get(1).confidence(0.95);
          double effect = (random.nextBoolean() ? EFFECT : -EFFECT) * linearError(data);
          boolean rejected = table.get(1).pValue() <= Sizes.LEVEL;
          boolean found = first.lower() + effect > 0 || first.upper() + effect < 0;
          return table.size() == 2
              ? new boolean[] {rejected, found}
              : new boolean[] {
                rejected, found, table.get(table.size() - 1).pValue() <= Sizes.LEVEL
              };
        });
  }

  /** Returns the first covariate's standard error if σ were known and every curve were a line. */
  private static double linearError(Data data) {
    List<Term> lines =
        data.terms().stream().map(t -> t.isCovariate() ? t : Term.linear(t.name())).toList();
    AdditiveFit fit = AdditiveRegression.of(lines).fit(data.x(), data.y(), data.w());
    int curves = (int) data.terms().stream().filter(term -> !term.isCovariate()).count();
    return Inference.defaults().coefficients(fit).get(curves + 1).standardError()
        / Inference.defaults().variance(fit).standardDeviation();
  }
}
