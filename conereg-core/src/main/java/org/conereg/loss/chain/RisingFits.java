package org.conereg.loss.chain;

import org.conereg.Loss;
import org.conereg.data.Bounds;
import org.conereg.linalg.Vectors;
import org.conereg.loss.LossProblem;
import org.conereg.loss.SmoothLoss;

/**
 * The best increasing fit of every leading stretch of some rows, by dynamic programming. The least
 * cost of a fit that ends at or below t is convex in t, and flat beyond the best end. Each x adds
 * its rows' losses to that function, and then levels it from its new minimum on.
 */
public final class RisingFits {
  /** For each row, the best value at its x if no later x counted. */
  private final double[] ends;

  /** After each row that ends a tie, the least cost so far, but for a constant of each row. */
  private final double[] costs;

  /** The sum of the sizes of the terms in the costs, which their rounding is a share of. */
  private double magnitude;

  private final ChainRows rows;
  private final Bounds bounds;
  private final Breakpoints breakpoints = new Breakpoints();

  private RisingFits(ChainRows rows, Bounds bounds, boolean costed) {
    this.rows = rows;
    this.bounds = bounds;
    ends = new double[rows.size()];
    costs = new double[costed ? rows.size() + 1 : 0];
  }

  /** Returns the fit of the quantile at a level, at each row. */
  public static double[] quantile(ChainRows rows, double level, Bounds bounds) {
    RisingFits fits = new RisingFits(rows, bounds, false);
    fits.addQuantiles(level);
    return fits.values();
  }

  /** Returns the costs of the same fits. */
  static PrefixCosts costsOfQuantile(ChainRows rows, double level, Bounds bounds) {
    RisingFits fits = new RisingFits(rows, bounds, true);
    fits.addQuantiles(level);
    return fits.costs();
  }

  /**
   * Returns the increasing (1) or decreasing (-1) fit under an expectile's loss or Huber's.
   * Rounding adds up along the rows, so it is only a start for Newton's method.
   */
  public static double[] smooth(LossProblem problem, ChainRows rows, int sign, Bounds bounds) {
    RisingFits fits = new RisingFits(rows.signed(sign), bounds.times(sign), false);
    fits.addSmooth(problem, sign);
    return sign > 0 ? fits.values() : Vectors.times(fits.values(), -1);
  }

  /** Returns the costs of the same fits. */
  static PrefixCosts costsOfSmooth(LossProblem problem, ChainRows rows, int sign, Bounds bounds) {
    RisingFits fits = new RisingFits(rows.signed(sign), bounds.times(sign), true);
    fits.addSmooth(problem, sign);
    return fits.costs();
  }

  /** Returns the best fit of all the rows. It can be asked for once. */
  private double[] values() {
    double least = bounds.upper();
    for (int i = ends.length - 1; i >= 0; i--) {
      if (ends[i] < least) {
        least = bounds.clip(ends[i]);
      }
      ends[i] = least;
    }
    return ends;
  }

  private PrefixCosts costs() {
    return new PrefixCosts(costs, magnitude);
  }

  /** The slope steps up by a row's weight at its y. Levelling takes 1 - τ of that off the top. */
  private void addQuantiles(double level) {
    double[] y = rows.y();
    double[] w = rows.w();
    for (int from = 0, to; from < y.length; from = to) {
      to = rows.endOfTie(from);
      double origin = bounds.clip(y[from]);
      double owed = 0;
      double cost = 0;
      for (int i = from; i < to; i++) {
        double place = bounds.clip(y[i]);
        breakpoints.push(place, w[i]);
        owed += (1 - level) * w[i];
        cost -= (1 - level) * w[i] * (place - origin);
      }
      double size = Math.abs(cost);
      while (breakpoints.topAmount() <= owed && breakpoints.size() > 1) {
        owed -= breakpoints.topAmount();
        cost += breakpoints.topAmount() * (breakpoints.top() - origin);
        breakpoints.pop();
      }
      breakpoints.addToTop(-owed);
      record(from, to, breakpoints.top(), cost + owed * (breakpoints.top() - origin), size);
    }
  }

  private void record(int from, int to, double end, double cost, double size) {
    for (int i = from; i < to; i++) {
      ends[i] = end;
    }
    if (costs.length > 0) {
      costs[to] = costs[from] + cost;
      magnitude += Math.abs(cost) + size;
    }
  }

  /** The slope is straight between breakpoints, and each amount is a change of its own slope. */
  private void addSmooth(LossProblem problem, int sign) {
    Loss loss = problem.loss();
    SmoothLoss rule = (SmoothLoss) problem.rule();
    double[] y = rows.y();
    double[] w = rows.w();
    double parameter = loss.parameter().orElseThrow();
    boolean huber = loss.variant() == Loss.Variant.HUBER;
    double level = sign > 0 ? parameter : 1 - parameter;
    double end = Double.NEGATIVE_INFINITY;
    double heldDown = 0; // The slope at the end, if the upper bound is what stopped it.
    for (int from = 0, to; from < y.length; from = to) {
      to = rows.endOfTie(from);
      double bend = 0;
      for (int i = from; i < to; i++) {
        breakpoints.push(
            bounds.clip(huber ? y[i] + parameter : y[i]), huber ? w[i] : (2 * level - 1) * w[i]);
        if (huber) {
          breakpoints.push(bounds.clip(y[i] - parameter), -w[i]);
        }
        bend += huber ? 0 : (1 - level) * w[i];
      }
      double place = breakpoints.top();
      double slope = heldDown;
      for (int i = from; i < to; i++) {
        slope -= w[i] * sign * rule.pull(sign * y[i], sign * place);
      }
      heldDown = place == bounds.upper() ? Math.min(slope, 0) : 0;
      double saved = 0;
      while (slope > 0 && place > bounds.lower() && breakpoints.size() > 0) {
        bend += breakpoints.topAmount();
        breakpoints.pop();
        double room = place - Math.max(breakpoints.top(), bounds.lower());
        boolean arrives = bend > 0 && slope <= bend * room;
        double move = arrives ? slope / bend : Double.isFinite(room) ? room : 0;
        saved += place <= end ? move * (slope - bend * move / 2) : 0;
        place = arrives || move == 0 ? place - move : Math.max(breakpoints.top(), bounds.lower());
        slope = arrives ? 0 : slope - bend * move;
      }
      breakpoints.push(place, bend);
      double cost = 0;
      for (int i = from; i < to && costs.length > 0; i++) {
        cost += w[i] * rule.at(sign * y[i], sign * Math.max(place, end));
      }
      end = place;
      record(from, to, end, cost - 2 / LossProblem.squaresPerLoss(loss) * saved, cost);
    }
  }
}
