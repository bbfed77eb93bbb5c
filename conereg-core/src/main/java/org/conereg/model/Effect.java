package org.conereg.model;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.conereg.Extrapolation;
import org.conereg.Link;
import org.conereg.curve.Curve;
import org.conereg.curve.Shape;
import org.conereg.internal.Checks;
import org.conereg.spline.Spline;
import org.jspecify.annotations.Nullable;

/**
 * One fitted term of an {@link AdditiveModel}: a function of one predictor. Immutable and
 * thread-safe. An accessor that belongs to another {@link #kind()} throws {@link
 * IllegalStateException}.
 */
public final class Effect {
  /** An error lists no more levels than a person would read. */
  private static final int LEVELS_LISTED = 20;

  private final Term term;
  private final @Nullable Curve curve;
  private final @Nullable Spline spline;

  /** The slope and the centre of a linear effect, or the value of each level. */
  private final double[] numbers;

  private final Map<String, Integer> codes = new HashMap<>();

  private Effect(Term term, @Nullable Curve curve, @Nullable Spline spline, double... numbers) {
    this.term = term;
    this.curve = curve;
    this.spline = spline;
    this.numbers = numbers;
    term.levels().forEach(level -> codes.put(level, codes.size()));
  }

  /** Returns the effect that follows a curve. */
  public static Effect shaped(String name, Curve curve) {
    requireNoLink(curve.link());
    return new Effect(Term.shaped(name, curve.shape()), curve, null);
  }

  /** Returns the effect that follows a spline. */
  public static Effect smooth(String name, Spline spline) {
    requireNoLink(spline.link());
    return new Effect(Term.smooth(name, spline.shape()), null, spline);
  }

  /**
   * Returns the effect that follows a cubic spline with no shape, and its tangents outside.
   *
   * @param knots increasing, both ends included
   * @param coefficients those of the B-splines: two more than the knots
   * @throws IllegalArgumentException as {@link Spline#of} does
   */
  public static Effect unshaped(String name, double[] knots, double[] coefficients) {
    // A spline's shape is not checked. It only sets the degree and the extrapolation.
    return new Effect(Term.unshaped(name), null, Spline.of(Shape.CONVEX, knots, coefficients));
  }

  /**
   * Returns the effect {@code slope * (x - center)}. The centre keeps the digits of a predictor,
   * such as a time, that lies far from zero.
   *
   * @throws IllegalArgumentException if a number is not finite
   */
  public static Effect linear(String name, double slope, double center) {
    Checks.finite("the slope of " + name, slope);
    Checks.finite("the center of " + name, center);
    return new Effect(Term.linear(name), null, null, slope, center);
  }

  /**
   * Returns the effect that has a value for each level.
   *
   * @throws IllegalArgumentException if lengths differ, a value is not finite, or the levels are
   *     none or not distinct
   */
  public static Effect categorical(String name, List<String> levels, double[] values) {
    Checks.sameLength("values", values.length, "levels", levels.size());
    Checks.finite("values", values);
    return new Effect(Term.categorical(name, levels), null, null, values.clone());
  }

  /** Returns the form of the effect. */
  public Term.Kind kind() {
    return term.kind();
  }

  /** Returns the name of the predictor. */
  public String name() {
    return term.name();
  }

  /** Returns the curve of a shaped effect. */
  public Curve curve() {
    require(Term.Kind.SHAPED);
    return Objects.requireNonNull(curve);
  }

  /** Returns the spline of a smooth effect. */
  public Spline spline() {
    require(Term.Kind.SMOOTH);
    return anySpline();
  }

  /** Returns the knots of an unshaped effect, both ends included. */
  public double[] knots() {
    require(Term.Kind.UNSHAPED);
    return anySpline().knots();
  }

  /** Returns the coefficients of the B-splines of an unshaped effect. */
  public double[] coefficients() {
    require(Term.Kind.UNSHAPED);
    return anySpline().coefficients();
  }

  private Spline anySpline() {
    return Objects.requireNonNull(spline);
  }

  /** Returns the slope of a linear effect. */
  public double slope() {
    require(Term.Kind.LINEAR);
    return numbers[0];
  }

