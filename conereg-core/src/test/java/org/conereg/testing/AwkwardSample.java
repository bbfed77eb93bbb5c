package org.conereg.testing;

import java.util.Arrays;
import java.util.Random;
import java.util.TreeSet;
import org.conereg.testing.Awkwardness.Trait;

/**
 * A few noisy observations that are hard for floating point in a given way. But for the offset and
 * the outlier, y is of size one.
 *
 * @param points the predictors of each row: distinct, and in lexicographic order
 * @param w positive weights
 * @param noise the standard deviation of the noise in y
 * @param offset the constant that was added to y, or zero; a bound on the fit should move with it
 */
public record AwkwardSample(
    double[][] points, double[] y, double[] w, double noise, double offset) {
  private static final double OUTLIER = 1e9;
  private static final double WIDEST_TWINS = 1e-6;

  /** Draws this many rows, two or more, each with this many predictors. */
  public static AwkwardSample draw(Awkwardness kind, int rows, int predictors, Random random) {
    int twins = kind.has(Trait.TWINS) ? 1 + random.nextInt(Math.max(1, rows / 3)) : 0;
    double[][] points = points(rows, twins, predictors, random);
    double noise = Math.pow(10, -2 * random.nextDouble());
    double[] y = responses(points, noise, random);
    double offset = kind.has(Trait.OFFSET) ? sign(random) * decades(6, 12, random) : 0;
    Arrays.setAll(y, i -> y[i] + offset);
    if (kind.has(Trait.OUTLIER)) {
      y[random.nextInt(rows)] += sign(random) * OUTLIER;
    }
    double[] w = kind.has(Trait.WEIGHTS) ? wildWeights(rows, random) : mildWeights(rows, random);
    return new AwkwardSample(points, y, w, noise, offset);
  }

  /** Returns the number of rows. */
  public int size() {
    return y.length;
  }

  /** Returns the first predictor. It strictly ascends if it is the only one. */
  public double[] x() {
    return column(0);
  }

  /** Returns one predictor of every row. */
  public double[] column(int k) {
    return Arrays.stream(points).mapToDouble(point -> point[k]).toArray();
  }

  @Override
  public String toString() {
    return "points %s, y %s, w %s"
        .formatted(Arrays.deepToString(points), Arrays.toString(y), Arrays.toString(w));
  }

  /** Points lie on a lattice of whole numbers, or anywhere from 1 to 10; none is near zero. */
  private static double[][] points(int rows, int twins, int predictors, Random random) {
    boolean lattice = random.nextBoolean();
    int side = (int) Math.ceil(Math.pow(1.5 * rows, 1.0 / predictors));
    TreeSet<double[]> points = new TreeSet<>(Arrays::compare);
    while (points.size() < rows - twins) {
      points.add(
          lattice
              ? random.ints(predictors, 1, side + 1).asDoubleStream().toArray()
              : random.doubles(predictors, 1, 10).toArray());
    }
    while (points.size() < rows) {
      double[] sibling = points.toArray(double[][]::new)[random.nextInt(points.size())];
      points.add(twinOf(sibling, random));
    }
    return points.toArray(double[][]::new);
  }

  /** A third of the twins are one ulp apart; the gaps of the rest are even on a log scale. */
  private static double[] twinOf(double[] point, Random random) {
    double reach = random.nextInt(3) == 0 ? 0 : random.nextDouble();
    double[] twin = point.clone();
    for (int k = 0; k < twin.length; k++) {
      double ulp = Math.ulp(point[k]);
      double gap = ulp * Math.pow(WIDEST_TWINS / ulp, reach);
      twin[k] += (random.nextInt(3) - 1) * Math.max(ulp, gap * random.nextDouble(0.5, 1));
    }
    return twin;
  }

  /** Each predictor adds a parabola, a V, a line or nothing, either way up. */
  private static double[] responses(double[][] points, double noise, Random random) {
    double[] y = new double[points.length];
    for (int k = 0; k < points[0].length; k++) {
      int column = k;
      double greatest = Arrays.stream(points).mapToDouble(p -> p[column]).max().orElseThrow();
      double turn = random.nextDouble(-0.2, 1.2);
      double height = 3 * sign(random);
      int form = random.nextInt(4);
      for (int i = 0; i < y.length; i++) {
        double u = points[i][k] / greatest - turn;
        y[i] += height * new double[] {u * u, Math.abs(u), u, 0}[form];
      }
    }
    Arrays.setAll(y, i -> y[i] + noise * random.nextGaussian());
    if (random.nextInt(4) == 0) {
      // Readings to one decimal, which tie.
      Arrays.setAll(y, i -> Math.rint(10 * y[i]) / 10);
    }
    return y;
  }

  private static double[] mildWeights(int rows, Random random) {
    boolean equal = random.nextBoolean();
    return random.doubles(rows, 0.5, 2).map(weight -> equal ? 1 : weight).toArray();
  }

  /** Weights are spread over the decades, or lie at the two ends, or one stands alone. */
  private static double[] wildWeights(int rows, Random random) {
    double[] w = mildWeights(rows, random);
    switch (random.nextInt(4)) {
      case 0 -> w[random.nextInt(rows)] *= Math.pow(1e8, sign(random));
      case 1 -> Arrays.setAll(w, i -> w[i] * Math.pow(1e4, sign(random)));
      default -> Arrays.setAll(w, i -> decades(-4, 4, random));
    }
    return w;
  }

  private static double decades(double from, double to, Random random) {
    return Math.pow(10, random.nextDouble(from, to));
  }

  private static int sign(Random random) {
    return random.nextBoolean() ? 1 : -1;
  }
}
