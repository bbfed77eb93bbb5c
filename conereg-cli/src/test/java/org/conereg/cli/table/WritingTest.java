package org.conereg.cli.table;

import static org.assertj.core.api.Assertions.assertThat;

import de.siegmar.fastcsv.reader.CsvReader;
import de.siegmar.fastcsv.reader.CsvRecord;
import de.siegmar.fastcsv.writer.CsvWriter;
import java.io.IOException;
import java.io.StringWriter;
import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import org.conereg.cli.files.Desk;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class WritingTest {
  @ParameterizedTest
  @CsvSource(
      delimiterString = "=>",
      quoteCharacter = '`',
      textBlock =
          """
          x,y/a,1.50/b,NA/"c",2 => x,y,fitted/a,1.50,1.5/b,NA,/"c",2,2.0/
          x;y/a;1,5 => x;y;fitted/a;1,5;1,5/
          x;y/a;1.5 => x;y;fitted/a;1.5;1.5/
          x;y/0,5;1 => x;y;fitted/0,5;1;1,0/
          x,y/a,"1,5" => x,y,fitted/a,"1,5","1,5"/
          x|y/a|1.5 => x|y|fitted/a|1.5|1.5/
          sep=;/x;y/a;1,5 => sep=;/x;y;fitted/a;1,5;1,5/
          x  y/"a b"  1/c  NA => x y fitted/"a b" 1 1.0/c NA ""/
          y/1,5 => y;fitted/1,5;1,5/
          Title//x,y,n/a,1//b,2,c,/# end => x,y,n,fitted/a,1,,1.0/b,2,c,2.0/
          "y"/"a" 1/"b" 2 => "" y fitted/"a" 1 1.0/"b" 2 2.0/
          y,Fitted,fitted_2/1,7,8 => y,Fitted,fitted_2,fitted_3/1,7,8,1.0/
          """)
  void outputKeepsTheStyleOfTheInput(String input, String output) {
    for (String lineEnd : new String[] {"\n", "\r\n"}) {
      assertThat(Desk.of(input.replace("/", lineEnd)).echo("y"))
          .isEqualTo(output.replace("/", lineEnd));
    }
  }

  @Test
  void tableWithoutHeaderGetsOne() {
    assertThat(Desk.of("1,2\n3,4\n").echo("2"))
        .isEqualTo("column1,column2,fitted\n1,2,2.0\n3,4,4.0\n");
  }

  @Test
  void renamedColumnIsAnnounced() {
    Desk desk = Desk.of("y,fitted\n1,7\n");
    desk.echo("y");
    assertThat(desk.warnings).singleElement().asString().contains("'fitted_2'");
  }

  @Test
  void formulasBecomeTextAndNegativeNumbersStayNumbers() {
    String input = "=h,y\n=1+1,-1\n\"@SUM(A1,B1)\",-2e-3\n+A1,+3\n-2+3,4\n\t=A1,5\n-5%,6\n-,7\n";
    assertThat(Desk.of(input).echo("y").lines())
        .containsExactly(
            "'=h,y,fitted",
            "'=1+1,-1,-1.0",
            "\"'@SUM(A1,B1)\",-2e-3,-0.002",
            "'+A1,+3,3.0",
            "'-2+3,4,4.0",
            "'=A1,5,5.0",
            "-5%,6,6.0",
            "-,7,7.0");
  }

  @Test
  void outputIsTheSameOnAnyNumberOfThreads() {
    StringBuilder input = new StringBuilder("x,y\n");
    new SplittableRandom(1)
        .doubles(100_000)
        .forEach(y -> input.append("a,").append(y).append('\n'));
    String alone = Desk.of(input.toString()).onThreads(1).echo("y");
    assertThat(alone.equals(Desk.of(input.toString()).onThreads(5).echo("y"))).isTrue();
  }

  /** FastCSV writes the input and reads the output, over many blocks. */
  @ParameterizedTest
  @ValueSource(chars = {',', ';', '\t', '|'})
  void anotherParserFindsEveryCellAndEveryDoubleAgain(char separator) throws IOException {
    SplittableRandom random = new SplittableRandom(separator);
    List<List<String>> rows = new ArrayList<>(List.of(List.of("note", "y")));
    for (int i = 0; i < 20_000; i++) {
      StringBuilder note = new StringBuilder("n");
      random
          .ints(random.nextInt(20), 0, 12)
          .forEach(k -> note.append("a é,;\t|\"\n\r#'".charAt(k)));
      double value = Double.longBitsToDouble(random.nextLong());
      rows.add(
          List.of(note.toString(), i % 50 == 9 || !Double.isFinite(value) ? "NA" : "" + value));
    }
    StringWriter input = new StringWriter();
    try (CsvWriter writer = CsvWriter.builder().fieldSeparator(separator).build(input)) {
      rows.forEach(writer::writeRecord);
    }
    String output = Desk.of(input.toString()).echo("y");
    List<CsvRecord> records =
        CsvReader.builder().fieldSeparator(separator).ofCsvRecord(output).stream().toList();
    assertThat(records).hasSameSizeAs(rows);
    for (int i = 1; i < rows.size(); i++) {
      List<String> fields = records.get(i).getFields();
      assertThat(fields.subList(0, 2)).isEqualTo(rows.get(i));
      String echoed = fields.get(2).isEmpty() ? "NA" : "" + Double.parseDouble(fields.get(2));
      assertThat(echoed).isEqualTo(fields.get(1));
    }
  }
}
