package org.conereg.cone.engine;

import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.conereg.linalg.Memory;
import org.conereg.linalg.OrthogonalFactor;
import org.conereg.linalg.Row;
import org.conereg.linalg.SaddleFactor;
import org.conereg.linalg.Vectors;
import org.jspecify.annotations.Nullable;

/**
 * A primal-dual interior-point method on a sparse Cholesky factor, finished on the active set that
 * it finds. It follows the {@link CentralPath} until a {@link Crossover} succeeds. An iteration is
 * one factorisation.
 */
public final class SparseEngine implements Algorithm {
  /** A factor this cheap for each row and unknown is kept in twice the precision from the start. */
  private static final double CHEAP_OPERATIONS = 100;

  /**
   * The sizes of λ to start from, in turn. A path is quick only if it starts above the optimal
   * multipliers, but opposite rows keep what they start with, and lose digits to it.
   */
  private static final double[] STARTS = {1, 1e6, 1e12};

  /** The first crossover is tried when the gap is this share of the squared residual. */
  private static final double FIRST_CROSSOVER = 1e-9;

  /** Where y is all but feasible, the gap is measured against this instead. */
  private static final double LEAST_OBJECTIVE = 1e-3;

  /** After a failed crossover the gap must fall by this factor before the next. */
  private static final double NEXT_CROSSOVER = 1e-2;

  /** A gap this small, for data of size one, has nothing more to reveal. */
  private static final double LEAST_GAP = 1e-45;

  /** Feasible paths take 10 to 100 steps; one this long is lost in rounding. */
  private static final int MOST_STEPS = 200;

  /** With equalities alone the gap is always zero, and a conflict takes a few steps to show. */
  private static final int FEWEST_STEPS = 15;

  /** Multipliers this large dwarf the data, so they are tried as a proof of infeasibility. */
  private static final double DIVERGED = 1e3;

  /** A weight under this share of the largest is no part of a ray. */
  private static final double NEGLIGIBLE = 1e-14;

  /** The dense method is a last resort up to this many operations, a minute or so. */
  private static final double DENSE_OPERATIONS = 3e10;

  /** The path takes about this many factorisations, in sparse code that is ten times slower. */
  private static final double COST_IN_DENSE_OPERATIONS = 300;

  /** Below this many operations the dense method is done before an order is found. */
  private static final double SMALL = 4e6;

  /** Returns whether this method is likely to beat the dense one on these rows. */
  public static boolean suits(List<Row> rows, int unknowns) {
    double rank = Math.min(rows.size(), unknowns);
    double dense = rank * rank * unknowns;
    if (dense < SMALL) {
      return false;
    }
    double entries = rows.stream().mapToDouble(Row::size).sum();
    if (!Memory.fits(OrthogonalFactor.bytes(unknowns, rows.size()))) {
      return 4 * entries < (double) rows.size() * unknowns;
    }
    return COST_IN_DENSE_OPERATIONS * 10 * entries < dense
        && COST_IN_DENSE_OPERATIONS * SaddleFactor.operations(rows, unknowns) < dense;
  }

  @Override
  public Outcome solve(Problem problem, Guess guess, Run run) {
    if (holdsAtTarget(problem)) {
      return new Outcome(problem.target(), new double[problem.size()], null, FaceSolver.NO_ROWS);
    }
    SaddleFactor factor = new SaddleFactor(problem.rows(), problem.unknowns());
    if (factor.operations() <= CHEAP_OPERATIONS * (problem.size() + problem.unknowns())) {
      factor.widen();
    }
    if (guess.origin() == Guess.Origin.EARLIER) {
      double[] multipliers = guess.multipliers();
      Outcome warm =
          new Crossover(problem, factor, guess.tight(), run)
              .finish(
                  problem.target(), multipliers == null ? new double[problem.size()] : multipliers);
      if (warm != null && problem.isSolvedBy(warm)) {
        return warm;
      }
    }
    return solveCold(problem, factor, run);
  }

