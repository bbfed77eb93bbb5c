package org.conereg.loss;

import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;
import org.conereg.Certificate;
import org.conereg.curve.kernel.Chunks;
import org.conereg.linalg.Vectors;
import org.jspecify.annotations.Nullable;

/**
 * Newton's method under constraints, for any smooth loss and any model. Each step projects the
 * working response, and goes there unless the loss would rise again on the way. Every iterate is a
 * mixture of projections, and so is feasible. For one solve.
 *
 * @param <M> the kind of model
 */
final class NewtonLoop<M> {
  /** Most fits take five. Separation that no rule foresees takes some tens. */
  private static final int MOST_STEPS = 400;

  /** The loop ends once the squares misjudge no pull by more than this share of the scale. */
  private static final double CONVERGED = Certificate.TOLERANCE / 2;

  /** An answer without a proof stops here, where its objective has twelve digits. */
  private static final double ROUGH = 1e-6;

  /** A full step may end on a slope of this share of the one that it began with. */
  private static final double OVERSHOOT = 0.25;

  /** A search along the line ends on a slope of this share. */
  private static final double LEVEL = 0.01;

  private static final int MOST_TRIALS = 60;

  /** Steps by proved projections, which are tried if drafts were not accurate enough. */
  private static final int MOST_CAREFUL_STEPS = 16;

  /** Each full step takes the damping down by this factor, as far as the least. */
  private static final double TRUST = 30;

  private static final double LEAST_DAMPING = 1e-7;

  /** A step follows a separation if some rows recede by this much, and no other moves this much. */
  private static final double RECEDING = 0.5;

  private static final double STILL = 3e-7;

  /** Such a step is then taken so many times at once: until the means underflow, or else round. */
  private static final double[] LEAPS = {1500, 80};

  /**
   * A step is straight if the loss bent by this share of what its squares did. It is then tried so
   * many times as long.
   */
  private static final double STRAIGHT = 0.01;

  private static final double LONGER = 8;

  /** Weights that outweigh any penalty, for a projection that should move nothing. */
  private static final double FIRM = 1e8;

  private final LossProblem problem;
  private final SmoothLoss loss;
  private final Refitter<M> model;

  // The iterate, and the working problem at the point that was last tried.
  private double[] values = {};
  private double[] roughness = {};
  private final double[] responses;
  private final double[] weights;
  private boolean finite;
  private double damping = 1 / TRUST;

  /**
   * What a trial of a step d found.
   *
   * @param before Σ pull·d where the working problem stood before the trial
   * @param noise a bound on the part of that which is due to the rounding of the values
   * @param decrement Σ weight·d², likewise
   * @param after Σ pull·d at the point that was tried
   * @param misjudged how far the old squares missed the worst pull there, as a distance
   */
  private record Tried(
      double before, double noise, double decrement, double after, double misjudged) {
    Tried plus(Tried other) {
      return new Tried(
          before + other.before,
          noise + other.noise,
          decrement + other.decrement,
          after + other.after,
          Math.max(misjudged, other.misjudged));
    }
  }

  NewtonLoop(LossProblem problem, SmoothLoss loss, Refitter<M> model) {
    this.problem = problem;
    this.loss = loss;
    this.model = model;
    responses = new double[problem.y.length];
    weights = new double[problem.y.length];
  }

  Refit<M> solve(@Nullable Refit<M> start) {
    Refit<M> best = start != null ? start : coldStart();
    moveTo(best);
    int careful = 0;
    double enough = problem.proving ? CONVERGED : ROUGH;
    for (int step = 0; step < MOST_STEPS && finite && problem.budget.tryIteration(); step++) {
      Refit<M> target =
          careful == 0 ? model.draft(responses, weights) : model.project(responses, weights);
      if (careful > 0 && (careful++ > MOST_CAREFUL_STEPS || !target.certificate().holds())) {
        break;
      }
      double[] from = values;
      Tried full = attempt(target.values(), 1);
      boolean converged = full.misjudged <= enough * problem.scale();
      if (!advance(target, full, converged)) {
        continue;
      }
      boolean straight = full.before - full.after < STRAIGHT * full.decrement;
      best = converged ? target : straight ? stride(from, target) : leap(from, target);
      if (converged) {
        best = certified(best);
        if (!problem.proving || best.certificate().holds()) {
          return best;
        }
        careful = Math.max(careful, 1);
        moveTo(best);
      }
    }
    return certified(best);
  }

  private Refit<M> coldStart() {
    if (loss instanceof Deviance deviance) {
      Arrays.fill(responses, deviance.constant());
      return model.draft(responses, problem.w);
    }
    return model.draft(problem.y, problem.w);
  }

  private void moveTo(Refit<M> fit) {
    values = fit.values();
    roughness = fit.roughness();
    Chunks.run(
        values.length,
        problem.workers,
        (chunk, from, to) -> {
          System.arraycopy(values, from, responses, from, to - from);
          loss.linearise(problem.y, responses, weights, from, to, damping);
          for (int i = from; i < to; i++) {
            responses[i] = values[i] + responses[i] / weights[i];
            weights[i] *= problem.w[i];
          }
        });
    finite = Double.isFinite(Vectors.dot(responses, weights, values.length));
  }

