package org.conereg.benchmarks.statistics;

import static org.conereg.benchmarks.statistics.Truth.FLAT;
import static org.conereg.benchmarks.statistics.Truth.JUMP;
import static org.conereg.benchmarks.statistics.Truth.SIGMOID;
import static org.conereg.benchmarks.statistics.Truth.SQUARE;
import static org.conereg.benchmarks.statistics.Truth.STEEP;
import static org.conereg.curve.Shape.CONVEX;
import static org.conereg.curve.Shape.DECREASING;
import static org.conereg.curve.Shape.INCREASING;
import static org.conereg.curve.Shape.MONOTONE;

import java.util.List;
import java.util.Random;
import java.util.function.ToDoubleFunction;
import org.conereg.inference.Inference;
import org.conereg.model.AdditiveFit;
import org.conereg.model.Term;
import org.conereg.spline.Smoothing;

/** Experiments on the tests of one term: whether it has a trend, and whether it lacks knots. */
public final class SingleTerms {
  private static final Term A = Term.shaped("a", INCREASING);

  private SingleTerms() {}

  /**
   * Returns experiments in which a acts through a truth. The events are that b is found to have a
   * trend when it has none, and when it has: 30b²/√n, with the sign of its shape.
   */
  public static List<Experiment> ofTrends(int draws) {
    Layout usual = Layout.of(100);
    Term b = Term.shaped("b", INCREASING);
    Smoothing auto = Smoothing.automatic();
    return List.of(
        trend(draws, FLAT, usual, A, b),
        trend(draws, SQUARE, usual.closelyCorrelated(), A, b),
        trend(draws, SQUARE, Layout.of(30), A, Term.shaped("b", DECREASING)),
        trend(draws, JUMP, Layout.of(1000), A, Term.smooth("b", INCREASING)),
        trend(draws, SIGMOID, usual.withWeights(), A, Term.shaped("b", CONVEX), Layout.factor(3)),
        trend(draws, STEEP, usual, Term.smooth("a", INCREASING, auto), Term.smooth("b", MONOTONE)),
        trend(draws, SQUARE, usual, A, Term.ordered("b", INCREASING, Layout.levels(4))),
        trend(draws, SQUARE, usual, A, Term.unshaped("b", auto)));
  }

  private static Experiment trend(int draws, Truth truth, Layout layout, Term... formula) {
    List<Term> terms = List.of(formula);
    Term b = terms.get(1);
    double range = Math.max(1, b.levels().size() - 1);
    boolean falls = b.shape().filter(shape -> shape.direction() < 0).isPresent();
    double size = (falls ? -30 : 30) / Math.sqrt(layout.rows()) / (range * range);
    ToDoubleFunction<double[]> none = row -> truth.at(row[0]);
    ToDoubleFunction<double[]> some = row -> truth.at(row[0]) + size * row[1] * row[1];
    return new Experiment(
        Sizes.describe(terms) + "; truth " + truth.name() + "; " + layout,
        random ->
            new boolean[] {
              rejects(layout.draw(terms, none, random).fit(), draws, random),
              rejects(layout.draw(terms, some, random).fit(), draws, random)
            });
  }

  private static boolean rejects(AdditiveFit fit, int draws, Random random) {
    return Sizes.inference(draws, random).test(fit, 1).orElseThrow().pValue() <= Sizes.LEVEL;
  }

  /** Returns experiments whose event is that a default spline is said to lack knots. */
  public static List<Experiment> ofKnots() {
    Term a = Term.smooth("a", INCREASING);
    return List.of(
        knots(FLAT, Layout.of(100), a),
        knots(SQUARE, Layout.of(30), a),
        knots(SQUARE, Layout.of(1000).withWeights(), a),
        knots(SQUARE, Layout.of(100), Term.smooth("a", CONVEX), Term.shaped("b", INCREASING)),
        knots(SQUARE, Layout.of(100), Term.unshaped("a")),
        knots(STEEP, Layout.of(100), a),
        knots(STEEP, Layout.of(1000), a));
  }

  private static Experiment knots(Truth truth, Layout layout, Term... formula) {
    List<Term> terms = List.of(formula);
    return new Experiment(
        Sizes.describe(terms) + "; truth " + truth.name() + "; " + layout,
        random -> {
          AdditiveFit fit = layout.draw(terms, row -> truth.at(row[0]), random).fit();
          return new boolean[] {Inference.defaults().termsLackingKnots(fit).contains(0)};
        });
  }
}
