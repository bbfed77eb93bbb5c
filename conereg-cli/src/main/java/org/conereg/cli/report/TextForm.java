package org.conereg.cli.report;

import java.util.ArrayList;
import java.util.List;
import org.conereg.cli.report.Listing.Printed;
import org.conereg.cli.report.Summary.Entry;
import org.conereg.cli.report.Summary.Note;
import org.conereg.cli.report.Summary.SolveOutcome;
import org.jspecify.annotations.Nullable;

/** Lays a {@link Summary} out for a terminal. */
final class TextForm {
  /** A summary should fit on a screen or two. */
  private static final int MOST_ROWS = 20;

  private static final int LINE_WIDTH = 80;

  private final StringBuilder text = new StringBuilder();

  private TextForm() {}

  static String of(Summary summary) {
    TextForm form = new TextForm();
    form.line(summary.title);
    if (summary.outcome != null || summary.entries.stream().anyMatch(Entry::isFact)) {
      form.line("");
    }
    form.facts(summary, summary.outcome, "");
    form.parts(summary, "");
    return form.text.toString();
  }

  /** Prints the tables, sections and notes, with their headings at an indent. */
  private void parts(Summary summary, String indent) {
    for (Entry entry : summary.entries) {
      if (entry.label() == null || entry.isFact()) {
        continue;
      }
      line("");
      if (entry.value() instanceof Note note) {
        wrap(indent, note.text());
      } else if (entry.value() instanceof Listing listing) {
        line(indent + entry.label());
        table(listing, indent, entry.key() != null);
      } else if (entry.value() instanceof Summary section) {
        line(indent + entry.label());
        facts(section, null, indent);
        parts(section, indent + "  ");
      }
    }
  }

  private void facts(Summary summary, @Nullable SolveOutcome outcome, String indent) {
    List<String> labels = new ArrayList<>();
    List<String> values = new ArrayList<>();
    if (outcome != null) {
      labels.addAll(List.of("Status", "Solver"));
      values.addAll(List.of(Verdict.brief(outcome), outcome.solver()));
    }
    for (Entry entry : summary.entries) {
      if (entry.isFact()) {
        labels.add(entry.label());
        values.add(Shown.text(entry.value()));
      }
    }
    int width = widest(labels, 0);
    for (int i = 0; i < labels.size(); i++) {
      line(indent + "  " + pad(labels.get(i), width, false) + "  " + values.get(i));
    }
  }

  private void table(Listing listing, String indent, boolean inJson) {
    int shown = Math.min(listing.rows, MOST_ROWS);
    List<Printed> columns = listing.print(shown);
    for (int i = -1; i < shown; i++) {
      StringBuilder row = new StringBuilder(indent);
      for (Printed column : columns) {
        String cell = i < 0 ? column.label() : column.cells().get(i);
        int width = widest(column.cells(), column.label().length());
        row.append("  ").append(pad(cell, width, column.numeric()));
      }
      line(row.toString());
    }
    if (shown < listing.rows) {
      int more = listing.rows - shown;
      line(indent + "  and " + more + " more" + (inJson ? "; --json lists all" : ""));
    }
  }

  private void wrap(String indent, String sentence) {
    String rest = sentence;
    while (rest.length() > LINE_WIDTH && rest.lastIndexOf(' ', LINE_WIDTH) > 0) {
      int end = rest.lastIndexOf(' ', LINE_WIDTH);
      line(indent + rest.substring(0, end));
      rest = rest.substring(end + 1);
    }
    line(indent + rest);
  }

  /** Names come from the user's file, and must not steer the terminal. */
  private void line(String line) {
    for (char c : line.stripTrailing().toCharArray()) {
      text.append(Character.isISOControl(c) ? ' ' : c);
    }
    text.append('\n');
  }

  private static int widest(List<String> cells, int least) {
    int width = least;
    for (String cell : cells) {
      width = Math.max(width, cell.length());
    }
    return width;
  }

  private static String pad(String cell, int width, boolean right) {
    String spaces = " ".repeat(width - cell.length());
    return right ? spaces + cell : cell + spaces;
  }
}
