package org.conereg.io;

import java.io.IOException;
import java.io.InvalidObjectException;
import java.io.ObjectInputStream;
import java.io.Serializable;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import org.conereg.Extrapolation;
import org.conereg.FittedFunction;
import org.conereg.Status;
import org.conereg.curve.Crossing;
import org.conereg.curve.Curve;
import org.conereg.inference.Intervals;
import org.conereg.model.AdditiveModel;
import org.conereg.order.StepFunction;
import org.conereg.spline.Spline;
import org.conereg.surface.Surface;
import org.jspecify.annotations.Nullable;

/**
 * A fitted function with the names and types of its columns, or one such function for each group.
 * This is what a {@link ModelFile} holds. Immutable and thread-safe. It is serializable as the
 * bytes of that file, and so within the same limits.
 *
 * <p>A row holds one number for each of the {@link #predictors}, in their order. An accessor that
 * belongs to another {@link #kind} throws {@link IllegalStateException}. So does asking a model
 * with groups for a function or a prediction: ask its {@link #group} instead.
 */
@SuppressWarnings("serial") // A SerialModel is written in place of the fields.
public final class SavedModel implements Serializable {
  /** The kind of function. Later versions may add kinds. */
  public enum Kind {
    /** A {@link Curve}. */
    CURVE(Curve.class),
    /** A {@link Spline}. */
    SPLINE(Spline.class),
    /** A {@link StepFunction}, which is monotone in each of several predictors. */
    STEP_FUNCTION(StepFunction.class),
    /** A {@link Surface}, which is concave or convex in several predictors. */
    SURFACE(Surface.class),
    /** An {@link AdditiveModel}. */
    ADDITIVE(AdditiveModel.class);

    private final Class<? extends FittedFunction> type;

    Kind(Class<? extends FittedFunction> type) {
      this.type = type;
    }

    private static Kind of(FittedFunction function) {
      Objects.requireNonNull(function, "function");
      for (Kind kind : values()) {
        if (kind.type.isInstance(function)) {
          return kind;
        }
      }
      throw new IllegalArgumentException(
          "function is a " + function.getClass().getName() + "; only conereg's own can be saved");
    }
  }

  private static final long serialVersionUID = 1;

  /** An error lists no more groups than a person would read. */
  private static final int GROUPS_LISTED = 20;

  private record Groups(String column, Map<String, SavedModel> models) {}

  private final Kind kind;
  private final ModelColumns columns;
  private final Status status;

  /** The function, or {@link Groups}. */
  private final Object body;

  private final @Nullable Intervals intervals;

  private SavedModel(
      Kind kind, ModelColumns columns, Status status, Object body, @Nullable Intervals intervals) {
    this.intervals = intervals;
    this.kind = kind;
    this.columns = columns;
    this.status = Objects.requireNonNull(status, "status");
    this.body = Objects.requireNonNull(body, "function");
  }

  /**
   * Returns a function of any kind with its columns.
   *
   * @throws IllegalArgumentException unless there is a predictor for each number of a row, and it
   *     is a category just where an additive model's effect is categorical
   */
  public static SavedModel of(FittedFunction function, List<Predictor> x, String response) {
    ModelColumns columns = new ModelColumns(List.copyOf(x), Objects.requireNonNull(response), null);
    SavedModel model = new SavedModel(Kind.of(function), columns, Status.OPTIMAL, function, null);
    columns.check(function);
    return model;
  }

  /**
   * Returns a curve with its columns.
   *
   * @throws IllegalArgumentException if the predictor is a category
   */
  public static SavedModel of(Curve curve, Predictor x, String response) {
    return of(curve, List.of(x), response);
  }

  /**
   * Returns a spline with its columns.
   *
   * @throws IllegalArgumentException if the predictor is a category
   */
  public static SavedModel of(Spline spline, Predictor x, String response) {
    return of(spline, List.of(x), response);
  }

  /**
   * Returns a step function with its columns.
   *
   * @throws IllegalArgumentException if the predictors are too many or too few, or one is a
   *     category
   */
  public static SavedModel of(StepFunction function, List<Predictor> x, String response) {
    return of((FittedFunction) function, x, response);
  }

  /**
   * Returns a surface with its columns.
   *
   * @throws IllegalArgumentException if the predictors are too many or too few, or one is a
   *     category
   */
  public static SavedModel of(Surface surface, List<Predictor> x, String response) {
    return of((FittedFunction) surface, x, response);
  }

