package org.conereg.cli.matrix;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.IOException;
import java.io.InputStream;
import java.util.List;
import java.util.Locale;
import org.conereg.cli.bytes.Text;
import org.conereg.cli.bytes.UndecodableException;
import org.conereg.cli.cell.BlockReader;
import org.conereg.cli.cell.Cells;
import org.conereg.cli.cell.Clue;
import org.conereg.cli.cell.DecimalMark;
import org.conereg.cli.cell.NumberReader;
import org.conereg.cli.cell.RecordBlock;
import org.conereg.cli.cell.Separator;
import org.conereg.cli.message.BadInputException;
import org.conereg.cli.message.Capacity;
import org.conereg.cli.message.Names;
import org.jspecify.annotations.Nullable;

/** Reads NIST's Matrix Market exchange format, in all its real forms. */
public final class MatrixMarket {
  private static final String BANNER = "%%matrixmarket";

  private final Text text;
  private final BlockReader reader;
  private final Cells cells;
  private final NumberReader numbers = new NumberReader(DecimalMark.POINT);
  private @Nullable RecordBlock block;
  private int record;
  private String field = "";

  /** What an entry's mirror image is multiplied by: 1, -1, or 0 if there is no symmetry. */
  private int mirror;

  private MatrixMarket(Text text, BlockReader reader) {
    this.text = text;
    this.reader = reader;
    this.cells = new Cells(text, Separator.SPACES);
    this.block = reader.next();
  }

  /** Tells whether the text starts with the Matrix Market banner. */
  public static boolean marks(Text text) {
    try (InputStream stream = text.open()) {
      String head = new String(stream.readNBytes(2 * BANNER.length()), ISO_8859_1);
      return head.strip().toLowerCase(Locale.ROOT).matches("(?s)%%?matrixmarket.*");
    } catch (UndecodableException reportedWithItsLineLater) {
      return false;
    } catch (IOException e) {
      throw BadInputException.cannotRead(text.name(), e);
    }
  }

  /** Reads the whole text. */
  public static Matrix read(Text text) {
    // Cut as one column, since a quote in a comment opens no cell.
    try (BlockReader reader = new BlockReader(text, Separator.NONE)) {
      return new MatrixMarket(text, reader).read();
    }
  }

  private Matrix read() {
    boolean coordinate = readBanner();
    expect(coordinate ? 3 : 2, coordinate ? "rows, columns and entries" : "rows and columns");
    int rows = whole(0, "the number of rows", 0, Capacity.LINES);
    int columns = whole(1, "the number of columns", 1, Capacity.LINES);
    if (mirror != 0 && rows != columns) {
      throw fault("a symmetric matrix must be square, not " + rows + " x " + columns);
    }
    Matrix matrix = coordinate ? readCoordinates(rows, columns) : readArray(rows, columns);
    if (nextData()) {
      throw fault("there are more entries than the line of sizes declares");
    }
    return matrix;
  }

  private boolean readBanner() {
    do {
      if (!nextRecord()) {
        throw new BadInputException(text.name() + " is empty");
      }
    } while (cells.filled() == 0);
    word(1, "object", List.of("matrix"));
    boolean coordinate = word(2, "format", List.of("coordinate", "array")) == 0;
    List<String> fields = List.of("real", "double", "integer", "unsigned-integer", "pattern");
    field =
        fields.get(word(3, "field", coordinate ? fields : fields.subList(0, fields.size() - 1)));
    int symmetry =
        word(4, "symmetry", List.of("general", "symmetric", "hermitian", "skew-symmetric"));
    mirror = symmetry == 0 ? 0 : symmetry == 3 ? -1 : 1;
    return coordinate;
  }

  private int word(int cell, String role, List<String> allowed) {
    int index = allowed.indexOf(cells.text(cell).toLowerCase(Locale.ROOT));
    if (index < 0) {
      throw fault(
          "the Matrix Market %s is %s; conereg reads %s"
              .formatted(role, Names.quote(cells.text(cell)), String.join(", ", allowed)));
    }
    return index;
  }

