package org.conereg.cli.fit;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;
import org.conereg.Fit;
import org.conereg.Progress;
import org.conereg.Status;
import org.conereg.cli.command.Refusal;
import org.conereg.cli.command.SolverOptions;
import org.conereg.cli.command.ThreadOption;
import org.conereg.cli.statistics.LossOptions;
import org.conereg.cli.statistics.Response;
import org.conereg.cli.statistics.SimulationOptions;
import org.conereg.curve.Shape;
import org.conereg.inference.CountInference;
import org.conereg.inference.Inference;
import org.conereg.inference.Intervals;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The options that say what to fit. It picks the {@link Method}, or says why there is none. */
final class ModelChoice {
  @Option(
      names = "--shape",
      required = true,
      paramLabel = "SHAPE",
      completionCandidates = Shapes.class,
      description = {
        "${COMPLETION-CANDIDATES}.",
        "monotone is the better direction, and auto the best shape. Several x may each have their"
            + " own direction, as in increasing,decreasing."
      })
  String shape = "";

  @Mixin LossOptions loss = new LossOptions();
  @Mixin BoundOptions bounds = new BoundOptions();
  @Mixin CurveConditions conditions = new CurveConditions();
  @Mixin SurfaceOptions surface = new SurfaceOptions();
  @Mixin SmoothOptions smooth = new SmoothOptions();

  @Option(names = "--slopes", description = "Add the slope of the fit at each row to --out.")
  boolean slopes;

  @Option(names = "--test", description = "Test no trend (flat, or straight) against the shape.")
  boolean test;

  @Mixin SimulationOptions simulation = new SimulationOptions();
  @Mixin SolverOptions solver = new SolverOptions();

  @Option(
      names = "--approximate",
      description = "Stop at the quick approximation by pooling, which as a rule is not optimal.")
  boolean approximate;

  @Mixin ThreadOption threads = new ThreadOption();

  Inference inference(Progress progress) {
    return smooth.intervalOptions.applyRefits(simulation.inference(threads.threads(), progress));
  }

  /** Returns what tests a fit, if it is to be tested. Only an optimal fit has a valid p-value. */
  Optional<Inference> tester(Fit fit, Progress progress) {
    boolean wanted = test && fit.status() == Status.OPTIMAL;
    return wanted ? Optional.of(inference(progress)) : Optional.empty();
  }

  /** Returns the intervals around a fit, if they are wanted. Only an optimal fit has any. */
  Bands bands(Data data, Fit fit, Progress progress, Function<Inference, Intervals> around) {
    boolean wanted = smooth.intervals && fit.status() == Status.OPTIMAL;
    return new Bands(
        data,
        wanted ? around.apply(inference(progress)).withLevel(smooth.intervalOptions.level()) : null,
        null);
  }

  Method method(int predictors) {
    smooth.check();
    threads.threads(); // Refuses a bad number even where no thread is needed.
    Refusal.when(
        bounds.given() && (test || isAuto()),
        (test ? "--test" : "--shape auto")
            + " cannot go with --lower or --upper: its theory needs a fit without bounds");
    surface.given().ifPresent(this::checkSurface);
    checkConditions(predictors);
    checkLoss();
    Refusal.when(
        approximate && (test || isAuto()),
        (test ? "--test" : "--shape auto") + " cannot go with --approximate: it needs exact fits");
    Refusal.when(
        (solver.given() || approximate) && (smooth.on || predictors > 1),
        "--solver, --start and --approximate are for plain curves; "
            + (smooth.on ? "a spline" : "a fit on several x")
            + " has one solver of its own");
    Refusal.when(
        smooth.intervals && predictors > 1, "--intervals takes one x; for several, use regress");
    Refusal.when(
        smooth.intervals && (bounds.given() || solver.given() || approximate),
        "--intervals cannot go with bounds or solver options: they lie around the usual fit");
    return predictors == 1 && surface.given().isEmpty() ? curve() : several(predictors);
  }

  private void checkLoss() {
    loss.requireInference(test, "--test");
    loss.requireInference(smooth.intervals, "--intervals");
    Refusal.when(
        !loss.isSquared() && isAuto(),
        "--shape auto cannot go with --loss "
            + loss.first()
            + ": its criterion is for squared error; name a shape");
    Refusal.when(
        !loss.isSquared() && (solver.given() || approximate),
        "--solver, --start and --approximate are for squared error; --loss "
            + loss.first()
            + " has a method of its own");
  }

