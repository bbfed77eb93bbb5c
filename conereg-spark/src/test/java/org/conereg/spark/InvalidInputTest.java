package org.conereg.spark;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.conereg.spark.LocalSpark.SPARK;
import static org.conereg.spark.LocalSpark.regressor;
import static org.conereg.spark.LocalSpark.row;
import static org.conereg.spark.LocalSpark.table;

import java.util.List;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class InvalidInputTest {
  private static final String SCHEMA = "x double, y double, w double";

  @ParameterizedTest
  @CsvSource({
    ", 5, 1, x is null where y is 5.0",
    "Infinity, 5, 1, x is Infinity where y is 5.0",
    "3, NaN, 1, y is NaN where x is 3.0",
    "3, 5, -2, w is -2.0 where x is 3.0",
    "3, 5, , w is null where x is 3.0"
  })
  void anInvalidRowIsNamedOrSkipped(Double x, Double y, Double w, String fault) {
    Dataset<Row> data = table(SCHEMA, row(1.0, 4.0, 1.0), row(x, y, w), row(2.0, 0.0, 3.0));
    ShapeRegressor regressor = regressor("increasing").setWeightCol("w");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> regressor.fit(data))
        .withMessageContainingAll("1 of 3 rows", fault, "handleInvalid");
    assertThat(SPARK.sparkContext().getPersistentRDDs().size()).isZero();

    for (String lenient : List.of("skip", "keep")) {
      ShapeRegressorModel model = regressor.setHandleInvalid(lenient).fit(data);
      assertThat(model.predictions().toArray()).containsExactly(1, 1);
      assertThat(model.curves().select("rows", "skipped").head()).isEqualTo(row(2L, 1L));
    }
  }

  @Test
  void nothingToFitIsSaidWithItsCause() {
    assertRefused(regressor("concave"), table(SCHEMA), "there are no rows");
    assertRefused(
        regressor("concave").setWeightCol("w"),
        table(SCHEMA, row(1.0, 1.0, 0.0)),
        "every weight is zero");
    assertRefused(
        regressor("concave").setHandleInvalid("skip"),
        table(SCHEMA, row(1.0, null, 1.0)),
        "y is null");
  }

  @Test
  void aMistakeInTheParametersIsNamed() {
    Dataset<Row> data = table("x double, y double, name string, status int");
    assertRefused(
        regressor("concave").setLabelCol("z"), data, "'z', but the columns are x, y, name");
    assertRefused(regressor("concave").setFeaturesCol("name"), data, "'name' holds string");
    assertRefused(regressor("concave").setPredictionCol("Y"), data, "have that column already");
    assertRefused(regressor("concave").setGroupCols("status"), data, "rename it");
    assertRefused(regressor("concave").setGroupCols("name", "name"), data, "twice");
    assertRefused(regressor("valley"), data, "needs groupCols");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> regressor("wiggly"))
        .withMessageContaining("increasing-concave");
  }

  private static void assertRefused(ShapeRegressor regressor, Dataset<Row> data, String cause) {
    assertThatIllegalArgumentException()
        .isThrownBy(() -> regressor.fit(data))
        .withMessageContaining(cause);
  }
}
