package org.conereg.curve;

import org.conereg.Limits;
import org.conereg.cone.IterateListener;
import org.conereg.cone.Solver;
import org.conereg.cone.Start;
import org.conereg.data.Bounds;
import org.conereg.internal.Workers;
import org.jspecify.annotations.Nullable;

/** The choices of a {@link ShapeRegression}, which changes only a fresh copy. */
final class CurveOptions {
  final Shape shape;
  Bounds bounds = Bounds.NONE;
  Limits limits = Limits.defaults();
  Workers workers = Workers.all();
  Solver solver = Solver.AUTO;
  Start start = Start.AUTO;
  double @Nullable [] earlierKnots;
  @Nullable IterateListener listener;

  CurveOptions(Shape shape) {
    this.shape = shape;
  }

  void startAt(Start start, double @Nullable [] earlierKnots) {
    this.start = start;
    this.earlierKnots = earlierKnots;
  }

  CurveOptions copy() {
    CurveOptions copy = new CurveOptions(shape);
    copy.bounds = bounds;
    copy.limits = limits;
    copy.workers = workers;
    copy.solver = solver;
    copy.startAt(start, earlierKnots);
    copy.listener = listener;
    return copy;
  }
}
