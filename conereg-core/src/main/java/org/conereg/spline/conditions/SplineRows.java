package org.conereg.spline.conditions;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.conereg.curve.Shape;
import org.conereg.curve.kernel.Setting;
import org.conereg.linalg.Precise;

/**
 * The inequalities on a spline's centred coefficients for one cone of a shape, and its conditions.
 *
 * <p>Most are exact with a row at each knot or end. A ceiling on a peak is not, nor is a limit on a
 * sigmoid's steepest slope, since the place is free. Those are put on the spline's Bézier polygon
 * over {@link #PARTS} parts of each piece, which lies outside the curve by under a millionth of the
 * piece's bend. Their rows are made only when they are broken.
 */
final class SplineRows {
  private static final int PARTS = 1024;

  /** A condition that was written in decimals is uncertain by so many ulps. */
  private static final int ULPS = 4;

  /**
   * The inequality {@code factors·c ≤ bound}, on the coefficients from the first on.
   *
   * @param slop by how much the rounding of the caller's number may have moved the bound
   */
  record Restriction(int first, Precise[] factors, Precise bound, double slop) {
    Precise excess(Precise[] coefficients) {
      return FineBasis.dot(factors, coefficients, first).minus(bound);
    }

    double length() {
      return Arrays.stream(factors).mapToDouble(factor -> Math.abs(factor.rounded())).sum();
    }
  }

  private final Setting setting;
  private final FineBasis basis;
  private final Shape shape;
  private final List<Restriction> rows;

  /** The sign is free at the knots from the first of these up to, not including, the second. */
  private final int firstTurn;

  private final int lastTurn;

  /** Makes the rows of the conditions alone, which all the cones share. */
  SplineRows(Setting setting, FineBasis basis, Shape shape) {
    this.setting = setting;
    this.basis = basis;
    this.shape = shape;
    rows = new ArrayList<>();
    double[] knots = basis.knots();
    firstTurn = 0;
    lastTurn = knots.length;
    int order = basis.degree - 1;
    for (int k = 0; k < knots.length; k++) {
      boolean end = k == 0 || k == knots.length - 1;
      if (end || order == 1) {
        limit(knots[k], 1, -1, setting.leastSlope());
        limit(knots[k], 1, 1, setting.mostSlope());
      }
      if (end) {
        limit(knots[k], 0, -1, setting.bounds().lower());
        limit(knots[k], 0, 1, setting.bounds().upper());
      }
    }
    for (int pin = 0; pin < setting.pinCount(); pin++) {
      limit(setting.pinPlace(pin), 0, -1, setting.pinValue(pin));
      limit(setting.pinPlace(pin), 0, 1, setting.pinValue(pin));
    }
  }

  /**
   * Adds to a copy the rows that some of its cones share: those that change their ways after from
   * one number of knots to another.
   */
  SplineRows(SplineRows wider, int firstTurn, int lastTurn) {
    setting = wider.setting;
    basis = wider.basis;
    shape = wider.shape;
    rows = new ArrayList<>(wider.rows);
    this.firstTurn = firstTurn;
    this.lastTurn = lastTurn;
    int first =
        shape.curvature() != 0
            ? shape.curvature()
            : shape.direction() != 0 ? shape.direction() : shape == Shape.VALLEY ? -1 : 1;
    for (int k = wider.firstTurn; k < wider.lastTurn; k++) {
      if (k < firstTurn || k >= lastTurn) {
        limit(basis.knots()[k], basis.degree - 1, k < firstTurn ? -first : first, 0);
      }
    }
  }

  /** Returns the turns of a shape's cones, on so many knots. */
  static int[] turns(Shape shape, int knots) {
    if (shape.isCone() || shape == Shape.MONOTONE) {
      return shape.isCone() ? new int[] {knots} : new int[] {knots, 0};
    }
    return IntStream.rangeClosed(0, knots).toArray();
  }

  /** Returns the rows so far, which the caller may add to and change. */
  List<Restriction> rows() {
    return rows;
  }

  /** Keeps a derivative at a z under a limit for a sign of 1, or over it for -1. */
  private void limit(double z, int order, int sign, double limit) {
    if (Double.isFinite(limit)) {
      int piece = basis.piece(z);
      rows.add(restriction(piece, basis.at(piece, z, order), order, sign, limit));
    }
  }

  private Restriction restriction(int piece, Precise[] factors, int order, int sign, double limit) {
    Precise bound = centred(limit, order);
    Arrays.setAll(factors, j -> sign < 0 ? factors[j].negated() : factors[j]);
    double slop = limit == 0 ? 0 : ULPS * Math.ulp(limit);
    return new Restriction(piece, factors, sign < 0 ? bound.negated() : bound, slop);
  }

  private Precise centred(double limit, int order) {
    return basis.precision.difference(limit, order == 0 ? setting.points().offset() : 0);
  }

  /** Returns for each piece the row of the Bézier polygon that comes nearest to being broken. */
  List<Restriction> tightest(Precise[] coefficients) {
    int order = shape.hasInflection() ? 1 : 0;
    int sign =
        order == 1 ? shape.direction() : shape.hasMaximum() ? 1 : shape.hasMinimum() ? -1 : 0;
    double upper = order == 1 ? setting.mostSlope() : setting.bounds().upper();
    double lower = order == 1 ? setting.leastSlope() : setting.bounds().lower();
    double limit = sign > 0 ? upper : lower;
    List<Restriction> tightest = new ArrayList<>();
    if (sign != 0 && Double.isFinite(limit)) {
      // A pin may lie on the limit, and the polygon touches the curve only at the ends of its
      // parts.
      double[] ends = setting.anchors(basis.knots());
      for (int k = 0; k + 1 < ends.length; k++) {
        tightest.add(tightest(coefficients, ends[k], ends[k + 1], order, sign, limit));
      }
    }
    return tightest;
  }

  /** Each inner point of the polygon lies on the tangent at the end of a part. */
  private Restriction tightest(
      Precise[] coefficients, double from, double to, int order, int sign, double limit) {
    int piece = basis.piece(from);
    int degree = basis.degree - order;
    Precise part = basis.gap(from, to).over(basis.precision.of(PARTS));
    double[] taylor = new double[4];
    Precise scale = basis.precision.of(sign);
    for (int k = 0; k <= degree; k++) {
      Precise derivative = FineBasis.dot(basis.at(piece, from, order + k), coefficients, piece);
      taylor[k] =
          (k == 0 ? derivative.minus(centred(limit, order)) : derivative).times(scale).rounded();
      scale = scale.times(part).over(basis.precision.of(k + 1));
    }
    int best = 0;
    int bestWay = 0;
    double highest = Double.NEGATIVE_INFINITY;
    for (int u = 0; u <= PARTS; u++) {
      double slope = taylor[1] + u * (2 * taylor[2] + u * (3 * taylor[3]));
      int way = slope > 0 ? (u < PARTS ? 1 : 0) : u > 0 ? -1 : 0;
      double height =
          taylor[0] + u * (taylor[1] + u * (taylor[2] + u * taylor[3])) + way * slope / degree;
      if (height > highest) {
        highest = height;
        best = u;
        bestWay = way;
      }
    }
    Precise beyond = part.times(basis.precision.of(best));
    Precise[] factors = basis.at(piece, from, beyond, order);
    Precise reach = part.times(basis.precision.of(-bestWay)).over(basis.precision.of(degree));
    SplineSquares.subtract(factors, reach, basis.at(piece, from, beyond, order + 1));
    return restriction(piece, factors, order, sign, limit);
  }
}
