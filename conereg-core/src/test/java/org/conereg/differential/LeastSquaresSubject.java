package org.conereg.differential;

import java.util.Arrays;
import java.util.Random;
import org.apache.commons.numbers.fraction.BigFraction;
import org.conereg.cone.ConstrainedLeastSquares;
import org.conereg.cone.Constraints;
import org.conereg.cone.LeastSquaresFit;
import org.conereg.testing.AwkwardSample;
import org.conereg.testing.Awkwardness;
import org.conereg.testing.ExactConstraints;
import org.conereg.testing.Rationals;

/** {@link ConstrainedLeastSquares}: a polynomial under random rows, or a blurred curve's shape. */
final class LeastSquaresSubject implements Subject {
  @Override
  public String name() {
    return "least-squares";
  }

  @Override
  public AwkwardSample draw(Awkwardness kind, Random random) {
    return AwkwardSample.draw(kind, random.nextInt(6, 13), 1, random);
  }

  @Override
  public Trial fit(AwkwardSample sample, Random random) {
    int n = sample.size();
    if (random.nextBoolean()) {
      DrawnRows rows = DrawnRows.of(sample, random);
      double[][] blur = new double[n][n];
      for (int i = 0; i < n; i++) {
        blur[i][i] = 0.75;
        blur[i][Math.max(0, i - 1)] += 0.25;
      }
      return fit(sample, blur, rows);
    }
    // Whole coefficients, none of them on the intercept.
    double[][] a = new double[1 + random.nextInt(4)][4];
    for (double[] row : a) {
      Arrays.setAll(row, j -> j == 0 ? 0 : random.nextInt(-3, 4));
    }
    double[][] cubic =
        Arrays.stream(sample.x())
            .mapToObj(x -> new double[] {1, x, x * x, x * x * x})
            .toArray(double[][]::new);
    Constraints cone = Constraints.of(a);
    String label = "a cubic under " + Arrays.deepToString(a);
    return fit(sample, cubic, new DrawnRows(label, cone, ExactConstraints.of(cone)));
  }

  @Override
  public boolean mustConverge(Awkwardness kind) {
    return true;
  }

  private static Trial fit(AwkwardSample sample, double[][] design, DrawnRows rows) {
    LeastSquaresFit fit =
        ConstrainedLeastSquares.of(design, rows.constraints())
            .withWeights(sample.w())
            .fit(sample.y());
    BigFraction[][] exact = Rationals.of(design);
    BigFraction[][] columns = new BigFraction[design[0].length][];
    Arrays.setAll(
        columns, j -> Arrays.stream(exact).map(row -> row[j]).toArray(BigFraction[]::new));
    return Trial.of(
        rows.label(),
        fit,
        rows.exact()
            .regress(columns, Rationals.of(sample.y()), Rationals.of(sample.w()))
            .map(
                beta ->
                    Arrays.stream(exact)
                        .mapToDouble(row -> Rationals.dot(row, beta).doubleValue())
                        .toArray()));
  }
}
