package org.conereg.benchmarks.harness;

import java.io.PrintStream;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.stream.Collectors;

/** Markdown, printed as it is measured, so a table must be complete before the next one begins. */
public final class Report {
  private final PrintStream out;
  private final List<String> shortfalls = new ArrayList<>();
  private final List<Table> tables = new ArrayList<>();
  private boolean wrongAnswer;

  Report(PrintStream out) {
    this.out = out;
  }

  /** Returns a report that prints in UTF-8. */
  public static Report toStandardOutput() {
    return new Report(new PrintStream(System.out, true, StandardCharsets.UTF_8));
  }

  /** Begins a section. */
  public void heading(String title) {
    paragraph("## " + title);
  }

  /** Prints a paragraph, such as the method behind the next table. */
  public void paragraph(String text) {
    out.println();
    out.println(text);
  }

  /** Begins a table. Its first column names the work. */
  public Table table(String... columns) {
    out.println();
    Table table = new Table(columns);
    table.print(Arrays.asList(columns));
    table.print(Collections.nCopies(columns.length, "---"));
    tables.add(table);
    return table;
  }

  /** Begins a table of conereg against its peers. */
  public Race race() {
    return new Race(table("work", "solver", "time", "ours ÷ theirs", "error", "target"));
  }

  /** Returns a line for each target missed, row lost and wrong answer so far. */
  public List<String> shortfalls() {
    return List.copyOf(shortfalls);
  }

  /** Returns whether one of conereg's answers was not the optimum. */
  public boolean hasWrongAnswer() {
    return wrongAnswer;
  }

  /** Returns each table so far, as it was printed. */
  public List<String> tables() {
    return tables.stream().map(table -> table.text.toString()).toList();
  }

  /** A table that notes each of its {@link Verdict}s that falls short. */
  public final class Table {
    private final String[] columns;
    private final StringBuilder text = new StringBuilder();
    private String work = "";

    private Table(String[] columns) {
      this.columns = columns;
    }

    private void print(List<?> cells) {
      String line =
          cells.stream().map(String::valueOf).collect(Collectors.joining(" | ", "| ", " |"));
      out.println(line);
      text.append(line).append('\n');
    }

    /** Prints a row. An empty first cell continues the work of the row above. */
    public void row(Object... cells) {
      if (cells.length != columns.length) {
        throw new IllegalArgumentException(
            "a row of " + cells.length + " cells in a table of " + columns.length + " columns");
      }
      print(Arrays.asList(cells));
      work = cells[0].equals("") ? work : cells[0].toString();
      for (int i = 0; i < cells.length; i++) {
        if (cells[i] instanceof Verdict verdict && verdict.kind() != Verdict.Kind.GOOD) {
          shortfalls.add(work + "; " + columns[i] + ": " + verdict);
          wrongAnswer |= verdict.kind() == Verdict.Kind.WRONG;
        }
      }
    }
  }
}
