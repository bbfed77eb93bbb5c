package org.conereg.curve.kernel.steps;

import org.conereg.curve.kernel.GrowingFit;
import org.conereg.curve.kernel.Points;
import org.conereg.curve.kernel.Polyline;
import org.conereg.data.Bounds;

/**
 * An incremental monotone fit. Pooling cannot be undone, and a tied row may still change the last
 * point, so that point is pooled only tentatively.
 */
public final class GrowingSteps implements GrowingFit {
  private final Points points;
  private final int allowed;
  private final PrefixLevels rising = new PrefixLevels(Bounds.NONE);
  private final PrefixLevels falling = new PrefixLevels(Bounds.NONE);
  private int direction;
  private boolean doubtful;

  /** Fits the points so far; {@code allowed} is 1 to increase, -1 to decrease, or 0 for either. */
  public GrowingSteps(Points points, int allowed) {
    this.points = points;
    this.allowed = allowed;
    extend();
  }

  @Override
  public void extend() {
    double up = allowed >= 0 ? catchUp(rising, 1) : Double.POSITIVE_INFINITY;
    double down = allowed <= 0 ? catchUp(falling, -1) : Double.POSITIVE_INFINITY;
    direction = up <= down ? 1 : -1;
    double squares = points.size() * points.heaviest() * points.largestY() * points.largestY();
    doubtful = Math.abs(up - down) < Turns.rounding(points.size(), Math.min(up, down), squares);
  }

  /**
   * Pooling is accurate whatever the weights, so only the choice of a direction can be in doubt.
   */
  @Override
  public boolean isDoubtful() {
    return doubtful;
  }

  private double catchUp(PrefixLevels levels, int sign) {
    for (int i = levels.size(); ; i++) {
      double error = levels.tryPoint(points.w(i), sign * points.y(i));
      if (i == points.size() - 1) {
        return error;
      }
      levels.keep();
    }
  }

  @Override
  public double lastValue() {
    int last = points.size() - 1;
    double mean = direction * chosen().triedMean();
    return mean == points.y(last)
        ? points.unscale(points.high(last), Bounds.NONE)
        : points.restore(mean, Bounds.NONE);
  }

  @Override
  public Polyline polyline() {
    Points view = direction > 0 ? points : points.upsideDown();
    return StepFits.trace(view, chosen().triedLevels(), Bounds.NONE);
  }

  @Override
  public int direction() {
    return direction;
  }

  private PrefixLevels chosen() {
    return direction > 0 ? rising : falling;
  }
}
