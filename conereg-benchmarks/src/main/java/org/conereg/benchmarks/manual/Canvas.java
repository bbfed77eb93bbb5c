package org.conereg.benchmarks.manual;

import java.awt.BasicStroke;
import java.awt.Color;
import java.awt.Font;
import java.awt.Graphics2D;
import java.awt.RenderingHints;
import java.awt.geom.Ellipse2D;
import java.awt.geom.Path2D;
import java.awt.geom.Rectangle2D;
import java.awt.image.BufferedImage;

/** A white sheet for diagrams, in the colours of conereg's plots. Places are pixels. */
final class Canvas {
  static final int WIDTH = 1600;
  static final Color DARK = new Color(0x1f2328);
  static final Color MUTED = new Color(0x59636e);
  static final Color BORDER = new Color(0xc4cad1);
  static final Color DATA = new Color(0x3b6ea5);
  static final Color PALE_DATA = new Color(0x9db6d2);
  static final Color FIT = new Color(0xd1411f);

  private static final Font FONT = new Font(Font.SANS_SERIF, Font.PLAIN, 26);

  private final BufferedImage image;
  private final Graphics2D pen;

  /** The part of a text that lies at its place. */
  enum Anchor {
    LEFT,
    CENTRE,
    RIGHT
  }

  Canvas(int height) {
    image = new BufferedImage(WIDTH, height, BufferedImage.TYPE_INT_RGB);
    pen = image.createGraphics();
    pen.setRenderingHint(RenderingHints.KEY_ANTIALIASING, RenderingHints.VALUE_ANTIALIAS_ON);
    pen.setRenderingHint(RenderingHints.KEY_STROKE_CONTROL, RenderingHints.VALUE_STROKE_PURE);
    fill(0, 0, WIDTH, height, Color.WHITE);
  }

  BufferedImage image() {
    return image;
  }

  void title(String text, double x, double baseline) {
    pen.setFont(FONT.deriveFont(Font.BOLD));
    pen.setColor(DARK);
    pen.drawString(text, (float) x, (float) baseline);
  }

  void text(String text, double x, double baseline, Anchor anchor, Color colour) {
    pen.setFont(FONT);
    pen.setColor(colour);
    double width = pen.getFontMetrics().stringWidth(text);
    double shift =
        switch (anchor) {
          case LEFT -> 0;
          case CENTRE -> width / 2;
          case RIGHT -> width;
        };
    pen.drawString(text, (float) (x - shift), (float) baseline);
  }

  void fill(double left, double top, double width, double height, Color colour) {
    pen.setColor(colour);
    pen.fill(new Rectangle2D.Double(left, top, width, height));
  }

  void frame(double left, double top, double width, double height) {
    pen.setColor(BORDER);
    pen.setStroke(new BasicStroke(2));
    pen.draw(new Rectangle2D.Double(left, top, width, height));
  }

  void dot(double x, double y, double radius, Color colour) {
    pen.setColor(colour);
    pen.fill(new Ellipse2D.Double(x - radius, y - radius, 2 * radius, 2 * radius));
  }

  void knot(double x, double y) {
    dot(x, y, 9, FIT);
    dot(x, y, 5.5, Color.WHITE);
  }

  void line(double[] x, double[] y, float thickness, Color colour) {
    Path2D path = new Path2D.Double();
    path.moveTo(x[0], y[0]);
    for (int i = 1; i < x.length; i++) {
      path.lineTo(x[i], y[i]);
    }
    pen.setColor(colour);
    pen.setStroke(new BasicStroke(thickness, BasicStroke.CAP_ROUND, BasicStroke.JOIN_ROUND));
    pen.draw(path);
  }

  void upright(double x, double top, double bottom, Color colour) {
    line(new double[] {x, x}, new double[] {top, bottom}, 2, colour);
  }
}
