package org.conereg.cli.fit;

import java.util.ArrayList;
import java.util.List;
import java.util.OptionalDouble;
import java.util.function.Supplier;
import org.conereg.cli.cell.ColumnKind;
import org.conereg.cli.command.Refusal;
import org.conereg.cli.message.BadInputException;
import org.conereg.cli.plot.Ink;
import org.conereg.cli.plot.Plot;
import org.conereg.cli.report.Shown;
import org.conereg.cli.report.Summary;
import org.conereg.cli.statistics.KnotPlace;
import org.conereg.cli.table.Logarithms;
import org.conereg.curve.CurvePoint;
import org.conereg.curve.ShapeRegression;
import org.conereg.spline.SplineRegression;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options {@code --through}, {@code --min-slope} and {@code --max-slope}. */
final class CurveConditions {
  @Option(
      names = "--through",
      paramLabel = "X=Y",
      description = "Pass through this point. Repeat it for more points.")
  List<String> through = new ArrayList<>();

  @Option(names = "--min-slope", paramLabel = "V", description = "Keep the slope at or above V.")
  @Nullable Double minSlope;

  @Option(names = "--max-slope", paramLabel = "V", description = "Keep the slope at or below V.")
  @Nullable Double maxSlope;

  boolean given() {
    return !through.isEmpty() || minSlope != null || maxSlope != null;
  }

  /** Returns the points, with x as a column of this kind holds it. */
  private List<CurvePoint> points(ColumnKind kind) {
    List<CurvePoint> points = new ArrayList<>();
    for (String text : through) {
      String[] sides = text.split("=", -1);
      double x = sides.length == 2 ? number(sides[0], kind) : Double.NaN;
      double y = sides.length == 2 ? number(sides[1], ColumnKind.NUMBER) : Double.NaN;
      Refusal.when(
          !Double.isFinite(x) || !Double.isFinite(y),
          "--through is '"
              + text
              + "'; write a point as X=Y, such as "
              + KnotPlace.example(kind)
              + "=0");
      points.add(new CurvePoint(x + 0.0, y + 0.0));
    }
    return points;
  }

  /** A point of a fit on a log scale may be written as {@code log(10)=log(2)}. */
  private static double number(String text, ColumnKind kind) {
    String argument = kind == ColumnKind.NUMBER ? Logarithms.argument(text).orElse(null) : null;
    OptionalDouble value = KnotPlace.parse(argument == null ? text.strip() : argument, kind);
    return argument == null ? value.orElse(Double.NaN) : StrictMath.log(value.orElse(Double.NaN));
  }

  ShapeRegression on(ShapeRegression plain, Variable x) {
    ShapeRegression all = minSlope == null ? plain : plain.withMinSlope(minSlope);
    all = maxSlope == null ? all : all.withMaxSlope(maxSlope);
    for (CurvePoint point : points(x.kind())) {
      all = all.withPoint(point.x(), point.y());
    }
    return all;
  }

  SplineRegression on(SplineRegression plain, Variable x) {
    SplineRegression all = minSlope == null ? plain : plain.withMinSlope(minSlope);
    all = maxSlope == null ? all : all.withMaxSlope(maxSlope);
    for (CurvePoint point : points(x.kind())) {
      all = all.withPoint(point.x(), point.y());
    }
    return all;
  }

  /** Runs a fit. If the library refuses conditions, they are named as the user wrote them. */
  <T> T naming(Variable x, Supplier<T> fit) {
    try {
      return fit.get();
    } catch (IllegalArgumentException refusal) {
      String message = String.valueOf(refusal.getMessage());
      if (!message.startsWith("no ") || !message.contains(" meets ")) {
        throw refusal;
      }
      List<CurvePoint> points = points(x.kind());
      for (int k = 0; k < points.size(); k++) {
        String name = "the point (" + points.get(k).x() + ", " + points.get(k).y() + ")";
        message = message.replace(name, "--through " + through.get(k));
      }
      throw new BadInputException(
          message
              .replace("the least slope", "--min-slope")
              .replace("the greatest slope", "--max-slope")
              .replaceAll("the (lower|upper) bound", "--$1")
              .replaceAll("(--(?:lower|upper|m..-slope) -?\\d+)\\.0\\b", "$1"),
          refusal);
    }
  }

  void describe(Summary summary, Variable x) {
    List<CurvePoint> points = points(x.kind());
    if (!points.isEmpty()) {
      summary.say("Through", String.join(", ", through));
      summary
          .table("through", null)
          .column("x", null, points.size(), k -> Shown.of(x.kind(), points.get(k).x()))
          .column("y", null, points.size(), k -> points.get(k).y());
    }
    if (minSlope != null) {
      summary.put("min_slope", "Least " + x.slopeLabel(), minSlope);
    }
    if (maxSlope != null) {
      summary.put("max_slope", "Greatest " + x.slopeLabel(), maxSlope);
    }
  }

  void draw(Plot plot, Variable x) {
    List<CurvePoint> points = points(x.kind());
    if (!points.isEmpty()) {
      plot.landmarks(
          points.size() == 1 ? "given point" : "given points",
          points.stream().mapToDouble(CurvePoint::x).toArray(),
          points.stream().mapToDouble(CurvePoint::y).toArray(),
          Ink.GUIDE);
    }
  }
}
