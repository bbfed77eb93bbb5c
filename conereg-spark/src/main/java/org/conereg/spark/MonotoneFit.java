package org.conereg.spark;

import java.io.Serializable;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import org.conereg.curve.Curve;
import org.conereg.curve.CurveFit;
import org.conereg.curve.Shape;
import org.conereg.curve.ShapeRegression;
import org.conereg.curve.kernel.Chunks;
import org.conereg.curve.kernel.Points;
import org.conereg.curve.kernel.steps.Pava;
import org.conereg.curve.kernel.steps.Turns;
import org.conereg.curve.proof.StepCertifier;
import org.conereg.curve.proof.Vertices;
import org.conereg.data.Bounds;
import org.conereg.data.Yardstick;
import org.conereg.internal.Workers;

/**
 * A monotone fit across a cluster, in one round. Points that pool within a range stay pooled in the
 * whole fit, so each range sends its own levels and the driver fits those. The certificates of the
 * ranges and of the driver together prove the result, because the errors of monotone fits only add.
 */
final class MonotoneFit {
  private final Curve curve;
  private final boolean proved;
  private final double rss;
  private final double squares;
  private final long points;

  private MonotoneFit(Ranges ranges, Shape shape) {
    List<Integer> directions = Collections.nCopies(ranges.count(), shape.direction());
    Yardstick yardstick = ranges.yardstick();
    List<Steps> steps =
        ranges.ask(
            directions,
            (range, direction) -> new Steps(range, direction, yardstick),
            each -> each.ends.size(),
            0);
    Batch ends = Batch.join(steps.stream().map(each -> each.ends).toList());
    CurveFit fit = ShapeRegression.of(Shape.INCREASING).fit(ends.x, ends.y, ends.w);
    double factor = shape.direction() * ranges.units().y();
    double[] values = Arrays.stream(fit.curve().values()).map(v -> v / factor + 0.0).toArray();
    curve = Curve.of(shape, fit.knots(), values);
    proved = fit.certificate().holds() && steps.stream().allMatch(each -> each.proved);
    rss = fit.rss() + steps.stream().mapToDouble(each -> each.rss).sum();
    squares = steps.stream().mapToDouble(each -> each.squares).sum();
    points = steps.stream().mapToLong(each -> each.size).sum();
  }

  static FittedCurve of(Ranges ranges, Shape shape) {
    if (shape != Shape.MONOTONE) {
      MonotoneFit fit = new MonotoneFit(ranges, shape);
      return ranges.fitted(shape, fit.curve, fit.proved);
    }
    ranges.cache();
    MonotoneFit rising = new MonotoneFit(ranges, Shape.INCREASING);
    MonotoneFit falling = new MonotoneFit(ranges, Shape.DECREASING);
    MonotoneFit best = rising.rss <= falling.rss ? rising : falling;
    double rounding = Turns.rounding(best.points, best.rss, best.squares);
    boolean clear = Math.abs(rising.rss - falling.rss) >= rounding;
    return ranges.fitted(shape, best.curve, clear && rising.proved && falling.proved);
  }

  /** A range's own fit, turned so that it rises, with y and the weights in the solver's units. */
  static final class Steps implements Serializable {
    private static final long serialVersionUID = 1;

    /** Each level as its two ends, which share its weight. Equal values never part in a fit. */
    private final Batch ends;

    private final int size;
    private final double rss;

    /** Σwy², which the rounding of the sum of squares depends on. */
    private final double squares;

    private final boolean proved;

    Steps(Points range, int direction, Yardstick yardstick) {
      Points points = direction > 0 ? range : range.upsideDown();
      size = points.size();
      Pava levels = Pava.of(points, 0, size, Workers.ONE);
      int most = Math.min(2 * levels.size(), size);
      Batch all = new Batch(new double[most], new double[most], new double[most]);
      int[] places = new int[most];
      int count = 0;
      double explained = 0;
      for (int k = 0; k < levels.size(); k++) {
        int first = levels.start(k);
        int last = levels.end(k) - 1;
        int[] both = first == last ? new int[] {first} : new int[] {first, last};
        for (int place : both) {
          places[count] = place;
          all.x[count] = points.x(place);
          all.y[count] = levels.mean(k);
          all.w[count++] = levels.weight(k) / both.length;
        }
        explained += levels.weight(k) * levels.mean(k) * levels.mean(k);
      }
      ends = all.slice(0, count);
      rss = levels.error(points, Bounds.NONE);
      squares = rss + explained;
      Vertices steps = new Vertices(Arrays.copyOf(places, count), ends.y);
      proved =
          StepCertifier.certify(
                  points, steps, size, Bounds.NONE, yardstick, Workers.ONE, Chunks.NOTHING)
              .holds();
    }
  }
}
