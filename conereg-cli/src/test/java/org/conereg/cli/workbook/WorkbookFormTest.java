package org.conereg.cli.workbook;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.stream.Stream;
import org.conereg.cli.files.Desk;
import org.conereg.cli.message.BadInputException;
import org.conereg.cli.table.Request;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** The many sound ways to store one sheet, and the damaged ones. */
class WorkbookFormTest {
  private static Xlsx plain() {
    return new Xlsx("x|y", "1|2.5", "3|4");
  }

  static Stream<Xlsx> soundForms() {
    return Stream.of(
        plain(),
        plain()
            .edit(xml -> xml.replace("schemas.openxmlformats.org", "purl.oclc.org/ooxml"))
            .edit(xml -> xml.replace("/2006", "")),
        plain()
            .edit(xml -> xml.contains("xmlns=") ? xml.replaceAll("<(/?)", "<$1x:") : xml)
            .edit(xml -> xml.replace("xmlns=", "xmlns:x=")),
        plain().edit(xml -> xml.replace("'worksheets/sheet1", "'/XL/Worksheets/sheet%31")),
        plain().edit(xml -> xml.replace("'worksheets/", "'..\\xl\\worksheets\\")),
        plain().edit(xml -> xml.replace("<v>", "\n  <v> ").replace("</v>", "\n</v>")),
        plain().add(Xlsx.SHEET, "<controls><from><row>7</row></from></controls>"),
        new Xlsx("x|y", "s='9'><v>1</v>|2.5", "r='B3'><v>4</v>|r='A3'><v>3</v>"),
        new Xlsx(
            "x|y",
            "1|<f t='shared' ref='B2:B3' si='0'>A2*'US$'!$B$1</f><v>2.5</v>",
            "3|<f t='shared' si='0'/><v>4</v>"),
        new Xlsx("t='s'><v>1</v>|t='s'><v>0</v>", "1|2.5", "3|4")
            .part(
                "xl/sharedStrings.xml",
                "<sst><si><r><rPr><b/></rPr><t>y</t></r><rPh><t>wai</t></rPh></si>"
                    + "<si><t>x_x000D_\n</t></si></sst>"));
  }

  @ParameterizedTest
  @MethodSource("soundForms")
  void everySoundFormGivesTheSameTable(Xlsx book) {
    Desk desk = book.desk();
    assertThat(desk.echo("y")).isEqualTo("x,y,fitted\n1,2.5,2.5\n3,4,4.0\n");
    assertThat(desk.warnings).isEmpty();
  }

  @Test
  void escapedCharactersAreDecodedOnce() {
    Xlsx book =
        new Xlsx(
            "g|y", "a_x000D_\nb|1", "a b|2", "_x005F_x000D_|3", "_x0001_7_x0024_|4", "_xD800_|5");
    assertThat(book.desk().read(Request.category("g")).column(0).levels())
        .containsExactly("7$", "?", "_x000D_", "a b");
  }

  static Stream<Object[]> unreadableFiles() {
    return Stream.of(
        new Object[] {plain().edit(xml -> xml.replace("</sheetData>", "")), "not well-formed XML"},
        new Object[] {plain().edit(xml -> xml.replace("sheet1", "gone")), "lacks its part"},
        new Object[] {plain().edit(xml -> xml.replace("r:id='a'", "")), "lacks its sheet 'Data'"},
        new Object[] {new Xlsx("x|y", "1|t='s'><v>0</v>"), "in row 2 to a text"},
        new Object[] {new Xlsx("x|y", "1|r='7'><v>0</v>"), "a cell '7' in row 2"},
        new Object[] {plain().edit(xml -> xml.replace("book.xml", "book.bin")), ".xlsb"},
        new Object[] {plain().part(Xlsx.BOOK, "<document/>"), "Office document but no workbook"});
  }

  @ParameterizedTest
  @MethodSource("unreadableFiles")
  void unreadableFileIsRefusedWithTheCause(Xlsx book, String cause) {
    assertThatThrownBy(() -> book.desk().xy())
        .isInstanceOf(BadInputException.class)
        .hasMessageContaining(cause);
  }

  @Test
  void digitThatChangedInTheFileFailsTheChecksum() {
    String file = new String(plain().bytes(), ISO_8859_1).replace("<v>2.5", "<v>7.5");
    assertThatThrownBy(() -> Desk.of(file.getBytes(ISO_8859_1)).xy())
        .hasMessageContainingAll("sheet1.xml", "checksum");
  }
}
