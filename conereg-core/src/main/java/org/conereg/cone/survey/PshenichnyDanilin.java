package org.conereg.cone.survey;

import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Pshenichny and Danilin's method (section 3.2.2), for the dual problem (2.9), whose only
 * constraints are the signs of the multipliers.
 *
 * <p>At the minimum of a face, every multiplier whose gradient asks for it is released at once. The
 * descent that follows pins multipliers back at zero as they get there. The direction of that
 * descent always raises one of those released, so each minimum is below the last. An iteration is
 * the release of one multiplier; the point moves after the last of a batch.
 */
public final class PshenichnyDanilin extends FiniteMethod {
  @Override
  boolean search(PolarCone cone, EdgeSpan span) {
    Subcone subcone = new Subcone(cone, span, span.coefficients());
    boolean running = subcone.descend();
    while (running) {
      double[] x = span.remainder().clone();
      List<Integer> batch = violated(cone, span, x);
      if (batch.isEmpty()) {
        return true;
      }
      for (int k = 0; k < batch.size(); k++) {
        if (!cone.tryIteration()) {
          subcone.descend();
          return false;
        }
        span.add(batch.get(k));
        if (k < batch.size() - 1) {
          cone.report(() -> x);
        }
      }
      running = subcone.descend();
      cone.report(span::remainder);
    }
    return false;
  }

  /** The worst come first, so that they are the ones kept when the batch is not independent. */
  private static List<Integer> violated(PolarCone cone, EdgeSpan span, double[] x) {
    double[] violations =
        IntStream.range(0, cone.size())
            .mapToDouble(i -> span.contains(i) ? 0 : span.violation(i, x))
            .toArray();
    return IntStream.range(0, cone.size())
        .filter(i -> violations[i] > 0)
        .boxed()
        .sorted(Comparator.comparingDouble(i -> -violations[i]))
        .toList();
  }
}
