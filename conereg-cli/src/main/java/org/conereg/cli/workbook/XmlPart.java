package org.conereg.cli.workbook;

import com.fasterxml.aalto.stax.InputFactoryImpl;
import java.io.IOException;
import java.io.InputStream;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import javax.xml.stream.XMLInputFactory;
import javax.xml.stream.XMLStreamConstants;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamReader;
import org.codehaus.stax2.XMLInputFactory2;
import org.conereg.cli.message.BadInputException;
import org.conereg.cli.message.Names;

/**
 * A cursor on one XML part of a workbook, which starts at the root element. It ignores namespaces,
 * the only thing in which the strict and the transitional forms of ECMA-376 differ here.
 */
final class XmlPart implements AutoCloseable {
  /** The depth of the root element. */
  static final int ROOT = 1;

  /** How a workbook writes a character that XML cannot hold, as in _x000D_. */
  private static final Pattern ESCAPE = Pattern.compile("_x(\\p{XDigit}{4})_");

  private final String workbook;
  private final String part;
  private final InputStream stream;
  private final XMLStreamReader reader;
  private int depth;

  XmlPart(String workbook, String part, InputStream stream) {
    this.workbook = workbook;
    this.part = part;
    this.stream = stream;
    XMLInputFactory factory = new InputFactoryImpl();
    factory.setProperty(XMLInputFactory.SUPPORT_DTD, false);
    factory.setProperty(XMLInputFactory2.P_LAZY_PARSING, false);
    try {
      this.reader = factory.createXMLStreamReader(stream);
    } catch (XMLStreamException e) {
      throw malformed(e);
    }
    while (depth < ROOT) {
      advance();
    }
  }

  /** Moves to the next child of the open element at that depth, or to its end if there is none. */
  boolean nextChild(int parent) {
    while (depth >= parent) {
      if (advance() == XMLStreamConstants.START_ELEMENT && depth == parent + 1) {
        return true;
      }
    }
    return false;
  }

  /** Moves to the next child that has this name, or to the parent's end. */
  boolean nextChild(int parent, String name) {
    while (nextChild(parent)) {
      if (name().equals(name)) {
        return true;
      }
    }
    return false;
  }

  String name() {
    return reader.getLocalName();
  }

  /** Returns an attribute of the element, or an empty string. */
  String attribute(String name) {
    for (int i = 0; i < reader.getAttributeCount(); i++) {
      if (reader.getAttributeLocalName(i).equals(name)) {
        return reader.getAttributeValue(i);
      }
    }
    return "";
  }

  boolean isSet(String attribute) {
    String value = attribute(attribute);
    return value.equals("1") || value.equalsIgnoreCase("true");
  }

  /** Returns the text within the element, and moves to its end. */
  String text() {
    StringBuilder text = new StringBuilder();
    for (int element = depth; depth >= element; ) {
      int event = advance();
      if (event == XMLStreamConstants.CHARACTERS || event == XMLStreamConstants.CDATA) {
        text.append(reader.getText());
      }
    }
    return unescape(text.toString());
  }

  /** Joins the runs of a string item, without their phonetic guides, and moves to its end. */
  String richText() {
    StringBuilder text = new StringBuilder();
    for (int item = depth; nextChild(item); ) {
      if (name().equals("t") || (name().equals("r") && nextChild(item + 1, "t"))) {
        text.append(text());
      }
    }
    return text.toString();
  }

  static String unescape(String text) {
    return text.contains("_x")
        ? ESCAPE.matcher(text).replaceAll(escape -> character(escape.group(1)))
        : text;
  }

  private static String character(String hex) {
    return Matcher.quoteReplacement(Character.toString(Integer.parseInt(hex, 16)));
  }

  /** Returns a whole number that is not negative, or {@code absent} for an empty string. */
  int index(String digits, int absent) {
    try {
      int index = digits.isEmpty() ? absent : Integer.parseInt(digits.strip());
      if (index < 0) {
        throw damaged("has the index " + Names.quote(digits));
      }
      return index;
    } catch (NumberFormatException e) {
      throw damaged("has the index " + Names.quote(digits));
    }
  }

  BadInputException damaged(String cause) {
    return BadInputException.damaged(workbook, "its part " + Names.quote(part) + " " + cause);
  }

  private BadInputException malformed(Exception cause) {
    BadInputException refusal = damaged("is not well-formed XML");
    refusal.initCause(cause);
    return refusal;
  }

  private int advance() {
    try {
      int event = reader.next();
      depth += event == XMLStreamConstants.START_ELEMENT ? 1 : 0;
      depth -= event == XMLStreamConstants.END_ELEMENT ? 1 : 0;
      return event;
    } catch (XMLStreamException | RuntimeException e) {
      // The parser meets some malformed bytes with an unchecked exception.
      throw malformed(e);
    }
  }

  @Override
  public void close() throws IOException {
    stream.close();
  }
}
