package org.conereg.differential;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Random;
import org.apache.commons.numbers.core.DD;
import org.conereg.curve.Shape;
import org.conereg.surface.Surface;
import org.conereg.surface.SurfaceFit;
import org.conereg.surface.SurfaceRegression;
import org.conereg.testing.AllInequalities;
import org.conereg.testing.AwkwardSample;
import org.conereg.testing.Awkwardness;

/**
 * {@link SurfaceRegression} over one or two predictors.
 *
 * <p>The optimum jumps as a point crosses the edge of the hull, so a surface reads positions to
 * their rounding. Values of a predictor that agree to some thirteen digits are equal, and the
 * oracle is given them so. A point within rounding of a segment may count as on it, and points that
 * are collinear to ten digits count as collinear. The rare samples that turn on either rule are
 * drawn again.
 */
final class SurfaceSubject implements Subject {
  private static final List<Shape> CURVED =
      Arrays.stream(Shape.values()).filter(shape -> shape.curvature() != 0).toList();

  /** Values this close, as a share of the largest, are one. */
  private static final double EQUAL = 0x1p-43;

  /** The rounding of two predictors that reach 10. */
  private static final double ON_A_SEGMENT = 20 * 0x1p-47;

  /** A little over the angle, and the width, under which points may count as on one line. */
  private static final double FLAT = 1e-8;

  @Override
  public String name() {
    return "surface";
  }

  @Override
  public AwkwardSample draw(Awkwardness kind, Random random) {
    while (true) {
      int predictors = random.nextInt(4) == 0 ? 1 : 2;
      AwkwardSample sample = AwkwardSample.draw(kind, random.nextInt(4, 11), predictors, random);
      if (!isAmbiguous(rounded(sample.points(), 1)) && !isAmbiguous(rounded(sample.points(), -1))) {
        return sample;
      }
    }
  }

  @Override
  public Trial fit(AwkwardSample sample, Random random) {
    Shape shape = CURVED.get(random.nextInt(CURVED.size()));
    SurfaceFit fit = SurfaceRegression.of(shape).fit(sample.points(), sample.y(), sample.w());
    // A model that could be saved must open again.
    Surface.of(shape, fit.surface().points(), fit.surface().values());
    int mirror = shape.direction() * shape.curvature() > 0 ? -1 : 1;
    AllInequalities rows = new AllInequalities(shape, rounded(sample.points(), mirror));
    return Trial.of(shape.label(), fit, rows.exact().project(sample.y(), sample.w()));
  }

  @Override
  public boolean mustConverge(Awkwardness kind) {
    return true;
  }

  /**
   * Returns whether all points nearly lie on a line, or one that is no twin nearly on a segment.
   */
  private static boolean isAmbiguous(double[][] points) {
    double width = 0;
    for (double[] point : points) {
      width = Math.max(width, miss(point, points[0], points[points.length - 1]));
      for (double[] a : points) {
        for (double[] b : points) {
          double miss = miss(point, a, b);
          double nearest = Math.min(distance(point, a), distance(point, b));
          boolean between = Math.max(distance(point, a), distance(point, b)) < distance(a, b);
          if (between && miss > 0 && miss < Math.min(ON_A_SEGMENT, FLAT * nearest)) {
            return true;
          }
        }
      }
    }
    return width > 0 && width < FLAT;
  }

  /** Returns how far a point is from the line through two others. */
  private static double miss(double[] point, double[] a, double[] b) {
    DD area = step(point, a, 0).multiply(step(point, b, 1));
    area = area.subtract(step(point, a, 1).multiply(step(point, b, 0)));
    return Math.abs(area.hi()) / distance(a, b);
  }

  private static DD step(double[] from, double[] to, int k) {
    return DD.ofDifference(to[k], from[k]);
  }

  private static double distance(double[] a, double[] b) {
    return Math.hypot(a[0] - b[0], a[1] - b[1]);
  }

  /** Of equal values the least stands for all, or the greatest if the shape is a mirrored one. */
  private static double[][] rounded(double[][] points, int mirror) {
    double[][] rounded =
        Arrays.stream(points).map(p -> Arrays.copyOf(p, 2)).toArray(double[][]::new);
    for (int k = 0; k < points[0].length; k++) {
      int column = k;
      double[][] sorted = rounded.clone();
      Arrays.sort(sorted, Comparator.comparingDouble(point -> mirror * point[column]));
      double range = Math.abs(sorted[0][k] - sorted[sorted.length - 1][k]);
      double largest = Math.max(sorted[0][k], sorted[sorted.length - 1][k]);
      double gap = Math.min(EQUAL * largest, 0x1p-33 * range);
      for (int i = 1; i < sorted.length; i++) {
        if (Math.abs(sorted[i][k] - sorted[i - 1][k]) <= gap) {
          sorted[i][k] = sorted[i - 1][k];
        }
      }
    }
    return rounded;
  }
}
