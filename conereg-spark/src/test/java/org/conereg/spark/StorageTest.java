package org.conereg.spark;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIOException;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.conereg.spark.LocalSpark.SPARK;
import static org.conereg.spark.LocalSpark.column;
import static org.conereg.spark.LocalSpark.regressor;
import static org.conereg.spark.LocalSpark.row;
import static org.conereg.spark.LocalSpark.table;

import java.io.IOException;
import java.net.URI;
import java.net.URISyntaxException;
import java.nio.file.Path;
import org.apache.hadoop.fs.RawLocalFileSystem;
import org.apache.spark.ml.Pipeline;
import org.apache.spark.ml.PipelineModel;
import org.apache.spark.ml.PipelineStage;
import org.apache.spark.ml.util.MLWriter;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.types.Metadata;
import org.conereg.curve.Curve;
import org.conereg.curve.Shape;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** The directories in release-1.0.0 stand for those that users hold. Never change one. */
class StorageTest {
  private static final Dataset<Row> SHOPS =
      table("shop string, x int, y int", row("a", 1, 3), row("a", 2, 1), row("b", 3, 5));

  @TempDir Path folder;

  private String path() {
    return folder.resolve("my model").toString();
  }

  private static double[] predictions(ShapeRegressorModel model) {
    return column(model.transform(SHOPS).orderBy("x"), "prediction");
  }

  @ParameterizedTest
  @EnumSource
  void aLoadedModelIsSavedOverItself(ModelForm form) throws IOException {
    form.regressor("increasing", "shop").fit(SHOPS).save(path());
    ShapeRegressorModel loaded = ShapeRegressorModel.load(path());
    loaded.write().overwrite().save(path());

    assertThat(predictions(ShapeRegressorModel.load(path()))).containsExactly(2, 2, 5);
    assertThat(predictions(loaded)).containsExactly(2, 2, 5);
    assertThat(folder.toFile().list()).containsExactly("my model");
  }

  @ParameterizedTest
  @EnumSource
  void aLoadedPipelineIsSavedOverItself(ModelForm form) throws IOException {
    PipelineStage[] stages = {form.regressor("increasing", "shop")};
    new Pipeline().setStages(stages).fit(SHOPS).save(path());
    PipelineModel.load(path()).write().overwrite().save(path());
    assertThat(predictions((ShapeRegressorModel) PipelineModel.load(path()).stages()[0]))
        .containsExactly(2, 2, 5);
  }

  @ParameterizedTest
  @EnumSource
  void aLoadedModelOutlivesItsSuccessor(ModelForm form) throws IOException {
    form.regressor("increasing", "shop").fit(SHOPS).save(path());
    ShapeRegressorModel loaded = ShapeRegressorModel.load(path());
    regressor("convex").fit(SHOPS).write().overwrite().save(path());
    assertThat(predictions(loaded)).containsExactly(2, 2, 5);
    assertThat(predictions(ShapeRegressorModel.load(path()))).containsExactly(3, 1, 5);
  }

  @Test
  void aSaveThatFailsLeavesWhatWasThereAndNothingElse() throws IOException {
    Dataset<Row> ancient = SHOPS.selectExpr("date'1066-10-14' as shop", "x", "y");
    MLWriter failing = regressor("convex").setGroupCols("shop").fit(ancient).write();
    failing.session(LocalSpark.writingAncientDates("EXCEPTION"));
    assertThatThrownBy(() -> failing.save(path())).hasStackTraceContaining("1582-10-15");
    assertThat(folder).isEmptyDirectory();

    regressor("increasing").fit(SHOPS).save(path());
    assertThatThrownBy(() -> failing.overwrite().save(path()))
        .hasStackTraceContaining("1582-10-15");
    assertThatIOException()
        .isThrownBy(() -> regressor("convex").fit(SHOPS).save(path()))
        .withMessageContainingAll("already exists", "overwrite()");
    assertThat(predictions(ShapeRegressorModel.load(path()))).containsExactly(2, 2, 5);
    assertThat(folder.toFile().list()).containsExactly("my model");
  }

