package org.conereg.additive;

import java.util.function.Supplier;
import org.apache.commons.rng.UniformRandomProvider;
import org.conereg.Limits;
import org.conereg.internal.Budget;

/** Refits a solution's design to simulated responses. Thread-safe. */
public final class Resampler {
  private final AdditiveSolution solution;
  private final Design design;
  private final Noise noise;

  /** Prepares the draws. */
  public Resampler(AdditiveSolution solution) {
    this.solution = solution;
    design = solution.design();
    noise = new Noise(design);
  }

  /** Returns whether a refit can have another covariance than the fit. */
  public boolean canChangeCovariance() {
    return design.termColumns.stream().anyMatch(term -> !term.isFree() && !term.isAutomatic());
  }

  /** Returns how many directions of the noise are drawn. The others move no fit. */
  public int directions() {
    return noise.dimension();
  }

  /**
   * Returns about how many nanoseconds a projection of noise takes. It is reckoned from sizes
   * alone, so that a number of draws chosen by it is the same on every machine.
   */
  public double projectionCost() {
    double solves = 1 + (design.cones() - 1) / 4.0;
    return Noise.cost(design) + solves * solveCost(solution.linearDimension());
  }

  /** Returns about how many nanoseconds a refit and its covariance take, reckoned likewise. */
  public double refitCost(Nodes nodes) {
    double face = solution.dimension();
    double covariance = nodes.size() * (face * face + 10.0 * design.size());
    return Noise.cost(design) + 2 * solveCost(face) + covariance;
  }

  private double solveCost(double face) {
    double faces = 4 * Math.log(design.size());
    return faces * (5.0 * design.gram.entries + 15.0 * design.size() + face * face * face / 6);
  }

  /**
   * Returns projections of pure noise on the cone, or on the nearest of a union, for one thread.
   */
  public Supplier<Projection> projections(UniformRandomProvider random) {
    Noise.Source source = noise.source(random);
    AdditiveSolver solver = new AdditiveSolver(PenalisedDesign.plain(design), design.cone(0));
    double[] b = new double[design.size()];
    return () -> {
      double total = source.draw(b);
      solver.solveLinearPart(b);
      double linear = solver.explained();
      solver.solveBestCone(budget(), cone -> {});
      double explained = solver.explained();
      return new Projection(solver.dimension(), explained - linear, total - explained);
    };
  }

  /**
   * Returns the sum of the nodes' covariances over the faces of refits to the fit plus noise.
   *
   * @param deviation that of the noise at weight 1, in standard units
   */
  public double[] sumOfCovariances(
      Nodes nodes, double deviation, int refits, UniformRandomProvider random) {
    Noise.Source source = noise.source(random);
    AdditiveSolver solver = new AdditiveSolver(solution.problem, solution.cones);
    // A constant moves no refit to another face, and a large one would only add rounding.
    double[] start = design.centered(solution.coefficients);
    start[0] = 0;
    double[] signal = new double[design.size()];
    design.gram.multiply(start, signal);
    double[] b = new double[signal.length];
    double[] sum = new double[nodes.size() * nodes.size()];
    ErrorModel errors = new ErrorModel(solution);
    for (int refit = 0; refit < refits; refit++) {
      source.draw(b);
      for (int i = 0; i < b.length; i++) {
        b[i] = signal[i] + deviation * b[i];
      }
      solver.startFrom(start, solution.open);
      solver.solve(b, budget());
      nodes.addCovariance(errors.on(solver.open), sum);
    }
    return sum;
  }

  private Budget budget() {
    return new Budget(Limits.defaults(), AdditiveFitter.ROUNDS * design.cones());
  }
}
