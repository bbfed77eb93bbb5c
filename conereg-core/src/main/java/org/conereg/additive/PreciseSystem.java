package org.conereg.additive;

import java.util.Arrays;
import java.util.Comparator;
import java.util.stream.IntStream;
import org.conereg.linalg.Precise;

/**
 * The basis T of a {@link FaceBasis} and its normal equations, with more digits.
 *
 * <p>The factor is LDLᵀ with the largest term first. That term's own rows of L are a narrow band,
 * so the cost is the size of the face times the square of the size of the other terms.
 */
final class PreciseSystem {
  /** A column counts as dependent once no more than this many roundings of its square are left. */
  private static final double DEPENDENT = 1e6;

  /** The operations to share out, expand, restrict and price one coefficient on one face. */
  private static final int COST_OF_A_COEFFICIENT = 16;

  private static final int HELD = -1;

  /** The sum of the sizes of each parameter's loadings, without weights. */
  final double[] columnSizes;

  private final PreciseRows rows;
  private final FaceBasis face;

  /** The shares of its two parameters in each coefficient that lies between two. */
  private final Precise[][] shares;

  /** For each term that repeats the intercept, the parameter that stays at zero. */
  private final int[] held;

  /** Each parameter's row of L, or {@link #HELD}. */
  private final int[] place;

  /** The rows of L, each from its {@link #first} column to the diagonal, which holds D⁻¹ or 0. */
  private final Precise[][] lower;

  private final int banded;
  private int rank;

  PreciseSystem(PreciseRows rows, FaceBasis face) {
    this.rows = rows;
    this.face = face;
    Design design = rows.problem.design;
    columnSizes = new double[face.size()];
    face.restrict(rows.columnSizes, columnSizes);
    int[] order = largestFirst(face);
    held = new int[order.length];
    place = new int[face.size()];
    double[] mass = new double[face.size()];
    face.restrict(design.mass, mass);
    int count = 0;
    for (int b : order) {
      held[b] =
          design.termColumns.get(b).holdsConstants
              ? parameters(b).reduce((p, q) -> mass[q] > mass[p] ? q : p).orElseThrow()
              : HELD;
      for (int p : parameters(b).toArray()) {
        place[p] = p == held[b] ? HELD : count++;
      }
    }
    banded = (int) parameters(order[0]).filter(p -> place[p] != HELD).count();
    double border = count - banded + Loadings.WIDTH;
    rows.effort.iterate();
    rows.effort.hold(border * count + design.size());
    rows.effort.spend(
        border * border * count / 2
            + (double) rows.width * rows.width * rows.count
            + (double) COST_OF_A_COEFFICIENT * design.size());
    shares = new Precise[design.size()][];
    IntStream.range(0, order.length).forEach(this::shareOut);
    lower = new Precise[count][];
    Arrays.setAll(lower, i -> rows.zeros(i - first(i) + 1));
    assemble();
    for (int i = 0; i < count; i++) {
      eliminate(i);
    }
  }

  private static int[] largestFirst(FaceBasis face) {
    return IntStream.range(0, face.firstParameter.length - 1)
        .boxed()
        .sorted(Comparator.comparingInt(b -> face.firstParameter[b] - face.firstParameter[b + 1]))
        .mapToInt(b -> b)
        .toArray();
  }

  private IntStream parameters(int t) {
    return IntStream.range(face.firstParameter[t], face.firstParameter[t + 1]);
  }

  private int first(int row) {
    return row < banded ? Math.max(0, row + 1 - Loadings.WIDTH) : 0;
  }

  private void shareOut(int t) {
    PreciseTerm term = rows.terms[t];
    int[] starts = rows.problem.design.starts;
    for (int i = starts[t]; i < starts[t + 1]; i++) {
      if (face.share[i] != 0) {
        int from = face.node[face.parameter[i]];
        int to = face.node[face.parameter[i] + 1];
        Precise width = term.gap(from, to);
        shares[i] = new Precise[] {term.gap(i, to).over(width), term.gap(from, i).over(width)};
      }
    }
  }

  private void assemble() {
    int[] places = new int[2 * rows.width];
    Precise[] values = new Precise[places.length];
    rows.forEach(
        (row, entries, columns, loadings, weight) -> {
          int count = 0;
          for (int j = 0; j < entries; j++) {
            Precise[] between = shares[columns[j]];
            for (int side = 0; side < (between == null ? 1 : 2); side++) {
              Precise value = between == null ? loadings[j] : loadings[j].times(between[side]);
              count = merge(place[face.parameter[columns[j]] + side], value, places, values, count);
            }
          }
          for (int j = 0; j < count; j++) {
            Precise weighted = weight.times(values[j]);
            for (int k = 0; k <= j; k++) {
              int i = Math.max(places[j], places[k]);
              int cell = Math.min(places[j], places[k]) - first(i);
              lower[i][cell] = lower[i][cell].plus(weighted.times(values[k]));
            }
          }
        });
  }

