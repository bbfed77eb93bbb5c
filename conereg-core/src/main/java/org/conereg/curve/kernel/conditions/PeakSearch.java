package org.conereg.curve.kernel.conditions;

import java.util.Arrays;
import java.util.Comparator;
import java.util.PriorityQueue;
import org.conereg.curve.kernel.IntList;
import org.conereg.curve.kernel.PrecisePoints;
import org.conereg.curve.kernel.Region;
import org.conereg.data.Bounds;
import org.jspecify.annotations.Nullable;

/**
 * Finds the best peak. A {@link Screen} rules out nearly all, and the rest go to branch and bound:
 * a fit that is free between two peaks does at least as well as every cone between them.
 */
final class PeakSearch {
  /** So few cones are fitted one by one; bounding them together would save nothing. */
  private static final int FEW_TURNS = 3;

  /** The search moves to a slice once the open turns lie within one part in so many. */
  private static final int NARROWING = 8;

  /** A slice reaches at least so many nodes beyond the turns that it is to decide. */
  private static final int MARGIN = 64;

  /** Some of the candidate turns, and the fit of a region that holds their cones. */
  private record Branch(int from, int to, RegionFit fit, double bound) {}

  private final Cones cones;
  private final Contest contest;

  private PeakSearch(Cones cones, Contest contest) {
    this.cones = cones;
    this.contest = contest;
  }

  static Contest run(Cones cones) {
    Screen screen = screen(cones);
    int span = cones.count() / NARROWING;
    Contest contest = cones.open(screen == null ? 0 : screen.guess(span));
    PeakSearch search = new PeakSearch(cones, contest);
    int[] turns = contest.isOpen() ? search.open(screen, span) : new int[0];
    if (search.offTheTop(turns).length == 0) {
      return contest;
    }
    Contest local = search.locally(turns);
    if (local == null) {
      search.decide(search.open(screen, 0));
    }
    return local == null ? contest : local;
  }

  /** Returns the other turns that might beat the best. */
  private int[] open(@Nullable Screen screen, int span) {
    double most = Math.min(contest.best().squares().most(), Double.MAX_VALUE);
    double[] bounds = screen == null ? new double[cones.count()] : screen.lowerBounds(most, span);
    IntList open = new IntList();
    for (int turn = 0; turn < bounds.length; turn++) {
      if (!(bounds[turn] > most) && turn != contest.turn()) {
        open.add(turn);
      }
    }
    return open.toArray();
  }

  private static @Nullable Screen screen(Cones cones) {
    if (PrecisePoints.underflows(cones.setting().points())) {
      return null;
    }
    return cones.setting().conditions().slopes().equals(Bounds.NONE)
        ? new Peaks(cones.shop(), cones.places())
        : new SlopedPeaks(cones);
  }

  /**
   * Decides among some turns on a slice around them, where rounding is far smaller and more digits
   * are cheap. The slice is cut at links that the best fit leaves free, so the rest costs the same
   * in every cone that leaves them free too, and no less in any other. Returns null unless the
   * slice's best cone is one that does.
   */
  private @Nullable Contest locally(int[] turns) {
    int low = Math.min(turns[0], contest.turn());
    int high = Math.max(turns[turns.length - 1], contest.turn());
    int margin = (high - low) / 2 + MARGIN;
    double[] z = cones.places();
    double from = contest.best().rigidUpTo(z[Math.max(0, low - margin)], -1);
    double to = contest.best().rigidUpTo(z[(int) Math.min(z.length - 1, (long) high + margin)], 1);
    int count = cones.setting().pointFrom(to, 0) - cones.setting().pointFrom(from, 0);
    if (count < MARGIN || count > z.length - z.length / 3) {
      return null;
    }
    Contest part = run(cones.slice(from, to, 0, 0));
    int turn = cones.placeOf(from) + part.turn();
    RegionFit fit = turn == contest.turn() ? contest.best() : cones.fit(turn, turn);
    if (fit == null || fit.rigidUpTo(from, -1) != from || fit.rigidUpTo(to, 1) != to) {
      return null;
    }
    Contest result = new Contest(cones.setting().points(), turn, fit);
    result.doubt(part.doubt());
    return result;
  }

  /** Leaves out the turns on the flat top of the best fit, if their cones share that fit. */
  private int[] offTheTop(int[] turns) {
    Region top = contest.best().top();
    double[] z = cones.places();
    int[] others = Arrays.stream(turns).filter(k -> z[k] < top.from() || z[k] > top.to()).toArray();
    double distance = others.length == turns.length ? 0 : contest.best().distanceOfCones(top);
    if (!(distance <= Contest.TARGET_ERROR)) {
      return turns;
    }
    contest.doubt(distance);
    return others;
  }

  /** Searches the turns that are {@link #offTheTop}, and those on it only if that fit is beaten. */
  private void decide(int[] turns) {
    int[] others = offTheTop(turns);
    int leader = contest.turn();
    search(others);
    if (contest.turn() != leader && others.length < turns.length) {
      decide(Arrays.stream(turns).filter(k -> Arrays.binarySearch(others, k) < 0).toArray());
    }
  }

  /** Takes the most promising branch first, so that the best cone is met early. */
  private void search(int[] turns) {
    PriorityQueue<Branch> queue = new PriorityQueue<>(Comparator.comparingDouble(Branch::bound));
    branch(turns, 0, turns.length, queue);
    while (!queue.isEmpty() && contest.isOpen()) {
      Branch branch = queue.remove();
      if (branch.to - branch.from == 1) {
        contest.enter(turns[branch.from], branch.fit);
      } else if (contest.isPromising(branch.fit)) {
        branch(turns, branch.from, branch.to, queue);
      }
    }
  }

  private void branch(int[] turns, int from, int to, PriorityQueue<Branch> queue) {
    int step = to - from <= FEW_TURNS ? 1 : (to - from + 1) / 2;
    for (int start = from; start < to; start += step) {
      if (!cones.shop().budget().tryIteration()) {
        contest.doubt(Double.POSITIVE_INFINITY);
        return;
      }
      int end = Math.min(start + step, to);
      RegionFit fit = cones.fit(turns[start], turns[end - 1]);
      if (fit != null && !contest.isBeaten(fit)) {
        queue.add(new Branch(start, end, fit, fit.squares().middle().doubleValue()));
      }
    }
  }
}
