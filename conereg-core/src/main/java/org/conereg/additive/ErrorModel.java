package org.conereg.additive;

import java.util.stream.IntStream;

/**
 * The linear model whose covariance gives a fit's intervals: as a rule, that of its face.
 *
 * <p>An automatic spline's penalty gives the least error, and so leaves bias as large as the noise.
 * Its intervals come from the posterior under a lighter penalty and no shape. The fit's squared
 * error under that posterior is its variance, plus the square of its distance from the fit.
 */
final class ErrorModel {
  /** How many times lighter the penalty is. Simulation set it, so that a steep rise is covered. */
  private static final double LIGHTER = 16;

  private final AdditiveSolution fit;
  private final PenalisedDesign problem;
  private final Cone[] cones;

  ErrorModel(AdditiveSolution fit) {
    this.fit = fit;
    Design design = fit.design();
    double[] penalties = fit.problem.penalties.clone();
    cones = fit.cones.clone();
    for (int term = 0; term < penalties.length; term++) {
      TermColumns columns = design.term(term);
      if (columns.isAutomatic()) {
        // A fit that is a parabola says only that any further bend is too small to be seen.
        double felt = PenaltySearch.feltBySmoothestWave(columns) / LIGHTER;
        penalties[term] = Math.min(penalties[term], felt) / LIGHTER;
        cones[term + 1] = new FreeCone(design.starts[term + 1], columns.size());
      }
    }
    problem = isOfFace() ? fit.problem : new PenalisedDesign(design, penalties);
  }

  private boolean isOfFace() {
    Design design = fit.design();
    return IntStream.range(0, design.terms()).noneMatch(term -> design.term(term).isAutomatic());
  }

  /** Returns the model on the face that these edges span in the other terms. */
  FaceModel on(boolean[] open) {
    return new FaceModel(problem, cones, open);
  }

  /** Returns the coefficients of the posterior mean less those of the fit. */
  double[] shift() {
    return isOfFace()
        ? new double[fit.coefficients.length]
        : on(fit.open).covariance(new Gradient(fit.sample(), problem, fit.coefficients).values);
  }
}
