package org.conereg.cli.table;

import java.util.List;
import org.conereg.Progress;
import org.conereg.cli.bytes.Output;
import org.conereg.cli.bytes.Text;
import org.conereg.cli.cell.ColumnKind;
import org.conereg.cli.message.BadInputException;
import org.conereg.cli.message.Names;

/** The rows of a table that have a value in every column asked for, in the order of the file. */
public final class Rows {
  private final Text text;
  private final List<Column> columns;
  private final int[] lines;
  private final int dropped;
  private final RowWriter writer;

  Rows(Text text, List<Column> columns, int[] lines, int dropped, RowWriter writer) {

    this.text = text;
    this.columns = columns;
    this.lines = lines;
    this.dropped = dropped;
    this.writer = writer;
  }

  /** Returns the number of rows that were kept, which is at least one. */
  public int size() {
    return lines.length;
  }

  /** Returns the number of rows that were dropped for a missing value. */
  public int dropped() {
    return dropped;
  }

  /** Returns the line of the file on which a kept row starts, counted from 1. */
  public int line(int row) {
    return lines[row];
  }

  /** Returns where a kept row stands, such as {@code data.csv, line 17}. */
  public String place(int row) {
    return text.place(lines[row]);
  }

  /** Returns the column of the request at that index. */
  public Column column(int request) {
    return columns.get(request);
  }

  void replace(int request, Column column) {
    columns.set(request, column);
  }

  /** Returns the values of the request at that index, refusing those that cannot be weights. */
  public double[] weights(int request) {
    Column column = column(request);
    String subject = " in column " + Names.quote(column.name());
    double[] weights = column.values();
    boolean anyPositive = false;
    for (int i = 0; i < weights.length; i++) {
      if (weights[i] < 0) {
        String weight = ColumnKind.NUMBER.format(weights[i]);
        throw text.fault(lines[i], "the weight " + weight + subject + " is negative");
      }
      anyPositive |= weights[i] > 0;
    }
    if (!anyPositive) {
      throw new BadInputException(text.name() + ": every weight" + subject + " is zero");
    }
    return weights;
  }

  /**
   * Writes every row of the input, kept or dropped, with more columns. It reads the input again, so
   * call it before closing the {@code CommandFiles}.
   */
  public void write(Output output, Added... added) {
    write(output, fraction -> {}, added);
  }

  /** Writes every row with more columns, and reports the share that is written. */
  public void write(Output output, Progress progress, Added... added) {
    for (Added column : added) {
      if (column.values().length != size()) {
        throw new IllegalStateException(
            column.name() + " has " + column.values().length + " values for " + size() + " rows");
      }
    }
    writer.write(output, lines, added, progress);
  }
}
