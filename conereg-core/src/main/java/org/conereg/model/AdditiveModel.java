package org.conereg.model;

import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.conereg.Extrapolation;
import org.conereg.FittedFunction;
import org.conereg.Link;
import org.conereg.internal.Checks;
import org.jspecify.annotations.Nullable;

/**
 * A constant plus an {@link Effect} of each predictor, on the scale of a {@link #link}. Immutable
 * and thread-safe.
 *
 * <p>A row holds one number for each effect, in their order. For a categorical effect that is the
 * number of the level, which {@link Effect#level} gives.
 */
public final class AdditiveModel implements FittedFunction {
  private final double constant;
  private final List<Effect> effects;

  private final Link link;

  private AdditiveModel(double constant, List<Effect> effects, Link link) {
    this.link = link;
    this.constant = constant;
    this.effects = effects;
  }

  /**
   * Returns the sum of a constant and these effects.
   *
   * @throws IllegalArgumentException if the constant is not finite or there is no effect
   */
  public static AdditiveModel of(double constant, List<Effect> effects) {
    Checks.positive("the number of effects", effects.size());
    return new AdditiveModel(
        Checks.finite("constant", constant), List.copyOf(effects), Link.IDENTITY);
  }

  /**
   * Returns a copy with this {@link #link}. With {@link Link#IDENTITY}, it predicts the sum itself.
   */
  public AdditiveModel withLink(Link other) {
    return new AdditiveModel(constant, effects, Objects.requireNonNull(other, "link"));
  }

  /** Returns the scale of the constant and the effects. Predictions are on the response's scale. */
  public Link link() {
    return link;
  }

  /** Returns the value, on the scale of the link, where every effect is zero. */
  public double constant() {
    return constant;
  }

  /** Returns the effects, in the order of a row. */
  public List<Effect> effects() {
    return effects;
  }

  /**
   * Returns whether each predictor of a row lies within the data of its effect.
   *
   * @throws IllegalArgumentException if the row has the wrong length
   */
  @Override
  public boolean covers(double[] row) {
    checkLength(row);
    return IntStream.range(0, row.length).allMatch(j -> effects.get(j).covers(row[j]));
  }

  /**
   * Returns the prediction for a row. Outside the data, each effect goes on as its shape decides.
   *
   * @throws IllegalArgumentException if the row has the wrong length, or a value is not finite or
   *     is not the number of a level
   */
  public double predict(double[] row) {
    checkLength(row);
    double sum = 0;
    for (int j = 0; j < row.length; j++) {
      sum += effects.get(j).predict(row[j]);
    }
    return link.mean(constant + sum);
  }

  /**
   * Returns the prediction for a row, by the given rule outside the data of a shaped effect.
   *
   * @throws IllegalArgumentException as {@link #predict(double[])} does, or if the row lies outside
   *     and the rule is to refuse
   */
  public double predict(double[] row, Extrapolation extrapolation) {
    checkLength(row);
    double sum = 0;
    for (int j = 0; j < row.length; j++) {
      sum += effects.get(j).predict(row[j], extrapolation);
    }
    return link.mean(constant + sum);
  }

  /**
   * Returns the prediction for each row.
   *
   * @throws IllegalArgumentException as {@link #predict(double[])} does
   */
  public double[] predict(double[][] rows) {
    return Arrays.stream(rows).mapToDouble(this::predict).toArray();
  }

  private void checkLength(double[] row) {
    Checks.sameLength("the row", row.length, "the model", effects.size());
  }

  @Override
  public int predictorCount() {
    return effects.size();
  }

  @Override
  public double valueAt(double[] row) {
    return predict(row);
  }

  @Override
  public double valueAt(double[] row, Extrapolation outside) {
    return predict(row, outside);
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof AdditiveModel that
        && Double.compare(constant, that.constant) == 0
        && effects.equals(that.effects)
        && link == that.link;
  }

  @Override
  public int hashCode() {
    return Objects.hash(constant, effects);
  }

  /** Returns the right side of the model's formula. */
  @Override
  public String toString() {
    return effects.stream().map(Effect::toString).collect(Collectors.joining(" + "));
  }
}
