package org.conereg.benchmarks.statistics;

import static org.conereg.curve.Shape.CONCAVE;
import static org.conereg.curve.Shape.CONVEX;
import static org.conereg.curve.Shape.DECREASING;
import static org.conereg.curve.Shape.INCREASING;
import static org.conereg.curve.Shape.INCREASING_CONCAVE;
import static org.conereg.curve.Shape.MONOTONE;
import static org.conereg.curve.Shape.UNIMODAL;
import static org.conereg.curve.Shape.VALLEY;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.conereg.benchmarks.statistics.Layout.Data;
import org.conereg.curve.Shape;
import org.conereg.inference.Inference;
import org.conereg.inference.Tests;
import org.conereg.model.Term;
import org.conereg.order.PartialOrder;
import org.conereg.spline.Smoothing;

/** Experiments in which the null hypothesis is true, so that a test at 5% should reject in 5%. */
public final class Sizes {
  static final double LEVEL = 0.05;

  private static final Term Z = Term.linear("z");

  /** The fewest draws that large data are left with. */
  private static final int FEWEST_DRAWS = 10;

  private final int draws;

  /** Takes the draws behind each p-value. One less than a multiple of 20 suits every test. */
  public Sizes(int draws) {
    this.draws = draws;
  }

  /** Returns experiments whose events are rejection of the null model and, if tested, the shape. */
  public List<Experiment> ofShapes() {
    Layout tied = Layout.of(40).withTies(10).withWeights();
    Term a = Term.shaped("a", INCREASING);
    Term b = Term.shaped("b", CONVEX);
    Smoothing penalised = Smoothing.defaults().withKnotCount(5).withCrossValidatedPenalty();
    return List.of(
        curve(INCREASING, Layout.of(30)),
        curve(DECREASING, tied),
        curve(CONVEX, Layout.of(30)),
        curve(CONCAVE, tied),
        curve(INCREASING_CONCAVE, tied),
        curve(MONOTONE, tied),
        curve(UNIMODAL, tied),
        groups("chain of 5 equal groups", PartialOrder.chain(5), false),
        groups("3 × 3 grid of groups", PartialOrder.grid(3, 3), true),
        model(draws, Layout.of(60), Term.smooth("a", INCREASING)),
        model(draws, tied, Term.smooth("a", CONCAVE)),
        model(draws, tied, Term.smooth("a", VALLEY)),
        model(draws, Layout.of(60), Term.smooth("a", CONVEX, penalised)),
        model(draws, Layout.of(40), a, Z, Layout.factor(3)),
        model(draws, Layout.of(60).withTies(8).withWeights(), a, b, Z, Layout.factor(3)),
        model(draws, Layout.of(60).withWeights(), a, Term.smooth("b", INCREASING_CONCAVE), Z),
        model(draws, Layout.of(100), Term.smooth("a", INCREASING, Smoothing.automatic())),
        model(draws, Layout.of(60), Term.ordered("a", INCREASING, Layout.levels(5)), Z),
        model(draws, Layout.of(100).closelyCorrelated(), a, Term.unshaped("b")),
        model(FEWEST_DRAWS, Layout.of(1000).closelyCorrelated(), a, Term.shaped("b", INCREASING)),
        model(FEWEST_DRAWS, Layout.of(300), a, b, Term.shaped("c", DECREASING)));
  }

  private Experiment curve(Shape shape, Layout layout) {
    List<Term> terms = List.of(Term.shaped("x", shape));
    return new Experiment(
        "`" + shape.label() + "` curve; " + layout,
        random -> {
          Data data = layout.draw(terms, row -> nullModel(terms, row), random);
          return rejections(inference(draws, random).test(shape, data.first(), data.y(), data.w()));
        });
  }

  private Experiment groups(String name, PartialOrder order, boolean weighted) {
    Layout even = Layout.of(4 * order.size());
    Layout layout = weighted ? even.withWeights() : even;
    return new Experiment(
        name + "; " + layout,
        random -> {
          Data data = layout.draw(List.of(Layout.factor(order.size())), row -> 1, random);
          int[] groups = Arrays.stream(data.first()).mapToInt(group -> (int) group).toArray();
          return rejections(inference(draws, random).test(order, groups, data.y(), data.w()));
        });
  }

  private static Experiment model(int draws, Layout layout, Term... formula) {
    List<Term> terms = List.of(formula);
    return new Experiment(
        describe(terms) + "; " + layout + (draws == FEWEST_DRAWS ? ", " + draws + " draws" : ""),
        random -> {
          Data data = layout.draw(terms, row -> nullModel(terms, row), random);
          return rejections(inference(draws, random).test(data.fit()));
        });
  }

  static String describe(List<Term> terms) {
    int levels = terms.stream().mapToInt(term -> term.levels().size()).sum();
    return terms.stream().map(Sizes::describe).collect(Collectors.joining(" + ", "`", "`"))
        + (levels > 0 ? ", " + levels + " levels" : "");
  }

  private static String describe(Term term) {
    return term.toString()
        .replaceFirst("smooth, ", "")
        .replaceFirst("levels=\\(.*?\\)", "levels=…");
  }

  /** Gives a slope to every term that may have one in the null model. */
  private static double nullModel(List<Term> terms, double[] row) {
    return IntStream.range(0, row.length)
        .filter(j -> terms.get(j).shape().map(s -> s == CONVEX || s == CONCAVE).orElse(true))
        .mapToDouble(j -> 2 * row[j])
        .sum();
  }

  static Inference inference(int draws, Random random) {
    return Inference.defaults().withThreads(1).withDraws(draws).withSeed(random.nextLong());
  }

  private static boolean[] rejections(Tests tests) {
    boolean trend = tests.trend().pValue() <= LEVEL;
    return tests
        .shape()
        .map(shape -> new boolean[] {trend, shape.pValue() <= LEVEL})
        .orElse(new boolean[] {trend});
  }
}
