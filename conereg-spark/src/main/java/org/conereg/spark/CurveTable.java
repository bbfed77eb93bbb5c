package org.conereg.spark;

import static org.apache.spark.sql.functions.col;
import static org.apache.spark.sql.functions.count;
import static org.apache.spark.sql.functions.lit;
import static org.apache.spark.sql.functions.when;
import static org.apache.spark.sql.functions.xxhash64;
import static org.conereg.spark.Columns.concat;

import java.io.IOException;
import java.io.NotSerializableException;
import java.io.ObjectOutputStream;
import java.io.Serializable;
import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import java.util.Objects;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.sql.Column;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.expressions.Window;
import org.apache.spark.sql.types.StructType;
import org.jspecify.annotations.Nullable;

/**
 * The curves of a model with groups, computed once and no longer read from where they came. The
 * driver holds them if they are few enough, and else they stay on the cluster.
 */
final class CurveTable implements Serializable {
  private static final long serialVersionUID = 1;

  /** The column that sums up the rows which a curve was fitted to. */
  static final String CHECKSUM = "checksum";

  /** A group's key, status and counts take about as much of the driver's memory as these knots. */
  private static final int KNOTS_A_GROUP = 8;

  /** About 32 MB, which is as much as should be sent in one message and to every executor. */
  private static final int MOST_ON_DRIVER = 2_000_000;

  private final GroupKeys keys;

  /** The packed keys, the columns of a {@link FittedCurve}, and the checksum. */
  private final StructType schema;

  /** The knots, with each group counted as some more. */
  private final long size;

  // Exactly one of these two is set.
  private final Row @Nullable [] onDriver;
  private final transient @Nullable JavaRDD<Row> onCluster;

  private final transient @Nullable SparkSession session;

  /** Computes a table of the packed keys, the columns of a curve, and the {@link #CHECKSUM}. */
  CurveTable(Dataset<Row> curves, GroupKeys keys, int maxKnots) {
    // Spark keeps a shuffle's files for as long as its result is in use. So passing through one
    // computes each curve once, however often the table is read, and leaves nothing in the cache.
    Dataset<Row> shuffled =
        curves
            .repartition(concat(keys.packed()))
            .withColumn(CHECKSUM, xxhash64(concat(keys.packed(), List.of(col(CHECKSUM)))));
    JavaRDD<Row> rows = shuffled.javaRDD();
    List<Contents> parts =
        rows.mapPartitions(part -> List.of(Contents.of(part)).iterator()).collect();
    long[] checksums = parts.stream().mapToLong(part -> part.checksum).toArray();
    JavaRDD<Row> guarded =
        rows.mapPartitionsWithIndex((index, part) -> unchanged(part, checksums[index]), true);

    SparkSession spark = curves.sparkSession();
    this.keys = keys;
    session = spark;
    schema = shuffled.schema();
    size = parts.stream().mapToLong(part -> part.size).sum();
    boolean few = size <= Math.min(maxKnots, MOST_ON_DRIVER);
    onDriver =
        few ? spark.createDataFrame(guarded, schema).collectAsList().toArray(Row[]::new) : null;
    onCluster = few ? null : guarded;
  }

  /** Reads a table in the form of {@link #rows}, so that its files may then be replaced. */
  static CurveTable of(Dataset<Row> saved, GroupKeys keys, int maxKnots) {
    // The first release could alter two keys into one. Neither curve is known to be that key's.
    Column shared = count(lit(1)).over(Window.partitionBy(concat(keys.packed()))).gt(1);
    Dataset<Row> curves =
        saved
            .select(concat(keys.pack(), FittedCurve.columns()))
            .withColumn("status", when(shared, FittedCurve.FAILED).otherwise(col("status")))
            .withColumn(
                "message",
                when(shared, "another group was saved with the same key; fit the model again")
                    .otherwise(col("message")))
            .withColumn(CHECKSUM, lit(0L));
    return new CurveTable(curves, keys, maxKnots);
  }

  GroupKeys keys() {
    return keys;
  }

  boolean isOnDriver() {
    return onDriver != null;
  }

  /** Returns the session that made the table, or the active one after a journey. */
  SparkSession session() {
    return session != null ? session : SparkSession.active();
  }

  /** Returns a row for each group: its keys, then the columns of a {@link FittedCurve}. */
  Dataset<Row> rows(SparkSession spark) {
    Dataset<Row> packed =
        onDriver != null
            ? spark.createDataFrame(Arrays.asList(onDriver), schema).coalesce(1)
            : spark.createDataFrame(Objects.requireNonNull(onCluster), schema);
    return packed.select(concat(keys.unpack(), FittedCurve.columns()));
  }

  /** Spark fits lost curves again, and those of other rows would make this another model. */
  private static Iterator<Row> unchanged(Iterator<Row> rows, long checksum) {
    Contents seen = new Contents();
    return new Iterator<>() {
      @Override
      public boolean hasNext() {
        if (!rows.hasNext() && seen.checksum != checksum) {
          throw new IllegalStateException(
              "Spark lost some curves, and the data that they came from have changed;"
                  + " fit or load the model again");
        }
        return rows.hasNext();
      }

      @Override
      public Row next() {
        Row row = rows.next();
        seen.add(row);
        return row;
      }
    };
  }

  private void writeObject(ObjectOutputStream out) throws IOException {
    if (onDriver == null) {
      throw new NotSerializableException(
          "the model's curves stay on the cluster, because they count as "
              + size
              + " knots; save the model instead"
              + (size <= MOST_ON_DRIVER ? ", or fit it with a maxKnots of that many" : ""));
    }
    out.defaultWriteObject();
  }

  /** The size and the checksum of one partition of the table. */
  static final class Contents implements Serializable {
    private static final long serialVersionUID = 1;

    private long size;
    private long checksum;

    static Contents of(Iterator<Row> rows) {
      Contents contents = new Contents();
      rows.forEachRemaining(contents::add);
      return contents;
    }

    private void add(Row row) {
      int knots = row.fieldIndex("knots");
      size += KNOTS_A_GROUP + (row.isNullAt(knots) ? 0L : row.getList(knots).size());
      checksum += row.getLong(row.fieldIndex(CHECKSUM));
    }
  }
}
