package org.conereg.cli.cell;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.util.Locale;
import java.util.SplittableRandom;
import java.util.TimeZone;
import org.conereg.cli.files.Desk;
import org.conereg.cli.table.Column;
import org.conereg.cli.table.Request;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class DateTest {
  private static Desk column(String cells, String... options) {
    return Desk.of("x,y\n\"" + cells.replace("|", "\",1\n\"") + "\",1\n", options);
  }

  private static double day(String iso) {
    return LocalDate.parse(iso).toEpochDay();
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "uuuu-MM-dd",
        "uuuu/M/d",
        "uuuu.MM.dd",
        "dd/MM/uuuu",
        "M/d/uuuu",
        "d.M.uuuu",
        "dd-MM-uuuu",
        "dd.MM.uu",
        "M/d/uu",
        "dd/MM/uu",
        "uu-MM-dd",
        "d MMM uuuu",
        "dd-MMM-uu",
        "MMMM d, uuuu",
        "ddMMMuuuu",
        "EEEE, d MMMM uuuu",
        "uuuu-MMM-dd",
        "uuuuMMdd",
        "uuuu年M月d日",
        "uuuu-MM-dd HH:mm:ss",
        "uuuu-MM-dd'T'HH:mm:ss'Z'",
        "M/d/uuuu h:mm:ss a",
        "dd.MM.uuuu, H:mm:ss",
        "EEE, dd MMM uuuu HH:mm:ss 'GMT'"
      })
  void spellingReadsAsJavaTimeWroteIt(String pattern) {
    DateTimeFormatter format = DateTimeFormatter.ofPattern(pattern, Locale.US);
    SplittableRandom random = new SplittableRandom(7);
    boolean timed = pattern.contains("ss");
    double[] expected = new double[200];
    StringBuilder cells = new StringBuilder();
    for (int i = 0; i < expected.length; i++) {
      LocalDateTime moment = LocalDateTime.ofEpochSecond(random.nextInt(), 0, ZoneOffset.UTC);
      moment = moment.getYear() < 1970 ? moment.plusYears(70) : moment;
      expected[i] =
          timed ? moment.toEpochSecond(ZoneOffset.UTC) : moment.toLocalDate().toEpochDay();
      cells.append(i == 0 ? "" : "|").append(format.format(moment));
    }
    Column column = column(cells.toString()).xy().column(0);
    assertThat(column.kind()).isEqualTo(timed ? ColumnKind.DATE_TIME : ColumnKind.DATE);
    assertThat(column.values()).isEqualTo(expected);
  }

  @ParameterizedTest
  @CsvSource({
    "2024-03, 2024-03-01", "03/2024, 2024-03-01", "March 2024, 2024-03-01", "2024M03, 2024-03-01",
    "2024Q2, 2024-04-01", "Q4 2023, 2023-10-01", "2021-W01, 2021-01-04", "1st Sept 2024, 2024-09-01"
  })
  void periodStandsForItsFirstDay(String cell, String first) {
    assertThat(column(cell).values("x")).containsExactly(day(first));
  }

  @Test
  void zonesAndFractionsCount() {
    double noon = Instant.parse("2024-01-31T12:00:00Z").getEpochSecond();
    assertThat(
            column("2024-01-31T13:30+01:30|2024-01-31 07:00:00.25 -0500|2024-01-31 12:00 UTC")
                .values("x"))
        .containsExactly(noon, noon + 0.25, noon);
  }

  @Test
  void timesAloneAreSecondsAndMayBeDurations() {
    Column column = column("0:30|12:00 AM|1:00:01 pm|36:00").xy().column(0);
    assertThat(column.kind()).isEqualTo(ColumnKind.TIME);
    assertThat(column.values()).containsExactly(1800, 0, 46_801, 129_600);
  }

  @Test
  void dayAndMonthAreNeverGuessed() {
    String cells = "01/01/2024|01/02/2024";
    assertThatThrownBy(() -> column(cells).xy())
        .hasMessageContainingAll("line 3", "'01/02/2024'", "--date-order dmy or --date-order mdy");
    assertThat(column(cells, "--date-order", "dmy").values("x")[1]).isEqualTo(day("2024-02-01"));
    assertThat(column(cells, "--date-order", "MDY").values("x")[1]).isEqualTo(day("2024-01-02"));
    assertThat(column(cells + "|01/13/2024").values("x")[1]).isEqualTo(day("2024-01-02"));
    assertThatThrownBy(() -> column("15/01/24").xy()).hasMessageContaining("--date-order ymd");
  }

  @ParameterizedTest
  @CsvSource(
      delimiterString = "=>",
      textBlock =
          """
          13/01/2024|01/13/2024 => mixes two orders of day and month
          2024-01-01|2024-01-02|2023-02-29 => line 4: '2023-02-29' in column 'x' is not a date
          2024-01-01|2024-01-02|45000 => line 4: '45000'
          2024-01-01|2024-01-02|2024-01-03 25:00 => line 4
          2024-01-01|2024-01-02|2024-01-03 10:00 EST => line 4
          2024-01-01|2024-01-02|2024-01-03 24:00:01 => line 4
          2024-01-01|12:00 => mixes times and dates
          2024-01-01 10:00Z|2024-01-01 11:00 => with and without a zone
          """)
  void oddCellIsRefused(String cells, String message) {
    assertThatThrownBy(() -> column(cells).xy()).hasMessageContaining(message);
  }

  @Test
  void predictionGetsTheUnitOfItsModel() {
    assertThat(column("1970-01-02 12:00").read(Request.as("x", ColumnKind.DATE)).column(0).values())
        .containsExactly(1.5);
    assertThat(column("1970-01-02").read(Request.as("x", ColumnKind.DATE_TIME)).column(0).values())
        .containsExactly(86_400);
    assertThatThrownBy(() -> column("12:00").read(Request.as("x", ColumnKind.DATE)))
        .hasMessageContaining("not dates");
  }

  @Test
  void valuesAreShownAsIsoDates() {
    assertThat(ColumnKind.DATE.format(day("1857-03-09"))).isEqualTo("1857-03-09");
    assertThat(ColumnKind.DATE.format(-0.25)).isEqualTo("1969-12-31 18:00:00");
    assertThat(ColumnKind.DATE_TIME.format(86_400.5)).isEqualTo("1970-01-02 00:00:00.500");
    assertThat(ColumnKind.TIME.format(129_661)).isEqualTo("36:01:01");
  }

  @Test
  void localeAndTimeZoneChangeNothing() {
    Locale locale = Locale.getDefault();
    TimeZone zone = TimeZone.getDefault();
    try {
      Locale.setDefault(Locale.forLanguageTag("tr-TR-u-nu-arab"));
      TimeZone.setDefault(TimeZone.getTimeZone("America/New_York"));
      Desk desk = Desk.of("TIME,I\n10 APRIL 2024 02:30,1.5\n2024-03-10 02:30,2\n");
      assertThat(ColumnKind.DATE_TIME.format(desk.values("time")[1]))
          .isEqualTo("2024-03-10 02:30:00");
      assertThat(desk.echo("i")).contains("02:30,1.5,1.5\n");
    } finally {
      Locale.setDefault(locale);
      TimeZone.setDefault(zone);
    }
  }
}
