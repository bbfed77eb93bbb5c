package org.conereg.cli.workbook;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.conereg.cli.workbook.WrittenBooks.book;
import static org.conereg.cli.workbook.WrittenBooks.fill;
import static org.conereg.cli.workbook.WrittenBooks.row;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.util.Arrays;
import org.conereg.cli.files.Desk;
import org.conereg.cli.layout.ReadOptions;
import org.conereg.cli.matrix.Matrix;
import org.conereg.cli.message.BadInputException;
import org.conereg.cli.table.Rows;
import org.dhatim.fastexcel.Worksheet;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class WorkbookTest {
  @Test
  void sheetWithTitleAndGapsReadsLikeACleanFile() throws IOException {
    Desk desk =
        Desk.of(
            book(
                book -> {
                  Worksheet sheet = book.newWorksheet("Data");
                  sheet.value(0, 0, "Results, 2024");
                  fill(
                      sheet,
                      2,
                      row("x", "y", "note"),
                      row(1.234, 0.1 + 0.2, "a,\"b\""),
                      row(2, null));
                  fill(sheet, 6, row("3", 1e-20), row(4, "#N/A"));
                  sheet.style(3, 2).format("0.0%").set();
                }));
    Rows rows = desk.xy();
    assertThat(rows.column(0).values()).containsExactly(1.234, 3);
    assertThat(rows.column(1).values()).containsExactly(0.1 + 0.2, 1e-20);
    assertThat(rows.dropped()).isEqualTo(2);
    assertThat(rows.place(1)).endsWith("row 7");
    assertThat(desk.echo("y"))
        .contains(",0.30000000000000004,\"a,\"\"b\"\"\",0.30000000000000004\n");
  }

  @Test
  void formatTellsDatesAndTimesFromNumbers() throws IOException {
    Desk desk =
        Desk.of(
            book(
                book -> {
                  Worksheet sheet = book.newWorksheet("Data");
                  fill(
                      sheet, 0, row("day", "moment", "time", "days"), row(null, null, 1.5, 45_000));
                  sheet.value(1, 1, LocalDate.of(2024, 2, 1));
                  sheet.value(1, 2, LocalDateTime.of(1970, 1, 2, 0, 0, 7));
                  sheet.style(1, 1).format("mm/dd/yy").set();
                  sheet.style(1, 2).format("yyyy-mm-dd hh:mm").set();
                  sheet.style(1, 3).format("[h]:mm").set();
                  sheet.style(1, 4).format("[Red]0 \"days\"").set();
                }));
    assertThat(desk.values("day")).containsExactly(LocalDate.of(2024, 2, 1).toEpochDay());
    assertThat(desk.values("moment")).containsExactly(86_407);
    assertThat(desk.values("time")).containsExactly(129_600);
    assertThat(desk.values("days")).containsExactly(45_000);
  }

  private static byte[] threeSheets() throws IOException {
    return book(
        book -> {
          book.newWorksheet("Blank");
          fill(book.newWorksheet("First"), 0, row("y"), row(1));
          fill(book.newWorksheet("Second"), 0, row("y"), row(2));
        });
  }

  @Test
  void sheetIsChosenByNameOrNumberAndElseAnnounced() throws IOException {
    byte[] book = threeSheets();
    assertThat(Desk.of(book, "--sheet", "second").values("y")).containsExactly(2);
    assertThat(Desk.of(book, "--sheet", "3").values("y")).containsExactly(2);
    Desk unsaid = Desk.of(book);
    assertThat(unsaid.values("y")).containsExactly(1);
    assertThat(unsaid.warnings).singleElement().asString().contains("'First'", "--sheet");
    assertThatThrownBy(() -> Desk.of(book, "--sheet", "Secnd").values("y"))
        .hasMessageContainingAll("did you mean 'Second'", "'Blank', 'First', 'Second'");
  }

  @Test
  void eachMatrixCanNameItsOwnSheet(@TempDir Path folder) throws IOException {
    Path file = Files.write(folder.resolve("book.xlsx"), threeSheets());
    Matrix matrix = Desk.of("").with(files -> files.matrix(file + "#Second", new ReadOptions()));
    assertThat(matrix.vector()).containsExactly(2);
  }

  @Test
  void formulaThatWasNeverCalculatedIsNotMissing() throws IOException {
    byte[] book =
        book(
            each -> {
              Worksheet sheet = each.newWorksheet("Data");
              fill(sheet, 0, row("x", "y"), row(1, 2), row(3));
              sheet.formula(2, 2, "C2*2");
            });
    assertThatThrownBy(() -> Desk.of(book).xy()).hasMessageContaining("row 3: '=C2*2'");
  }

  @Test
  void workbookThatIsCutShortIsRefused() throws IOException {
    byte[] book = threeSheets();
    assertThatThrownBy(() -> Desk.of(Arrays.copyOf(book, book.length / 2)).xy())
        .isInstanceOf(BadInputException.class)
        .hasMessageContaining("damaged");
  }
}
