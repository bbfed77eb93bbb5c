package org.conereg.io;

import java.io.IOException;
import java.io.InvalidObjectException;
import java.io.ObjectInputStream;
import java.io.Serializable;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import org.conereg.Extrapolation;
import org.conereg.FittedFunction;
import org.conereg.Loss;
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
 * with groups for a function or a prediction: ask its {@link #group} instead. The same goes for one
 * with several {@link #quantiles}.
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

  private final Kind kind;
  private final ModelColumns columns;
  private final Status status;

  /** The function, {@link ModelGroups} or {@link ModelQuantiles}. */
  private final Object body;

  private final @Nullable Intervals intervals;
  private final @Nullable Loss loss;

  private SavedModel(
      Kind kind,
      ModelColumns columns,
      Status status,
      Object body,
      @Nullable Intervals intervals,
      @Nullable Loss loss) {
    this.loss = loss;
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
    ModelColumns columns =
        new ModelColumns(List.copyOf(x), Objects.requireNonNull(response), null, null);
    SavedModel model =
        new SavedModel(Kind.of(function), columns, Status.OPTIMAL, function, null, null);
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
   * Returns a surface with its columns, those of any covariates last.
   *
   * @throws IllegalArgumentException if the predictors are too many or too few, or one is a
   *     category where no categorical covariate is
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
    ModelGroups body = ModelGroups.of(column, groups);
    return holding(body, List.copyOf(body.models().values()));
  }

  /**
   * Returns one model of several quantiles. It is optimal if all are.
   *
   * @throws IllegalArgumentException unless there are two or more, alike in kind and columns, and
   *     their {@link #loss}es are quantiles at ascending levels
   */
  public static SavedModel ofQuantiles(List<SavedModel> quantiles) {
    ModelQuantiles body = new ModelQuantiles(List.copyOf(quantiles));
    return holding(body, body.models());
  }

  private static SavedModel holding(Object body, List<SavedModel> parts) {
    Status status =
        parts.stream()
            .map(part -> part.status)
            .reduce((a, b) -> b == Status.OPTIMAL ? a : b)
            .orElseThrow();
    return new SavedModel(parts.get(0).kind, parts.get(0).columns, status, body, null, null);
  }

  boolean isLike(SavedModel other) {
    return kind == other.kind && columns.equals(other.columns);
  }

  /**
   * Returns the model of each quantile, from the lowest. They are none unless there are several.
   */
  public List<SavedModel> quantiles() {
    return body instanceof ModelQuantiles several ? several.models() : List.of();
  }

  /**
   * Returns the predictions of the {@link #quantiles} for a row, sorted so that they never cross.
   */
  public double[] predictQuantiles(double... row) {
    return quantiles().stream().mapToDouble(one -> one.predict(row)).sorted().toArray();
  }

  /** Returns a copy that records the loss of its only function. That changes no prediction. */
  public SavedModel withLoss(Loss other) {
    return new SavedModel(
        kind, columns, status, function(), intervals, other.equals(Loss.squared()) ? null : other);
  }

  /** Returns the loss that was recorded, unless it is squared error. */
  public Optional<Loss> loss() {
    return Optional.ofNullable(loss);
  }

  /** Returns a copy whose only function predicts a rate: the response for each unit of a column. */
  public SavedModel withExposure(String column) {
    ModelColumns own =
        new ModelColumns(predictors(), response(), columns.logOf(), Objects.requireNonNull(column));
    return new SavedModel(kind, own, status, function(), intervals, loss);
  }

  /** Returns the column that a prediction must be multiplied by to give the response, if any. */
  public Optional<String> exposure() {
    return Optional.ofNullable(columns.exposure());
  }

  /**
   * Returns a copy that records how its fit ended, so that whoever loads it can tell.
   *
   * @throws IllegalStateException if the model has groups, whose own statuses decide
   */
  public SavedModel withStatus(Status status) {
    return new SavedModel(kind, columns, status, function(), intervals, loss);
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
    return new SavedModel(kind, columns, status, body, intervals, loss);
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
        new ModelColumns(
            predictors(),
            "log(" + column + ")",
            Objects.requireNonNull(column),
            columns.exposure());
    return new SavedModel(kind, logged, status, function(), intervals, loss);
  }

  /** Returns the column whose logarithms are predicted, if they are logarithms. */
  public Optional<String> responseLogOf() {
    return Optional.ofNullable(columns.logOf());
  }

  /** Returns the column whose value picks a group, if the model has groups. */
  public Optional<String> groupColumn() {
    return body instanceof ModelGroups groups ? Optional.of(groups.column()) : Optional.empty();
  }

  /** Returns the names of the groups, which are none without a {@link #groupColumn}. */
  public List<String> groups() {
    return body instanceof ModelGroups groups ? List.copyOf(groups.models().keySet()) : List.of();
  }

  /**
   * Returns the model of one group.
   *
   * @throws IllegalArgumentException if there is no such group
   */
  public SavedModel group(String name) {
    if (!(body instanceof ModelGroups groups)) {
      throw new IllegalArgumentException("there is no group '" + name + "'; the model has none");
    }
    return groups.get(name);
  }

  /** Returns the function, of whatever kind. */
  public FittedFunction function() {
    if (body instanceof ModelGroups groups) {
      throw new IllegalStateException(
          "the model has a function for each " + groups.column() + "; pick one with group(name)");
    }
    if (body instanceof ModelQuantiles) {
      throw new IllegalStateException("the model has several quantiles; pick one of quantiles()");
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
        && Objects.equals(intervals, that.intervals)
        && Objects.equals(loss, that.loss);
  }

  @Override
  public int hashCode() {
    return Objects.hash(status.name(), columns, body);
  }

  @Override
  public String toString() {
    String by = body instanceof ModelGroups groups ? " by " + groups.column() : "";
    return Node.label(kind) + " model of " + response() + " on " + predictors() + by;
  }

  private Object writeReplace() throws IOException {
    return SerialModel.of(this);
  }

  private void readObject(ObjectInputStream in) throws InvalidObjectException {
    throw new InvalidObjectException("a SavedModel is read only from its serial form");
  }
}
