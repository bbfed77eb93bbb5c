package org.conereg.cone.proof;

import org.conereg.linalg.TripleVector;
import org.conereg.linalg.Vectors;

/** The objective of a projection, {@code ½(x - y)ᵀW(x - y)}. */
public final class Distance implements Objective {
  private final Metric metric;
  private final double[] y;
  private final Bulk bulk;
  private final double largest;

  /** Wraps y, without copying. */
  public Distance(Metric metric, double[] y) {
    this(metric, y, Bulk.of(y));
  }

  private Distance(Metric metric, double[] y, Bulk bulk) {
    this.metric = metric;
    this.y = y;
    this.bulk = bulk;
    largest = Vectors.largest(y);
  }

  @Override
  public Metric metric() {
    return metric;
  }

  @Override
  public TripleVector gradient(TripleVector x) {
    TripleVector difference = x.copy();
    for (int j = 0; j < y.length; j++) {
      difference.add(j, -y[j]);
    }
    return metric.times(difference);
  }

  @Override
  public double[] whitenedMinimum() {
    return metric.whiten(y);
  }

  @Override
  public Objective scaled(double factor) {
    return new Distance(metric, Vectors.times(y, factor), bulk.times(factor));
  }

  @Override
  public double resolution(int j) {
    return Yardstick.FEW_ULPS * largest;
  }

  @Override
  public Bulk bulk() {
    return bulk;
  }
}
