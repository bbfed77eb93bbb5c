package org.conereg.curve;

import org.conereg.Loss;
import org.conereg.cone.IterateListener;
import org.conereg.cone.Solver;
import org.conereg.cone.Start;
import org.conereg.curve.kernel.Conditions;
import org.conereg.internal.Controls;
import org.jspecify.annotations.Nullable;

/** The options of a {@link ShapeRegression}. Mutable, but only a fresh copy is ever changed. */
final class CurveOptions {
  final Shape shape;
  Conditions conditions = Conditions.NONE;
  Loss loss = Loss.squared();
  Controls controls;
  Solver solver = Solver.AUTO;
  Start start = Start.AUTO;
  double @Nullable [] earlierKnots;
  @Nullable IterateListener listener;

  CurveOptions(Shape shape, Controls controls) {
    this.shape = shape;
    this.controls = controls;
  }

  void startAt(Start start, double @Nullable [] earlierKnots) {
    this.start = start;
    this.earlierKnots = earlierKnots;
  }

  CurveOptions copy() {
    CurveOptions copy = new CurveOptions(shape, controls);
    copy.conditions = conditions;
    copy.loss = loss;
    copy.solver = solver;
    copy.startAt(start, earlierKnots);
    copy.listener = listener;
    return copy;
  }
}
