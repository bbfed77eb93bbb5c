package org.conereg.cone.metric;

import org.conereg.data.Spread;
import org.conereg.linalg.TripleVector;
import org.conereg.linalg.Vectors;

/** The objective of a projection, {@code ½(x - y)ᵀW(x - y)}. */
public final class Distance implements Objective {
  private final Metric metric;
  private final TripleVector y;
  private final Spread spread;
  private final double largest;

  /** Wraps y, without copying. */
  public Distance(Metric metric, TripleVector y) {
    this(metric, y, 0);
  }

  /** Wraps what is left of responses of some magnitude, and so is no finer than their rounding. */
  public Distance(Metric metric, TripleVector y, double magnitude) {
    this.metric = metric;
    this.y = y;
    spread = Spread.of(y.length(), y::get);
    largest = Math.max(magnitude, Vectors.largest(y.rounded()));
  }

  @Override
  public Metric metric() {
    return metric;
  }

  @Override
  public TripleVector gradient(TripleVector x) {
    return metric.times(x.minus(y));
  }

  @Override
  public double[] whitenedMinimum() {
    return metric.whiten(y.rounded());
  }

  @Override
  public Objective scaled(double factor) {
    return new Distance(metric, y.times(factor), largest * factor);
  }

  @Override
  public double resolution(int j) {
    return Objective.FEW_ULPS * largest;
  }

  @Override
  public Spread spread() {
    return spread;
  }
}
