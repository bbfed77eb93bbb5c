package org.conereg.spline.conditions;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;
import org.conereg.curve.Shape;
import org.conereg.curve.kernel.Setting;
import org.conereg.internal.Budget;
import org.conereg.linalg.Precise;
import org.conereg.linalg.Precision;
import org.conereg.spline.conditions.CoefficientSearch.Exit;
import org.jspecify.annotations.Nullable;

/**
 * The cones of a shape on given knots, under some conditions. They are searched by branch and
 * bound: a spline that is free between two turns does at least as well as every cone between them.
 */
final class SplineCones {
  /** With these digits, even knots an ulp apart leave no doubt about which rows are dependent. */
  private static final int DIGITS_OF_FEASIBILITY = 120;

  /** Beyond so many knots that is slow, and 30 digits do if no two places are nearer than this. */
  private static final int MANY_KNOTS = 50;

  private static final double APART = 1e-6;

  /**
   * The best of the cones.
   *
   * @param proof the worst proof of the cones that it was compared with, itself included
   * @param rivals whether there were other such cones
   */
  record BestCone(
      CoefficientSearch search, int turn, Precise value, CoefficientProof proof, boolean rivals) {}

  /** The fit that holds the cones from one place among the turns up to, not including, another. */
  private record Bough(
      int from, int to, CoefficientSearch search, Precise value, CoefficientProof proof) {
    /** Returns whether this certainly has the greater value. */
    boolean losesTo(Bough other) {
      return value.minus(other.value).rounded() > proof.ofSquares() + other.proof.ofSquares();
    }
  }

  private final Setting setting;
  private final Shape shape;
  private final int degree;
  private final double[] knots;
  private final int[] turns;

  /** Takes the z of the knots. */
  SplineCones(Setting setting, Shape shape, int degree, double[] knots) {
    this.setting = setting;
    this.shape = shape;
    this.degree = degree;
    this.knots = knots;
    turns = SplineRows.turns(shape, knots.length);
  }

  FineBasis basis(Precision precision) {
    return new FineBasis(setting, degree, knots, precision);
  }

  private CoefficientSearch narrowed(CoefficientSearch wider, int from, int to) {
    return new CoefficientSearch(
        wider, Math.min(turns[from], turns[to - 1]), Math.max(turns[from], turns[to - 1]));
  }

  /**
   * Returns a spline that meets the conditions, without regard to the data, or null if none does.
   */
  @Nullable BestCone anyFeasible() {
    return anyFeasible(0, turns.length);
  }

  private @Nullable BestCone anyFeasible(int from, int to) {
    FineBasis basis = basis(Objects.requireNonNull(Precision.withDigits(digitsOfFeasibility(), 1)));
    SplineSquares identity = SplineSquares.identity(basis);
    SplineRows rows = new SplineRows(setting, basis, shape);
    return anyFeasible(new CoefficientSearch(identity, identity.matrix, rows), from, to);
  }

  private int digitsOfFeasibility() {
    double[] places = setting.anchors(knots);
    boolean apart =
        IntStream.range(1, places.length)
            .allMatch(k -> setting.gap(places[k - 1], places[k]) > APART);
    return apart && knots.length > MANY_KNOTS ? Precision.QUICK_DIGITS : DIGITS_OF_FEASIBILITY;
  }

  private @Nullable BestCone anyFeasible(CoefficientSearch wider, int from, int to) {
    CoefficientSearch search = narrowed(wider, from, to);
    if (search.solve(() -> true) == Exit.BLOCKED) {
      return null;
    } else if (to - from == 1) {
      CoefficientProof none =
          new CoefficientProof(Double.POSITIVE_INFINITY, Double.POSITIVE_INFINITY);
      return new BestCone(search, turns[from], search.coefficients()[0], none, true);
    }
    int middle = (from + to) >>> 1;
    BestCone found = anyFeasible(search, from, middle);
    return found != null ? found : anyFeasible(search, middle, to);
  }

  /** Returns the best cone, or null if none is feasible or one could not be solved. */
  @Nullable BestCone best(SplineSquares squares, Budget budget) {
    Precise[][] inverse = squares.inverse();
    if (inverse.length == 0) {
      return null;
    }
    Pruning pruning = new Pruning(budget);
    SplineRows rows = new SplineRows(setting, squares.basis, shape);
    boolean ended = pruning.branch(new CoefficientSearch(squares, inverse, rows), 0, turns.length);
    Bough best = pruning.best;
    if (!ended || best == null) {
      return null;
    }
    CoefficientProof worst = new CoefficientProof(pruning.distance, pruning.ofSquares);
    return new BestCone(best.search, turns[best.from], best.value, worst, pruning.compared > 1);
  }

  /** One search for the best cone, depth first and into the better half first. */
  private final class Pruning {
    private final Budget budget;
    private @Nullable Bough best;
    private double distance;
    private double ofSquares;
    private int compared;

    Pruning(Budget budget) {
      this.budget = budget;
    }

    /** Searches some cones from a fit that holds them, and returns whether every solve ended. */
    boolean branch(CoefficientSearch wider, int from, int to) {
      List<Bough> halves = new ArrayList<>();
      for (int start = from, step = (to - from + 1) / 2; start < to; start += step) {
        int end = Math.min(start + step, to);
        CoefficientSearch search = narrowed(wider, start, end);
        Exit exit = search.solve(budget::tryIteration);
        if (exit == Exit.SOLVED) {
          halves.add(new Bough(start, end, search, search.value(), search.proof(setting.points())));
        } else if (exit != Exit.BLOCKED || anyFeasible(start, end) != null) {
          return false;
        }
      }
      halves.sort(Comparator.comparingDouble(half -> half.value.rounded()));
      for (Bough half : halves) {
        boolean open = best == null || !half.losesTo(best);
        if (open && half.to - half.from == 1) {
          compare(half);
        } else if (open && !branch(half.search, half.from, half.to)) {
          return false;
        }
      }
      return true;
    }

    /** Of cones that cannot be told apart, the first wins. */
    private void compare(Bough cone) {
      compared++;
      distance = Math.max(distance, cone.proof.distance());
      ofSquares = Math.max(ofSquares, cone.proof.ofSquares());
      best = best == null || best.losesTo(cone) || cone.from < best.from ? cone : best;
    }
  }
}
