package org.conereg.linalg;

/**
 * A number with more digits than a double. A {@link Precision} makes them, and numbers of different
 * precisions do not mix.
 */
public interface Precise {
  /** Returns the sum. */
  Precise plus(Precise other);

  /** Returns the difference. */
  Precise minus(Precise other);

  /** Returns the product. */
  Precise times(Precise other);

  /** Returns the quotient by a number that is not zero. */
  Precise over(Precise other);

  /** Returns the negative. */
  Precise negated();

  /** Returns -1, 0 or 1. */
  int signum();

  /** Returns the nearest double. */
  double rounded();

  /** Returns the absolute value. */
  default Precise abs() {
    return signum() < 0 ? negated() : this;
  }

  /** Returns whether this is greater than another. */
  default boolean exceeds(Precise other) {
    return minus(other).signum() > 0;
  }
}
