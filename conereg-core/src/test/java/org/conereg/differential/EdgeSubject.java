package org.conereg.differential;

import java.util.Arrays;
import java.util.Optional;
import java.util.Random;
import org.apache.commons.numbers.fraction.BigFraction;
import org.conereg.cone.EdgeCone;
import org.conereg.cone.EdgeFit;
import org.conereg.testing.AwkwardSample;
import org.conereg.testing.Awkwardness;
import org.conereg.testing.ExactConstraints;
import org.conereg.testing.Rationals;

/** {@link EdgeCone} on steps or on hinges, with the constants free. */
final class EdgeSubject implements Subject {
  @Override
  public String name() {
    return "edges";
  }

  @Override
  public Trial fit(AwkwardSample sample, Random random) {
    double[] x = sample.x();
    boolean steps = random.nextInt(3) == 0;
    int sign = random.nextBoolean() ? 1 : -1;
    double[][] edges = new double[x.length - 1][];
    Arrays.setAll(
        edges,
        k ->
            Arrays.stream(x)
                .map(v -> Math.max(0, v - x[k]))
                .map(v -> sign * (steps ? Math.signum(v) : v))
                .toArray());
    double[] ones = Arrays.stream(x).map(v -> 1).toArray();
    EdgeFit fit =
        EdgeCone.of(edges, new double[][] {ones}).withWeights(sample.w()).project(sample.y());

    // By Moreau's theorem, the residual is the projection on the polar cone.
    BigFraction[] y = Rationals.of(sample.y());
    BigFraction[] w = Rationals.of(sample.w());
    ExactConstraints polar = new ExactConstraints().equalTo(w, BigFraction.ZERO);
    for (BigFraction[] edge : Rationals.of(edges)) {
      Arrays.setAll(edge, j -> edge[j].multiply(w[j]));
      polar.atMost(edge, BigFraction.ZERO);
    }
    BigFraction[] residuals = polar.project(y, w).orElseThrow();
    double[] fitted = new double[y.length];
    Arrays.setAll(fitted, j -> y[j].subtract(residuals[j]).doubleValue());
    return Trial.of((steps ? "steps" : "hinges") + " of sign " + sign, fit, Optional.of(fitted));
  }

  @Override
  public boolean mustConverge(Awkwardness kind) {
    return true;
  }
}
