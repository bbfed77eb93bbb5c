package org.conereg.cli.plot;

import java.awt.Color;
import java.awt.Graphics2D;
import java.awt.RenderingHints;
import java.awt.image.BufferedImage;
import java.awt.image.RenderedImage;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.List;
import javax.imageio.ImageIO;
import javax.imageio.stream.ImageOutputStream;
import javax.imageio.stream.MemoryCacheImageOutputStream;
import org.jspecify.annotations.Nullable;

/** Plots in a grid, filled row by row, over one legend. */
final class Sheet {
  /** Up to this many plots, a PNG has double pixels, to be sharp in print and on dense screens. */
  private static final int MOST_SHARP_PLOTS = 12;

  private static final int HEADING = 32;

  private final List<Plot> plots;
  private final String heading;
  private final int columns;
  private final int rows;
  private final Pixels size;

  /**
   * By how much lettering and marks are enlarged, so that a large picture looks like a usual one.
   */
  private final double zoom;

  private final int resolution;

  Sheet(List<Plot> plots) {
    this(plots, "", null);
  }

  /** Takes a heading, which may be empty, and a size in pixels, or null for the usual one. */
  Sheet(List<Plot> plots, String heading, @Nullable Pixels wanted) {
    this.plots = plots;
    this.heading = heading;
    int n = plots.size();
    columns = n == 1 ? 1 : n == 2 || n == 4 ? 2 : 3;
    rows = (n + columns - 1) / columns;
    Pixels usual = n == 1 ? new Pixels(800, 520) : new Pixels(560 * columns, 420 * rows);
    size = wanted == null ? usual : wanted;
    zoom =
        Math.max(
            1,
            Math.min(
                (double) size.width() / usual.width(), (double) size.height() / usual.height()));
    resolution = wanted == null && n <= MOST_SHARP_PLOTS ? 2 : 1;
  }

  int width() {
    return size.width();
  }

  int height() {
    return size.height();
  }

  void paint(Graphics2D g) {
    g.setRenderingHint(RenderingHints.KEY_ANTIALIASING, RenderingHints.VALUE_ANTIALIAS_ON);
    g.setRenderingHint(RenderingHints.KEY_STROKE_CONTROL, RenderingHints.VALUE_STROKE_PURE);
    g.setRenderingHint(
        RenderingHints.KEY_FRACTIONALMETRICS, RenderingHints.VALUE_FRACTIONALMETRICS_ON);
    g.setColor(Color.WHITE);
    g.fillRect(0, 0, width(), height());
    g.scale(zoom, zoom);
    double width = width() / zoom;
    double top = heading.isEmpty() ? 0 : HEADING;
    g.setColor(Lettering.DARK);
    Lettering.centred(g, heading, Lettering.bold(16), width / 2, HEADING - 6, width);
    Legend legend = new Legend(plots, width);
    double bottom = height() / zoom - legend.height();
    legend.paint(g, bottom);
    double panelHeight = (bottom - top) / rows;
    int headings = plots.stream().mapToInt(Panel::headings).max().orElse(0);
    for (int k = 0; k < plots.size(); k++) {
      int row = k / columns;
      Graphics2D cell = (Graphics2D) g.create();
      cell.translate(k % columns * width / columns, top + row * panelHeight);
      new Panel(plots.get(k), width / columns, panelHeight, headings).paint(cell);
      cell.dispose();
    }
  }

  byte[] png() {
    BufferedImage image =
        new BufferedImage(resolution * width(), resolution * height(), BufferedImage.TYPE_INT_RGB);
    Graphics2D g = image.createGraphics();
    g.scale(resolution, resolution);
    paint(g);
    g.dispose();
    return encode(image);
  }

  /** Encodes in memory, where ImageIO would want a folder for temporary files. */
  static byte[] encode(RenderedImage image) {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (ImageOutputStream out = new MemoryCacheImageOutputStream(bytes)) {
      ImageIO.write(image, "png", out);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return bytes.toByteArray();
  }
}
