package org.conereg.cli.table;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.conereg.cli.bytes.Text;
import org.conereg.cli.cell.CellType;
import org.conereg.cli.cell.Cells;
import org.conereg.cli.cell.Clues;
import org.conereg.cli.cell.ColumnKind;
import org.conereg.cli.cell.DateReader;
import org.conereg.cli.cell.Missing;
import org.conereg.cli.cell.Notation;
import org.conereg.cli.cell.NumberReader;
import org.conereg.cli.message.BadInputException;

/** Reads one column's cells in one block. A label is read as its index among the block's labels. */
final class ColumnReader {
  /** A cell that its column's plan cannot read. It takes the whole column to say why. */
  static final class Unreadable extends BadInputException {
    private static final long serialVersionUID = 1L;

    final transient ColumnPlan plan;

    Unreadable(Text text, int line, ColumnPlan plan) {
      super(text.place(line) + ": the cell in " + plan.subject() + " is unreadable", line);
      this.plan = plan;
    }
  }

  private static final double UNREADABLE = Double.POSITIVE_INFINITY;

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
    double value = attempt(cells);
    if (Double.isInfinite(value)) {
      throw new Unreadable(text, cells.line(), plan);
    }
    return value;
  }

  /** Returns the value, NaN if it is missing, or an infinity if it is unreadable. */
  double attempt(Cells cells) {
    int cell = plan.index();
    if (text.isSheet() && !hasResult(cells, cell)) {
      return UNREADABLE;
    }
    if (plan.kind() == ColumnKind.NUMBER) {
      return plan.notation() == Notation.DIGITS ? number(cells, cell) : word(cells.text(cell));
    }
    return plan.kind() == ColumnKind.CATEGORY ? code(cells.text(cell)) : date(cells, cell);
  }

  /** Tells whether a sheet's cell is more than a bare formula, and notes its type. */
  private boolean hasResult(Cells cells, int cell) {
    CellType type = cells.type(cell);
    // A label that is merged over its group's rows leaves nothing in doubt.
    boolean label = type == CellType.MERGED_VALUE && plan.kind() == ColumnKind.CATEGORY;
    clues.note(label ? 0 : type.clues(), cells, cell);
    return type != CellType.UNCALCULATED || missing.amongCategories(cells.text(cell));
  }

  private double number(Cells cells, int cell) {
    double value = numbers.read(cells, cell);
    if (!Double.isFinite(value) || missing.hasDeclared()) {
      if (missing.amongValues(cells.text(cell))) {
        return Double.NaN;
      }
      if (!Double.isFinite(value)) {
        return UNREADABLE;
      }
    }
    clues.note(numbers.clues(), cells, cell);
    if (!numbers.currency().isEmpty()) {
      clues.noteCurrency(numbers.currency(), cells, cell);
    }
    return value;
  }

  private double word(String content) {
    double value = plan.notation().read(content);
    if (isMissing(value, content)) {
      return Double.NaN;
    }
    return Double.isNaN(value) ? UNREADABLE : value;
  }

  private double date(Cells cells, int cell) {
    String content = cells.text(cell);
    DateReader dates = new DateReader(plan.order());
    double value = dates.read(content);
    if (isMissing(value, content)) {
      return Double.NaN;
    }
    if (Double.isNaN(value)) {
      return UNREADABLE;
    }
    clues.note(dates.clues(), cells, cell);
    return value;
  }

  private boolean isMissing(double value, String content) {
    return (Double.isNaN(value) || missing.hasDeclared()) && missing.amongValues(content);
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
}
