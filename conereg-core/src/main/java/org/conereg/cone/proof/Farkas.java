package org.conereg.cone.proof;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.conereg.linalg.Row;
import org.conereg.linalg.SaddleFactor;
import org.conereg.linalg.TripleVector;
import org.conereg.linalg.Vectors;
import org.jspecify.annotations.Nullable;

/**
 * Proofs of infeasibility, checked on the user's rows: weights u, not negative on inequalities,
 * with {@code Aᵀu = 0} and {@code b·u < 0}. Summed with those weights, the rows say that zero is
 * negative.
 *
 * <p>Each column must cancel against its own terms. A coefficient that nothing cancels may allow a
 * feasible point, however small the coefficient and however distant the point.
 */
public final class Farkas {
  /** A column cancels if this share of its terms is left: entries printed to 15 digits do. */
  static final double CANCELLED = 0x1p-47;

  /** A weighted row under this share of the largest is likely to be a solver's rounding. */
  private static final double NEGLIGIBLE = 0x1p-44;

  /** Rows at an angle under the root of this are corrected as if they were dependent. */
  private static final double DAMPING = 1e-24;

  /** A correction that leaves only this share of a weight has shown that the row has no part. */
  private static final double VANISHED = 1e-8;

  /** Two corrections reach rounding; the others allow for rows that turn out to have no part. */
  private static final int MOST_CORRECTIONS = 8;

  /**
   * The contradiction must survive moving each compared unknown by this many times their range,
   * since the columns cancel only to rounding.
   */
  private static final double REACH = 4;

  private Farkas() {}

  /**
   * Returns weights near these under which the rows cancel in every column, or null if there seem
   * to be none. No weight of an inequality changes its sign, but any may become zero.
   */
  public static double @Nullable [] dependency(Program program, double[] guess) {
    double[] found = correct(program, withoutNegligible(program.polyhedron(), guess));
    // Where the unknowns differ in scale, a weight may be tiny and yet be needed.
    return found != null ? found : correct(program, guess);
  }

  private static double @Nullable [] correct(Program program, double[] guess) {
    double[] weights = guess;
    for (int round = 0; round < MOST_CORRECTIONS && Vectors.largest(weights) > 0; round++) {
      RowSum sum = new RowSum(program, weights);
      if (sum.cancels()) {
        return weights;
      }
      weights = sum.corrected();
    }
    return null;
  }

  /**
   * Returns whether the weights prove that no point meets all the rows, even within their leeway.
   *
   * @param near a point that comes close to meeting the rows, and shows how large their terms are
   */
  public static boolean proves(double[] weights, Certifier near) {
    Polyhedron polyhedron = near.program().polyhedron();
    TripleVector x = near.witness().point();
    RowSum sum = new RowSum(near.program(), weights);
    boolean[] compared = new boolean[x.length()];
    double contradiction = 0;
    double leeway = 0;
    for (int i : sum.support) {
      if (weights[i] < 0 && !polyhedron.isEquality(i)) {
        return false;
      }
      contradiction += weights[i] * polyhedron.excess(i, x).hi();
      leeway += Math.abs(weights[i]) * near.tolerances().ofRow(i).most();
      Row row = polyhedron.row(i);
      for (int k = 0; k < row.size() && polyhedron.anchor(i) >= 0; k++) {
        compared[row.column(k)] = true;
      }
    }
    // Between close points, the residual of a column may be a real slope and not rounding error, so
    // it is charged against the contradiction.
    double[] values =
        IntStream.range(0, compared.length)
            .filter(j -> compared[j])
            .mapToDouble(x::get)
            .sorted()
            .toArray();
    double range = values.length == 0 ? 0 : values[values.length - 1] - values[0];
    double moved = 0;
    for (int j = 0; j < compared.length; j++) {
      leeway += compared[j] ? REACH * range * Math.abs(sum.left[j]) : 0;
      moved += sum.left[j] * x.get(j);
    }
    // The first is u·(Ax - b) and the second -u·b; they are equal if the columns cancel exactly.
    return sum.cancels() && Math.min(contradiction, contradiction - moved) > leeway;
  }

  private static double[] withoutNegligible(Polyhedron polyhedron, double[] weights) {
    double[] sizes = new double[weights.length];
    Arrays.setAll(sizes, i -> Math.abs(weights[i]) * polyhedron.rowSize(i));
    double least = NEGLIGIBLE * Vectors.largest(sizes);
    double[] kept = new double[weights.length];
    Arrays.setAll(kept, i -> sizes[i] < least ? 0 : weights[i]);
    return kept;
  }

  /** The weighted sum of the rows, {@code Aᵀu}, and the size of its terms. */
  private static final class RowSum {
    final int[] support;
    final double[] left;
    private final Polyhedron polyhedron;
    private final double[] weights;
    private final double[] terms;

    RowSum(Program program, double[] weights) {
      polyhedron = program.polyhedron();
      this.weights = weights;
      support = IntStream.range(0, weights.length).filter(i -> weights[i] != 0).toArray();
      terms = new double[program.unknowns()];
      left =
          polyhedron
              .addCombination(TripleVector.zeros(terms.length), TripleVector.of(weights))
              .rounded();
      for (int i : support) {
        Row row = polyhedron.row(i);
        for (int k = 0; k < row.size(); k++) {
          terms[row.column(k)] += Math.abs(weights[i] * row.value(k));
        }
      }
    }

    /** Rounding leaves a balanced row balanced, so the sums of the others must cancel alone. */
    boolean cancels() {
      double level = 0;
      double levelTerms = 0;
      for (int i : support) {
        if (polyhedron.anchor(i) < 0) {
          level += weights[i] * polyhedron.row(i).sum();
          levelTerms += Math.abs(weights[i]) * polyhedron.rowSize(i);
        }
      }
      return Math.abs(level) <= CANCELLED * levelTerms
          && IntStream.range(0, left.length)
              .allMatch(j -> Math.abs(left[j]) <= CANCELLED * terms[j]);
    }

    /** Returns the weights after the least relative change that makes the columns cancel. */
    double[] corrected() {
      double[] perTerms = Arrays.stream(terms).map(size -> size > 0 ? 1 / size : 0).toArray();
      List<Row> rows =
          Arrays.stream(support)
              .mapToObj(i -> polyhedron.row(i).times(weights[i]).timesColumns(perTerms))
              .toList();
      SaddleFactor factor = new SaddleFactor(rows, terms.length);
      factor.widen();
      factor.factor(Vectors.times(Vectors.ones(support.length), DAMPING));
      double[] cuts = new double[support.length];
      factor.solve(Vectors.times(left, perTerms), cuts);
      double[] corrected = new double[weights.length];
      for (int k = 0; k < support.length; k++) {
        int i = support[k];
        double kept = 1 - cuts[k];
        boolean stays = (polyhedron.isEquality(i) ? Math.abs(kept) : kept) > VANISHED;
        corrected[i] = stays ? weights[i] - weights[i] * cuts[k] : 0;
      }
      return corrected;
    }
  }
}
