package org.conereg.model;

import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.StringJoiner;
import org.conereg.curve.Shape;
import org.conereg.spline.Smoothing;
import org.jspecify.annotations.Nullable;

/** How one predictor enters an additive model. Immutable and thread-safe. */
public final class Term {
  /** The forms that a term can take. */
  public enum Kind {
    /** Any function of the predictor that has a shape. */
    SHAPED,
    /** A spline that has a shape. */
    SMOOTH,
    /** A free multiple of the predictor. */
    LINEAR,
    /**
     * A value for each level, which is free unless the term has a shape. The predictor is the
     * number of the level, from 0.
     */
    CATEGORICAL,
    /** A cubic spline that has no shape. */
    UNSHAPED
  }

  private final Kind kind;
  private final String name;
  private final @Nullable Shape shape;
  private final @Nullable Smoothing smoothing;
  private final List<String> levels;

  private Term(
      Kind kind,
      String name,
      @Nullable Shape shape,
      @Nullable Smoothing smoothing,
      List<String> levels) {
    if (shape != null && shape.hasInflection()) {
      throw new IllegalArgumentException(
          "a term cannot be " + shape.label() + ": only a single curve can be a sigmoid");
    }
    this.kind = kind;
    this.name = Objects.requireNonNull(name, "name");
    this.shape = shape;
    this.smoothing = smoothing;
    this.levels = levels;
  }

  /** Returns a term that may be any function of this shape. */
  public static Term shaped(String name, Shape shape) {
    return new Term(Kind.SHAPED, name, Objects.requireNonNull(shape, "shape"), null, List.of());
  }

  /** Returns a spline of this shape, with the default smoothing. */
  public static Term smooth(String name, Shape shape) {
    return smooth(name, shape, Smoothing.defaults());
  }

  /** Returns a spline of this shape. */
  public static Term smooth(String name, Shape shape, Smoothing smoothing) {
    Objects.requireNonNull(shape, "shape");
    Objects.requireNonNull(smoothing, "smoothing");
    return new Term(Kind.SMOOTH, name, shape, smoothing, List.of());
  }

  /** Returns a cubic spline that has no shape, with the default smoothing. */
  public static Term unshaped(String name) {
    return unshaped(name, Smoothing.defaults());
  }

  /** Returns a cubic spline that has no shape. Outside the data it goes on in a straight line. */
  public static Term unshaped(String name, Smoothing smoothing) {
    Objects.requireNonNull(smoothing, "smoothing");
    return new Term(Kind.UNSHAPED, name, null, smoothing, List.of());
  }

  /**
   * Returns a categorical term whose values have a shape, taken in the order of the levels. Like
   * any shaped term, its effect has a mean of zero.
   *
   * @throws IllegalArgumentException if there is no level, one comes twice, or the shape has a
   *     curvature, which would need distances between the levels
   */
  public static Term ordered(String name, Shape shape, List<String> levels) {
    if (shape.curvature() != 0) {
      throw new IllegalArgumentException(
          "the levels of "
              + name
              + " have an order but no distances, so they cannot be "
              + shape.label());
    }
    return new Term(Kind.CATEGORICAL, name, shape, null, categorical(name, levels).levels);
  }

  /** Returns a numeric covariate. */
  public static Term linear(String name) {
    return new Term(Kind.LINEAR, name, null, null, List.of());
  }

  /**
   * Returns a categorical covariate, whose first level is the baseline.
   *
   * @throws IllegalArgumentException if there is no level, or one comes twice
   */
  public static Term categorical(String name, List<String> levels) {
    if (levels.isEmpty()) {
      throw new IllegalArgumentException(name + " has no levels");
    }
    Set<String> seen = new HashSet<>();
    for (String level : levels) {
      if (!seen.add(level)) {
        throw new IllegalArgumentException(name + " has the level '" + level + "' twice");
      }
    }
    return new Term(Kind.CATEGORICAL, name, null, null, List.copyOf(levels));
  }

  /** Returns the form of the term. */
  public Kind kind() {
    return kind;
  }

  /** Returns the name of the predictor. */
  public String name() {
    return name;
  }

  /** Returns whether the term is a slope, or a category without a shape. */
  public boolean isCovariate() {
    return shape == null && smoothing == null;
  }

  /** Returns the shape, if the term has one. */
  public Optional<Shape> shape() {
    return Optional.ofNullable(shape);
  }

  /** Returns the smoothing of a spline. */
  public Optional<Smoothing> smoothing() {
    return Optional.ofNullable(smoothing);
  }

  /** Returns the levels of a categorical term, and for the others none. */
  public List<String> levels() {
    return levels;
  }

  /** Returns the term as a formula writes it, such as {@code concave(dose, smooth)}. */
  @Override
  public String toString() {
    if (isCovariate()) {
      return name;
    }
    StringJoiner call =
        new StringJoiner(", ", (shape == null ? "smooth" : shape.label()) + "(", ")");
    call.add(name);
    if (kind == Kind.SMOOTH) {
      call.add("smooth");
    }
    if (smoothing != null && !smoothing.toString().isEmpty()) {
      call.add(smoothing.toString());
    }
    if (kind == Kind.CATEGORICAL) {
      call.add("levels=(" + String.join(", ", levels) + ")");
    }
    return call.toString();
  }
}
