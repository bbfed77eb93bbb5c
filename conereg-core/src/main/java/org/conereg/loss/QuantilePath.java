package org.conereg.loss;

import java.util.Arrays;
import org.conereg.Certificate;
import org.conereg.linalg.Vectors;
import org.jspecify.annotations.Nullable;

/**
 * An interior-point method for a quantile of any model, with Mehrotra's predictor and corrector.
 * Only the loss has a barrier. The shape is left to the projection, so each iterate has it.
 *
 * <p>A residual is p - q, with both parts positive. The row's pull α lies between τ - 1 and τ, and
 * has the room s = τ - α above it and t = 1 - s below. The path keeps ps and qt near a common
 * value, which it takes to zero. For one solve.
 *
 * @param <M> the kind of model
 */
final class QuantilePath<M> {
  private static final int MOST_STEPS = 300;

  /** The path ends once the duality gap and the pulls' errors of range are this small a share. */
  private static final double CONVERGED = 1e-11;

  /** Or once it is this near, and so many steps have come no nearer. */
  private static final double NEAR = 1e-8;

  private static final int PATIENCE = 8;

  /** A step goes this share of the way to the nearest boundary. */
  private static final double TO_BOUNDARY = 0.99;

  /**
   * Weights stay between the first and the inverse of the second, over the residuals' scale. With
   * no limits, the projections lose their accuracy and the path stalls.
   */
  private static final double LEAST_WEIGHT = 1e-3;

  private static final double LEAST_SOFTNESS = 1e-6;

  /**
   * The least weight falls as far as lets a row travel this many times as far as in the last step.
   */
  private static final double GROWTH = 100;

  /**
   * For rounds that clean the pulls of the rows on the fit, their weight is this many times
   * greater.
   */
  private static final double FIRM = 1e3;

  /** The tolerance, on this share of the largest value, is some 50 ulps of it. */
  private static final double RESOLVED = 1e-5;

  private static final int MOST_CLEANINGS = 3;

  /** The path stays behind this share of the true gap, which the limits on weights can widen. */
  private static final double LAG = 0.01;

  private final LossProblem problem;
  private final Refitter<M> model;
  private final double level;
  private final double[] y;
  private final double[] w;
  private final double totalWeight;
  private final double[] values;
  private final double[] p;
  private final double[] q;
  private final double[] s;
  private final double[] t;

  // A row moves its pull by the distance of the projection from its aim, over its softness.
  private final double[] softness;
  private final double[] weights;
  private final double[] responses;

  // What ps and qt should become, and the step that was last worked out.
  private final double[] aimAbove;
  private final double[] aimBelow;
  private final double[] moveP;
  private final double[] moveQ;
  private final double[] movePull;

  /** The size of an ordinary residual. */
  private double scale;

  /** That, or the responses' spread if it is more. The proof is measured against it. */
  private double spread;

  /** The longest way from the last iterate to its projection. */
  private double travelled;

  private double lastGap;

  /** How far the primal and the dual part of a step can go, up to 1. */
  private record Lengths(double primal, double dual) {}

  QuantilePath(LossProblem problem, Pinball loss, Refitter<M> model) {
    this.problem = problem;
    this.model = model;
    level = loss.level;
    y = problem.y;
    w = problem.w;
    totalWeight = Arrays.stream(w).sum();
    int n = y.length;
    values = new double[n];
    p = new double[n];
    q = new double[n];
    s = new double[n];
    t = new double[n];
    softness = new double[n];
    weights = new double[n];
    responses = new double[n];
    aimAbove = new double[n];
    aimBelow = new double[n];
    moveP = new double[n];
    moveQ = new double[n];
    movePull = new double[n];
  }

  Refit<M> solve() {
    Refit<M> best = start();
    double[] bestPulls = new double[y.length];
    double least = problem.objective(best) == 0 ? 0 : Double.POSITIVE_INFINITY;
    int idle = 0;
    for (int step = 0;
        step < MOST_STEPS && least > CONVERGED && idle < PATIENCE && problem.budget.tryIteration();
        step++) {
      Refit<M> target = step();
      if (target == null) {
        break;
      }
      double[] pulls = movePull;
      Arrays.setAll(pulls, i -> weights[i] / w[i] * (responses[i] - target.values()[i]));
      double size = visible(scale, target.values());
      double error = settle(target.values(), pulls, size);
      lastGap = gap(target.values(), pulls);
      error = Math.max(error, lastGap / size);
      idle = error < least || least > NEAR ? 0 : idle + 1;
      if (error < least) {
        least = error;
        best = target;
        System.arraycopy(pulls, 0, bestPulls, 0, pulls.length);
      }
    }
    return best.with(certify(best.values(), bestPulls));
  }

