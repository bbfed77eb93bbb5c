package org.conereg.surface.solver;

import java.util.Arrays;
import org.conereg.linalg.Vectors;

/**
 * One Newton step of an interior-point method, towards a target for every product of a slack and
 * its multiplier, with Gondzio's correctors. Not thread-safe.
 */
final class BarrierStep {
  /** A corrector tries a step of this many times the length, plus so much, */
  private static final double BOLDER = 1.5;

  private static final double LONGER = 0.2;

  /** and aims the products there to within this factor of the target. */
  private static final double BAND = 5;

  /** A step shorter than this may ignore the rows that block it first. */
  private static final double SHORT = 0.7;

  /** A step that leaves more than this share of the gap says nothing of which rows bind. */
  private static final double TELLING = 0.8;

  /** A row whose multiplier over its slack is this many times the mean weight surely binds. */
  private static final double SURELY_TIGHT = 1e8;

  private final double[] slacks;
  private final double[] multipliers;
  private final double target;
  private final double[] move;
  private double[] multiplierMoves;
  private double[] slackMoves;

  /** The length at which the first slack or multiplier reaches zero. */
  private double reach;

  /**
   * Whether each slack shrank by a greater factor than its multiplier, in the step that was taken.
   */
  private final boolean[] tight;

  /** The rows whose slack and multiplier both shrank, so that it is too early to tell. */
  int undecided;

  /**
   * Solves for the step. Takes over the last two arrays.
   *
   * @param force what the gradient of the Lagrangian lacks of zero
   * @param room the true slack of each row
   */
  BarrierStep(
      double[] slacks,
      double[] multipliers,
      StepEquations equations,
      double target,
      double[] force,
      double[] room) {
    this.slacks = slacks;
    this.multipliers = multipliers;
    this.target = target;
    tight = new boolean[room.length];
    double[] aims = new double[room.length];
    for (int k = 0; k < aims.length; k++) {
      aims[k] = target - slacks[k] * multipliers[k];
      room[k] -= target / multipliers[k];
    }
    equations.solve(force, room);
    move = force;
    multiplierMoves = room;
    slackMoves = slackMoves(aims, room);
    reach = reach(slackMoves, multiplierMoves);
    boolean gaining = true;
    for (int round = 0; round < equations.correctors() && reach < 1 && gaining; round++) {
      gaining = correct(equations);
    }
  }

  /** Returns the change in the unknowns over a step of length one. Not a copy. */
  double[] move() {
    return move;
  }

  /**
   * Moves the slacks and multipliers this share of the way to the boundary, and returns the length
   * of the step; NaN, with nothing moved, if rounding has left no direction. A row that was ignored
   * and would fall further is put back on the path instead.
   *
   * @param ignored the share of the rows that may be ignored
   */
  double take(double share, double ignored) {
    if (!Double.isFinite(Vectors.largest(move) + Vectors.largest(multiplierMoves))) {
      return Double.NaN;
    }
    double length = Math.min(1, share * (reach < SHORT ? reachOfMost(ignored) : reach));
    double product = Vectors.dot(slacks, multipliers, tight.length) / tight.length;
    double expected = product + length * (target - product);
    double fall = expected / product;
    // If both shrink alike, each keeps a half and half of the fall. A decided row keeps one whole.
    double kept = fall > TELLING ? Double.POSITIVE_INFINITY : (3 + fall) / 4;
    double remnant = 0.99 * (1 - share);
    for (int k = 0; k < tight.length; k++) {
      double slack = 1 + length * slackMoves[k] / slacks[k];
      double multiplier = 1 + length * multiplierMoves[k] / multipliers[k];
      tight[k] = slack < multiplier;
      undecided += slack < kept && multiplier < kept ? 1 : 0;
      double force = multipliers[k] * (multiplier >= remnant ? multiplier : 1);
      slacks[k] = slack >= remnant ? slack * slacks[k] : Math.min(slacks[k], expected / force);
      multipliers[k] = multiplier >= remnant ? force : Math.min(force, expected / slacks[k]);
    }
    return length;
  }

  /**
   * Guesses which rows bind, after the step was taken. One that still bears a load counts even if
   * it is about to let go, since the others have yet to take that over.
   *
   * @param unseen the most slack that such a row may have
   */
  boolean[] binding(double meanWeight, double unseen) {
    boolean[] binding = new boolean[tight.length];
    for (int k = 0; k < binding.length; k++) {
      binding[k] =
          tight[k] || slacks[k] < Math.min(unseen, multipliers[k] / meanWeight / SURELY_TIGHT);
    }
    return binding;
  }

  private double[] slackMoves(double[] aims, double[] changes) {
    double[] moves = new double[aims.length];
    for (int k = 0; k < moves.length; k++) {
      moves[k] = (aims[k] - slacks[k] * changes[k]) / multipliers[k];
    }
    return moves;
  }

  /** Returns how fast a row's slack or multiplier falls, as a share of itself. */
  private double rate(int k, double[] ofSlacks, double[] ofMultipliers) {
    double first = -ofSlacks[k] / slacks[k];
    double second = -ofMultipliers[k] / multipliers[k];
    return first > second ? first : second;
  }

  private double reach(double[] ofSlacks, double[] ofMultipliers) {
    double fastest = 0;
    for (int k = 0; k < ofSlacks.length; k++) {
      double rate = rate(k, ofSlacks, ofMultipliers);
      fastest = rate > fastest ? rate : fastest;
    }
    return 1 / fastest;
  }

  /** Returns the reach of all but the rows that block first. */
  private double reachOfMost(double share) {
    double[] rates = new double[tight.length];
    int count = 0;
    for (int k = 0; k < rates.length; k++) {
      rates[count] = rate(k, slackMoves, multiplierMoves);
      count += rates[count] > 1 ? 1 : 0;
    }
    int ignored = (int) (share * rates.length);
    Arrays.sort(rates, 0, count);
    return count > ignored ? 1 / rates[count - 1 - ignored] : 1;
  }

  /** Tries one corrector, and keeps it if it lengthens the step. */
  private boolean correct(StepEquations equations) {
    double trial = Math.min(1, BOLDER * reach + LONGER);
    double[] aims = new double[tight.length];
    double[] changes = new double[aims.length];
    for (int k = 0; k < aims.length; k++) {
      double product =
          (slacks[k] + trial * slackMoves[k]) * (multipliers[k] + trial * multiplierMoves[k]);
      if (product < target / BAND) {
        aims[k] = target / BAND - product;
      } else if (product > BAND * target) {
        aims[k] = Math.max(-BAND * target, BAND * target - product);
      }
      changes[k] = -aims[k] / multipliers[k];
    }
    double[] correction = new double[move.length];
    equations.solve(correction, changes);
    double[] ofSlacks = slackMoves(aims, changes);
    Vectors.add(ofSlacks, 1, slackMoves, 0, aims.length);
    Vectors.add(changes, 1, multiplierMoves, 0, aims.length);
    double longer = reach(ofSlacks, changes);
    if (!(longer > reach)) {
      return false;
    }
    Vectors.add(move, 1, correction, 0, move.length);
    multiplierMoves = changes;
    slackMoves = ofSlacks;
    reach = longer;
    return true;
  }
}
