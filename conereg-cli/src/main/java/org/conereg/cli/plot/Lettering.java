package org.conereg.cli.plot;

import java.awt.Color;
import java.awt.Font;
import java.awt.Graphics2D;
import java.awt.font.FontRenderContext;
import java.awt.font.TextLayout;
import java.awt.geom.AffineTransform;
import org.conereg.cli.message.BadInputException;

/** The text of a picture. It is drawn as outlines, so an SVG looks the same on every machine. */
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
    String shown = shorten(text, (int) room);
    for (int length = shown.length(); length > 1 && width(shown, font) > room; length--) {
      shown = shorten(text, length);
    }
    TextLayout layout = new TextLayout(shown, font, CONTEXT);
    g.fill(layout.getOutline(AffineTransform.getTranslateInstance(x, baseline)));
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
