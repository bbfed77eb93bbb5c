package org.conereg.cone.metric;

import org.conereg.data.Spread;
import org.conereg.linalg.TripleVector;
import org.conereg.linalg.Vectors;

/** The objective {@code ½xᵀQx + cᵀx} for a positive definite Q. */
public final class Quadratic implements Objective {
  /**
   * The share of {@code |c|/diag(Q)} that errors are measured against at the least. A nearly
   * singular Q makes that ratio far larger than any answer, so the share is tiny: enough to give an
   * answer of zero a scale, and too little to hide an error in another.
   */
  private static final double TRACE = 0x1p-70;

  private final Metric hessian;
  private final double[] linear;
  private final double[] minimum;
  private final Spread spread;
  private final double size;

  /** Wraps c, without copying. */
  public Quadratic(Metric hessian, double[] linear) {
    this.hessian = hessian;
    this.linear = linear;
    minimum = hessian.whitenGradient(Vectors.times(linear, -1));
    double[] free = hessian.restore(minimum);
    spread = Spread.of(free.length, j -> free[j]);
    double largest = 0;
    for (int j = 0; j < linear.length; j++) {
      largest = Math.max(largest, Math.abs(linear[j]) / hessian.roots()[j]);
    }
    size = largest;
  }

  @Override
  public Metric metric() {
    return hessian;
  }

  @Override
  public TripleVector gradient(TripleVector x) {
    TripleVector gradient = hessian.times(x);
    for (int j = 0; j < linear.length; j++) {
      gradient.add(j, linear[j]);
    }
    return gradient;
  }

  @Override
  public double[] whitenedMinimum() {
    return minimum;
  }

  @Override
  public Spread spread() {
    return spread;
  }

  @Override
  public Objective scaled(double factor) {
    return new Quadratic(hessian, Vectors.times(linear, factor));
  }

  @Override
  public double resolution(int j) {
    return TRACE * size / hessian.roots()[j];
  }
}
