package org.conereg.curve.kernel.steps;

import java.util.Arrays;
import org.conereg.curve.kernel.Points;
import org.conereg.curve.kernel.Polyline;
import org.conereg.curve.kernel.PrecisePoints;
import org.conereg.curve.kernel.ProvenFit;
import org.conereg.data.Bounds;
import org.conereg.internal.Workers;
import org.jspecify.annotations.Nullable;

/**
 * The fits that are step functions, which rise up to a {@linkplain Turns turn} and fall from there.
 * For these alone, clipping the levels gives the best fit within bounds.
 */
public final class StepFits {
  /**
   * Pooled means are equal if they differ by less than this share of the values pooled. Otherwise
   * rounding would decide whether a third and two sixths are one level.
   */
  private static final double ROUNDING = 32 * Math.ulp(1.0);

  /** Caps that tolerance at this share of the spread, so that an outlier cannot inflate it. */
  private static final double MOST_ROUNDING = 1e-12;

  private final Points points;
  private final Bounds bounds;
  private final Bounds centredBounds;
  private final double[] knots;
  private final double[] values;
  private int size;
  private int degreesOfFreedom;

  // The last step: its first point, its height as a centred y, and the rounding of that.
  private int stepStart;
  private double height;
  private double heightRounding;

  private StepFits(Points points, Bounds bounds, int levels) {
    this.points = points;
    this.bounds = bounds;
    centredBounds = points.centred(bounds);
    int most = (int) Math.min(2L * levels, points.size());
    knots = new double[most];
    values = new double[most];
  }

  /** Returns the best fit that rises over the first {@code turn} points and falls over the rest. */
  public static Polyline turningAt(int turn, Points points, Bounds bounds, Workers workers) {
    Pava rising = Pava.of(points, 0, turn, workers);
    Pava falling = Pava.of(points.upsideDown(), turn, points.size(), workers);
    StepFits fit = new StepFits(points, bounds, rising.size() + falling.size());
    fit.add(rising, 1);
    fit.add(falling, -1);
    return fit.finish();
  }

  /** Returns the same fit from {@link PreciseLevels}, or null if it needs too many digits. */
  public static @Nullable ProvenFit preciselyTurningAt(int turn, Points points, Bounds bounds) {
    double digits =
        PrecisePoints.decadesOfValues(points) + PrecisePoints.decades(MOST_ROUNDING, points.size());
    PrecisePoints precise = PrecisePoints.withDigits(points, digits);
    if (precise == null) {
      return null;
    }
    PreciseLevels rising = new PreciseLevels(precise, bounds);
    PreciseLevels falling = new PreciseLevels(precise, bounds);
    for (int i = 0; i < turn; i++) {
      rising.push(i);
    }
    for (int i = points.size() - 1; i >= turn; i--) {
      falling.push(i);
    }
    StepFits fit = new StepFits(points, bounds, rising.levels().size() + falling.levels().size());
    int from = 0;
    for (PreciseLevels.Level level : rising.levels()) {
      fit.add(from, level.last() + 1, precise, level);
      from = level.last() + 1;
    }
    for (int k = falling.levels().size() - 1; k >= 0; k--) {
      int to = k == 0 ? points.size() : falling.levels().get(k - 1).last();
      fit.add(falling.levels().get(k).last(), to, precise, falling.levels().get(k));
    }
    return new ProvenFit(fit.finish(), 3 * MOST_ROUNDING);
  }

  /** Returns the curve of an increasing fit. */
  public static Polyline trace(Points points, Pava levels, Bounds bounds) {
    StepFits fit = new StepFits(points, bounds, levels.size());
    fit.add(levels, 1);
    return fit.finish();
  }

  private void add(Pava levels, int sign) {
    for (int k = 0; k < levels.size(); k++) {
      int from = levels.start(k);
      double mean = sign * levels.mean(k);
      double value =
          mean == points.y(from)
              ? points.unscale(points.high(from), bounds)
              : points.restore(mean, bounds);
      add(from, levels.end(k), mean, value);
    }
  }

  private void add(int from, int to, PrecisePoints precise, PreciseLevels.Level level) {
    add(from, to, precise.centred(level.mean()), precise.restore(level.mean(), bounds));
  }

  /** Adds a level, with its mean as a centred y and in the caller's units. */
  private void add(int from, int to, double mean, double value) {
    double pooled = Math.abs(points.y(from)) + Math.abs(points.y(to - 1)) + Math.abs(mean);
    double rounding =
        to - from == 1 ? 0 : Math.min(ROUNDING * pooled, MOST_ROUNDING * points.spread());
    double clipped = centredBounds.clip(mean);
    double tolerance = rounding + heightRounding;
    if (size > 0 && points.agree(clipped, value, height, values[size - 1], tolerance)) {
      size -= knots[size - 1] > points.x(stepStart) ? 1 : 0; // The step goes on, so its end moves.
      addKnot(to - 1, values[size - 1]);
      return;
    }
    double bound = points.boundAt(clipped, value, bounds, rounding);
    degreesOfFreedom += Double.isNaN(bound) ? 1 : 0;
    stepStart = from;
    height = clipped;
    heightRounding = rounding;
    addKnot(from, Double.isNaN(bound) ? value : bound);
    if (to - from > 1) {
      addKnot(to - 1, values[size - 1]);
    }
  }

  private void addKnot(int point, double value) {
    knots[size] = points.x(point);
    values[size++] = value;
  }

  private Polyline finish() {
    return new Polyline(Arrays.copyOf(knots, size), Arrays.copyOf(values, size), degreesOfFreedom);
  }
}
