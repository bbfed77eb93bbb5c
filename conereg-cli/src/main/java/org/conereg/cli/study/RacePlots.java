package org.conereg.cli.study;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;
import org.conereg.cli.plot.Ink;
import org.conereg.cli.plot.Plot;
import org.conereg.cli.plot.PlotAxis;
import org.conereg.cli.study.RaceResult.TracePoint;
import org.conereg.cone.Solver;
import org.conereg.cone.Start;

/** Distance from the exact answer against CPU time, as in the paper's figures 4 to 12. */
final class RacePlots {
  private RacePlots() {}

  /** Returns up to three panels for each course. A solver has one colour in all of them. */
  static List<Plot> of(List<RaceResult> results) {
    List<Plot> plots = new ArrayList<>();
    for (List<RaceResult> race : Standings.group(results, RaceResult::course)) {
      add(plots, race, "asymptotic methods", Entrant::isAsymptotic);
      add(plots, race, "finite methods", e -> !e.isAsymptotic() && !e.start().equals(Start.PAV));
      add(plots, race, "finite methods", e -> !e.isAsymptotic() && e.start().equals(Start.PAV));
    }
    return plots;
  }

  private static void add(
      List<Plot> plots, List<RaceResult> race, String family, Predicate<Entrant> belongs) {
    List<RaceResult> shown =
        race.stream().filter(result -> belongs.test(result.entrant())).toList();
    if (shown.isEmpty()) {
      return;
    }
    Plot plot =
        new Plot(
            shown.get(0).course().title() + ": " + family,
            PlotAxis.log("CPU seconds"),
            PlotAxis.log("distance from the exact answer"));
    List<String> dashedStarts = new ArrayList<>();
    List<String> solidStarts = new ArrayList<>();
    for (List<RaceResult> runs : Standings.group(shown, result -> result.entrant().solver())) {
      RaceResult solid =
          runs.stream()
              .filter(result -> result.entrant().start().equals(Start.FULL))
              .findFirst()
              .orElse(runs.get(0));
      for (RaceResult result : runs) {
        draw(plot, result, result.equals(solid));
        (result.equals(solid) ? solidStarts : dashedStarts).add(result.entrant().start().label());
      }
    }
    String dashed = dashedStarts.isEmpty() ? "" : "; dashed: " + distinct(dashedStarts);
    plots.add(
        plot.subtitle(
            "start: " + distinct(solidStarts) + dashed + "; a dot is a certified answer"));
  }

  private static void draw(Plot plot, RaceResult result, boolean solid) {
    // An exact hit has no place on a log axis, so it is drawn at the level of rounding.
    double floor = result.course().resolution();
    double[] x = result.trace().stream().mapToDouble(TracePoint::seconds).toArray();
    double[] y = result.trace().stream().mapToDouble(s -> Math.max(floor, s.distance())).toArray();
    Ink ink = Ink.of(List.of(Solver.values()).indexOf(result.entrant().solver()));
    if (solid) {
      plot.line(result.entrant().name(result.course()), x, y, ink);
    } else {
      plot.dashed("", x, y, ink);
    }
    if (result.isSolved()) {
      plot.markers("", new double[] {x[x.length - 1]}, new double[] {y[y.length - 1]}, ink);
    }
  }

  private static String distinct(List<String> starts) {
    return String.join(" or ", starts.stream().distinct().toList());
  }
}
