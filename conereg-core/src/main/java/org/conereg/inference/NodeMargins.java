package org.conereg.inference;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.conereg.additive.AdditiveSolution;
import org.conereg.additive.Loadings;
import org.conereg.additive.NodeLayout;
import org.conereg.additive.SplineBasis;
import org.conereg.linalg.Vectors;
import org.conereg.model.Effect;

/** The margins of a spline or an additive model, from the covariance of its nodes. */
final class NodeMargins implements Margins {
  private final NodeLayout layout;

  /** Row by row, over σ². */
  private final double[] covariance;

  private final boolean[] unidentified;

  private NodeMargins(NodeLayout layout, double[] covariance, boolean[] unidentified) {
    this.layout = layout;
    this.covariance = covariance;
    this.unidentified = unidentified;
  }

  /** Takes a covariance in the sample's standard units. */
  static NodeMargins of(AdditiveSolution fit, NodeLayout layout, double[] covariance) {
    double[] atWeightOne = Vectors.times(covariance, fit.sample().standardWeight(1));
    return new NodeMargins(layout, atWeightOne, fit.unidentified());
  }

  static NodeMargins read(List<Effect> effects, IntervalParameters stored) {
    List<Loadings> loadings = new ArrayList<>();
    for (Effect effect : effects) {
      loadings.add(loadings(effect, loadings.size(), stored));
    }
    NodeLayout layout = NodeLayout.of(loadings);
    double[] flags = stored.numbers("unidentified", effects.size());
    boolean[] unidentified = new boolean[flags.length];
    IntStream.range(0, flags.length).forEach(term -> unidentified[term] = flags[term] != 0);
    long cells = (long) layout.size() * layout.size();
    return new NodeMargins(layout, stored.numbers("covariance", cells), unidentified);
  }

  private static Loadings loadings(Effect effect, int term, IntervalParameters stored) {
    return switch (effect.kind()) {
      case LINEAR -> new Loadings.Line(effect.center(), stored.notNegative("unit_" + term));
      case SMOOTH -> pieces(effect.spline().degree(), effect.spline().knots());
      case UNSHAPED -> pieces(SplineBasis.CUBIC, effect.knots());
      case SHAPED -> polygon(term, stored);
      case CATEGORICAL ->
          stored.has("places_" + term) || stored.has("steps_" + term)
              ? polygon(term, stored)
              : new Loadings.Categories(effect.levels().size());
    };
  }

  private static Loadings pieces(int degree, double[] knots) {
    return new Loadings.Pieces(new SplineBasis(degree, knots), knots[0], knots[knots.length - 1]);
  }

  private static Loadings polygon(int term, IntervalParameters stored) {
    boolean nearest = stored.has("steps_" + term);
    double[] places = stored.ascending((nearest ? "steps_" : "places_") + term);
    return new Loadings.Polygon(IntStream.range(0, places.length).toArray(), places, nearest);
  }

  @Override
  public void write(Map<String, double[]> into) {
    for (int term = 0; term < unidentified.length; term++) {
      Loadings loadings = layout.loadings().get(term);
      if (loadings instanceof Loadings.Line line) {
        into.put("unit_" + term, new double[] {line.unit()});
      } else if (loadings instanceof Loadings.Polygon polygon) {
        double[] places = polygon.places().clone();
        into.put((polygon.nearest() ? "steps_" : "places_") + term, places);
      }
    }
    into.put(
        "unidentified",
        IntStream.range(0, unidentified.length)
            .mapToDouble(j -> unidentified[j] ? 1 : 0)
            .toArray());
    into.put("covariance", covariance.clone());
  }

  /** Returns the standard error of a sum of nodes, over σ. */
  private double error(NodeLayout.Combination sum) {
    return Math.sqrt(sum.variance(covariance));
  }

  @Override
  public Margin at(double[] row) {
    NodeLayout.Combination sum = layout.combination().plusMean();
    for (int term = 0; term < row.length; term++) {
      sum.plusTerm(term, row[term], 1);
    }
    return Margin.of(error(sum));
  }

  @Override
  public Margin ofEffect(int term, double x) {
    Loadings loadings = layout.loadings().get(term);
    NodeLayout.Combination sum = layout.combination().plusTerm(term, x, 1);
    if (loadings instanceof Loadings.Categories) {
      sum.plusTerm(term, 0, -1);
    }
    boolean unknown = unidentified[term] && !(loadings instanceof Loadings.Polygon);
    return unknown ? Margin.UNKNOWN : Margin.of(error(sum));
  }

  @Override
  public double leastQuantile(double level) {
    return 0;
  }
}
