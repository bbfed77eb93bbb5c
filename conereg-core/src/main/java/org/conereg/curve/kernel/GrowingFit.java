package org.conereg.curve.kernel;

/** An exact fit that follows its {@link Points} as they are appended to. Not thread-safe. */
public interface GrowingFit {
  /** Catches up with new points, and with a change to the one that was last. */
  void extend();

  /** Returns the fit at the last point, in the caller's units. */
  double lastValue();

  /** Returns the whole fit. */
  Polyline polyline();

  /** Returns whether rounding may have spoiled the fit, so that only a certified one will do. */
  boolean isDoubtful();

  /** Returns the sign of the slope that the fit is held to, in the caller's units, or 0. */
  int direction();
}
