package org.conereg.cli.matrix;

import java.util.BitSet;
import java.util.function.Consumer;
import java.util.function.ObjIntConsumer;
import org.conereg.cli.bytes.Text;
import org.conereg.cli.cell.CellType;
import org.conereg.cli.cell.Cells;
import org.conereg.cli.cell.Clue;
import org.conereg.cli.cell.Clues;
import org.conereg.cli.cell.DecimalMark;
import org.conereg.cli.cell.NumberReader;
import org.conereg.cli.layout.Conventions;
import org.conereg.cli.layout.LayoutFinder;
import org.conereg.cli.layout.ReadOptions;
import org.conereg.cli.layout.RowScan;
import org.conereg.cli.layout.SampleRow;
import org.conereg.cli.layout.TableLayout;
import org.conereg.cli.message.BadInputException;
import org.conereg.cli.message.Names;

/**
 * Reads a table of numbers as a matrix. A first pass finds its size, so that it can be refused
 * before it is allocated. One decimal mark is settled for all its cells together.
 */
public final class MatrixTable {
  private final TableLayout layout;
  private final Text text;
  private final BitSet columns = new BitSet();

  private MatrixTable(TableLayout layout) {
    this.layout = layout;
    this.text = layout.text();
  }

  /** Reads the whole text, and warns if a line is taken for a header. */
  public static Matrix read(Text text, ReadOptions options, Consumer<String> warnings) {
    TableLayout layout = new LayoutFinder(text, options).layout();
    Matrix matrix = new MatrixTable(layout).read(new Conventions(layout, options), warnings);
    SampleRow header = layout.header();
    if (header != null) {
      int last = Math.max(header.line(), layout.unitsLine());
      warnings.accept(text.place(last) + " is taken for a header, not for a row of the matrix");
    }
    return matrix;
  }

  private Matrix read(Conventions conventions, Consumer<String> warnings) {
    int rows = forEachRow((cells, row) -> noteColumns(cells));
    if (layout.header() != null && layout.width() > 1 && layout.headings().get(0).isEmpty()) {
      columns.clear(0); // the row names of R or pandas
    }
    if (rows == 0 || columns.isEmpty()) {
      throw new BadInputException(text.name() + " holds no numbers");
    }
    double[][] entries = Matrix.allocate(text.name(), rows, columns.cardinality());
    DecimalMark presumed = conventions.likelyMark();
    Clues clues = fill(entries, presumed);
    DecimalMark settled = conventions.mark(clues, "the matrix");
    conventions.remark(clues, "the matrix", warnings);
    if (settled == presumed.other()) {
      fill(entries, settled);
    }
    return new DenseMatrix(text.name(), entries, columns.cardinality());
  }

  private void noteColumns(Cells cells) {
    layout.checkWidth(cells, layout.fewestCells());
    for (int i = columns.nextClearBit(0); i < cells.filled(); i = columns.nextClearBit(i + 1)) {
      columns.set(i, !cells.isEmpty(i));
    }
  }

  private Clues fill(double[][] entries, DecimalMark mark) {
    NumberReader numbers = new NumberReader(mark);
    Clues clues = new Clues();
    int[] used = columns.stream().toArray();
    // Unlike one column, a matrix may well have percentages beside plain numbers.
    int relevant = ~Clue.PERCENT.bit();
    forEachRow(
        (cells, row) -> {
          for (int j = 0; j < used.length; j++) {
            entries[row][j] = numbers.read(cells, used[j]);
            if (!Double.isFinite(entries[row][j])) {
              throw notNumber(cells, used[j]);
            }
            clues.note((numbers.clues() & relevant) | cells.type(used[j]).clues(), cells, used[j]);
          }
        });
    return clues;
  }

  private BadInputException notNumber(Cells cells, int cell) {
    if (cells.type(cell) == CellType.UNCALCULATED) {
      return text.fault(cells.line(), "cell " + (cell + 1) + " " + CellType.NO_RESULT);
    }
    String content = cells.isEmpty(cell) ? "empty" : Names.quote(cells.text(cell));
    return text.fault(
        cells.line(),
        "cell " + (cell + 1) + " is " + content + ", but a matrix needs a finite number in each");
  }

  private int forEachRow(ObjIntConsumer<Cells> action) {
    int rows = 0;
    try (RowScan scan = new RowScan(layout)) {
      while (scan.next()) {
        action.accept(scan.cells(), rows++);
      }
    }
    return rows;
  }
}
