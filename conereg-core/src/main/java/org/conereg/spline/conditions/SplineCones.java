package org.conereg.spline.conditions;

import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import org.conereg.curve.Shape;
import org.conereg.curve.kernel.Setting;
import org.conereg.internal.Budget;
import org.conereg.linalg.Precise;
import org.conereg.linalg.Precision;
import org.conereg.spline.conditions.CoefficientSearch.Exit;
import org.jspecify.annotations.Nullable;

/** The cones of a shape on given knots, under some conditions. For one thread. */
final class SplineCones {
  /** With these digits, even knots an ulp apart leave no doubt about which rows are dependent. */
  private static final int DIGITS_OF_FEASIBILITY = 120;

  /**
   * The best of the cones.
   *
   * @param proof the worst of all the cones' proofs, which also decided between them
   * @param rivals whether there were other cones to compare it with
   */
  record BestCone(
      CoefficientSearch search, int turn, Precise value, CoefficientProof proof, boolean rivals) {}

  private final Setting setting;
  private final Shape shape;
  private final int degree;
  private final double[] knots;
  private final Map<Integer, Optional<CoefficientSearch>> feasible = new HashMap<>();

  /** Takes the z of the knots. */
  SplineCones(Setting setting, Shape shape, int degree, double[] knots) {
    this.setting = setting;
    this.shape = shape;
    this.degree = degree;
    this.knots = knots;
  }

  FineBasis basis(Precision precision) {
    return new FineBasis(setting, degree, knots, precision);
  }

  /**
   * Returns a spline that meets the conditions, without regard to the data, or null if none does.
   */
  @Nullable BestCone anyFeasible() {
    for (int turn : SplineRows.turns(shape, knots.length)) {
      CoefficientSearch search = feasibleIn(turn).orElse(null);
      if (search != null) {
        CoefficientProof none =
            new CoefficientProof(Double.POSITIVE_INFINITY, Double.POSITIVE_INFINITY);
        return new BestCone(search, turn, search.coefficients()[0], none, true);
      }
    }
    return null;
  }

  private Optional<CoefficientSearch> feasibleIn(int turn) {
    return feasible.computeIfAbsent(
        turn,
        key -> {
          FineBasis basis =
              basis(Objects.requireNonNull(Precision.withDigits(DIGITS_OF_FEASIBILITY, 1)));
          SplineSquares identity = SplineSquares.identity(basis);
          CoefficientSearch search =
              new CoefficientSearch(
                  identity, identity.matrix, new SplineRows(setting, basis, shape, turn));
          return search.solve(() -> true) == Exit.BLOCKED ? Optional.empty() : Optional.of(search);
        });
  }

  /** Solves every cone. Returns null if none is feasible, or if one could not be solved. */
  @Nullable BestCone best(SplineSquares squares, Budget budget) {
    Precise[][] inverse = squares.inverse();
    if (inverse.length == 0) {
      return null;
    }
    BestCone best = null;
    double distance = 0;
    double ofSquares = 0;
    int solved = 0;
    for (int turn : SplineRows.turns(shape, knots.length)) {
      SplineRows rows = new SplineRows(setting, squares.basis, shape, turn);
      CoefficientSearch search = new CoefficientSearch(squares, inverse, rows);
      Exit exit = search.solve(budget::tryIteration);
      if (exit == Exit.BLOCKED && feasibleIn(turn).isEmpty()) {
        continue;
      } else if (exit != Exit.SOLVED) {
        return null;
      }
      solved++;
      CoefficientProof proof =
          CoefficientProof.of(setting.points(), squares, inverse, rows.rows(), search);
      distance = Math.max(distance, proof.distance());
      ofSquares = Math.max(ofSquares, proof.ofSquares());
      Precise value = squares.valueAt(search.coefficients());
      if (best == null
          || best.value.minus(value).rounded() > proof.ofSquares() + best.proof.ofSquares()) {
        best = new BestCone(search, turn, value, proof, false);
      }
    }
    return best == null
        ? null
        : new BestCone(
            best.search,
            best.turn,
            best.value,
            new CoefficientProof(distance, ofSquares),
            solved > 1);
  }
}
