package org.conereg.cone.engine;

import org.conereg.Certificate;
import org.conereg.cone.metric.DiagonalMetric;
import org.conereg.cone.metric.Distance;
import org.conereg.cone.metric.Metric;
import org.conereg.cone.metric.Objective;
import org.conereg.cone.proof.Certifier;
import org.conereg.cone.proof.Polyhedron;
import org.conereg.cone.proof.Program;
import org.conereg.linalg.Row;
import org.conereg.linalg.TripleVector;
import org.conereg.linalg.Vectors;
import org.jspecify.annotations.Nullable;

/**
 * Tests whether the rows conflict, ignoring the objective. A nearly flat objective can put x so far
 * out that the rounding error of a row hides any violation. So this projects the origin instead,
 * which keeps x as small as the rows allow.
 */
public final class Feasibility {
  private Feasibility() {}

  /** Returns whether a witness breaks a row by more than the bounds and the data can explain. */
  public static boolean isInDoubt(Certifier judged) {
    Polyhedron polyhedron = judged.program().polyhedron();
    Objective objective = judged.program().objective();
    double reach = 0;
    for (int i = 0; i < polyhedron.size(); i++) {
      if (polyhedron.rowSize(i) > 0 && (judged.excess(i) > 0 || judged.hasMultiplier(i))) {
        reach = Math.max(reach, Math.abs(polyhedron.bound(i)) / polyhedron.rowSize(i));
      }
    }
    for (int i = 0; i < polyhedron.size() && reach > 0; i++) {
      double violation = polyhedron.isEquality(i) ? Math.abs(judged.excess(i)) : judged.excess(i);
      double explained = reach * polyhedron.rowSize(i);
      Row row = polyhedron.row(i);
      for (int k = 0; k < row.size() && violation > Certificate.TOLERANCE * explained; k++) {
        explained += Math.abs(row.value(k)) * objective.resolution(row.column(k));
      }
      if (violation > Certificate.TOLERANCE * explained) {
        return true;
      }
    }
    return false;
  }

  /** Returns checked weights that prove the rows infeasible, or null if none are found. */
  public static double @Nullable [] refute(Polyhedron polyhedron, int unknowns, Run run) {
    Metric identity = DiagonalMetric.identity(unknowns);
    StandardForm form = new StandardForm(polyhedron, identity);
    Polyhedron scaled = polyhedron.scaled(1 / Vectors.unit(form.offset()));
    Program nearest = new Program(new Distance(identity, TripleVector.zeros(unknowns)), scaled);
    return Finish.solve(form, nearest, new boolean[polyhedron.size()], run).farkas();
  }
}
