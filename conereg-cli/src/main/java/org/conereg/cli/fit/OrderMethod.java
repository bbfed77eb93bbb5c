package org.conereg.cli.fit;

import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.conereg.Limits;
import org.conereg.Progress;
import org.conereg.cli.command.Refusal;
import org.conereg.cli.plot.Plot;
import org.conereg.cli.report.Summary;
import org.conereg.cli.table.Added;
import org.conereg.curve.Shape;
import org.conereg.inference.Inference;
import org.conereg.inference.TestResult;
import org.conereg.inference.Tests;
import org.conereg.io.SavedModel;
import org.conereg.order.Direction;
import org.conereg.order.MonotoneFit;
import org.conereg.order.MonotoneRegression;
import org.conereg.order.PartialOrder;

/** A step function that is monotone in each of several predictors. */
final class OrderMethod implements Method {
  private final ModelChoice choice;
  private final String shape;
  private final Direction[] directions;
  private final MonotoneRegression regression;

  OrderMethod(List<Shape> shapes, ModelChoice choice) {
    Refusal.when(choice.slopes, "a monotone fit on several x is made of steps, so has no --slopes");
    this.choice = choice;
    shape = String.join(",", shapes.stream().map(Shape::label).toList());
    directions =
        shapes.stream()
            .map(one -> one.direction() > 0 ? Direction.INCREASING : Direction.DECREASING)
            .toArray(Direction[]::new);
    MonotoneRegression wanted = MonotoneRegression.of(directions);
    if (choice.bounds.lower != null) {
      wanted = wanted.withLowerBound(choice.bounds.lower);
    }
    if (choice.bounds.upper != null) {
      wanted = wanted.withUpperBound(choice.bounds.upper);
    }
    regression = wanted;
  }

  @Override
  public Estimate fit(Data data, Limits limits, Progress progress) {
    MonotoneRegression limited =
        regression.withLimits(limits).withProgress(progress).withLoss(data.loss());
    MonotoneFit fit = limited.fit(data.points(), data.y().values(), data.weights());
    return new OrderEstimate(
        data, fit, shape, choice.tester(fit, progress).map(one -> test(one, data)));
  }

  private Trend test(Inference inference, Data data) {
    PartialOrder order = PartialOrder.componentwise(data.points(), directions);
    int[] each = IntStream.range(0, data.size()).toArray();
    if (data.isOfCounts()) {
      TestResult test =
          inference.forCounts(data.loss()).test(order, each, data.y().values(), data.weights());
      return Trend.of(test, "flat", shape, choice.simulation);
    }
    Tests tests = inference.test(order, each, data.y().values(), data.weights());
    return Trend.of(tests, "flat", shape, choice.simulation);
  }

  private record OrderEstimate(Data data, MonotoneFit fit, String shape, Optional<Trend> trend)
      implements Estimate {
    @Override
    public String adjective() {
      return shape.contains(",") ? "monotone" : shape;
    }

    @Override
    public SavedModel model() {
      return data.model(fit.function(), fit);
    }

    @Override
    public void describe(Summary summary) {
      if (shape.contains(",")) {
        summary.say("Directions", shape.replace(",", ", "));
      }
      summary.put("points", "Distinct points", fit.function().values().length);
    }

    @Override
    public List<Plot> plots(String title) {
      return List.of(new Field(data, fit.function()::predict).plot(title, fit));
    }

    @Override
    public List<Added> columns() {
      return List.of();
    }
  }
}