  private Matrix readCoordinates(int rows, int columns) {
    int entries = whole(2, "the number of entries", 0, Capacity.LINES);
    SparseMatrix matrix =
        new SparseMatrix(text.name(), rows, columns, (mirror == 0 ? 1L : 2L) * entries);
    boolean pattern = field.equals("pattern");
    int side = 0;
    for (int k = 0; k < entries; k++) {
      expect(pattern ? 2 : 3, pattern ? "a row and a column" : "a row, a column and a value");
      int i = whole(0, "the row", 1, rows) - 1;
      int j = whole(1, "the column", 1, columns) - 1;
      double value = pattern ? 1 : value(2);
      matrix.add(i, j, value);
      if (mirror != 0 && i != j) {
        // A file that lists both triangles would have every entry doubled.
        if (side == Integer.compare(j, i)) {
          throw fault("a symmetric file lists one triangle, but this has entries in both");
        }
        side = Integer.compare(i, j);
        matrix.add(j, i, mirror * value);
      } else if (mirror < 0 && value != 0) {
        throw fault("a skew-symmetric matrix has zeros on its diagonal");
      }
    }
    return matrix;
  }

  /** Entries come column by column; under a symmetry, only those of the lower triangle. */
  private Matrix readArray(int rows, int columns) {
    double[][] entries = Matrix.allocate(text.name(), rows, columns);
    for (int j = 0; j < columns && rows > 0; j++) {
      for (int i = mirror == 0 ? 0 : mirror > 0 ? j : j + 1; i < rows; i++) {
        expect(1, "one value");
        entries[i][j] = value(0);
        if (mirror != 0) {
          entries[j][i] = mirror * entries[i][j];
        }
      }
    }
    return new DenseMatrix(text.name(), entries, columns);
  }

  private int whole(int cell, String role, int least, int most) {
    double value = number(cell);
    if (!(value >= least && value <= most && value == Math.rint(value))) {
      throw fault(
          "%s is %s; it must be a whole number from %s to %s"
              .formatted(role, Names.quote(cells.text(cell)), least, most));
    }
    return (int) value;
  }

  private double value(int cell) {
    double value = number(cell);
    boolean integer = field.endsWith("integer");
    if (!Double.isFinite(value) || (integer && value != Math.rint(value))) {
      String wanted = integer ? "an integer" : "a finite number with a decimal point";
      throw fault(Names.quote(cells.text(cell)) + " is not " + wanted);
    }
    if (value < 0 && field.startsWith("unsigned")) {
      throw fault(Names.quote(cells.text(cell)) + " is negative, but the field is " + field);
    }
    return value;
  }

  /** The format knows no commas, percentages or currencies. */
  private double number(int cell) {
    double value = numbers.read(cells, cell);
    int foreign =
        Clue.DECIMAL_COMMA.bit()
            | Clue.COMMA_OR_GROUP.bit()
            | Clue.GROUPED.bit()
            | Clue.PERCENT.bit();
    return (numbers.clues() & foreign) == 0 && numbers.currency().isEmpty() ? value : Double.NaN;
  }

  private void expect(int count, String what) {
    if (!nextData()) {
      throw fault("the file ends here, but a line with " + what + " is still due");
    }
    if (cells.count() != count) {
      throw fault("the line must hold " + what + ", but has " + cells.count() + " cells");
    }
  }

  private boolean nextData() {
    while (nextRecord()) {
      if (cells.filled() > 0 && cells.bytes()[cells.from(0)] != '%') {
        return true;
      }
    }
    return false;
  }

  private boolean nextRecord() {
    if (block != null && record == block.size()) {
      block = reader.next();
      record = 0;
    }
    if (block == null) {
      return false;
    }
    cells.split(block, record++);
    return true;
  }

  private BadInputException fault(String cause) {
    return text.fault(cells.line(), cause);
  }
}