  /** Adds an entry to a short sparse vector, and returns its new length. */
  private static int merge(int at, Precise value, int[] places, Precise[] values, int count) {
    for (int j = 0; j < count; j++) {
      if (places[j] == at) {
        values[j] = values[j].plus(value);
        return count;
      }
    }
    places[count] = at;
    values[count] = value;
    return at == HELD ? count : count + 1;
  }

  /** Turns a row of the matrix into a row of the factor. */
  private void eliminate(int i) {
    rows.effort.checkTime();
    Precise[] row = lower[i];
    int from = first(i);
    for (int j = from; j < i; j++) {
      row[j - from] = lessEarlier(row[j - from], j, row, from);
    }
    Precise square = row[i - from];
    Precise pivot = square;
    for (int j = from; j < i; j++) {
      Precise entry = row[j - from].times(perPivot(j));
      pivot = pivot.minus(entry.times(row[j - from]));
      row[j - from] = entry;
    }
    Precise least = square.times(rows.precision.roundoff()).times(rows.precision.of(DEPENDENT));
    boolean independent = pivot.exceeds(least);
    row[i - from] = independent ? rows.precision.of(1).over(pivot) : rows.zero;
    rank += independent ? 1 : 0;
  }

  /** Returns a value less row i of L, short of the diagonal, times a vector that starts late. */
  private Precise lessEarlier(Precise value, int i, Precise[] vector, int start) {
    Precise rest = value;
    int from = first(i);
    for (int k = Math.max(from, start); k < i; k++) {
      rest = rest.minus(lower[i][k - from].times(vector[k - start]));
    }
    return rest;
  }

  private Precise perPivot(int i) {
    return lower[i][lower[i].length - 1];
  }

  /** Returns the dimension of the face. */
  int rank() {
    return rank;
  }

  /** Returns the point of the face that has the same parameters as these coefficients. */
  Precise[] project(Precise[] coefficients) {
    return expand(read(coefficients));
  }

  /**
   * Returns the coefficients after the Newton step for a force, which moves no dependent column.
   */
  Precise[] step(Precise[] coefficients, Precise[] force) {
    Precise[] change = rows.zeros(lower.length);
    IntStream.range(0, place.length)
        .filter(p -> place[p] != HELD)
        .forEach(p -> change[place[p]] = force[p]);
    for (int i = 0; i < change.length; i++) {
      change[i] = lessEarlier(change[i], i, change, 0);
    }
    Arrays.setAll(change, i -> change[i].times(perPivot(i)));
    for (int i = change.length - 1; i > 0; i--) {
      for (int k = first(i); k < i; k++) {
        change[k] = change[k].minus(lower[i][k - first(i)].times(change[i]));
      }
    }
    Precise[] parameters = read(coefficients);
    Arrays.setAll(
        parameters, p -> place[p] == HELD ? parameters[p] : parameters[p].plus(change[place[p]]));
    return expand(parameters);
  }

  /** Also moves each held parameter into the intercept, so that the two cannot drift apart. */
  private Precise[] read(Precise[] coefficients) {
    Precise[] parameters = new Precise[face.size()];
    Arrays.setAll(parameters, p -> coefficients[face.node[p]]);
    for (int b = 1; b < held.length; b++) {
      if (held[b] != HELD) {
        Precise level = parameters[held[b]];
        parameters[0] = parameters[0].plus(level);
        parameters(b).forEach(p -> parameters[p] = parameters[p].minus(level));
      }
    }
    return parameters;
  }

  private Precise[] expand(Precise[] parameters) {
    Precise[] coefficients = new Precise[shares.length];
    for (int i = 0; i < coefficients.length; i++) {
      int p = face.parameter[i];
      coefficients[i] =
          shares[i] == null
              ? parameters[p]
              : parameters[p].times(shares[i][0]).plus(parameters[p + 1].times(shares[i][1]));
    }
    return coefficients;
  }

  /** Multiplies by the transpose of T. */
  Precise[] restrict(Precise[] gradient) {
    Precise[] force = rows.zeros(face.size());
    for (int i = 0; i < gradient.length; i++) {
      int p = face.parameter[i];
      if (shares[i] == null) {
        force[p] = force[p].plus(gradient[i]);
      } else {
        force[p] = force[p].plus(gradient[i].times(shares[i][0]));
        force[p + 1] = force[p + 1].plus(gradient[i].times(shares[i][1]));
      }
    }
    return force;
  }
}
