package org.conereg.spark;

import static org.apache.spark.sql.functions.col;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.conereg.spark.LocalSpark.SPARK;
import static org.conereg.spark.LocalSpark.column;
import static org.conereg.spark.LocalSpark.row;
import static org.conereg.spark.LocalSpark.table;

import java.nio.file.Path;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import org.apache.spark.ml.feature.StringIndexer;
import org.apache.spark.ml.feature.VectorAssembler;
import org.apache.spark.ml.param.ParamMap;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.streaming.StreamingQuery;
import org.apache.spark.sql.types.DataTypes;
import org.conereg.curve.Curve;
import org.conereg.curve.Shape;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

class TransformTest {
  private static final Map<ModelForm, ShapeRegressorModel> MODELS = new EnumMap<>(ModelForm.class);

  /** The newest Spark moves no filter past a UDF unless it is told to; the others always do. */
  private static final String FILTERS_STAY = "spark.sql.optimizer.avoidDoubleFilterEval";

  @BeforeAll
  static void letFiltersMove() {
    SPARK.conf().set(FILTERS_STAY, "false");
  }

  @AfterAll
  static void restoreTheDefault() {
    SPARK.conf().unset(FILTERS_STAY);
  }

  /** Returns a model that predicts 10 x from 0 to 9, for the shop a if it has groups. */
  private static ShapeRegressorModel model(ModelForm form) {
    Dataset<Row> line = table("shop string, x int, y int", row("a", 0, 0), row("a", 9, 90));
    return MODELS
        .computeIfAbsent(form, key -> key.regressor("increasing", "shop").fit(line))
        .copy(ParamMap.empty());
  }

  /** Not a local table, which the optimizer would evaluate step by step. */
  private static Dataset<Row> oneNullX() {
    return SPARK.range(0, 3, 1, 1).selectExpr("id", "'a' as shop", "nullif(id, 1) as x");
  }

  @ParameterizedTest
  @EnumSource
  void otherColumnsKeepTheirMetadataAndTheirIdentity(ModelForm form) {
    Dataset<Row> plain = oneNullX().na().drop();
    Dataset<Row> indexed =
        new StringIndexer().setInputCol("shop").setOutputCol("index").fit(plain).transform(plain);
    Dataset<Row> data =
        new VectorAssembler()
            .setInputCols(new String[] {"x", "index"})
            .setOutputCol("vector")
            .transform(indexed)
            .as("sales");
    assertThat(data.schema().apply("index").metadata().json()).contains("nominal");

    Dataset<Row> predicted = model(form).transform(data);
    assertThat(predicted.schema().json())
        .isEqualTo(data.schema().add("prediction", DataTypes.DoubleType).json())
        .isEqualTo(model(form).transformSchema(data.schema()).json());
    assertThat(predicted.select(data.col("id"), col("sales.x"), col("prediction")).collectAsList())
        .containsExactlyInAnyOrder(row(0L, 0L, 0.0), row(2L, 2L, 20.0));
  }

  @ParameterizedTest
  @EnumSource
  void otherColumnsKeepValuesThatJavaWouldAlter(ModelForm form) {
    Dataset<Row> data =
        SPARK.sql(
            "select 'a' shop, 1 x, date'1582-10-10' day, timestamp'1582-10-10 12:00' time,"
                + " string(x'4DFC') name, 5 twice, 6 twice");
    Dataset<Row> predicted = model(form).transform(data);
    assertThat(predicted.selectExpr("string(day)", "string(time)", "hex(name)").head())
        .isEqualTo(row("1582-10-10", "1582-10-10 12:00:00", "4DFC"));
    assertThat(predicted.drop("shop", "x", "day", "time", "name").head())
        .isEqualTo(row(5, 6, 10.0));
  }

  @ParameterizedTest
  @EnumSource
  void aNullThatAJoinRemovedFailsNothing(ModelForm form) {
    Dataset<Row> joined = oneNullX().join(table("id long", row(0L), row(2L)), "id");
    Dataset<Row> predicted = model(form).transform(joined);
    assertThat(column(predicted.filter("prediction > 5"), "prediction")).containsExactly(20);
    Dataset<Row> wanted = table("prediction double", row(20.0));
    assertThat(predicted.join(wanted, "prediction").count()).isOne();
  }

  @ParameterizedTest
  @EnumSource
  void aFilterOnAnotherColumnStillComesFirst(ModelForm form) {
    Dataset<Row> predicted = model(form).transform(oneNullX());
    assertThat(column(predicted.filter("id != 1 and prediction >= 0"), "prediction"))
        .containsExactlyInAnyOrder(0, 20);
    assertThat(predicted.select("id").count()).isEqualTo(3);
  }

