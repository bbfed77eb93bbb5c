package org.conereg.curve.kernel.conditions;

import java.util.Arrays;
import java.util.BitSet;
import org.conereg.curve.kernel.Chunks;
import org.conereg.curve.kernel.Setting;
import org.conereg.data.Bounds;

/**
 * The {@link Screen} of peaks under limits on the slope.
 *
 * <p>One pass of the dynamic program from each end serves every peak: given the peak's height, the
 * fit follows by the usual pass back, so a cone's fit is a search in one number. {@link PeakBounds}
 * then turns that fit into bounds for its cone and for those around it, which hold however rough
 * the fit is. Peaks are tried from coarse to fine, wherever the bound is still too low.
 */
final class SlopedPeaks implements Screen {
  /** Newton's method needs a dozen steps; bisection to the last bit takes fewer than these. */
  private static final int MOST_STEPS = 100;

  /** Sums are told apart if they differ by so many times the margin of the best one's bound. */
  private static final int ROUNDINGS = 4;

  private final Workshop shop;
  private final Setting setting;
  private final Chain chain;
  private final double[] z;
  private final double[] values;
  private final PeakBounds bounds;

  /** The best value at each node given the nodes to its left, and given those to its right. */
  private final double[][] ends = new double[2][];

  /** The first and the last peak that the pins allow. */
  private final int first;

  private final int last;

  /** The peaks whose own fit has been tried. */
  private final BitSet tried = new BitSet();

  /** The peaks that only a closer look can tell from the best, and the rounding that hides it. */
  private final BitSet tied = new BitSet();

  private double rounding;
  private int guess;
  private double least = Double.POSITIVE_INFINITY;

  // The weighted residuals of the nodes that move with the peak, and their weight.
  private double pull;
  private double weight;

  SlopedPeaks(Cones cones) {
    shop = cones.shop();
    setting = cones.setting();
    chain = shop.chain().get();
    z = chain.z();
    values = new double[z.length];
    first = cones.feasibleTurn(0, z.length - 1);
    last = cones.feasibleTurn(z.length - 1, 0);
    guess = first;
    bounds = new PeakBounds(setting, chain, first, last);
    Chunks.threadsFor(z.length, shop.workers())
        .run(
            2,
            side ->
                ends[side] =
                    SlopeProgram.bestEnds(setting, chain, side == 1, side == 1 ? first : last));
  }

  @Override
  public int guess(int span) {
    tryPeaks(0, span);
    return guess;
  }

  @Override
  public double[] lowerBounds(double most, int span) {
    tryPeaks(most, span);
    return bounds.ofPeaks();
  }

  /** Tries each peak whose bound is under a sum, or under the least that has been met. */
  private void tryPeaks(double most, int span) {
    double[] known = bounds.ofPeaks();
    double perfect = Contest.negligible(setting.points());
    int low = first;
    int high = last;
    for (int step = Integer.highestOneBit(last - first + 1); step > 0; step /= 2) {
      while (low < high && known[low] > Math.max(most, least)) {
        low++;
      }
      while (low < high && known[high] > Math.max(most, least)) {
        high--;
      }
      if (high - low < span && Double.isFinite(least)) {
        return;
      }
      for (long next = first + step - 1L; next <= last; next += 2L * step) {
        int peak = (int) next;
        if (known[peak] > Math.max(most, least) || tried.get(peak)) {
          continue;
        } else if (isAmongTies(peak, step)) {
          tied.set(peak);
          continue;
        } else if (least <= perfect || !shop.budget().tryIteration()) {
          return;
        }
        fit(peak);
        double squares = bounds.raise(peak, values, tried);
        if (squares < least) {
          least = squares;
          guess = peak;
          rounding = ROUNDINGS * Math.max(0, squares - known[peak]);
        }
        tied.set(peak, squares <= least + rounding);
      }
    }
  }

  /**
   * Returns whether a peak lies between two that are as good as the best, and has as high a bound.
   */
  private boolean isAmongTies(int peak, int step) {
    return peak >= step
        && step <= last - peak
        && tied.get(peak - step)
        && tied.get(peak + step)
        && bounds.ofPeaks()[peak] >= least - 2 * rounding;
  }

  /** Finds the height at which the residuals balance, by Newton's method within a bracket. */
  private void fit(int peak) {
    Bounds walls = walls(peak);
    double low = Double.NEGATIVE_INFINITY;
    double high = Double.POSITIVE_INFINITY;
    double height = walls.clip(ends[0][peak] / 2 + ends[1][peak] / 2);
    for (int step = 0; step < MOST_STEPS && walls.lower() < walls.upper(); step++) {
      follow(peak, height, false);
      low = pull > 0 ? height : low;
      high = pull > 0 ? high : height;
      double next = walls.clip(height + pull / weight);
      if (!(Math.abs(next - height) > Math.ulp(Math.abs(height) + setting.points().spread()))) {
        break;
      }
      next = next > low && next < high ? next : low / 2 + high / 2;
      if (next == low || next == high) {
        break;
      }
      height = next;
    }
    follow(peak, height, true);
  }

  /** Returns the heights that the bounds and the nearest pins allow a peak. */
  private Bounds walls(int peak) {
    double low = setting.centredBounds().lower();
    double high = setting.centredBounds().upper();
    for (int pin = 0; pin < setting.pinCount(); pin++) {
      double value = chain.y()[Arrays.binarySearch(z, setting.pinPlace(pin) + 0.0)];
      double gap = setting.gap(setting.pinPlace(pin), z[peak]);
      double rise = gap == 0 ? 0 : gap * (gap > 0 ? setting.mostSlope() : setting.leastSlope());
      low = Math.max(low, value);
      high = Math.min(high, value + rise);
    }
    return new Bounds(low, Math.max(low, high));
  }

  /** Works out the fit from a peak's height: all of it, or as far as it moves with the peak. */
  private void follow(int peak, double height, boolean whole) {
    values[peak] = height;
    weight = chain.w()[peak];
    pull = weight * (chain.y()[peak] - height);
    follow(peak, -1, ends[0], -setting.mostSlope(), whole);
    follow(peak, 1, ends[1], -setting.leastSlope(), whole);
  }

  private void follow(int peak, int step, double[] best, double slope, boolean whole) {
    double[] y = chain.y();
    double[] w = chain.w();
    double near = bounds.tolerance();
    double value = values[peak];
    for (int i = peak + step; i >= 0 && i < z.length; i += step) {
      double lowest = value - slope * setting.gap(z[i - step], z[i]);
      boolean free = w[i] == 0 || (best[i] > lowest + near && best[i] < value - near);
      if (free && !whole) {
        return;
      }
      value = w[i] == 0 ? y[i] : best[i] > value ? value : best[i] < lowest ? lowest : best[i];
      values[i] = value;
      pull += w[i] * (y[i] - value);
      weight += w[i];
    }
  }
}
