package org.conereg.cli.study;

import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.conereg.cli.report.Listing;
import org.conereg.cli.report.Shown;
import org.conereg.cli.report.Summary;
import org.conereg.cli.study.RaceResult.Ending;
import org.conereg.cli.study.RaceResult.TracePoint;
import org.jspecify.annotations.Nullable;

/** Results as tables: one for people, one for programs, and the traces. */
final class Standings {
  /** The solved by their time, then the rest by their distance. */
  private static final Comparator<RaceResult> RANK =
      Comparator.comparing((RaceResult result) -> !result.isSolved())
          .thenComparingDouble(r -> r.isSolved() ? r.last().seconds() : r.last().distance());

  private Standings() {}

  /** Adds a table for each size and family, with a row for each entrant, and every run to JSON. */
  static void describe(List<RaceResult> results, Summary summary) {
    for (List<RaceResult> ofSize : group(results, r -> r.course().size())) {
      for (List<RaceResult> family : group(ofSize, r -> r.entrant().isAsymptotic())) {
        table(family, summary);
      }
    }
    summary.note(
        "A time is the CPU time to a certified answer. \"off\" gives the distance from the exact"
            + " answer when the budget ran out.");
    if (group(results, r -> Objects.toString(r.course().noise)).size() > 1) {
      summary.note(
          "Each cell is the median run over the levels of noise. Where only some were solved, it"
              + " says how many.");
    }
    int size = results.size();
    summary
        .table("runs", null)
        .column("data", null, size, i -> results.get(i).course().data)
        .column("n", null, size, i -> results.get(i).course().size())
        .column("noise", null, size, i -> results.get(i).course().noise)
        .column("solver", null, size, i -> name(results.get(i)))
        .column("start", null, size, i -> results.get(i).entrant().start().label())
        .column("ending", null, size, i -> results.get(i).ending().label())
        .column("iterations", null, size, i -> results.get(i).last().iteration())
        .column("seconds", null, size, i -> finite(results.get(i).last().seconds()))
        .column("distance", null, size, i -> finite(results.get(i).last().distance()));
  }

  /** Returns CSV text with a row for each point of each trace. */
  static String traces(List<RaceResult> results) {
    StringBuilder csv = new StringBuilder("data,n,noise,solver,start,iteration,seconds,distance\n");
    for (RaceResult result : results) {
      Course course = result.course();
      String run =
          String.join(
              ",",
              quoted(course.data),
              Integer.toString(course.size()),
              Objects.toString(course.noise, ""),
              name(result),
              result.entrant().start().label());
      for (TracePoint point : result.trace()) {
        csv.append(run).append(',').append(point.iteration());
        csv.append(',').append(point.seconds()).append(',').append(point.distance()).append('\n');
      }
    }
    return csv.toString();
  }

  /** Splits results by a key, keeping their order. */
  static List<List<RaceResult>> group(List<RaceResult> results, Function<RaceResult, Object> key) {
    Map<Object, List<RaceResult>> groups =
        results.stream()
            .collect(Collectors.groupingBy(key, LinkedHashMap::new, Collectors.toList()));
    return List.copyOf(groups.values());
  }

  /** Sums up the runs of one entrant on one signal. */
  static String cell(List<RaceResult> runs) {
    RaceResult median = runs.stream().sorted(RANK).toList().get(runs.size() / 2);
    long solved = runs.stream().filter(RaceResult::isSolved).count();
    String share =
        solved == 0 || solved == runs.size() ? "" : " (" + solved + "/" + runs.size() + ")";
    if (median.isSolved()) {
      double seconds = median.last().seconds();
      return (seconds < 1 ? twoDigits(1000 * seconds) + " ms" : twoDigits(seconds) + " s") + share;
    }
    if (median.trace().isEmpty()) {
      return (median.ending() == Ending.REFUSED ? "refused" : "no iterate") + share;
    }
    return "off " + twoDigits(median.last().distance()) + share;
  }

  private static void table(List<RaceResult> family, Summary summary) {
    RaceResult first = family.get(0);
    String kind = first.entrant().isAsymptotic() ? "Asymptotic" : "Finite";
    Listing table = summary.table(null, kind + " methods, n = " + first.course().size());
    List<RaceResult> rows =
        group(family, RaceResult::entrant).stream().map(runs -> runs.get(0)).toList();
    table.column(null, "solver", rows.stream().map(Standings::name).toList());
    table.column(null, "start", rows.stream().map(r -> r.entrant().start().label()).toList());
    for (List<RaceResult> signal : group(family, r -> r.course().data)) {
      List<String> cells =
          group(signal, RaceResult::entrant).stream().map(Standings::cell).toList();
      table.column(null, signal.get(0).course().data, cells);
    }
  }

  private static String name(RaceResult result) {
    return result.entrant().name(result.course());
  }

  /** A file's name may hold anything. */
  private static String quoted(String cell) {
    return cell.matches("[^,\"\\r\\n]*") ? cell : '"' + cell.replace("\"", "\"\"") + '"';
  }

  private static String twoDigits(double value) {
    return Shown.digits(value, 2).text();
  }

  private static @Nullable Double finite(double value) {
    return Double.isFinite(value) ? value : null;
  }
}
