package org.conereg.spark;

import java.util.UUID;
import org.apache.spark.ml.Estimator;
import org.apache.spark.ml.param.ParamMap;
import org.apache.spark.ml.util.DefaultParamsReader;
import org.apache.spark.ml.util.DefaultParamsWritable;
import org.apache.spark.ml.util.MLReader;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.types.StructType;
import org.conereg.curve.Shape;

/**
 * Fits the exact least-squares curve of a shape to a data set, or a curve to each of its groups.
 * With its default shape it stands in for Spark's {@code IsotonicRegression}.
 *
 * <pre>{@code
 * ShapeRegressorModel model =
 *     new ShapeRegressor().setShape("concave").setFeaturesCol("x").setLabelCol("y").fit(data);
 * }</pre>
 *
 * <p>A row is invalid if its x, y or weight is null or not finite, or its weight is negative.
 */
public final class ShapeRegressor extends Estimator<ShapeRegressorModel>
    implements ShapeParams, DefaultParamsWritable {
  private static final long serialVersionUID = 1;

  /** With all that the solver keeps for each, this many fit a driver of 512 MB. */
  private static final int DEFAULT_MAX_KNOTS = 500_000;

  private final String uid;

  /** Makes an estimator with the default parameters. */
  public ShapeRegressor() {
    this("shapeReg_" + UUID.randomUUID().toString().substring(24));
  }

  /** Makes an estimator with the given identifier, as Spark does to copy or load one. */
  public ShapeRegressor(String uid) {
    this.uid = uid;
    setDefault(featuresCol(), "features");
    setDefault(featureIndex(), 0);
    setDefault(labelCol(), "label");
    setDefault(weightCol(), "");
    setDefault(predictionCol(), "prediction");
    setDefault(shape(), Shape.INCREASING.label());
    setDefault(groupCols(), new String[0]);
    setDefault(handleInvalid(), "error");
    setDefault(maxKnots(), DEFAULT_MAX_KNOTS);
    setDefault(numPartitions(), 0);
  }

  /** Returns the reader of a saved estimator. */
  public static MLReader<ShapeRegressor> read() {
    return new DefaultParamsReader<>();
  }

  /** Loads a saved estimator. */
  public static ShapeRegressor load(String path) {
    return read().load(path);
  }

  /** Sets {@link #featuresCol}. */
  public ShapeRegressor setFeaturesCol(String value) {
    set(featuresCol(), value);
    return this;
  }

  /** Sets {@link #featureIndex}. */
  public ShapeRegressor setFeatureIndex(int value) {
    set(featureIndex(), value);
    return this;
  }

  /** Sets {@link #labelCol}. */
  public ShapeRegressor setLabelCol(String value) {
    set(labelCol(), value);
    return this;
  }

  /** Sets {@link #weightCol}. */
  public ShapeRegressor setWeightCol(String value) {
    set(weightCol(), value);
    return this;
  }

  /** Sets {@link #predictionCol}. */
  public ShapeRegressor setPredictionCol(String value) {
    set(predictionCol(), value);
    return this;
  }

  /** Sets {@link #shape}. */
  public ShapeRegressor setShape(String value) {
    set(shape(), Shape.parse(value).label());
    return this;
  }

  /** Sets {@link #groupCols}. */
  public ShapeRegressor setGroupCols(String... value) {
    set(groupCols(), value.clone());
    return this;
  }

  /** Sets {@link #handleInvalid}. */
  public ShapeRegressor setHandleInvalid(String value) {
    set(handleInvalid(), value);
    return this;
  }

  /** Sets {@link #maxKnots}. */
  public ShapeRegressor setMaxKnots(int value) {
    set(maxKnots(), value);
    return this;
  }

  /** Sets {@link #numPartitions}. */
  public ShapeRegressor setNumPartitions(int value) {
    set(numPartitions(), value);
    return this;
  }

  /**
   * Fits the curve, or one for each group. A group that cannot be fitted gets a status, and the
   * others go on.
   *
   * @throws IllegalArgumentException if a column is missing or of the wrong type; and without
   *     groups, if a row is invalid and {@link #handleInvalid} is {@code error}, no row has a
   *     positive weight, the shape is unimodal, valley or a sigmoid, or the fit needs more than
   *     {@link #maxKnots}
   */
  @Override
  public ShapeRegressorModel fit(Dataset<?> dataset) {
    transformSchema(dataset.schema());
    Columns columns = Columns.of(this).in(dataset.schema());
    FeatureType type = columns.featureType();
    Shape shape = Shape.parse(getShape());
    ShapeRegressorModel model =
        columns.groups().isEmpty()
            ? new ShapeRegressorModel(uid, type, fitOneCurve(dataset, columns, shape))
            : new ShapeRegressorModel(
                uid, type, Groups.fit(dataset, columns, shape, getMaxKnots()));
    return copyValues(model.setParent(this), ParamMap.empty());
  }

  private FittedCurve fitOneCurve(Dataset<?> dataset, Columns columns, Shape shape) {
    try (Ranges ranges = Ranges.of(dataset, columns, getNumPartitions(), getMaxKnots())) {
      return shape.curvature() == 0 ? MonotoneFit.of(ranges, shape) : CurvedFit.of(ranges, shape);
    }
  }

  @Override
  public StructType transformSchema(StructType schema) {
    Columns columns = Columns.of(this);
    Shape shape = Shape.parse(getShape());
    if (columns.groups().isEmpty() && !shape.isCone() && shape != Shape.MONOTONE) {
      throw new IllegalArgumentException(
          "the shape " + shape.label() + " cannot be fitted across a cluster; it needs groupCols");
    }
    columns.checkForFitting(schema);
    return columns.in(schema).withPrediction(schema);
  }

  @Override
  public ShapeRegressor copy(ParamMap extra) {
    return defaultCopy(extra);
  }

  @Override
  public String uid() {
    return uid;
  }
}
