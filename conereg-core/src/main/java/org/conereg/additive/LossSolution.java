package org.conereg.additive;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.conereg.Certificate;
import org.conereg.Link;
import org.conereg.Loss;
import org.conereg.linalg.Vectors;
import org.conereg.loss.LossProblem;
import org.conereg.loss.Refit;
import org.conereg.loss.WorkingUnits;
import org.jspecify.annotations.Nullable;

/**
 * A spline or an additive model that is fitted under a loss. Coefficients are on the link's scale
 * and in the user's units, and may stand for infinity. Immutable.
 */
public final class LossSolution {
  /** A prediction is a sum of terms, and may have the rounding of this many of its own size. */
  private static final double TERMS = 4;

  /** A generic null vector moves a coefficient by about 1 if at all, and rounding by far less. */
  private static final double MOVED = 1e-5;

  private final WorkingUnits units;
  private final Loss loss;
  private final double scale;
  private final double[] y;
  private final double[] w;
  private final List<TermColumns> terms;
  private final double[] penalties;
  private final Refit<LossFitter.Peeled> fit;
  private final @Nullable AdditiveSolution working;

  /** The intercept, and the finite part of each term, whose mean is zero. */
  private final double[] coefficients;

  private final int[] starts;

  LossSolution(
      LossFitter fitter,
      LossProblem problem,
      List<TermColumns> terms,
      double[] penalties,
      Refit<LossFitter.Peeled> fit) {
    units = fitter.units();
    loss = units.toUser(problem.loss());
    scale = problem.scale() * units.unit();
    y = problem.responses();
    w = problem.weights();
    this.terms = terms;
    this.penalties = penalties;
    this.fit = fit;
    working = fit.model().working();
    starts = new int[terms.size() + 1];
    starts[0] = 1;
    for (int term = 0; term < terms.size(); term++) {
      starts[term + 1] = starts[term] + terms.get(term).size();
    }
    FacePoint point = fit.model().point();
    double[] own = point == null ? new double[starts[terms.size()]] : point.coefficients();
    coefficients = working == null ? own : working.design().centered(own);
  }

  /** Returns the loss, with its parameter. */
  public Loss loss() {
    return loss;
  }

  /** Returns the name of the method. */
  public String solver() {
    return LossProblem.solver(loss);
  }

  /** Returns the columns of the terms, with any knots that the data chose. */
  public List<TermColumns> terms() {
    return terms;
  }

  /** Returns a term's penalty, as it was given or chosen. */
  public double penalty(int term) {
    return penalties[term];
  }

  /** Returns the value where every term's {@link #effect} is zero. */
  public double constant() {
    return units.toUser(coefficients[0]);
  }

  /** Returns the finite part of one of a term's coefficients. */
  public double finite(int term, int index) {
    return coefficients[starts[term] + index] * units.unit();
  }

  /** Returns a term's coefficients, plus a constant. */
  public double[] effect(int term, double constant) {
    double[] values = fit.model().peeling().infinities[term].clone();
    Arrays.setAll(values, k -> values[k] != 0 ? values[k] : finite(term, k) + constant);
    return values;
  }

  /** Returns the coefficients of a term at which its polygon has a vertex, both ends included. */
  public int[] vertices(int term) {
    double[] infinite = fit.model().peeling().infinities[term];
    FacePoint point = fit.model().point();
    int last = infinite.length - 1;
    return IntStream.rangeClosed(0, last)
        .filter(
            k ->
                k == 0
                    || k == last
                    || infinite[k] != infinite[k - 1]
                    || infinite[k] != infinite[k + 1]
                    || (infinite[k] == 0
                        && point != null
                        && point.cones()[term + 1].isVertex(point.open(), starts[term] + k)))
        .toArray();
  }

  /**
   * Returns the weighted least-squares fit that proved this one, on the rows that are not fitted at
   * a limit. There is none if all are. Under a deviance, its weights are the information.
   */
  public Optional<AdditiveSolution> working() {
    return Optional.ofNullable(working);
  }

