package org.conereg.additive;

import java.util.ArrayList;
import java.util.List;
import org.conereg.data.Ties;
import org.conereg.linalg.Vectors;
import org.jspecify.annotations.Nullable;

/**
 * A model's terms with each curve replaced by free columns that can follow it.
 *
 * <p>A spline keeps its knots, unless only its penalty made so many affordable. Any other curve
 * gets the default spline, or a value for each x if its x are few and replicated.
 */
final class StandIns {
  /** A penalised spline keeps its knots if the curves have this many rows to a coefficient. */
  private static final int ROWS_TO_KEEP_KNOTS = 5;

  /** A value for each x may cost this many times the spline's columns, given as many replicates. */
  private static final int PRICE_OF_NO_BIAS = 3;

  /** The columns of each term, none of which has a shape. */
  final List<TermColumns> columns = new ArrayList<>();

  /** For each term, its distinct x if its columns cannot jump at every one, and else null. */
  final List<@Nullable Ties> ties = new ArrayList<>();

  StandIns(AdditiveSolution fit) {
    Design design = fit.design();
    int curves = 0;
    int rows = fit.sample().size();
    for (int j = 0; j < design.terms(); j++) {
      curves += design.term(j).isCovariate() ? 0 : 1;
      rows -= design.term(j).isCovariate() ? design.term(j).size() : 0;
    }
    for (int j = 0; j < design.terms(); j++) {
      TermColumns term = design.term(j);
      if (term.isCovariate()) {
        add(term, null);
      } else {
        addCurve(term, fit.penalty(j) > 0, rows / curves);
      }
    }
  }

  /** Adds a curve, which has so many of the rows to itself. */
  private void addCurve(TermColumns term, boolean penalised, int rows) {
    Ties x = term.ties();
    if (term.isSpline() && (!penalised || ROWS_TO_KEEP_KNOTS * term.size() <= rows)) {
      add(term.withoutShape(), x);
      return;
    }
    int distinct = x.distinct().length;
    int degree = term.degree();
    int affordable = Math.max(0, rows / 2 - degree - 1);
    int count = Math.max(0, Math.min(KnotPlaces.usualCount(distinct, degree, false), affordable));
    int size = count + degree + 1;
    boolean few = distinct <= PRICE_OF_NO_BIAS * size && PRICE_OF_NO_BIAS * distinct <= rows;
    if (distinct <= size || few) {
      add(TermColumns.factor(x.groups(), distinct), null);
    } else {
      // A plain term's x may span a range that no double holds.
      double scale = Math.scalb(1.0, -Math.getExponent(Vectors.largest(x.distinct())));
      double[] knots = KnotPlaces.quantiles(Vectors.times(x.distinct(), scale), count);
      add(TermColumns.freeSpline(degree, Vectors.times(term.predictor, scale), knots), x);
    }
  }

  private void add(TermColumns term, @Nullable Ties x) {
    columns.add(term);
    ties.add(x);
  }
}
