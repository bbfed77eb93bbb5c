package org.conereg.loss;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.conereg.Certificate;
import org.conereg.Link;
import org.conereg.Loss;
import org.conereg.curve.kernel.Chunks;
import org.conereg.data.Residuals;
import org.conereg.internal.Checks;
import org.conereg.internal.Lazy;
import org.conereg.internal.Workers;
import org.conereg.linalg.Vectors;
import org.jspecify.annotations.Nullable;

/**
 * The rows that a user gave for a fit under a loss. It checks them, picks those of positive weight,
 * and scores the answer. It does not copy them.
 */
public final class Cases {
  private final Loss loss;
  private final double[] y;
  private final double[] weights;

  /** The rows of positive weight, or null if all are. */
  private final int @Nullable [] support;

  private final Workers workers;

  /**
   * Checks the responses of a named input that has so many rows. No weights mean one each.
   *
   * @throws IllegalArgumentException if they suit no fit, or one lies outside the loss's range
   */
  public Cases(
      Loss loss, String name, int rows, double[] y, double @Nullable [] given, Workers workers) {
    Checks.responses(name, rows, y, given);
    checkRange(loss, y);
    this.loss = loss;
    this.y = y;
    this.workers = workers;
    weights = given == null ? Vectors.ones(rows) : given;
    support = given == null ? null : support(given);
  }

  /** Refuses a finite response that lies outside the range of a loss. */
  public static void checkRange(Loss loss, double[] y) {
    boolean linked = loss.link() != Link.IDENTITY;
    for (int i = 0; linked && i < y.length; i++) {
      if (!loss.admits(y[i])) {
        throw new IllegalArgumentException(
            "y[" + i + "] is " + y[i] + "; a " + loss + " response must " + range(loss));
      }
    }
  }

  private static String range(Loss loss) {
    return loss.link() == Link.LOG ? "not be negative" : "be from 0 to 1";
  }

  private static int @Nullable [] support(double[] weights) {
    for (double weight : weights) {
      if (weight == 0) {
        return IntStream.range(0, weights.length).filter(row -> weights[row] > 0).toArray();
      }
    }
    return null;
  }

  /** Returns a column's values on the rows of positive weight, which may be the column itself. */
  public double[] take(double[] column) {
    return support == null ? column : pick(column, support);
  }

  /** Returns the numbers of the rows of positive weight. */
  public IntStream rows() {
    return support == null ? IntStream.range(0, y.length) : Arrays.stream(support);
  }

  /** Returns the values at some rows. */
  public static double[] pick(double[] values, int[] rows) {
    double[] picked = new double[rows.length];
    for (int k = 0; k < rows.length; k++) {
      picked[k] = values[rows[k]];
    }
    return picked;
  }

  /** Returns the responses of positive weight. */
  public double[] responses() {
    return take(y);
  }

  /** Returns the positive weights. */
  public double[] weights() {
    return take(weights);
  }

  /**
   * Returns the rows of a fit, with its objective.
   *
   * @param settled the loss with its parameter
   * @param link that of the fitted function. A step function has none, whatever the loss
   * @param values the function at every row, on that scale. The array is taken over
   */
  public Residuals score(Loss settled, Link link, double[] values) {
    double[][] sums = new double[Chunks.count(y.length)][];
    if (loss.link() == Link.IDENTITY) {
      RowLoss rule = RowLoss.of(settled, y, weights, 1);
      Chunks.run(y.length, workers, (c, from, to) -> sums[c] = score(rule, values, from, to));
    } else {
      Lazy<Double> negligible = new Lazy<>(this::negligibleMean);
      Chunks.run(
          y.length, workers, (c, from, to) -> sums[c] = score(link, negligible, values, from, to));
    }
    return new Residuals(
        y.clone(),
        values,
        Arrays.stream(sums).mapToDouble(part -> part[0]).sum(),
        settled,
        Arrays.stream(sums).mapToDouble(part -> part[1]).sum());
  }

  private double[] score(RowLoss rule, double[] values, int from, int to) {
    double squares = 0;
    double objective = 0;
    for (int i = from; i < to; i++) {
      if (weights[i] > 0) {
        squares += weights[i] * (y[i] - values[i]) * (y[i] - values[i]);
        objective += weights[i] * rule.at(y[i], values[i]);
      }
    }
    return new double[] {squares, objective};
  }

  /** Turns the values into means. One that only rounding keeps from its limit is put there. */
  private double[] score(Link link, Lazy<Double> negligible, double[] values, int from, int to) {
    Link own = loss.link();
    double squares = 0;
    double objective = 0;
    double last = Double.NaN;
    double value = 0;
    double mean = 0;
    for (int i = from; i < to; i++) {
      if (values[i] != last) {
        last = values[i];
        value = link == own ? last : own.of(last);
        mean = link.mean(last);
      }
      double miss = Math.abs(y[i] - mean);
      boolean atLimit =
          miss < Certificate.TOLERANCE
              && link == own
              && weights[i] > 0
              && Deviance.isExtreme(own, y[i])
              && miss <= negligible.get();
      values[i] = atLimit ? y[i] : mean;
      if (weights[i] > 0 && !atLimit) {
        squares += weights[i] * miss * miss;
        objective += weights[i] * Deviance.at(own, y[i], value, mean);
      }
    }
    return new double[] {squares, objective};
  }

  private double negligibleMean() {
    return Deviance.NEGLIGIBLE
        * rows().mapToDouble(i -> Deviance.rarerShare(loss.link(), y[i])).reduce(1, Math::min);
  }
}
