package org.conereg.cli.plot;

import java.awt.BasicStroke;
import java.awt.Color;
import java.awt.Graphics2D;
import java.awt.Shape;
import java.awt.geom.AffineTransform;
import java.awt.geom.Ellipse2D;
import java.awt.geom.Line2D;
import java.awt.geom.Path2D;
import java.awt.geom.Rectangle2D;
import java.awt.image.BufferedImage;

/** How each form of layer looks, in a panel and in the legend. */
final class Marks {
  static final double DOT = 6;
  static final float LINE = 2.2f;

  private static final double CAP = 5;

  private Marks() {}

  static void dot(Graphics2D g, double x, double y, double diameter) {
    g.fill(circle(x, y, diameter));
  }

  /** Draws a white dot with a rim in the current colour. */
  static void ring(Graphics2D g, double x, double y, double diameter, float rim) {
    Color colour = g.getColor();
    g.setColor(Color.WHITE);
    g.fill(circle(x, y, diameter));
    g.setColor(colour);
    g.setStroke(new BasicStroke(rim));
    g.draw(circle(x, y, diameter));
  }

  /** Draws the mark of a layer whose points must stand out. */
  static void marker(Graphics2D g, Layer.Form form, double x, double y) {
    if (form != Layer.Form.LANDMARKS) {
      ring(g, x, y, 7, 1.8f);
      return;
    }
    Path2D diamond = new Path2D.Double();
    diamond.moveTo(x - DOT, y);
    diamond.lineTo(x, y - DOT);
    diamond.lineTo(x + DOT, y);
    diamond.lineTo(x, y + DOT);
    diamond.closePath();
    g.fill(diamond);
  }

  static void errorBar(Graphics2D g, double x, double from, double to) {
    g.setStroke(new BasicStroke(1.6f));
    g.draw(new Line2D.Double(x, from, x, to));
    g.draw(new Line2D.Double(x - CAP, from, x + CAP, from));
    g.draw(new Line2D.Double(x - CAP, to, x + CAP, to));
  }

  static BasicStroke stroke(Layer.Form form, float thickness) {
    float[] dashes = {5, 4};
    return form == Layer.Form.DASHED
        ? new BasicStroke(1.3f, BasicStroke.CAP_BUTT, BasicStroke.JOIN_ROUND, 1, dashes, 0)
        : new BasicStroke(thickness, BasicStroke.CAP_ROUND, BasicStroke.JOIN_ROUND);
  }

  static Color colour(Layer layer) {
    return faded(
        layer.ink(),
        layer.form() == Layer.Form.BAND ? 0.2 : layer.form() == Layer.Form.POINTS ? 0.7 : 1);
  }

  static Color faded(Ink ink, double opacity) {
    return new Color((int) (255 * opacity) << 24 | ink.rgb(), true);
  }

  /** Draws a layer's sample for the legend, so wide and around a point. */
  static void sample(Graphics2D g, Layer layer, double x, double y, double width) {
    g.setColor(colour(layer));
    switch (layer.form()) {
      case POINTS -> dot(g, x, y, DOT);
      case MARKERS, KNOTS, LANDMARKS -> marker(g, layer.form(), x, y);
      case LINE, DASHED -> {
        g.setStroke(stroke(layer.form(), LINE));
        g.draw(new Line2D.Double(x - width / 2, y, x + width / 2, y));
      }
      case BAND -> g.fill(new Rectangle2D.Double(x - width / 2, y - 5, width, 10));
      case ERROR_BARS -> errorBar(g, x, y - 6, y + 6);
      case EXTENT -> {}
    }
  }

  static void stretch(Graphics2D g, BufferedImage image, Rectangle2D box) {
    AffineTransform onto = AffineTransform.getTranslateInstance(box.getX(), box.getY());
    onto.scale(box.getWidth() / image.getWidth(), box.getHeight() / image.getHeight());
    g.drawImage(image, onto, null);
  }

  private static Shape circle(double x, double y, double diameter) {
    return new Ellipse2D.Double(x - diameter / 2, y - diameter / 2, diameter, diameter);
  }
}
