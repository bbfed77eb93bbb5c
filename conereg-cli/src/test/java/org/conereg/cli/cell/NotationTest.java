package org.conereg.cli.cell;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.StringJoiner;
import org.conereg.cli.files.Desk;
import org.conereg.cli.table.Column;
import org.conereg.cli.table.Request;
import org.conereg.cli.workbook.Xlsx;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Spellings that only a whole column explains. */
class NotationTest {
  private static Desk column(String cells, String... options) {
    return Desk.of("x,y\n\"" + cells.replace("|", "\",1\n\"") + "\",1\n", options);
  }

  private static List<String> shown(Desk desk, Request request) {
    Column column = desk.read(request).column(0);
    return Arrays.stream(column.values()).mapToObj(column.kind()::format).toList();
  }

  private static List<String> shown(Desk desk) {
    return shown(desk, Request.numberOrDate("x"));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "FALSE|TRUE|NA|true",
        "No|Yes||YES",
        "F|T|NA|T",
        "n|y|.|Y",
        "FALSCH|WAHR|#NV|WAHR"
      })
  void truthCountsAsOneAndZero(String cells) {
    assertThat(shown(column(cells), Request.number("x"))).containsExactly("0", "1", "1");
    assertThat(shown(column(cells))).containsExactly("0", "1", "1");
  }

  @Test
  void workbookTruthCountsToo() {
    assertThat(new Xlsx("y", "t='b'><v>0</v>", "t='b'><v>1</v>").desk().values("y"))
        .containsExactly(0, 1);
  }

  @ParameterizedTest
  @CsvSource(
      delimiterString = "=>",
      textBlock =
          """
          N|T|N|T => line 2: 'N' in column 'x' is not a number
          F|F|F|M => line 2: 'F' in column 'x' is not a number
          Yes|No|Maybe|No => line 4: 'Maybe' in column 'x' is not Yes or No
          TRUE|FALSE|2|TRUE => line 4: '2' in column 'x' is not TRUE or FALSE
          2003-04|2004-05|2005-07 => line 4: '2005-07' in column 'x' is not a financial year
          """)
  void oneNotationHoldsForAColumn(String cells, String message) {
    assertThatThrownBy(() -> column(cells).xy()).hasMessageContaining(message);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {"TRUE|FALSE", "No|Yes", "Jan-20|Feb-20", "2013-14|2014-15", "3 days|7 days"})
  void covariateSpelledLikeLabelsHoldsLabels(String cells) {
    assertThat(column(cells).read(Request.any("x")).column(0).levels())
        .containsExactlyInAnyOrder(cells.split("\\|"));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "%d-%02d",
        "%d/%02d",
        "%d–%02d",
        "FY%d-%02d",
        "FY %d/%02d",
        "%1$d-%3$d",
        "%1$d/%3$d"
      })
  void financialYearsCountAsTheirFirstYear(String format) {
    for (int[] run : new int[][] {{2003, 2}, {2003, 7}, {2009, 8}, {1990, 40}, {2015, 3}}) {
      StringJoiner cells = new StringJoiner("|");
      List<String> years = new ArrayList<>();
      for (int row = 0; row < 60 * run[1]; row++) {
        int year = run[0] + row / 60;
        cells.add(String.format(Locale.ROOT, format, year, (year + 1) % 100, year + 1));
        years.add(Integer.toString(year));
      }
      Desk desk = column(cells.toString());
      assertThat(shown(desk)).isEqualTo(years);
      assertThat(desk.warnings).singleElement().asString().contains("financial years");
    }
  }

  @Test
  void monthsThatOnlyTouchThatFormStayMonths() {
    Desk desk = column("2003-04|".repeat(60) + "2003-05|2004-04|2004-05");
    assertThat(shown(desk)).startsWith("2003-04-01").endsWith("2004-05-01");
    assertThat(desk.warnings).isEmpty();
    assertThat(shown(column("2003-04|2004-05", "--date-order", "ymd")))
        .containsExactly("2003-04-01", "2004-05-01");
  }

  @Test
  void modelTellsOneFinancialYearFromAMonth() {
    assertThat(shown(column("2003-04"), Request.as("x", ColumnKind.NUMBER)))
        .containsExactly("2003");
    assertThat(shown(column("2003-04"), Request.as("x", ColumnKind.DATE)))
        .containsExactly("2003-04-01");
    Desk several = column("2003-04|2004-05");
    assertThat(shown(several, Request.as("x", ColumnKind.DATE))).contains("2004-05-01");
    assertThat(several.warnings).singleElement().asString().contains("is read as months");
  }

  @ParameterizedTest
  @CsvSource({
    "Jan-20|Feb-20|Mar-20, 2020-01-01", "Dec-19|Jan-20, 2019-12-01",
        "MAR20|JUN20|SEP20, 2020-03-01",
    "Sept 21|Aug 21, 2021-09-01", "Dec-99|Dec-00|Dec-01, 1999-12-01", "May-20, 2020-05-01"
  })
  void monthWithAShortYearIsItsFirstDay(String cells, String first) {
    assertThat(shown(column(cells))).startsWith(first);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {"Jan-18|Jan-19|Jan-20", "Jan-20|Jan-27|Feb-03|Feb-10", "Jan-01|Jan-15|Feb-01"})
  void daysAreNeverTakenForShortYears(String cells) {
    assertThatThrownBy(() -> column(cells).xy())
        .hasMessageContainingAll("line 2", "a year or a day", "--date-order dmy");
    assertThat(shown(column(cells, "--date-order", "dmy")).get(0)).matches("20\\d\\d-01-01");
  }

  @ParameterizedTest
  @CsvSource(
      delimiterString = "=>",
      textBlock =
          """
          0 days 00:00:01.500000 => 00:00:01.500
          2 days 01:00:00 => 49:00:00
          -1 days +23:00:00 => -01:00:00
          3 days => 72:00:00
          1 day, 2:03:04 => 26:03:04
          P1DT2H3M4.5S => 26:03:04.500
          -01:30:00 => -01:30:00
          100000:00:00 => 100000:00:00
          01JAN2020:10:00:00 => 2020-01-01 10:00:00
          29FEB20:23:59:59.25 => 2020-02-29 23:59:59.250
          10/Oct/2000:13:55:36 -0700 => 2000-10-10 20:55:36
          """)
  void durationOrTimestampIsReadAsItsProgramMeantIt(String cell, String expected) {
    assertThat(shown(column(cell))).containsExactly(expected);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "May 20th",
        "Jan 20 10:00:00",
        "20-Jan",
        "1:02:03:04",
        "-05:00",
        "1 days 00:61:00"
      })
  void whatOnlyResemblesThoseIsRefused(String cell) {
    assertThatThrownBy(() -> column(cell).xy()).hasMessageContaining("line 2: '" + cell + "'");
  }
}
