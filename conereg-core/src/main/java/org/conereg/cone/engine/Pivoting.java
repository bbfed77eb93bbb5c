package org.conereg.cone.engine;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.numbers.core.DD;
import org.conereg.cone.metric.Metric;
import org.conereg.cone.proof.Certifier;
import org.conereg.cone.proof.Farkas;
import org.conereg.cone.proof.Polyhedron;
import org.conereg.cone.proof.Program;
import org.conereg.cone.proof.Tolerances.Leeway;
import org.conereg.cone.proof.Witness;
import org.conereg.linalg.TripleVector;
import org.conereg.linalg.Vectors;
import org.conereg.linalg.WideFactor;
import org.conereg.linalg.WideVector;
import org.jspecify.annotations.Nullable;

/**
 * The dual active-set method once more, on the user's own rows and a {@link WideFactor}. It is the
 * last resort for rows that doubles cannot tell apart, such as those of two points an ulp apart,
 * which meet at an angle of 1e-16. Before any close call the witness is refined on its face, so
 * that the choice rests on exact values. Not thread-safe.
 */
final class Pivoting {
  /** A row at this angle to the face is tested, column by column, for being dependent on it. */
  private static final double SHALLOW = 1e-8;

  /**
   * One unrefined step leaves an error under this share of x, even on the worst-conditioned face. A
   * larger violation is therefore real.
   */
  private static final double STEP_ERROR = 0x1p-60;

  /**
   * A row's width, the violation that its {@link Room} allows, changes a little with x. So a row
   * enters only when it is violated by this many times its width.
   */
  private static final double OVERSTEP = 1.2;

  private final StandardForm form;
  private final Program program;
  private final Polyhedron polyhedron;
  private final Run run;
  private final WideFactor factor;

  /** The rows of the face, by their position in the factor. */
  private final List<Integer> face = new ArrayList<>();

  /** The side, 1 or -1, from which each row of the face is tight. Only equalities have both. */
  private final int[] sides;

  /** Rows that have been seen to conflict with the face by no more than their own rounding. */
  private final boolean[] excused;

  private Room room = Room.NONE;
  private Certifier judged;

  /** Whether the witness has been refined on its face, and not only stepped to it. */
  private boolean settled;

  private double @Nullable [] farkas;

  Pivoting(StandardForm form, Certifier start, Run run) {
    this.form = form;
    this.run = run;
    judged = start;
    program = start.program();
    polyhedron = program.polyhedron();
    factor = new WideFactor(inverseRoot(program.metric()));
    sides = new int[polyhedron.size()];
    excused = new boolean[polyhedron.size()];
  }

  private static double[][] inverseRoot(Metric metric) {
    double[][] columns = new double[metric.roots().length][];
    for (int j = 0; j < columns.length; j++) {
      double[] axis = new double[columns.length];
      axis[j] = 1;
      columns[j] = metric.restore(axis);
    }
    return columns;
  }

  /** Pivots from the rows that have multipliers, until none is violated or the run ends. */
  Finding solve() {
    double[] multipliers = judged.witness().multipliers().rounded();
    for (int i : form.sources) {
      if (multipliers[i] != 0 && !run.isOutOfTime()) {
        factor.split(polyhedron.row(i));
        if (!isShallow()) {
          append(i, multipliers[i] < 0 && polyhedron.isEquality(i) ? -1 : 1);
        }
      }
    }
    settle();
    while (farkas == null && run.tryIteration()) {
      int row = mostViolated();
      boolean wrongWay = hasWrongWay();
      if (!settled && (wrongWay || row < 0 || !isClearlyViolated(row))) {
        settle();
      } else if (wrongWay) {
        dropWrongWay();
      } else if (row < 0 || !enter(row)) {
        break;
      }
    }
    return new Finding(judged, farkas);
  }

  /** Returns whether a row is violated by far more than the error of an unrefined step. */
  private boolean isClearlyViolated(int row) {
    double[] x = judged.witness().point().rounded();
    return violation(row, side(row)) > STEP_ERROR * polyhedron.rowSize(row) * Vectors.largest(x);
  }

  /** Makes a violated row hold. Returns false if that cannot be done. */
  private boolean enter(int row) {
    int side = side(row);
    while (run.tryIteration()) {
      factor.split(polyhedron.row(row));
      boolean shallow = isShallow();
      if (shallow && !settled) {
        settle();
      }
      if (!(violation(row, side) > 0)) {
        return true;
      }
      double[] weights = shallow ? dependency(row, side) : null;
      if (weights != null && isConflict(weights)) {
        if (!excused[row] && side * judged.excess(row) <= leeway(row).rounding()) {
          excused[row] = true;
          return true;
        }
        farkas = Farkas.proves(weights, judged) ? weights : null;
        if (farkas != null) {
          return false;
        }
        if (room != Room.MOST && isWithinLeeway(weights)) {
          room = room.wider();
          settle();
          return true;
        }
      }
      int blocking = factor.blocking(side, violation(row, side), multipliers(), this::requiredSign);
      if (blocking < 0 && factor.isDependent()) {
        return false;
      }
      if (blocking < 0) {
        append(row, side);
        stepOnce();
        return true;
      }
      remove(blocking);
      stepOnce();
    }
    return false;
  }

  /** Returns weights under which this row and the face cancel, or null if they do not. */
  private double @Nullable [] dependency(int row, int sign) {
    double[] guess = new double[polyhedron.size()];
    guess[row] = sign;
    for (int position = 0; position < face.size(); position++) {
      guess[face.get(position)] = -sign * factor.coefficient(position).hi();
    }
    double[] weights = Farkas.dependency(program, guess);
    return weights != null && weights[row] != 0 ? weights : null;
  }

