package org.conereg.benchmarks.program;

import java.util.Arrays;
import java.util.Random;
import org.conereg.benchmarks.program.SparseProgram.Draft;

/** Four families of sparse programs. Each method gives one of about this many unknowns. */
public final class Families {
  /** There is a factor, or a feature, for this many assets or observations. */
  private static final int PER_FEATURE = 100;

  /** The share of the entries of a matrix of data that are not zero. */
  private static final double DATA_DENSITY = 0.15;

  private static final double LOADING_DENSITY = 0.5;
  private static final int STATES = 20;
  private static final int INPUTS = 10;

  private Families() {}

  /**
   * A long-only portfolio under a factor model: minimise {@code xᵀDx + yᵀy - μ·x} with {@code y =
   * Fᵀx}, {@code Σx = 1} and {@code x ≥ 0}.
   */
  public static SparseProgram portfolio(int unknowns, Random random) {
    int factors = Math.max(1, unknowns / PER_FEATURE);
    int assets = unknowns - factors;
    Draft draft = new Draft(unknowns);
    for (int f = 0; f < factors; f++) {
      draft.curvature[assets + f] = 2;
      for (int j = 0; j < assets; j++) {
        if (random.nextDouble() < LOADING_DENSITY) {
          draft.term(j, random.nextGaussian());
        }
      }
      draft.term(assets + f, -1).equalTo(0);
    }
    for (int j = 0; j < assets; j++) {
      draft.curvature[j] = 2 * Math.sqrt(factors) * random.nextDouble();
      draft.linear[j] = -random.nextGaussian();
      draft.term(j, 1);
    }
    draft.equalTo(1);
    for (int j = 0; j < assets; j++) {
      draft.term(j, -1).atMost(0);
    }
    return draft.build();
  }

  /**
   * The lasso: minimise {@code ½rᵀr + λΣt} with {@code r = Xβ - y} and {@code -t ≤ β ≤ t}. Half of
   * the true coefficients are zero, and λ is a fifth of the least that makes β zero.
   */
  public static SparseProgram lasso(int unknowns, Random random) {
    int p = Math.max(1, unknowns / PER_FEATURE);
    double[] truth = new double[p];
    Arrays.setAll(truth, j -> random.nextBoolean() ? 0 : random.nextGaussian() / Math.sqrt(p));
    Draft draft = new Draft(unknowns);
    double[] pull = new double[p];
    for (int r = 2 * p; r < unknowns; r++) {
      double[] x = sparseGaussian(p, DATA_DENSITY, random);
      double y = random.nextGaussian();
      for (int j = 0; j < p; j++) {
        y += x[j] * truth[j];
      }
      for (int j = 0; j < p; j++) {
        pull[j] += x[j] * y;
      }
      draft.curvature[r] = 1;
      terms(draft, 0, x, 1).term(r, -1).equalTo(y);
    }
    Arrays.fill(draft.linear, p, 2 * p, Arrays.stream(pull).map(Math::abs).max().orElse(0) / 5);
    for (int j = 0; j < p; j++) {
      draft.term(j, 1).term(p + j, -1).atMost(0);
      draft.term(j, -1).term(p + j, -1).atMost(0);
    }
    return draft.build();
  }

  /**
   * A linear support vector machine on two overlapping classes: minimise {@code ½wᵀw + Σt} with
   * {@code t ≥ 1 - y(x·w + b)} and {@code t ≥ 0}.
   */
  public static SparseProgram supportVectors(int unknowns, Random random) {
    int p = Math.max(1, unknowns / PER_FEATURE);
    Draft draft = new Draft(unknowns);
    Arrays.fill(draft.curvature, 0, p, 1);
    for (int t = p + 1; t < unknowns; t++) {
      int label = t % 2 == 0 ? 1 : -1;
      double[] x = sparseGaussian(p, DATA_DENSITY, random);
      Arrays.setAll(x, j -> x[j] == 0 ? 0 : x[j] + 2 * label / Math.sqrt(p));
      draft.linear[t] = 1;
      terms(draft, 0, x, -label).term(p, -label).term(t, -1).atMost(-1);
      draft.term(t, -1).atMost(0);
    }
    return draft.build();
  }

  /**
   * Steering a damped linear system against disturbances, with bounded states and inputs. Each step
   * has its inputs and then the states that they lead to, of which a third cost nothing.
   */
  public static SparseProgram control(int unknowns, Random random) {
    int width = STATES + INPUTS;
    int steps = Math.max(1, unknowns / width);
    double[][] dynamics = new double[STATES][];
    double[][] gains = new double[STATES][];
    for (int i = 0; i < STATES; i++) {
      dynamics[i] = Arrays.stream(sparseGaussian(STATES, 1, random)).map(v -> v / 50).toArray();
      dynamics[i][i] += 0.85;
      gains[i] = sparseGaussian(INPUTS, 1, random);
    }
    Draft draft = new Draft(steps * width);
    for (int at = 0; at < steps * width; at += width) {
      Arrays.fill(draft.curvature, at, at + INPUTS, 0.1);
      for (int i = 0; i < STATES; i++) {
        draft.curvature[at + INPUTS + i] = i % 3 == 0 ? 0 : 1 + i % 10;
        if (at > 0) {
          terms(draft, at - STATES, dynamics[i], 1);
        }
        terms(draft, at, gains[i], 1).term(at + INPUTS + i, -1).equalTo(random.nextGaussian() / 4);
      }
    }
    for (int j = 0; j < steps * width; j++) {
      double bound = j % width < INPUTS ? 0.1 : 2;
      draft.term(j, 1).atMost(bound);
      draft.term(j, -1).atMost(bound);
    }
    return draft.build();
  }

  private static Draft terms(Draft draft, int first, double[] values, double factor) {
    for (int j = 0; j < values.length; j++) {
      if (values[j] != 0) {
        draft.term(first + j, factor * values[j]);
      }
    }
    return draft;
  }

  private static double[] sparseGaussian(int length, double density, Random random) {
    double[] values = new double[length];
    Arrays.setAll(values, j -> random.nextDouble() < density ? random.nextGaussian() : 0);
    return values;
  }
}
