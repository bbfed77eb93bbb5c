package org.conereg.cone.engine;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import org.conereg.cone.proof.Certifier;
import org.conereg.cone.proof.Polyhedron;
import org.conereg.cone.proof.Program;
import org.conereg.cone.proof.Witness;
import org.conereg.data.Spread;
import org.conereg.linalg.Row;
import org.conereg.linalg.TripleVector;
import org.conereg.linalg.Vectors;

/**
 * The step from a base {@link Witness} to the optimum of a program, posed as a {@link Problem}
 * whose data have size one. An engine then spends all its digits on the step and none on the base.
 *
 * <p>The first base is the origin, or the data's common offset if they lie far from zero. A later
 * one is an earlier answer, whose error was too small for the solve that found it to see.
 */
public final class Subproblem {
  /** The data's offset is subtracted if that makes the problem this many times smaller. */
  private static final double WORTH_CENTRING = 64;

  /**
   * A multiplier is <em>firm</em>, and assumed to stay positive, if it is this many times the error
   * of its witness.
   */
  private static final double FIRM = 1e6;

  /**
   * A held row may lie in a band {@code |a·x - b| ≤ width}. If that is under this share of the
   * problem's size, an engine cannot tell its sides apart, and it becomes an equality.
   */
  private static final double NARROW = 1e-13;

  /**
   * A bound that stands for infinity is brought this near, so that its multiplier cannot underflow.
   */
  private static final double FARTHEST = 1e60;

  /**
   * One row of the problem.
   *
   * @param source the program's row
   * @param factor what that row, whitened, is multiplied by
   * @param edge the {@code a·x - b} of that row at which this one is tight
   */
  private record Side(int source, double factor, double edge) {}

  final StandardForm form;
  final Program program;
  private final Witness base;
  private final List<Side> sides = new ArrayList<>();
  private final List<Row> rows = new ArrayList<>();
  private final double unit;
  private final Problem problem;

  /**
   * Poses the problem.
   *
   * @param target the whitened negative gradient of the Lagrangian at the base
   * @param excess {@code a·x - b} of each row at the base
   * @param held the rows that must end tight, whose multipliers may change either way
   * @param widths how far each row may be off
   */
  private Subproblem(
      StandardForm form,
      Program program,
      Witness base,
      double[] target,
      double[] excess,
      boolean[] held,
      double[] widths) {
    this.form = form;
    this.program = program;
    this.base = base;
    double size = size(form, target, excess, held);
    // A power of two, so that scaling the data to about one costs no digits.
    unit = Vectors.unit(size);
    boolean[] pinned = new boolean[held.length];
    for (int k = 0; k < form.sources.length; k++) {
      int i = form.sources[k];
      pinned[i] = held[i] && widths[i] <= NARROW * size * form.lengths[i];
      if (pinned[i]) {
        add(k, 1, 0);
      }
    }
    int equalities = rows.size();
    for (int k = 0; k < form.sources.length; k++) {
      int i = form.sources[k];
      if (!pinned[i]) {
        add(k, 1, widths[i]);
        if (held[i]) {
          add(k, -1, -widths[i]);
        }
      }
    }
    double[] bounds = slacks(i -> excess[i], unit);
    Arrays.setAll(bounds, k -> Math.min(bounds[k], FARTHEST));
    problem = new Problem(rows, bounds, equalities, Vectors.times(target, 1 / unit), form.stretch);
  }

  /** Poses a program from the start. The form must be of its rows, but for a factor in b. */
  public static Subproblem first(StandardForm form, Program program) {
    Polyhedron polyhedron = program.polyhedron();
    int n = program.unknowns();
    boolean[] equalities = new boolean[polyhedron.size()];
    for (int i = 0; i < equalities.length; i++) {
      equalities[i] = polyhedron.isEquality(i);
    }
    TripleVector point = TripleVector.zeros(n);
    double[] target = program.objective().whitenedMinimum();
    double[] excess = polyhedron.excessAtLevel(0, n);
    Spread spread = program.objective().spread();
    if (spread.offset() != 0) {
      TripleVector level = TripleVector.of(Vectors.times(Vectors.ones(n), spread.offset()));
      double[] centred = descent(program, program.objective().gradient(level).rounded());
      double[] shifted = polyhedron.excessAtLevel(spread.offset(), n);
      if (WORTH_CENTRING * size(form, centred, shifted, equalities)
          < size(form, target, excess, equalities)) {
        point = level;
        target = centred;
        excess = shifted;
      }
    }
    Witness base = new Witness(point, TripleVector.zeros(excess.length));
    return new Subproblem(
        form, program, base, target, excess, equalities, new double[excess.length]);
  }

