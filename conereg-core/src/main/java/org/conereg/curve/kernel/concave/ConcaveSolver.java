package org.conereg.curve.kernel.concave;

import static org.conereg.curve.kernel.concave.Knots.FIRST;
import static org.conereg.curve.kernel.concave.Knots.NONE;
import static org.conereg.curve.kernel.concave.Knots.VALUE;

import java.util.function.BooleanSupplier;
import org.conereg.curve.kernel.Chunks;
import org.conereg.curve.kernel.IntList;
import org.conereg.curve.kernel.Points;
import org.conereg.curve.kernel.Polyline;
import org.conereg.data.Bounds;
import org.conereg.internal.Workers;
import org.jspecify.annotations.Nullable;

/**
 * The multi-scale solver: the exact least-squares concave fit, with a direction and bounds if
 * wanted.
 *
 * <p>It is an active-set method over the knots. Rounds that add a knot to every segment at once get
 * near the answer from coarse to fine. They could cycle, so single steps with guaranteed descent
 * finish the work.
 */
public final class ConcaveSolver {
  /**
   * Add a knot only if the mean residual under its tent exceeds this share of the values there;
   * less is rounding.
   */
  private static final double LIFT = 16 * Math.ulp(1.0);

  /** Most values lie within this many widths of their median. */
  private static final double ORDINARY_WIDTHS = 4;

  /** Over more points than this, the rounding of values that scatter about the fit averages out. */
  private static final double LONG_SEGMENT = 1024;

  /** Far from an outlier, the values are still taken to be this share of it. */
  private static final double REACH_OF_AN_OUTLIER = 0x1p-20;

  /** Far more steps for each knot than a fit needs; only rounding that cycles takes so many. */
  private static final int STEPS_BEFORE_LIFTING = 200;

  private static final int SEGMENTS_IN_A_CHUNK = 32;

  /** While the knots grow by this factor in a round, curvature dominates the noise. */
  private static final double DOUBLING = 1.7;

  /**
   * Fewer knots are too cheap to hurry; the stretches are those worth a solver that fit in cache.
   */
  private static final int MANY_KNOTS = 32;

  private static final int SHORTEST_ALONE = 256;
  private static final int LONGEST_ALONE = 2 * Chunks.SIZE;

  private final Moments moments;
  private final Bounds bounds;
  private final Workers workers;
  private final KnotFace face;
  private final Knots knots;
  private final KnotDescent activeSet;
  private final MoveFinder multipliers;
  private boolean doubling;

  /** Starts at a feasible fit with inner knots among the given points; bounds are the caller's. */
  ConcaveSolver(Moments moments, int direction, Bounds bounds, int[] inner, Workers workers) {
    this(
        moments,
        new KnotFace(
            moments,
            direction,
            moments.points().centred(bounds),
            withEnds(inner, moments.points().size()),
            workers),
        bounds,
        workers);
  }

  private ConcaveSolver(Moments moments, KnotFace face, Bounds bounds, Workers workers) {
    this.moments = moments;
    this.bounds = bounds;
    this.workers = workers;
    this.face = face;
    knots = face.knots();
    activeSet = new KnotDescent(face);
    multipliers = new MoveFinder(moments, face);
    activeSet.dropWrongBends();
  }

  /**
   * Returns a solver that stands at a feasible fit, for two or more points and bounds that leave
   * room.
   *
   * @param direction 1 if the points' fit must increase, -1 if it must decrease, else 0
   * @param start inner points to try as the first knots, ascending; null leaves it to the solver
   */
  public static ConcaveSolver of(
      Points points, int direction, Bounds bounds, int @Nullable [] start, Workers workers) {
    int[] knots = start == null ? CleanRuns.of(points) : start;
    return new ConcaveSolver(new Pyramid(points, workers), direction, bounds, knots, workers);
  }

  /**
   * Improves the fit until nothing gains, or else until an iteration is refused, and then returns
   * false. Every fit is feasible.
   */
  public boolean solve(BooleanSupplier tryIteration, Runnable afterIteration) {
    int rounds = 3 * (Integer.SIZE - Integer.numberOfLeadingZeros(moments.points().size())) / 2;
    for (; rounds > 0 && activeSet.queue().size() > 0; rounds--) {
      if (!tryIteration.getAsBoolean()) {
        return false;
      }
      round();
      afterIteration.run();
    }
    return finish(tryIteration, afterIteration);
  }

  void solve() {
    solve(() -> true, () -> {});
  }

  /** Follows points that were appended, or a change to the last one. */
  void extend() {
    int last = moments.points().size() - 1;
    face.extendTo(last, moments.points().z(last));
    activeSet.descend();
    finish(() -> true, () -> {});
  }

  private static int[] withEnds(int[] inner, int size) {
    int[] all = new int[inner.length + 2];
    System.arraycopy(inner, 0, all, 1, inner.length);
    all[inner.length + 1] = size - 1;
    return all;
  }

  private void round() {
    int before = knots.size();
    addViolatedKnots();
    activeSet.dropWrongBends();
    doubling = knots.size() >= DOUBLING * before;
  }

