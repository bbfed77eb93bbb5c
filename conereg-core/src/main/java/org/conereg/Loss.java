package org.conereg;

import java.math.BigDecimal;
import java.util.Locale;
import java.util.OptionalDouble;
import org.jspecify.annotations.Nullable;

/**
 * What a regression minimises: a sum over the rows, each times its weight. Immutable.
 *
 * <p>Below, r is the response less the fit.
 */
public final class Loss {
  /** The kinds of loss. Later versions may add some. */
  public enum Variant {
    /** See {@link Loss#squared}. */
    SQUARED,
    /** See {@link Loss#binomial}. */
    BINOMIAL,
    /** See {@link Loss#poisson}. */
    POISSON,
    /** See {@link Loss#quantile}. */
    QUANTILE,
    /** See {@link Loss#expectile}. */
    EXPECTILE,
    /** See {@link Loss#huber(double)}. */
    HUBER
  }

  /** Proofs allow 1e-9 in a level, which would be no small share of one that is nearer an end. */
  private static final double LEAST_LEVEL = 1e-6;

  private static final String CHOICES =
      "squared, binomial, poisson, quantile:0.9, expectile:0.8, huber:1.5 and huber";

  private final Variant variant;

  /** NaN if there is none. */
  private final double parameter;

  private Loss(Variant variant, double parameter) {
    this.variant = variant;
    this.parameter = parameter;
  }

  /** Returns r², the default of every estimator. It fits the mean. */
  public static Loss squared() {
    return new Loss(Variant.SQUARED, Double.NaN);
  }

  /**
   * Returns the binomial deviance. The response is 0 or 1, or a share with the number of trials as
   * its weight. The shape holds on the logit of the probability.
   */
  public static Loss binomial() {
    return new Loss(Variant.BINOMIAL, Double.NaN);
  }

  /**
   * Returns the Poisson deviance. The response is a count, or a count over its exposure with the
   * exposure as its weight. The shape holds on the logarithm of the rate.
   */
  public static Loss poisson() {
    return new Loss(Variant.POISSON, Double.NaN);
  }

  /**
   * Returns τr above the fit and (τ - 1)r below it, which fits the quantile at level τ.
   *
   * @throws IllegalArgumentException unless the level is from 0.000001 to 0.999999
   */
  public static Loss quantile(double level) {
    return new Loss(Variant.QUANTILE, level(level));
  }

  /**
   * Returns τr² above the fit and (1 - τ)r² below it, which fits the expectile at level τ.
   *
   * @throws IllegalArgumentException unless the level is from 0.000001 to 0.999999
   */
  public static Loss expectile(double level) {
    return new Loss(Variant.EXPECTILE, level(level));
  }

  private static double level(double level) {
    if (!(level >= LEAST_LEVEL && level <= 1 - LEAST_LEVEL)) {
      throw new IllegalArgumentException(
          "the level is " + level + "; it must be from 0.000001 to 0.999999");
    }
    return level;
  }

  /**
   * Returns r²/2 within a threshold δ of the fit and δ(|r| - δ/2) beyond, so that no outlier pulls
   * harder than a residual of δ. The threshold is in the units of the response.
   *
   * @throws IllegalArgumentException unless the threshold is positive and finite
   */
  public static Loss huber(double threshold) {
    if (!(threshold > 0 && threshold < Double.POSITIVE_INFINITY)) {
      throw new IllegalArgumentException(
          "the threshold is " + threshold + "; it must be positive and finite");
    }
    return new Loss(Variant.HUBER, threshold);
  }

  /**
   * Returns Huber's loss with a threshold of 1.345 robust standard deviations of the residuals.
   * {@link Fit#loss} tells the threshold that this came to.
   */
  public static Loss huber() {
    return new Loss(Variant.HUBER, Double.NaN);
  }

  /**
   * Returns the loss with the given {@link #label}, in either case.
   *
   * @throws IllegalArgumentException if there is none, or its number is out of range
   */
  public static Loss parse(String label) {
    String[] parts = label.strip().toLowerCase(Locale.ROOT).split(":", 2);
    return switch (parts[0].strip() + (parts.length > 1 ? ":" : "")) {
      case "squared" -> squared();
      case "binomial" -> binomial();
      case "poisson" -> poisson();
      case "huber" -> huber();
      case "huber:" -> huber(number(label, parts[1]));
      case "quantile:" -> quantile(number(label, parts[1]));
      case "expectile:" -> expectile(number(label, parts[1]));
      case "quantile", "expectile" ->
          throw new IllegalArgumentException(
              "the loss '" + label + "' needs a level, as in " + parts[0] + ":0.5");
      default ->
          throw new IllegalArgumentException(
              "unknown loss '" + label + "'; the losses are " + CHOICES);
    };
  }

  private static double number(String label, String text) {
    try {
      return new BigDecimal(text.strip()).doubleValue();
    } catch (NumberFormatException e) {
      throw new IllegalArgumentException(
          "the loss '" + label + "' must have one number after its colon", e);
    }
  }

  /** Returns the kind of loss. */
  public Variant variant() {
    return variant;
  }

  /** Returns the level of a quantile or an expectile, or a threshold that is given. */
  public OptionalDouble parameter() {
    return Double.isNaN(parameter) ? OptionalDouble.empty() : OptionalDouble.of(parameter);
  }

  /** Returns the scale on which the shape holds. */
  public Link link() {
    return switch (variant) {
      case BINOMIAL -> Link.LOGIT;
      case POISSON -> Link.LOG;
      case SQUARED, QUANTILE, EXPECTILE, HUBER -> Link.IDENTITY;
    };
  }

  /** Returns whether a response lies within the loss's range. */
  public boolean admits(double response) {
    return switch (link()) {
      case IDENTITY -> Double.isFinite(response);
      case LOGIT -> response >= 0 && response <= 1;
      case LOG -> response >= 0 && response <= Double.MAX_VALUE;
    };
  }

  /** Returns the spelling of the command line and of JSON, such as {@code quantile:0.9}. */
  public String label() {
    String name = variant.name().toLowerCase(Locale.ROOT);
    if (Double.isNaN(parameter)) {
      return name;
    }
    BigDecimal number = BigDecimal.valueOf(parameter).stripTrailingZeros();
    return name + ":" + (parameter >= 1 && parameter < 1e15 ? number.toPlainString() : number);
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Loss that
        && variant == that.variant
        && Double.compare(parameter, that.parameter) == 0;
  }

  @Override
  public int hashCode() {
    return label().hashCode();
  }

  @Override
  public String toString() {
    return label();
  }
}