  /**
   * Poses the correction to a judged witness. Rows with firm multipliers are held tight, which
   * keeps their large forces out of the problem. The other multipliers start again from zero.
   */
  static Subproblem after(StandardForm form, Certifier judged, Room room) {
    double[] widths = new double[form.lengths.length];
    Arrays.setAll(widths, i -> room == Room.NONE ? 0 : room.width(judged.tolerances().ofRow(i)));
    Program program = judged.program();
    Witness base = judged.witness();
    double[] excess = new double[widths.length];
    Arrays.setAll(excess, judged::excess);
    double[] forces = Vectors.times(base.multipliers().rounded(), form.lengths);
    double error = Vectors.largest(descent(program, judged.imbalance()));
    for (int i : form.sources) {
      double distance = excess[i] / form.lengths[i];
      boolean equality = program.polyhedron().isEquality(i);
      error = Math.max(error, equality ? Math.abs(distance) : distance);
      error = Math.max(error, Math.min(forces[i], -distance));
    }
    boolean[] held = new boolean[widths.length];
    for (int i = 0; i < held.length; i++) {
      held[i] = program.polyhedron().isEquality(i) || forces[i] > FIRM * error;
      if (!held[i]) {
        base.multipliers().clear(i);
      }
    }
    double[] target = descent(program, program.imbalance(base).rounded());
    return new Subproblem(form, program, base, target, excess, held, widths);
  }

  /** Returns the problem for an algorithm to solve. */
  public Problem problem() {
    return problem;
  }

  /**
   * Returns whether the base is itself the answer: the gradient there is zero, and it breaks no
   * row.
   */
  public boolean isNil() {
    for (int k = 0; k < problem.size(); k++) {
      if (k < problem.equalities() ? problem.bound(k) != 0 : problem.bound(k) < 0) {
        return false;
      }
    }
    return Vectors.largest(problem.target()) == 0;
  }

  /** Returns a point of the problem in the program's terms. */
  public double[] programPoint(double[] point) {
    double[] x = program.metric().restore(Vectors.times(point, unit));
    Vectors.add(x, 1, base.point().rounded(), 0, x.length);
    return x;
  }

  /** Returns a point of the program in the problem's terms. */
  public double[] problemPoint(double[] x) {
    double[] way = Vectors.difference(x, base.point().rounded());
    return Vectors.times(program.metric().whiten(way), 1 / unit);
  }

  /** Returns multipliers of the program in the problem's terms, with none that is not allowed. */
  public double[] problemMultipliers(double[] multipliers) {
    double[] scaled = new double[sides.size()];
    for (int k = 0; k < scaled.length; k++) {
      double multiplier = multipliers[sides.get(k).source] / sides.get(k).factor / unit;
      scaled[k] = k < problem.equalities() ? multiplier : Math.max(0, multiplier);
    }
    return scaled;
  }

  /** Returns a mark for each row of the problem, given one for each row of the program. */
  public boolean[] problemRows(boolean[] marks) {
    boolean[] marked = new boolean[sides.size()];
    for (int k = 0; k < marked.length; k++) {
      marked[k] = marks[sides.get(k).source];
    }
    return marked;
  }

  /** Returns the base, moved by an outcome. */
  Witness witness(Outcome outcome) {
    Witness witness = base.copy();
    move(witness, outcome.point(), outcome.multipliers(), unit);
    return witness;
  }

  /** Returns weights of the problem's rows as weights of the program's. */
  double[] programWeights(double[] weights) {
    double[] restored = new double[program.polyhedron().size()];
    for (int k = 0; k < weights.length; k++) {
      restored[sides.get(k).source] += weights[k] * sides.get(k).factor;
    }
    return restored;
  }

  /** Returns Newton's step to the optimum on the face that an engine has factored. */
  Refiner.Step stepOn(FaceSolver face) {
    return (judged, witness) -> {
      double[] move = descent(program, judged.imbalance());
      double[] changes = slacks(judged::excess, 1);
      double size = Vectors.largest(move);
      size = Math.max(size, face.solve(move, changes));
      move(witness, move, changes, 1);
      return Math.max(size, Vectors.largest(move));
    };
  }

  private void add(int k, int sign, double edge) {
    int source = form.sources[k];
    rows.add(sign > 0 ? form.rows.get(k) : form.rows.get(k).times(-1));
    sides.add(new Side(source, sign / form.lengths[source], edge));
  }

  private double[] slacks(IntToDoubleFunction excess, double scale) {
    double[] slacks = new double[sides.size()];
    for (int k = 0; k < slacks.length; k++) {
      Side side = sides.get(k);
      slacks[k] = (side.edge - excess.applyAsDouble(side.source)) * side.factor / scale;
    }
    return slacks;
  }

  private void move(Witness witness, double[] way, double[] changes, double scale) {
    double[] restored = program.metric().restore(Vectors.times(way, scale));
    for (int j = 0; j < restored.length; j++) {
      witness.point().add(j, restored[j]);
    }
    for (int k = 0; k < changes.length; k++) {
      if (changes[k] != 0) {
        witness.multipliers().add(sides.get(k).source, changes[k] * scale * sides.get(k).factor);
      }
    }
  }

  private static double[] descent(Program program, double[] gradient) {
    return Vectors.times(program.metric().whitenGradient(gradient), -1);
  }

  /** Returns the size of a problem: of its target, or of the distance to its most violated row. */
  private static double size(StandardForm form, double[] target, double[] excess, boolean[] held) {
    double size = Vectors.largest(target);
    for (int i : form.sources) {
      size = Math.max(size, (held[i] ? Math.abs(excess[i]) : excess[i]) / form.lengths[i]);
    }
    return size;
  }
}
