package org.conereg.cli.files;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.Consumer;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import java.util.zip.ZipOutputStream;
import org.conereg.cli.matrix.Matrix;
import org.conereg.cli.message.BadInputException;
import org.conereg.cli.table.Request;
import org.conereg.cli.table.Rows;
import org.conereg.cli.workbook.WrittenBooks;
import org.conereg.cli.workbook.Xlsx;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Damaged files give a result or a refusal, and nothing else. -Dfuzz.scale=100 runs far more. */
class FuzzTest {
  private static final int SCALE = Integer.getInteger("fuzz.scale", 1);

  private static final List<String> TABLES =
      List.of(
          "x,y,g\n1.5,2,a\n3,NA,\"b,\"\"c\"\n5,6e1,a\n",
          "sep=;\r\nTitle;;\r\nx;y;g\r\n[s];m;\r\n1.234,5;12%;a\r\n2,5;(3%);b\r\nTotal\r\n",
          "# note\n# x y g\n2024-01-31T10:00:00+01:00  $1,234.5  a\n2024-02-01T11:30Z  $2  b\n",
          "\"x\"\t\"y\"\t\"g\"\n\"1\"\t13/01/2024\t1\ta\n\"2\"\t2 Feb 24\t2\tb\n",
          "x|y\n2024Q1|1\n2024-W05|2\n",
          "% by us\n%     x     y\n Jan-20   Yes\n Feb-20    No\n",
          "x,y,g\n2003-04,1,a\n2004-05,3,1.0\n2005-06,2,Mean\n\n,Source: us,\n",
          "Title\nx,y,2019,2020\n1 days 02:00:00,4.1,1,2\n-1 days +23:00:00,5,3,4\n",
          "1,2,3\n4,5,6\n");
  private static final List<String> MATRICES =
      List.of(
          "%%MatrixMarket matrix coordinate real symmetric\n% c\n3 3 3\n1 1 2.5\n3 1 -1\n3 2 4\n",
          "%%MatrixMarket matrix coordinate pattern general\n2 3 2\n1 1\n2 3\n",
          "%%MatrixMarket matrix array integer skew-symmetric\n3 3\n1\n2\n3\n",
          "1;2,5\n3;4\n",
          ",a,b\nr,1,2\ns,3,4\n");
  private static final String[] TOKENS =
      (",~;~\t~|~ ~  ~\"~\"\"~\n~\r~\n\n~#~# ~%~-~+~.~:~/~(~)~=~e~e999~0~99~2024~99999999999~NA~x~y~T"
              + "~sep=~---~\0~\u00FF\u00FE~\u00E9~\u00C2\u00A0~\u00E2\u0088\u0092~\u00EF\u00BB\u00BF~<~>")
          .split("~");
  private static final String[][] OPTIONS = {
    {},
    {},
    {},
    {"--no-header"},
    {"--header", "2"},
    {"--decimal", ","},
    {"--date-order", "ymd"},
    {"--separator", "space"},
    {"--skip", "1,3"},
    {"--encoding", "utf-16"},
    {"--missing", "2"}
  };

  private final SplittableRandom random = new SplittableRandom(20_261_218);
  private int results;
  private int refusals;

  private <T> T pick(List<T> choices) {
    return choices.get(random.nextInt(choices.size()));
  }

  private String damage(String text) {
    StringBuilder damaged = new StringBuilder(text);
    for (int edits = 1 + random.nextInt(random.nextBoolean() ? 2 : 12); edits > 0; edits--) {
      int from = random.nextInt(damaged.length() + 1);
      int to = Math.min(damaged.length(), from + random.nextInt(random.nextInt(12) == 0 ? 60 : 3));
      switch (random.nextInt(4)) {
        case 0 -> damaged.delete(from, to);
        case 1 -> damaged.insert(random.nextInt(from + 1), damaged.substring(from, to));
        default -> damaged.replace(from, to, pick(Arrays.asList(TOKENS)));
      }
    }
    return damaged.toString();
  }

