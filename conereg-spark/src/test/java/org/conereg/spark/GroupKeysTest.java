package org.conereg.spark;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;
import static org.assertj.core.api.Assumptions.assumeThat;
import static org.conereg.spark.LocalSpark.SPARK;
import static org.conereg.spark.LocalSpark.column;
import static org.conereg.spark.LocalSpark.regressor;
import static org.conereg.spark.LocalSpark.row;
import static org.conereg.spark.LocalSpark.table;

import java.nio.file.Path;
import java.util.List;
import org.apache.spark.ml.Pipeline;
import org.apache.spark.ml.PipelineStage;
import org.apache.spark.ml.feature.StringIndexer;
import org.apache.spark.ml.util.MLWriter;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.functions;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

class GroupKeysTest {
  private static final Dataset<Row> SHOPS =
      table("shop string, x int, y int", row("a", 1, 3), row("a", 2, 1), row("b", 1, 5));

  @ParameterizedTest
  @EnumSource(names = {"GROUPS_ON_DRIVER", "GROUPS_ON_CLUSTER"})
  void aKeyNeedNotBeNullable(ModelForm form) {
    StringIndexer indexer = new StringIndexer().setInputCol("shop").setOutputCol("index");
    PipelineStage[] stages = {indexer, form.regressor("increasing", "index")};
    Dataset<Row> indexed = new Pipeline().setStages(stages).fit(SHOPS).transform(SHOPS);
    assertThat(column(indexed, "prediction")).containsExactlyInAnyOrder(2, 2, 5);

    Dataset<Row> loose = SHOPS.withColumn("year", functions.expr("if(x > 0, 2024, null)"));
    Dataset<Row> strict = SHOPS.na().fill("none").withColumn("year", functions.lit(2024));
    assertThat(strict.select("shop", "year").schema().fields()).noneMatch(key -> key.nullable());
    for (Dataset<Row> fitted : List.of(loose, strict)) {
      ShapeRegressorModel model = form.regressor("increasing", "shop", "year").fit(fitted);
      for (Dataset<Row> fresh : List.of(loose, strict)) {
        assertThat(column(model.transform(fresh), "prediction")).containsExactlyInAnyOrder(2, 2, 5);
      }
    }
  }

  /** In the first six, Java's objects would turn the two keys into one. */
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      textBlock =
          """
          string(x'4DFC')                         | string(x'4DF6')
          date'1582-10-10'                        | date'1582-10-15'
          timestamp'1582-10-10 12:00'             | timestamp'1582-10-15 12:00'
          array(string(x'FC'), null)              | array(string(x'F6'), null)
          named_struct('a.b', date'1582-10-10')   | named_struct('a.b', date'1582-10-15')
          array(named_struct('a', string(x'FC'))) | array(named_struct('a', string(x'F6')))
          named_struct('a', int(null))            | named_struct('a', 0)
          x''                                     | x'00'
          double('NaN')                           | 0d
          1.10                                    | 1.11
          timestamp_ntz'2024-03-31 02:30'         | timestamp_ntz'2024-03-31 03:30'
          """)
  void keysThatDifferStayApartEvenAfterSaving(String one, String other, @TempDir Path folder)
      throws Exception {
    Dataset<Row> data =
        SPARK
            .range(3)
            .selectExpr("case id when 0 then " + one + " when 1 then " + other + " end k", "id y")
            .withColumn("x", functions.lit(1));
    MLWriter writer = regressor("increasing").setGroupCols("k").fit(data).write();
    writer.session(LocalSpark.writingAncientDates("CORRECTED"));
    writer.overwrite().save(folder.toString());
    ShapeRegressorModel model = ShapeRegressorModel.load(folder.toString());

    assertThat(model.transform(data).select("y", "prediction").collectAsList())
        .containsExactlyInAnyOrder(row(0L, 0.0), row(1L, 1.0), row(2L, 2.0));
    ShapeRegressorModel spread = ModelForm.GROUPS_ON_CLUSTER.regressor("convex", "k").fit(data);
    assertThat(spread.transform(data).filter("prediction = y").count()).isEqualTo(3);
    assertThat(model.curves().select("k").intersect(data.select("k")).count()).isEqualTo(3);
  }

  @ParameterizedTest
  @EnumSource(names = {"GROUPS_ON_DRIVER", "GROUPS_ON_CLUSTER"})
  void theTwoZerosAreOneKey(ModelForm form) {
    assertOneGroup(form, table("k double, x int, y int", row(0.0, 1, 1), row(-0.0, 1, 3)));
  }

  @ParameterizedTest
  @EnumSource(names = {"GROUPS_ON_DRIVER", "GROUPS_ON_CLUSTER"})
  void aCollationDecidesWhichStringsAreOneKey(ModelForm form) {
    assumeThat(SPARK.version()).doesNotStartWith("3.");
    Dataset<Row> data = table("k string, x int, y int", row("Oslo", 1, 1), row("OSLO", 1, 3));
    assertOneGroup(form, data.selectExpr("k collate UTF8_LCASE as k", "x", "y"));
  }

  @ParameterizedTest
  @EnumSource(names = {"GROUPS_ON_DRIVER", "GROUPS_ON_CLUSTER"})
  void aMapIsOneKeyInAnyOrder(ModelForm form) {
    String map = "if(id = 0, map('a', 1, 'b', 2), map('b', 2, 'a', 1)) k";
    Dataset<Row> data = SPARK.range(2).selectExpr(map, "1 x", "1 + 2 * id y");
    assertOneGroup(form, data);
    Dataset<Row> curves = form.regressor("convex", "k").fit(data).curves();
    assertThat(curves.selectExpr("k['a']", "k['b']").head()).isEqualTo(row(1, 2));
  }

  private static void assertOneGroup(ModelForm form, Dataset<Row> data) {
    ShapeRegressorModel model = form.regressor("increasing", "k").fit(data);
    assertThat(model.curves().count()).isOne();
    assertThat(column(model.transform(data), "prediction")).containsExactly(2, 2);
  }

  @Test
  void keysThatAreOneAsTextAreNotExported() {
    Dataset<Row> data = SPARK.sql("select explode(array(x'FC', x'F6')) k, 1 x, 1 y");
    ShapeRegressorModel model = regressor("increasing").setGroupCols("k").fit(data);
    assertThatIllegalStateException()
        .isThrownBy(() -> model.export("x"))
        .withMessageContaining("two groups of k are both written");
  }

  @Test
  void aKeyMayHaveANameThatIsUsedInside() {
    Dataset<Row> data = SHOPS.selectExpr("shop key1", "1 key0", "2 checksum", "3 w", "x", "y");
    ShapeRegressorModel model =
        regressor("increasing").setGroupCols("key1", "key0", "checksum", "w", "x").fit(data);
    assertThat(column(model.transform(data), "prediction")).containsExactly(3, 1, 5);
  }
}