  private static Outcome solveCold(Problem problem, SaddleFactor factor, Run run) {
    Outcome best = new Outcome(problem.target(), new double[problem.size()]);
    double leastResidual = Double.POSITIVE_INFINITY;
    boolean[] tight = new boolean[problem.size()];
    for (int attempt = 0; attempt <= STARTS.length; attempt++) {
      boolean cautious = attempt == STARTS.length;
      CentralPath path = new CentralPath(problem, factor, cautious ? 1 : STARTS[attempt], cautious);
      Outcome found = follow(path, attempt < STARTS.length - 1, problem, factor, run);
      Outcome outcome = found != null ? found : new Outcome(path.point, path.multipliers);
      double residual = problem.residual(outcome.point(), outcome.multipliers());
      if (found != null && (found.farkas() != null || residual <= Problem.SOLVED)) {
        return found;
      }
      if (residual < leastResidual) {
        best = outcome;
        leastResidual = residual;
        tight = path.tight;
      }
      if (!run.tryIteration()) {
        return best;
      }
      if (found != null) {
        break; // The face is right, and only the rounding of its multipliers falls short.
      }
      factor.widen();
    }
    if (!isDenseAffordable(problem)) {
      return best;
    }
    // The dense method takes over the active set.
    Outcome dense =
        new DenseEngine().solve(problem, new Guess(Guess.Origin.EARLIER, tight, null, null), run);
    double residual = problem.residual(dense.point(), dense.multipliers());
    return dense.farkas() != null || residual < leastResidual ? dense : best;
  }

  @Override
  public long defaultIterations(Problem problem) {
    return new DenseEngine().defaultIterations(problem);
  }

  @Override
  public Optional<String> refusal(Guess.Origin origin) {
    return origin == Guess.Origin.EARLIER
        ? Optional.empty()
        : Optional.of("its path must begin with every slack and every multiplier positive");
  }

  private static boolean holdsAtTarget(Problem problem) {
    for (int i = 0; i < problem.size(); i++) {
      double slack = problem.slack(i, problem.target());
      if (i < problem.equalities() ? slack != 0 : slack < 0) {
        return false;
      }
    }
    return true;
  }

  private static @Nullable Outcome follow(
      CentralPath path, boolean hasLargerStart, Problem problem, SaddleFactor factor, Run run) {
    double share = FIRST_CROSSOVER;
    for (int steps = 0; steps < MOST_STEPS && run.tryIteration() && path.step(run); steps++) {
      run.report(path.point);
      double[] farkas = farkas(path, problem);
      if (farkas != null) {
        return new Outcome(path.point, path.multipliers, sharpen(farkas, problem, run));
      }
      if (path.isLost() || (hasLargerStart && path.isOutgrown())) {
        return null;
      }
      double residual = Vectors.norm(Vectors.difference(path.point, problem.target()));
      double objective = residual * residual + LEAST_OBJECTIVE;
      double gap = path.gap();
      if (gap <= share * objective || gap < LEAST_GAP) {
        Outcome outcome =
            new Crossover(problem, factor, path.tight, run).finish(path.point, path.multipliers);
        if (outcome != null || (gap < LEAST_GAP && steps >= FEWEST_STEPS)) {
          return outcome;
        }
        share = NEXT_CROSSOVER * gap / objective;
      }
    }
    return null;
  }

  /** On an infeasible problem the multipliers run off along a Farkas ray. */
  private static double @Nullable [] farkas(CentralPath path, Problem problem) {
    if (Vectors.largest(path.multipliers) < DIVERGED) {
      return null;
    }
    double[] ray = path.drift().clone();
    double negligible = NEGLIGIBLE * Vectors.largest(ray);
    for (int i = 0; i < ray.length; i++) {
      ray[i] = (i < problem.equalities() ? Math.abs(ray[i]) : ray[i]) > negligible ? ray[i] : 0;
    }
    return problem.isRefutedBy(new Outcome(path.point, path.multipliers, ray)) ? ray : null;
  }

  /**
   * Returns a Farkas ray with no needless row, if the dense method can afford to find one. The
   * interior-point ray mixes every conflict.
   */
  private static double[] sharpen(double[] ray, Problem problem, Run run) {
    int[] support = IntStream.range(0, ray.length).filter(i -> ray[i] != 0).toArray();
    Problem conflict = problem.restrictedTo(support);
    if (!isDenseAffordable(conflict)) {
      return ray;
    }
    Outcome outcome = new DenseEngine().solve(conflict, Guess.none(conflict), run);
    double[] found = outcome.farkas();
    if (found == null || !conflict.isRefutedBy(outcome)) {
      return ray;
    }
    double[] sharp = new double[ray.length];
    for (int k = 0; k < support.length; k++) {
      sharp[support[k]] = found[k];
    }
    return sharp;
  }

  private static boolean isDenseAffordable(Problem problem) {
    double rank = Math.min(problem.size(), problem.unknowns());
    return rank * rank * problem.unknowns() <= DENSE_OPERATIONS
        && Memory.fits(OrthogonalFactor.bytes(problem.unknowns(), problem.size()));
  }
}
