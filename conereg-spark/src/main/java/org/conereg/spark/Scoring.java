package org.conereg.spark;

import static org.apache.spark.sql.functions.array;
import static org.apache.spark.sql.functions.broadcast;
import static org.apache.spark.sql.functions.col;
import static org.apache.spark.sql.functions.explode_outer;
import static org.apache.spark.sql.functions.udf;
import static org.conereg.spark.Columns.concat;
import static org.conereg.spark.Columns.exactly;

import java.util.ArrayList;
import java.util.List;
import java.util.UUID;
import org.apache.spark.sql.Column;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.api.java.UDF1;
import org.apache.spark.sql.api.java.UDF2;
import org.apache.spark.sql.types.DataTypes;
import org.jspecify.annotations.Nullable;

/**
 * Adds the column of predictions to a table. The table's own columns never leave Spark's engine, so
 * they keep their values, their metadata and their identity, and the table may be a stream.
 */
final class Scoring {
  private final Columns columns;

  /** The columns that are added on the way, and dropped at the end. */
  private final List<String> scaffold = new ArrayList<>();

  private final Dataset<Row> rows;
  private final Column x;

  Scoring(Dataset<?> dataset, Columns columns) {
    this.columns = columns;
    String name = scaffoldName();
    Column given = columns.x(dataset);
    rows = dataset.withColumn(name, columns.refusesInvalid() ? fenced(given) : given);
    x = col(name);
  }

  /**
   * Returns the same values, but no filter on them can move to an earlier step. Spark would else
   * move a filter on the prediction ahead of a join, and fail on rows that the join removes
   * (SPARK-22446). Calling the prediction nondeterministic would stop the filters on other columns
   * too, and with them the pruning of partitions.
   */
  private static Column fenced(Column values) {
    return explode_outer(array(values));
  }

  Dataset<Row> by(FittedCurve fitted) {
    Columns rules = columns;
    UDF1<@Nullable Double, @Nullable Double> predict =
        at -> rules.predict(fitted.curve()::predict, at);
    return finish(rows, udf(predict, DataTypes.DoubleType).apply(x));
  }

  Dataset<Row> by(CurveTable curves) {
    curves.keys().checkSame(GroupKeys.of(rows.schema(), columns.groups()));
    String piece = scaffoldName();
    Column match = CurvePieces.spans(col(piece), x);
    List<Column> keys = new ArrayList<>();
    for (Column key : curves.keys().pack()) {
      String name = scaffoldName();
      keys.add(key.as(name));
      match = match.and(key.eqNullSafe(col(name)));
    }
    Dataset<Row> pieces =
        curves.rows(rows.sparkSession()).select(concat(keys, List.of(CurvePieces.cut().as(piece))));
    Dataset<Row> joined =
        rows.join(curves.isOnDriver() ? broadcast(pieces) : pieces, match, "left_outer");

    Columns rules = columns;
    UDF2<byte @Nullable [], @Nullable Double, @Nullable Double> predict =
        (bytes, at) ->
            bytes == null ? null : rules.predict(valid -> CurvePieces.predict(bytes, valid), at);
    return finish(
        joined, udf(predict, DataTypes.DoubleType).apply(CurvePieces.bytes(col(piece)), x));
  }

  private Dataset<Row> finish(Dataset<Row> table, Column prediction) {
    Dataset<Row> predicted =
        table.withColumn(columns.prediction(), prediction).drop(scaffold.toArray(String[]::new));
    return columns.dropsInvalid()
        ? predicted.filter(exactly(columns.prediction()).isNotNull())
        : predicted;
  }

  private String scaffoldName() {
    String name = "conereg_" + UUID.randomUUID().toString().replace("-", "");
    scaffold.add(name);
    return name;
  }
}
