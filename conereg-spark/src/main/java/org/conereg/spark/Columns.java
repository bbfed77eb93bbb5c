package org.conereg.spark;

import static org.apache.spark.sql.functions.col;
import static org.apache.spark.sql.functions.lit;
import static org.apache.spark.sql.functions.udf;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import org.apache.spark.ml.linalg.SQLDataTypes;
import org.apache.spark.ml.linalg.Vector;
import org.apache.spark.sql.Column;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.api.java.UDF1;
import org.apache.spark.sql.types.DataTypes;
import org.apache.spark.sql.types.NumericType;
import org.apache.spark.sql.types.StructField;
import org.apache.spark.sql.types.StructType;
import org.jspecify.annotations.Nullable;

/**
 * The columns that the parameters name, and what makes a value in them invalid. Tasks capture this
 * in their closures, which always travel by Java's serialization.
 */
record Columns(
    String features,
    int featureIndex,
    FeatureType featureType,
    String label,
    String weight,
    String prediction,
    List<String> groups,
    String handleInvalid)
    implements Serializable {
  static final String ADVICE = "; clean the data, or set handleInvalid to skip or keep";

  /** Returns the columns with x as a number, until they are {@linkplain #in found in a table}. */
  static Columns of(ShapeParams params) {
    return new Columns(
        params.getFeaturesCol(),
        params.getFeatureIndex(),
        FeatureType.NUMBER,
        params.getLabelCol(),
        params.getWeightCol(),
        params.getPredictionCol(),
        List.of(params.getGroupCols()),
        params.getHandleInvalid());
  }

  /** Returns the columns with the type that x has in this table. */
  Columns in(StructType schema) {
    StructField field = field(schema, "featuresCol", features);
    FeatureType type =
        FeatureType.of(field.dataType())
            .orElseThrow(
                () -> wrongType("featuresCol", field, "a number, a vector, a date or a timestamp"));
    return new Columns(
        features, featureIndex, type, label, weight, prediction, groups, handleInvalid);
  }

  boolean refusesInvalid() {
    return handleInvalid.equals("error");
  }

  /** Returns whether a row that has no prediction is left out of the result. */
  boolean dropsInvalid() {
    return handleInvalid.equals("skip");
  }

  /** Returns the column of this very name, in which a dot does not reach into a struct. */
  static Column exactly(String name) {
    return col("`" + name.replace("`", "``") + "`");
  }

  /** Returns lists of columns as the arguments of one call. */
  @SafeVarargs
  static Column[] concat(List<Column>... lists) {
    List<Column> all = new ArrayList<>();
    for (List<Column> list : lists) {
      all.addAll(list);
    }
    return all.toArray(Column[]::new);
  }

  /** Checks the columns that only fitting reads. */
  void checkForFitting(StructType schema) {
    checkNumeric("labelCol", field(schema, "labelCol", label));
    if (!weight.isEmpty()) {
      checkNumeric("weightCol", field(schema, "weightCol", weight));
    }
    for (String group : groups) {
      if (Arrays.stream(FittedCurve.SCHEMA.fieldNames()).anyMatch(group::equalsIgnoreCase)) {
        throw new IllegalArgumentException(
            "groupCols has '" + group + "', which is a column of the curves too; rename it");
      }
      if (groups.indexOf(group) != groups.lastIndexOf(group)) {
        throw new IllegalArgumentException("groupCols has '" + group + "' twice");
      }
    }
  }

  /** Refuses an x in other units than those of the curve: days are not seconds. */
  void checkFeatureType(StructType schema, FeatureType fitted) {
    if (featureType != fitted) {
      StructField field = field(schema, "featuresCol", features);
      throw wrongType("featuresCol", field, "a " + fitted.label() + " as in fitting; cast it");
    }
  }

  /** Checks the groups and the prediction's name, and returns the schema of the result. */
  StructType withPrediction(StructType schema) {
    groups.forEach(group -> field(schema, "groupCols", group));
    if (Arrays.stream(schema.fieldNames()).anyMatch(prediction::equalsIgnoreCase)) {
      throw new IllegalArgumentException(
          "predictionCol is '" + prediction + "', but the data have that column already");
    }
    return schema.add(prediction, DataTypes.DoubleType);
  }

  /** Returns x as a double, which is null where a vector is too short to hold it. */
  Column x(Dataset<?> dataset) {
    if (!isVector(dataset.schema())) {
      return featureType.numbers(exactly(features));
    }
    UDF1<@Nullable Vector, @Nullable Double> element =
        vector ->
            vector == null || featureIndex >= vector.size() ? null : vector.apply(featureIndex);
    return udf(element, DataTypes.DoubleType).apply(exactly(features));
  }

  /** Returns x, y and the weight as doubles. */
  List<Column> observation(Dataset<?> dataset) {
    Column w = weight.isEmpty() ? lit(1.0) : number(weight);
    return List.of(x(dataset).as("x"), number(label).as("y"), w.as("w"));
  }

  /** Says what is wrong with an invalid observation, and shows enough of it to find its row. */
  String fault(@Nullable Double x, @Nullable Double y, @Nullable Double w) {
    if (x == null || !Double.isFinite(x)) {
      return faultOfX(x) + " where " + label + " is " + y;
    }
    String fault = isFinite(y) ? weight + " is " + w : label + " is " + y;
    return fault + " where x is " + featureType.show(x);
  }

  /** Returns the prediction at x, or null for an invalid x that is not to be refused. */
  @Nullable Double predict(DoubleUnaryOperator curve, @Nullable Double x) {
    if (x != null && Double.isFinite(x)) {
      return curve.applyAsDouble(x);
    }
    if (refusesInvalid()) {
      throw new IllegalArgumentException(faultOfX(x) + ADVICE);
    }
    return null;
  }

  private String faultOfX(@Nullable Double x) {
    String orShort = featureIndex > 0 ? " or has no element " + featureIndex : "";
    return features + " is " + x + (x == null ? orShort : "");
  }

  static boolean isFinite(@Nullable Double value) {
    return value != null && Double.isFinite(value);
  }

  private boolean isVector(StructType schema) {
    return field(schema, "featuresCol", features).dataType().equals(SQLDataTypes.VectorType());
  }

  private static Column number(String name) {
    return exactly(name).cast(DataTypes.DoubleType);
  }

  private static StructField field(StructType schema, String parameter, String name) {
    List<String> names = Arrays.asList(schema.fieldNames());
    if (!names.contains(name)) {
      throw new IllegalArgumentException(
          parameter + " names '" + name + "', but the columns are " + String.join(", ", names));
    }
    return schema.apply(name);
  }

  private static void checkNumeric(String parameter, StructField field) {
    if (!(field.dataType() instanceof NumericType)) {
      throw wrongType(parameter, field, "a number");
    }
  }

  private static IllegalArgumentException wrongType(
      String parameter, StructField field, String wanted) {
    String type = field.dataType().simpleString();
    return new IllegalArgumentException(
        parameter + " '" + field.name() + "' holds " + type + ", not " + wanted);
  }
}
