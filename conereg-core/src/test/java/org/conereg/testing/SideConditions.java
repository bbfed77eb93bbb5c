package org.conereg.testing;

import java.util.Arrays;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import java.util.stream.DoubleStream;
import org.conereg.curve.Shape;
import org.conereg.curve.ShapeRegression;
import org.conereg.spline.SplineRegression;

/** Conditions for a test to put on a curve. A limit that is not set is infinite. */
public record SideConditions(
    double lower, double upper, double minSlope, double maxSlope, Map<Double, Double> points) {
  private static final double NO_LIMIT = Double.POSITIVE_INFINITY;

  /** Returns bounds alone. */
  public static SideConditions bounds(double lower, double upper) {
    return new SideConditions(lower, upper, -NO_LIMIT, NO_LIMIT, Map.of());
  }

  /**
   * Draws conditions for x of about 1 to 10, and y within a few units of an offset. Half the draws
   * are on a coarse grid, so that conditions often touch or imply each other. Many conflict.
   */
  public static SideConditions draw(Shape shape, double[] x, double offset, Random random) {
    double grain = random.nextBoolean() ? 0.5 : 0x1p-12;
    double[] limits = new double[4];
    Arrays.setAll(limits, i -> grain * Math.rint(random.nextDouble(-0.3, 1.5) / grain));
    int way = shape.direction();
    double least = way > 0 ? limits[2] / 8 : -limits[2] / 2;
    double most = Math.max(least, way < 0 ? -limits[3] / 8 : limits[3] / 2);
    Map<Double, Double> points = new TreeMap<>();
    for (int count = random.nextInt(4); count > 0; count--) {
      double at = random.nextBoolean() ? x[random.nextInt(x.length)] : random.nextInt(-4, 28) / 2.0;
      double y = 0.2 * way * (at - 5) + random.nextGaussian() / 2;
      points.put(at, offset + grain * Math.rint(y / grain));
    }
    return new SideConditions(
        random.nextInt(3) == 0 ? offset - limits[0] : -NO_LIMIT,
        random.nextInt(3) == 0 ? offset + Math.max(limits[1], -limits[0]) : NO_LIMIT,
        random.nextInt(3) == 0 ? least : -NO_LIMIT,
        random.nextInt(3) == 0 ? most : NO_LIMIT,
        points);
  }

  /** Returns the distinct x of the data and of the points, ascending. */
  public double[] nodes(double[] x) {
    DoubleStream given = points.keySet().stream().mapToDouble(Double::doubleValue);
    return DoubleStream.concat(Arrays.stream(x), given).sorted().distinct().toArray();
  }

  /** Returns the regression with these conditions. */
  public ShapeRegression on(ShapeRegression plain) {
    ShapeRegression all = Double.isFinite(lower) ? plain.withLowerBound(lower) : plain;
    all = Double.isFinite(upper) ? all.withUpperBound(upper) : all;
    all = Double.isFinite(minSlope) ? all.withMinSlope(minSlope) : all;
    all = Double.isFinite(maxSlope) ? all.withMaxSlope(maxSlope) : all;
    for (Map.Entry<Double, Double> point : points.entrySet()) {
      all = all.withPoint(point.getKey(), point.getValue());
    }
    return all;
  }

  /** Returns the smooth regression with these conditions. */
  public SplineRegression on(SplineRegression plain) {
    SplineRegression all = Double.isFinite(lower) ? plain.withLowerBound(lower) : plain;
    all = Double.isFinite(upper) ? all.withUpperBound(upper) : all;
    all = Double.isFinite(minSlope) ? all.withMinSlope(minSlope) : all;
    all = Double.isFinite(maxSlope) ? all.withMaxSlope(maxSlope) : all;
    for (Map.Entry<Double, Double> point : points.entrySet()) {
      all = all.withPoint(point.getKey(), point.getValue());
    }
    return all;
  }
}
