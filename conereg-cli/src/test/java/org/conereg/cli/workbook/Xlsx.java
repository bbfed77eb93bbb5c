package org.conereg.cli.workbook;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.UnaryOperator;
import java.util.zip.Deflater;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.conereg.cli.files.Desk;

/** A workbook of one sheet, written as bare XML, for forms that no library here writes. */
public final class Xlsx {
  static final String SHEET = "xl/worksheets/sheet1.xml";
  static final String BOOK = "xl/workbook.xml";

  private static final String MAIN = "http://schemas.openxmlformats.org/spreadsheetml/2006/main";
  private static final String LINK =
      "http://schemas.openxmlformats.org/officeDocument/2006/relationships";

  private final Map<String, String> parts = new LinkedHashMap<>();

  /**
   * Takes rows of cells between bars. A cell is a number, a text, a text behind an apostrophe, or
   * the XML that follows {@code <c}, as in {@code t='b'><v>1</v>}.
   */
  public Xlsx(String... rows) {
    StringBuilder data = new StringBuilder();
    for (String row : rows) {
      data.append("<row>");
      for (String cell : row.split("\\|", -1)) {
        data.append("<c ").append(content(cell)).append("</c>");
      }
      data.append("</row>");
    }
    parts.put("[Content_Types].xml", "<Types/>");
    parts.put("_rels/.rels", links("officeDocument", BOOK));
    parts.put("xl/_rels/workbook.xml.rels", links("worksheet", "worksheets/sheet1.xml"));
    parts.put(
        BOOK,
        "<workbook xmlns='%s' xmlns:r='%s'><sheets><sheet name='Data' r:id='a'/></sheets></workbook>"
            .formatted(MAIN, LINK));
    parts.put(
        SHEET, "<worksheet xmlns='%s'><sheetData>%s</sheetData></worksheet>".formatted(MAIN, data));
  }

  private static String content(String cell) {
    if (cell.contains("<") || cell.isEmpty()) {
      return cell.isEmpty() || cell.startsWith("<") ? ">" + cell : cell;
    }
    return cell.matches("-?[\\d.]+")
        ? "><v>" + cell + "</v>"
        : "t='inlineStr'><is><t>" + cell.replaceFirst("^'", "") + "</t></is>";
  }

  private static String links(String type, String target) {
    return "<Relationships><Relationship Id='a' Type='%s/%s' Target='%s'/></Relationships>"
        .formatted(LINK, type, target);
  }

  Xlsx part(String name, String content) {
    parts.put(name, content);
    return this;
  }

  /** Adds XML to the end of a part's root element. */
  Xlsx add(String part, String xml) {
    String old = parts.get(part);
    int end = old.lastIndexOf("</");
    return part(part, old.substring(0, end) + xml + old.substring(end));
  }

  public Xlsx edit(UnaryOperator<String> change) {
    parts.replaceAll((name, content) -> change.apply(content));
    return this;
  }

  public Xlsx merge(String... ranges) {
    String each = String.join("'/><mergeCell ref='", ranges);
    return add(SHEET, "<mergeCells><mergeCell ref='" + each + "'/></mergeCells>");
  }

  /** Makes this the format of the cells that say {@code s='1'}. */
  public Xlsx format(String code) {
    return part(
        "xl/styles.xml",
        "<styleSheet><numFmts><numFmt numFmtId='164' formatCode='%s'/></numFmts>".formatted(code)
            + "<cellXfs><xf numFmtId='0'/><xf numFmtId='164'/></cellXfs></styleSheet>");
  }

  /** Returns the file, in which the parts' text stands unpacked. */
  public byte[] bytes() {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (ZipOutputStream zip = new ZipOutputStream(bytes)) {
      zip.setLevel(Deflater.NO_COMPRESSION);
      for (Map.Entry<String, String> part : parts.entrySet()) {
        zip.putNextEntry(new ZipEntry(part.getKey()));
        zip.write(part.getValue().getBytes(UTF_8));
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return bytes.toByteArray();
  }

  public Desk desk(String... options) {
    return Desk.of(bytes(), options);
  }
}
