package org.conereg.cli.plot;

import java.awt.Color;
import java.awt.Font;
import java.awt.Graphics2D;
import java.awt.font.FontRenderContext;
import java.awt.font.TextLayout;
import java.awt.geom.AffineTransform;
import org.conereg.cli.message.BadInputException;

/** The text of a picture. In an SVG it stays text, which can be searched and edited. */
final class Lettering {
  static final Color DARK = new Color(0x1f2328);
  static final Color MUTED = new Color(0x59636e);

  private static final FontRenderContext CONTEXT = new FontRenderContext(null, true, true);

  private Lettering() {}

  static Font plain(int size) {
    return new Font(Font.SANS_SERIF, Font.PLAIN, size);
  }

  static Font bold(int size) {
    return new Font(Font.SANS_SERIF, Font.BOLD, size);
  }

  static double width(String text, Font font) {
    return font.getStringBounds(text, CONTEXT).getWidth();
  }

  /** Draws a line of text, cut short if it is wider than the room. */
  static void draw(Graphics2D g, String text, Font font, double x, double baseline, double room) {
    if (!text.isBlank()) {
      g.setFont(font);
      g.drawString(fitted(text, font, room), (float) x, (float) baseline);
    }
  }

  /** Draws a line of text around an x. */
  static void centred(
      Graphics2D g, String text, Font font, double x, double baseline, double room) {
    draw(g, text, font, x - width(fitted(text, font, room), font) / 2, baseline, room);
  }

  /** Draws a line of text that runs upwards, around a y. */
  static void upright(
      Graphics2D g, String text, Font font, double baseline, double y, double room) {
    Graphics2D turned = (Graphics2D) g.create();
    turned.translate(baseline, y);
    turned.transform(AffineTransform.getQuadrantRotateInstance(-1));
    centred(turned, text, font, 0, 0, room);
    turned.dispose();
  }

  private static String fitted(String text, Font font, double room) {
    String shown = shorten(text, Math.max(2, (int) room));
    for (int length = shown.length(); length > 1 && width(shown, font) > room; length--) {
      shown = shorten(text, length);
    }
    return shown;
  }

  /** Returns a user's text on one line, never empty, and of at most this many characters. */
  static String shorten(String text, int length) {
    String line = text.isEmpty() ? " " : text.replaceAll("[\\p{Cc}\\p{Cs}\\p{Cn}]+", " ");
    if (line.codePointCount(0, line.length()) <= length) {
      return line;
    }
    int tail = length / 3; // Names often differ only at their ends.
    return line.substring(0, line.offsetByCodePoints(0, length - 1 - tail))
        + "…"
        + line.substring(line.offsetByCodePoints(line.length(), -tail));
  }

  /** Refuses to go on where Java cannot draw text, as in a slim container. */
  static void requireFonts() {
    Throwable cause = null;
    try {
      if (!new TextLayout("x", plain(12), CONTEXT).getBounds().isEmpty()) {
        return;
      }
    } catch (RuntimeException | LinkageError | InternalError e) {
      cause = e;
    }
    String message =
        "cannot draw a plot, because Java finds no fonts on this machine. Install some (on Debian"
            + " or Ubuntu: apt-get install fontconfig libharfbuzz0b fonts-dejavu-core), or leave"
            + " out the plot and the report";
    throw cause == null ? new BadInputException(message) : new BadInputException(message, cause);
  }
}