  /** Returns the inference of counts if any is asked for, and refuses rows that are no counts. */
  @Nullable CountInference counts(Response response) {
    if (!loss.isOfCounts() || !(test || smooth.intervals)) {
      return null;
    }
    CountInference counts = inference(fraction -> {}).forCounts(response.loss());
    Refusal.unless(
        counts.areCounts(response.values(), response.weights()),
        response.notCounts() + ", as " + (test ? "--test" : "--intervals") + " needs");
    return counts;
  }

  /** Returns whether a fit to zeros and ones, or its intervals, can lie outside that range. */
  boolean canLeaveRange() {
    boolean bounded =
        bounds.lower != null && bounds.lower >= 0 && bounds.upper != null && bounds.upper <= 1;
    boolean steps =
        !smooth.on
            && !isAuto()
            && !conditions.given()
            && shapes().stream().allMatch(one -> one.curvature() == 0 && !one.hasInflection());
    return smooth.intervals || !(bounded || steps);
  }

  private void checkSurface(String option) {
    Refusal.when(
        isAuto() || shapes().stream().anyMatch(one -> one.curvature() == 0 || !one.isCone()),
        option + " needs a shape that is concave or convex");
    Refusal.when(
        smooth.on || smooth.intervals || conditions.given() || solver.given() || approximate,
        option
            + " makes the fit a surface, which takes no --smooth, --intervals, conditions or solver options");
  }

  private void checkConditions(int predictors) {
    String options = "--through, --min-slope or --max-slope";
    String asked =
        test ? "--test" : smooth.intervals ? "--intervals" : isAuto() ? "--shape auto" : null;
    Refusal.when(conditions.given() && predictors > 1, options + " takes one x");
    Refusal.when(
        conditions.given() && asked != null,
        asked + " cannot go with " + options + ": its theory needs a fit without conditions");
    Refusal.when(conditions.given() && approximate, "--approximate cannot go with " + options);
    Refusal.when(
        asked != null && !isAuto() && shapes().stream().anyMatch(Shape::hasInflection),
        asked
            + " cannot go with a sigmoid: its theory does not cover an inflection that the data"
            + " choose");
  }

  /**
   * Returns whether the fit is in least squares, of a shape alone, and of one that inference
   * covers.
   */
  boolean hasInference(Shape fitted) {
    return loss.isSquared() && !bounds.given() && !conditions.given() && !fitted.hasInflection();
  }

  private Method curve() {
    if (isAuto()) {
      Refusal.when(
          solver.given(),
          "--shape auto cannot go with --solver or --start, which suit only some shapes");
      return new ShapeSearch(this);
    }
    List<Shape> shapes = shapes();
    Refusal.when(shapes.size() > 1, "--shape names " + shapes.size() + " shapes for one x");
    return curve(shapes.get(0));
  }

  Method curve(Shape wanted) {
    return smooth.on ? new SplineMethod(wanted, this) : new CurveMethod(wanted, this);
  }

  private Method several(int predictors) {
    Refusal.when(isAuto(), "--shape auto takes one x; name the shape of a fit on several");
    Refusal.when(smooth.on, "--smooth takes one x; for smooth terms in several, use regress");
    List<Shape> shapes = shapes();
    for (Shape one : shapes) {
      Refusal.when(
          !one.isCone(),
          "the shape "
              + one.label()
              + " takes one x; several can be increasing, decreasing, concave or convex");
      Refusal.when(
          one.curvature() != 0 && shapes.size() > 1,
          "a shape for each x must be increasing or decreasing, since "
              + one.label()
              + " holds for all x together; for a curve in each x, use regress");
    }
    Refusal.when(
        shapes.size() != 1 && shapes.size() != predictors,
        "--shape names "
            + shapes.size()
            + " directions for "
            + predictors
            + " x; give one for each, or one for all");
    return shapes.get(0).curvature() == 0
        ? new OrderMethod(shapes, this)
        : new SurfaceMethod(shapes.get(0), predictors, this);
  }

  boolean isAuto() {
    return shape.strip().equalsIgnoreCase("auto");
  }

  private List<Shape> shapes() {
    List<Shape> shapes = new ArrayList<>();
    for (String label : shape.split(",", -1)) {
      shapes.add(Shape.parse(label));
    }
    return shapes;
  }

  static final class Shapes implements Iterable<String> {
    @Override
    public Iterator<String> iterator() {
      return Stream.concat(Arrays.stream(Shape.values()).map(Shape::label), Stream.of("auto"))
          .iterator();
    }
  }
}
