package org.conereg.benchmarks.manual;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** docs/performance.md. The chart of speeds is drawn from its table, so the two always agree. */
public final class PerformancePage {
  private static final String HEADLINE = "| shape | solver | time |";

  private final Path file;

  /** A row of the table of a million points. */
  record Timing(String shape, String solver, String time) {
    double seconds() {
      String[] numberAndUnit = time.split(" ", -1);
      double unit =
          switch (numberAndUnit[1]) {
            case "s" -> 1;
            case "ms" -> 1e-3;
            case "µs" -> 1e-6;
            default -> throw new IllegalStateException("'" + time + "' is not a time");
          };
      return unit * Double.parseDouble(numberAndUnit[0]);
    }
  }

  /** Takes the root of the source tree. */
  public PerformancePage(Path root) {
    file = root.resolve("docs/performance.md");
  }

  /** Puts each table in the place of the one that has the same heading row. */
  public void replaceTables(List<String> tables) throws IOException {
    String page = Files.readString(file);
    for (String table : tables) {
      Matcher old = find(page, table.lines().findFirst().orElseThrow());
      page = page.substring(0, old.start()) + table + page.substring(old.end());
    }
    Files.writeString(file, page);
  }

  /** Names the machine, in the line of the page that does so. */
  public void replaceMachine(String description) throws IOException {
    String line = Matcher.quoteReplacement("Measured on " + description + ".");
    Files.writeString(file, Files.readString(file).replaceFirst("(?m)^Measured on .*", line));
  }

  List<Timing> headline() throws IOException {
    return find(Files.readString(file), HEADLINE)
        .group()
        .lines()
        .skip(2)
        .map(row -> Arrays.stream(row.split("\\|", -1)).map(String::strip).toList())
        .map(cells -> new Timing(cells.get(1), cells.get(2), cells.get(3)))
        .toList();
  }

  private Matcher find(String page, String heading) {
    Matcher table =
        Pattern.compile("(?m)^" + Pattern.quote(heading) + "\\R(\\|.*\\R)*").matcher(page);
    if (!table.find()) {
      throw new IllegalStateException(file + " has no table that begins " + heading);
    }
    return table;
  }
}
