package org.conereg.cli.workbook;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.Closeable;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.net.URLDecoder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.zip.CRC32;
import java.util.zip.CheckedInputStream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipException;
import java.util.zip.ZipFile;
import org.conereg.cli.message.BadInputException;
import org.conereg.cli.message.Capacity;
import org.conereg.cli.message.Names;

/** The zip file of a workbook: its parts, checked for size and damage, and the links among them. */
final class WorkbookArchive implements Closeable {
  /**
   * A part's link to another.
   *
   * @param type the last word of its type, such as {@code worksheet}
   */
  record PartLink(String id, String type, String part) {}

  /** Excel allows 32,767 characters in a cell, and XML spells each in at most ten bytes. */
  private static final int LONGEST_TEXT = Capacity.MEGABYTE;

  private final String name;
  private final long packed;
  private final ZipFile zip;
  private final Map<String, ZipEntry> entries = new HashMap<>();
  private long unpacked;

  WorkbookArchive(String name, Path file) throws IOException {
    this.name = name;
    this.packed = Files.size(file);
    try {
      this.zip = new ZipFile(file.toFile());
    } catch (ZipException | EOFException e) {
      throw BadInputException.damaged(name, "it is cut short, or its list of parts is unreadable");
    }
  }

  /** Checks every part, and returns the name of the one that lists the sheets. */
  String verify() throws IOException {
    try {
      for (ZipEntry entry : Collections.list(zip.entries())) {
        entries.put(resolve("", entry.getName()), entry);
      }
      if (!has("[content_types].xml")) {
        throw new BadInputException(
            has("content.xml")
                ? name + " is an OpenDocument file; save it as .xlsx or CSV"
                : name
                    + " is a zip file but no .xlsx workbook; unpack it, or save it as .xlsx or"
                    + " CSV");
      }
      for (Map.Entry<String, ZipEntry> part : entries.entrySet()) {
        verify(part.getKey(), part.getValue());
      }
    } catch (ZipException | EOFException | IllegalArgumentException e) {
      throw BadInputException.damaged(name, "it cannot be unpacked");
    }
    String main = linked(links(""), "officeDocument", "xl/workbook.xml");
    if (main.endsWith(".bin")) {
      throw new BadInputException(name + " is a binary .xlsb workbook; save it as .xlsx or CSV");
    }
    return main;
  }

  /** Unpacks the part once, since the sizes that a zip file declares may be false. */
  private void verify(String part, ZipEntry entry) throws IOException {
    boolean held = part.contains("sharedstrings") || part.contains("styles");
    long before = unpacked;
    CRC32 checksum = new CRC32();
    try (InputStream stream = new CheckedInputStream(zip.getInputStream(entry), checksum)) {
      byte[] bytes = new byte[1 << 16];
      int run = 0;
      for (int count = stream.read(bytes); count >= 0; count = stream.read(bytes)) {
        unpacked += count;
        checkUnpacked(unpacked);
        run = part.endsWith(".xml") ? runWithoutTag(bytes, count, run) : 0;
        long size = Math.max(unpacked - before, entry.getSize());
        if (run > LONGEST_TEXT || (held && size > Capacity.WORKBOOK_TEXT_BYTES)) {
          throw new BadInputException(
              "%s holds more text than the limits of %s a cell and %s in all; save it as CSV"
                  .formatted(
                      name,
                      Capacity.size(LONGEST_TEXT),
                      Capacity.size((double) Capacity.WORKBOOK_TEXT_BYTES)));
        }
      }
    }
    if (checksum.getValue() != entry.getCrc()) {
      throw BadInputException.damaged(
          name, "its part " + Names.quote(part) + " fails its checksum");
    }
  }

  /** Returns how many bytes have passed since the last tag opened. */
  private static int runWithoutTag(byte[] bytes, int count, int before) {
    for (int i = count - 1; i >= 0; i--) {
      if (bytes[i] == '<') {
        return count - i;
      }
    }
    return before + count;
  }

  /** Refuses so many bytes, made from this file, if they are out of all proportion to it. */
  void checkUnpacked(long bytes) {
    Capacity.checkUnpacked(name, packed, bytes);
  }

  boolean has(String part) {
    return entries.containsKey(part);
  }

  XmlPart open(String part) throws IOException {
    ZipEntry entry = entries.get(part);
    if (entry == null) {
      throw BadInputException.damaged(name, "it lacks its part " + Names.quote(part));
    }
    return new XmlPart(name, part, zip.getInputStream(entry));
  }

  /** Returns the links of a part, or for an empty name those of the whole file. */
  List<PartLink> links(String part) throws IOException {
    String folder = part.substring(0, part.lastIndexOf('/') + 1);
    String list = folder + "_rels/" + part.substring(folder.length()) + ".rels";
    List<PartLink> links = new ArrayList<>();
    if (has(list)) {
      try (XmlPart xml = open(list)) {
        while (xml.nextChild(XmlPart.ROOT, "Relationship")) {
          String type = xml.attribute("Type");
          links.add(
              new PartLink(
                  xml.attribute("Id"),
                  type.substring(type.lastIndexOf('/') + 1),
                  resolve(folder, xml.attribute("Target"))));
        }
      }
    }
    return links;
  }

  /** Returns the part of the first link of that type, or else the usual one. */
  static String linked(List<PartLink> links, String type, String usual) {
    for (PartLink link : links) {
      if (link.type().equals(type)) {
        return link.part();
      }
    }
    return usual;
  }

  /** Names of parts are paths without case, which some programs write with backslashes. */
  private static String resolve(String folder, String target) {
    String path = decode(target).replace('\\', '/').toLowerCase(Locale.ROOT);
    Deque<String> steps = new ArrayDeque<>();
    for (String step : (path.startsWith("/") ? path : folder + path).split("/", -1)) {
      if (step.equals("..")) {
        steps.pollLast();
      } else if (!step.isEmpty() && !step.equals(".")) {
        steps.addLast(step);
      }
    }
    return String.join("/", steps);
  }

  private static String decode(String path) {
    try {
      return URLDecoder.decode(path, UTF_8);
    } catch (IllegalArgumentException plainPercentSign) {
      return path;
    }
  }

  @Override
  public void close() throws IOException {
    zip.close();
  }
}
