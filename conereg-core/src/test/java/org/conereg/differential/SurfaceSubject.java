package org.conereg.differential;

import java.math.BigInteger;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Random;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.apache.commons.numbers.core.DD;
import org.apache.commons.numbers.fraction.BigFraction;
import org.conereg.curve.Shape;
import org.conereg.model.Term;
import org.conereg.surface.Monotonicity;
import org.conereg.surface.Surface;
import org.conereg.surface.SurfaceFit;
import org.conereg.surface.SurfaceRegression;
import org.conereg.surface.solver.OneSolver;
import org.conereg.surface.solver.SurfaceForm;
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
  /** What is fitted. All but the first have a direction for each predictor. */
  enum Setting {
    PLAIN,
    DIRECTED,
    /** By the solver of large fits alone. */
    SPARSE,
    /** With a linear covariate. */
    COVARIATE
  }

  /** So light a weight on a coefficient picks one optimum, and changes no digit of the fit. */
  private static final BigFraction WEIGHTLESS =
      BigFraction.of(BigInteger.ONE, BigInteger.TWO.pow(300));

  private static final List<Shape> CURVED =
      Arrays.stream(Shape.values()).filter(shape -> shape.curvature() != 0).toList();

  /** Values this close, as a share of the largest, are one. */
  private static final double EQUAL = 0x1p-43;

  /** The rounding of two predictors that reach 10. */
  private static final double ON_A_SEGMENT = 20 * 0x1p-47;

  /** A little over the angle, and the width, under which points may count as on one line. */
  private static final double FLAT = 1e-8;

  private final Setting setting;

  SurfaceSubject(Setting setting) {
    this.setting = setting;
  }

  @Override
  public String name() {
    return setting == Setting.PLAIN
        ? "surface"
        : "surface, " + setting.name().toLowerCase(Locale.ROOT);
  }

  @Override
  public AwkwardSample draw(Awkwardness kind, Random random) {
    while (true) {
      int predictors = random.nextInt(4) == 0 ? 1 : 2;
      AwkwardSample sample = AwkwardSample.draw(kind, random.nextInt(4, 11), predictors, random);
      if (IntStream.range(0, 4)
          .noneMatch(
              way -> isAmbiguous(rounded(sample.points(), way % 2 * 2 - 1, way / 2 * 2 - 1)))) {
        return sample;
      }
    }
  }

  @Override
  public Trial fit(AwkwardSample sample, Random random) {
    return setting == Setting.PLAIN ? fitShape(sample, random) : fitDirections(sample, random);
  }

  private Trial fitDirections(AwkwardSample sample, Random random) {
    double[][] x = sample.points();
    int curvature = random.nextBoolean() ? 1 : -1;
    int[] signs = {random.nextInt(-1, 2), x[0].length == 1 ? 0 : random.nextInt(-1, 2)};
    List<Integer> directions = Arrays.stream(signs).limit(x[0].length).boxed().toList();
    double[][] read = rounded(x, signs[0] == curvature ? -1 : 1, signs[1] == curvature ? -1 : 1);
    AllInequalities rows = new AllInequalities(curvature, read, signs[0], signs[1]);
    String label = "curvature " + curvature + ", directions " + directions;
    SurfaceForm form = new SurfaceForm(curvature, directions, false);
    if (setting == Setting.COVARIATE) {
      double[] z = random.ints(x.length, 0, 4).asDoubleStream().toArray();
      double[][] both = new double[x.length][];
      Arrays.setAll(
          both, i -> DoubleStream.concat(Arrays.stream(x[i]), DoubleStream.of(z[i])).toArray());
      SurfaceFit fit =
          regression(form).withCovariates(Term.linear("z")).fit(both, sample.y(), sample.w());
      return Trial.of(
          label + ", z " + Arrays.toString(z), fit, Optional.of(beside(z, rows, sample)));
    }
    return trial(
        form, setting == Setting.SPARSE, sample, rows.exact().project(sample.y(), sample.w()));
  }

  /** Fits a form through the library, or by the sparse solver alone. */
  static Trial trial(
      SurfaceForm form, boolean sparse, AwkwardSample sample, Optional<double[]> optimum) {
    if (sparse) {
      OneSolver.Outcome fit = OneSolver.sparse(form, sample.points(), sample.y(), sample.w());
      return new Trial(
          form.toString(), fit.certificate().status(), fit.fitted(), optimum.stream().toList());
    }
    SurfaceFit fit = regression(form).fit(sample.points(), sample.y(), sample.w());
    Surface surface = fit.surface();
    Surface.of(
        surface.shape(),
        surface.directions(),
        form.homogeneous(),
        surface.points(),
        surface.values());
    return Trial.of(form.toString(), fit, optimum);
  }

  private static SurfaceRegression regression(SurfaceForm form) {
    List<Monotonicity> bySign =
        List.of(Monotonicity.DECREASING, Monotonicity.FREE, Monotonicity.INCREASING);
    SurfaceRegression regression =
        SurfaceRegression.of(form.curvature() > 0 ? Shape.CONVEX : Shape.CONCAVE)
            .withDirections(
                form.directions().stream()
                    .map(sign -> bySign.get(sign + 1))
                    .toArray(Monotonicity[]::new));
    return form.homogeneous() ? regression.withHomogeneity() : regression;
  }

  /** Returns the exact fit beside a covariate. Its unknowns are the fitted values and the slope. */
  private static double[] beside(double[] z, AllInequalities rows, AwkwardSample sample) {
    int n = z.length;
    double[][] values = new double[n][n + 1];
    BigFraction[] y = new BigFraction[n + 1];
    BigFraction[] w = new BigFraction[n + 1];
    for (int i = 0; i < n; i++) {
      values[i][i] = 1;
      values[i][n] = -z[i];
      y[i] = BigFraction.from(sample.y()[i]);
      w[i] = BigFraction.from(sample.w()[i]);
    }
    y[n] = BigFraction.ZERO;
    w[n] = WEIGHTLESS;
    BigFraction[] optimum = rows.exact(values).project(y, w).orElseThrow();
    return Arrays.stream(optimum, 0, n).mapToDouble(BigFraction::doubleValue).toArray();
  }

  private static Trial fitShape(AwkwardSample sample, Random random) {
    Shape shape = CURVED.get(random.nextInt(CURVED.size()));
    SurfaceFit fit = SurfaceRegression.of(shape).fit(sample.points(), sample.y(), sample.w());
    // A model that could be saved must open again.
    Surface.of(shape, fit.surface().points(), fit.surface().values());
    int mirror = shape.direction() * shape.curvature() > 0 ? -1 : 1;
    AllInequalities rows = new AllInequalities(shape, rounded(sample.points(), mirror, mirror));
    return Trial.of(shape.label(), fit, rows.exact().project(sample.y(), sample.w()));
  }

  /**
   * A covariate that differs between twins can make the optimum a sum of huge terms that cancel.
   */
  @Override
  public boolean mustConverge(Awkwardness kind) {
    return setting != Setting.COVARIATE
        || (Subject.super.mustConverge(kind) && !kind.has(Awkwardness.Trait.TWINS));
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
  private static double[][] rounded(double[][] points, int... mirrors) {
    double[][] rounded =
        Arrays.stream(points).map(p -> Arrays.copyOf(p, 2)).toArray(double[][]::new);
    for (int k = 0; k < points[0].length; k++) {
      int column = k;
      double[][] sorted = rounded.clone();
      Arrays.sort(sorted, Comparator.comparingDouble(point -> mirrors[column] * point[column]));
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
