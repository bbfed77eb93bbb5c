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
 * finish the work (Lawson and Hanson).
 *
 * <p>A segment is the stretch between two neighbouring knots. {@link Scan} defines the tent and the
 * gain of a new knot, and docs/method.md has pictures.
 */
public final class ConcaveSolver {
  /**
   * Add a knot only if the mean residual under its tent exceeds 16 ε times the size of the nearby
   * values, which is at most max|y|; less is rounding.
   */
  private static final double GAIN_TOLERANCE = 16 * Math.ulp(1.0);

  /** The size of an ordinary value is taken as that of the median plus this many spreads. */
  private static final double ORDINARY_SPREADS = 4;

  /**
   * On a longer segment rounding errors average out, so the ordinary size shrinks in proportion.
   */
  private static final double LONG_SEGMENT = 1024;

  /**
   * An outlier's rounding reaches distant segments, so this share of max|y| is added everywhere.
   */
  private static final double OUTLIER_SHARE = 0x1p-20;

  /**
   * Double the tolerance after this many steps per knot; only cycling on rounding takes so many.
   */
  private static final int STEPS_BEFORE_LOOSENING = 200;

  private static final int SEGMENTS_IN_A_CHUNK = 32;

  /** If a round multiplies the knots by this, nearly every segment split: knots will be dense. */
  private static final double DOUBLING = 1.7;

  /**
   * Solve segments separately only once there are this many knots, and only segments of 256 to
   * 16,384 points: long enough to repay a solver, and short enough to fit in cache.
   */
  private static final int MANY_KNOTS = 32;

  private static final int SHORTEST_ALONE = 256;
  private static final int LONGEST_ALONE = 2 * Chunks.SIZE;

  private final Moments moments;
  private final Bounds bounds;
  private final Workers workers;
  private final KnotFace face;
  private final Knots knots;
  private final KnotDescent descent;
  private final MoveFinder moveFinder;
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
    descent = new KnotDescent(face);
    moveFinder = new MoveFinder(moments, face);
    descent.dropWrongBends();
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
   * Improves the fit until it is optimal and returns true, or until an iteration is refused and
   * returns false. Every iterate is feasible.
   */
  public boolean solve(BooleanSupplier tryIteration, Runnable afterIteration) {
    int rounds = 3 * (Integer.SIZE - Integer.numberOfLeadingZeros(moments.points().size())) / 2;
    for (; rounds > 0 && descent.queue().size() > 0; rounds--) {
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
    descent.descend();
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
    descent.dropWrongBends();
    doubling = knots.size() >= DOUBLING * before;
  }

  private void addViolatedKnots() {
    IntList due = descent.queue();
    Move[] moves = new Move[due.size()];
    int[] points = new int[due.size()];
    Chunks.run(
        due.size(),
        SEGMENTS_IN_A_CHUNK,
        workers,
        (chunk, from, to) -> {
          MoveFinder own = chunk == 0 ? moveFinder : new MoveFinder(moments, face);
          for (int i = from; i < to; i++) {
            int segment = due.get(i);
            moves[i] =
                descent.take(segment)
                    ? findOrProve(own, segment, gainTolerance(segment))
                    : Move.NONE;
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
    IntList due = descent.queue();
    double loosening = 1;
    long steps = 0;
    while (due.size() > 0) {
      int count = due.size();
      for (int i = 0; i < count; i++) {
        if (!descent.take(due.get(i))) {
          continue;
        }
        if (!tryIteration.getAsBoolean()) {
          return false;
        }
        steps += improve(due.get(i), loosening * gainTolerance(due.get(i))) ? 1 : 0;
        afterIteration.run();
      }
      due.removeFirst(count);
      if (steps > (long) STEPS_BEFORE_LOOSENING * knots.slots()) {
        loosening *= 2;
        steps = 0;
      }
    }
    return true;
  }

  /**
   * Makes one move on a segment, and returns whether it tried any. A move that the descent undoes
   * at once was due to rounding, so the search is repeated with twice the tolerance.
   */
  private boolean improve(int segment, double least) {
    for (double tolerance = least; ; tolerance *= 2) {
      Move move = findOrProve(moveFinder, segment, tolerance);
      if (move == Move.NONE) {
        return tolerance > least;
      }
      long before = face.signature(segment);
      face.apply(move, segment, moveFinder.point());
      descent.descend();
      if (face.signature(segment) != before) {
        return true;
      }
    }
  }

  private Move findOrProve(MoveFinder finder, int segment, double tolerance) {
    Move move = finder.find(segment, tolerance);
    if (move == Move.NONE) {
      descent.prove(segment, finder.slack());
    }
    return move;
  }

  /**
   * Returns the mean residual that a move on this segment must exceed. It follows the size of the
   * nearby values, so a distant outlier hardly raises it.
   */
  private double gainTolerance(int segment) {
    Points points = moments.points();
    int length = knots.point(knots.next(segment)) - knots.point(segment);
    double ordinary =
        (Math.abs(points.median() - points.offset()) + ORDINARY_SPREADS * points.spread())
            * Math.min(1, LONG_SEGMENT / length);
    double ends =
        Points.larger(
            Math.abs(knots.get(segment, VALUE)), Math.abs(knots.get(knots.next(segment), VALUE)));
    double local = Points.larger(ordinary, ends) + OUTLIER_SHARE * points.largestY();
    return GAIN_TOLERANCE * Math.min(local, points.largestY());
  }

  /** Scans every segment once more, for what the scans record. The fit does not change. */
  void rescan() {
    for (int k = FIRST; k != Knots.LAST; k = knots.next(k)) {
      double tolerance = gainTolerance(k);
      while (moveFinder.find(k, tolerance) != Move.NONE && tolerance < Double.MAX_VALUE) {
        tolerance = Math.max(2 * tolerance, Double.MIN_NORMAL);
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
