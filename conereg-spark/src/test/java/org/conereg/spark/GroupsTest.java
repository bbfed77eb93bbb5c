package org.conereg.spark;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;
import static org.assertj.core.api.Assertions.within;
import static org.conereg.spark.LocalSpark.SPARK;
import static org.conereg.spark.LocalSpark.column;
import static org.conereg.spark.LocalSpark.regressor;
import static org.conereg.spark.LocalSpark.row;
import static org.conereg.spark.LocalSpark.table;

import java.nio.file.Path;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.conereg.curve.Shape;
import org.conereg.curve.ShapeRegression;
import org.conereg.io.SavedModel;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class GroupsTest {
  private static final Dataset<Row> SHOPS =
      table(
          "shop string, x double, y double",
          row("north", 1.0, 3.0),
          row("north", 2.0, 1.0),
          row("south", 1.0, 5.0),
          row("south", 2.0, Double.NaN),
          row(null, 1.0, 7.0));
  private static final ShapeRegressorModel BY_SHOP =
      regressor("increasing").setGroupCols("shop").fit(SHOPS);

  @Test
  void eachGroupGetsTheFitOfTheCore() {
    Dataset<Row> data =
        SPARK
            .range(0, 6000, 1, 3)
            .selectExpr("id % 20 as a", "string(id % 3) as `b.c`", "rand(1) as x", "randn(2) as y");
    ShapeRegressorModel model = regressor("unimodal").setGroupCols("a", "b.c").fit(data);
    Map<String, List<Row>> groups =
        model.transform(data).collectAsList().stream()
            .collect(Collectors.groupingBy(row -> row.get(0) + " " + row.get(1)));
    assertThat(groups).hasSize(60);
    for (List<Row> rows : groups.values()) {
      double[] core = ShapeRegression.of(Shape.UNIMODAL).fit(at(rows, 2), at(rows, 3)).fitted();
      assertThat(at(rows, 4)).hasSize(100).containsExactly(core, within(1e-14));
    }
    assertThatIllegalStateException()
        .isThrownBy(() -> model.export("x"))
        .withMessageContaining("one group column");
    assertThat(SPARK.sparkContext().getPersistentRDDs().size()).isZero();
  }

  private static double[] at(List<Row> rows, int column) {
    return rows.stream().mapToDouble(row -> row.getDouble(column)).toArray();
  }

  @Test
  void aBadGroupFailsAloneAndSaysWhy() {
    List<Row> curves = BY_SHOP.curves().select("shop", "status", "message").collectAsList();
    assertThat(curves)
        .containsExactlyInAnyOrder(
            row(null, "optimal", null),
            row("north", "optimal", null),
            row(
                "south",
                "failed",
                "1 of 2 rows invalid: in one, y is NaN where x is 2.0" + Columns.ADVICE));
  }

  @Test
  void aGroupTooLargeForAnExecutorFails() {
    List<Row> rows = Collections.nCopies(101, row(1.0, 1.0, 1.0));
    Columns columns = Columns.of(regressor("concave"));
    assertThat(Groups.fit(rows.iterator(), columns, Shape.CONCAVE, 101).get(0))
        .isEqualTo("optimal");
    assertThat(Groups.fit(rows.iterator(), columns, Shape.CONCAVE, 100).getString(1))
        .contains("over 100 rows");
  }

  @Test
  void aRowWhoseGroupHasNoCurveGetsNullEvenAfterSaving(@TempDir Path folder) throws Exception {
    BY_SHOP.write().overwrite().save(folder.toString());
    Dataset<Row> fresh =
        table("x int, shop string", row(9, "north"), row(9, "south"), row(9, "east"), row(9, null));
    assertThat(ShapeRegressorModel.load(folder.toString()).transform(fresh).collectAsList())
        .containsExactlyInAnyOrder(
            row(9, "north", 2.0), row(9, "south", null), row(9, "east", null), row(9, null, 7.0));
  }

  @Test
  void skippingRescuesABadGroup() {
    ShapeRegressorModel model =
        regressor("increasing").setGroupCols("shop").setHandleInvalid("skip").fit(SHOPS);
    Dataset<Row> fresh = table("x int, shop string", row(9, "south"), row(9, "east"));
    assertThat(column(model.transform(fresh), "prediction")).containsExactly(5);
  }

  @Test
  void keepingRescuesABadGroupAndDropsNoRow() {
    ShapeRegressorModel model =
        regressor("increasing").setGroupCols("shop").setHandleInvalid("keep").fit(SHOPS);
    Dataset<Row> fresh = table("x int, shop string", row(9, "south"), row(9, "east"));
    assertThat(model.transform(fresh).collectAsList())
        .containsExactly(row(9, "south", 5.0), row(9, "east", null));
  }

  @Test
  void noRowsMakeNoGroups() {
    ShapeRegressorModel model = regressor("convex").setGroupCols("shop").fit(SHOPS.filter("x < 0"));
    assertThatIllegalStateException()
        .isThrownBy(() -> model.export("x"))
        .withMessageContaining("no group has a curve");
  }

  @Test
  void groupsOfAnotherTypeAreRefused() {
    assertThatIllegalArgumentException()
        .isThrownBy(() -> BY_SHOP.transform(table("x int, shop int")))
        .withMessageContaining("shop INT, but were shop STRING");
  }

  @Test
  void theExportHoldsTheNamedGroupsThatHaveACurve() {
    SavedModel saved = BY_SHOP.export("price");
    assertThat(saved.groupColumn()).contains("shop");
    assertThat(saved.groups()).containsExactly("north");
    assertThat(saved.group("north").predict(1.5)).isEqualTo(2);
    assertThatIllegalStateException().isThrownBy(BY_SHOP::curve).withMessageContaining("curves()");
  }
}
