package org.conereg.surface.solver;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.numbers.core.DD;
import org.conereg.data.Box;
import org.conereg.data.Ranking;
import org.conereg.linalg.OrthogonalFactor;
import org.conereg.linalg.Row;
import org.conereg.linalg.Vectors;

/**
 * Points in standard coordinates: each predictor spans a range of one, and is mirrored if need be
 * so that the shape is concave and, where it is monotone, increasing. The places on the {@link
 * Chart} of a homogeneous surface lie between zero and one already, and stay as they are.
 * Immutable.
 */
final class StandardCoordinates {
  /** The share of its size by which a predictor may be off: it was once printed to 15 digits. */
  private static final double ROUNDING = 0x1p-47;

  /**
   * A predictor that is a linear function of earlier ones to this share, ten digits, is taken to be
   * exactly that. Otherwise the fit would use the rounding as one more predictor. No tolerance on a
   * position exceeds this share of the range, which is within that of a certificate.
   */
  private static final double COLLINEAR = 0x1p-33;

  /**
   * Values of a predictor that are within this many roundings are made equal. Points just one or
   * two apart would count as the same from one side and as different from another.
   */
  private static final double DISTINCT = 16;

  /** A ridge that settles collinear columns. Applied twice, it biases others by its square. */
  private static final double RIDGE = 0x1p-30;

  /** Standard coordinates are clamped to this, near the limit of a double, to keep them finite. */
  private static final double FINITE = 1e300;

  private final SurfaceForm form;
  private final SlopeSigns signs;
  private final PointTree tree;
  private final int rank;
  private final Box box;
  private final double[][] columns;
  private final double[] resolution;

  /** The merged predictors, over a power of two. Unlike the columns they hold no new rounding. */
  private final double[][] given;

  /** What turns a difference of those into one of standard coordinates. */
  private final double[] factors;

  /** For a predictor that is a linear function of earlier ones, its coefficients; else none. */
  private final DD[][] functions;

  /** Every predictor's index. */
  private final int[] axes;

  /** Takes points that are finite and of one length. */
  StandardCoordinates(SurfaceForm form, double[][] points) {
    this.form = form;
    int dimension = points[0].length;
    signs = new SlopeSigns(form, dimension);
    box =
        new Box(
            form.homogeneous()
                ? new double[][] {new double[dimension], Vectors.ones(dimension)}
                : points);
    columns = new double[points[0].length][points.length];
    resolution = new double[columns.length];
    given = new double[columns.length][points.length];
    factors = new double[columns.length];
    functions = new DD[columns.length][0];
    axes = IntStream.range(0, columns.length).toArray();
    for (int k = 0; k < columns.length; k++) {
      double unit = Vectors.unit(halfRange(k));
      factors[k] = halfRange(k) == 0 ? 0 : mirror(k) * (unit / halfRange(k));
      for (int i = 0; i < points.length; i++) {
        columns[k][i] = standard(k, points[i][k]);
        given[k][i] = points[i][k] / 2 / unit;
      }
      resolution[k] = Math.min(COLLINEAR / DISTINCT, rounding(k));
      mergeNearlyEqual(k, DISTINCT * resolution[k]);
    }
    rank = straightenCollinear(points);
    tree = new PointTree(this, IntStream.range(0, points.length).toArray());
  }

  int size() {
    return columns[0].length;
  }

  int dimension() {
    return columns.length;
  }

  boolean isHomogeneous() {
    return form.homogeneous();
  }

  SlopeSigns signs() {
    return signs;
  }

  /** Returns the number of dimensions that the points span. */
  int rank() {
    return rank;
  }

  /**
   * Returns whether the directions alone forbid a point a positive height, as they do for one whose
   * predictors all lower a homogeneous surface.
   */
  boolean isCapped(int point) {
    return form.homogeneous() && signs.caps(point(point));
  }

  /** Returns the tree of all the points. */
  PointTree tree() {
    return tree;
  }

  /** Returns what a response is multiplied by to make the shape concave. */
  double responseSign() {
    return -form.curvature();
  }

  /** Returns one coordinate of every point. Not a copy. */
  double[] column(int k) {
    return columns[k];
  }

  double[] point(int i) {
    double[] point = new double[columns.length];
    Arrays.setAll(point, k -> columns[k][i]);
    return point;
  }

  /**
   * Returns the displacement from one point to another in standard coordinates, right to twice the
   * precision of a double however short it is. That to a direction is its position less its mass
   * times the point.
   */
  Row displacement(int from, int to) {
    if (to >= 0) {
      return Row.sparse(axes, steps(from, to));
    }
    DD[] steps = steps(0, from);
    for (int k = 0; k < steps.length; k++) {
      steps[k] = steps[k].add(columns[k][0]).multiply(-signs.mass(to)).add(signs.position(to, k));
    }
    return Row.sparse(axes, steps);
  }

  /** Returns the greatest difference in any coordinate of two points. */
  double distance(int from, int to) {
    double distance = 0;
    for (double[] column : columns) {
      distance = Math.max(distance, Math.abs(column[to] - column[from]));
    }
    return distance;
  }

  /** Returns a coordinate of the displacement from a place to a point or a direction, rounded. */
  double step(double[] place, int to, int k) {
    return to >= 0 ? columns[k][to] - place[k] : signs.position(to, k) - signs.mass(to) * place[k];
  }

  private DD[] steps(int from, int to) {
    DD[] steps = new DD[axes.length];
    for (int k = 0; k < steps.length; k++) {
      steps[k] =
          functions[k].length > 0
              ? DD.ZERO
              : DD.ofDifference(given[k][to], given[k][from]).multiply(factors[k]);
      for (int l = 0; l < functions[k].length; l++) {
        steps[k] = steps[k].add(functions[k][l].multiply(steps[l]));
      }
    }
    return steps;
  }

