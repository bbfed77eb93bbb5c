package org.conereg.differential;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import org.apache.commons.numbers.core.DD;
import org.conereg.surface.solver.SurfaceForm;
import org.conereg.testing.AllInequalities;
import org.conereg.testing.AwkwardSample;
import org.conereg.testing.Awkwardness;

/**
 * Homogeneous surfaces over two predictors, with a direction for each.
 *
 * <p>The oracle knows nothing of rays. It asks for the shape over the points, their doubles with
 * twice their values, and the origin with zero. A surface reads the angle of a ray to its rounding,
 * so samples with two rays that differ, but by under thirteen digits, are drawn again.
 *
 * @param sparse whether the solver of large fits is used alone
 */
record HomogeneousSubject(boolean sparse) implements Subject {
  private static final double SAME_RAY = 0x1p-40;

  @Override
  public String name() {
    return sparse ? "surface, homogeneous and sparse" : "surface, homogeneous";
  }

  @Override
  public AwkwardSample draw(Awkwardness kind, Random random) {
    while (true) {
      AwkwardSample sample = AwkwardSample.draw(kind, random.nextInt(3, 7), 2, random);
      double[][] x = sample.points();
      if (Arrays.stream(x).noneMatch(a -> Arrays.stream(x).anyMatch(b -> isAmbiguous(a, b)))) {
        return sample;
      }
    }
  }

  @Override
  public Trial fit(AwkwardSample sample, Random random) {
    int n = sample.size();
    double[][] points = new double[2 * n + 1][2];
    double[][] values = new double[2 * n + 1][n];
    for (int i = 0; i < n; i++) {
      points[i] = sample.points()[i];
      points[n + i] = new double[] {2 * points[i][0], 2 * points[i][1]};
      values[i][i] = 1;
      values[n + i][i] = 2;
    }
    int curvature = random.nextBoolean() ? 1 : -1;
    List<Integer> directions = List.of(random.nextInt(-1, 2), random.nextInt(-1, 2));
    AllInequalities rows =
        new AllInequalities(curvature, points, directions.get(0), directions.get(1));
    return SurfaceSubject.trial(
        new SurfaceForm(curvature, directions, true),
        sparse,
        sample,
        rows.exact(values).project(sample.y(), sample.w()));
  }

  private static boolean isAmbiguous(double[] a, double[] b) {
    double area = DD.ofProduct(a[0], b[1]).subtract(DD.ofProduct(a[1], b[0])).hi();
    return area != 0 && Math.abs(area) < SAME_RAY * Math.hypot(a[0], a[1]) * Math.hypot(b[0], b[1]);
  }
}