  /** Goes toward a projection, and returns whether it went all the way. */
  private boolean advance(Refit<M> target, Tried full, boolean converged) {
    double[] bend = Vectors.difference(target.roughness(), roughness);
    double stiffness = Vectors.dot(bend, bend, bend.length);
    // A projection descends by at least its decrement, whatever rounding makes of the slope.
    double descent =
        Math.max(
            full.decrement + stiffness,
            full.before - full.noise - Vectors.dot(roughness, bend, bend.length));
    double end = full.before - full.after + stiffness - descent;
    if (converged || end <= OVERSHOOT * descent) {
      values = target.values();
      roughness = target.roughness();
      damping = Math.max(LEAST_DAMPING, damping / TRUST);
      return true;
    }
    damping = Math.min(1, damping * TRUST / 10);
    double length =
        search(
            t -> full.before - attempt(target.values(), t).after + t * stiffness - descent,
            descent,
            end);
    values = between(values, target.values(), length);
    roughness = between(roughness, target.roughness(), length);
    return false;
  }

  /**
   * Returns where between 0 and 1 an increasing slope is nearly zero, which is the last place that
   * it tried. It takes secants, but no nearer to an end than a tenth of the bracket.
   */
  private static double search(DoubleUnaryOperator slope, double descent, double end) {
    double low = 0;
    double high = 1;
    double atLow = -descent;
    double atHigh = end;
    for (int left = MOST_TRIALS; ; left--) {
      double share = atLow / (atLow - atHigh);
      double t = left == 0 ? low : low + (high - low) * (share > 0.1 ? Math.min(share, 0.9) : 0.1);
      double found = slope.applyAsDouble(t);
      if (Math.abs(found) <= LEVEL * descent || left == 0) {
        return t;
      } else if (found < 0) {
        low = t;
        atLow = found;
      } else {
        high = t;
        atHigh = found;
      }
    }
  }

  private static double[] between(double[] from, double[] to, double share) {
    double[] point = new double[from.length];
    for (int i = 0; i < point.length; i++) {
      point[i] = to[i] + (1 - share) * (from[i] - to[i]);
    }
    return point;
  }

  /** Sets up the working problem at a share of the way to a target. */
  private Tried attempt(double[] target, double share) {
    Tried[] parts = new Tried[Chunks.count(values.length)];
    Chunks.run(
        values.length,
        problem.workers,
        (c, from, to) -> parts[c] = attempt(target, share, from, to));
    Tried all = Arrays.stream(parts).reduce(Tried::plus).orElseThrow();
    finite = Double.isFinite(all.after);
    return all;
  }

  private Tried attempt(double[] target, double share, int from, int to) {
    double[] w = problem.w;
    double[] expected = new double[to - from];
    double before = 0;
    double noise = 0;
    double decrement = 0;
    for (int i = from; i < to; i++) {
      double move = target[i] - values[i];
      double value = target[i] - (1 - share) * move;
      double old = weights[i] * (responses[i] - values[i]);
      before += old * move;
      noise += Math.abs(old * values[i]);
      decrement += weights[i] * move * move;
      expected[i - from] = weights[i] * (responses[i] - value);
      responses[i] = value;
    }
    loss.linearise(problem.y, responses, weights, from, to, damping);
    double firmness = loss.firmness();
    double after = 0;
    double misjudged = 0;
    for (int i = from; i < to; i++) {
      double move = target[i] - values[i];
      double value = target[i] - (1 - share) * move;
      double pull = w[i] * responses[i];
      after += pull * move;
      double miss = Math.abs(pull - expected[i - from]);
      double firm = w[i] * (firmness + weights[i]);
      if (!(miss <= misjudged * firm)) {
        misjudged = Math.max(misjudged, miss / firm - LossProblem.rounding(value));
      }
      responses[i] = value + responses[i] / weights[i];
      weights[i] *= w[i];
    }
    return new Tried(before, LossProblem.rounding(noise), decrement, after, misjudged);
  }

  /**
   * If the last step only took rows toward their limits, repeats it many times at once. Newton's
   * method would gain one unit a step, and lose sight of those rows before they arrived.
   */
  private Refit<M> leap(double[] from, Refit<M> reached) {
    double[] to = reached.values();
    boolean recedes = false;
    for (int i = 0; i < to.length; i++) {
      double move = to[i] - from[i];
      if (Math.abs(move) > STILL && !loss.recedes(problem.y[i], move)) {
        return reached;
      }
      recedes |= Math.abs(move) >= RECEDING && loss.pull(problem.y[i], to[i]) != 0;
    }
    for (int k = 0; recedes && k < LEAPS.length; k++) {
      Refit<M> far = model.draft(between(from, to, LEAPS[k]), Vectors.times(problem.w, FIRM));
      if (problem.isLower(far, reached)) {
        moveTo(far);
        return far;
      }
    }
    return reached;
  }

  /**
   * Where the loss is straight, weights that are positive keep a step too short. This extends it.
   */
  private Refit<M> stride(double[] from, Refit<M> reached) {
    Refit<M> best = reached;
    double[] firm = Vectors.times(problem.w, FIRM);
    for (double times = LONGER; times < 1 / Vectors.EPSILON; times *= LONGER) {
      Refit<M> far = model.draft(between(from, reached.values(), times), firm);
      if (!problem.isLower(far, best)) {
        break;
      }
      best = far;
    }
    moveTo(best);
    return best;
  }

  /** Uses up the working problem. */
  private Refit<M> certified(Refit<M> fit) {
    return fit.with(
        problem.proving
            ? problem.certify(model, fit.values(), responses, weights)
            : Refit.UNPROVED);
  }
}
