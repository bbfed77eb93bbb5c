package org.conereg.cone.survey;

import java.util.Optional;
import org.conereg.cone.engine.Algorithm;
import org.conereg.cone.engine.Guess;
import org.conereg.cone.engine.Outcome;
import org.conereg.cone.engine.Problem;
import org.conereg.cone.engine.Run;
import org.conereg.linalg.Row;
import org.conereg.linalg.Vectors;

/**
 * What the methods of section 3.1 share. Each repeats one cheap step and nears the answer in the
 * limit, so this class decides when to stop: when the optimality conditions hold, when the
 * multipliers run off along a proof of infeasibility, or when the run ends.
 */
abstract class AsymptoticMethod implements Algorithm {
  /** A breach this small is rounding. Stopping at the certificate's own limit would cost digits. */
  private static final double CONVERGED = 1e-13;

  /**
   * Under this breach, a solve that has stopped improving is limited by rounding error, and ends.
   */
  private static final double NEARLY_CONVERGED = 1e-10;

  /**
   * A check costs many steps, so it waits until their number has grown by one part in this many.
   */
  private static final int CHECK_SPACING = 8;

  /** The entries that a solve may touch by default: a few seconds' work. */
  private static final double WORK = 2e9;

  private static final long FEWEST_ITERATIONS = 100;
  private static final long MOST_ITERATIONS = 10_000_000;

  /** The state of one solve. */
  interface Sequence {
    /** Makes one iteration. */
    void advance();

    /** Returns the current x, which the caller must not change. */
    double[] point();

    /** Returns the current λ, not negative on inequalities, which the caller must not change. */
    double[] multipliers();
  }

  /** Starts a solve from the guess, which {@link #refusal} has let through. */
  abstract Sequence start(Problem problem, Guess guess, Run run);

  /** Returns about how many entries an iteration touches. */
  double cost(Problem problem) {
    return problem.unknowns() + problem.rows().stream().mapToDouble(Row::size).sum();
  }

  @Override
  public final Outcome solve(Problem problem, Guess guess, Run run) {
    Sequence sequence = start(problem, guess, run);
    double[] earlier = new double[problem.size()];
    double earlierBreach = Double.POSITIVE_INFINITY;
    long nextCheck = 0;
    while (run.tryIteration()) {
      sequence.advance();
      run.report(sequence::point);
      if (run.iterations() < nextCheck) {
        continue;
      }
      nextCheck = run.iterations() + 1 + run.iterations() / CHECK_SPACING;
      double[] multipliers = sequence.multipliers().clone();
      double breach = problem.residual(sequence.point(), multipliers);
      if (breach <= CONVERGED || (breach <= NEARLY_CONVERGED && breach >= earlierBreach)) {
        break;
      }
      double[] drift = Vectors.difference(multipliers, earlier);
      if (Divergence.makeProof(problem, drift, run)) {
        return new Outcome(problem.target(), new double[problem.size()], drift);
      }
      earlier = multipliers;
      earlierBreach = breach;
    }
    return new Outcome(sequence.point(), sequence.multipliers());
  }

  @Override
  public final long defaultIterations(Problem problem) {
    return Math.max(FEWEST_ITERATIONS, Math.min(MOST_ITERATIONS, (long) (WORK / cost(problem))));
  }

  @Override
  public Optional<String> refusal(Guess.Origin origin) {
    return origin == Guess.Origin.EMPTY || origin == Guess.Origin.PAV
        ? Optional.of("it starts from multipliers, and that start only says which rows are tight")
        : Optional.empty();
  }

  /** Returns the multipliers of an earlier result if they beat zeros, which start x at the data. */
  static double[] startingMultipliers(Problem problem, Guess guess) {
    double[] multipliers = guess.multipliers();
    if (multipliers == null && guess.origin() == Guess.Origin.EARLIER) {
      throw new IllegalArgumentException(
          "this solver starts from multipliers, and the start only says which rows are tight");
    }
    double[] zeros = new double[problem.size()];
    // Along a ray, the dual objective is back at its first value at twice the best step.
    return multipliers != null && DualPoint.bestStep(problem, problem.target(), multipliers) > 0.5
        ? multipliers
        : zeros;
  }

  /** Returns the allowed multiplier of row i that is nearest to this one. */
  static double clip(Problem problem, int i, double multiplier) {
    return multiplier < 0 && i >= problem.equalities() ? 0 : multiplier;
  }

  /** Sets the negative multipliers of inequalities to zero. */
  static void clip(Problem problem, double[] multipliers) {
    for (int i = 0; i < multipliers.length; i++) {
      multipliers[i] = clip(problem, i, multipliers[i]);
    }
  }
}
