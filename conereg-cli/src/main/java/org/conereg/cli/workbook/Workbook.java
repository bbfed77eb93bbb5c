package org.conereg.cli.workbook;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedWriter;
import java.io.IOException;
import java.io.OutputStreamWriter;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.List;
import java.util.function.Consumer;
import org.conereg.cli.bytes.ByteSource;
import org.conereg.cli.bytes.Scratch;
import org.conereg.cli.bytes.Text;
import org.conereg.cli.cell.CellType;
import org.conereg.cli.message.BadInputException;
import org.conereg.cli.message.Names;
import org.conereg.cli.workbook.SheetCells.Spelled;
import org.conereg.cli.workbook.WorkbookIndex.Tab;
import org.jspecify.annotations.Nullable;

/**
 * Writes one sheet of an .xlsx file out as CSV, a line for each row, to be read like any other.
 * Each cell keeps its {@link CellType}.
 */
public final class Workbook {
  /** The rows of an Excel sheet. */
  private static final int MOST_ROWS = 1 << 20;

  private final String name;
  private final WorkbookArchive archive;
  private final WorkbookIndex index;

  private Workbook(String name, WorkbookArchive archive) throws IOException {
    this.name = name;
    this.archive = archive;
    this.index = new WorkbookIndex(name, archive);
  }

  /** Returns the wanted sheet as a text; if none is named, the first visible one with content. */
  public static Text text(
      String name, Path file, @Nullable String wanted, Scratch scratch, Consumer<String> warnings)
      throws IOException {
    try (WorkbookArchive archive = new WorkbookArchive(name, file)) {
      Workbook book = new Workbook(name, archive);
      Tab tab = wanted == null ? book.first(warnings) : book.find(wanted);
      Path csv = scratch.temporaryFile();
      // Unlike the writer of Files, this one does not fail on half a surrogate pair.
      try (Writer writer =
          new BufferedWriter(new OutputStreamWriter(Files.newOutputStream(csv), UTF_8))) {
        book.copy(tab, writer);
      }
      String shown = book.names().size() == 1 ? name : name + ", sheet " + Names.quote(tab.name());
      ByteSource source =
          new ByteSource.OnDisk(csv, Files.readAttributes(csv, BasicFileAttributes.class));
      return new Text(shown, source, UTF_8, true);
    }
  }

  private Tab first(Consumer<String> warnings) throws IOException {
    Tab first = null;
    for (Tab tab : index.tabs()) {
      if (tab.hidden() || isEmpty(tab)) {
        continue;
      }
      if (first != null) {
        warnings.accept(
            "%s has the sheets %s; reading %s, and --sheet chooses another"
                .formatted(name, Names.list(names()), Names.quote(first.name())));
        break;
      }
      first = tab;
    }
    if (first == null) {
      throw new BadInputException(name + " is empty");
    }
    return first;
  }

  private boolean isEmpty(Tab tab) throws IOException {
    try (SheetReader reader = index.open(tab)) {
      return !reader.nextRow();
    }
  }

  private Tab find(String wanted) {
    List<String> names = names();
    List<Integer> places = Names.find(names, wanted);
    int number = wanted.matches("\\d{1,6}") ? Integer.parseInt(wanted) : 0;
    if (places.isEmpty() && (number < 1 || number > names.size())) {
      throw new BadInputException(
          "%s has no sheet %s; did you mean %s? Its sheets are %s"
              .formatted(
                  name,
                  Names.quote(wanted),
                  Names.quote(Names.nearest(names, wanted)),
                  Names.list(names)));
    }
    return index.tabs().get(places.isEmpty() ? number - 1 : places.get(0));
  }

  private List<String> names() {
    return index.tabs().stream().map(Tab::name).toList();
  }

  private void copy(Tab tab, Writer writer) throws IOException {
    SheetOutline outline;
    try (SheetReader reader = index.open(tab)) {
      outline = new SheetOutline(reader, index.awaitsCalculation());
    }
    SheetCells speller = new SheetCells(index.countsFrom1904(), outline);
    MergedCells merged = new MergedCells(outline);
    try (SheetReader reader = index.open(tab)) {
      long written = 0;
      for (int line = 1; reader.nextRow(); line++) {
        for (; line < Math.min(reader.row(), MOST_ROWS); line++) {
          writer.write('\n');
        }
        @Nullable Spelled[] cells = new Spelled[outline.used().length()];
        for (SheetReader.Stored cell : reader.cells()) {
          cells[cell.column()] = speller.spell(cell);
        }
        merged.fill(reader.row(), cells);
        for (int i = 0; i < cells.length; i++) {
          Spelled cell = cells[i];
          String csv = cell == null ? "" : cell.csv();
          written += csv.length() + 1;
          archive.checkUnpacked(written);
          writer.write(csv);
          writer.write(i + 1 < cells.length ? ',' : '\n');
        }
      }
    }
  }
}
