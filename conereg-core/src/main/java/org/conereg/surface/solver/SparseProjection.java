package org.conereg.surface.solver;

import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.function.BooleanSupplier;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.conereg.linalg.TripleVector;
import org.conereg.linalg.Vectors;
import org.jspecify.annotations.Nullable;

/**
 * Finishes a projection from near its optimum by the method of multipliers, on a sparse factor. Not
 * thread-safe.
 *
 * <p>Each row is a stiff spring that can only push: with multiplier λ, give E and excess c, its
 * force is {@code max(0, λ + c/E)}. Newton steps with an exact line search find where the springs
 * balance the data, and their forces become the next multipliers. Rows need not be independent: the
 * multipliers change as little as they can, which keeps them positive. That takes one factorisation
 * if the guess at the rows that bind is right, and a few if it nearly is. If it is not, a {@link
 * PrecisePath} makes a better one.
 */
final class SparseProjection implements FaceProjection {
  /** The give of a row, times the weight that resists it, that a factor in doubles can carry. */
  private static final double PLAIN_GIVE = 1e-12;

  /** Where steps gain too little, the give is cut by this factor, down to the least. */
  private static final double STIFFER = 1e-4;

  private static final double LEAST_GIVE = 1e-27;

  /** A force is resisted as if by the weight that it would move this share of the variation. */
  private static final double YIELDING = 0.01;

  /** A step that leaves more than this share of the error is slow. */
  private static final double SLOW = 0.3;

  /** The error to reach, as a share of the values' variation. */
  private static final double EXACT = 0x1p-96;

  /** Once steps are slow this will do, if no row is off by more than that times its least share. */
  private static final double ENOUGH = 0x1p-66;

  private static final double OF_A_SHARE = 1e-10;

  /** A row without a multiplier joins only if it is violated by this many times the error. */
  private static final double CLEARLY = 64;

  /** The rounding of a step's effect on a row, as a share of the step. */
  private static final double STEP_ROUNDING = 0x1p-40;

  /** Rows that conflict by rounding move their multipliers by about this share in a step. */
  private static final double DRIFT = 1e-4;

  /** A guess is poor if a step changes the number of rows that push by more than this, */
  private static final int MANY = 100;

  /** and the springs are too soft after more than this many slow steps. */
  private static final int PATIENCE = 2;

  /** A guess is far off if its first step is over this share of the variation. */
  private static final double FAR = 1e-4;

  /** The factorisations that one guess may take, and the steps. */
  private static final int MOST_FACTORS = 12;

  private static final int MOST_STEPS = 100;

  private final SurfaceData data;
  private final Curvature curvature;
  private final Ordering ordering;
  private final BooleanSupplier stop;
  private final double scale;
  private FaceState state;
  private TripleVector multipliers;

  /** The rows that push, and their factor if it is up to date. */
  private int[] active;

  private @Nullable RowFactor factor;
  private double[] give = {};
  private double softness;

  /** Whether a precise path has been needed. */
  private boolean followed;

  /** The size of the first step from the latest guess: about how far off that was. */
  private double firstMove;

  /**
   * Starts where a path has come to.
   *
   * @param multipliers one for each inequality of the first list; zero unless it is guessed to bind
   */
  SparseProjection(
      SurfaceData data,
      BarrierPath path,
      double[] multipliers,
      boolean[] tight,
      BooleanSupplier stop) {
    this.data = data;
    active = IntStream.range(0, multipliers.length).filter(k -> tight[k]).toArray();
    this.stop = stop;
    this.multipliers = TripleVector.of(multipliers);
    curvature = data.curvature();
    scale = path.scale();
    ordering = new Ordering(data.coordinates());
    if (data.coefficients() > 0) {
      // In doubles, the rounding of stiff rows would pass for curvature in a coefficient.
      ordering.widen();
    }
    state = new FaceState(data, path.latest(), List.of());
  }

  @Override
  public @Nullable Projected project(List<Interpolation> interpolations, boolean subtle) {
    SurfaceUnknowns start = state.unknowns();
    double[] guess = Arrays.copyOf(multipliers.rounded(), interpolations.size());
    IntStream added = IntStream.range(multipliers.length(), guess.length);
    state = new FaceState(data, start, interpolations);
    firstMove = 0;
    // Once a precise path was needed, springs would not resolve violations this small either.
    double noise =
        subtle && followed
            ? Double.NaN
            : converge(guess, IntStream.concat(Arrays.stream(active), added).toArray(), false);
    if (Double.isNaN(noise) && !stop.getAsBoolean() && ordering.widen()) {
      followed = true;
      state.moveTo(start);
      factor = null;
      boolean far = firstMove > FAR * scale;
      double[] better = new PrecisePath(state, curvature, guess, scale, far).follow(ordering, stop);
      noise =
          converge(
              better, IntStream.range(0, guess.length).filter(k -> better[k] > 0).toArray(), true);
    }
    return Double.isNaN(noise) ? null : state.projected(multipliers, noise);
  }