  /**
   * Returns a size, or the least that a fit with such large values can resolve, if that is more.
   */
  private static double visible(double size, double[] fit) {
    return Math.max(size, RESOLVED * Vectors.largest(fit));
  }

  /** Starts at least squares, on the central path. */
  private Refit<M> start() {
    double deviation = Selection.deviation(y, w);
    Refit<M> first = model.draft(y, Vectors.times(w, 1 / deviation));
    System.arraycopy(first.values(), 0, values, 0, y.length);
    double size = 0;
    for (int i = 0; i < y.length; i++) {
      size += (w[i] / totalWeight + 1.0 / y.length) / 2 * Math.abs(y[i] - values[i]);
    }
    size = Math.max(size, LEAST_SOFTNESS * deviation);
    scale = Math.min(size, deviation);
    // The spread of only two values is a tiny share of their distance.
    spread = Math.max(problem.spread, Math.min(deviation, FIRM * problem.spread));
    for (int i = 0; i < y.length; i++) {
      double u = (y[i] - values[i]) / size;
      double smaller = 2 / (2 + Math.abs(u) + Math.hypot(2, u));
      s[i] = u > 0 ? smaller : 1 - smaller;
      t[i] = u > 0 ? 1 - smaller : smaller;
      p[i] = size / s[i];
      q[i] = size / t[i];
    }
    return first;
  }

  /** Takes one step, and returns the projection that it went toward, or null if it overflowed. */
  private @Nullable Refit<M> step() {
    double now = meanProduct(new Lengths(0, 0));
    double visible = visible(scale, values);
    double size = Math.max(Math.max(visible, now), LEAST_WEIGHT * GROWTH * travelled);

    for (int i = 0; i < y.length; i++) {
      double least = LEAST_SOFTNESS * Math.max(visible, now);
      softness[i] = p[i] / s[i] + q[i] / t[i] + least;
      weights[i] = w[i] * (1 / softness[i] + LEAST_WEIGHT / size);
    }
    Arrays.fill(aimAbove, 0);
    Arrays.fill(aimBelow, 0);
    Refit<M> predictor = aim();
    if (predictor == null) {
      return null;
    }
    Lengths predicted = lengths(1);
    double centre = now * Math.pow(Math.min(1, meanProduct(predicted) / now), 3);
    centre = Math.max(centre, Math.min(now, drag(predictor.values(), size) + LAG * lastGap));
    double trust = Math.min(predicted.primal, predicted.dual);
    for (int i = 0; i < y.length; i++) {
      aimAbove[i] = centre + trust * moveP[i] * movePull[i];
      aimBelow[i] = centre - trust * moveQ[i] * movePull[i];
    }
    Refit<M> target = aim();
    if (target != null) {
      Lengths lengths = lengths(TO_BOUNDARY);
      double shorter = Math.min(lengths.primal, lengths.dual);
      // A penalty ties the pulls to the fit, so both must move alike.
      move(
          target.values(),
          target.roughness().length == 0 ? lengths : new Lengths(shorter, shorter));
    }
    return target;
  }

  /** Returns the gain that the least weight still holds back. The path must not end before that. */
  private double drag(double[] target, double size) {
    double sum = 0;
    for (int i = 0; i < y.length; i++) {
      sum += w[i] * (target[i] - values[i]) * (target[i] - values[i]);
    }
    return LEAST_WEIGHT / size * sum / totalWeight;
  }

  /** Works out the step toward the aims. */
  private @Nullable Refit<M> aim() {
    for (int i = 0; i < y.length; i++) {
      moveP[i] = aimAbove[i] / s[i];
      moveQ[i] = aimBelow[i] / t[i];
      double pull = level - s[i] + (y[i] - values[i] - moveP[i] + moveQ[i]) / softness[i];
      responses[i] = values[i] + w[i] * pull / weights[i];
    }
    if (!Double.isFinite(Vectors.largest(responses))) {
      return null;
    }
    Refit<M> target = model.draft(responses, weights);
    double[] reached = target.values();
    for (int i = 0; i < y.length; i++) {
      movePull[i] = (y[i] - reached[i] - moveP[i] + moveQ[i]) / softness[i];
      moveP[i] += p[i] * (movePull[i] / s[i] - 1);
      moveQ[i] -= q[i] * (movePull[i] / t[i] + 1);
    }
    return target;
  }

