package org.conereg.spark;

import java.io.Serializable;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import org.conereg.Status;
import org.conereg.curve.Curve;
import org.conereg.curve.CurveFit;
import org.conereg.curve.Shape;
import org.conereg.curve.ShapeRegression;
import org.conereg.curve.kernel.Bounds;
import org.conereg.curve.kernel.Levels;
import org.conereg.curve.kernel.Points;
import org.conereg.curve.kernel.StepCertificate;
import org.conereg.internal.Workers;

/**
 * A monotone fit across a cluster, in one round. Points that pool within a range stay pooled in the
 * whole fit, so each range sends its own levels and the driver fits those. The certificates of the
 * ranges and of the driver together prove the result.
 */
final class MonotoneFit {
  private final FittedCurve fitted;
  private final double rss;

  private MonotoneFit(Ranges ranges, Shape shape) {
    List<Integer> direction = Collections.nCopies(ranges.count(), shape.direction());
    List<Steps> steps = ranges.ask(direction, Steps::new, each -> each.ends.size(), 0);
    Batch ends = Batch.join(steps.stream().map(each -> each.ends).toList());
    CurveFit fit = ShapeRegression.of(Shape.INCREASING).fit(ends.x, ends.y, ends.w);
    double factor = shape.direction() * ranges.units().y();
    double[] values = Arrays.stream(fit.curve().values()).map(v -> v / factor + 0.0).toArray();
    Status status =
        steps.stream().allMatch(each -> each.proved) ? fit.status() : Status.NOT_CONVERGED;
    fitted = ranges.fitted(Curve.of(shape, fit.knots(), values), status);
    rss = fit.rss() + steps.stream().mapToDouble(each -> each.rss).sum();
  }

  static FittedCurve of(Ranges ranges, Shape shape) {
    if (shape != Shape.MONOTONE) {
      return new MonotoneFit(ranges, shape).fitted;
    }
    ranges.cache();
    MonotoneFit rising = new MonotoneFit(ranges, Shape.INCREASING);
    MonotoneFit falling = new MonotoneFit(ranges, Shape.DECREASING);
    return rising.rss <= falling.rss ? rising.fitted : falling.fitted;
  }

  /** A range's own fit, turned so that it rises, with y and the weights in the solver's units. */
  static final class Steps implements Serializable {
    private static final long serialVersionUID = 1;

    /** Each level as its two ends, which share its weight. Equal values never part in a fit. */
    private final Batch ends;

    private final double rss;
    private final boolean proved;

    Steps(Points range, int direction) {
      Points points = direction > 0 ? range : range.upsideDown();
      Levels levels = Levels.of(points, 0, points.size(), Workers.ONE);
      int most = Math.min(2 * levels.size(), points.size());
      Batch all = new Batch(new double[most], new double[most], new double[most]);
      int size = 0;
      double squares = 0;
      for (int k = 0; k < levels.size(); k++) {
        int first = levels.start(k);
        int last = levels.end(k) - 1;
        int[] places = first == last ? new int[] {first} : new int[] {first, last};
        for (int place : places) {
          all.x[size] = points.x(place);
          all.y[size] = levels.mean(k);
          all.w[size++] = levels.weight(k) / places.length;
        }
        for (int i = first; i <= last; i++) {
          double residual = points.y(i) - levels.mean(k);
          squares += points.w(i) * residual * residual;
        }
      }
      ends = all.slice(0, size);
      rss = squares;
      proved = StepCertificate.of(points, levels, Bounds.NONE, Workers.ONE).holds();
    }
  }
}
