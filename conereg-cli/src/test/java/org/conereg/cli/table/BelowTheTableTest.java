package org.conereg.cli.table;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import org.conereg.cli.cell.BlockReader;
import org.conereg.cli.files.Desk;
import org.conereg.cli.layout.ReadOptions;
import org.conereg.cli.workbook.Xlsx;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Notes and summaries under the data. */
class BelowTheTableTest {
  private static final String SAMPLES = "n,x,y/A,1,1/B,2,4/C,3,3/D,4,7/E,5,9/F,6,12/";

  @ParameterizedTest
  @ValueSource(
      strings = {
        ",x,y/,1,2/,3,4/,Source: us,",
        ",x,y/,1,2/,3,4/,,/,Source: us,/,,n.b./,Checked by,them",
        "x,y/1,2/3,4/,Source: us",
        "x,y,z/1,2,3/3,4,5/,Source: us",
        "x,y/1,2/3,4/Source:,us",
        "x,y/1,2/3,4/Source: us/,and them"
      })
  void noteInAnyColumnIsLeftOutWithAWord(String text) {
    Desk desk = Desk.ofLines(text);
    Rows rows = desk.xy();
    assertThat(rows.column(1).values()).containsExactly(2, 4);
    assertThat(rows.dropped()).isZero();
    assertThat(desk.warnings).singleElement().asString().contains("left out, from 'Source:");
  }

  @Test
  void noteInASheetIsNotWrittenOut() {
    Xlsx book = new Xlsx("|Title|", "|x|y", "|1|2", "||", "||Source: us");
    assertThat(book.desk().echo("y")).isEqualTo(",x,y,fitted\n,1,2,2.0\n");
  }

  @ParameterizedTest
  @CsvSource(
      delimiterString = "=>",
      textBlock =
          """
          ,x,y/,1,2/,Part two,/,3,4 => line 3: 'Part two'
          x,y/1,2/3,4/five,six => line 4: 'five'
          x,y/1,2/3,4//5,six => line 5: 'six'
          x,y/Jan-20,Yes/Feb-20,No//Mar-20,Yse => line 5: 'Yse'
          """)
  void rowWithASlipIsNoNote(String text, String message) {
    assertThatThrownBy(() -> Desk.ofLines(text).xy()).hasMessageContaining(message);
  }

  @ParameterizedTest
  @CsvSource(
      delimiterString = "=>",
      textBlock =
          """
          /Average,3.5,6/SD,1.87,4.1 => line 9: the rows 'Average', 'SD' sum up the others; leave them out with --skip 9-10
          Mean,3.5,6 => line 8: the row holds a summary, 'Mean'; leave it out with --skip 8
          Mean (n = 6),3.5,6 => --skip 8
          Mittelwert:,7,6 => --skip 8
          MEDIAN,3.5,5.5 => --skip 8
          Std. Dev.,1.708,3.742 => --skip 8
          All sites total,21,36 => holds totals
          Min,1,1/Max,6,12 => --skip 8-9
          n,6,6/SEM,0.76,1.67/CV,53.5,68.3/Var,3.5,16.8/Range,5,11 => --skip 8-12
          count,6,6/mean,3.5,6/std,1.87,4.1/min,1,1/Q1,2.25,3.25/max,6,12 => --skip 8-13
          """)
  void summaryThatAddsUpIsRefusedWithItsLines(String rows, String message) {
    assertThatThrownBy(() -> Desk.ofLines(SAMPLES + rows).xy()).hasMessageContaining(message);
    assertThat(Desk.ofLines(SAMPLES + rows, "--skip", "8-").xy().size()).isEqualTo(6);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "Average,9,9",
        "Total,9,9",
        "SD,1.87,4.1",
        "SD,9,9/SE,8,8",
        ",3.5,6",
        "Mean,3.5,6/LOD,1,1"
      })
  void rowThatIsOnlyNamedSoOrOnlyAddsUpDrawsAWarning(String rows) {
    Desk desk = Desk.ofLines(SAMPLES + rows);
    assertThat(desk.xy().size()).isGreaterThan(6);
    assertThat(desk.warnings).singleElement().asString().contains("line 8", "--skip 8");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "SD,7,13",
        "Max,7,12",
        "N,6,13",
        "Total Energies,7,13",
        "Average,7,13/Good,8,14",
        "Average,7,13/Good,8,14/Average,9,15"
      })
  void stateNameOrGradeIsAnObservation(String rows) {
    Desk desk = Desk.ofLines(SAMPLES + rows);
    assertThat(desk.xy().size()).isGreaterThan(6);
    assertThat(desk.warnings).isEmpty();
  }

  @Test
  void meansBelowEachSectionAreAllNamed() {
    StringBuilder text = new StringBuilder("n,x,y/");
    for (int section = 0; section < 8; section++) {
      text.append("a,1,%s/b,3,%s/Mean,2,%s/".formatted(section, section + 4, section + 2));
    }
    Desk desk = Desk.ofLines(text.toString());
    desk.xy();
    assertThat(desk.warnings).singleElement().asString().contains("--skip 4,7,10,13,16,19,22,25 ");
  }

  @Test
  void summariesAreFoundWhereverTheLastBlockStarts() {
    int count = BlockReader.BLOCK_BYTES / 12;
    for (int pad = 0; pad < 24; pad += 4) {
      String text = "n,x,y" + " ".repeat(pad) + "/" + "a,1,2/b,3,6/".repeat(count - 2);
      assertThatThrownBy(() -> Desk.ofLines(text + "Mean,2,4/SD,1,2/Max,3,6").xy())
          .hasMessageEndingWith("--skip " + (2 * count - 2) + "-" + 2 * count);
    }
  }

  @Test
  void rowOfMeansMayBePredictedFor() {
    Desk desk = Desk.ofLines(SAMPLES + "Mean,3.5,6");
    Rows rows =
        desk.with(
            files ->
                files.table("-", new ReadOptions()).readToPredict(List.of(Request.number("x"))));
    assertThat(rows.size()).isEqualTo(7);
  }
}
