package org.conereg.spark;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.conereg.spark.LocalSpark.SPARK;
import static org.conereg.spark.LocalSpark.column;
import static org.conereg.spark.LocalSpark.regressor;

import java.io.IOException;
import java.nio.file.Path;
import org.apache.spark.ml.param.ParamMap;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.conereg.io.Predictor;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

class TimeFeatureTest {
  private static final String ZONE = "spark.sql.session.timeZone";

  /** Its clocks went from 02:00 to 03:00 on 31 March 2024. */
  @BeforeEach
  void moveToOslo() {
    SPARK.conf().set(ZONE, "Europe/Oslo");
  }

  @AfterEach
  void moveBack() {
    SPARK.conf().unset(ZONE);
  }

  /** Returns a row for each value, with y counting from 0. */
  private static Dataset<Row> series(String type, String... values) {
    return SPARK
        .sql("select posexplode(array('" + String.join("', '", values) + "')) as (y, text)")
        .selectExpr("'a' shop", "cast(nullif(text, '') as " + type + ") x", "y");
  }

  @ParameterizedTest
  @CsvSource({
    "date, 1582-10-10, 2024-02-29, -141432, 19782, DATE",
    "timestamp, 1970-01-01 00:59:59.75, 2024-03-31 03:30:00.000001, -0.25, 1711848600.000001,"
        + " DATE_TIME",
    "timestamp_ntz, 1969-12-31 23:59:59.75, 2024-03-31 02:30:00.000001, -0.25, 1711852200.000001,"
        + " DATE_TIME"
  })
  void aTimeIsTheNumberThatAModelFileTakesItFor(
      String type, String early, String late, double first, double last, Predictor.Type exported) {
    ShapeRegressorModel model = regressor("increasing").fit(series(type, early, late));
    assertThat(model.curve().knots()).containsExactly(first, last);
    assertThat(model.export("when").predictors()).containsExactly(Predictor.of("when", exported));
  }

  @ParameterizedTest
  @EnumSource
  void aSavedModelRemembersThatItTakesDates(ModelForm form, @TempDir Path folder)
      throws IOException {
    form.regressor("concave", "shop")
        .fit(series("date", "2024-02-27", "2024-03-02"))
        .write()
        .overwrite()
        .save(folder.toString());
    ShapeRegressorModel model = ShapeRegressorModel.load(folder.toString()).copy(ParamMap.empty());
    assertThat(column(model.transform(series("date", "2024-03-01")), "prediction"))
        .containsExactly(0.75);
    assertThatIllegalArgumentException()
        .isThrownBy(() -> model.transform(series("timestamp", "2024-03-01")))
        .withMessage("featuresCol 'x' holds timestamp, not a date as in fitting; cast it");
  }

  @ParameterizedTest
  @CsvSource({"date, int", "int, date", "timestamp, timestamp_ntz", "timestamp_ntz, timestamp"})
  void anXInOtherUnitsIsRefused(String fitted, String given) {
    ShapeRegressorModel model = regressor("increasing").fit(series(fitted, "2024"));
    assertThatIllegalArgumentException()
        .isThrownBy(() -> model.transform(series(given, "2024")))
        .withMessageContainingAll("holds " + given, "as in fitting");
  }

  @ParameterizedTest
  @CsvSource({
    "date, 2024-03-01",
    "timestamp, 2024-03-01T09:00:00.250Z",
    "timestamp_ntz, 2024-03-01T10:00:00.250"
  })
  void anInvalidRowIsNamedByItsTime(String type, String shown) {
    Dataset<Row> data = series(type, "2024-03-01 10:00:00.25", "");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> regressor("convex").fit(data))
        .withMessageContaining("x is null where y is 1.0");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> regressor("convex").fit(data.selectExpr("x", "double('NaN') y")))
        .withMessageContaining("y is NaN where x is " + shown + ";");
  }
}
