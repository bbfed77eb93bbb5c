package org.conereg.spark;

import com.esotericsoftware.kryo.DefaultSerializer;
import java.util.List;
import java.util.Objects;
import org.apache.spark.ml.Model;
import org.apache.spark.ml.linalg.Vector;
import org.apache.spark.ml.linalg.Vectors;
import org.apache.spark.ml.param.ParamMap;
import org.apache.spark.ml.util.MLReader;
import org.apache.spark.ml.util.MLWritable;
import org.apache.spark.ml.util.MLWriter;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.types.StructType;
import org.conereg.Status;
import org.conereg.curve.Curve;
import org.conereg.io.ModelFile;
import org.conereg.io.Predictor;
import org.conereg.io.SavedModel;
import org.jspecify.annotations.Nullable;

/**
 * The curve that a {@link ShapeRegressor} fitted, or the curve of each group.
 *
 * <p>A model with groups has its curves in {@link #curves}. The methods that speak of the one curve
 * throw {@link IllegalStateException} for it. It can be serialized if its curves are few enough for
 * the driver to hold them, and else throws {@link java.io.NotSerializableException}.
 *
 * <p>Where a method takes or gives x as a number, a date is its days since 1 January 1970, and a
 * timestamp its seconds since the start of that day.
 */
@DefaultSerializer(KryoForms.ThroughJava.class)
public final class ShapeRegressorModel extends Model<ShapeRegressorModel>
    implements ShapeParams, MLWritable {
  private static final long serialVersionUID = 1;

  private final String uid;

  /** Null in a model that the first release serialized, whose x was a number. */
  private final @Nullable FeatureType featureType;

  // Exactly one of these two is set.
  private final @Nullable FittedCurve single;
  private final @Nullable CurveTable grouped;

  ShapeRegressorModel(String uid, FeatureType featureType, FittedCurve single) {
    this.uid = uid;
    this.featureType = featureType;
    this.single = single;
    this.grouped = null;
  }

  ShapeRegressorModel(String uid, FeatureType featureType, CurveTable grouped) {
    this.uid = uid;
    this.featureType = featureType;
    this.single = null;
    this.grouped = grouped;
  }

  /** Returns the reader of a saved model. */
  public static MLReader<ShapeRegressorModel> read() {
    return new ModelStore.Reader();
  }

  /** Loads a saved model. */
  public static ShapeRegressorModel load(String path) {
    return read().load(path);
  }

  /** Sets {@link #featuresCol}. */
  public ShapeRegressorModel setFeaturesCol(String value) {
    set(featuresCol(), value);
    return this;
  }

  /** Sets {@link #featureIndex}. */
  public ShapeRegressorModel setFeatureIndex(int value) {
    set(featureIndex(), value);
    return this;
  }

  /** Sets {@link #predictionCol}. */
  public ShapeRegressorModel setPredictionCol(String value) {
    set(predictionCol(), value);
    return this;
  }

  /** Sets {@link #handleInvalid}. */
  public ShapeRegressorModel setHandleInvalid(String value) {
    set(handleInvalid(), value);
    return this;
  }

  /** Returns the one curve, which predicts and gives slopes. */
  public Curve curve() {
    return single().curve();
  }

  /** Returns whether the one curve was proved optimal over all the rows. */
  public Status status() {
    return single().status();
  }

  /** Returns the x of the one curve's knots, under the name that Spark's isotonic model uses. */
  public Vector boundaries() {
    return Vectors.dense(curve().knots());
  }

  /** Returns the one curve's value at each of its {@link #boundaries}. */
  public Vector predictions() {
    return Vectors.dense(curve().values());
  }

  /**
   * Returns the one curve's value at x.
   *
   * @throws IllegalArgumentException if x is not finite
   */
  public double predict(double x) {
    return curve().predict(x);
  }

  /**
   * Returns a row for each group, or one row if there are none: the group's columns, then {@code
   * status}, {@code message}, {@code rows}, {@code skipped}, {@code shape}, {@code knots} and
   * {@code values}. The status is {@code optimal}, {@code not-converged} or {@code failed}. A group
   * that failed has the reason in its message, and no curve.
   */
  public Dataset<Row> curves() {
    return curves(grouped == null ? SparkSession.active() : grouped.session());
  }

  Dataset<Row> curves(SparkSession spark) {
    return grouped != null
        ? grouped.rows(spark)
        : spark.createDataFrame(List.of(single().toRow()), FittedCurve.SCHEMA);
  }

  /**
   * Returns the model in the form that {@link ModelFile} saves and {@code conereg predict} reads.
   * Groups that failed, and the group of nulls, are left out.
   *
   * @param predictor the name that x will have in the tables to predict for
   * @throws IllegalStateException if there are several group columns, no group has a curve, two
   *     groups are the same as text, or the curves have more than {@link #maxKnots} in all
   */
  public SavedModel export(String predictor) {
    Predictor x = featureType().predictor(predictor);
    return grouped == null
        ? single().export(x, getLabelCol())
        : Groups.export(grouped, x, getLabelCol(), getMaxKnots());
  }

  /**
   * Adds each row's prediction, and leaves the other columns as they are. A row whose group has no
   * curve gets null. An x that is null or not finite fails the job, unless {@link #handleInvalid}
   * is {@code keep}, which gives it null too, or {@code skip}, which drops both kinds of row. Where
   * the curves of groups stay on the cluster the rows are shuffled, so their order changes.
   *
   * @throws IllegalArgumentException if a column is missing, or of another type than in fitting
   */
  @Override
  public Dataset<Row> transform(Dataset<?> dataset) {
    transformSchema(dataset.schema());
    Scoring scoring = new Scoring(dataset, Columns.of(this).in(dataset.schema()));
    return grouped == null ? scoring.by(single()) : scoring.by(grouped);
  }

  @Override
  public StructType transformSchema(StructType schema) {
    Columns columns = Columns.of(this).in(schema);
    columns.checkFeatureType(schema, featureType());
    return columns.withPrediction(schema);
  }

  @Override
  public ShapeRegressorModel copy(ParamMap extra) {
    ShapeRegressorModel copy =
        single == null
            ? new ShapeRegressorModel(uid, featureType(), Objects.requireNonNull(grouped))
            : new ShapeRegressorModel(uid, featureType(), single);
    return copyValues(copy, extra).setParent(parent());
  }

  @Override
  public MLWriter write() {
    return new ModelStore.Writer(this);
  }

  @Override
  public String uid() {
    return uid;
  }

  FeatureType featureType() {
    return featureType == null ? FeatureType.NUMBER : featureType;
  }

  private FittedCurve single() {
    if (single == null) {
      throw new IllegalStateException("the model has a curve for each group; see curves()");
    }
    return single;
  }
}