  private void addViolatedKnots() {
    IntList due = activeSet.queue();
    Move[] moves = new Move[due.size()];
    int[] points = new int[due.size()];
    Chunks.run(
        due.size(),
        SEGMENTS_IN_A_CHUNK,
        workers,
        (chunk, from, to) -> {
          MoveFinder own = chunk == 0 ? multipliers : new MoveFinder(moments, face);
          for (int i = from; i < to; i++) {
            int segment = due.get(i);
            moves[i] =
                activeSet.take(segment) ? findOrProve(own, segment, lift(segment)) : Move.NONE;
            points[i] = own.point();
          }
        });
    if (doubling && knots.size() >= MANY_KNOTS && isWhole()) {
      splitDensely(due, moves);
    }
    for (int i = 0; i < moves.length; i++) {
      face.apply(moves[i], due.get(i), points[i]);
    }
    due.clear();
  }

  private boolean isWhole() {
    return knots.point(FIRST) == 0 && knots.point(Knots.LAST) == moments.points().size() - 1;
  }

  /**
   * Where knots are dense, further rounds would each drag all the data through the cache. So a
   * segment that fits in it is fitted on its own, and takes that fit's knots in place of its move.
   */
  private void splitDensely(IntList due, Move[] moves) {
    ConcaveSolver[] parts = new ConcaveSolver[moves.length];
    Chunks.run(
        moves.length,
        1,
        workers,
        (i, from, to) -> {
          if (moves[i] != Move.SPLIT) {
            return;
          }
          int[] ends = {knots.point(due.get(i)), knots.point(knots.next(due.get(i)))};
          int length = ends[1] - ends[0];
          if (length >= SHORTEST_ALONE && length <= LONGEST_ALONE) {
            KnotFace part = new KnotFace(moments, 0, Bounds.NONE, ends, Workers.ONE);
            parts[i] = new ConcaveSolver(moments, part, Bounds.NONE, Workers.ONE);
            parts[i].solve();
          }
        });
    for (int i = 0; i < moves.length; i++) {
      if (parts[i] != null && parts[i].knots.size() > 2) {
        face.adopt(due.get(i), parts[i].knots);
        moves[i] = Move.NONE;
      }
    }
  }

  private boolean finish(BooleanSupplier tryIteration, Runnable afterIteration) {
    IntList due = activeSet.queue();
    double caution = 1;
    long steps = 0;
    while (due.size() > 0) {
      int count = due.size();
      for (int i = 0; i < count; i++) {
        if (!activeSet.take(due.get(i))) {
          continue;
        }
        if (!tryIteration.getAsBoolean()) {
          return false;
        }
        steps += improve(due.get(i), caution * lift(due.get(i))) ? 1 : 0;
        afterIteration.run();
      }
      due.removeFirst(count);
      if (steps > (long) STEPS_BEFORE_LIFTING * knots.slots()) {
        caution *= 2;
        steps = 0;
      }
    }
    return true;
  }

  /** Makes one move on a segment. One that is undone at once was rounding, so the lift doubles. */
  private boolean improve(int segment, double least) {
    for (double lift = least; ; lift *= 2) {
      Move move = findOrProve(multipliers, segment, lift);
      if (move == Move.NONE) {
        return lift > least;
      }
      long before = face.signature(segment);
      face.apply(move, segment, multipliers.point());
      activeSet.descend();
      if (face.signature(segment) != before) {
        return true;
      }
    }
  }

  private Move findOrProve(MoveFinder finder, int segment, double lift) {
    Move move = finder.find(segment, lift);
    if (move == Move.NONE) {
      activeSet.prove(segment, finder.slack());
    }
    return move;
  }

  /** Returns the least mean residual that counts on a segment. A far outlier does not raise it. */
  private double lift(int segment) {
    Points points = moments.points();
    int length = knots.point(knots.next(segment)) - knots.point(segment);
    double ordinary =
        (Math.abs(points.median() - points.offset()) + ORDINARY_WIDTHS * points.spread())
            * Math.min(1, LONG_SEGMENT / length);
    double ends =
        Points.larger(
            Math.abs(knots.get(segment, VALUE)), Math.abs(knots.get(knots.next(segment), VALUE)));
    double local = Points.larger(ordinary, ends) + REACH_OF_AN_OUTLIER * points.largestY();
    return LIFT * Math.min(local, points.largestY());
  }

  /** Scans every segment once more, whether or not it is due. */
  void rescan() {
    for (int k = FIRST; k != Knots.LAST; k = knots.next(k)) {
      double lift = lift(k);
      while (multipliers.find(k, lift) != Move.NONE && lift < Double.MAX_VALUE) {
        lift = Math.max(2 * lift, Double.MIN_NORMAL);
      }
    }
  }

  KnotFace face() {
    return face;
  }

  /** Returns the fit as it stands. */
  public Polyline polyline() {
    Points points = moments.points();
    Outline outline = new Outline(points, face.direction(), bounds, knots.size());
    for (int k = FIRST; k != NONE; k = knots.next(k)) {
      double y = knots.get(k, VALUE);
      outline.add(knots.point(k), y, points.restore(y, bounds));
    }
    return outline.polyline();
  }
}
