package org.conereg.curve.kernel.conditions;

import java.util.Comparator;
import java.util.PriorityQueue;
import org.conereg.curve.kernel.Points;
import org.conereg.curve.kernel.Sketch;
import org.jspecify.annotations.Nullable;

/**
 * Finds the best inflection of a sigmoid. Each cone that is fitted rules out those around it, by
 * its {@link InflectionBounds}. The next fit goes to the middle of a gap that is left, beside the
 * best fit first.
 */
final class InflectionSearch {
  /**
   * What is kept of a cone's fit.
   *
   * @param squares those of a cone that has entered the contest
   * @param surplus by how much an excerpt shows this cone to be worse than that one
   */
  private record Sounding(
      int turn, Squares squares, double surplus, Sketch sketch, InflectionBounds bounds) {
    double most() {
      return squares.most() + surplus;
    }
  }

  /** The turns from one to another, with the fit on either side if there is one. */
  private record Gap(int from, int to, @Nullable Sounding left, @Nullable Sounding right) {
    double promise() {
      return Math.min(
          left == null ? Double.POSITIVE_INFINITY : left.most(),
          right == null ? Double.POSITIVE_INFINITY : right.most());
    }
  }

  private final Cones cones;
  private final Contest contest;
  private final PriorityQueue<Gap> gaps =
      new PriorityQueue<>(Comparator.comparingDouble(Gap::promise));

  private InflectionSearch(Cones cones) {
    this.cones = cones;
    contest = cones.open(guess(cones));
  }

  static Contest run(Cones cones) {
    InflectionSearch search = new InflectionSearch(cones);
    Contest contest = search.contest;
    contest.best().polish();
    if (contest.isOpen()) {
      Gap all = new Gap(0, cones.count() - 1, null, null);
      search.split(all, contest.turn(), search.sounding(all, contest.turn(), contest.best()));
    }
    while (!search.gaps.isEmpty() && contest.isOpen()) {
      search.narrow(search.gaps.remove());
    }
    return contest;
  }

  /** Closes in on the steepest part of the data, by the means of ever shorter runs. */
  private static int guess(Cones cones) {
    Points points = cones.setting().points();
    int from = 0;
    int to = points.size();
    for (int half = Math.max(1, to / 8); half > 0; half = half == 1 ? 0 : (half + 1) / 2) {
      double steepest = Double.NEGATIVE_INFINITY;
      int best = Math.min(from + half, to - 1);
      for (int middle = from + half; middle + half <= to; middle += (half + 1) / 2) {
        double slope = slopeAround(points, middle, half);
        best = slope > steepest ? middle : best;
        steepest = Points.larger(steepest, slope);
      }
      from = half == 1 ? best : Math.max(0, best - 2 * half);
      to = Math.min(points.size(), best + 2 * half);
    }
    return Math.max(0, cones.placeOf(points.z(from)) - 1);
  }

  private static double slopeAround(Points points, int middle, int half) {
    double rise = 0;
    double run = 0;
    for (int i = middle; i < middle + half; i++) {
      rise += points.y(i) - points.y(i - half);
      run += (points.z(i) - points.z(i - half)) / half;
    }
    return rise / run;
  }

  private void narrow(Gap gap) {
    int from = Math.max(gap.from, gap.left == null ? 0 : firstOpen(gap.left, 1));
    int to = Math.min(gap.to, gap.right == null ? gap.to : firstOpen(gap.right, -1));
    if (from > to || FeasibleCurve.of(cones.setting(), cones.region(from, to)) == null) {
      return;
    } else if (!cones.shop().budget().tryIteration()) {
      contest.doubt(Double.POSITIVE_INFINITY);
      return;
    }
    Gap rest = new Gap(from, to, gap.left, gap.right);
    int turn = (from + to) >>> 1;
    split(rest, turn, sound(rest, turn));
  }

  private int firstOpen(Sounding sounding, int side) {
    double allowance = contest.allowance(sounding.squares) + sounding.surplus;
    return sounding.turn + side * (sounding.bounds.reach(side, allowance) + 1);
  }

  /** Fits a cone: on an excerpt if that rules it out, and else whole. Null if it is empty. */
  private @Nullable Sounding sound(Gap gap, int turn) {
    Sketch start = start(gap, turn);
    Excerpt excerpt = Excerpt.of(cones, contest.turn(), contest.best(), turn);
    RegionFit part = excerpt == null ? null : excerpt.fit(turn, start);
    if (excerpt != null && part != null) {
      double surplus = excerpt.surplus(part);
      if (surplus > 0) {
        InflectionBounds bounds =
            new InflectionBounds(
                excerpt.cones(),
                turn - excerpt.first(),
                part.face(),
                turn - gap.from,
                gap.to - turn);
        return new Sounding(turn, contest.best().squares(), surplus, part.sketch(), bounds);
      }
      start = part.sketch();
    }
    RegionFit fit =
        RegionFit.of(cones.shop(), cones.region(turn, turn), contest.best().sketch().under(start));
    if (fit == null) {
      return null;
    }
    if (excerpt != null && beatsLocally(turn, fit)) {
      contest.crown(turn, fit);
    } else {
      contest.enter(turn, fit);
    }
    return sounding(gap, turn, fit);
  }

  /** An excerpt can show what the rounding of two whole sums of squares hides. */
  private boolean beatsLocally(int turn, RegionFit fit) {
    if (contest.isBeaten(fit) || contest.isBetter(fit)) {
      return false;
    }
    Excerpt excerpt = Excerpt.of(cones, turn, fit, contest.turn());
    RegionFit part = excerpt == null ? null : excerpt.fit(contest.turn(), contest.best().sketch());
    return excerpt != null && part != null && excerpt.surplus(part) > 0;
  }

  private Sounding sounding(Gap gap, int turn, RegionFit fit) {
    InflectionBounds bounds =
        new InflectionBounds(cones, turn, fit.face(), turn - gap.from, gap.to - turn);
    return new Sounding(turn, fit.squares(), 0, fit.sketch(), bounds);
  }

  /** Returns the fit on the nearer side. */
  private Sketch start(Gap gap, int turn) {
    Sounding near =
        gap.left == null || (gap.right != null && gap.right.turn - turn < turn - gap.left.turn)
            ? gap.right
            : gap.left;
    return near == null ? contest.best().sketch() : near.sketch;
  }

  /** Cuts a gap at a turn, which has a sounding unless its cone is empty. */
  private void split(Gap gap, int turn, @Nullable Sounding middle) {
    gaps.add(new Gap(gap.from, turn - 1, gap.left, middle == null ? gap.right : middle));
    gaps.add(new Gap(turn + 1, gap.to, middle == null ? gap.left : middle, gap.right));
  }
}
