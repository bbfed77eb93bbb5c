package org.conereg.cli.workbook;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.math.BigDecimal;
import java.time.LocalDate;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.Stream;
import org.conereg.cli.files.Desk;
import org.conereg.cli.table.Column;
import org.conereg.cli.table.Request;
import org.conereg.cli.table.Rows;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** A workbook's cells keep their types: true numbers, dates, formulas and merged ranges. */
class SheetCellsTest {
  private static final String ON_LOAD = "<calcPr fullCalcOnLoad='1'/>";

  @Test
  void trueNumbersObeyNoDecimalMark() {
    SplittableRandom random = new SplittableRandom(1125);
    double[] expected = new double[300];
    String[] rows = new String[expected.length + 1];
    rows[0] = "y|note";
    for (int i = 0; i < expected.length; i++) {
      BigDecimal number = BigDecimal.valueOf(random.nextInt(-999_999, 999_999), i % 3 * 3);
      expected[i] = Double.parseDouble(number.toString());
      rows[i + 1] = number.toPlainString() + "|1,5";
    }
    Xlsx book = new Xlsx(rows);
    assertThat(book.desk().values("y")).isEqualTo(expected);
    assertThat(book.desk("--decimal", "comma").values("y")).isEqualTo(expected);
    assertThat(book.desk("--decimal", "point").values("y")).isEqualTo(expected);
  }

  @Test
  void textBesideTrueNumbersHasItsOwnMark() {
    assertThat(new Xlsx("y", "1.125", "2,5", "0.25").desk().values("y"))
        .containsExactly(1.125, 2.5, 0.25);
    Xlsx doubtful = new Xlsx("y", "0.5", "1,125", "'2.250");
    assertThatThrownBy(() -> doubtful.desk().values("y")).hasMessageContaining("ambiguous");
    assertThat(doubtful.desk("--decimal", "comma").values("y")).containsExactly(0.5, 1.125, 2250);
    assertThat(new Xlsx("1.125|2,5").desk().matrix().vector()).containsExactly(1.125, 2.5);
  }

  @Test
  void addedNumbersHaveThePointOfTheTrueOnes() {
    assertThat(new Xlsx("y|note", "1.125|1,5").desk("--decimal", "comma").echo("y"))
        .isEqualTo("y,note,fitted\n1.125,\"1,5\",1.125\n");
  }

  @ParameterizedTest
  @CsvSource({
    "n, 45296.75, h:mm, 2024-01-05 18:00:00",
    "n, 45296.75, mm:ss, 2024-01-05 18:00:00",
    "n, 0.75, h:mm AM/PM, 18:00:00",
    "n, 1.25, h:mm, 30:00:00",
    "n, 1000.5, [h]:mm, 24012:00:00",
    "n, 0.125, [mm], 03:00:00",
    "n, -0.25, [h]:mm, -06:00:00",
    "n, 59, d-mmm, 1900-02-28",
    "n, 61, d-mmm, 1900-03-01",
    "n, -1, yyyy-mm-dd, 1899-12-29",
    "d, 2024-01-05, General, 2024-01-05",
    "d, 1857-03-09T00:00:00, d/m/yy, 1857-03-09",
    "d, 2024-01-05T10:29:59.99999999999997Z, d/m/yy, 2024-01-05 10:30:00",
    "d, 2024-01-05T18:00:00, h:mm, 2024-01-05 18:00:00",
    "d, 1857-03-09T18:00:00, h:mm, 1857-03-09 18:00:00",
    "d, 18:00:00.000, h:mm, 18:00:00",
    "d, 1899-12-30T18:00:00, h:mm, 18:00:00",
    "d, 1899-12-31T18:00:00, h:mm, 18:00:00",
    "d, 1900-01-01T12:00:00, [h]:mm, 36:00:00",
    "d, PT36H, [h]:mm, 36:00:00"
  })
  void dateOrTimeIsWhatIsStoredNotWhatIsShown(
      String type, String value, String format, String expected) {
    Xlsx book = new Xlsx("x|y", "s='1' t='%s'><v>%s</v>|1".formatted(type, value)).format(format);
    Column column = book.desk().xy().column(0);
    assertThat(column.kind().format(column.values()[0])).isEqualTo(expected);
  }

