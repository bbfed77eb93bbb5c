package org.conereg.cli.fit;

import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.OptionalDouble;
import org.conereg.cli.cell.ColumnKind;
import org.conereg.cli.command.Refusal;
import org.conereg.cli.message.BadInputException;
import org.conereg.cli.statistics.IntervalOptions;
import org.conereg.cli.statistics.KnotPlace;
import org.conereg.cli.statistics.PenaltyText;
import org.conereg.spline.Smoothing;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The option {@code --smooth}, those that only make sense with it, and {@code --intervals}. */
final class SmoothOptions {

  @Option(names = "--smooth", description = "Fit a spline that has the shape everywhere.")
  boolean on;

  @Option(
      names = "--knots",
      paramLabel = "N",
      description = "With --smooth: N interior knots, at quantiles of x.")
  @Nullable Integer count;

  @Option(
      names = "--knots-at",
      paramLabel = "X[,X...]",
      description = "With --smooth: knots at these x. Write dates as 2024-03-31.")
  @Nullable String places;

  @Option(
      names = "--penalty",
      paramLabel = "auto|gcv|V",
      description = "With --smooth: a penalty on roughness. auto chooses it, and enough knots.")
  @Nullable String penalty;

  @Option(
      names = "--intervals",
      description =
          "With one x: add confidence and prediction intervals to --out, --model and plots.")
  boolean intervals;

  @Mixin IntervalOptions intervalOptions = new IntervalOptions();

  void check() {
    Refusal.when(!on && count != null, "--knots needs --smooth: a plain fit finds its own knots");
    Refusal.when(!on && places != null, "--knots-at needs --smooth: a plain fit finds its own");
    Refusal.when(!on && penalty != null, "--penalty needs --smooth: it acts on a spline");
    Refusal.when(
        !on && intervalOptions.hasRefits(), "--refits needs --smooth: a plain curve needs none");
    Refusal.when(
        intervalOptions.hasLevel() && !intervals, "--level needs --intervals, whose level it is");
    Refusal.when(
        intervalOptions.hasRefits() && !intervals,
        "--refits needs --intervals, which rest on them");
    Refusal.when(count != null && places != null, "give either --knots or --knots-at, not both");
    intervalOptions.checkLevel();
  }

  Smoothing smoothing(Variable x) {
    Smoothing smoothing = Smoothing.defaults();
    if (count != null) {
      smoothing = smoothing.withKnotCount(count);
    }
    if (places != null) {
      smoothing =
          smoothing.withKnots(
              Arrays.stream(places.split(",", -1))
                  .mapToDouble(text -> knot(text.strip(), x))
                  .toArray());
    }
    if (penalty == null) {
      return smoothing;
    }
    try {
      return PenaltyText.apply(penalty, smoothing);
    } catch (NumberFormatException e) {
      throw new BadInputException(
          "--penalty is '" + penalty + "'; it takes " + PenaltyText.CHOICES, e);
    }
  }

  private static double knot(String text, Variable x) {
    ColumnKind kind = x.kind();
    OptionalDouble place = KnotPlace.parse(text, kind);
    String subject = "--knots-at has '" + text + "'";
    Refusal.when(
        place.isEmpty(), subject + "; write each knot like x, as in " + KnotPlace.example(kind));
    // The library checks this too, but could only speak of a date as a count of days.
    DoubleSummaryStatistics range = Arrays.stream(x.values()).summaryStatistics();
    String ends = kind.format(range.getMin()) + " to " + kind.format(range.getMax());
    Refusal.when(
        place.getAsDouble() < range.getMin() || place.getAsDouble() > range.getMax(),
        subject + ", but " + x.name() + " runs only from " + ends);
    return place.getAsDouble();
  }
}
