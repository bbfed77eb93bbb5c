package org.conereg.spline.conditions;

import static org.conereg.spline.conditions.FineBasis.dot;
import static org.conereg.spline.conditions.SplineSquares.subtract;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.BooleanSupplier;
import org.conereg.curve.kernel.Points;
import org.conereg.linalg.Precise;
import org.conereg.linalg.Precision;
import org.conereg.spline.conditions.SplineRows.Restriction;
import org.jspecify.annotations.Nullable;

/**
 * Minimises {@link SplineSquares} under {@link SplineRows}, by the dual active-set method of
 * Goldfarb and Idnani (1983). The solvers of the package {@code cone} take their rows in doubles,
 * whose rounding alone can move a spline with close x or uneven weights beyond the tolerance. Here
 * the rows have as many digits as the arithmetic.
 */
final class CoefficientSearch {
  /** A quantity counts as zero under the roundoff to this power, which leaves digits to lose. */
  private static final double SHARE_OF_DIGITS = 0.75;

  /** Far more steps for each coefficient than a solve takes; only rounding cycles for so long. */
  private static final int MOST_STEPS = 200;

  /** How a search ended. */
  enum Exit {
    SOLVED,
    /** A broken row contradicts the active ones. */
    BLOCKED,
    UNFINISHED
  }

  /** An active row, its multiplier, and the change in c that alters its value alone, by 1. */
  static final class Binding {
    final Restriction row;
    final Precise[] edge;
    Precise multiplier;

    private Binding(Restriction row, Precise[] edge, Precise multiplier) {
      this.row = row;
      this.edge = edge;
      this.multiplier = multiplier;
    }
  }

  private final SplineSquares squares;
  private final Precise[][] inverse;
  private final SplineRows rows;
  private final FineBasis basis;
  private final double negligible;
  private final List<Binding> active = new ArrayList<>();

  /** The inverse of G on the face of the active rows. */
  private final Precise[][] onFace;

  private final Precise[] coefficients;

  /** The largest coefficient so far, which sets the size of the rounding. */
  private double size;

  CoefficientSearch(SplineSquares squares, Precise[][] inverse, SplineRows rows) {
    this.squares = squares;
    this.inverse = inverse;
    this.rows = rows;
    basis = squares.basis;
    negligible = Math.pow(basis.precision.roundoff().rounded(), SHARE_OF_DIGITS);
    onFace = new Precise[inverse.length][];
    coefficients = basis.zeros();
    restart();
  }

  /**
   * Goes on from a copy of another search, with the rows of fewer of its cones. The method is dual,
   * so more rows undo none of its work.
   */
  CoefficientSearch(CoefficientSearch wider, int firstTurn, int lastTurn) {
    squares = wider.squares;
    inverse = wider.inverse;
    rows = new SplineRows(wider.rows, firstTurn, lastTurn);
    basis = wider.basis;
    negligible = wider.negligible;
    onFace = Arrays.stream(wider.onFace).map(Precise[]::clone).toArray(Precise[][]::new);
    coefficients = wider.coefficients.clone();
    size = wider.size;
    wider.active.forEach(old -> active.add(new Binding(old.row, old.edge.clone(), old.multiplier)));
  }

  /** Returns what the multipliers prove. */
  CoefficientProof proof(Points points) {
    return CoefficientProof.of(points, squares, inverse, rows.rows(), this);
  }

  /** Returns the quadratic's value. */
  Precise value() {
    return squares.valueAt(coefficients);
  }

  private void restart() {
    active.clear();
    Arrays.setAll(onFace, i -> inverse[i].clone());
    Arrays.setAll(coefficients, i -> dot(inverse[i], squares.loads, 0));
  }

  Precise[] coefficients() {
    return coefficients;
  }

  Precision precision() {
    return basis.precision;
  }

  List<Binding> active() {
    return active;
  }

  /** Returns the degrees of freedom that the penalty leaves: the trace of the hat matrix. */
  double freedom(SplineSquares unpenalised) {
    Precise trace = basis.zero;
    for (int i = 0; i < onFace.length; i++) {
      trace = trace.plus(dot(onFace[i], unpenalised.matrix[i], 0));
    }
    return trace.rounded();
  }

  Exit solve(BooleanSupplier tryIteration) {
    for (int step = 0; step < MOST_STEPS * coefficients.length; step++) {
      Restriction broken = mostBroken();
      if (broken == null) {
        return Exit.SOLVED;
      } else if (!tryIteration.getAsBoolean()) {
        return Exit.UNFINISHED;
      } else if (!enforce(broken) && !waive(broken)) {
        return Exit.BLOCKED;
      }
    }
    return Exit.UNFINISHED;
  }

