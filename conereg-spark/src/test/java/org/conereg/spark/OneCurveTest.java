package org.conereg.spark;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;
import static org.conereg.spark.LocalSpark.SPARK;
import static org.conereg.spark.LocalSpark.column;
import static org.conereg.spark.LocalSpark.observations;
import static org.conereg.spark.LocalSpark.regressor;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import net.jqwik.api.Assume;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.ShrinkingMode;
import org.apache.spark.ml.regression.IsotonicRegression;
import org.apache.spark.ml.regression.IsotonicRegressionModel;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.conereg.Status;
import org.conereg.curve.CurveFit;
import org.conereg.curve.Shape;
import org.conereg.curve.ShapeRegression;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

class OneCurveTest {
  @AfterEach
  void nothingStaysCached() {
    assertThat(SPARK.sparkContext().getPersistentRDDs().size()).isZero();
  }

  @Property(seed = "9", tries = 36, shrinking = ShrinkingMode.OFF)
  void anyPartitioningGivesTheFitOfTheCore(@ForAll Shape shape, @ForAll long seed) {
    Assume.that(shape.isCone() || shape == Shape.MONOTONE);
    Random random = new Random(seed);
    int n = 1 + random.nextInt(random.nextInt(3) == 0 ? 12 : 12_000);
    double distinct = Math.pow(10, 1 + random.nextInt(6));
    double[] x = random.doubles(n).map(u -> Math.floor(u * distinct) / distinct).toArray();
    double phase = 7 * random.nextDouble();
    double noise = Math.pow(10, -4 * random.nextDouble());
    double[] y =
        Arrays.stream(x)
            .map(u -> Math.sin(3 * u + phase) + noise * random.nextGaussian())
            .toArray();
    double[] w = random.doubles(n).map(u -> u < 0.1 ? 0 : 5 * u).toArray();
    w[0] = 1;

    ShapeRegressorModel model =
        regressor(shape.label())
            .setWeightCol("w")
            .setNumPartitions(random.nextInt(6))
            .fit(observations(x, y, w).coalesce(1 + random.nextInt(2)));

    CurveFit core = ShapeRegression.of(shape).fit(x, y, w);
    assertThat(model.status()).isEqualTo(Status.OPTIMAL);
    assertThat(model.curve().shape()).isEqualTo(core.shape());
    assertThat(model.curve().predict(x)).containsExactly(core.fitted(), within(1e-11));
  }

  @ParameterizedTest
  @ValueSource(booleans = {true, false})
  void theMonotoneFitIsSparksOwn(boolean increasing) {
    String y = (increasing ? "" : "-") + "sqrt(id % 700) + 9 * randn(1) as y";
    Dataset<Row> data =
        SPARK.range(0, 3000, 1, 3).selectExpr("double(id % 700) as x", y, "1 + rand(2) as w");
    IsotonicRegressionModel theirs =
        new IsotonicRegression()
            .setIsotonic(increasing)
            .setFeaturesCol("x")
            .setLabelCol("y")
            .setWeightCol("w")
            .fit(data);
    ShapeRegressorModel ours =
        regressor(increasing ? "increasing" : "decreasing")
            .setWeightCol("w")
            .setNumPartitions(4)
            .fit(data);

    Dataset<Row> fresh = SPARK.range(2000).selectExpr("id * 0.37d - 20 as x");
    assertThat(column(ours.transform(fresh), "prediction"))
        .containsExactly(column(theirs.transform(fresh), "prediction"), within(1e-12));
  }

  @ParameterizedTest
  @EnumSource(names = {"INCREASING", "CONCAVE"})
  void emptyPartitionsAndOneHugeTieAreOrdinary(Shape shape) {
    Dataset<Row> data =
        SPARK
            .range(0, 600_000, 1, 4)
            .filter("id >= 300000")
            .selectExpr("if(id % 100000 = 0, id, 0) as x", "if(id % 100000 = 0, 7, 0) as y");
    ShapeRegressorModel model = regressor(shape.label()).setNumPartitions(5).fit(data);
    assertThat(model.curve().predict(new double[] {0, 3e5, 5e5}))
        .containsExactly(new double[] {0, 7, 7}, within(1e-12));
  }

  @ParameterizedTest
  @ValueSource(doubles = {1e-300, 1e300})
  void unitsChangeNothing(double unit) {
    double[] x = {unit, 2 * unit, 3 * unit, 4 * unit, -0.0, 0.0};
    double[] y = {3 * unit, unit, 5 * unit, 4 * unit, -unit, unit};
    double[] w = {unit, unit, unit, unit, unit, unit};
    for (Shape shape : List.of(Shape.MONOTONE, Shape.INCREASING_CONCAVE)) {
      ShapeRegressor regressor = regressor(shape.label()).setWeightCol("w").setNumPartitions(3);
      assertThat(regressor.fit(observations(x, y, w)).curve().predict(x))
          .containsExactly(ShapeRegression.of(shape).fit(x, y, w).fitted(), within(1e-14 * unit));
    }
  }

