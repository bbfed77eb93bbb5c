package org.conereg.loss;

import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.function.Function;
import org.apache.commons.numbers.core.Sum;
import org.conereg.Certificate;
import org.conereg.Link;
import org.conereg.Loss;
import org.conereg.curve.kernel.Chunks;
import org.conereg.data.Spread;
import org.conereg.data.UnmetConditions;
import org.conereg.data.Yardstick;
import org.conereg.internal.Budget;
import org.conereg.internal.Workers;
import org.conereg.linalg.Vectors;
import org.jspecify.annotations.Nullable;

/**
 * A loss with its rows, which have positive weights and are in {@link WorkingUnits}. It finds the
 * best fit of any model, and compares fits.
 */
public final class LossProblem {
  /** Two fits tie if their objectives differ by this share of the changes in the rows' losses. */
  private static final double TIE = 1e-11;

  /** An error of up to this many ulps of a value is rounding, as for any {@link Yardstick}. */
  private static final int ULPS = 8;

  final double[] y;
  final double[] w;
  final RowLoss rule;
  final double spread;
  final Budget budget;
  final Workers workers;

  /** Whether answers are proved. A simulation needs only their objectives. */
  final boolean proving;

  private final Loss loss;

  /** Takes over the rows. The loss is not squared error, and has its parameter. */
  public LossProblem(Loss loss, double[] y, double[] w, Budget budget, Workers workers) {
    this(loss, y, w, budget, workers, true);
  }

  private LossProblem(
      Loss loss, double[] y, double[] w, Budget budget, Workers workers, boolean proving) {
    this.loss = loss;
    this.y = y;
    this.w = w;
    this.budget = budget;
    this.workers = workers;
    this.proving = proving;
    spread = Spread.of(y.length, i -> y[i]).width();
    rule = RowLoss.of(loss, y, w, spread);
  }

  /** Returns the same problem on other rows. */
  public LossProblem on(double[] responses, double[] weights) {
    return new LossProblem(loss, responses, weights, budget, workers, proving);
  }

  /** Returns the same problem for an answer that needs no proof. */
  public LossProblem unproved() {
    return new LossProblem(loss, y, w, budget, workers, false);
  }

  /** Returns the name that fits by these loops report as their solver. */
  public static String solver(Loss loss) {
    return loss.variant() == Loss.Variant.QUANTILE ? "interior-point" : "newton";
  }

  /** Returns the multiple of a loss that the loops' weighted sums of squares stand in for. */
  public static double squaresPerLoss(Loss loss) {
    return loss.variant() == Loss.Variant.QUANTILE || loss.variant() == Loss.Variant.HUBER ? 2 : 1;
  }

  /**
   * Returns what a penalty is multiplied by beside those sums, if the objective is the mean loss
   * plus the penalty times a roughness. A quantile's loss is no square, so it is first multiplied
   * by the responses' median distance from their median. Then no penalty depends on units.
   */
  public static double stiffness(Loss loss, double[] y, double[] w) {
    double unit = loss.variant() == Loss.Variant.QUANTILE ? Selection.deviation(y, w) : 1;
    return squaresPerLoss(loss) * Arrays.stream(w).sum() / unit;
  }

  /** Returns the responses. Not a copy. */
  public double[] responses() {
    return y;
  }

  /** Returns the weights. Not a copy. */
  public double[] weights() {
    return w;
  }

  /** Returns the loss. */
  public Loss loss() {
    return loss;
  }

  /** Returns the loss of one row. */
  public RowLoss rule() {
    return rule;
  }

  /** Returns what errors are measured against: the spread of the responses, or 1 under a link. */
  public double scale() {
    return loss.link() == Link.IDENTITY ? spread : 1;
  }

  /**
   * Returns the best fit of a model. One iteration is one step of the loop.
   *
   * @param start a fit that the model allows and that is near the best, if one is known
   */
  public <M> Refit<M> solve(Refitter<M> model, @Nullable Refit<M> start) {
    return rule instanceof SmoothLoss smooth
        ? new NewtonLoop<>(this, smooth, model).solve(start)
        : new QuantilePath<>(this, (Pinball) rule, model).solve();
  }

  /** Returns a fit under a smooth loss if it is the best to rounding, and else goes on from it. */
  public <M> Refit<M> confirm(Refitter<M> model, Refit<M> fit) {
    Certificate certificate =
        certify(model, fit.values(), new double[y.length], new double[y.length]);
    return certificate.worst() <= Certificate.TOLERANCE / 100
        ? fit.with(certificate)
        : solve(model, fit);
  }

  /** Certifies a fit under a smooth loss, in two arrays that it overwrites. */
  Certificate certify(Refitter<?> model, double[] values, double[] responses, double[] weights) {
    linearise(values, responses, weights);
    return certify(model, values, responses, weights, scale(), 0);
  }

  /**
   * Returns the better of the best fits in two cones, or the first if they tie. The choice is only
   * as sure as both are, so it has the worse of their certificates.
   */
  public <M> Refit<M> better(Refit<M> first, Refit<M> second) {
    return isLower(second, first)
        ? second.alsoNeeding(first.certificate())
        : first.alsoNeeding(second.certificate());
  }