  /**
   * Returns an additive model with its columns.
   *
   * @throws IllegalArgumentException unless there is a predictor for each effect, and it is a
   *     category just where the effect is categorical
   */
  public static SavedModel of(AdditiveModel model, List<Predictor> x, String response) {
    return of((FittedFunction) model, x, response);
  }

  /**
   * Returns a model for each value of a column, in the order of the map. It is optimal if all are.
   *
   * @throws IllegalArgumentException if there is no group, a group has groups itself, or the groups
   *     differ in kind or in columns
   */
  public static SavedModel byGroup(String column, Map<String, SavedModel> groups) {
    if (groups.isEmpty()) {
      throw new IllegalArgumentException("groups is empty; there must be at least one");
    }
    Map<String, SavedModel> copy = new LinkedHashMap<>(groups);
    SavedModel first = copy.values().iterator().next();
    Status status = Status.OPTIMAL;
    for (Map.Entry<String, SavedModel> group : copy.entrySet()) {
      String name = Objects.requireNonNull(group.getKey(), "the name of a group");
      SavedModel model = group.getValue();
      if (model.body instanceof Groups) {
        throw new IllegalArgumentException("group '" + name + "' has groups of its own");
      }
      if (model.kind != first.kind || !model.columns.equals(first.columns)) {
        throw new IllegalArgumentException(
            "group '" + name + "' differs from the first in its kind or its columns");
      }
      status = model.status == Status.OPTIMAL ? status : model.status;
    }
    Groups body = new Groups(Objects.requireNonNull(column), Collections.unmodifiableMap(copy));
    return new SavedModel(first.kind, first.columns, status, body, null);
  }

  /**
   * Returns a copy that records how its fit ended, so that whoever loads it can tell.
   *
   * @throws IllegalStateException if the model has groups, whose own statuses decide
   */
  public SavedModel withStatus(Status status) {
    return new SavedModel(kind, columns, status, function(), intervals);
  }

  /**
   * Returns a copy that also holds the intervals around its function.
   *
   * @throws IllegalArgumentException if they lie around another function
   * @throws IllegalStateException if the model has groups, each of which has its own
   */
  public SavedModel withIntervals(Intervals intervals) {
    if (!intervals.function().equals(function())) {
      throw new IllegalArgumentException("the intervals lie around another function");
    }
    return new SavedModel(kind, columns, status, body, intervals);
  }

  /** Returns the intervals that were saved with the function. Each group has its own. */
  public Optional<Intervals> intervals() {
    return Optional.ofNullable(intervals);
  }

  /** Returns the kind of the function, or of each group's. */
  public Kind kind() {
    return kind;
  }

  /** Returns how the fit ended: optimal, unless {@link #withStatus} said otherwise. */
  public Status status() {
    return status;
  }

  /** Returns the columns that a row consists of. */
  public List<Predictor> predictors() {
    return columns.predictors();
  }

  /** Returns the name of the column that is predicted. */
  public String response() {
    return columns.response();
  }

  /**
   * Returns a copy whose predictions are the natural logarithms of a column. Its response is named
   * {@code log(column)}.
   *
   * @throws IllegalStateException if the model has groups, whose own responses decide
   */
  public SavedModel withLogResponse(String column) {
    ModelColumns logged =
        new ModelColumns(predictors(), "log(" + column + ")", Objects.requireNonNull(column));
    return new SavedModel(kind, logged, status, function(), intervals);
  }

  /** Returns the column whose logarithms are predicted, if they are logarithms. */
  public Optional<String> responseLogOf() {
    return Optional.ofNullable(columns.logOf());
  }

  /** Returns the column whose value picks a group, if the model has groups. */
  public Optional<String> groupColumn() {
    return body instanceof Groups groups ? Optional.of(groups.column) : Optional.empty();
  }

  /** Returns the names of the groups, which are none without a {@link #groupColumn}. */
  public List<String> groups() {
    return body instanceof Groups groups ? List.copyOf(groups.models.keySet()) : List.of();
  }