  private void attempt(byte[] input, Consumer<Desk> action) {
    String[] options = pick(Arrays.asList(OPTIONS));
    try {
      action.accept(Desk.of(input, options));
      results++;
    } catch (BadInputException refusal) {
      assertThat(refusal.getMessage()).contains("standard input").doesNotContain("Exception", "\n");
      refusals++;
    } catch (RuntimeException | AssertionError bug) {
      throw new AssertionError(Arrays.toString(options) + "\n" + new String(input, UTF_8), bug);
    }
  }

  private void readAndWrite(Desk desk) {
    boolean named = random.nextBoolean();
    Rows rows = desk.read(Request.any(named ? "x" : "1"), Request.number(named ? "y" : "2"));
    assertThat(Arrays.stream(rows.column(1).values()).allMatch(Double::isFinite)).isTrue();
    assertThat(desk.echo(named ? "y" : "2").lines().count())
        .isGreaterThan(rows.size() + rows.dropped());
  }

  private void assertBothOutcomesWereCommon() {
    assertThat(Math.min(results, refusals)).isGreaterThan((results + refusals) / 50);
  }

  @Test
  void tablesAreReadOrRefused() {
    for (int i = 0; i < 1200 * SCALE; i++) {
      byte[] input = damage(pick(TABLES)).getBytes(ISO_8859_1);
      if (i % 20 == 0) {
        input = damage(new String(Desk.gzip(input), ISO_8859_1)).getBytes(ISO_8859_1);
      }
      attempt(input, this::readAndWrite);
    }
    assertBothOutcomesWereCommon();
  }

  @Test
  void matricesAreReadOrRefused() {
    for (int i = 0; i < 1000 * SCALE; i++) {
      attempt(
          damage(pick(MATRICES)).getBytes(ISO_8859_1),
          desk -> {
            Matrix matrix = desk.matrix();
            assertThat(matrix.compressed().rowStarts()).hasSize(matrix.rows() + 1);
            assertThat(matrix.dense().length).isEqualTo(matrix.rows());
          });
    }
    assertBothOutcomesWereCommon();
  }

  @Test
  void workbooksAreReadOrRefused(@TempDir Path folder) throws IOException {
    byte[] book =
        WrittenBooks.book(
            each ->
                WrittenBooks.fill(
                    each.newWorksheet("Data"),
                    0,
                    WrittenBooks.row("x", "y"),
                    WrittenBooks.row(1, 2)));
    Path file = Files.write(folder.resolve("book.xlsx"), book);
    for (int i = 0; i < 80 * SCALE; i++) {
      ByteArrayOutputStream damaged = new ByteArrayOutputStream();
      try (ZipFile in = new ZipFile(file.toFile());
          ZipOutputStream out = new ZipOutputStream(damaged)) {
        for (ZipEntry entry : Collections.list(in.entries())) {
          String part = new String(in.getInputStream(entry).readAllBytes(), ISO_8859_1);
          out.putNextEntry(new ZipEntry(entry.getName()));
          out.write((random.nextInt(6) == 0 ? damage(part) : part).getBytes(ISO_8859_1));
        }
      }
      attempt(damaged.toByteArray(), Desk::xy);
    }
    assertBothOutcomesWereCommon();
  }

  @Test
  void formulasDatesAndMergesAreReadOrRefused() {
    for (int i = 0; i < 400 * SCALE; i++) {
      Xlsx book =
          new Xlsx(
                  "x|y|g",
                  "s='1'><v>45296.5</v>|<f t='array' ref='B2:B3'>C1</f><v>2</v>|a_x000D_",
                  "s='1' t='d'><v>2024-01-06T10:00:00</v>|3|",
                  "|4|t='b'><v>1</v>")
              .format("h:mm")
              .merge("A3:A4", "C2:D3");
      book.edit(part -> random.nextInt(5) == 0 ? damage(part) : part);
      attempt(book.bytes(), this::readAndWrite);
    }
    assertBothOutcomesWereCommon();
  }
}
