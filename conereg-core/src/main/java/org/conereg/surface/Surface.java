package org.conereg.surface;

import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import org.conereg.Extrapolation;
import org.conereg.FittedFunction;
import org.conereg.Link;
import org.conereg.curve.Shape;
import org.conereg.internal.Checks;
import org.conereg.linalg.Matrices;
import org.conereg.model.Effect;
import org.conereg.model.Term;
import org.conereg.surface.solver.ConcaveExtension;
import org.conereg.surface.solver.SurfaceForm;
import org.jspecify.annotations.Nullable;

/**
 * A concave or convex function of several predictors, known at some points. Immutable and
 * thread-safe.
 *
 * <p>Within the convex hull of the points it is the least concave, or greatest convex, function of
 * its shape through them. Outside, there is no such function. Predictions then start from the
 * nearest place in the hull, each predictor being measured by its range, and either stay at its
 * value or continue the slopes of the points around it. They are continuous, but only those within
 * the hull are sure to have the shape. {@link Extrapolation#PLANES} has it everywhere.
 *
 * <p>A surface may have {@link #covariates}. A row then holds the predictors and after them a value
 * for each covariate, whose effects are added.
 */
public final class Surface implements FittedFunction {
  static final String NO_FRONTIER =
      "a homogeneous surface has no frontier, since a shift would take it off the origin";

  private final Shape shape;
  private final SurfaceForm form;
  private final ConcaveExtension function;
  private final List<Effect> covariates;
  private final @Nullable Frontier frontier;
  private final Link link;

  Surface(
      Shape shape,
      SurfaceForm form,
      ConcaveExtension function,
      List<Effect> covariates,
      @Nullable Frontier frontier,
      Link link) {
    if (frontier != null && link != Link.IDENTITY) {
      throw new IllegalArgumentException("a surface with a link has no frontier");
    }
    this.link = link;
    this.shape = shape;
    this.form = form;
    this.function = function;
    this.covariates = List.copyOf(covariates);
    this.frontier = frontier;
  }

  /**
   * Returns the surface with these values at these points.
   *
   * @throws IllegalArgumentException if the shape is neither concave nor convex, there is no point,
   *     lengths differ, a number is not finite, two points are equal or the values lack the shape
   */
  public static Surface of(Shape shape, double[][] points, double[] values) {
    return of(shape, directionsOf(shape, Checks.matrix("points", points)), false, points, values);
  }

  /**
   * Returns the surface that has a direction for each predictor, and may be homogeneous.
   *
   * @throws IllegalArgumentException as the other factory does; if the shape has a direction that
   *     the list does not repeat; or if a homogeneous surface has a negative predictor, or the
   *     origin, among its points
   */
  public static Surface of(
      Shape shape,
      List<Monotonicity> directions,
      boolean homogeneous,
      double[][] points,
      double[] values) {
    requireCurved(shape);
    int predictors = Checks.matrix("points", points);
    Checks.sameLength("directions", directions.size(), "each point", predictors);
    Checks.sameLength("values", values.length, "points", points.length);
    Checks.finite("values", values);
    boolean plain = directions.equals(directionsOf(shape, predictors));
    if (shape.direction() != 0 && !plain) {
      throw new IllegalArgumentException(
          "the directions are " + directions + ", but the shape is " + shape.label());
    }
    SurfaceForm form = form(shape, directions, homogeneous);
    String label =
        shape.label()
            + (plain ? "" : " in those directions")
            + (homogeneous ? " and homogeneous" : "");
    return new Surface(
        shape,
        form,
        ConcaveExtension.of(form, label, points, values),
        List.of(),
        null,
        Link.IDENTITY);
  }

  /**
   * Returns a copy with these covariates.
   *
   * @throws IllegalArgumentException unless each is linear or categorical
   */
  public Surface withCovariates(List<Effect> covariates) {
    for (Effect effect : covariates) {
      if (effect.kind() != Term.Kind.LINEAR && effect.kind() != Term.Kind.CATEGORICAL) {
        throw new IllegalArgumentException(
            "the effect " + effect + " is no covariate; it must be linear or categorical");
      }
    }
    return new Surface(shape, form, function, covariates, frontier, link);
  }

  /**
   * Returns a copy that also holds a frontier. Its predictions are still of the mean response.
   *
   * @throws IllegalArgumentException if the surface is homogeneous or has a link
   */
  public Surface withFrontier(Frontier frontier) {
    if (isHomogeneous()) {
      throw new IllegalArgumentException(NO_FRONTIER);
    }
    return new Surface(
        shape, form, function, covariates, Objects.requireNonNull(frontier, "frontier"), link);
  }

  /**
   * Returns a copy with this {@link #link}.
   *
   * @throws IllegalArgumentException if it has a frontier, and the link is not the identity
   */
  public Surface withLink(Link other) {
    return new Surface(
        shape, form, function, covariates, frontier, Objects.requireNonNull(other, "link"));
  }

  /**
   * Returns the scale of the shape, the {@link #values} and the covariates. Predictions and slopes
   * are on the response's scale.
   */
  public Link link() {
    return link;
  }

