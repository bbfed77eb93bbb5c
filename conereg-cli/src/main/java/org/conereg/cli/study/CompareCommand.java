package org.conereg.cli.study;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.function.Function;
import org.conereg.Progress;
import org.conereg.Status;
import org.conereg.cli.command.Delivery;
import org.conereg.cli.command.PictureOutputs;
import org.conereg.cli.command.Refusal;
import org.conereg.cli.command.Session;
import org.conereg.cli.command.Subcommand;
import org.conereg.cli.report.Summary;
import org.conereg.cone.Solver;
import org.conereg.cone.Start;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** {@code conereg compare}: runs each {@link Entrant} on each {@link Course}, and reports. */
@Command(
    name = "compare",
    header = "Race the solvers on the paper's signals or on your own data.",
    customSynopsis = "conereg compare [DATA --x COL --y COL] [OPTIONS]",
    description =
        "Gives each solver the same CPU time on one thread, and follows its distance from the exact"
            + " answer. --out writes those traces, and --plot draws them.",
    footer = {
      "  conereg compare --plot races.png --out traces.csv",
      "  conereg compare --signals S3 --sizes 50,1000 --noise 0.01,0.5 --solvers admm,mpdb,meyer",
      "  conereg compare engel.csv --x income --y foodexp --shape increasing-concave"
    })
public final class CompareCommand implements Subcommand {
  /** The paper's whole grid. A picture of it already has some 75 million pixels. */
  private static final int MOST_RACES_DRAWN = 27;

  // An untimed race comes first, so that no solver pays for loading and compiling shared code.
  private static final int WARM_UP_POINTS = 200;
  private static final double WARM_UP_SECONDS = 0.1;

  @Mixin CourseOptions options = new CourseOptions();

  @Option(
      names = "--solvers",
      split = ",",
      paramLabel = "NAME",
      description = "As for fit --solver; auto is the shape's own solver. Default: all.")
  List<String> solvers = Arrays.stream(Solver.values()).map(Solver::label).toList();

  @Option(
      names = "--starts",
      split = ",",
      paramLabel = "START",
      description =
          "Any of auto, empty, full and pav. A solver runs from each that it can use, or else from"
              + " its own. Default: empty,full,pav.")
  List<String> starts = List.of("empty", "full", "pav");

  @Option(
      names = "--budget",
      paramLabel = "SECONDS",
      description = "The CPU time for each run. Default: 0.5.")
  double budget = 0.5;

  @Mixin PictureOutputs outputs = new PictureOutputs();

  @Override
  public int run(Session session) {
    Refusal.unless(
        budget > 0 && Double.isFinite(budget),
        "--budget is " + budget + "; it must be positive and finite");
    List<Entrant> field =
        Entrant.field(parse(solvers, Solver::parse), parse(starts, Start::parse), options.shape());
    Refusal.when(field.isEmpty(), "--solvers needs a value");
    Delivery delivery = outputs.claim(session);
    List<Course> courses = options.courses(session);
    Refusal.unless(
        !delivery.draws() || courses.size() <= MOST_RACES_DRAWN,
        "a picture holds " + MOST_RACES_DRAWN + " races, and these options make " + courses.size());
    for (Course course : courses) {
      if (course.exact.status() != Status.OPTIMAL) {
        session.warn("distances on " + course.title() + " are from a fit that is not certified");
      }
    }

    List<RaceResult> results = race(courses, field, session);

    delivery.out().ifPresent(out -> session.write(() -> out.write(Standings.traces(results))));
    Summary summary =
        new Summary("Race of the solvers")
            .put("shape", "Shape", options.shape().label())
            .put("budget", "CPU seconds for each run", budget);
    if (options.file == null) {
      List<String> levels = courses.stream().map(c -> String.valueOf(c.noise)).distinct().toList();
      summary.say("Noise", String.join(", ", levels)).put("seed", "Seed", options.seed());
    }
    Standings.describe(results, summary);
    return delivery.finish(summary.plot(() -> RacePlots.of(results)));
  }

  private List<RaceResult> race(List<Course> courses, List<Entrant> field, Session session) {
    Progress meter = session.meter("Racing");
    List<RaceResult> results = new ArrayList<>();
    try (Race race = new Race(session::warn)) {
      Course warmUp = Course.of(Signal.S3, WARM_UP_POINTS, 0.1, 0, options.shape());
      for (Entrant entrant : field) {
        race.run(warmUp, entrant, Math.min(budget, WARM_UP_SECONDS), share -> {});
      }
      double runs = (double) courses.size() * field.size();
      for (Course course : courses) {
        for (Entrant entrant : field) {
          int done = results.size();
          meter.report(done / runs);
          results.add(
              race.run(course, entrant, budget, share -> meter.report((done + share) / runs)));
        }
      }
    }
    return results;
  }

  private static <T> List<T> parse(List<String> names, Function<String, T> parser) {
    return names.stream()
        .map(name -> parser.apply(name.toLowerCase(Locale.ROOT)))
        .distinct()
        .toList();
  }
}