  @ParameterizedTest
  @EnumSource(names = {"MONOTONE", "DECREASING", "CONVEX", "INCREASING_CONCAVE"})
  void anOffsetMovesTheFitAndKeepsItsKnots(Shape shape) {
    double offset = 1.7e12;
    Random random = new Random(3);
    double[] x = random.ints(6000, 0, 2000).asDoubleStream().toArray();
    double[] far =
        Arrays.stream(x).map(u -> offset + Math.sin(u / 400) + random.nextGaussian() / 4).toArray();
    double[] w = random.doubles(x.length, 0.5, 2).toArray();
    ShapeRegressor regressor = regressor(shape.label()).setWeightCol("w").setNumPartitions(3);
    ShapeRegressorModel model = regressor.fit(observations(x, far, w));

    CurveFit near =
        ShapeRegression.of(shape).fit(x, Arrays.stream(far).map(v -> v - offset).toArray(), w);
    assertThat(model.status()).isEqualTo(Status.OPTIMAL);
    assertThat(model.curve().knots()).containsExactly(near.knots());
    assertThat(Arrays.stream(model.curve().predict(x)).map(v -> v - offset).toArray())
        .containsExactly(near.fitted(), within(2 * Math.ulp(offset)));
  }

  @ParameterizedTest
  @EnumSource(names = {"MONOTONE", "CONCAVE", "DECREASING_CONVEX"})
  void theClusterProvesACurveWithoutTheDriverHoldingThePoints(Shape shape) {
    Dataset<Row> data =
        SPARK
            .range(0, 60_000, 1, 3)
            .selectExpr("id as x", "1.7e12 + cos(id / 2e4) + randn(1) as y");
    ShapeRegressor regressor = regressor(shape.label()).setNumPartitions(4).setMaxKnots(20_000);
    assertThat(regressor.fit(data).status()).isEqualTo(Status.OPTIMAL);
  }

  @Test
  void dataThatNeedMoreDigitsAreFittedOnTheDriverOrElseSaySo() {
    double[] x = {0.1, 0.2, 0.3, Math.nextUp(0.3), 0.4, 0.5};
    Dataset<Row> pinned =
        observations(x, new double[] {5, 3, 1, 1, 3, 5}, new double[] {1, 1, 1e17, 1, 1, 1});
    ShapeRegressorModel level = regressor("concave").setWeightCol("w").fit(pinned);
    assertThat(level.status()).isEqualTo(Status.OPTIMAL);
    assertThat(level.curve().predict(x)).containsOnly(new double[] {1}, within(1e-14));

    Dataset<Row> sentinel =
        SPARK
            .range(30_000)
            .selectExpr("id as x", "if(id = 0, -1e37, sin(id / 1e4) + randn(1)) as y");
    assertThat(regressor("concave").setMaxKnots(20_000).fit(sentinel).status())
        .isEqualTo(Status.NOT_CONVERGED);
  }

  @Test
  void anOutlierDoesNotHideTheBetterDirection() {
    double[] x = {0, 1, 2, 3, 4};
    double[] ones = {1, 1, 1, 1, 1};
    for (double tilt : new double[] {-1e-8, 1e-8}) {
      double[] y = {tilt, 0, 1e9, 0, 0};
      assertThat(regressor("monotone").fit(observations(x, y, ones)).curve().shape())
          .isEqualTo(tilt > 0 ? Shape.DECREASING : Shape.INCREASING);
    }
  }

  @Test
  void aHundredTimesTheRowsTakeFewMoreJobs() {
    assertThat(jobs(1_000_000)).isLessThanOrEqualTo(jobs(10_000) + 5);
  }

  private static int jobs(long rows) {
    Dataset<Row> data =
        SPARK
            .range(0, rows, 1, 2)
            .selectExpr("rand(1) as x")
            .selectExpr("x", "sqrt(x) + randn(2) / 10 as y");
    int before = SPARK.sparkContext().dagScheduler().numTotalJobs();
    assertThat(regressor("concave").fit(data).status()).isEqualTo(Status.OPTIMAL);
    return SPARK.sparkContext().dagScheduler().numTotalJobs() - before;
  }

  @ParameterizedTest
  @ValueSource(strings = {"increasing", "concave"})
  void tooManyKnotsAreRefusedAtTheLimit(String shape) {
    Dataset<Row> noiseless = SPARK.range(20_000).selectExpr("id as x", "sqrt(id) as y");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> regressor(shape).setMaxKnots(5000).fit(noiseless))
        .withMessageContaining("maxKnots is 5000");
  }

  @Test
  void knotsThatCrowdIntoOneRangeStillFitUnderTheLimit() {
    Dataset<Row> data = SPARK.range(4000).selectExpr("id as x", "least(id, 500) as y");
    ShapeRegressorModel model =
        regressor("increasing").setNumPartitions(4).setMaxKnots(600).fit(data);
    assertThat(model.boundaries().size()).isEqualTo(502);
  }
}