  @Test
  void aModelThatCannotBeMovedIntoPlacePutsTheEarlierOneBack() throws IOException {
    regressor("increasing").fit(SHOPS).save(path());
    SPARK.sparkContext().hadoopConfiguration().set("fs.stubborn.impl", Stubborn.class.getName());
    String stubborn = "stubborn:" + folder.toUri().getPath() + "my model";
    assertThatIOException()
        .isThrownBy(() -> regressor("convex").fit(SHOPS).write().overwrite().save(stubborn))
        .withMessageContaining("could not rename");
    assertThat(predictions(ShapeRegressorModel.load(path()))).containsExactly(2, 2, 5);
    assertThat(folder.toFile().list()).containsExactly("my model");
  }

  /** The local disk, except that it will not move a new model. */
  public static final class Stubborn extends RawLocalFileSystem {
    @Override
    public URI getUri() {
      return URI.create("stubborn:///");
    }

    @Override
    public boolean rename(org.apache.hadoop.fs.Path from, org.apache.hadoop.fs.Path to)
        throws IOException {
      return !from.getName().endsWith(".new") && super.rename(from, to);
    }
  }

  @Test
  void aModelOfNoGroupsLoads() throws IOException {
    regressor("convex").setGroupCols("shop").fit(SHOPS.filter("x < 0")).save(path());
    assertThat(ShapeRegressorModel.load(path()).transform(SHOPS).collectAsList())
        .extracting(row -> row.get(3))
        .containsExactly(null, null, null);
  }

  @Test
  void anXOfAnUnknownTypeIsRefused() throws IOException {
    ShapeRegressorModel model = regressor("convex").fit(SHOPS);
    model.save(path());
    Metadata newer = Metadata.fromJson("{\"conereg.featureType\": \"time\"}");
    model.curves().withMetadata("knots", newer).write().mode("overwrite").parquet(path() + "/data");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> ShapeRegressorModel.load(path()))
        .withMessageContaining("'time'; use a newer conereg");
  }

  private static String released(String name) throws URISyntaxException {
    return Path.of(StorageTest.class.getResource("/release-1.0.0/" + name).toURI()).toString();
  }

  @Test
  void oneCurveOfTheFirstReleaseOpens() throws URISyntaxException {
    ShapeRegressorModel model = ShapeRegressorModel.load(released("one-curve"));
    assertThat(model.uid()).isEqualTo("shapeReg_one");
    assertThat(model.curve())
        .isEqualTo(
            Curve.of(Shape.INCREASING_CONCAVE, new double[] {1, 2, 4}, new double[] {0, 3, 4}));
    assertThat(model.curves().select("status", "rows", "skipped").head())
        .isEqualTo(row("optimal", 3L, 1L));
    assertThat(column(model.transform(table("x int", row(3), row((Object) null))), "fit"))
        .containsExactly(3.5);
  }

  @Test
  void theGroupsOfTheFirstReleaseOpen() throws URISyntaxException {
    ShapeRegressorModel model = ShapeRegressorModel.load(released("groups"));
    Dataset<Row> saved = SPARK.read().parquet(released("groups/data"));
    assertThat(model.curves().columns()).isEqualTo(saved.columns());
    assertThat(model.curves().collectAsList())
        .hasSize(3)
        .containsExactlyInAnyOrderElementsOf(saved.collectAsList());
    Dataset<Row> fresh = saved.selectExpr("shop", "day", "6 as x");
    assertThat(model.transform(fresh).select("shop", "prediction").collectAsList())
        .containsExactlyInAnyOrder(row("north", 5.0), row("south", null), row(null, 7.0));
  }

  @Test
  void anEstimatorOfTheFirstReleaseOpens() throws URISyntaxException {
    ShapeRegressor regressor = ShapeRegressor.load(released("estimator"));
    assertThat(regressor.getShape()).isEqualTo("increasing-concave");
    assertThat(regressor.getGroupCols()).containsExactly("shop", "day");
  }

  @Test
  void twoCurvesSavedUnderOneKeyPredictNothingAndRepeatNoRow() throws URISyntaxException {
    ShapeRegressorModel model = ShapeRegressorModel.load(released("merged-keys"));
    Dataset<Row> fresh = table("k string, x int", row("A", 1), row("\uFFFD", 1));
    assertThat(model.transform(fresh).collectAsList())
        .containsExactly(row("A", 1, 3.0), row("\uFFFD", 1, null));
    assertThat(model.curves().filter("message like '%same key%' and knots is not null").count())
        .isEqualTo(2);
  }
}
