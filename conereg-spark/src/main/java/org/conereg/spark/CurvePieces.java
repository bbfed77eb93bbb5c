package org.conereg.spark;

import static org.apache.spark.sql.functions.coalesce;
import static org.apache.spark.sql.functions.explode;
import static org.apache.spark.sql.functions.lit;
import static org.apache.spark.sql.functions.udf;

import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;
import org.apache.spark.sql.Column;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.RowFactory;
import org.apache.spark.sql.api.java.UDF1;
import org.apache.spark.sql.types.DataTypes;
import org.apache.spark.sql.types.StructType;
import org.conereg.curve.Curve;
import org.conereg.curve.Shape;

/**
 * Curves in the form that rows are joined with. A join hands each row a copy of what it matches, so
 * a long curve is cut into pieces: a row passes over all of them, and copies one. With n knots both
 * cost about √n. Neighbours share a knot, and on its own span a piece predicts the curve's very
 * bits.
 */
final class CurvePieces {
  /** The span includes its start and not its end. The last piece has no end. */
  private static final StructType SCHEMA =
      StructType.fromDDL("start double, `end` double, curve binary");

  /** Passing over a piece costs about as much as copying this many knots. */
  private static final double KNOTS_A_PASS = 2;

  /** A piece is the number of its shape in one byte, and then each knot with its value. */
  private static final int KNOT_BYTES = 2 * Double.BYTES;

  private static final List<Shape> SHAPES = List.of(Shape.values());

  private CurvePieces() {}

  /** Returns the pieces of a table of curves, one to a row. A group that failed has none. */
  static Column cut() {
    UDF1<Row, List<Row>> cut =
        row -> FittedCurve.isFailure(row) ? List.of() : cut(FittedCurve.of(row).curve());
    return explode(udf(cut, DataTypes.createArrayType(SCHEMA)).apply(FittedCurve.asStruct()));
  }

  private static List<Row> cut(Curve curve) {
    double[] knots = curve.knots();
    double[] values = curve.values();
    int last = knots.length - 1;
    int segments = (int) Math.sqrt(KNOTS_A_PASS * knots.length);
    List<Row> pieces = new ArrayList<>();
    for (int from = 0; from == 0 || from < last; from += segments) {
      int to = Math.min(from + segments, last);
      ByteBuffer bytes = ByteBuffer.allocate(offset(to - from + 1));
      bytes.put((byte) SHAPES.indexOf(curve.shape()));
      for (int k = from; k <= to; k++) {
        bytes.putDouble(knots[k]).putDouble(values[k]);
      }
      double start = from == 0 ? Double.NEGATIVE_INFINITY : knots[from];
      pieces.add(RowFactory.create(start, to == last ? null : knots[to], bytes.array()));
    }
    return pieces;
  }

  /** Returns the condition that just one piece of a curve meets, whatever x is. */
  static Column spans(Column piece, Column x) {
    Column place = coalesce(x, lit(Double.NaN)); // To Spark, NaN is the largest number.
    Column end = piece.getField("end");
    return piece.getField("start").leq(place).and(end.isNull().or(place.lt(end)));
  }

  /** Returns the bytes that {@link #predict} takes. */
  static Column bytes(Column piece) {
    return piece.getField("curve");
  }

  /** Predicts by the one segment that holds x, or that is continued to it. */
  static double predict(byte[] piece, double x) {
    ByteBuffer bytes = ByteBuffer.wrap(piece);
    int low = 0;
    int high = piece.length / KNOT_BYTES - 1;
    while (high - low > 1) {
      int middle = (low + high) >>> 1;
      if (bytes.getDouble(offset(middle)) <= x) {
        low = middle;
      } else {
        high = middle;
      }
    }
    double[] knots = new double[high - low + 1];
    double[] values = new double[knots.length];
    bytes.position(offset(low));
    for (int k = 0; k < knots.length; k++) {
      knots[k] = bytes.getDouble();
      values[k] = bytes.getDouble();
    }
    return Curve.of(SHAPES.get(piece[0]), knots, values).predict(x);
  }

  private static int offset(int knot) {
    return 1 + KNOT_BYTES * knot;
  }
}
