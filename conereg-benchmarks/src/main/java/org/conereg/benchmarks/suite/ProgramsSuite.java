package org.conereg.benchmarks.suite;

import java.util.Random;
import org.conereg.benchmarks.harness.Answer;
import org.conereg.benchmarks.harness.Contest;
import org.conereg.benchmarks.harness.Race;
import org.conereg.benchmarks.harness.Report;
import org.conereg.benchmarks.harness.Suite;
import org.conereg.benchmarks.peer.Peers;
import org.conereg.benchmarks.program.Families;
import org.conereg.benchmarks.program.SparseProgram;
import org.conereg.cone.QuadraticSolution;

/** Sparse quadratic programs against cvxopt's sparse solver, and a dense one beside them. */
public final class ProgramsSuite implements Suite {
  private static final double TARGET = 1.0 / 3;
  private static final int UNKNOWNS = 10_000;

  @Override
  public String word() {
    return "programs";
  }

  @Override
  public String title() {
    return "Sparse quadratic programs";
  }

  @Override
  public void run(Report report) {
    report.paragraph(
        "Each sparse program has about 10,000 unknowns, and all but the portfolio have a singular Q."
            + " Our time runs from lists of entries to the certified answer, on one thread. cvxopt"
            + " gets sparse matrices and its default tolerances.");
    Race race = report.race();
    race.run("portfolio", contest(Families.portfolio(UNKNOWNS, new Random(1))), TARGET);
    race.run("lasso", contest(Families.lasso(UNKNOWNS, new Random(1))), TARGET);
    race.run("support vectors", contest(Families.supportVectors(UNKNOWNS, new Random(1))), TARGET);
    race.run("control", contest(Families.control(UNKNOWNS, new Random(1))), TARGET);
    race.run("dense program (500, 500)", ConesSuite.program(500), TARGET);
  }

  private static Contest contest(SparseProgram program) {
    return Contest.warm(
        () -> {
          QuadraticSolution result = program.solve();
          return new Answer(result.solution(), result.certificate());
        },
        Peers.sparseProgram(
            program.q().table(),
            program.c(),
            program.a().table(),
            program.b(),
            program.equalities()));
  }
}
