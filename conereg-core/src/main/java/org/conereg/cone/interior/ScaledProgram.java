package org.conereg.cone.interior;

import java.util.Arrays;
import org.conereg.cone.proof.ConvexProgram;
import org.conereg.cone.proof.Witness;
import org.conereg.linalg.TripleVector;
import org.conereg.linalg.Vectors;

/** One program in the units of its {@link Equilibrated} matrix. Immutable. */
final class ScaledProgram {
  /** A bound farther than this many units is as good as this far. */
  private static final double FARTHEST = 1e40;

  /** Modelling tools write no bound at all as this or more, so it says nothing about sizes. */
  private static final double CUSTOMARY_INFINITY = 9e19;

  /** Nor does a bound under this share of the largest, which is likely to be a rounded zero. */
  private static final double NOISE = 1e-14;

  final Equilibrated form;
  final ConvexProgram program;

  /** {@code (-c, b)}, which is {@code Kz} at a solution but for the slacks. */
  final double[] target;

  /** The size that the data suggest for x, and for the gradient and the multipliers. */
  final double primalUnit;

  final double dualUnit;

  /** The median slack at the origin of the rows that have some there, or zero. */
  final double typicalRoom;

  ScaledProgram(Equilibrated form, ConvexProgram program) {
    double infinity = CUSTOMARY_INFINITY / program.unit();
    this.form = form;
    this.program = program;
    int n = form.unknowns;
    target = new double[form.size];
    double outside = 0;
    for (int i = 0; i < form.size; i++) {
      double value = i < n ? -program.linear()[i] : program.polyhedron().bound(i - n);
      target[i] = value * form.equationScales[i];
      if (i >= n && (target[i] < 0 || program.polyhedron().isEquality(i - n))) {
        outside = Math.max(outside, Math.abs(target[i]));
      }
    }
    double slope = form.largestOfUnknowns(target);
    double curvature = form.largestOfUnknowns(form.diagonal);
    double[] finite =
        Arrays.stream(form.inequalities)
            .filter(i -> program.polyhedron().rowSize(i - n) > 0)
            .filter(i -> target[i] > 0 && program.polyhedron().bound(i - n) < infinity)
            .mapToDouble(i -> target[i])
            .toArray();
    double noise = NOISE * Math.max(outside, Vectors.largest(finite));
    double[] room = Arrays.stream(finite).filter(b -> b > noise).sorted().toArray();
    double reach = slope > 0 && curvature > 0 ? slope / curvature : Double.POSITIVE_INFINITY;
    typicalRoom = room.length > 0 ? room[(room.length - 1) / 2] : 0;
    reach = room.length > 0 ? Math.min(reach, typicalRoom) : reach;
    primalUnit = outside > noise ? outside : Double.isFinite(reach) ? reach : 1;
    double gradient = Math.max(slope, curvature * primalUnit);
    dualUnit = gradient > 0 ? gradient : 1;
    for (int i : form.inequalities) {
      target[i] = Math.min(target[i], FARTHEST * primalUnit);
    }
  }

  /** Returns the size of the unknowns of z, or their unit if that is more. */
  double primalSize(double[] z) {
    return Math.max(primalUnit, form.largestOfUnknowns(z));
  }

  /** Returns the size of the multipliers of z, or their unit if that is more. */
  double dualSize(double[] z) {
    return Math.max(dualUnit, form.largestOfRows(z));
  }

  /** Returns z in the user's units. */
  Witness witness(double[] z) {
    Witness witness =
        new Witness(
            TripleVector.zeros(form.unknowns), TripleVector.zeros(form.size - form.unknowns));
    add(witness, z);
    return witness;
  }

  /** Adds a step to a witness. */
  void add(Witness witness, double[] step) {
    for (int i = 0; i < form.size; i++) {
      if (step[i] != 0) {
        part(witness, i).add(index(i), step[i] * form.valueScales[i]);
      }
    }
  }

  /** Returns a witness in these units, rounded. */
  double[] values(Witness witness) {
    double[] z = new double[form.size];
    Arrays.setAll(z, i -> part(witness, i).get(index(i)) / form.valueScales[i]);
    return z;
  }

  /** Makes the value of one node of a witness zero. */
  void clear(Witness witness, int node) {
    part(witness, node).clear(index(node));
  }

  /** Returns what the equations of a face lack at a witness, from the user's own data. */
  double[] residual(ConvexProgram posed, Witness witness, boolean[] tight) {
    TripleVector imbalance = posed.imbalance(witness);
    int n = form.unknowns;
    double[] residual = new double[form.size];
    for (int i = 0; i < form.size; i++) {
      if (i < n) {
        residual[i] = -imbalance.get(i) * form.equationScales[i];
      } else if (tight[i]) {
        residual[i] =
            -posed.polyhedron().excess(i - n, witness.point()).hi() * form.equationScales[i];
      }
    }
    return residual;
  }

  private TripleVector part(Witness witness, int node) {
    return node < form.unknowns ? witness.point() : witness.multipliers();
  }

  private int index(int node) {
    return node < form.unknowns ? node : node - form.unknowns;
  }
}