  /**
   * Returns the model of one group.
   *
   * @throws IllegalArgumentException if there is no such group
   */
  public SavedModel group(String name) {
    if (!(body instanceof Groups groups)) {
      throw new IllegalArgumentException("there is no group '" + name + "'; the model has none");
    }
    SavedModel model = groups.models.get(name);
    if (model == null) {
      int unlisted = groups.models.size() - GROUPS_LISTED;
      throw new IllegalArgumentException(
          groups.column
              + " is '"
              + name
              + "', a group that was not seen in fitting; the model knows "
              + String.join(", ", groups.models.keySet().stream().limit(GROUPS_LISTED).toList())
              + (unlisted > 0 ? " and " + unlisted + " more" : ""));
    }
    return model;
  }

  /** Returns the function, of whatever kind. */
  public FittedFunction function() {
    if (body instanceof Groups groups) {
      throw new IllegalStateException(
          "the model has a function for each " + groups.column + "; pick one with group(name)");
    }
    return (FittedFunction) body;
  }

  /** Returns the function of a {@link Kind#CURVE}. */
  public Curve curve() {
    return (Curve) function(Kind.CURVE);
  }

  /** Returns the function of a {@link Kind#SPLINE}. */
  public Spline spline() {
    return (Spline) function(Kind.SPLINE);
  }

  /** Returns the function of a {@link Kind#STEP_FUNCTION}. */
  public StepFunction stepFunction() {
    return (StepFunction) function(Kind.STEP_FUNCTION);
  }

  /** Returns the function of a {@link Kind#SURFACE}. */
  public Surface surface() {
    return (Surface) function(Kind.SURFACE);
  }

  /** Returns the function of a {@link Kind#ADDITIVE}. */
  public AdditiveModel additiveModel() {
    return (AdditiveModel) function(Kind.ADDITIVE);
  }

  /**
   * Returns whether a row lies within the data, so that predicting there is no extrapolation.
   *
   * @throws IllegalArgumentException if the row has the wrong length
   */
  public boolean covers(double... row) {
    return function().covers(scaled(row));
  }

  /**
   * Returns the prediction for a row. Outside the data, the shape decides how it goes on.
   *
   * @throws IllegalArgumentException if the row has the wrong length or is not finite
   */
  public double predict(double... row) {
    return function().valueAt(scaled(row));
  }

  /**
   * Returns the prediction for a row, by the given rule outside the data.
   *
   * @throws IllegalArgumentException if the row has the wrong length or is not finite, or lies
   *     outside and the rule is to refuse
   */
  public double predict(double[] row, Extrapolation outside) {
    return function().valueAt(scaled(row), outside);
  }

  /**
   * Returns a row as the {@link #function} and the {@link #intervals} take it: with the logarithm
   * of each {@linkplain Predictor#isLogged logged} predictor. The model's own methods take raw
   * rows.
   *
   * @throws IllegalArgumentException if the row has the wrong length, or such a value is not
   *     positive
   */
  public double[] scaled(double... row) {
    return columns.scaled(row);
  }

  /**
   * Returns the raw predictor at which a curve or a spline predicts a value, as {@link
   * Curve#inverse(double)} does.
   *
   * @throws IllegalStateException unless it is a monotone curve or spline
   */
  public Crossing inverse(double y) {
    return columns.raw(kind == Kind.SPLINE ? spline().inverse(y) : curve().inverse(y));
  }

  /** Like {@link #inverse(double)}, by the given rule beyond the range of the fit. */
  public Crossing inverse(double y, Extrapolation outside) {
    return columns.raw(
        kind == Kind.SPLINE ? spline().inverse(y, outside) : curve().inverse(y, outside));
  }

  private FittedFunction function(Kind wanted) {
    FittedFunction function = function();
    if (kind != wanted) {
      throw new IllegalStateException("the model is of kind " + kind + ", not " + wanted);
    }
    return function;
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof SavedModel that
        && status == that.status
        && columns.equals(that.columns)
        && body.equals(that.body)
        && Objects.equals(intervals, that.intervals);
  }

  @Override
  public int hashCode() {
    return Objects.hash(status.name(), columns, body);
  }

  @Override
  public String toString() {
    String by = body instanceof Groups groups ? " by " + groups.column : "";
    return Node.label(kind) + " model of " + response() + " on " + predictors() + by;
  }

  private Object writeReplace() throws IOException {
    return SerialModel.of(this);
  }

  private void readObject(ObjectInputStream in) throws InvalidObjectException {
    throw new InvalidObjectException("a SavedModel is read only from its serial form");
  }
}
