package org.conereg.curve.kernel.concave;

import org.conereg.curve.kernel.GrowingFit;
import org.conereg.curve.kernel.Points;
import org.conereg.curve.kernel.Polyline;
import org.conereg.data.Bounds;
import org.conereg.internal.Workers;

/** A concave fit that grows: the last knot moves to the new point, and the solver carries on. */
public final class GrowingConcave implements GrowingFit {
  /**
   * The rounding error is about ε times the ratio of the weights times max|y|. If that ratio times
   * max|y| / spread exceeds this, the error could pass 1e-8 of the spread.
   */
  private static final double MOST_ERROR_GROWTH = 1e7;

  /**
   * Up to this ratio of weights, the error is a few ulps of max|y|, so the fit is never doubted.
   */
  private static final double EVEN_WEIGHTS = 16;

  private final Pyramid pyramid;
  private final ConcaveSolver solver;

  /** Fits the points so far. The direction is as for {@link ConcaveSolver#of}. */
  public GrowingConcave(Points points, int direction) {
    pyramid = new Pyramid(points, Workers.ONE);
    solver = new ConcaveSolver(pyramid, direction, Bounds.NONE, CleanRuns.of(points), Workers.ONE);
    solver.solve();
  }

  @Override
  public void extend() {
    pyramid.extend(Workers.ONE);
    solver.extend();
  }

  @Override
  public double lastValue() {
    double value = solver.face().knots().get(Knots.LAST, Knots.VALUE);
    return pyramid.points().restore(value, Bounds.NONE);
  }

  @Override
  public Polyline polyline() {
    return solver.polyline();
  }

  @Override
  public boolean isDoubtful() {
    Points points = pyramid.points();
    double ratio = points.heaviest() / points.lightest();
    return ratio > EVEN_WEIGHTS && ratio * points.largestY() > MOST_ERROR_GROWTH * points.spread();
  }

  @Override
  public int direction() {
    return solver.face().direction() * (int) Math.signum(pyramid.points().factor());
  }
}