  /** Returns whether no row of a dependency can be let go to make way for the one that enters. */
  private boolean isConflict(double[] weights) {
    return IntStream.range(0, face.size())
        .allMatch(k -> requiredSign(k) * weights[face.get(k)] >= 0);
  }

  private boolean isWithinLeeway(double[] weights) {
    double beyond = 0;
    for (int i = 0; i < weights.length; i++) {
      if (weights[i] != 0) {
        beyond += weights[i] * judged.excess(i) - Math.abs(weights[i]) * leeway(i).most();
      }
    }
    return beyond <= 0;
  }

  /** Returns the row outside the face that the witness is farthest from meeting, or -1. */
  private int mostViolated() {
    boolean[] held = held();
    int worst = -1;
    double farthest = 0;
    for (int i : form.sources) {
      double excess = side(i) * judged.excess(i);
      if (!held[i] && excess / form.lengths[i] > farthest) {
        Leeway leeway = leeway(i);
        double allowed = excused[i] ? leeway.rounding() : leeway.noise();
        if (excess > Math.max(allowed, leeway.noise() + OVERSTEP * room.width(leeway))) {
          worst = i;
          farthest = excess / form.lengths[i];
        }
      }
    }
    return worst;
  }

  /** Makes the witness the optimum on the face. */
  private void settle() {
    judged = Refiner.refine(new Certifier(program, onFace()), form, this::step, run);
    settled = true;
  }

  /** Takes the witness near enough to that optimum to act on a clear violation. */
  private void stepOnce() {
    Witness witness = onFace();
    step(judged, witness);
    judged = new Certifier(program, witness);
    settled = false;
  }

  /** Returns a copy of the witness in which only the rows of the face have multipliers. */
  private Witness onFace() {
    Witness witness = judged.witness();
    boolean[] held = held();
    IntStream.range(0, held.length).filter(i -> !held[i]).forEach(witness.multipliers()::clear);
    return witness;
  }

  /**
   * A {@link Refiner.Step}. It keeps residuals in double-double, as rounding them would ruin the
   * step where rows are nearly parallel.
   */
  private double step(Certifier at, Witness witness) {
    Metric metric = program.metric();
    TripleVector imbalance = program.imbalance(witness);
    WideVector descent = WideVector.zeros(imbalance.length());
    for (int j = 0; j < descent.length(); j++) {
      descent.set(j, imbalance.wide(j).negate());
    }
    double size = Vectors.largest(metric.whitenGradient(imbalance.rounded()));
    WideVector changes = WideVector.zeros(face.size());
    for (int position = 0; position < face.size(); position++) {
      int i = face.get(position);
      DD slack = polyhedron.excess(i, witness.point()).negate().add(sides[i] * width(at, i));
      changes.set(position, slack);
      size = Math.max(size, Math.abs(slack.hi()) / form.lengths[i]);
    }
    WideVector move = factor.solve(descent, changes);
    for (int j = 0; j < move.length(); j++) {
      witness.point().add(j, move.get(j));
    }
    for (int position = 0; position < face.size(); position++) {
      witness.multipliers().add(face.get(position), changes.get(position));
    }
    return Math.max(size, Vectors.largest(Vectors.times(move.rounded(), metric.roots())));
  }

  /** Drops the rows whose multipliers have the wrong sign. */
  private void dropWrongWay() {
    double[] multipliers = multipliers().rounded();
    for (int position = multipliers.length - 1; position >= 0; position--) {
      if (requiredSign(position) * multipliers[position] < 0) {
        remove(position);
      }
    }
    stepOnce();
  }

  /** Returns whether a multiplier has the wrong sign by more than noise. */
  private boolean hasWrongWay() {
    double[] multipliers = multipliers().rounded();
    double[] force = new double[program.unknowns()];
    for (int position = 0; position < multipliers.length; position++) {
      if (requiredSign(position) * multipliers[position] < 0) {
        polyhedron.row(face.get(position)).addTo(force, multipliers[position]);
      }
    }
    return judged.tolerances().displacement(force) > Certifier.EXACT;
  }

  /** Returns the multipliers by position. */
  private WideVector multipliers() {
    TripleVector all = judged.witness().multipliers();
    WideVector multipliers = WideVector.zeros(face.size());
    for (int position = 0; position < face.size(); position++) {
      multipliers.set(position, all.wide(face.get(position)));
    }
    return multipliers;
  }

  private boolean isShallow() {
    return factor.angle() < SHALLOW || factor.isDependent();
  }

  /** Returns the sign that the multiplier at a position must keep, or zero if it is free. */
  private int requiredSign(int position) {
    int i = face.get(position);
    return polyhedron.isEquality(i) && room == Room.NONE ? 0 : sides[i];
  }

  private boolean[] held() {
    boolean[] held = new boolean[polyhedron.size()];
    face.forEach(i -> held[i] = true);
    return held;
  }

  private void append(int row, int side) {
    sides[row] = side;
    factor.append();
    face.add(row);
  }

  private void remove(int position) {
    factor.remove(position);
    face.remove(position);
  }

  /** Returns the side from which a row outside the face may be violated. */
  private int side(int row) {
    return polyhedron.isEquality(row) && judged.excess(row) < 0 ? -1 : 1;
  }

  private double violation(int row, int side) {
    return side * judged.excess(row) - width(judged, row);
  }

  private double width(Certifier at, int row) {
    return room == Room.NONE ? 0 : room.width(at.tolerances().ofRow(row));
  }

  private Leeway leeway(int row) {
    return judged.tolerances().ofRow(row);
  }
}
