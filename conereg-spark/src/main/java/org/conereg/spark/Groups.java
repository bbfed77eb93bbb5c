package org.conereg.spark;

import static org.apache.spark.sql.functions.array_size;
import static org.apache.spark.sql.functions.col;
import static org.apache.spark.sql.functions.sum;
import static org.conereg.spark.Columns.concat;

import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.Map;
import org.apache.spark.api.java.function.MapGroupsFunction;
import org.apache.spark.sql.Column;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Encoders;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.RowFactory;
import org.apache.spark.sql.types.DataTypes;
import org.apache.spark.sql.types.StructField;
import org.apache.spark.sql.types.StructType;
import org.conereg.curve.CurveFit;
import org.conereg.curve.Shape;
import org.conereg.curve.ShapeRegression;
import org.conereg.io.Predictor;
import org.conereg.io.SavedModel;

/** A curve for each group. A group is fitted whole on one executor, by the core's public call. */
final class Groups {
  /** A larger group could exhaust its executor, and so fail the job; this many take about 1 GB. */
  private static final int MOST_ROWS = 10_000_000;

  private Groups() {}

  static CurveTable fit(Dataset<?> dataset, Columns columns, Shape shape, int maxKnots) {
    GroupKeys keys = GroupKeys.of(dataset.schema(), columns.groups());
    Dataset<Row> rows = dataset.select(concat(keys.pack(), columns.observation(dataset)));
    StructType keySchema = rows.select(concat(keys.packed())).schema().asNullable();
    StructType schema = keySchema;
    for (StructField field : FittedCurve.SCHEMA.fields()) {
      schema = schema.add(field);
    }
    MapGroupsFunction<Row, Row, Row> fit =
        (key, group) -> join(key, fit(group, columns, shape, MOST_ROWS));
    Dataset<Row> curves =
        rows.groupBy(concat(keys.packed()))
            .as(Encoders.row(keySchema), Encoders.row(rows.schema()))
            .mapGroups(fit, Encoders.row(schema.add(CurveTable.CHECKSUM, DataTypes.LongType)));
    return new CurveTable(curves, keys, maxKnots);
  }

  /** Returns one group's columns of the table of curves, and the checksum of its rows. */
  static Row fit(Iterator<Row> rows, Columns columns, Shape shape, int mostRows) {
    Tally tally = new Tally();
    Batch batch = Batch.read(rows, mostRows + 1, columns, tally);
    if (batch.size() > mostRows) {
      return failure("the group has over " + mostRows + " rows; fit it on its own");
    }
    try {
      tally.check(batch.size(), columns);
      // Spark gives a task one core.
      CurveFit fit = ShapeRegression.of(shape).withThreads(1).fit(batch.x, batch.y, batch.w);
      FittedCurve fitted =
          new FittedCurve(fit.curve(), fit.status(), tally.valid(), tally.invalid());
      return join(fitted.toRow(), RowFactory.create(batch.checksum()));
    } catch (IllegalArgumentException e) {
      return failure(String.valueOf(e.getMessage()));
    }
  }

  private static Row failure(String message) {
    return join(FittedCurve.failure(message), RowFactory.create(0L));
  }

  static SavedModel export(CurveTable curves, Predictor predictor, String response, int maxKnots) {
    if (curves.keys().names().size() > 1) {
      throw new IllegalStateException(
          "a model file has one group column, but groupCols is " + curves.keys().names());
    }
    String column = curves.keys().names().get(0);
    Column group = Columns.exactly(column);
    Dataset<Row> fitted =
        curves
            .rows(curves.session())
            .filter(col("status").notEqual(FittedCurve.FAILED).and(group.isNotNull()));
    Long knots = (Long) fitted.agg(sum(array_size(col("knots")))).head().get(0);
    if (knots == null) {
      throw new IllegalStateException("no group has a curve; curves() gives the reasons");
    }
    if (knots > maxKnots) {
      throw new IllegalStateException(
          "the curves have " + knots + " knots for the driver, but maxKnots is " + maxKnots);
    }
    Map<String, SavedModel> models = new LinkedHashMap<>();
    Dataset<Row> named =
        fitted.orderBy(group).select(group.cast(DataTypes.StringType), FittedCurve.asStruct());
    for (Row row : named.collectAsList()) {
      String name = row.getString(0);
      if (models.put(name, FittedCurve.of(row.getStruct(1)).export(predictor, response)) != null) {
        throw new IllegalStateException(
            "two groups of " + column + " are both written '" + name + "' in a model file");
      }
    }
    return SavedModel.byGroup(column, models);
  }

  private static Row join(Row left, Row right) {
    Object[] values = new Object[left.length() + right.length()];
    for (int i = 0; i < values.length; i++) {
      values[i] = i < left.length() ? left.get(i) : right.get(i - left.length());
    }
    return RowFactory.create(values);
  }
}
