package org.conereg.curve.kernel.conditions;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.PriorityQueue;
import java.util.stream.IntStream;
import org.conereg.Certificate;
import org.conereg.curve.kernel.IntList;
import org.conereg.curve.kernel.Points;
import org.conereg.curve.kernel.Polyline;
import org.conereg.curve.kernel.PrecisePoints;
import org.conereg.curve.kernel.ProvenFit;
import org.conereg.curve.kernel.Setting;
import org.conereg.internal.Budget;
import org.conereg.internal.Workers;
import org.jspecify.annotations.Nullable;

/**
 * The best fit of a {@link Family} under any conditions, by branch and bound over its turns. A fit
 * that is free between two turns does at least as well as every cone between them. Sums of squares
 * that rounding cannot tell apart are worked out again with more digits.
 */
public final class TurnSearch {
  /** A fit is refined until its error is under this share of the spread. */
  private static final double TARGET_ERROR = Certificate.TOLERANCE / 4;

  /** Sums of squares tie as in {@link org.conereg.curve.kernel.steps.Turns}. */
  private static final double TIE = 1e-12;

  private static final double NEGLIGIBLE_DISTANCE = 1e-10;

  /** So few cones are fitted one by one; bounding them together would save nothing. */
  private static final int FEW_TURNS = 3;

  /** Some of the candidate turns, and the fit of a region that holds their cones. */
  private record Branch(int[] turns, int from, int to, RegionFit fit, double bound) {}

  private final Family family;
  private final Workshop shop;
  private final Points points;
  private final double[] places;

  /** The cones whose fit is that of the best so far. */
  private final List<Branch> alike = new ArrayList<>();

  private RegionFit best;
  private int bestTurn;

  /** What the choice among cones adds to the error; infinite if the choice is not proved. */
  private double doubt;

  /** Solves a problem that {@linkplain #isFeasible is feasible}. */
  public TurnSearch(Family family, Setting setting, Budget budget, Workers workers) {
    this.family = family;
    shop = Workshop.of(setting, budget, workers);
    points = setting.points();
    places = family.places(setting);
    int turns = family.turns(places);
    Screen screen = screen();
    int guess = screen == null ? 0 : screen.guess();
    RegionFit first = fit(guess, guess);
    bestTurn = first != null ? guess : feasibleTurn(family, setting, places, 0, turns - 1);
    best = first != null ? first : Objects.requireNonNull(fit(bestTurn, bestTurn));
    if (turns > 1) {
      searchWithin(screen == null ? new double[turns] : screen.lowerBounds(mostSquares()));
    }
    polish(best);
  }

  /** Tries the turn with the least lower bound, and then all whose bound that does not beat. */
  private void searchWithin(double[] bounds) {
    int tried = bestTurn;
    int likeliest = tried;
    for (int turn = 0; turn < bounds.length; turn++) {
      likeliest = bounds[turn] < bounds[likeliest] ? turn : likeliest;
    }
    if (likeliest != tried) {
      search(new int[] {likeliest});
    }
    double most = Math.min(mostSquares(), Double.MAX_VALUE);
    IntList open = new IntList();
    for (int turn = 0; turn < bounds.length; turn++) {
      if (!(bounds[turn] > most) && turn != tried && turn != likeliest) {
        open.add(turn);
      }
    }
    search(open.toArray());
  }

  private @Nullable Screen screen() {
    if (PrecisePoints.underflows(points)) {
      return null;
    }
    return switch (family) {
      case SIGMOID -> Inflections.of(shop, places);
      case PEAKED -> new Peaks(shop, places);
      default -> null;
    };
  }

  private double mostSquares() {
    return best.squares().middle().doubleValue() + best.squares().radius();
  }

  /** Returns whether some curve of a family meets the conditions. */
  public static boolean isFeasible(Family family, Setting setting) {
    double[] places = family.places(setting);
    return feasibleTurn(family, setting, places, 0, family.turns(places) - 1) >= 0;
  }

  private static int feasibleTurn(
      Family family, Setting setting, double[] places, int first, int last) {
    if (FeasibleCurve.of(setting, family.region(places, first, last)) == null) {
      return -1;
    } else if (first == last) {
      return first;
    }
    int middle = (first + last) >>> 1;
    int found = feasibleTurn(family, setting, places, first, middle);
    return found >= 0 ? found : feasibleTurn(family, setting, places, middle + 1, last);
  }

  /** Returns the best fit. It meets the conditions even if its error is infinite. */
  public ProvenFit optimum() {
    return withDoubt(best);
  }

  /** Returns the number of the best cone. */
  public int turn() {
    return bestTurn;
  }

  /** Returns whether PAVA found the best fit. */
  public boolean isPooled() {
    return family != Family.CONCAVE
        && family != Family.SIGMOID
        && SlopeProgram.isOneSided(shop.setting(), family.region(places, bestTurn, bestTurn));
  }

