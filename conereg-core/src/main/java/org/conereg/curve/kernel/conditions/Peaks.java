package org.conereg.curve.kernel.conditions;

import java.util.Arrays;
import org.conereg.curve.kernel.Chunks;
import org.conereg.curve.kernel.Points;
import org.conereg.curve.kernel.Setting;
import org.conereg.curve.kernel.steps.Pava;
import org.conereg.curve.kernel.steps.PrefixLevels;
import org.conereg.curve.kernel.steps.Turns;
import org.conereg.data.Bounds;
import org.conereg.internal.Workers;

/**
 * The {@link Screen} of peaks without limits on the slope. A curve that peaks at a node rises over
 * the nodes before it and falls over those after, and the node may go with either side. The best
 * such pair is the fit.
 */
final class Peaks implements Screen {
  /** Pins that fall by no more than so many ulps may count as level. */
  private static final int ULPS = 16;

  private final Setting setting;
  private final Points points;
  private final double[] nodes;
  private final double[] bounds;
  private int guess;

  Peaks(Workshop shop, double[] nodes) {
    this.nodes = nodes;
    setting = shop.setting();
    points = setting.points();
    int n = nodes.length;
    double[][] sides = new double[2][];
    Chunks.threadsFor(n, shop.workers()).run(2, side -> sides[side] = errors(side == 1));
    bounds = new double[n];
    for (int peak = 0; peak < n; peak++) {
      double before = sides[0][peak] + sides[1][n - peak];
      bounds[peak] = Math.max(before, sides[0][peak + 1] + sides[1][n - peak - 1]);
      guess = bounds[peak] < bounds[guess] ? peak : guess;
    }
  }

  @Override
  public int guess(int span) {
    return guess;
  }

  @Override
  public double[] lowerBounds(double most, int span) {
    double rounding = Turns.rounding(points.size(), most, Math.max(most, squares(points)));
    double[] lowered = new double[bounds.length];
    for (int peak = 0; Double.isFinite(rounding) && peak < lowered.length; peak++) {
      lowered[peak] = bounds[peak] - rounding;
    }
    return lowered;
  }

  /** Returns Σwy² of the centred points. */
  static double squares(Points points) {
    double squares = 0;
    for (int i = 0; i < points.size(); i++) {
      squares += points.w(i) * points.y(i) * points.y(i);
    }
    return squares;
  }

  /**
   * Returns, for each count of nodes from one end, the sum of squares of their best fit that rises
   * away from that end. It is infinite once the pins fall.
   */
  private double[] errors(boolean fromRight) {
    double[] errors = new double[nodes.length + 1];
    Bounds range = setting.centredBounds();
    PrefixLevels levels = new PrefixLevels(range);
    double settled = 0;
    int step = fromRight ? -1 : 1;
    int point = fromRight ? points.size() - 1 : 0;
    int start = point;
    int earlier = -1;
    int pin = fromRight ? setting.pinCount() - 1 : 0;
    for (int count = 1; count <= nodes.length; count++) {
      double z = nodes[fromRight ? nodes.length - count : count - 1];
      if (pin < 0 || pin == setting.pinCount() || z != setting.pinPlace(pin)) {
        errors[count] = settled + levels.tryPoint(points.w(point), points.y(point));
        levels.keep();
        point += step;
        continue;
      }
      double value = setting.pinValue(pin) - points.offset();
      if (earlier >= 0
          && setting.pinValue(pin)
              < setting.pinValue(earlier) - ULPS * Math.ulp(setting.pinValue(pin))) {
        Arrays.fill(errors, count, errors.length, Double.POSITIVE_INFINITY);
        break;
      }
      earlier = pin;
      pin += step;
      settled += error(start, point, new Bounds(Math.min(range.lower(), value), value));
      if (point >= 0 && point < points.size() && points.z(point) == z) {
        settled += points.w(point) * (points.y(point) - value) * (points.y(point) - value);
        point += step;
      }
      errors[count] = settled;
      start = point;
      range = new Bounds(value, Math.max(value, range.upper()));
      levels = new PrefixLevels(range);
    }
    return errors;
  }

  /**
   * Returns the sum of squares of the fit that rises from one point up to, not including, another.
   */
  private double error(int start, int end, Bounds range) {
    if (start <= end) {
      return Pava.of(points, start, end, Workers.ONE).error(points, range);
    }
    Points mirror = points.upsideDown();
    return Pava.of(mirror, end + 1, start + 1, Workers.ONE).error(mirror, range.times(-1));
  }
}
