package org.conereg.cli.workbook;

import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.conereg.cli.message.BadInputException;
import org.conereg.cli.message.Names;
import org.conereg.cli.workbook.WorkbookArchive.PartLink;

/** What a workbook holds for all its sheets: their list, the shared texts and the formats. */
final class WorkbookIndex {
  /** A sheet, as its tab shows it. */
  record Tab(String name, boolean hidden, String link) {}

  private final String name;
  private final WorkbookArchive archive;
  private final List<PartLink> links;
  private final List<Tab> tabs = new ArrayList<>();
  private final List<String> texts = new ArrayList<>();
  private final List<NumberStyle> styles = new ArrayList<>();
  private boolean from1904;
  private boolean awaitsCalculation;

  WorkbookIndex(String name, WorkbookArchive archive) throws IOException {
    this.name = name;
    this.archive = archive;
    String main = archive.verify();
    this.links = archive.links(main);
    readWorkbook(main);
    String textPart = WorkbookArchive.linked(links, "sharedStrings", "xl/sharedstrings.xml");
    if (archive.has(textPart)) {
      readTexts(textPart);
    }
    String stylePart = WorkbookArchive.linked(links, "styles", "xl/styles.xml");
    if (archive.has(stylePart)) {
      readStyles(stylePart);
    }
  }

  private void readWorkbook(String part) throws IOException {
    try (XmlPart xml = archive.open(part)) {
      if (!xml.name().equals("workbook")) {
        throw new BadInputException(name + " is an Office document but no workbook");
      }
      while (xml.nextChild(XmlPart.ROOT)) {
        switch (xml.name()) {
          case "workbookPr" -> from1904 = xml.isSet("date1904");
          case "calcPr" -> awaitsCalculation = xml.isSet("fullCalcOnLoad");
          case "sheets" -> {
            while (xml.nextChild(XmlPart.ROOT + 1, "sheet")) {
              boolean hidden = xml.attribute("state").matches("hidden|veryHidden");
              tabs.add(
                  new Tab(XmlPart.unescape(xml.attribute("name")), hidden, xml.attribute("id")));
            }
          }
          default -> {}
        }
      }
    }
  }

  private void readTexts(String part) throws IOException {
    try (XmlPart xml = archive.open(part)) {
      while (xml.nextChild(XmlPart.ROOT, "si")) {
        texts.add(xml.richText());
      }
    }
  }

  private void readStyles(String part) throws IOException {
    Map<Integer, NumberStyle> custom = new HashMap<>();
    List<Integer> formats = new ArrayList<>();
    try (XmlPart xml = archive.open(part)) {
      while (xml.nextChild(XmlPart.ROOT)) {
        String list = xml.name();
        while (list.equals("numFmts") && xml.nextChild(XmlPart.ROOT + 1, "numFmt")) {
          int id = xml.index(xml.attribute("numFmtId"), 0);
          custom.put(id, NumberStyle.ofCode(xml.attribute("formatCode")));
        }
        while (list.equals("cellXfs") && xml.nextChild(XmlPart.ROOT + 1, "xf")) {
          formats.add(xml.index(xml.attribute("numFmtId"), 0));
        }
      }
    }
    for (int id : formats) {
      styles.add(custom.getOrDefault(id, NumberStyle.builtIn(id)));
    }
  }

  List<Tab> tabs() {
    return tabs;
  }

  /** Starts on a sheet's rows. A sheet that is only a chart has none. */
  SheetReader open(Tab tab) throws IOException {
    for (PartLink link : links) {
      if (link.id().equals(tab.link())) {
        return new SheetReader(archive.open(link.part()), texts, styles);
      }
    }
    throw BadInputException.damaged(name, "it lacks its sheet " + Names.quote(tab.name()));
  }

  /** Tells whether dates are counted from 1904, as on old Macs. */
  boolean countsFrom1904() {
    return from1904;
  }

  /** Tells whether the program that wrote the file left its formulas for a spreadsheet to do. */
  boolean awaitsCalculation() {
    return awaitsCalculation;
  }
}
