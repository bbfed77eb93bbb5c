package org.conereg.cli.table;

import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import org.conereg.Progress;
import org.conereg.cli.bytes.Output;
import org.conereg.cli.cell.BlockReader;
import org.conereg.cli.cell.Cells;
import org.conereg.cli.cell.DecimalMark;
import org.conereg.cli.cell.Pipeline;
import org.conereg.cli.cell.RecordBlock;
import org.conereg.cli.cell.Separator;
import org.conereg.cli.layout.TableLayout;
import org.conereg.cli.message.Names;

/** Copies a table's rows from its text, with more columns, in the style of the input. */
final class RowWriter {
  private final TableLayout layout;
  private final DecimalMark mark;
  private final Pipeline pipeline;
  private final Consumer<String> warnings;

  RowWriter(TableLayout layout, DecimalMark mark, Pipeline pipeline, Consumer<String> warnings) {
    this.pipeline = pipeline;
    this.layout = layout;
    this.mark = mark;
    this.warnings = warnings;
  }

  /** Writes the rows; those on the given lines get the added values, in turn. */
  void write(Output output, int[] lines, Added[] added, Progress progress) {
    RowBuffer header = header(added, layout.text().needsMark() && !output.isStandardOutput());
    output.write(
        stream -> {
          header.writeTo(stream);
          try (BlockReader reader = layout.open()) {
            pipeline.run(
                reader,
                block -> rows(block, lines, added),
                rows -> {
                  send(rows, stream);
                  progress.report(layout.text().fractionRead());
                });
          }
        });
  }

  private static void send(RowBuffer rows, OutputStream stream) {
    try {
      rows.writeTo(stream);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private RowBuffer newBuffer(int capacity) {
    Separator separator = layout.separator();
    if (separator.isNone()) {
      separator = mark == DecimalMark.COMMA ? Separator.SEMICOLON : Separator.COMMA;
    }
    return new RowBuffer(separator, mark, layout.head().hasWindowsLineEnds(), capacity);
  }

  private RowBuffer header(Added[] added, boolean byteOrderMark) {
    RowBuffer buffer = newBuffer(0);
    if (byteOrderMark) {
      buffer.append("\uFEFF");
    }
    if (layout.head().declared() != null) {
      buffer.append("sep=" + (char) layout.separator().symbol());
      buffer.endRow();
    }
    List<String> names =
        new ArrayList<>(layout.header() == null ? layout.names() : layout.headings());
    for (Added column : added) {
      names.add(freeName(column.name(), names));
    }
    for (String name : names) {
      buffer.text(name);
    }
    buffer.endRow();
    return buffer;
  }

  private String freeName(String wanted, List<String> taken) {
    String name = wanted;
    for (int suffix = 2; !Names.find(taken, name).isEmpty(); suffix++) {
      name = wanted + "_" + suffix;
    }
    if (!name.equals(wanted)) {
      warnings.accept(
          "%s already has a column %s, so the new one is %s"
              .formatted(layout.text().name(), Names.quote(wanted), Names.quote(name)));
    }
    return name;
  }

  private RowBuffer rows(RecordBlock block, int[] lines, Added[] added) {
    RowBuffer buffer =
        newBuffer(block.bytes().length + block.size() * added.length * RowBuffer.NUMBER_BYTES);
    Cells cells = layout.newCells();
    int found = Arrays.binarySearch(lines, block.line(0));
    int row = found < 0 ? -found - 1 : found;
    for (int i = 0; i < block.size(); i++) {
      if (layout.split(block, i, cells) == TableLayout.Role.DATA) {
        boolean kept = row < lines.length && lines[row] == cells.line();
        writeRow(cells, kept ? row : -1, added, buffer);
        row += kept ? 1 : 0;
      }
    }
    return buffer;
  }

  private void writeRow(Cells cells, int row, Added[] added, RowBuffer buffer) {
    boolean unsplit = layout.separator().isNone();
    for (int cell = 0; cell < layout.width(); cell++) {
      if (cell >= cells.count() || unsplit) {
        buffer.text(cells.text(cell));
      } else {
        buffer.copy(cells, cell);
      }
    }
    for (Added column : added) {
      double value = row < 0 ? Double.NaN : column.values()[row];
      if (column.kind().isTemporal() && !Double.isNaN(value)) {
        buffer.text(column.kind().format(value));
      } else {
        buffer.number(value);
      }
    }
    buffer.endRow();
  }
}
