package org.conereg.surface;

/** On which side of a {@link Frontier} an inefficient row lies. */
public enum Orientation {
  /** Inefficiency lowers the response, as it does a firm's output. */
  PRODUCTION,
  /** Inefficiency raises the response, as it does a firm's cost. */
  COST;

  /** Returns 1 if the frontier lies above the mean, and -1 if below. */
  int sign() {
    return this == PRODUCTION ? 1 : -1;
  }
}