  private Lengths lengths(double share) {
    double primal = 1 / share;
    double dual = 1 / share;
    for (int i = 0; i < y.length; i++) {
      primal = p[i] + primal * moveP[i] < 0 ? -p[i] / moveP[i] : primal;
      primal = q[i] + primal * moveQ[i] < 0 ? -q[i] / moveQ[i] : primal;
      dual = s[i] - dual * movePull[i] < 0 ? s[i] / movePull[i] : dual;
      dual = t[i] + dual * movePull[i] < 0 ? -t[i] / movePull[i] : dual;
    }
    return new Lengths(share * primal, share * dual);
  }

  /** Returns the weighted mean of ps and qt after a step. */
  private double meanProduct(Lengths by) {
    double sum = 0;
    for (int i = 0; i < y.length; i++) {
      double above = (p[i] + by.primal * moveP[i]) * (s[i] - by.dual * movePull[i]);
      sum += w[i] * (above + (q[i] + by.primal * moveQ[i]) * (t[i] + by.dual * movePull[i]));
    }
    return sum / (2 * totalWeight);
  }

  private void move(double[] target, Lengths by) {
    travelled = Vectors.largest(Vectors.difference(target, values));
    for (int i = 0; i < y.length; i++) {
      values[i] += by.primal * (target[i] - values[i]);
      p[i] += by.primal * moveP[i];
      q[i] += by.primal * moveQ[i];
      s[i] -= by.dual * movePull[i];
      t[i] += by.dual * movePull[i];
    }
  }

  /**
   * Puts each pull within its range, and at an end of it if its row is beyond a distance from the
   * fit. Returns the largest change.
   */
  private double settle(double[] fit, double[] pulls, double distance) {
    double largest = 0;
    for (int i = 0; i < y.length; i++) {
      double residual = y[i] - fit[i];
      double reach = distance + LossProblem.rounding(fit[i]);
      double low = residual > reach ? level : level - 1;
      double high = residual < -reach ? level - 1 : level;
      double settled = Math.max(low, Math.min(high, pulls[i]));
      largest = Math.max(largest, Math.abs(settled - pulls[i]));
      pulls[i] = settled;
    }
    return largest;
  }

  /** Returns the duality gap of a row: the greater of its means with and without the weights. */
  private double gap(double[] fit, double[] pulls) {
    double weighted = 0;
    double plain = 0;
    for (int i = 0; i < y.length; i++) {
      double residual = y[i] - fit[i];
      double beyond = Math.max(0, Math.abs(residual) - LossProblem.rounding(fit[i]));
      double gap = beyond * (residual > 0 ? level - pulls[i] : pulls[i] - (level - 1));
      weighted += w[i] * gap;
      plain += gap;
    }
    return Math.max(weighted / totalWeight, plain / y.length);
  }

  /** The pulls are only hints: any that are in range, balance and leave no gap prove the fit. */
  private Certificate certify(double[] fit, double[] pulls) {
    spread = visible(spread, fit);
    for (int round = 0; ; round++) {
      settle(fit, pulls, spread);
      load(fit, pulls, 1);
      Certificate certificate =
          LossProblem.certify(model, fit, responses, weights, spread, gap(fit, pulls) / spread);
      if (certificate.holds() || round == MOST_CLEANINGS || problem.budget.isOutOfTime()) {
        return certificate;
      }
      // The path's weights magnify rounding in the pulls of rows on the fit. Milder ones mend it.
      load(fit, pulls, FIRM);
      double[] moved = model.draft(responses, weights).values();
      Arrays.setAll(pulls, i -> weights[i] / w[i] * (responses[i] - moved[i]));
    }
  }

  /**
   * Sets up the least squares that have these pulls at a fit, with more weight on rows that are on
   * it.
   */
  private void load(double[] fit, double[] pulls, double firm) {
    for (int i = 0; i < y.length; i++) {
      boolean on = Math.abs(y[i] - fit[i]) <= NEAR * spread + LossProblem.rounding(fit[i]);
      double reach = on ? spread / firm : spread;
      responses[i] = fit[i] + reach * pulls[i];
      weights[i] = w[i] / reach;
    }
  }
}
