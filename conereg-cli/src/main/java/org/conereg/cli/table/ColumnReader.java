package org.conereg.cli.table;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;

/** Reads one column's cells in one block. A label is read as its index among the block's labels. */
final class ColumnReader {
  private final Text text;
  private final ColumnPlan plan;
  private final Missing missing;
  private final NumberReader numbers;
  private final Clues clues = new Clues();
  private final Map<String, Integer> codes = new HashMap<>();
  private final List<String> labels = new ArrayList<>();

  ColumnReader(Text text, ColumnPlan plan, Missing missing) {
    this.text = text;
    this.plan = plan;
    this.missing = missing;
    this.numbers = new NumberReader(plan.mark());
  }

  Clues clues() {
    return clues;
  }

  List<String> labels() {
    return labels;
  }

  /** Returns the value in this column of the row, or NaN if it is missing. */
  double read(Cells cells) {
    int cell = plan.index();
    if (text.isSheet()) {
      noteType(cells, cell);
    }
    if (plan.kind() == Kind.NUMBER) {
      return number(cells, cell);
    }
    return plan.kind() == Kind.CATEGORY ? code(cells.text(cell)) : date(cells, cell);
  }

  private void noteType(Cells cells, int cell) {
    CellType type = cells.type(cell);
    if (type == CellType.UNCALCULATED && !missing.amongCategories(cells.text(cell))) {
      throw text.fault(
          cells.line(),
          Names.quote(cells.text(cell)) + " in " + plan.subject() + " " + CellType.NO_RESULT);
    }
    // A label that is merged over its group's rows leaves nothing in doubt.
    boolean label = type == CellType.MERGED_VALUE && plan.kind() == Kind.CATEGORY;
    clues.note(label ? 0 : type.clues, cells, cell);
  }

  private double number(Cells cells, int cell) {
    double value = numbers.read(cells, cell);
    if (!Double.isFinite(value) || missing.hasDeclared()) {
      if (missing.amongValues(cells.text(cell))) {
        return Double.NaN;
      }
      if (!Double.isFinite(value)) {
        throw unreadable(cells, cell, Double.isNaN(value) ? "a number" : "a finite number");
      }
    }
    clues.note(numbers.clues(), cells, cell);
    if (!numbers.currency().isEmpty()) {
      clues.noteCurrency(numbers.currency(), cells, cell);
    }
    return value;
  }

  private double date(Cells cells, int cell) {
    String content = cells.text(cell);
    DateReader dates = new DateReader(plan.order());
    double value = dates.read(content);
    if ((Double.isNaN(value) || missing.hasDeclared()) && missing.amongValues(content)) {
      return Double.NaN;
    }
    if (Double.isNaN(value)) {
      throw unreadable(cells, cell, "a date or time, such as 2024-01-31 or 2024-01-31 14:30");
    }
    clues.note(dates.clues(), cells, cell);
    return value;
  }

  private double code(String label) {
    Integer code = codes.get(label);
    if (code == null) {
      if (missing.amongCategories(label)) {
        return Double.NaN;
      }
      code = labels.size();
      codes.put(label, code);
      labels.add(label);
    }
    return code;
  }

  private BadInputException unreadable(Cells cells, int cell, String wanted) {
    String content = cells.text(cell);
    boolean infinite = content.toLowerCase(Locale.ROOT).matches("[-+]?(inf(inity)?|∞)");
    return text.fault(
        cells.line(),
        "%s in %s is not %s; mend it, count it as missing with --missing, or leave the row out with --skip %s"
            .formatted(
                Names.quote(content),
                plan.subject(),
                infinite ? "a finite number" : wanted,
                cells.line()));
  }
}