  private @Nullable Restriction mostBroken() {
    for (Precise coefficient : coefficients) {
      size = Math.max(size, Math.abs(coefficient.rounded()));
    }
    Restriction broken = mostBroken(rows.rows());
    if (broken == null) {
      broken = mostBroken(rows.tightest(coefficients).stream().filter(this::isNew).toList());
      if (broken != null) {
        rows.rows().add(broken);
      }
    }
    return broken;
  }

  /** A row that was made before may have been waived since. */
  private boolean isNew(Restriction row) {
    return rows.rows().stream()
        .noneMatch(
            old -> old.first() == row.first() && Arrays.equals(old.factors(), row.factors()));
  }

  private @Nullable Restriction mostBroken(List<Restriction> among) {
    Restriction worst = null;
    double most = negligible * size;
    for (Restriction row : among) {
      double excess = row.excess(coefficients).rounded() / row.length();
      if (excess > most && active.stream().noneMatch(binding -> binding.row.equals(row))) {
        most = excess;
        worst = row;
      }
    }
    return worst;
  }

  /** Raises a row's multiplier until it holds, dropping those that fall to zero on the way. */
  private boolean enforce(Restriction row) {
    Precise multiplier = basis.zero;
    Precise unhindered = dot(row.factors(), times(inverse, row), row.first());
    while (true) {
      Precise[] direction = times(onFace, row);
      Precise curvature = dot(row.factors(), direction, row.first());
      boolean free =
          active.size() < coefficients.length
              && curvature.rounded() > negligible * unhindered.rounded();
      Precise step = free ? row.excess(coefficients).over(curvature) : null;
      Precise[] rates = rates(row);
      int leaving = -1;
      for (int j = 0; j < rates.length; j++) {
        if (rates[j].rounded() * active.get(j).row.length() > negligible * row.length()) {
          Precise reach = active.get(j).multiplier.over(rates[j]);
          leaving = step == null || step.exceeds(reach) ? j : leaving;
          step = leaving == j ? reach : step;
        }
      }
      if (step == null) {
        return false;
      }
      subtract(coefficients, free ? step : basis.zero, direction);
      for (int j = 0; j < rates.length; j++) {
        active.get(j).multiplier = active.get(j).multiplier.minus(step.times(rates[j]));
      }
      multiplier = multiplier.plus(step);
      if (leaving < 0) {
        bind(row, multiplier, direction, curvature, rates);
        return true;
      }
      drop(leaving);
    }
  }

  private Precise[] times(Precise[][] matrix, Restriction row) {
    Precise[] product = new Precise[matrix.length];
    Arrays.setAll(product, i -> dot(row.factors(), matrix[i], row.first()));
    return product;
  }

  /** Returns how fast each active multiplier falls as that of a new row rises. */
  private Precise[] rates(Restriction row) {
    return active.stream()
        .map(each -> dot(row.factors(), each.edge, row.first()))
        .toArray(Precise[]::new);
  }

  private void bind(
      Restriction row,
      Precise multiplier,
      Precise[] direction,
      Precise curvature,
      Precise[] rates) {
    Precise[] edge = new Precise[direction.length];
    Arrays.setAll(edge, i -> direction[i].over(curvature));
    for (int i = 0; i < edge.length; i++) {
      subtract(onFace[i], direction[i], edge);
    }
    for (int j = 0; j < rates.length; j++) {
      subtract(active.get(j).edge, rates[j], edge);
    }
    active.add(new Binding(row, edge, multiplier));
  }

  private void drop(int leaving) {
    Precise[] edge = active.remove(leaving).edge;
    Precise[] image = squares.times(edge);
    Precise length = dot(image, edge, 0);
    for (int i = 0; i < edge.length; i++) {
      subtract(onFace[i], edge[i].over(length).negated(), edge);
    }
    for (Binding other : active) {
      subtract(other.edge, dot(image, other.edge, 0).over(length), edge);
    }
  }

  /**
   * Points that were written in decimals are seldom exactly in line. If their rounding explains a
   * contradiction, the row gives way by that much, and the search starts again.
   */
  private boolean waive(Restriction row) {
    Precise[] rates = rates(row);
    double slop = row.slop();
    for (int j = 0; j < rates.length; j++) {
      slop += Math.abs(rates[j].rounded()) * active.get(j).row.slop();
    }
    Precise excess = row.excess(coefficients);
    if (excess.rounded() > slop) {
      return false;
    }
    Restriction eased = new Restriction(row.first(), row.factors(), row.bound().plus(excess), 0);
    rows.rows().replaceAll(each -> each.equals(row) ? eased : each);
    restart();
    return true;
  }
}
