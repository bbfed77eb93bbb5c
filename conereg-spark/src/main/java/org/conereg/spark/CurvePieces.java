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
 * a curve of n knots is cut into √n pieces: a row passes over that many, and copies that many
 * knots. Neighbours share a knot, and on its own span a piece predicts the curve's very bits.
 */
final class CurvePieces {
  /** The span includes its start and not its end. The last piece has no end. */
  private static final StructType SCHEMA =
      StructType.fromDDL("start double, `end` double, curve binary");

  /** A shorter piece saves less in copying than it costs to pass over. */
  private static final int FEWEST_SEGMENTS = 16;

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
    int segments = Math.max(FEWEST_SEGMENTS, (int) Math.sqrt(last));
    List<Row> pieces = new ArrayList<>();
    for (int from = 0; from == 0 || from < last; from += segments) {
      int to = Math.min(from + segments, last);
      ByteBuffer bytes = ByteBuffer.allocate(1 + 2 * Double.BYTES * (to - from + 1));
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

  /** Returns the bytes that {@link #read} takes. */
  static Column bytes(Column piece) {
    return piece.getField("curve");
  }

  static Curve read(byte[] piece) {
    ByteBuffer bytes = ByteBuffer.wrap(piece);
    Shape shape = SHAPES.get(bytes.get());
    double[] knots = new double[bytes.remaining() / (2 * Double.BYTES)];
    double[] values = new double[knots.length];
    for (int k = 0; k < knots.length; k++) {
      knots[k] = bytes.getDouble();
      values[k] = bytes.getDouble();
    }
    return Curve.of(shape, knots, values);
  }
}
