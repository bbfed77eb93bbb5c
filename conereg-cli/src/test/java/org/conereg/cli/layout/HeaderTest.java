package org.conereg.cli.layout;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.SplittableRandom;
import org.conereg.cli.files.Desk;
import org.conereg.cli.message.BadInputException;
import org.conereg.cli.table.Column;
import org.conereg.cli.table.Request;
import org.conereg.cli.table.Rows;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Headers that look like something else, and other things that look like headers. */
class HeaderTest {
  private static final String GAUGE =
      """
       2020   1  2020.000  310.00  28
       2020   4  2020.250  311.20  29
       2020   7  2020.500  311.00  30
      """;

  @ParameterizedTest
  @ValueSource(
      strings = {
        "# Lake gauge/#            decimal    mean    days/#             date      level   in the month",
        "%             date      level   in the month",
        "#\t\tdate  level a b c",
        "# year       date   mean level  days",
        "#             date      level   days total",
        "# date level and days",
        "# date level"
      })
  void commentThatDoesNotLineUpIsNoHeader(String comment) {
    Desk desk = Desk.ofLines(comment + "/" + GAUGE);
    assertThatThrownBy(() -> desk.read(Request.number("date"), Request.number("level")))
        .hasMessageContainingAll("comment on line", "no header", "by number, 1 to 5");
    Column column = desk.read(Request.number("4")).column(0);
    assertThat(column.name()).isEqualTo("column4");
    assertThat(column.values()).containsExactly(310, 311.2, 311);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "# year month date level days",
        "#year month date level days",
        "## year month date level days",
        "# Source: us/#/#year  at   date    level days",
        "#  year   month   date   level   days",
        "#       m  date      level   days",
        "% year month date level days",
        "% Baseline:/%  2.5  8.1  14.2  9.0  8.4/% Year, Month,  Date, Level, Days"
      })
  void commentThatNamesEachColumnIsTheHeader(String comment) {
    Desk desk = Desk.ofLines(comment + "/" + GAUGE);
    assertThat(desk.values("level")).containsExactly(310, 311.2, 311);
    assertThat(desk.warnings).isEmpty();
  }

  @Test
  void namesOfSeveralWordsStandTwoSpacesApart() {
    Desk desk = Desk.ofLines("# year  month  decimal date  sea level  days/" + GAUGE);
    assertThat(desk.values("sea level")).containsExactly(310, 311.2, 311);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "# level against the decimal date",
        "# level (m) date (years) days",
        "# columns: level b c d",
        "# Lake level, monthly mean level"
      })
  void proseIsAHeaderOnlyOnRequestAndWithAWarning(String comment) {
    Desk byName = Desk.ofLines(comment + "/" + GAUGE);
    byName.values("level");
    assertThat(byName.warnings).singleElement().asString().contains("comment", "'level' is column");
    assertThat(Desk.ofLines(comment + "/" + GAUGE).read(Request.number("4")).column(0).name())
        .isEqualTo("column4");
  }

  @Test
  void headerOptionPicksItsLineFromARunOfComments() {
    Desk desk = Desk.ofLines("# x y/# s m/# by us/1 2/3 4", "--header", "1");
    assertThat(desk.values("y")).containsExactly(2, 4);
    Desk forced =
        Desk.ofLines("#             date      level   in the month/" + GAUGE, "--header", "1");
    forced.values("level");
    assertThat(forced.warnings).singleElement().asString().contains("'level' is column 2");
  }

  @Test
  void wordsLaidOverTheirColumnsNameThemOrNothing() {
    SplittableRandom random = new SplittableRandom(1958);
    int read = 0;
    for (int trial = 0; trial < 600; trial++) {
      int width = random.nextInt(3, 8);
      int target = random.nextInt(width);
      StringBuilder comment = new StringBuilder();
      StringBuilder row = new StringBuilder();
      for (int i = 0; i < width; i++) {
        String[] names = {"", "a" + i, "b" + i, "c" + i, "d" + i + " e" + i};
        comment.append("%10s".formatted(i == target ? "level" : names[random.nextInt(5)]));
        row.append("%10s".formatted(1000 * i + ".5"));
      }
      Desk desk = Desk.ofLines("#" + comment.substring(1) + ("/" + row).repeat(3));
      try {
        assertThat(desk.values("level")).as("%s", comment).containsOnly(1000 * target + 0.5);
        read++;
      } catch (BadInputException refusal) {
        assertThat(refusal).hasMessageContaining("no column 'level'");
      }
    }
    assertThat(read).isGreaterThan(150);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "% made by us/%/x,y/1,2/% 7,7/3,4/% end",
        "%made in 2020 by \"us/%x y/1 2/%odd is 7.5/3 4",
        "%x,y/1,2/3,4",
        "% x y/1 2/3 4",
        "x y/% note/1 2/% 7/3 4",
        "x,y/% a note, long, too/1,2/3,4",
        "Load at noon today//%CPU x y/5 1 2/6 3 4",
        "% cover,x,y/5,1,2/6,3,4",
        "what,x,y/% of land,1,2/% of sea,3,4"
      })
  void percentSignStartsACommentOrAName(String text) {
    Rows rows = Desk.ofLines(text).xy();
    assertThat(rows.column(0).values()).containsExactly(1, 3);
    assertThat(rows.column(1).values()).containsExactly(2, 4);
  }

  @Test
  void nameThatStartsWithAPercentSignHeadsItsColumnUnderATitle() {
    Rows rows = Desk.ofLines("Load at noon//%CPU n/5 1/6 3").read(Request.number("1"));
    assertThat(rows.column(0).name()).isEqualTo("%CPU");
  }

  @Test
  void longPreambleOfPercentCommentsIsPassed() {
    assertThat(Desk.ofLines("% 1 2 3/".repeat(500) + "1 2/3 4").values("2")).containsExactly(2, 4);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "",
        "Output by land/",
        "Source,us//Updated,2024-06-28//",
        "Source,us,,/,,,/Updated,2024-06-28,,/",
        "Table 1,Output,in tonnes,/"
      })
  void yearsHeadColumnsUnderAnyTitle(String title) {
    String text = title + "Land,2019,2020,2021/A,0.5,1.5,3/B,1.5,3.2,/C,2.5,2.5,4";
    assertThat(Desk.ofLines(text).values("2020")).containsExactly(1.5, 3.2, 2.5);
    assertThat(Desk.ofLines(text).values("3")).containsExactly(1.5, 3.2, 2.5);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "2020-01,2020-02",
        "2003-04,2004-05",
        "2013-14,2014-15",
        "Jan-20,Feb-20",
        "3 days,7 days"
      })
  void otherPeriodsHeadColumnsToo(String periods) {
    Desk desk = Desk.ofLines("Sales/shop," + periods + "/A,1,2/B,3,4");
    assertThat(desk.values("3")).containsExactly(2, 4);
    assertThat(desk.values(periods.split(",")[1])).containsExactly(2, 4);
  }

  @Test
  void numbersAsNamesAreFoundUnderATitle() {
    assertThat(Desk.ofLines("Doses/rat,0.1,10/A,1,2/B,3,4").values("0.1")).containsExactly(1, 3);
  }

  @Test
  void yearsThatAreDataStayData() {
    assertThat(Desk.ofLines("A,2019,2020/B,1990,2001/C,2005,2006").values("2")).hasSize(3);
    assertThat(Desk.ofLines("n,x,y/A,2000,1995/B,1500,700/C,900,30").values("x")).hasSize(3);
    assertThat(Desk.ofLines("A,2019,2020/B,1,2/C,3,4", "--no-header").values("2")).hasSize(3);
    assertThat(Desk.ofLines("2000,2010/1,1/2,3").matrix().rows()).isEqualTo(3);
  }

  @Test
  void remarkWithACommaIsNoHeader() {
    Rows rows = Desk.ofLines("# Source: a survey, 2nd round/1,2/3,4").read(Request.number("2"));
    assertThat(rows.column(0).name()).isEqualTo("column2");
  }
}
