package org.conereg.additive;

import java.util.Arrays;
import java.util.stream.DoubleStream;

/** Where the knots of a spline go, given the distinct x in increasing order. */
public final class KnotPlaces {
  /** The most interior knots. Long before this, a plain term is the better tool. */
  public static final int MOST = 500;

  /** An automatic spline starts with this many pieces. With fewer, their number would matter. */
  private static final int FIRST_PIECES = 10;

  /** A check of the knots cuts each piece into this many. */
  private static final int PARTS = 4;

  private KnotPlaces() {}

  /**
   * Returns the default number of interior knots. For degree d and n distinct x, the mean squared
   * error is least with about n^(1/(2d + 3)) pieces, times a constant. A penalised spline gets
   * twice as many, since the penalty does the smoothing.
   */
  public static int usualCount(int distinct, int degree, boolean penalised) {
    double pieces = 3 * StrictMath.pow(distinct, 1.0 / (2 * degree + 3));
    int wanted = (int) Math.round(penalised ? 2 * pieces : pieces) - 1;
    return Math.min(wanted, (distinct - degree - 1) / 2);
  }

  /** Returns the number of interior knots that an automatic spline starts with. */
  public static int firstCount(int distinct, int rows, int degree) {
    return Math.min(FIRST_PIECES - 1, largestCount(distinct, rows, degree));
  }

  /** Returns the most interior knots that the x determine, and that leave half the rows over. */
  static int largestCount(int distinct, int rows, int degree) {
    return Math.min(MOST, Math.min(distinct - degree - 1, (rows - degree - 1) / 2));
  }

  /** Returns both ends, and so many interior knots at quantiles. */
  public static double[] quantiles(double[] distinct, int count) {
    double[] knots = new double[count + 2];
    for (int k = 0; k <= count; k++) {
      knots[k] = at(distinct, (double) k * (distinct.length - 1) / (count + 1));
    }
    knots[count + 1] = distinct[distinct.length - 1];
    return Arrays.stream(knots).distinct().toArray();
  }

  private static double at(double[] distinct, double position) {
    int below = (int) position;
    return distinct[below] + (position - below) * (distinct[below + 1] - distinct[below]);
  }

  /**
   * Returns the same knots and more between them, so that the splines on these hold those on the
   * given ones. A new piece has at least one distinct x, and on average two rows.
   */
  static double[] refined(double[] knots, double[] distinct, int rows) {
    double valuesInAPart = Math.max(1, 2.0 * distinct.length / rows);
    DoubleStream.Builder all = DoubleStream.builder().add(knots[0]);
    int first = 0;
    for (int k = 1; k < knots.length; k++) {
      int end = first;
      while (end < distinct.length && distinct[end] <= knots[k]) {
        end++;
      }
      int parts = (int) Math.min(PARTS, (end - first) / valuesInAPart);
      for (int part = 1; part < parts; part++) {
        all.add(at(distinct, first + (end - 1.0 - first) * part / parts));
      }
      all.add(knots[k]);
      first = end;
    }
    return all.build().map(knot -> knot + 0.0).distinct().toArray();
  }
}
