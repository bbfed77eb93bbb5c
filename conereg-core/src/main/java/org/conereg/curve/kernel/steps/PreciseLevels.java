package org.conereg.curve.kernel.steps;

import java.util.ArrayList;
import java.util.List;
import org.conereg.curve.kernel.PrecisePoints;
import org.conereg.data.Bounds;
import org.conereg.linalg.Precise;
import org.jspecify.annotations.Nullable;

/** PAVA one point at a time in {@link Precise} numbers, for data that need more digits. */
final class PreciseLevels {
  /** A level: the point added last, and its Σw, Σwy, Σwy² and mean. */
  record Level(int last, Precise weight, Precise sum, Precise squares, Precise mean) {}

  private final PrecisePoints points;
  private final @Nullable Precise floor;
  private final @Nullable Precise ceiling;
  private final List<Level> levels = new ArrayList<>();
  private boolean scoring;
  private Precise score;
  private Precise largestTerm;

  PreciseLevels(PrecisePoints points, Bounds bounds) {
    this.points = points;
    score = points.precision().of(0);
    largestTerm = score;
    floor = points.bound(bounds, false);
    ceiling = points.bound(bounds, true);
  }

  /** Adds a point, at which the fit must be no lower than at those added before it. */
  void push(int point) {
    Precise weight = points.w(point);
    Precise mean = points.y(point);
    Precise sum = weight.times(mean);
    Precise squares = sum.times(mean);
    while (!levels.isEmpty() && !mean.exceeds(levels.get(levels.size() - 1).mean)) {
      Level below = levels.remove(levels.size() - 1);
      score = scoring ? score.minus(explained(below)) : score;
      weight = weight.plus(below.weight);
      sum = sum.plus(below.sum);
      squares = squares.plus(below.squares);
      mean = sum.over(weight);
    }
    Level level = new Level(point, weight, sum, squares, mean);
    levels.add(level);
    score = scoring ? score.plus(explained(level)) : score;
  }

  /** Returns a level's Σwy² less its residual sum of squares. */
  private Precise explained(Level level) {
    Precise value = clip(level.mean);
    Precise fitted = value.times(level.weight).times(value);
    Precise term = level.squares.plus(fitted).plus(score.abs());
    largestTerm = term.exceeds(largestTerm) ? term : largestTerm;
    return value.times(level.sum.plus(level.sum)).minus(fitted);
  }

  private Precise clip(Precise mean) {
    if (floor != null && floor.exceeds(mean)) {
      return floor;
    }
    return ceiling != null && mean.exceeds(ceiling) ? ceiling : mean;
  }

  /**
   * Returns by how much the explained sum of squares has grown since the first call. Levels
   * unchanged since then add no rounding error to it, even if one holds an outlier.
   */
  Precise score() {
    scoring = true;
    return score;
  }

  /** Returns a bound on the rounding of every {@link #score} so far. */
  Precise rounding() {
    return points.roundoff(points.points().size()).times(largestTerm);
  }

  List<Level> levels() {
    return levels;
  }
}