  /**
   * Returns the greatest excess that is left in a row that pushes, or NaN on giving up.
   *
   * @param pushing the rows that are guessed to bind, in order; the others' multipliers are ignored
   * @param persistent whether to go on although the guess was poor, or the springs too soft
   */
  private double converge(double[] guess, int[] pushing, boolean persistent) {
    active = pushing;
    multipliers = TripleVector.zeros(guess.length);
    Arrays.stream(active).forEach(k -> multipliers.add(k, guess[k]));
    stiffen(PLAIN_GIVE);
    double previous = Double.POSITIVE_INFINITY;
    int factors = 0;
    int slow = 0;
    double[] excess = state.excess();
    for (int step = 0; step < MOST_STEPS && !stop.getAsBoolean(); step++) {
      if (factor == null) {
        factor = factors++ < MOST_FACTORS ? factor(1, stop) : null;
        previous = Double.POSITIVE_INFINITY;
      }
      int before = active.length;
      double moved = factor == null ? Double.NaN : step(factor, excess, step == 0);
      firstMove = step == 0 && Double.isFinite(moved) ? moved : firstMove;
      excess = state.excess();
      double worst = 0;
      double rounding = 0;
      boolean faint = true;
      for (int k : active) {
        worst = Math.max(worst, Math.abs(excess[k]));
        faint &= Math.abs(excess[k]) <= OF_A_SHARE * scale * state.listed.get(k).leastShare();
        rounding = Math.max(rounding, scale * state.listed.get(k).miss());
      }
      double error = Math.max(moved, worst);
      if (!Double.isFinite(error) || (!persistent && Math.abs(active.length - before) > MANY)) {
        break;
      }
      boolean stalled = error > SLOW * previous;
      boolean atRounding = worst <= CLEARLY * rounding && moved <= DRIFT * rounding;
      if (factor != null
          && (error <= EXACT * scale
              || (stalled && (atRounding || (faint && error <= ENOUGH * scale))))) {
        return Math.max(worst, rounding);
      }
      slow = stalled ? slow + 1 : 0;
      previous = error;
      if (slow > PATIENCE && !persistent) {
        break;
      } else if (slow > PATIENCE && softness > LEAST_GIVE && ordering.widen()) {
        stiffen(softness * STIFFER);
      }
    }
    return Double.NaN;
  }

  /**
   * Sets each row's give. One that misses its point by rounding may conflict with others by that
   * much, and stays soft enough for their multipliers to bear it.
   */
  private void stiffen(double share) {
    softness = share;
    factor = null;
    double weight = curvature.meanWeight();
    give = new double[multipliers.length()];
    for (int k = 0; k < give.length; k++) {
      double inertia = state.rows.inertia(k, curvature.weights());
      double resisting = Math.max(inertia, Math.min(weight, multipliers.get(k) / scale / YIELDING));
      double force = Math.max(multipliers.get(k), DRIFT * inertia * scale);
      give[k] = softness / resisting + state.listed.get(k).miss() * scale / (DRIFT * force);
    }
  }

  /** Returns the factor of the rows that push, with their give multiplied by some number. */
  private @Nullable RowFactor factor(double softer, BooleanSupplier until) {
    RowTable rows = new RowTable(state.rows.width, active.length);
    Arrays.stream(active).forEach(k -> rows.append(state.rows, k));
    double[] own = Arrays.stream(active).mapToDouble(k -> softer * give[k]).toArray();
    return RowFactor.of(curvature, curvature.diagonal(), rows, own, ordering, until);
  }

  /**
   * Takes a step and returns its size. If the rows that push change, it discards the factor.
   *
   * @param whole whether those were guessed, so that the energy is no guide to the length
   */
  private double step(RowFactor held, double[] excess, boolean whole) {
    TripleVector pushing = TripleVector.zeros(excess.length);
    double[] changes = new double[active.length];
    for (int a = 0; a < active.length; a++) {
      pushing.add(active[a], multipliers, active[a]);
      changes[a] = -excess[active[a]];
    }
    double[] move = state.force(pushing);
    held.solve(move, changes);
    Springs springs = springs(excess, move, changes);
    double length = Math.max(springs.search(), whole ? 1 : 0);
    state.move(length, move);
    int[] next = springs.pushingAt(length);
    if (length == 1 && Arrays.equals(next, active)) {
      for (int a = 0; a < active.length; a++) {
        pushing.add(active[a], changes[a]);
      }
      multipliers = pushing;
    } else {
      active = next;
      factor = null;
    }
    return Vectors.largest(move);
  }

  private Springs springs(double[] excess, double[] move, double[] changes) {
    double[] product = new double[move.length];
    curvature.times(move, product);
    Springs springs = new Springs(give, Vectors.dot(move, product, move.length));
    double error = EXACT * scale + STEP_ROUNDING * Vectors.largest(move);
    for (int a = 0; a < active.length; a++) {
      error = Math.max(error, Math.abs(changes[a]) * give[active[a]]);
    }
    for (int k = 0, a = 0; k < excess.length; k++) {
      double held = multipliers.get(k);
      if (a < active.length && active[a] == k) {
        springs.add(k, true, held + excess[k] / give[k], held + changes[a++]);
      } else {
        double reached = excess[k] + state.rows.dot(k, move);
        if (held > 0 || reached > CLEARLY * error) {
          springs.add(k, false, held + excess[k] / give[k], held + reached / give[k]);
        }
      }
    }
    return springs;
  }

  /**
   * Returns the coefficients that can change without changing a fitted value of the last optimum.
   */
  Set<Integer> undetermined() {
    return IntStream.range(0, data.coefficients())
        .filter(Objects.requireNonNull(factor)::leavesFree)
        .boxed()
        .collect(Collectors.toUnmodifiableSet());
  }

  /**
   * Returns the dimension of the last optimum's face, and uses up the factor. Each independent row
   * doubles the determinant as the give is halved.
   */
  int degreesOfFreedom() {
    double stiff = Objects.requireNonNull(factor).logDeterminant();
    factor = null;
    RowFactor softer = Objects.requireNonNull(factor(2, () -> false));
    return curvature.size() - (int) Math.round((stiff - softer.logDeterminant()) / Math.log(2));
  }
}
