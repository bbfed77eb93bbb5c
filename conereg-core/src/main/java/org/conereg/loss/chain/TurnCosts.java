package org.conereg.loss.chain;

import java.util.Arrays;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.conereg.Link;
import org.conereg.Loss;
import org.conereg.data.Bounds;
import org.conereg.loss.LossProblem;

/**
 * Narrows down where a unimodal fit turns, from the cost of every leading and trailing stretch. A
 * fit that turns at p goes one way over the first p rows, and the other way over the rest.
 */
public final class TurnCosts {
  /**
   * The rounding of a cost, as a share of the sizes of its terms. It grows slowly with the rows.
   */
  private static final double ROUNDING = 1e-13;

  /** Costs tie within this share of the loss that all rows would have at a spread from the fit. */
  private static final double TIE = 1e-11;

  private TurnCosts() {}

  /**
   * Returns the turns that may be the best, in order. There are several only if rounding cannot
   * tell their costs apart although they could matter, as beside a huge outlier.
   *
   * @param rows those of the problem; under a deviance, one for each x
   * @param way 1 for a peak, and -1 for a trough
   * @param bounds on the response's scale
   */
  public static int[] candidates(LossProblem problem, ChainRows rows, int way, Bounds bounds) {
    int n = rows.size();
    PrefixCosts left = costs(problem, rows, way, bounds);
    PrefixCosts right = costs(problem, rows.mirrored(), way, bounds);
    IntToDoubleFunction cost = turn -> left.costs()[turn] + right.costs()[n - turn];
    int[] turns =
        IntStream.rangeClosed(0, n)
            .filter(turn -> turn == 0 || turn == n || rows.x()[turn] != rows.x()[turn - 1])
            .toArray();
    double rounding = ROUNDING * (left.magnitude() + right.magnitude());
    double least = Arrays.stream(turns).mapToDouble(cost).min().orElseThrow();
    int[] near =
        Arrays.stream(turns).filter(t -> !(cost.applyAsDouble(t) > least + rounding)).toArray();
    double usual =
        problem.loss().link() == Link.IDENTITY
            ? Math.max(problem.rule().at(problem.scale(), 0), problem.rule().at(0, problem.scale()))
            : 1;
    return rounding <= TIE * usual * Arrays.stream(rows.w()).sum() ? new int[] {near[0]} : near;
  }

  private static PrefixCosts costs(LossProblem problem, ChainRows rows, int way, Bounds bounds) {
    Loss loss = problem.loss();
    if (loss.link() != Link.IDENTITY) {
      return PrefixCosts.ofDeviance(rows, loss.link(), way, bounds);
    } else if (loss.variant() == Loss.Variant.QUANTILE) {
      double level = QuantileCurves.lowest(loss.parameter().orElseThrow(), way);
      return RisingFits.costsOfQuantile(rows.signed(way), level, bounds.times(way));
    }
    return RisingFits.costsOfSmooth(problem, rows, way, bounds);
  }
}