  /**
   * Returns the best fit of the cone that some curve suggests, if that is as good as the optimum.
   *
   * @param values the curve at each node, in the caller's units
   */
  public @Nullable ProvenFit rival(double[] nodes, double[] values) {
    double sign = Math.signum(points.factor());
    double[] heights = new double[family.turns(places)];
    Arrays.setAll(
        heights,
        turn ->
            switch (family) {
              case RISING, CONCAVE -> 0;
              case EITHER_WAY -> sign * values[turn == 0 ? values.length - 1 : 0];
              case PEAKED -> sign * values[turn];
              case SIGMOID ->
                  nodes.length == 1
                      ? 0
                      : sign
                          * (values[turn + 1] - values[turn])
                          / shop.setting().gap(nodes[turn], nodes[turn + 1]);
            });
    int turn =
        IntStream.range(0, heights.length).reduce(0, (a, b) -> heights[b] > heights[a] ? b : a);
    RegionFit fit = turn == bestTurn ? null : fit(turn, turn);
    if (fit == null || !isSettled(fit) || Math.abs(excess(fit)) > tie()) {
      return null;
    }
    polish(fit);
    return withDoubt(fit);
  }

  private ProvenFit withDoubt(RegionFit fit) {
    return new ProvenFit(fit.fit().line(), fit.fit().error() + doubt);
  }

  private @Nullable RegionFit fit(int first, int last) {
    return RegionFit.of(shop, family.region(places, first, last));
  }

  private static void polish(RegionFit fit) {
    boolean refined = true;
    while (refined && fit.fit().error() > TARGET_ERROR) {
      refined = fit.refine();
    }
  }

  /** Takes the most promising branch first, so that the best cone is met early. */
  private void search(int[] turns) {
    PriorityQueue<Branch> queue = new PriorityQueue<>(Comparator.comparingDouble(Branch::bound));
    branch(turns, 0, turns.length, queue);
    while (!queue.isEmpty() && doubt < Double.POSITIVE_INFINITY) {
      Branch branch = queue.remove();
      boolean single = branch.to - branch.from == 1;
      if (single && isSameCurve(branch.fit)) {
        alike.add(branch);
        continue;
      }
      boolean settled = isSettled(branch.fit);
      boolean better = excess(branch.fit) < -radii(branch.fit);
      if (!single && (better || !settled)) {
        branch(turns, branch.from, branch.to, queue);
      } else if (!settled) {
        doubt = Double.POSITIVE_INFINITY;
      } else if (better) {
        best = branch.fit;
        bestTurn = branch.turns[branch.from];
        queue.addAll(alike);
        alike.clear();
      }
    }
  }

  private void branch(int[] turns, int from, int to, PriorityQueue<Branch> queue) {
    int step = to - from <= FEW_TURNS ? 1 : (to - from + 1) / 2;
    for (int start = from; start < to; start += step) {
      if (family != Family.EITHER_WAY && !shop.budget().tryIteration()) {
        doubt = Double.POSITIVE_INFINITY;
        return;
      }
      int end = Math.min(start + step, to);
      RegionFit fit = fit(turns[start], turns[end - 1]);
      if (fit != null && !(excess(fit) > radii(fit))) {
        queue.add(new Branch(turns, start, end, fit, fit.squares().middle().doubleValue()));
      }
    }
  }

  /** Returns by how much a fit's sum of squares seems to exceed the best's. */
  private double excess(RegionFit fit) {
    return fit.squares().middle().subtract(best.squares().middle()).doubleValue();
  }

  private double radii(RegionFit fit) {
    return fit.squares().radius() + best.squares().radius();
  }

  /** Refines a fit and the best until they certainly differ or tie. Returns whether they do. */
  private boolean isSettled(RegionFit fit) {
    while (!(Math.abs(excess(fit)) > radii(fit) || 2 * radii(fit) <= tie())) {
      RegionFit vaguer = fit.squares().radius() >= best.squares().radius() ? fit : best;
      if (!vaguer.refine()) {
        return false;
      }
    }
    return true;
  }

  private double tie() {
    double unit = points.lightest() * points.spread() * points.spread();
    double least = best.squares().middle().doubleValue() - best.squares().radius();
    return Math.max(TIE * Math.min(unit, least), NEGLIGIBLE_DISTANCE * NEGLIGIBLE_DISTANCE * unit);
  }

  /** Neighbouring cones often share their best curve. Then it does not matter which is better. */
  private boolean isSameCurve(RegionFit fit) {
    Polyline line = fit.fit().line();
    Polyline other = best.fit().line();
    if (!Arrays.equals(line.knots(), other.knots())) {
      return false;
    }
    double distance = 0;
    for (int k = 0; k < line.values().length; k++) {
      distance = Math.max(distance, Math.abs(line.values()[k] - other.values()[k]));
    }
    distance =
        distance * Math.abs(points.factor()) / points.spread()
            + fit.fit().error()
            + best.fit().error();
    doubt = distance <= TARGET_ERROR ? Math.max(doubt, distance) : doubt;
    return distance <= TARGET_ERROR;
  }
}
