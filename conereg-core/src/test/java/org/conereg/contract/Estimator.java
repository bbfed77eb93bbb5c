package org.conereg.contract;

import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.conereg.Fit;
import org.conereg.Limits;

/**
 * A regression estimator as the contract sees it. {@link Estimators} makes them.
 *
 * @param levels for each predictor, its number of levels or {@link Rows#NUMERIC}
 * @param parallelSize enough rows for the work to be shared among threads, or 0 if it never is
 * @param factory makes one instance of the library's estimator, which then serves many fits
 */
record Estimator(
    String name,
    Input input,
    List<Integer> levels,
    Set<Trait> traits,
    int parallelSize,
    Function<Setup, Fitter> factory) {

  /** The number of rows in a sample. */
  static final int SIZE = 40;

  /** Enough seeds for each kind of data that {@link Rows#draw} makes. */
  static final int SAMPLES = 4;

  /** The form in which an estimator takes its predictors, and the name that errors give them. */
  enum Input {
    COLUMN("x"),
    MATRIX("x"),
    POINTS("points"),
    GROUPS("groups"),
    /** One row at a time, so there are no lengths and no places. */
    STREAM("x");

    final String argument;

    Input(String argument) {
      this.argument = argument;
    }

    boolean isMatrix() {
      return this == MATRIX || this == POINTS;
    }
  }

  /** The ways in which estimators may differ. Each changes one clause, which gives the reason. */
  enum Trait {
    /** It chooses a penalty by generalised cross-validation. */
    CROSS_VALIDATED,
    /** It puts knots between the x, at places that doubles cannot hold exactly. */
    ROUNDED_KNOTS,
    /** It takes no limits, or takes linear time and ignores them. */
    NEVER_GIVES_UP,
    /** Its function is zero at the origin, so neither x nor y can have an offset. */
    THROUGH_THE_ORIGIN,
    /** Its loss has a link, so y lies from 0 to 1 and has neither units nor an offset. */
    SHARES
  }

  /**
   * What a clause asks of an estimator.
   *
   * @param changeOfY what the clause has done to y, and must be done to bounds as well
   */
  record Setup(Limits limits, int threads, DoubleUnaryOperator changeOfY) {
    static final Setup DEFAULTS = new Setup(Limits.defaults(), 2, y -> y);

    Setup withLimits(Limits other) {
      return new Setup(other, threads, changeOfY);
    }

    Setup withThreads(int other) {
      return new Setup(limits, other, changeOfY);
    }

    Setup withChangeOfY(DoubleUnaryOperator other) {
      return new Setup(limits, threads, other);
    }

    double bound(double value) {
      return changeOfY.applyAsDouble(value);
    }
  }

  /** One instance of the library's estimator. */
  interface Fitter {
    Result fit(Rows rows);
  }

  /** A fit, and its model's prediction at a row of predictors. */
  record Result(Fit fit, ToDoubleFunction<double[]> model) {}

  Estimator with(Trait first, Trait... others) {
    Set<Trait> all = EnumSet.of(first, others);
    all.addAll(traits);
    return new Estimator(name, input, levels, all, parallelSize, factory);
  }

  Estimator parallelAt(int size) {
    return new Estimator(name, input, levels, traits, size, factory);
  }

  boolean has(Trait trait) {
    return traits.contains(trait);
  }

  int[] numericColumns() {
    return IntStream.range(0, levels.size()).filter(j -> levels.get(j) == Rows.NUMERIC).toArray();
  }

  List<Rows> samples() {
    return IntStream.range(0, SAMPLES).mapToObj(seed -> draw(SIZE, seed)).toList();
  }

  Rows draw(int size, int seed) {
    Rows rows = Rows.draw(levels, size, seed);
    return has(Trait.SHARES)
        ? rows.withY(Rows.map(rows.y(), y -> Math.max(0, Math.min(1, Math.rint(2 * y + 3) / 6))))
        : rows;
  }

  List<Rows> samplesWithAndWithoutWeights() {
    return samples().stream().flatMap(rows -> Stream.of(rows, rows.withWeights(null))).toList();
  }

  Fitter create(Setup setup) {
    return factory.apply(setup);
  }

  Result fit(Rows rows) {
    return create(Setup.DEFAULTS).fit(rows);
  }

  @Override
  public String toString() {
    return name;
  }
}
