package org.conereg.curve;

import org.conereg.Certificate;

/** What a {@link ShapeRegression} can be asked to do with one set of observations. */
interface CurveTask {
  /** Picks the solvers that the options call for. */
  static CurveTask of(CurveOptions options, Observations observations) {
    return options.shape.hasInflection() || !options.conditions.areBoundsAtMost()
        ? new ConditionedSolve(options, observations)
        : new CurveSolve(options, observations);
  }

  CurveFit exactly();

  CurveFit approximately();

  Certificate certify(Curve curve);
}
