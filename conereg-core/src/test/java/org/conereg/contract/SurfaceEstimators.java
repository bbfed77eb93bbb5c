package org.conereg.contract;

import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.conereg.Loss;
import org.conereg.contract.Estimator.Input;
import org.conereg.contract.Estimator.Result;
import org.conereg.contract.Estimator.Trait;
import org.conereg.curve.Shape;
import org.conereg.model.Term;
import org.conereg.surface.Monotonicity;
import org.conereg.surface.SurfaceFit;
import org.conereg.surface.SurfaceRegression;

/** Surfaces with each of their options. Those with covariates go to the interior-point solver. */
final class SurfaceEstimators {
  private SurfaceEstimators() {}

  static Stream<Estimator> all() {
    SurfaceRegression concave = SurfaceRegression.of(Shape.CONCAVE);
    Term group = Term.categorical("g", List.of("p", "q", "r"));
    return Stream.of(
        surface("concave", concave, 0, 0),
        surface("expectile", concave.withLoss(Loss.expectile(0.8)), 0, 0),
        surface("Poisson", concave.withLoss(Loss.poisson()), 0, 0).with(Trait.SHARES),
        surface("decreasing-convex", SurfaceRegression.of(Shape.DECREASING_CONVEX), 0, 0, 0),
        surface(
            "directed", concave.withDirections(Monotonicity.FREE, Monotonicity.DECREASING), 0, 0),
        surface("covariate", concave.withCovariates(Term.linear("z"), group), 0, 0, 0, 3),
        surface("homogeneous", concave.withHomogeneity(), SurfaceEstimators::sizes, 0, 0, 0)
            .with(Trait.THROUGH_THE_ORIGIN));
  }

  /** A row of weight zero may be far off to either side. NaN stays, to be refused. */
  private static double[] sizes(double[] row) {
    return Arrays.stream(row)
        .map(value -> Double.isFinite(value) ? Math.abs(value) : value)
        .toArray();
  }

  private static Estimator surface(String kind, SurfaceRegression regression, Integer... levels) {
    return surface(kind, regression, row -> row, levels);
  }

  private static Estimator surface(
      String kind, SurfaceRegression regression, UnaryOperator<double[]> read, Integer... levels) {
    return new Estimator(
        kind + " surface",
        Input.MATRIX,
        List.of(levels),
        Set.of(),
        140,
        setup -> {
          SurfaceRegression ready =
              regression.withLimits(setup.limits()).withThreads(setup.threads());
          return rows -> {
            double[][] x = Arrays.stream(rows.x()).map(read).toArray(double[][]::new);
            SurfaceFit fit =
                rows.weights() == null
                    ? ready.fit(x, rows.y())
                    : ready.fit(x, rows.y(), rows.weights());
            return new Result(fit, row -> fit.surface().predict(read.apply(row)));
          };
        });
  }
}
