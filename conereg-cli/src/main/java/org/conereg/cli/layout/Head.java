package org.conereg.cli.layout;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.util.ArrayList;
import java.util.List;
import org.conereg.cli.bytes.Text;
import org.conereg.cli.cell.BlockReader;
import org.conereg.cli.cell.Cells;
import org.conereg.cli.cell.RecordBlock;
import org.conereg.cli.cell.Separator;
import org.conereg.cli.message.Capacity;
import org.jspecify.annotations.Nullable;

/** The first records of a text, from which its layout is worked out. */
public final class Head {
  /** Enough to see past an instrument's preamble, and few enough not to slow a small command. */
  private static final int RECORDS = 120;

  /** A very wide table shows its layout in a few records. */
  private static final int BYTES = Capacity.MEGABYTE;

  private static final int FEWEST_RECORDS = 3;

  private record Place(RecordBlock block, int index) {
    byte at(int offset) {
      int at = block.start(index) + offset;
      return at < block.end(index) ? block.bytes()[at] : 0;
    }

    int line() {
      return block.line(index);
    }

    int length() {
      return block.end(index) - block.start(index);
    }

    String text() {
      return new String(block.bytes(), block.start(index), length(), ISO_8859_1);
    }
  }

  private final Text text;
  private final int headerLine;
  private final List<Place> places = new ArrayList<>();
  private @Nullable Separator declared;
  private LineSet skipped;
  private boolean crlf;
  private boolean percentComments;
  private long bytes;

  /** Takes the line that the user named as the header, or 0. */
  Head(Text text, Separator separator, LineSet skipped, int headerLine) {
    this.headerLine = headerLine;
    this.text = text;
    this.skipped = skipped;
    try (BlockReader reader = new BlockReader(text, separator)) {
      for (RecordBlock block = reader.next();
          block != null;
          block = isFull() ? null : reader.next()) {
        for (int i = 0; i < block.size() && !isFull(); i++) {
          add(new Place(block, i));
        }
      }
    }
  }

  private boolean isFull() {
    return places.size() == RECORDS || (bytes > BYTES && places.size() >= FEWEST_RECORDS);
  }

  private void add(Place place) {
    RecordBlock block = place.block();
    int line = place.line();
    if (places.isEmpty()) {
      int end = block.end(place.index());
      crlf = end + 1 < block.bytes().length && block.bytes()[end] == '\r';
      if (declares(place.text())) {
        skipped = skipped.with(line, line);
      }
    }
    if (skipped.contains(line)) {
      return;
    }
    int last = places.size() - 1;
    percentComments |= last < 0 && place.at(0) == '%';
    if (last >= 0
        && isComment(place)
        && isComment(places.get(last))
        && places.get(last).line() != headerLine) {
      places.set(last, place); // of a run of comments, only the last can be a header
    } else {
      places.add(place);
      bytes += place.length();
    }
  }

  private boolean isComment(Place place) {
    return startComment(place.at(0), place.at(1));
  }

  /** Tells whether the record starts as a comment in prose does, unlike #1 or #DIV/0!. */
  boolean startsAsComment(Cells cells) {
    byte[] all = cells.bytes();
    return startComment(all[cells.start()], cells.length() > 1 ? all[cells.start() + 1] : 0);
  }

  /** Since a name or a label may start with %, it marks comments only if the file starts so. */
  private boolean startComment(byte first, byte second) {
    if (first == '%') {
      return percentComments && (second < '0' || second > '9');
    }
    return first == '#' && ((second >= 0 && second <= ' ') || second == '#');
  }

  /** Reads Excel's {@code sep=;}, which Excel itself may have quoted and padded. */
  private boolean declares(String line) {
    int at = line.startsWith("\"") ? 1 : 0;
    if (!line.regionMatches(true, at, "sep=", 0, 4) || line.length() < at + 5) {
      return false;
    }
    char symbol = line.startsWith("\\t", at + 4) ? '\t' : line.charAt(at + 4);
    if (symbol > '~' || symbol == '"' || Character.isLetterOrDigit(symbol)) {
      return false;
    }
    declared = Separator.of(symbol);
    return true;
  }

  /** Returns the separator of a {@code sep=} line, if there is one. */
  public @Nullable Separator declared() {
    return declared;
  }

  /** Returns the lines that the user leaves out, and the {@code sep=} line. */
  LineSet skipped() {
    return skipped;
  }

  /** Tells whether the first record ends in CR LF. */
  public boolean hasWindowsLineEnds() {
    return crlf;
  }

  boolean holds(Separator separator) {
    for (Place place : places) {
      byte[] all = place.block().bytes();
      for (int i = place.block().start(place.index()); i < place.block().end(place.index()); i++) {
        if (separator.endsCell(all[i])) {
          return true;
        }
      }
    }
    return false;
  }

  /** Splits the records that are not blank. */
  List<SampleRow> rows(Separator separator) {
    List<SampleRow> rows = new ArrayList<>();
    for (Place place : places) {
      Cells cells = new Cells(text, separator);
      cells.split(place.block(), place.index());
      if (!cells.isBlank()) {
        rows.add(new SampleRow(cells, startsAsComment(cells)));
      }
    }
    return rows;
  }
}
