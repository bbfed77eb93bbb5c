package org.conereg.cone;

import java.util.Arrays;
import org.conereg.Status;
import org.conereg.cone.engine.Run;
import org.conereg.cone.interior.Equilibrated;
import org.conereg.cone.interior.FlatDirections;
import org.conereg.cone.proof.ConvexProgram;
import org.conereg.cone.proof.Recession;
import org.conereg.cone.proof.Residue;
import org.conereg.cone.proof.Witness;
import org.conereg.internal.Budget;
import org.conereg.linalg.Vectors;
import org.jspecify.annotations.Nullable;

/**
 * Finds out, when first asked, whether a program has no minimum. Each question is a projection,
 * which always has an answer: the origin's on the rows shows whether they conflict, and that of -c
 * on the directions that Q and the rows leave open is zero unless the objective falls for ever. Not
 * thread-safe.
 */
final class NoMinimum {
  /** Entries of a direction under these shares of the largest are tried as zeros, in turn. */
  private static final double[] NOISE = {0x1p-44, 0x1p-90, 0};

  /** Units span no more than this, so that their squares can be weights. */
  private static final double LEAST_UNIT = 0x1p-200;

  private final Constraints constraints;
  private final ConvexProgram program;
  private final Equilibrated form;

  /** Powers of two in which the unknowns are comparable. */
  private final double[] units;

  private final Budget budget;
  private boolean asked;
  private @Nullable Answer answer;

  /** The program may be in any unit, and the budget lends only its time. */
  NoMinimum(Constraints constraints, ConvexProgram program, Equilibrated form, Budget budget) {
    this.form = form;
    double[] scales = form.unknownUnits();
    double largest = Vectors.largest(scales);
    units = Arrays.stream(scales).map(scale -> Math.max(LEAST_UNIT, scale / largest)).toArray();
    this.constraints = constraints;
    this.program = program;
    this.budget = budget;
  }

  /**
   * Returns an answer that proves the program infeasible or unbounded, or null.
   *
   * @param near the engine's latest point, which shows the sizes in the program
   */
  @Nullable Answer answer(Witness near) {
    if (!asked) {
      asked = true;
      answer = diagnose(near);
    }
    return answer;
  }

  private @Nullable Answer diagnose(Witness near) {
    Answer nearest = project(constraints, new double[constraints.unknowns()]);
    if (nearest.status() == Status.INFEASIBLE) {
      if (program.withoutResidue(near) == null) {
        return nearest;
      }
      // Rows that conflict only through the rounding of zeros are taken to agree.
      boolean[] residue = Residue.of(program, near);
      double[] bounds = constraints.rightHandSide();
      Arrays.setAll(bounds, i -> residue[i] ? 0 : bounds[i]);
      Answer given = nearest;
      nearest = project(constraints.withRightHandSide(bounds), new double[constraints.unknowns()]);
      if (nearest.status() == Status.INFEASIBLE) {
        return given;
      }
    }
    boolean overflowed = !Double.isFinite(Vectors.largest(program.linear()));
    if (program.hessian().metric() != null || nearest.status() != Status.OPTIMAL || overflowed) {
      return null;
    }
    Constraints open = constraints.recession(program.hessian().rows(), i -> true, i -> false);
    double[] ray = ray(project(open, downhill()).point());
    // Rounding can close a direction in exact arithmetic, along which the engine has yet run off.
    ray = ray != null ? ray : ray(near.point().rounded());
    return ray == null ? null : nearest.unboundedAlong(ray);
  }

  /** Returns a proof that is the guess or lies near it, or null. */
  private double @Nullable [] ray(double[] guess) {
    double[] ray = checked(guess);
    return ray != null || Vectors.largest(guess) == 0
        ? ray
        : checked(FlatDirections.near(form, guess, new Run(budget)));
  }

  /** Returns a guess, without its noise and with a largest entry of one, if that is a proof. */
  private double @Nullable [] checked(double[] guess) {
    double[] sizes = new double[guess.length];
    Arrays.setAll(sizes, j -> Math.abs(guess[j]) / units[j]);
    double[] direction = new double[guess.length];
    for (double share : NOISE) {
      double least = share * Vectors.largest(sizes);
      Arrays.setAll(direction, j -> sizes[j] <= least ? 0 : guess[j]);
      double largest = Vectors.largest(direction);
      Arrays.setAll(direction, j -> direction[j] / largest + 0.0); // Never -0.0.
      if (Recession.proves(program, direction)) {
        return direction;
      }
    }
    return null;
  }

  /** Returns the direction of steepest descent when lengths are measured in the units. */
  private double[] downhill() {
    double[] scaled = Vectors.times(program.linear(), units);
    return Vectors.times(Vectors.times(scaled, -1 / Vectors.unit(Vectors.largest(scaled))), units);
  }

  private Answer project(Constraints rows, double[] y) {
    double[] weights = Arrays.stream(units).map(unit -> 1 / (unit * unit)).toArray();
    return ConeProjection.of(rows)
        .withWeights(weights)
        .withLimits(budget.timeLeft())
        .project(y)
        .answer;
  }
}
