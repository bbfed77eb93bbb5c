package org.conereg.surface;

import java.util.Arrays;
import java.util.function.UnaryOperator;
import org.conereg.Loss;
import org.conereg.internal.Budget;
import org.conereg.internal.Controls;
import org.conereg.internal.Workers;
import org.conereg.loss.Cases;
import org.conereg.loss.LossProblem;
import org.conereg.loss.Refit;
import org.conereg.loss.Refitter;
import org.conereg.loss.RobustScale;
import org.conereg.loss.WorkingUnits;
import org.conereg.surface.solver.SurfaceSolution;

/** Takes the rows of a surface under any loss but squared error to their solver, and back. */
record LossSurfaces(PreparedSurface prepared, Loss loss, Controls controls) {
  /** Fits checked responses, and takes over the weights. */
  SurfaceFit fit(double[] given, double[] weights) {
    Cases cases = new Cases(loss, "x", given.length, given, weights, Workers.ONE);
    WorkingUnits units =
        prepared.isHomogeneous()
            ? WorkingUnits.fromZero(loss, cases.responses(), cases.weights())
            : WorkingUnits.of(loss, cases.responses(), cases.weights());
    double[] y = units.toWorking(cases.responses());
    double[] w = units.weights(cases.weights());
    Budget budget = new Budget(controls.limits(), Long.MAX_VALUE);
    Refitter<SurfaceSolution> model = refitter(cases.rows().toArray(), given.length, budget);
    Loss settled = RobustScale.settle(units.toWorking(loss), y, w, () -> model, budget);
    Refit<SurfaceSolution> best =
        new LossProblem(settled, y, w, budget, Workers.ONE).solve(model, null);
    controls.progress().report(1);
    return prepared.fit(
        toUser(best, units),
        weights,
        loss.link(),
        values -> cases.score(units.toUser(settled), loss.link(), values));
  }

  /** The loops see only the rows of the support. A proof may leave out some of those too. */
  private Refitter<SurfaceSolution> refitter(int[] support, int rows, Budget budget) {
    return (y, w) -> {
      double[] responses = new double[rows];
      double[] weights = new double[rows];
      for (int k = 0; k < support.length; k++) {
        responses[support[k]] = y[k];
        weights[support[k]] = w[k];
      }
      boolean whole = Arrays.stream(w).allMatch(weight -> weight > 0);
      Controls quiet = controls.withLimits(budget.timeLeft()).withProgress(share -> {});
      SurfaceSolution solution =
          (whole ? prepared : prepared.on(weights)).solve(responses, weights, quiet);
      return new Refit<>(solution, Cases.pick(solution.fitted(), support), solution.certificate());
    };
  }

  private SurfaceSolution toUser(Refit<SurfaceSolution> best, WorkingUnits units) {
    SurfaceSolution found = best.model();
    UnaryOperator<double[]> rates =
        each -> Arrays.stream(each).map(rate -> rate * units.unit()).toArray();
    return new SurfaceSolution(
        units.toUser(found.values()),
        units.toUser(found.fitted()),
        Arrays.stream(found.slopes()).map(rates).toArray(double[][]::new),
        rates.apply(found.coefficients()),
        found.undetermined(),
        found.degreesOfFreedom(),
        best.certificate(),
        LossProblem.solver(loss));
  }
}
