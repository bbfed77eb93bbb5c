package org.conereg.cli.formula;

import java.util.List;
import org.conereg.cli.cell.ColumnKind;
import org.conereg.cli.statistics.KnotPlace;
import org.conereg.cli.table.Column;
import org.conereg.cli.table.Request;
import org.conereg.curve.Shape;
import org.conereg.model.Term;
import org.conereg.spline.Smoothing;
import org.jspecify.annotations.Nullable;

/**
 * A term as it was written, before its column is known.
 *
 * @param column the name of the predictor
 * @param factor whether the column is to be taken as categories even if it holds numbers
 * @param shape the shape, or null for a covariate
 * @param smoothing the smoothing, or null unless the term is smooth
 * @param knots the places of the knots, which may be dates and so wait for the column
 */
public record FormulaTerm(
    Word column,
    boolean factor,
    @Nullable Shape shape,
    @Nullable Smoothing smoothing,
    List<Word> knots) {

  static FormulaTerm covariate(Word column, boolean factor) {
    return new FormulaTerm(column, factor, null, null, List.of());
  }

  /** Returns how to read the column. */
  Request request() {
    if (shape != null) {
      return Request.numberOrDate(column.text());
    }
    return factor ? Request.category(column.text()) : Request.any(column.text());
  }

  /** Returns the term of the model, given the column as it was read. */
  public Term on(Column data) {
    if (shape == null) {
      return data.kind() == ColumnKind.CATEGORY
          ? Term.categorical(data.name(), data.levels())
          : Term.linear(data.name());
    }
    if (smoothing == null) {
      return Term.shaped(data.name(), shape);
    }
    if (knots.isEmpty()) {
      return Term.smooth(data.name(), shape, smoothing);
    }
    double[] places = knots.stream().mapToDouble(knot -> place(knot, data.kind())).toArray();
    try {
      return Term.smooth(data.name(), shape, smoothing.withKnots(places));
    } catch (IllegalArgumentException refusal) {
      throw knots.get(0).error(String.valueOf(refusal.getMessage()));
    }
  }

  private static double place(Word knot, ColumnKind kind) {
    return KnotPlace.parse(knot.text(), kind)
        .orElseThrow(
            () -> knot.error("write a knot like its column, as in " + KnotPlace.example(kind)));
  }
}