  @ParameterizedTest
  @EnumSource
  void anInvalidXFailsOrIsDroppedOrPredictsNull(ModelForm form) {
    Dataset<Row> data =
        table(
            "shop string, x double",
            row("a", null),
            row("a", Double.NaN),
            row("a", Double.NEGATIVE_INFINITY),
            row("a", Double.POSITIVE_INFINITY),
            row("a", 2.0));
    for (Row invalid : data.collectAsList().subList(0, 4)) {
      Dataset<Row> predicted = model(form).transform(table("shop string, x double", invalid));
      assertThatThrownBy(predicted::collectAsList)
          .hasStackTraceContaining("x is " + invalid.get(1) + Columns.ADVICE);
    }
    assertThat(model(form).setHandleInvalid("skip").transform(data).collectAsList())
        .containsExactly(row("a", 2.0, 20.0));
    assertThat(model(form).setHandleInvalid("keep").transform(data).collectAsList())
        .extracting(row -> row.get(2))
        .containsExactlyInAnyOrder(null, null, null, null, 20.0);
  }

  @ParameterizedTest
  @EnumSource
  void aStreamIsPredicted(ModelForm form, @TempDir Path folder) throws Exception {
    String files = folder.resolve("in").toString();
    Dataset<Row> data = oneNullX().na().drop();
    data.write().json(files);
    StreamingQuery query =
        model(form)
            .transform(SPARK.readStream().schema(data.schema()).json(files))
            .writeStream()
            .format("memory")
            .queryName("predicted")
            .start();
    try {
      query.processAllAvailable();
    } finally {
      query.stop();
    }
    assertThat(column(SPARK.table("predicted"), "prediction")).containsExactlyInAnyOrder(0, 20);
  }

  @ParameterizedTest
  @EnumSource
  void aModelPredictsFromItsOwnPredictions(ModelForm form) {
    Dataset<Row> once = model(form).transform(table("shop string, x double", row("a", 0.5)));
    ShapeRegressorModel again = model(form).setFeaturesCol("prediction").setPredictionCol("a.b");
    assertThat(again.transform(once).collectAsList()).containsExactly(row("a", 0.5, 5.0, 50.0));
  }

  @Test
  void curvesOnTheDriverLeaveTheRowsInOrder() {
    Dataset<Row> data =
        SPARK.range(0, 500, 1, 3).selectExpr("double(id) id", "chr(97 + id % 5) shop", "1 x");
    assertThat(column(model(ModelForm.GROUPS_ON_DRIVER).transform(data), "id"))
        .containsExactly(column(data, "id"));
  }

  /** The curves have from 1 knot to over 1,000, and some end just where a piece does. */
  @ParameterizedTest
  @CsvSource({"GROUPS_ON_DRIVER, increasing", "GROUPS_ON_CLUSTER, concave"})
  void theJoinPredictsTheBitsOfEachCurve(ModelForm form, String shape) {
    Dataset<Row> sizes = SPARK.sql("select explode(array(1, 2, 3, 4, 9, 10, 1090)) n");
    Dataset<Row> data =
        sizes
            .selectExpr("n", "explode(sequence(1, n)) k")
            .selectExpr("n", "k / 8 - 2 x", "sqrt(k) y");
    ShapeRegressorModel model = form.regressor(shape, "n").fit(data);
    Dataset<Row> fresh =
        sizes.selectExpr("n", "explode(sequence(-9, 3 * n + 9)) k").selectExpr("n", "k / 24 - 2 x");
    List<Row> predicted = model.transform(fresh.union(data.drop("y"))).collectAsList();

    for (Row group : model.curves().select("n", "knots", "values").collectAsList()) {
      int n = group.getInt(0);
      Curve curve = Curve.of(Shape.parse(shape), numbers(group, 1), numbers(group, 2));
      assertThat(curve.knots()).hasSize(n);
      assertThat(predicted)
          .filteredOn(row -> row.getInt(0) == n)
          .hasSize(4 * n + 19)
          .allMatch(row -> row.getDouble(2) == curve.predict(row.getDouble(1)));
    }
    assertThat(predicted).hasSize(4 * 1119 + 7 * 19);
  }

  private static double[] numbers(Row row, int column) {
    return row.<Double>getList(column).stream().mapToDouble(d -> d).toArray();
  }
}