  /** Returns how far the rounding of its predictors can move a point. */
  double resolution() {
    return Arrays.stream(resolution).sum();
  }

  /** Returns the standard coordinates of any finite point. */
  double[] standard(double[] x) {
    double[] point = new double[x.length];
    Arrays.setAll(point, k -> Math.max(-FINITE, Math.min(FINITE, standard(k, x[k]))));
    return point;
  }

  /** Returns a plane's slopes in the user's units, given those of a standard height. */
  double[] userSlopes(Plane plane, double heightUnit) {
    double[] user = signs.slopes(plane);
    for (int k = 0; k < user.length; k++) {
      double range = form.homogeneous() ? 0.5 : halfRange(k);
      // Adding zero turns -0.0 into 0.0.
      user[k] = range == 0 ? 0 : user[k] / 2 * (heightUnit / range) * mirror(k) + 0.0;
    }
    return user;
  }

  /** Returns how much a plane with these slopes can change over the rounding of a position. */
  double roundingError(double[] slopes) {
    double error = 0;
    for (int k = 0; k < slopes.length; k++) {
      error += Math.abs(slopes[k]) * resolution[k];
    }
    return error;
  }

  /** Returns the least-squares slopes of heights at the points, shortest where not unique. */
  double[] trend(double[] heights) {
    int d = dimension();
    int n = size();
    OrthogonalFactor factor = new OrthogonalFactor(n + d);
    for (int k = 0; k < d; k++) {
      double[] column = Arrays.copyOf(centred(columns[k]), n + d);
      column[n + k] = Math.sqrt(RIDGE);
      factor.split(column);
      factor.append();
    }
    double[] target = Arrays.copyOf(centred(heights), n + d);
    factor.split(target);
    for (int k = 0; k < d; k++) {
      target[n + k] = Math.sqrt(RIDGE) * factor.coefficients()[k];
    }
    factor.split(target);
    return Arrays.copyOf(factor.coefficients(), d);
  }

  /** Returns whether two places differ by no more than rounding and straightening could explain. */
  boolean isNear(double[] place, double[] other) {
    double allowed = 2 * COLLINEAR;
    for (int k = 0; k < place.length; k++) {
      allowed += rounding(k);
    }
    return Vectors.largest(Vectors.difference(place, other)) <= allowed;
  }

  /** Returns the rounding of a predictor as a share of its range. */
  private double rounding(int k) {
    double size = Math.max(Math.abs(box.least(k)), Math.abs(box.greatest(k)));
    return ROUNDING * (halfRange(k) == 0 ? 1 : Math.max(1, size / 2 / halfRange(k)));
  }

  private double mirror(int k) {
    return !form.homogeneous() && form.directions().get(k) * form.curvature() > 0 ? -1 : 1;
  }

  /** Halves, because the range itself may overflow. */
  private double halfRange(int k) {
    return box.greatest(k) / 2 - box.least(k) / 2;
  }

  /** A constant predictor has no range to measure by, so any other value counts as one away. */
  private double standard(int k, double x) {
    double offset = x / 2 - box.least(k) / 2;
    return mirror(k) * (halfRange(k) == 0 ? Math.signum(offset) : offset / halfRange(k));
  }

  /** Returns the number of predictors that are left as they are. */
  private int straightenCollinear(double[][] points) {
    OrthogonalFactor independent = new OrthogonalFactor(size());
    double[] terms = new double[size()];
    List<Integer> kept = new ArrayList<>();
    double noise = 0;
    for (int k = 0; k < columns.length; k++) {
      if (halfRange(k) == 0) {
        continue;
      }
      noise += resolution[k];
      independent.split(centred(columns[k]));
      double[] remainder = independent.remainder();
      boolean collinear = true;
      for (int i = 0; i < terms.length; i++) {
        terms[i] += Math.abs(points[i][k] / 2 / halfRange(k));
        collinear &= Math.abs(remainder[i]) <= COLLINEAR * Math.min(1, terms[i]) + noise;
      }
      if (collinear) {
        straighten(k, independent, kept);
      } else {
        independent.append();
        kept.add(k);
      }
    }
    return kept.size();
  }

  /**
   * Makes a predictor its least-squares fit by the independent ones. That is found twice, the
   * second time for what the first left, as those may be nearly collinear themselves.
   */
  private void straighten(int k, OrthogonalFactor independent, List<Integer> kept) {
    functions[k] = new DD[k];
    Arrays.fill(functions[k], DD.ZERO);
    double[] line = new double[size()];
    for (int pass = 0; pass < 2; pass++) {
      independent.split(centred(Vectors.difference(columns[k], line)));
      for (int j = 0; j < kept.size(); j++) {
        functions[k][kept.get(j)] = functions[k][kept.get(j)].add(independent.coefficients()[j]);
      }
      Arrays.setAll(line, i -> steps(0, i)[k].hi());
    }
    double level = Arrays.stream(Vectors.difference(columns[k], line)).average().orElseThrow();
    Arrays.setAll(columns[k], i -> level + line[i]);
  }

  private void mergeNearlyEqual(int k, double gap) {
    double[] column = columns[k];
    int kept = -1;
    for (int i : Ranking.order(column)) {
      kept = kept >= 0 && column[i] - column[kept] <= gap ? kept : i;
      column[i] = column[kept];
      given[k][i] = given[k][kept];
    }
  }

  private static double[] centred(double[] values) {
    double mean = Arrays.stream(values).average().orElseThrow();
    return Arrays.stream(values).map(value -> value - mean).toArray();
  }
}