  /** Returns where a linear effect is zero. In a fit, that is the predictor's weighted mean. */
  public double center() {
    require(Term.Kind.LINEAR);
    return numbers[1];
  }

  /** Returns the levels of a categorical effect. */
  public List<String> levels() {
    require(Term.Kind.CATEGORICAL);
    return term.levels();
  }

  /**
   * Returns the value of each level of a categorical effect. In a fit, a covariate's first is zero.
   */
  public double[] values() {
    require(Term.Kind.CATEGORICAL);
    return numbers.clone();
  }

  /**
   * Returns the number that stands for a level of a categorical effect in a row of predictors.
   *
   * @throws IllegalArgumentException if the level was not seen in fitting
   */
  public int level(String level) {
    List<String> levels = levels();
    Integer code = codes.get(level);
    if (code == null) {
      int listed = Math.min(levels.size(), LEVELS_LISTED);
      throw new IllegalArgumentException(
          name()
              + " is '"
              + level
              + "', a category that was not seen in fitting; the model knows "
              + String.join(", ", levels.subList(0, listed))
              + (listed < levels.size() ? " and " + (levels.size() - listed) + " more" : ""));
    }
    return code;
  }

  /**
   * Returns whether x lies within the data of a curve or a spline. Any other effect always does.
   */
  public boolean covers(double x) {
    return switch (kind()) {
      case SHAPED -> curve().covers(x);
      case SMOOTH, UNSHAPED -> anySpline().covers(x);
      case LINEAR, CATEGORICAL -> true;
    };
  }

  /**
   * Returns the effect at x. Outside the data, the shape decides how it goes on.
   *
   * @throws IllegalArgumentException if x is not finite, or is not the number of a level
   */
  public double predict(double x) {
    Checks.finite(name(), x);
    return switch (kind()) {
      case SHAPED -> curve().predict(x);
      case SMOOTH, UNSHAPED -> anySpline().predict(x);
      case LINEAR -> numbers[0] * (x - numbers[1]);
      case CATEGORICAL -> numbers[code(term, x)];
    };
  }

  /**
   * Returns the effect at x, by the given rule outside the data of a curve or a spline.
   *
   * @throws IllegalArgumentException if x is not finite, is not the number of a level, or lies
   *     outside and the rule is to refuse
   */
  public double predict(double x, Extrapolation extrapolation) {
    if (covers(Checks.finite(name(), x))) {
      return predict(x);
    }
    if (extrapolation == Extrapolation.ERROR) {
      double[] knots = curve != null ? curve.knots() : anySpline().knots();
      throw new IllegalArgumentException(
          name()
              + " is "
              + x
              + ", outside the data, which run from "
              + knots[0]
              + " to "
              + knots[knots.length - 1]);
    }
    return curve != null ? curve.predict(x, extrapolation) : anySpline().predict(x, extrapolation);
  }

  /** Returns the level that x stands for, and refuses an x that stands for none. */
  static int code(Term term, double x) {
    int code = (int) x;
    if (code != x || code < 0 || code >= term.levels().size()) {
      throw new IllegalArgumentException(
          term.name()
              + " is "
              + x
              + "; its levels are numbered from 0 to "
              + (term.levels().size() - 1));
    }
    return code;
  }

  private static void requireNoLink(Link link) {
    if (link != Link.IDENTITY) {
      throw new IllegalArgumentException("an effect has no link of its own; give it to the model");
    }
  }

  private void require(Term.Kind kind) {
    if (kind() != kind) {
      throw new IllegalStateException(
          "the effect of " + name() + " is " + kind() + ", not " + kind);
    }
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Effect that
        && kind() == that.kind()
        && name().equals(that.name())
        && term.levels().equals(that.term.levels())
        && Objects.equals(curve, that.curve)
        && Objects.equals(spline, that.spline)
        && Arrays.equals(numbers, that.numbers);
  }

  @Override
  public int hashCode() {
    return Objects.hash(name(), term.levels(), curve, spline, Arrays.hashCode(numbers));
  }

  /** Returns the effect's term as a formula writes it, such as {@code increasing(age)}. */
  @Override
  public String toString() {
    return term.toString();
  }
}
