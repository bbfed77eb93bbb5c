package org.conereg.spark;

import static org.apache.spark.sql.functions.col;
import static org.apache.spark.sql.functions.udf;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.conereg.spark.LocalSpark.SPARK;
import static org.conereg.spark.LocalSpark.column;
import static org.conereg.spark.LocalSpark.regressor;

import java.util.List;
import java.util.Objects;
import java.util.concurrent.atomic.AtomicLong;
import org.apache.spark.MapOutputTrackerMaster;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.api.java.UDF1;
import org.apache.spark.sql.types.DataTypes;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

/** Spark computes again what it has lost, from an input that may have changed since. */
class ChangingInputTest {
  /** The rows whose x and y are above this are read as if they were this. */
  private static final AtomicLong CEILING = new AtomicLong();

  private Dataset<Row> data;
  private int firstShuffle;

  @BeforeEach
  void readTenRows() {
    CEILING.set(9);
    UDF1<Long, Long> capped = id -> Math.min(id, CEILING.get());
    data =
        SPARK
            .range(0, 10, 1, 2)
            .select(udf(capped, DataTypes.LongType).apply(col("id")).as("x"))
            .selectExpr("'a' shop", "x", "x y");
    firstShuffle = SPARK.sparkContext().newShuffleId();
  }

  /** As when the executors are lost, with all that they had cached and shuffled. */
  private void loseEverything() {
    JavaSparkContext.fromSparkContext(SPARK.sparkContext())
        .getPersistentRDDs()
        .keySet()
        .forEach(id -> SPARK.sparkContext().env().blockManager().master().removeRdd(id, true));
    MapOutputTrackerMaster outputs =
        (MapOutputTrackerMaster) SPARK.sparkContext().env().mapOutputTracker();
    int end = SPARK.sparkContext().newShuffleId();
    for (int shuffle = firstShuffle; shuffle < end; shuffle++) {
      if (outputs.containsShuffle(shuffle)) {
        outputs.unregisterAllMapAndMergeOutput(shuffle);
      }
    }
  }

  private Ranges ranges() {
    return Ranges.of(data, Columns.of(regressor("increasing")), 1, 100);
  }

  private static int size(Ranges ranges) {
    return ranges.ask(List.of(0), (points, nothing) -> points.size(), size -> 0, 0).get(0);
  }

  @Test
  void rowsThatChangeBeforeTheFirstRoundAreRefused() {
    try (Ranges ranges = ranges()) {
      loseEverything();
      CEILING.set(8);
      assertThatIllegalStateException()
          .isThrownBy(() -> size(ranges))
          .withMessageContaining("checkpoint");
    }
  }

  @Test
  void rowsThatChangeBetweenRoundsAreRefusedBeforeTheyAreAskedOf() {
    try (Ranges ranges = ranges()) {
      int last = size(ranges) - 1;
      loseEverything();
      CEILING.set(3);
      assertThatIllegalStateException()
          .isThrownBy(
              () ->
                  ranges.ask(
                      List.of(last),
                      (points, i) -> Objects.checkIndex(i, points.size()),
                      a -> 0,
                      0))
          .withMessageContaining("checkpoint");
    }
  }

  @Test
  void rowsThatComeBackTheSameAreAccepted() {
    try (Ranges ranges = ranges()) {
      for (int round = 0; round < 2; round++) {
        loseEverything();
        assertThat(size(ranges)).isEqualTo(10);
      }
    }
  }

  @Test
  void curvesOnTheDriverNeedTheirInputNoMore() {
    ShapeRegressorModel model = ModelForm.GROUPS_ON_DRIVER.regressor("convex", "shop").fit(data);
    loseEverything();
    CEILING.set(0);
    assertThat(atNine(model)).containsExactly(9);
  }

  @Test
  void curvesOnTheClusterAreFittedAgainOnlyToTheSameRows() {
    ShapeRegressorModel model =
        ModelForm.GROUPS_ON_CLUSTER.regressor("increasing", "shop").fit(data);
    CEILING.set(3);
    assertThat(atNine(model)).containsExactly(9);

    CEILING.set(9);
    loseEverything();
    assertThat(atNine(model)).containsExactly(9);

    CEILING.set(3);
    loseEverything();
    assertThatThrownBy(() -> atNine(model)).hasStackTraceContaining("fit or load the model again");
  }

  private static double[] atNine(ShapeRegressorModel model) {
    return column(model.transform(SPARK.sql("select 'a' shop, 9 x")), "prediction");
  }
}
