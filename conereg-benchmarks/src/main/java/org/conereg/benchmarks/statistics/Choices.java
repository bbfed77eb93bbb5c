package org.conereg.benchmarks.statistics;

import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import org.conereg.benchmarks.statistics.Layout.Data;
import org.conereg.curve.Shape;
import org.conereg.inference.Inference;
import org.conereg.model.Term;
import org.conereg.spline.Smoothing;

/**
 * Experiments on the choice of a shape by CIC. The events are that the choice is the narrowest
 * shape that the truth has, and that it is any shape that the truth has; first for plain curves,
 * and then for splines.
 */
public final class Choices {
  private static final List<Shape> CANDIDATES =
      Arrays.stream(Shape.values())
          .filter(shape -> shape != Shape.MONOTONE && !shape.hasInflection())
          .sorted((a, b) -> constraints(b) - constraints(a))
          .toList();

  private Choices() {}

  private static int constraints(Shape shape) {
    return 2 * Math.abs(shape.curvature()) + Math.abs(shape.direction());
  }

  /** Returns the experiments, given the draws behind each ranking. */
  public static List<Experiment> all(int draws) {
    return List.of(
        experiment(
            draws,
            "6a/(a + ¼)",
            a -> 6 * a / (a + 0.25),
            List.of(
                Shape.INCREASING_CONCAVE,
                Shape.CONCAVE,
                Shape.INCREASING,
                Shape.UNIMODAL,
                Shape.VALLEY)),
        experiment(
            draws,
            "2 tanh(6a − 3)",
            a -> 2 * StrictMath.tanh(6 * a - 3),
            List.of(Shape.INCREASING, Shape.UNIMODAL, Shape.VALLEY)),
        experiment(
            draws,
            "3 sin πa",
            a -> 3 * StrictMath.sin(Math.PI * a),
            List.of(Shape.CONCAVE, Shape.UNIMODAL)));
  }

  private static Experiment experiment(
      int draws, String name, DoubleUnaryOperator truth, List<Shape> held) {
    Layout layout = Layout.of(100);
    List<Term> terms = List.of(Term.shaped("a", held.get(0)));
    return new Experiment(
        name + ", which is `" + held.get(0).label() + "`; " + layout,
        random -> {
          Data data = layout.draw(terms, row -> truth.applyAsDouble(row[0]), random);
          Inference inference =
              Inference.defaults().withThreads(1).withDraws(draws).withSeed(random.nextLong());
          double[] x = data.first();
          Shape plain = inference.rank(CANDIDATES, x, data.y(), data.w()).get(0).shape();
          Shape smooth =
              inference
                  .rank(CANDIDATES, Smoothing.defaults(), x, data.y(), data.w())
                  .get(0)
                  .shape();
          return new boolean[] {
            plain == held.get(0), held.contains(plain), smooth == held.get(0), held.contains(smooth)
          };
        });
  }
}
