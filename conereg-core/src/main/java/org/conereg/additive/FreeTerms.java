package org.conereg.additive;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.conereg.Limits;
import org.conereg.curve.Shape;
import org.conereg.data.Sample;

/** The models without shapes that inference under a loss compares a fit with. */
public final class FreeTerms {
  private FreeTerms() {}

  /** Returns the terms with each shaped one flat, or straight if it is only convex or concave. */
  public static List<TermColumns> ofNullModel(List<TermColumns> terms) {
    List<TermColumns> free = new ArrayList<>();
    for (TermColumns term : terms) {
      Shape shape = term.shape;
      if (shape == null) {
        free.add(term);
      } else if (shape.curvature() != 0 && shape.direction() == 0) {
        double[] places = term.abscissae.values();
        free.add(TermColumns.linear(term.predictor, places[0] / 2 + places[places.length - 1] / 2));
      }
    }
    return free;
  }

  /** Returns the free stand-ins of a fit's curves, with the steps that least squares sees. */
  public static UnconstrainedModel standIns(LossSolution fit) {
    Sample sample = new Sample(fit.responses(), fit.weights());
    double[] penalties = IntStream.range(0, fit.terms().size()).mapToDouble(fit::penalty).toArray();
    return new UnconstrainedModel(
        AdditiveFitter.fit(sample, new Design(sample, fit.terms()), penalties, Limits.defaults()));
  }

  /** Returns how many convex cones the terms' shapes are a union of. */
  public static int cones(List<TermColumns> terms) {
    return terms.stream().mapToInt(term -> term.cones(0).size()).reduce(1, (a, b) -> a * b);
  }
}
