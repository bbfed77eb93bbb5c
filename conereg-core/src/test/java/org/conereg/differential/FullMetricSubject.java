package org.conereg.differential;

import java.util.Arrays;
import java.util.Random;
import org.apache.commons.numbers.fraction.BigFraction;
import org.conereg.cone.ConeFit;
import org.conereg.cone.ConeProjection;
import org.conereg.cone.QuadraticProgram;
import org.conereg.cone.QuadraticSolution;
import org.conereg.testing.AwkwardSample;
import org.conereg.testing.Awkwardness;
import org.conereg.testing.Rationals;

/**
 * A fit under errors that are correlated with their neighbours'.
 *
 * @param asProgram whether it is a {@link QuadraticProgram} whose c is {@code -Wy}, rounded, and
 *     not a {@link ConeProjection} with the metric W
 */
record FullMetricSubject(boolean asProgram) implements Subject {
  @Override
  public String name() {
    return asProgram ? "qp" : "project/metric";
  }

  @Override
  public Trial fit(AwkwardSample sample, Random random) {
    DrawnRows rows = DrawnRows.of(sample, random);
    double coupling = random.nextDouble(-0.5, 0.5);
    String setting = rows.label() + ", coupled by " + coupling;
    double[][] metric = tridiagonal(sample.w(), coupling);
    BigFraction[][] q = Rationals.of(metric);
    BigFraction[] c = new BigFraction[sample.size()];
    Arrays.setAll(c, i -> Rationals.dot(q[i], Rationals.of(sample.y())).negate());
    if (!asProgram) {
      ConeFit fit = ConeProjection.of(rows.constraints()).withMetric(metric).project(sample.y());
      return Trial.of(setting, fit, rows.exact().minimise(q, c).map(Rationals::rounded));
    }
    double[] linear = Rationals.rounded(c);
    QuadraticSolution result = QuadraticProgram.of(metric, rows.constraints()).solve(linear);
    return new Trial(
        setting,
        result.status(),
        result.solution(),
        rows.exact().minimise(q, Rationals.of(linear)).map(Rationals::rounded).stream().toList());
  }

  @Override
  public boolean mustConverge(Awkwardness kind) {
    return true;
  }

  private static double[][] tridiagonal(double[] w, double coupling) {
    double[][] metric = new double[w.length][w.length];
    for (int i = 0; i < w.length; i++) {
      metric[i][i] = w[i];
      if (i > 0) {
        metric[i][i - 1] = coupling * Math.sqrt(w[i] * w[i - 1]);
        metric[i - 1][i] = metric[i][i - 1];
      }
    }
    return metric;
  }
}
