package org.conereg.curve.kernel.concave;

import org.conereg.curve.kernel.Points;

/**
 * All that the concave solver asks of the data: the points that may become knots, and sums over
 * whatever lies between two of them. The data may be in memory ({@link Pyramid}) or elsewhere.
 */
interface Moments {
  /** Returns the points that may become knots. */
  Points points();

  /** Stores the {@link Sums} of everything strictly between two points. */
  void sum(int from, int to, double[] into, int at);

  /** Returns a scan of these data, for one thread. */
  Scan newScan();
}
