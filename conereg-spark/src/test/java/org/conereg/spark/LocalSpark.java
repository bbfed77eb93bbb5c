package org.conereg.spark;

import java.util.List;
import java.util.stream.IntStream;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.RowFactory;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.types.StructType;

/** The one session that the tests share. It listens on the loopback address alone. */
final class LocalSpark {
  static final SparkSession SPARK =
      SparkSession.builder()
          .master("local[2]")
          .config("spark.driver.host", "127.0.0.1")
          .config("spark.driver.bindAddress", "127.0.0.1")
          .config("spark.ui.enabled", false)
          // The stricter of the two; the cluster script runs on the default, Java's.
          .config("spark.serializer", "org.apache.spark.serializer.KryoSerializer")
          .config("spark.sql.shuffle.partitions", 2)
          .config("spark.sql.warehouse.dir", "target/warehouse")
          .getOrCreate();

  private LocalSpark() {}

  /** Returns a session with this rule for dates that the calendars of Parquet's readers dispute. */
  static SparkSession writingAncientDates(String rule) {
    SparkSession session = SPARK.newSession();
    session.conf().set("spark.sql.parquet.datetimeRebaseModeInWrite", rule);
    session.conf().set("spark.sql.parquet.int96RebaseModeInWrite", rule);
    return session;
  }

  static Dataset<Row> table(String schema, Row... rows) {
    return SPARK.createDataFrame(List.of(rows), StructType.fromDDL(schema));
  }

  static Row row(Object... values) {
    return RowFactory.create(values);
  }

  /** Returns the columns x, y and w. */
  static Dataset<Row> observations(double[] x, double[] y, double[] w) {
    Row[] rows =
        IntStream.range(0, x.length).mapToObj(i -> row(x[i], y[i], w[i])).toArray(Row[]::new);
    return table("x double, y double, w double", rows);
  }

  static ShapeRegressor regressor(String shape) {
    return new ShapeRegressor().setShape(shape).setFeaturesCol("x").setLabelCol("y");
  }

  static double[] column(Dataset<Row> table, String name) {
    return table.select(name).collectAsList().stream()
        .mapToDouble(row -> row.getDouble(0))
        .toArray();
  }
}
