package org.conereg.cli.fit;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.conereg.Limits;
import org.conereg.Progress;
import org.conereg.cli.command.Refusal;
import org.conereg.curve.Shape;
import org.conereg.model.Term;
import org.conereg.surface.Orientation;
import org.conereg.surface.SurfaceFit;
import org.conereg.surface.SurfaceRegression;

/** A concave or convex function of several predictors. */
final class SurfaceMethod implements Method {
  private final SurfaceRegression regression;
  private final Optional<Orientation> orientation;
  private final boolean homogeneous;
  private final boolean slopes;

  SurfaceMethod(Shape shape, int predictors, ModelChoice choice) {
    Refusal.when(
        choice.bounds.given(),
        "--lower and --upper are for curves and monotone fits; a surface takes no bounds");
    Refusal.when(
        choice.test, "--test has no test for a surface; regress tests a sum of shaped terms");
    regression = choice.surface.regression(shape, predictors).withThreads(choice.threads.threads());
    orientation = choice.surface.orientation();
    Refusal.when(
        orientation.isPresent() && !choice.loss.isSquared(),
        "--efficiency rests on the residuals of least squares, so it takes only --loss squared");
    homogeneous = choice.surface.homogeneous;
    slopes = choice.slopes;
  }

  @Override
  public Estimate fit(Data data, Limits limits, Progress progress) {
    check(data);
    List<Variable> columns = data.columns();
    double[][] rows = new double[data.size()][];
    Arrays.setAll(rows, i -> columns.stream().mapToDouble(column -> column.values()[i]).toArray());
    SurfaceFit fit =
        regression
            .withCovariates(data.covariates().stream().map(Covariate::term).toArray(Term[]::new))
            .withLoss(data.loss())
            .withLimits(limits)
            .withProgress(progress)
            .fit(rows, data.y().values(), data.weights());
    return new SurfaceEstimate(
        data,
        fit,
        orientation.map(side -> new FrontierEstimate(data, fit.efficiency(side))),
        slopes);
  }

  private void check(Data data) {
    List<String> taken = new ArrayList<>(data.names());
    taken.add(data.y().name());
    for (Covariate covariate : data.covariates()) {
      String name = covariate.variable().name();
      Refusal.when(
          taken.contains(name), "--covariates has " + name + ", which is in the model already");
      taken.add(name);
    }
    for (Variable x : homogeneous ? data.predictors() : List.<Variable>of()) {
      double least = Arrays.stream(x.values()).min().orElse(0);
      Refusal.when(
          least < 0 || x.kind().isTemporal(),
          "--homogeneous needs amounts that are not negative, but "
              + x.name()
              + " has "
              + x.kind().format(least));
    }
  }
}
