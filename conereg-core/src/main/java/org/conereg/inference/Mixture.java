package org.conereg.inference;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.IntToDoubleFunction;
import org.apache.commons.statistics.distribution.BetaDistribution;
import org.conereg.additive.Projection;
import org.conereg.inference.Nesting.Model;

/**
 * The null distribution on a convex cone: a mixture of betas (the E-bar-squared distribution).
 * Given the dimension of the face that noise lands on, each statistic has a beta distribution, so
 * only the chance of each dimension needs to be found.
 */
final class Mixture implements NullDistribution {
  /** Chances below this are dropped: they could change no p-value that means anything. */
  private static final double NEGLIGIBLE = 1e-100;

  /** A cap on the number of levels. Even among 2³¹ groups, more have a negligible chance. */
  private static final int MOST_LEVELS = 256;

  /**
   * With fewer draws than this, the largest faces are so often missed that a test rejects too much.
   */
  private static final int ENOUGH_DRAWS = 30;

  private final double[] chances;
  private final int draws;

  private Mixture(double[] chances, int draws) {
    this.chances = chances;
    this.draws = draws;
  }

  /** Returns the mixture for a linear space, where the dimension is always the same. */
  static Mixture certain(int dimension) {
    double[] chances = new double[dimension + 1];
    chances[dimension] = 1;
    return new Mixture(chances, 0);
  }

  /**
   * Returns the exact mixture of a simple order on groups of equal weight. The chance of k levels
   * among m groups is |s(m, k)| / m!, which follows the recurrence of Stirling's numbers.
   */
  static Mixture ofSimpleOrder(int groups) {
    double[] chances = new double[MOST_LEVELS + 1];
    chances[1] = 1;
    int top = 1;
    for (int m = 2; m <= groups; m++) {
      double fresh = 1.0 / m;
      top += top < MOST_LEVELS && chances[top] > NEGLIGIBLE ? 1 : 0;
      for (int k = top; k >= 1; k--) {
        chances[k] += fresh * (chances[k - 1] - chances[k]);
      }
    }
    return new Mixture(Arrays.copyOf(chances, top + 1), 0);
  }

  /** Returns the mixture that these draws estimate. */
  static Mixture of(List<Projection> draws) {
    double[] counts =
        new double[draws.stream().mapToInt(Projection::dimension).max().orElseThrow() + 1];
    draws.forEach(draw -> counts[draw.dimension()]++);
    return new Mixture(Arrays.stream(counts).map(c -> c / draws.size()).toArray(), draws.size());
  }

  /**
   * Counts the data's own face among too few draws. Under the null model it is as likely to be any
   * one of them all, so the p-value is then exactly uniform.
   */
  private Mixture withFaceOf(Nesting models) {
    if (draws == 0 || draws >= ENOUGH_DRAWS) {
      return this;
    }
    int own = models.shaped().dimension();
    double[] all = Arrays.copyOf(chances, Math.max(chances.length, own + 1));
    Arrays.setAll(all, face -> (draws * all[face] + (face == own ? 1 : 0)) / (draws + 1));
    return new Mixture(all, draws);
  }

  @Override
  public TestResult trend(Nesting models) {
    double left = models.unexplained(models.linear(), models.shaped());
    int linear = models.linear().dimension();
    return withFaceOf(models).test(left, face -> tail(left, face - linear, models.rows() - face));
  }

  /** The residual of a projection lies in the polar cone, on a face of the remaining dimensions. */
  @Override
  public Optional<TestResult> shape(Nesting models) {
    return models
        .free()
        .filter(free -> free.dimension() < models.rows())
        .map(f -> shape(models, f));
  }

  private TestResult shape(Nesting models, Model free) {
    double left = models.unexplained(models.shaped(), free);
    return withFaceOf(models)
        .test(left, face -> tail(left, free.dimension() - face, models.rows() - free.dimension()));
  }

  /**
   * Returns the chance that pure noise leaves at most this share of its sum of squares unexplained,
   * when the larger model has {@code gained} more dimensions and {@code remaining} are residual.
   */
  private static double tail(double left, int gained, int remaining) {
    if (left == 1) {
      return 1;
    }
    if (gained <= 0) {
      return 0;
    }
    return remaining <= 0
        ? 1
        : BetaDistribution.of(remaining / 2.0, gained / 2.0).cumulativeProbability(left);
  }

  private TestResult test(double left, IntToDoubleFunction tailOnFace) {
    double[] tails = new double[chances.length];
    Arrays.setAll(tails, face -> chances[face] > 0 ? tailOnFace.applyAsDouble(face) : 0);
    double p = left == 1 ? 1 : Math.min(1, mean(face -> tails[face]));
    double spread = mean(face -> (tails[face] - p) * (tails[face] - p));
    return new TestResult(1 - left, p, draws == 0 ? 0 : Math.sqrt(spread / (draws - 1)), draws);
  }

  private double mean(IntToDoubleFunction ofFace) {
    double sum = 0;
    for (int face = 0; face < chances.length; face++) {
      sum += chances[face] * ofFace.applyAsDouble(face);
    }
    return sum;
  }

  @Override
  public double meanDimension() {
    return mean(face -> face);
  }

  @Override
  public int draws() {
    return draws;
  }
}
