package org.conereg.spark;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.conereg.spark.LocalSpark.SPARK;
import static org.conereg.spark.LocalSpark.column;

import java.io.IOException;
import java.util.List;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.conereg.curve.Shape;
import org.conereg.spline.Spline;

/** Takes every path on which something travels, with Kryo refusing what is not registered. */
final class StrictKryoJob {
  private static final String KEY_OF_EVERY_TYPE =
      "struct(1y, 1s, 1, 1l, 1f, 1d, 1.5, true, x'00', date'2024', timestamp'2024',"
          + " timestamp_ntz'2024') key";

  private StrictKryoJob() {}

  /** Takes a path to save models at. */
  public static void main(String[] args) throws IOException {
    try (JavaSparkContext context = JavaSparkContext.fromSparkContext(SPARK.sparkContext())) {
      assertThat(context.getConf().get("spark.kryo.registrationRequired")).isEqualTo("true");
      Dataset<Row> data =
          SPARK
              .range(0, 6000, 1, 2)
              .selectExpr("string(id % 3) shop", KEY_OF_EVERY_TYPE, "id x", "least(id, 3000) y");
      for (ModelForm form : ModelForm.values()) {
        form.regressor("concave", "shop", "key").fit(data).write().overwrite().save(args[0]);
        Dataset<Row> predicted = ShapeRegressorModel.load(args[0]).transform(data);
        assertThat(column(predicted.filter("x = 1501"), "prediction"))
            .containsExactly(new double[] {1501}, within(1e-9));
      }

      ShapeRegressorModel one = LocalSpark.regressor("monotone").fit(data);
      ShapeRegressorModel groups = LocalSpark.regressor("convex").setGroupCols("shop").fit(data);
      Spline spline = Spline.of(Shape.INCREASING, new double[] {0, 2}, new double[] {0, 1, 5});
      List<Object> values = List.of(one.curve(), spline, groups.export("x"));
      assertThat(context.parallelize(values, 2).collect()).isEqualTo(values);
      List<ShapeRegressorModel> models = context.parallelize(List.of(one, groups), 2).collect();
      assertThat(models.get(0).predict(7)).isEqualTo(7);
      assertThat(models.get(1).curves().collectAsList()).hasSize(3);
    }
  }
}