  /**
   * Returns what the weights of the {@link #working} fit and the {@link #weights} are divided by.
   */
  public double weightUnit() {
    return units.weightUnit();
  }

  /** Returns the responses of positive weight, if the loss has a link. Not a copy. */
  public double[] responses() {
    return y;
  }

  /** Returns the positive weights. Not a copy. */
  public double[] weights() {
    return w;
  }

  /** Returns the dimension of the face that the finite part lies on. */
  public int dimension() {
    return working == null ? 0 : working.dimension();
  }

  /** Returns the number of parameters that a term has there, besides the intercept. */
  public int parameters(int term) {
    return working == null ? 0 : working.parameters(term);
  }

  /** Returns which terms the rows that are not fitted at a limit do not pin down, where finite. */
  public boolean[] unidentified() {
    boolean[] all = new boolean[terms.size()];
    Arrays.fill(all, true);
    if (working == null) {
      return all;
    }
    Design design = working.design();
    boolean[] dependent = working.unidentified();
    boolean massless = Arrays.stream(design.mass).anyMatch(mass -> mass == 0);
    if (!massless) {
      return dependent;
    }
    // A coefficient without rows is free whatever the data say, so only rows can tell the rest.
    double[] point = new double[design.size()];
    FaceModel model = working.faceModel();
    model.face.expand(new SplittableRandom(1).doubles(model.face.size(), -1, 1).toArray(), point);
    double[] image = new double[point.length];
    working.problem.gram.multiply(point, image);
    double[] free = design.centered(Vectors.difference(point, model.covariance(image)));
    for (int term = 0; term < all.length; term++) {
      double[] infinite = fit.model().peeling().infinities[term];
      int start = starts[term];
      boolean factor = terms.get(term).isCovariate();
      all[term] =
          IntStream.range(0, infinite.length)
              .anyMatch(
                  k ->
                      design.mass[start + k] > 0
                          ? Math.abs(free[start + k]) > MOVED
                          : factor && infinite[k] == 0);
    }
    return all;
  }

  /** Returns whether the coefficients' certificate holds. */
  public boolean isProved() {
    return fit.certificate().holds();
  }

  /** Returns the trace of the hat matrix, or NaN under a penalty if the loss has straight parts. */
  public double freedom() {
    boolean straight =
        loss.variant() == Loss.Variant.QUANTILE || loss.variant() == Loss.Variant.HUBER;
    return straight && Vectors.largest(penalties) > 0
        ? Double.NaN
        : working == null ? 0 : working.freedom();
  }

  /**
   * Returns the certificate of the model that was built from this solution. A model holds doubles,
   * so terms that are large and cancel can make it miss the fitted values.
   *
   * @param predictions the model's values at the rows of positive weight, on the link's scale
   */
  public Certificate certificate(double[] predictions) {
    double worst = 0;
    double largest =
        Vectors.largest(units.toUser(loss.link() == Link.IDENTITY ? fit.values() : new double[0]));
    for (int i = 0; i < predictions.length; i++) {
      double value = units.toUser(fit.values()[i]);
      double miss = Math.abs(predictions[i] - value) - TERMS * LossProblem.rounding(largest);
      if (!(miss <= worst) && !isAtLimit(i, value, predictions[i])) {
        worst = Math.max(worst, miss);
      }
    }
    Certificate own = fit.certificate();
    return new Certificate(
        own.feasibility(),
        own.stationarity() + worst / scale,
        own.multiplierSign(),
        own.complementarity());
  }

  /** Far out on a link's scale, values may differ much and still be the same mean. */
  private boolean isAtLimit(int row, double value, double prediction) {
    Link link = loss.link();
    return link != Link.IDENTITY
        && Math.abs(link.mean(value) - y[row]) < Vectors.EPSILON
        && Math.abs(link.mean(prediction) - y[row]) < Vectors.EPSILON;
  }
}