  @Test
  void oldMacsCountFrom1904() {
    Xlsx book = new Xlsx("x|y", "s='1'><v>1</v>|1").format("d/m/yy");
    assertThat(book.add(Xlsx.BOOK, "<workbookPr date1904='true'/>").desk().values("x"))
        .containsExactly(LocalDate.of(1904, 1, 2).toEpochDay());
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "<f>A2*2</f>",
        "<f>A2*2</f><v/>",
        "t='str'><f>IF(A2,\"a\",\"b\")</f>",
        "<f t='shared' si='0'/>",
        "<f>A2*2</f><v>0</v>"
      })
  void formulaWithoutAResultIsRefusedWhereverItIsUsed(String cell) {
    Xlsx book = new Xlsx("x|y", "1|" + cell, "2|" + cell).add(Xlsx.BOOK, ON_LOAD);
    for (Request request : List.of(Request.number("y"), Request.any("y"), Request.category("y"))) {
      assertThatThrownBy(() -> book.desk().read(request))
          .hasMessageContainingAll("row 2", "column 'y' is a formula with no saved value");
    }
    assertThatThrownBy(() -> new Xlsx("1|2", "3|" + cell).add(Xlsx.BOOK, ON_LOAD).desk().matrix())
        .hasMessageContaining("row 2: cell 2 is a formula with no saved value");
    assertThat(book.desk().values("x")).containsExactly(1, 2);
  }

  @Test
  void everyCellOfAnArrayFormulaIsAFormula() {
    Xlsx book = new Xlsx("x|y", "<f t='array' ref='A2:B3'>D1:E2</f><v>0</v>|0", "0|0");
    assertThatThrownBy(() -> book.add(Xlsx.BOOK, ON_LOAD).desk().values("y"))
        .hasMessageContaining("no saved value");
  }

  @Test
  void zerosThatMayBePlaceholdersDrawAWarning() {
    String zero = "<f>A2*2</f><v>0</v>";
    Xlsx unmarked = new Xlsx("x|y", "1|" + zero, "2|" + zero);
    Xlsx partly = new Xlsx("x|y", "<f>1</f><v>1</v>|" + zero, "2|" + zero).add(Xlsx.BOOK, ON_LOAD);
    for (Desk desk : List.of(unmarked.desk(), partly.desk())) {
      assertThat(desk.values("y")).containsExactly(0, 0);
      assertThat(desk.warnings).singleElement().asString().contains("formulas in column 'y'");
    }
  }

  @Test
  void zeroOrEmptyTextAmongOtherResultsIsAResult() {
    Xlsx book =
        new Xlsx(
            "x|y", "1|<f>A2-1</f><v>0</v>", "2|<f>A3-1</f><v>1</v>", "3|t='str'><f>C4</f><v/>");
    Desk desk = book.add(Xlsx.BOOK, ON_LOAD).desk();
    assertThat(desk.xy().column(1).values()).containsExactly(0, 1);
    assertThat(desk.warnings).isEmpty();
  }

  @Test
  void mergedLabelHoldsForEachOfItsRows() {
    Desk desk = new Xlsx("g|y", "a|1", "|2", "7|3", "|4", "|5").merge("A4:A5", "A2:A3").desk();
    Rows rows = desk.read(Request.category("g"), Request.number("y"));
    assertThat(rows.column(0).levels()).containsExactly("7", "a");
    assertThat(rows.column(0).codes()).containsExactly(1, 1, 0, 0);
    assertThat(rows.dropped()).isOne();
    assertThat(desk.warnings).isEmpty();
  }

  @Test
  void mergedNumberCountsInEachCellWithAWord() {
    Desk desk = new Xlsx("x|z|y", "1|2|3", "|4|5", "6|7|").merge("A2:A3", "B4:C4").desk();
    Rows rows = desk.xy();
    assertThat(rows.column(0).values()).containsExactly(1, 1, 6);
    assertThat(rows.column(1).values()).containsExactly(3, 5, 7);
    assertThat(desk.warnings).hasSize(2).allMatch(warning -> warning.contains("merged"));
  }

  static Stream<Xlsx> mergedForLooks() {
    return Stream.of(
        new Xlsx("Title|", "x|y", "1|2", "3|4", "Source: us|").merge("A1:B1", "A5:B5"),
        new Xlsx("2024|", "x|y", "1|2", "3|4").merge("A1:B1"),
        new Xlsx("x|y", "1|2", "|", "3|4", "|").merge("A2:A3", "B2:B3", "A4:A5", "B4:B5"),
        new Xlsx("x|||y", "1|||2", "3|||4").merge("A1:C1", "A2:C2", "A3:C3", "D3:XFD3"),
        new Xlsx("x|Response|", "|y|z", "1|2|0", "3|4|0").merge("A1:A2", "B1:C1"),
        new Xlsx("x|y", "|(mm)", "1|2", "3|4").merge("A1:A2"));
  }

  @ParameterizedTest
  @MethodSource("mergedForLooks")
  void mergingForLooksMakesNoData(Xlsx book) {
    Rows rows = book.desk().xy();
    assertThat(rows.column(0).values()).containsExactly(1, 3);
    assertThat(rows.column(1).values()).containsExactly(2, 4);
    assertThat(rows.dropped()).isZero();
  }
}
