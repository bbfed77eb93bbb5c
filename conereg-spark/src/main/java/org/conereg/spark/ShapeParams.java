package org.conereg.spark;

import java.util.Arrays;
import java.util.List;
import org.apache.spark.ml.param.IntParam;
import org.apache.spark.ml.param.Param;
import org.apache.spark.ml.param.ParamValidators;
import org.apache.spark.ml.param.Params;
import org.apache.spark.ml.param.StringArrayParam;
import org.conereg.curve.Shape;

/**
 * The parameters that a {@link ShapeRegressor} shares with its model. Spark tells parameters apart
 * by owner and name, so each call may return a new one.
 *
 * <p>Only conereg's own classes implement this interface, and it may gain methods.
 */
public interface ShapeParams extends Params {
  /**
   * Returns the parameter for the column of x: a number, a vector, a date or a timestamp. The
   * default is {@code features}.
   */
  default Param<String> featuresCol() {
    return new Param<>(
        this, "featuresCol", "the column of x: a number, a vector, a date or a timestamp");
  }

  /** Returns the value of {@link #featuresCol}. */
  default String getFeaturesCol() {
    return getOrDefault(featuresCol());
  }

  /** Returns the parameter for the place of x in a vector of features. The default is 0. */
  default IntParam featureIndex() {
    return new IntParam(
        this, "featureIndex", "the place of x in a vector of features", ParamValidators.gtEq(0));
  }

  /** Returns the value of {@link #featureIndex}. */
  default int getFeatureIndex() {
    return (Integer) getOrDefault(featureIndex());
  }

  /** Returns the parameter for the column of y. The default is {@code label}. */
  default Param<String> labelCol() {
    return new Param<>(this, "labelCol", "the column of y");
  }

  /** Returns the value of {@link #labelCol}. */
  default String getLabelCol() {
    return getOrDefault(labelCol());
  }

  /** Returns the parameter for the column of weights; if empty, all are one. */
  default Param<String> weightCol() {
    return new Param<>(this, "weightCol", "the column of weights; if empty, all are one");
  }

  /** Returns the value of {@link #weightCol}. */
  default String getWeightCol() {
    return getOrDefault(weightCol());
  }

  /**
   * Returns the parameter for the column that the model adds. The default is {@code prediction}.
   */
  default Param<String> predictionCol() {
    return new Param<>(this, "predictionCol", "the column that the model adds");
  }

  /** Returns the value of {@link #predictionCol}. */
  default String getPredictionCol() {
    return getOrDefault(predictionCol());
  }

  /**
   * Returns the parameter for the shape, spelled as on the command line. The default is {@code
   * increasing}.
   */
  default Param<String> shape() {
    return new Param<>(
        this,
        "shape",
        "the shape, spelled as on the command line",
        ParamValidators.inArray(Arrays.stream(Shape.values()).map(Shape::label).toList()));
  }

  /** Returns the value of {@link #shape}. */
  default String getShape() {
    return getOrDefault(shape());
  }

  /**
   * Returns the parameter for the columns whose values each get a curve; if none, there is one
   * curve.
   */
  default StringArrayParam groupCols() {
    return new StringArrayParam(
        this,
        "groupCols",
        "the columns whose values each get a curve; if none, there is one curve");
  }

  /** Returns the value of {@link #groupCols}. */
  default String[] getGroupCols() {
    return getOrDefault(groupCols()).clone();
  }

  /**
   * Returns the parameter for what becomes of an invalid row. With {@code error}, the default, it
   * is refused. With {@code skip} it is left out. With {@code keep} it is left out of the fit, and
   * its prediction is null.
   */
  default Param<String> handleInvalid() {
    return new Param<>(
        this,
        "handleInvalid",
        "what becomes of an invalid row: error, skip, or keep, which predicts null",
        ParamValidators.inArray(List.of("error", "skip", "keep")));
  }

  /** Returns the value of {@link #handleInvalid}. */
  default String getHandleInvalid() {
    return getOrDefault(handleInvalid());
  }

  /**
   * Returns the parameter for the most knots, candidates included, that the driver may hold. The
   * default is 500,000.
   */
  default IntParam maxKnots() {
    return new IntParam(
        this,
        "maxKnots",
        "the most knots, candidates included, that the driver may hold",
        ParamValidators.gtEq(2));
  }

  /** Returns the value of {@link #maxKnots}. */
  default int getMaxKnots() {
    return (Integer) getOrDefault(maxKnots());
  }

  /**
   * Returns the parameter for the number of ranges of x for one curve; 0 picks it from the data.
   * The default is 0.
   */
  default IntParam numPartitions() {
    return new IntParam(
        this,
        "numPartitions",
        "the number of ranges of x for one curve; 0 picks it from the data",
        ParamValidators.gtEq(0));
  }

  /** Returns the value of {@link #numPartitions}. */
  default int getNumPartitions() {
    return (Integer) getOrDefault(numPartitions());
  }
}
