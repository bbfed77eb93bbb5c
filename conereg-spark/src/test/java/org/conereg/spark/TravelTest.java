package org.conereg.spark;

import static org.apache.spark.sql.functions.col;
import static org.apache.spark.sql.functions.udf;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.conereg.spark.LocalSpark.SPARK;
import static org.conereg.spark.LocalSpark.column;
import static org.conereg.spark.LocalSpark.row;
import static org.conereg.spark.LocalSpark.table;

import java.io.NotSerializableException;
import java.lang.management.ManagementFactory;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.TimeUnit;
import org.apache.spark.SparkConf;
import org.apache.spark.serializer.JavaSerializer;
import org.apache.spark.serializer.KryoSerializer;
import org.apache.spark.serializer.Serializer;
import org.apache.spark.serializer.SerializerInstance;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.api.java.UDF1;
import org.apache.spark.sql.types.DataTypes;
import org.conereg.curve.Curve;
import org.conereg.curve.Shape;
import org.conereg.io.SavedModel;
import org.conereg.spline.Spline;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import scala.reflect.ClassTag;

/** Models as objects that are sent between machines, by Java's serialization or by Kryo. */
class TravelTest {
  private static final Dataset<Row> SHOPS =
      table("shop string, x int, y int", row("a", 1, 3), row("a", 2, 1), row("b", 3, 5));
  private static final List<Serializer> SERIALIZERS =
      List.of(new JavaSerializer(new SparkConf()), new KryoSerializer(new SparkConf()));

  private static <T> T sent(T value, Serializer by) {
    SerializerInstance serializer = by.newInstance();
    ClassTag<T> tag = ClassTag.apply(value.getClass());
    return serializer.deserialize(serializer.serialize(value, tag), tag);
  }

  @ParameterizedTest
  @EnumSource(names = {"ONE_CURVE", "GROUPS_ON_DRIVER"})
  void aModelArrivesWithItsCurves(ModelForm form) {
    ShapeRegressorModel model = form.regressor("increasing", "shop").fit(SHOPS);
    for (Serializer serializer : SERIALIZERS) {
      ShapeRegressorModel arrived = sent(sent(model, serializer), serializer);
      assertThat(column(arrived.transform(SHOPS), "prediction")).containsExactly(2, 2, 5);
      assertThat(arrived.curves().collectAsList()).isEqualTo(model.curves().collectAsList());
      assertThat(arrived.export("x")).isEqualTo(model.export("x"));
    }
  }

  @Test
  void curvesThatStayOnTheClusterAreNotLeftBehindInSilence() {
    ShapeRegressor regressor = ModelForm.GROUPS_ON_DRIVER.regressor("increasing", "shop");
    ShapeRegressorModel model = regressor.setMaxKnots(18).fit(SHOPS);
    for (Serializer serializer : SERIALIZERS) {
      assertThatThrownBy(() -> sent(model, serializer))
          .hasStackTraceContaining(NotSerializableException.class.getName())
          .hasStackTraceContaining("19 knots; save the model instead, or fit it with a maxKnots");
    }
    assertThat(sent(regressor.setMaxKnots(19).fit(SHOPS), SERIALIZERS.get(0)).curves().count())
        .isEqualTo(2);
  }

  @Test
  void aUdfHoldsACurveASplineAndASavedModel() {
    Curve curve = Curve.of(Shape.CONVEX, new double[] {0, 1}, new double[] {0, 100});
    Spline spline = Spline.of(Shape.INCREASING, new double[] {0, 2}, new double[] {0, 10, 20});
    SavedModel saved =
        ModelForm.GROUPS_ON_DRIVER.regressor("increasing", "shop").fit(SHOPS).export("x");
    UDF1<Long, Double> sum =
        x -> curve.predict(x) + spline.predict(x) + saved.group("b").predict(x);
    Dataset<Row> sums =
        SPARK.range(3).select(udf(sum, DataTypes.DoubleType).apply(col("id")).as("sum"));
    assertThat(column(sums, "sum")).containsExactly(5, 115, 225);
  }

  /** A process has one Spark context, whose serializer is fixed; so this takes a second process. */
  @Test
  void theRegistratorIsAllThatStrictKryoNeeds(@TempDir Path folder) throws Exception {
    List<String> command = new ArrayList<>();
    command.add(Path.of(System.getProperty("java.home"), "bin", "java").toString());
    command.addAll(ManagementFactory.getRuntimeMXBean().getInputArguments());
    command.add("-Dspark.kryo.registrationRequired=true");
    command.add("-Dspark.kryo.registrator=org.conereg.spark.ConeregKryoRegistrator");
    command.addAll(List.of(StrictKryoJob.class.getName(), folder.resolve("model").toString()));
    Path log = folder.resolve("log");
    ProcessBuilder builder =
        new ProcessBuilder(command).redirectErrorStream(true).redirectOutput(log.toFile());
    builder.environment().put("CLASSPATH", System.getProperty("java.class.path"));
    Process job = builder.start();
    try {
      assertThat(job.waitFor(10, TimeUnit.MINUTES)).isTrue();
    } finally {
      job.destroyForcibly();
    }
    assertThat(job.exitValue()).as(Files.readString(log)).isZero();
  }
}
