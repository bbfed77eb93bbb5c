package org.conereg.cli.study;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.stream.Stream;
import org.conereg.cli.command.Refusal;
import org.conereg.cli.command.Session;
import org.conereg.cli.layout.ReadOptions;
import org.conereg.cli.message.BadInputException;
import org.conereg.cli.table.Request;
import org.conereg.cli.table.Rows;
import org.conereg.cli.table.Table;
import org.conereg.curve.Shape;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** The options that say what to race on: the paper's signals, or the user's file. */
final class CourseOptions {
  /** With fewer points, concavity is no constraint. */
  private static final int FEWEST_POINTS = 3;

  @Parameters(
      paramLabel = "DATA",
      arity = "0..1",
      description = "A table to race on in place of the signals; - is standard input.")
  @Nullable String file;

  @Option(names = "--x", paramLabel = "COL", description = "The predictor in DATA.")
  @Nullable String x;

  @Option(names = "--y", paramLabel = "COL", description = "The response in DATA.")
  @Nullable String y;

  @Option(names = "--weights", paramLabel = "COL", description = "The weights in DATA.")
  @Nullable String weights;

  @Option(names = "--shape", paramLabel = "SHAPE", description = "What to fit. Default: concave.")
  String shape = Shape.CONCAVE.label();

  @Option(
      names = "--signals",
      split = ",",
      paramLabel = "NAME",
      description = "S1 (nearly concave), S2 (pure noise), S3 (a sinc). Default: all three.")
  @Nullable List<String> signals;

  @Option(names = "--sizes", split = ",", paramLabel = "N", description = "Points. Default: 500.")
  @Nullable List<Integer> sizes;

  @Option(
      names = "--noise",
      split = ",",
      paramLabel = "SD",
      description = "Standard deviations of the noise. Default: 0.1.")
  @Nullable List<Double> noise;

  @Option(names = "--seed", paramLabel = "N", description = "The seed of the noise. Default: 1.")
  @Nullable Long seed;

  @Mixin ReadOptions reading = new ReadOptions();

  Shape shape() {
    Shape parsed = Shape.parse(shape.toLowerCase(Locale.ROOT));
    Refusal.unless(
        parsed.isCone(),
        "the solvers project on one cone, and the shape " + shape + " is a union of several");
    return parsed;
  }

  long seed() {
    return seed == null ? 1 : seed;
  }

  /** Reads or samples the data of each race, and solves it exactly. */
  List<Course> courses(Session session) {
    return file == null ? sample() : List.of(read(session, file));
  }

  private Course read(Session session, String name) {
    Refusal.unless(
        Stream.of(signals, sizes, noise, seed).allMatch(Objects::isNull),
        "--signals, --sizes, --noise and --seed make up data, so they do not go with a file");
    if (x == null || y == null) {
      throw new BadInputException("a race on " + name + " needs --x and --y");
    }
    Shape parsed = shape();
    Table table = session.files().table(name, reading, session.meter("Reading"));
    List<Request> requests = new ArrayList<>(List.of(Request.numberOrDate(x), Request.number(y)));
    if (weights != null) {
      requests.add(Request.number(weights));
    }
    Rows rows = table.read(requests);
    if (rows.dropped() > 0) {
      session.warn("rows dropped for a missing value: " + rows.dropped());
    }
    double[] w = weights == null ? null : rows.weights(2);
    return new Course(
        table.name(), null, parsed, rows.column(0).values(), rows.column(1).values(), w);
  }

  private List<Course> sample() {
    Refusal.unless(
        x == null && y == null && weights == null,
        "--x, --y and --weights name columns, so they need a file");
    List<Course> courses = new ArrayList<>();
    List<Signal> chosen =
        signals == null
            ? List.of(Signal.values())
            : signals.stream().map(CourseOptions::signal).distinct().toList();
    for (int n : sizes == null ? List.of(500) : sizes.stream().distinct().toList()) {
      Refusal.unless(
          n >= FEWEST_POINTS, "--sizes has " + n + "; a size must be at least " + FEWEST_POINTS);
      for (Signal signal : chosen) {
        for (double sd : noise == null ? List.of(0.1) : noise.stream().distinct().toList()) {
          Refusal.unless(
              sd >= 0 && Double.isFinite(sd),
              "--noise has " + sd + "; it must be finite and not negative");
          courses.add(Course.of(signal, n, sd, seed(), shape()));
        }
      }
    }
    Refusal.when(courses.isEmpty(), "--signals, --sizes and --noise each need a value");
    return courses;
  }

  private static Signal signal(String name) {
    return Arrays.stream(Signal.values())
        .filter(signal -> signal.name().equalsIgnoreCase(name))
        .findFirst()
        .orElseThrow(
            () -> new BadInputException("unknown signal '" + name + "'; choose from S1, S2, S3"));
  }
}
