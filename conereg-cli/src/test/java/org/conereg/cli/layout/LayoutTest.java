package org.conereg.cli.layout;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import org.conereg.cli.files.Desk;
import org.conereg.cli.message.BadInputException;
import org.conereg.cli.table.Column;
import org.conereg.cli.table.Request;
import org.conereg.cli.table.Rows;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class LayoutTest {
  private static void assertClean(Rows rows) {
    assertThat(rows.column(0).values()).containsExactly(1.5, 2, 30);
    assertThat(rows.column(1).values()).containsExactly(-4, 5.25, 6);
    assertThat(rows.dropped()).isZero();
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "x,y\n1.5,-4\n2,5.25\n30,6\n",
        "x,y\r\n1.5,-4\r\n2,5.25\r\n30,6",
        "x,y\r1.5,-4\r2,5.25\r30,6\r",
        "x,y\r\r\n1.5,-4\n2,5.25\r30,6\n\u001a",
        "x;y\n1,5;-4\n2;5,25\n30;6\n",
        "x;y\n1.5;-4\n2;5.25\n30;6\n",
        "x\ty\n1,5\t-4\n2\t5,25\n30\t6\n",
        "x|y\n1.5|-4\n2|5.25\n30|6\n",
        "| x | y |\n|---|--:|\n| 1.5 | -4 |\n| 2 | 5.25 |\n| 30 | 6 |\n",
        "   x     y\n 1.5    -4\n   2  5.25\n  30     6\n",
        "x y\n1,5 -4\n2 5,25\n30 6\n",
        "x\t\ty\n1.5\t-4\n2\t\t5.25\n30 \t6\n",
        "site name   x    y\nNew York    1.5  -4\nRome        2    5.25\nSan Luis P  30   6\n",
        "sep=;\nx;y\n1,5;-4\n2;5,25\n30;6\n",
        "\"sep=:\"\r\nx:y\r\n1.5:-4\r\n2:5.25\r\n30:6\r\n",
        "x, y\n1.5, -4\n2, 5.25\n30, 6\n",
        "\"x\",\"y\"\n\"1,5\",\"-4\"\n\"2\", \"5,25\"\n\"30\",\"6\"\n",
        "x,y,n\n1.5,-4,\"a,\"\"b\"\"\nc\"\n2,5.25,5\" pipe\n30,6,a;b\n",
        "x,y,tags\n1.5,-4,a;b\n2,5.25,c;d\n30,6,e;f\n",
        "a;b;c, d;x;y\np;q;r;1,5;-4,0\ns;t;u;2,0;5,25\nv;w;z;30,0;6,0\n",
        "Engel's data, Belgium\n\nx,y\n1.5,-4\n2,5.25\n30,6\n",
        "Data, 1857, Belgium\nFrom: a, b, c\nx;y\n1,5;-4,0\n2,0;5,25\n30,0;6,0\n",
        "Title,\n,\nx,y\n1.5,-4\n2,5.25\n30,6\n,\n,\n",
        "Rate,100\nDate,2024-01-31\n\nx,y\n1.5,-4\n2,5.25\n30,6\n",
        "# made by \"a, \"tool\n#\nx,y\n# first\n1.5,-4\n# 7,7\n2,5.25\n30,6\n#end\n",
        "# a title\n# x y\n1.5 -4\n2 5.25\n30 6\n",
        "#x,y\n1.5,-4\n2,5.25\n30,6\n",
        "x,y\n\n1.5,-4\n   \n2,5.25\n,\n30,6\n\n\n",
        ",x,,y,\n,1.5,,-4,\n,2,,5.25,\n,30,,6,\n",
        "x,y\n1.5,-4,\n2,5.25,\n30,6,\n",
        "x,y,\n1.5,-4\n2,5.25\n30,6\n",
        "x,y,remark\n1.5,-4\n2,5.25,odd\n30,6\n",
        "\"\",\"x\",\"y\"\n\"1\",1.5,-4\n\"2\",2,5.25\n\"3\",30,6\n",
        "\"x\" \"y\"\n\"1\" 1.5 -4\n\"2\" 2 5.25\n\"3\" 30 6\n",
        "x,y\na,1.5,-4\nb,2,5.25\nc,30,6\n",
        "     x     y\n0  1.5    -4\n1    2  5.25\n2   30     6\n",
        "x,y\n[s],(mV)\n1.5,-4\n2,5.25\n30,6\n",
        "x,y\nkg,m/s\n1.5,-4\n2,5.25\n30,6\n",
        "Inputs,Outputs\nx,y\n1.5,-4\n2,5.25\n30,6\n",
        "x,y\n1.5,-4\n2,5.25\n30,6\n\nSource: a survey\nNote: a, b, c\n",
        "```csv\nx,y\n1.5,-4\n2,5.25\n30,6\n```\n",
        " X ,\u00a0Ｙ\n1.5,-4\n2,5.25\n30,6\n",
        "colour,x,y\n#ff0000,1.5,-4\n#1,2,5.25\n#2,30,6\n",
      })
  void everyLayoutGivesTheCleanTable(String text) {
    assertClean(Desk.of(text).xy());
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "1.5,-4\n2,5.25\n30,6\n",
        "1,5;-4,0\n2,0;5,25\n30,0;6,0\n",
        "Some title\n1.5,-4\n2,5.25\n30,6\n",
        "# remark on it all\n1.5 -4\n2 5.25\n30 6\n",
        "a,b\n1.5,-4\n2,5.25\n30,6\n",
      })
  void columnsCanBeChosenByNumber(String text) {
    assertClean(Desk.of(text).read(Request.number("1"), Request.number("2")));
  }

  @Test
  void headerOfYearsIsFoundByItsNames() {
    String text = "country,2019,2020\na,1.5,-4\nb,2,5.25\nc,30,6\n";
    assertClean(Desk.of(text).read(Request.number("2019"), Request.number("2020")));
    assertClean(Desk.of(text, "--header", "1").read(Request.number("2"), Request.number("3")));
  }

  @Test
  void guessThatThereIsNoHeaderIsSaidUnlessTheUserSaidIt() {
    Desk guessed = Desk.of("1,2\n3,4\n");
    Desk told = Desk.of("1,2\n3,4\n", "--no-header");
    assertThat(guessed.values("1")).containsExactly(told.values("1"));
    assertThat(guessed.warnings).singleElement().asString().contains("--no-header");
    assertThat(told.warnings).isEmpty();
  }

  @Test
  void singleColumnKeepsItsDecimalCommasAndSpaces() {
    assertThat(Desk.of("y\n1,5\n2,25\n").values("y")).containsExactly(1.5, 2.25);
    assertThat(Desk.of("my y\n1 234\n2 345\n").values("my y")).containsExactly(1234, 2345);
    assertThat(Desk.of("t\n1970-01-01 00:01\n1970-01-02 00:00\n").values("t"))
        .containsExactly(60, 86_400);
  }

  @Test
  void optionsSettleSeparatorAndLines() {
    String text = "x~y\nfoo~bar\n1.5~-4\n2~5.25\n30~6\n7~7\n8~8\n";
    assertClean(Desk.of(text, "--separator", "~", "--skip", "2,6-").xy());
  }

  @Test
  void longPreambleOfCommentsIsPassed() {
    assertClean(Desk.of("# a, b\n".repeat(5000) + "x;y\n1,5;-4\n2;5,25\n30;6\n").xy());
  }

  @ParameterizedTest
  @CsvSource(
      delimiterString = "=>",
      quoteCharacter = '`',
      textBlock =
          """
          `` => is empty
          x,y/ => has a header but no rows
          x,y/1,NA/,2 => no usable row
          x,y/1,2/3,abc/5,6 => line 3: 'abc' in column 'y' is not a number
          x,y/abc,2/3,4/5,6 => line 2: 'abc' in column 'x'
          x,y/foo,bar/3,4/5,6 => line 2: 'foo' in column 'x'
          x,y/1,2/NA,abc/5,6 => line 3: 'abc' in column 'y'
          x,y/1,2/#VALUE!,4/5,6 => line 3: '#VALUE!'
          x,y/1,2/3,4,5/6,7 => line 3: the row has 3 cells, but the header has 2
          x,y/1,2/3,4,5 => line 3: the row has 3 cells
          x,y/1,5,2,5/2,5,3,5 => a cell with a comma in it needs quotes
          x,y/1,2,5/2,3,5/3,4,1 => a cell with a comma in it needs quotes
          x,y/1,2/3,4/5 => line 4: the row has 1 cell
          x y z/1 2 3/4 6/7 8 9 => line 3: the row has 2 cells
          x,y/1,2/Second part/5,6 => line 3: 'Second part' is not a row
          x,y/1,2/x,y/5,6 => line 3: 'x' in column 'x'
          x,y,n/1,2,"a/3,4,b => line 2: a quote opens a cell and is not closed
          x,y,n/1,2,"a/3,4,b/5,6,"c" => line 2: a quote opens a cell
          x,y,y/1,2,3 => columns 2 and 3 are both named 'y'
          1,2/3,4 => choose columns by number, 1 to 2
          n,x,y/a,1,2/b,3,4/Total,4,6 => line 4: the row holds totals; leave it out with --skip 4
          """)
  void faultIsNamedWithItsLine(String text, String message) {
    assertThatThrownBy(() -> Desk.of(text.replace('/', '\n')).xy())
        .isInstanceOf(BadInputException.class)
        .hasMessageContaining(message);
  }

  @Test
  void unknownNameGetsTheNearestAndTheList() {
    assertThatThrownBy(() -> Desk.of("income,foodexp\n1,2\n").values("fodexp"))
        .hasMessageContaining("did you mean 'foodexp'?")
        .hasMessageContaining("'income', 'foodexp'");
  }

  @Test
  void nameMatchesInAnotherUnicodeFormButAnExactOneWins() {
    Column column = Desk.of("Gro\u0308ße,b\n1,2\n").read(Request.number("GRÖSSE")).column(0);
    assertThat(column.name()).isEqualTo("Gro\u0308ße");
    assertThat(Desk.of("T,t\n1,2\n").values("t")).containsExactly(2);
  }

  @Test
  void linesCountTitlesBlanksAndBreaksInCells() {
    Rows rows = Desk.of("Title\r\nx,y,n\r\n1,2,\"a\r\nb\"\r\n\r\n3,NA,c\r\n5,6,d\r\n").xy();
    assertThat(List.of(rows.line(0), rows.line(1))).containsExactly(3, 7);
    assertThat(rows.place(1)).isEqualTo("standard input, line 7");
    assertThat(rows.dropped()).isOne();
  }

  @Test
  void footerAndUnitsAreLeftOutWithAWord() {
    Desk desk = Desk.of("x,y\ns,m\n1,2\n3,4\nSource: us\n");
    assertThat(desk.xy().size()).isEqualTo(2);
    assertThat(desk.warnings).hasSize(2);
    assertThat(String.join("|", desk.warnings)).contains("line 2", "line 5", "Source: us");
  }

  @Test
  void unlabelledTotalsDrawAWarning() {
    Desk desk = Desk.of("x,y\n1,2\n2,3\n3,5\n4,7\n10,17\n");
    assertThat(desk.xy().size()).isEqualTo(5);
    assertThat(desk.warnings).singleElement().asString().contains("--skip 6");
  }
}
