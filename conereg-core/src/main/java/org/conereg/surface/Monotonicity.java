package org.conereg.surface;

/** Which way a surface moves as one predictor grows and the others stay. */
public enum Monotonicity {
  /** It never falls. */
  INCREASING,
  /** It never rises. */
  DECREASING,
  /** It may do either. */
  FREE;

  static Monotonicity of(int sign) {
    return sign > 0 ? INCREASING : sign < 0 ? DECREASING : FREE;
  }

  int sign() {
    return this == INCREASING ? 1 : this == DECREASING ? -1 : 0;
  }
}
