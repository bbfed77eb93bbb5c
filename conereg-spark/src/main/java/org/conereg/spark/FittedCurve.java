package org.conereg.spark;

import static org.apache.spark.sql.functions.struct;

import java.io.Serializable;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import org.apache.spark.sql.Column;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.RowFactory;
import org.apache.spark.sql.types.StructType;
import org.conereg.Status;
import org.conereg.curve.Curve;
import org.conereg.curve.Shape;
import org.conereg.io.Predictor;
import org.conereg.io.SavedModel;
import org.jspecify.annotations.Nullable;

/** A curve with how its fit went, as an object that travels and as a row of the table of curves. */
final class FittedCurve implements Serializable {
  private static final long serialVersionUID = 1;

  static final StructType SCHEMA =
      StructType.fromDDL(
          "status string, message string, rows bigint, skipped bigint, shape string,"
              + " knots array<double>, `values` array<double>");

  /** The status of a group that has no curve. */
  static final String FAILED = "failed";

  private final Shape shape;
  private final double[] knots;
  private final double[] values;
  private final Status status;
  private final long rows;
  private final long skipped;

  /** Rebuilt after a journey. Threads may race to do so, because a curve is immutable. */
  private transient @Nullable Curve curve;

  FittedCurve(Curve curve, Status status, long rows, long skipped) {
    this.shape = curve.shape();
    this.knots = curve.knots();
    this.values = curve.values();
    this.status = status;
    this.rows = rows;
    this.skipped = skipped;
  }

  /** Returns the columns of {@link #SCHEMA} in a table of curves. */
  static List<Column> columns() {
    return Arrays.stream(SCHEMA.fieldNames()).map(Columns::exactly).toList();
  }

  /** Returns those columns as one, whose values {@link #of} reads. */
  static Column asStruct() {
    return struct(Columns.concat(columns()));
  }

  static boolean isFailure(Row row) {
    return FAILED.equals(row.getString(row.fieldIndex("status")));
  }

  /** Reads a row of the table of curves that did not fail. */
  static FittedCurve of(Row row) {
    String status = row.getString(row.fieldIndex("status"));
    Shape shape = Shape.parse(row.getString(row.fieldIndex("shape")));
    return new FittedCurve(
        Curve.of(shape, numbers(row, "knots"), numbers(row, "values")),
        Status.valueOf(status.toUpperCase(Locale.ROOT).replace('-', '_')),
        row.getLong(row.fieldIndex("rows")),
        row.getLong(row.fieldIndex("skipped")));
  }

  /** Returns the row of a group that could not be fitted. */
  static Row failure(String message) {
    return RowFactory.create(FAILED, message, null, null, null, null, null);
  }

  Row toRow() {
    return RowFactory.create(
        status.label(), null, rows, skipped, shape.label(), boxed(knots), boxed(values));
  }

  Curve curve() {
    Curve known = curve;
    if (known == null) {
      known = Curve.of(shape, knots, values);
      curve = known;
    }
    return known;
  }

  Status status() {
    return status;
  }

  SavedModel export(Predictor predictor, String response) {
    return SavedModel.of(curve(), predictor, response).withStatus(status);
  }

  private static double[] numbers(Row row, String column) {
    return row.<Double>getList(row.fieldIndex(column)).stream().mapToDouble(d -> d).toArray();
  }

  private static Double[] boxed(double[] numbers) {
    return Arrays.stream(numbers).boxed().toArray(Double[]::new);
  }
}
