package org.conereg.benchmarks.statistics;

import java.util.function.DoubleUnaryOperator;

/** A function on [0, 1] that data are drawn around. */
record Truth(String name, DoubleUnaryOperator function) {
  static final Truth FLAT = new Truth("flat", a -> 0);
  static final Truth LINE = new Truth("3a", a -> 3 * a);
  static final Truth SQUARE = new Truth("3a²", a -> 3 * a * a);
  static final Truth PARABOLA = new Truth("5a²", a -> 5 * a * a);
  static final Truth GROWTH = new Truth("½ exp 2a", a -> StrictMath.exp(2 * a) / 2);
  static final Truth ARC = new Truth("3 sin ½πa", a -> 3 * StrictMath.sin(Math.PI * a / 2));
  static final Truth SATURATING = new Truth("6a/(a + ¼)", a -> 6 * a / (a + 0.25));
  static final Truth PLATEAU = new Truth("3 − 3 exp(−5a)", a -> 3 - 3 * StrictMath.exp(-5 * a));
  static final Truth PEAK = new Truth("3 sin πa", a -> 3 * StrictMath.sin(Math.PI * a));
  static final Truth KINK = new Truth("10 max(0, a − ½)", a -> 10 * Math.max(0, a - 0.5));
  static final Truth SIGMOID = new Truth("2 tanh(6a − 3)", a -> 2 * StrictMath.tanh(6 * a - 3));
  static final Truth STEEP = new Truth("2 tanh(30a − 12)", a -> 2 * StrictMath.tanh(30 * a - 12));
  static final Truth HILL = new Truth("4a⁴/(a⁴ + ¼⁴)", a -> 4 - 4 / (1 + StrictMath.pow(4 * a, 4)));
  static final Truth GOMPERTZ =
      new Truth("4 exp(−5 exp(−6a))", a -> 4 * StrictMath.exp(-5 * StrictMath.exp(-6 * a)));
  static final Truth JUMP = new Truth("a jump of 4", a -> a < 0.4 ? -2 : 2);

  double at(double a) {
    return function.applyAsDouble(a);
  }
}