  /** Returns the shape. Its direction, if it has one, is that of every predictor. */
  public Shape shape() {
    return shape;
  }

  /** Returns the direction of each predictor. */
  public List<Monotonicity> directions() {
    return form.directions().stream().map(Monotonicity::of).toList();
  }

  /**
   * Returns whether a multiple of a point has that multiple of its value. The hull is then that of
   * the rays through the points, and no predictor may be negative.
   */
  public boolean isHomogeneous() {
    return form.homogeneous();
  }

  /** Returns the effects that are added to the surface, in the order of a row. */
  public List<Effect> covariates() {
    return covariates;
  }

  /** Returns the frontier, whose {@link Frontier#shift} is added to a prediction to reach it. */
  public Optional<Frontier> frontier() {
    return Optional.ofNullable(frontier);
  }

  /** Returns the points at which the surface is known, one to a row, in lexicographic order. */
  public double[][] points() {
    return Matrices.copy(function.points());
  }

  /** Returns the value at each of the {@link #points}, without the covariates. */
  public double[] values() {
    return function.values().clone();
  }

  /** Returns {@link Extrapolation#LINEAR}, which {@link #predict(double[])} uses. */
  public Extrapolation extrapolation() {
    return Extrapolation.LINEAR;
  }

  /**
   * Returns whether x lies within the convex hull of the points.
   *
   * @throws IllegalArgumentException if x has the wrong length or is not finite
   */
  @Override
  public boolean covers(double[] x) {
    return function.covers(predictors(x));
  }

  /**
   * Returns the value at x, continuing the slopes outside the hull.
   *
   * @throws IllegalArgumentException if x has the wrong length or is not finite
   */
  public double predict(double[] x) {
    return predict(x, Extrapolation.LINEAR);
  }

  /**
   * Returns the value at x.
   *
   * @throws IllegalArgumentException if x has the wrong length or is not finite, or if the surface
   *     does not {@linkplain #covers cover} it and the rule is {@code ERROR}
   */
  public double predict(double[] x, Extrapolation outside) {
    return link.mean(onLink(x, Objects.requireNonNull(outside, "outside")));
  }

  private double onLink(double[] x, Extrapolation outside) {
    double value = function.predict(predictors(x), outside);
    double effects = 0;
    for (int j = 0; j < covariates.size(); j++) {
      effects += covariates.get(j).predict(x[form.directions().size() + j]);
    }
    return covariates.isEmpty() ? value : value + effects;
  }

  /** Returns {@link #predict(double[])} of each row. */
  public double[] predict(double[][] x) {
    return Arrays.stream(x).mapToDouble(this::predict).toArray();
  }

  /**
   * Returns the slopes of a supporting plane at x, chosen as for {@link SurfaceFit#slopes}. Outside
   * the hull they are the slopes that predictions continue.
   *
   * @throws IllegalArgumentException if x has the wrong length or is not finite
   */
  public double[] slopes(double[] x) {
    double[] plane = function.slopes(predictors(x));
    return link == Link.IDENTITY
        ? plane
        : slopesOfMean(link, onLink(x, Extrapolation.LINEAR), plane);
  }

  static double[] slopesOfMean(Link link, double value, double[] plane) {
    return link == Link.IDENTITY
        ? plane
        : Arrays.stream(plane).map(slope -> link.slopeOfMean(value, slope)).toArray();
  }

  @Override
  public int predictorCount() {
    return form.directions().size() + covariates.size();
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
    return other instanceof Surface that
        && shape == that.shape
        && link == that.link
        && form.equals(that.form)
        && covariates.equals(that.covariates)
        && Objects.equals(frontier, that.frontier)
        && Arrays.deepEquals(function.points(), that.function.points())
        && Arrays.equals(function.values(), that.function.values());
  }

  @Override
  public int hashCode() {
    return Objects.hash(
        shape,
        form,
        covariates,
        Arrays.deepHashCode(function.points()),
        Arrays.hashCode(function.values()));
  }

  @Override
  public String toString() {
    return "Surface[" + shape.label() + "] on " + function.points().length + " points";
  }

  /** Checks a row, and returns its predictors. */
  private double[] predictors(double[] row) {
    Checks.sameLength("x", row.length, "each point of the model", predictorCount());
    Checks.finite("x", row);
    return covariates.isEmpty() ? row : Arrays.copyOf(row, form.directions().size());
  }

  static List<Monotonicity> directionsOf(Shape shape, int predictors) {
    return Collections.nCopies(predictors, Monotonicity.of(shape.direction()));
  }

  static SurfaceForm form(Shape shape, List<Monotonicity> directions, boolean homogeneous) {
    return new SurfaceForm(
        shape.curvature(), directions.stream().map(Monotonicity::sign).toList(), homogeneous);
  }

  static Shape requireCurved(Shape shape) {
    if (shape.curvature() == 0) {
      throw new IllegalArgumentException(
          "the shape is " + shape.label() + "; a surface must be concave or convex");
    }
    return shape;
  }
}
