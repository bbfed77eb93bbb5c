package org.conereg.io;

import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** A column that a {@link SavedModel} predicts from. Immutable and thread-safe. */
public final class Predictor {
  /** What the number that stands for a predictor means. */
  public enum Type {
    /** A plain number. */
    NUMBER,
    /** Days since 1 January 1970. */
    DATE,
    /** Seconds since the start of 1970, in UTC. */
    DATE_TIME,
    /** Seconds since midnight. */
    TIME,
    /** The number of a level of a categorical effect. */
    CATEGORY
  }

  private final String name;
  private final Type type;
  private final boolean logged;

  private Predictor(String name, Type type, boolean logged) {
    this.logged = logged;
    this.name = Objects.requireNonNull(name, "name");
    this.type = Objects.requireNonNull(type, "type");
  }

  /** Returns a column of plain numbers. */
  public static Predictor of(String name) {
    return of(name, Type.NUMBER);
  }

  /** Returns a column of the given type. */
  public static Predictor of(String name, Type type) {
    return new Predictor(name, type, false);
  }

  /** Returns a column of positive numbers, of which the function takes the natural logarithm. */
  public static Predictor logOf(String name) {
    return new Predictor(name, Type.NUMBER, true);
  }

  /** Returns whether the function takes the logarithm of the column. */
  public boolean isLogged() {
    return logged;
  }

  /** Returns a value of the column as the function takes it. */
  double scaled(double value) {
    if (logged && value <= 0) {
      throw new IllegalArgumentException(
          name + " is " + value + "; the model takes its logarithm, so it must be positive");
    }
    return logged ? StrictMath.log(value) : value;
  }

  /** Returns the name of the column. */
  public String name() {
    return name;
  }

  /** Returns what its numbers mean. */
  public Type type() {
    return type;
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Predictor that
        && name.equals(that.name)
        && type == that.type
        && logged == that.logged;
  }

  @Override
  public int hashCode() {
    return Objects.hash(name, type.name(), logged);
  }

  @Override
  public String toString() {
    return logged ? "log(" + name + ")" : name;
  }
}
