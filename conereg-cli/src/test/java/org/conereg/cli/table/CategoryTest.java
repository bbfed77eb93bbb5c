package org.conereg.cli.table;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import org.conereg.cli.cell.ColumnKind;
import org.conereg.cli.files.Desk;
import org.junit.jupiter.api.Test;

class CategoryTest {
  @Test
  void levelsAreSortedAndComeFromKeptRowsOnly() {
    Rows rows =
        Desk.of("g,y\nNa,1\n b ,2\nlost,NA\nNA,3\nZoe\u0308,4\nZoë,5\nb,6\nnone,7\n")
            .read(Request.category("g"), Request.number("y"));
    assertThat(rows.column(0).levels()).containsExactly("Na", "Zoë", "b", "none");
    assertThat(rows.column(0).codes()).containsExactly(0, 2, 1, 1, 2, 3);
    assertThat(rows.dropped()).isEqualTo(2);
  }

  @Test
  void levelsThatAreNumbersSortByValue() {
    Column column = Desk.of("g\n10\n2\n-1\n2\n").read(Request.category("g")).column(0);
    assertThat(column.levels()).containsExactly("-1", "2", "10");
  }

  @Test
  void labelsThatLookAlikeStayApartWithAWarning() {
    for (String twin : new String[] {"Low", "low.", "ｌｏｗ"}) {
      Desk desk = Desk.of("g,y\nlow,1\nhigh,2\n" + twin + ",3\n");
      assertThat(desk.read(Request.category("g")).column(0).levels()).hasSize(3);
      assertThat(desk.warnings).singleElement().asString().contains("'low'", "'" + twin + "'");
    }
  }

  @Test
  void labelThatWeGuardedAgainstFormulasReadsBackAsItWas() {
    String output = Desk.of("g,y\n+ve,1\n-ve,2\n'tis,3\n").echo("y");
    assertThat(Desk.of(output).read(Request.category("g")).column(0).levels())
        .containsExactly("'tis", "+ve", "-ve");
  }

  @Test
  void codesAgreeAcrossBlocks() {
    StringBuilder text = new StringBuilder("g,y\n");
    for (int i = 0; i < 80_000; i++) {
      text.append("level").append(i * 7 % 1001).append(',').append(i).append('\n');
    }
    Column column = Desk.of(text.toString()).read(Request.category("g")).column(0);
    for (int i = 0; i < 80_000; i += 13) {
      assertThat(column.levels().get(column.codes()[i])).isEqualTo("level" + i * 7 % 1001);
    }
  }

  @Test
  void anyColumnIsWhatMostOfItsCellsAre() {
    Rows rows =
        Desk.of("a,b,c\n1,F,2024-01-01\n2,M,2024-01-02\n3,1,2024-01-03\n")
            .read(Request.any("a"), Request.any("b"), Request.any("c"));
    assertThat(rows.column(0).kind()).isEqualTo(ColumnKind.NUMBER);
    assertThat(rows.column(1).levels()).containsExactly("1", "F", "M");
    assertThat(rows.column(2).kind()).isEqualTo(ColumnKind.DATE);
  }

  @Test
  void textDoesNotTurnAColumnOfNumbersIntoLabels() {
    String text = "a,y\n" + "<LOD,1\n".repeat(300) + "2.5,1\n".repeat(400);
    assertThatThrownBy(() -> Desk.of(text).read(Request.any("a")))
        .hasMessageContaining("line 2: '<LOD'");
  }

  @Test
  void spellingsOfOneWholeNumberAreOneLevel() {
    Column column =
        Desk.of("g\n2.0\n1.0\n1\n2.00\n1e+05\n100000\n-3.0\n-3\n")
            .read(Request.category("g"))
            .column(0);
    assertThat(column.levels()).containsExactly("-3", "1", "2.0", "100000");
    assertThat(column.codes()).containsExactly(2, 1, 1, 2, 3, 3, 0, 0);
    assertThat(Desk.of("g;y\n1,0;1\n1;2\n").read(Request.category("g")).column(0).levels())
        .containsExactly("1");
  }

  @Test
  void spellingsThatMayBeMeantStayApart() {
    String[] labels = {"1", "01", "01.0", "1.1", "1.10", "1.000", "1.", "v1", "v1.0", "1e0"};
    Desk desk = Desk.of("g,y\n" + String.join(",1\n", labels) + ",1\n");
    assertThat(desk.read(Request.category("g")).column(0).levels())
        .containsExactlyInAnyOrder(labels);
  }

  @Test
  void markOfAMissingValueHoldsWithZerosAfterIt() {
    assertThat(Desk.of("y\n1.0\n-999.0\n-999.5\n", "--missing=-999").values("y"))
        .containsExactly(1, -999.5);
  }
}
