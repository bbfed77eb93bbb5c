package org.conereg.differential;

import java.util.EnumSet;
import java.util.Random;
import java.util.Set;
import org.conereg.Limits;
import org.conereg.cone.ConeProjection;
import org.conereg.cone.Solver;
import org.conereg.testing.AwkwardSample;
import org.conereg.testing.Awkwardness;

/** {@link ConeProjection} by one solver, with weights. */
record ProjectionSubject(Solver solver) implements Subject {
  /** The steps that these need grow with the condition of the rows, so they may give up. */
  private static final Set<Solver> ASYMPTOTIC =
      EnumSet.of(
          Solver.HILDRETH,
          Solver.BLOCK_HILDRETH,
          Solver.DYKSTRA,
          Solver.LSPS,
          Solver.UZAWA,
          Solver.ADMM);

  /** Their own limit would take seconds for each case that they cannot solve. */
  private static final Limits BRIEF = Limits.defaults().withIterations(5000);

  @Override
  public String name() {
    return "project/" + solver.label();
  }

  @Override
  public Trial fit(AwkwardSample sample, Random random) {
    DrawnRows rows = DrawnRows.of(sample, random);
    ConeProjection projection =
        ConeProjection.of(rows.constraints())
            .withWeights(sample.w())
            .withSolver(solver)
            .withLimits(BRIEF);
    return Trial.of(
        rows.label(), projection.project(sample.y()), rows.exact().project(sample.y(), sample.w()));
  }

  @Override
  public boolean mustConverge(Awkwardness kind) {
    return !ASYMPTOTIC.contains(solver);
  }
}