  /** Returns whether one fit has a lower objective than another, beyond a tie. */
  boolean isLower(Refit<?> one, Refit<?> other) {
    double before = penalty(other);
    double after = penalty(one);
    Sum rise = Sum.of(after, -before);
    double size = before + after;
    for (int i = 0; i < y.length; i++) {
      double change = w[i] * rule.rise(y[i], other.values()[i], one.values()[i]);
      rise.add(change);
      size += Math.abs(change);
    }
    return rise.getAsDouble() < -TIE * Math.min(size, Double.MAX_VALUE);
  }

  /**
   * Returns the best of the fits in some cones. One whose conditions conflict is passed over.
   *
   * @throws UnmetConditions if those of every cone do
   */
  public <C, M> Refit<M> bestOf(List<C> cones, Function<C, Refit<M>> fit) {
    Refit<M> best = null;
    for (int k = 0; k < cones.size(); k++) {
      try {
        Refit<M> own = fit.apply(cones.get(k));
        best = best == null ? own : better(best, own);
      } catch (UnmetConditions conflict) {
        if (best == null && k == cones.size() - 1) {
          throw conflict;
        }
      }
    }
    return Objects.requireNonNull(best);
  }

  /** Returns the sum of the rows' losses, and any penalty. */
  public double objective(Refit<?> fit) {
    double sum = penalty(fit);
    for (int i = 0; i < y.length; i++) {
      sum += w[i] * rule.at(y[i], fit.values()[i]);
    }
    return sum;
  }

  private double penalty(Refit<?> fit) {
    double[] roughness = fit.roughness();
    return Vectors.dot(roughness, roughness, roughness.length) / squaresPerLoss(loss);
  }

  /**
   * Writes the least-squares problem that stands in for a smooth loss at a fit: the one that proves
   * it, and whose weights are the information of a likelihood. A row that is fitted at its limit
   * gets weight zero.
   */
  void linearise(double[] values, double[] responses, double[] weights) {
    SmoothLoss smooth = (SmoothLoss) rule;
    Chunks.run(
        y.length,
        workers,
        (chunk, from, to) -> {
          System.arraycopy(values, from, responses, from, to - from);
          smooth.linearise(y, responses, weights, from, to, 1);
          for (int i = from; i < to; i++) {
            double pull = responses[i];
            weights[i] = smooth.proofWeight(y[i], w[i], pull, weights[i]);
            responses[i] = weights[i] > 0 ? values[i] + w[i] * pull / weights[i] : 0;
          }
        });
  }

  /**
   * Writes pseudo-data around a fit under a smooth loss: rows whose least-squares fit varies as the
   * fit under the loss does, and so calls for the same smoothing. Every weight is positive.
   */
  public void imitate(double[] values, double[] responses, double[] weights) {
    SmoothLoss smooth = (SmoothLoss) rule;
    if (smooth instanceof Huber huber) {
      double share = huber.shareInside(y, w, values);
      Arrays.setAll(weights, i -> share * w[i]);
      Arrays.setAll(responses, i -> values[i] + huber.pull(y[i], values[i]) / share);
    } else {
      linearise(values, responses, weights);
      for (int i = 0; i < y.length; i++) {
        boolean counts = weights[i] > 0 && Double.isFinite(weights[i] * responses[i]);
        responses[i] = counts ? responses[i] : 0;
        weights[i] = counts ? weights[i] : smooth.firmness() * smooth.firmness() * w[i];
      }
    }
  }

  /**
   * Certifies a fit by one projection. The responses are the fit plus each row's pull over its
   * weight. Whatever the weights, the fit is optimal just if their projection is the fit again.
   *
   * @param scale what the distance between the two is measured against
   * @param gap a breach of complementarity, for pulls that are not the slopes of the loss
   */
  static Certificate certify(
      Refitter<?> model,
      double[] values,
      double[] responses,
      double[] weights,
      double scale,
      double gap) {
    double load = Vectors.dot(responses, weights, values.length);
    if (!Double.isFinite(load) || (load == 0 && Vectors.largest(weights) == 0)) {
      return load == 0 ? Refit.EXACT : Refit.UNPROVED;
    }
    Refit<?> projection = model.project(responses, weights);
    double step = 0;
    double largest = 0;
    for (int i = 0; i < values.length; i++) {
      double distance = Math.abs(projection.values()[i] - values[i]);
      if (!(distance <= step && Math.abs(values[i]) <= largest) && weights[i] > 0) {
        step = Math.max(step, distance);
        largest = Math.max(largest, Math.abs(values[i]));
      }
    }
    // A value between two knots has the rounding of the larger.
    step = Math.max(0, step - rounding(largest));
    Certificate own = projection.certificate();
    return new Certificate(
        own.feasibility(),
        own.stationarity() + step / scale,
        own.multiplierSign(),
        own.complementarity() + gap);
  }

  /** Returns the error that a value may have from its own rounding. */
  public static double rounding(double value) {
    return ULPS * Vectors.EPSILON * Math.abs(value);
  }
}
