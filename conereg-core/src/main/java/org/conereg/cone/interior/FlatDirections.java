package org.conereg.cone.interior;

import java.util.Arrays;
import java.util.Optional;
import java.util.SplittableRandom;
import org.conereg.cone.engine.Run;
import org.conereg.cone.metric.Hessian;
import org.conereg.linalg.Row;
import org.conereg.linalg.Vectors;

/**
 * Decides whether some direction d has {@code Qd = 0} and keeps given rows at their values, by
 * inverse iteration. Proximal steps toward the origin from a random point leave its part along such
 * directions as it is, and shrink the rest.
 */
public final class FlatDirections {
  /** The proximal weights to try in turn; all but the first need twice the precision. */
  private static final double[] WEIGHTS = {1e-8, 1e-14, 1e-22};

  private static final int MOST_STEPS = 12;

  /** A random point has less than this along a given direction once in some billion times. */
  private static final double VANISHED = 1e-9;

  /** An entry of d, or the change in a row, under this share of the largest entry is rounding. */
  private static final double NOISE = 1e-13;

  /** Q is flat along d if {@code dᵀQd} is under this share of its terms. */
  private static final double FLAT = 0x1p-48;

  /** A guess leaves a row behind if it gains this share of its largest entry in slack. */
  private static final double LEAVES = 1e-7;

  private FlatDirections() {}

  /** Returns whether there is such a direction, or nothing if rounding leaves that open. */
  public static Optional<Boolean> exist(
      Equilibrated form, Hessian hessian, boolean[] heldRows, Run run) {
    int n = form.unknowns;
    boolean[] held = new boolean[form.size];
    System.arraycopy(heldRows, 0, held, n, heldRows.length);
    // An unknown that has curvature of its own cannot move, however little that is.
    boolean[] fixed = new boolean[n];
    double[] z = new double[form.size];
    SplittableRandom random = new SplittableRandom(1);
    for (int j = 0; j < n; j++) {
      fixed[j] = hessian.diagonal()[j] > 0 && hessian.rows().get(j).onlyEntry() >= 0;
      z[j] = fixed[j] ? 0 : random.nextDouble(-1, 1);
    }
    NewtonSystem system = new NewtonSystem(form);
    for (double weight : WEIGHTS) {
      system.hold(held, weight, weight);
      for (int j = 0; j < n; j++) {
        system.shifts[j] = fixed[j] ? NewtonSystem.LOOSE : weight;
      }
      if (!system.factor(run)) {
        break;
      }
      double[] d = z.clone();
      for (int steps = 0; steps < MOST_STEPS; steps++) {
        step(form, system, held, d);
        double size = form.largestOfUnknowns(d);
        if (size <= VANISHED || isFlat(form, hessian, held, d)) {
          return Optional.of(size > VANISHED);
        }
      }
      system.widen();
    }
    return Optional.empty();
  }

  /**
   * Returns the direction near a guess that Q changes least, and that keeps each row at zero unless
   * the guess clearly leaves it. Where rounding hides that Q is singular, this finds a flatter
   * direction than solving some rows of Q exactly does.
   */
  public static double[] near(Equilibrated form, double[] guess, Run run) {
    double[] d = new double[form.size];
    for (int j = 0; j < guess.length; j++) {
      d[j] = guess[j] / form.valueScales[j];
    }
    boolean[] held = new boolean[form.size];
    Arrays.fill(held, true);
    double clearly = LEAVES * form.largestOfUnknowns(d);
    for (int i : form.inequalities) {
      held[i] = form.rowValue(i, d) > -clearly;
    }
    NewtonSystem system = new NewtonSystem(form);
    system.widen();
    system.hold(held, WEIGHTS[0], WEIGHTS[0]);
    boolean factored = system.factor(run);
    for (int steps = 0; steps < MOST_STEPS && factored; steps++) {
      step(form, system, held, d);
    }
    return Vectors.times(Arrays.copyOf(d, guess.length), form.valueScales);
  }

  private static void step(Equilibrated form, NewtonSystem system, boolean[] held, double[] d) {
    double[] step = new double[form.size];
    double[] terms = new double[form.size];
    form.subtractProduct(d, step, terms);
    NewtonSystem.dropRounding(step, terms);
    system.solve(step);
    for (int i = 0; i < form.size; i++) {
      d[i] += i < form.unknowns || held[i] ? step[i] : 0;
    }
  }

  private static boolean isFlat(Equilibrated form, Hessian hessian, boolean[] held, double[] d) {
    double noise = NOISE * form.largestOfUnknowns(d);
    for (int i = form.unknowns; i < form.size; i++) {
      if (held[i] && !(Math.abs(form.rowValue(i, d)) <= noise)) {
        return false;
      }
    }
    double[] direction = new double[form.unknowns];
    Arrays.setAll(direction, j -> Math.abs(d[j]) <= noise ? 0 : d[j] * form.valueScales[j]);
    double curvature = 0;
    double terms = 0;
    for (int j = 0; j < direction.length; j++) {
      Row row = hessian.rows().get(j);
      curvature += direction[j] * row.excess(direction, 0);
      terms += Math.abs(direction[j]) * row.absoluteDot(direction);
    }
    return curvature <= FLAT * terms && Double.isFinite(Vectors.largest(direction));
  }
}
