package org.conereg.cli.plot;

import java.awt.BasicStroke;
import java.awt.Color;
import java.awt.Font;
import java.awt.Graphics2D;
import java.awt.Shape;
import java.awt.geom.Rectangle2D;
import java.awt.image.BufferedImage;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.function.DoubleBinaryOperator;

/**
 * A function of two predictors as colours and contours within the hull of its points, with their
 * scale.
 */
final class HeatMap {
  /** The width that the scale takes beside a chart. */
  static final int SCALE_WIDTH = 96;

  private static final int COLUMNS = 320;
  private static final int ROWS = 200;

  /** From light to dark at a steady rate, so that the order survives a grey print. */
  private static final int[] RAMP = {0xfdf6c3, 0xbfe3a5, 0x66c2a8, 0x2f93b5, 0x2c5a9e, 0x2a2466};

  /** Contours are about a tenth of the range apart, as ticks are on an axis of this length. */
  private static final int LENGTH_OF_TEN_TICKS = 480;

  /** Cells take a neighbour's value so many times over, to fill the hull right to its edge. */
  private static final int SPREADINGS = 2;

  private final Trace trace;
  private final double[][] hull;
  private final Scale scale;
  private final Ticks levels;
  private double[] values = new double[COLUMNS * ROWS];

  /** Samples the function over the box of a plot's scales. */
  HeatMap(DoubleBinaryOperator function, Trace trace) {
    this.trace = trace;
    Layer points =
        trace.plot().layers.stream()
            .filter(layer -> layer.form() == Layer.Form.EXTENT)
            .findFirst()
            .orElseThrow();
    hull = Fence.around(points.x(), points.y());
    double[] x = middles(trace.xs(), hull[0], COLUMNS);
    double[] y = middles(trace.ys(), hull[1], ROWS);
    Shape outline = outline();
    Rectangle2D box = trace.box();
    for (int k = 0; k < values.length; k++) {
      int row = k / COLUMNS;
      double across = box.getMinX() + box.getWidth() * (k % COLUMNS + 0.5) / COLUMNS;
      boolean within =
          outline.contains(across, box.getMinY() + box.getHeight() * (row + 0.5) / ROWS);
      values[k] = within ? function.applyAsDouble(x[k % COLUMNS], y[ROWS - 1 - row]) : Double.NaN;
    }
    DoubleSummaryStatistics range =
        Arrays.stream(values).filter(Double::isFinite).summaryStatistics();
    scale = Scale.of(PlotAxis.of(""), range.getMin(), range.getMax());
    levels = Ticks.upright(scale, LENGTH_OF_TEN_TICKS);
    Arrays.setAll(values, k -> scale.position().applyAsDouble(values[k]));
  }

  private static double[] middles(Scale scale, double[] values, int cells) {
    DoubleSummaryStatistics range = Arrays.stream(values).summaryStatistics();
    double[] middles = new double[cells];
    Arrays.setAll(middles, k -> scale.valueAt((k + 0.5) / cells, range.getMin(), range.getMax()));
    return middles;
  }

  private Shape outline() {
    return Fence.hasArea(hull) ? Fence.path(hull, trace) : trace.box();
  }

  void paint(Graphics2D g) {
    Contours contours = new Contours(values, COLUMNS, trace.box());
    for (int pass = 0; pass < SPREADINGS; pass++) {
      spread();
    }
    BufferedImage image = new BufferedImage(COLUMNS, ROWS, BufferedImage.TYPE_INT_ARGB);
    for (int k = 0; k < values.length; k++) {
      double share = (values[k] - scale.low()) / scale.span();
      image.setRGB(
          k % COLUMNS, k / COLUMNS, Double.isFinite(share) ? 0xff000000 | colour(share) : 0);
    }
    Graphics2D clipped = (Graphics2D) g.create();
    clipped.clip(outline());
    Marks.stretch(clipped, image, trace.box());
    clipped.setStroke(new BasicStroke(0.8f, BasicStroke.CAP_BUTT, BasicStroke.JOIN_ROUND));
    for (double level : levels.positions()) {
      clipped.setColor(contrast(level));
      clipped.draw(contours.at(level));
    }
    clipped.dispose();
    g.setColor(Lettering.MUTED);
    g.setStroke(new BasicStroke(0.8f));
    g.draw(outline());
  }

  private Color contrast(double level) {
    return level - scale.low() > 0.6 * scale.span() ? Color.WHITE : Lettering.MUTED;
  }

  private void spread() {
    double[] wider = values.clone();
    for (int k = 0; k < values.length; k++) {
      int left = k % COLUMNS > 0 ? k - 1 : k;
      int right = k % COLUMNS < COLUMNS - 1 ? k + 1 : k;
      for (int near : new int[] {left, right, k - COLUMNS, k + COLUMNS}) {
        wider[k] =
            Double.isNaN(wider[k]) && near >= 0 && near < values.length ? values[near] : wider[k];
      }
    }
    values = wider;
  }

  /** Draws the scale from top to bottom, with its title above. */
  void paintScale(Graphics2D g, String title, double left, double top, double bottom) {
    int barWidth = 14;
    Font font = Lettering.plain(11);
    g.setColor(Lettering.DARK);
    Lettering.draw(g, title, Lettering.plain(12), left, top + 10, SCALE_WIDTH - 4);
    double height = bottom - top - 24;
    BufferedImage bar = new BufferedImage(1, ROWS, BufferedImage.TYPE_INT_RGB);
    for (int row = 0; row < ROWS; row++) {
      bar.setRGB(0, row, colour(1 - row / (ROWS - 1.0)));
    }
    Marks.stretch(g, bar, new Rectangle2D.Double(left, bottom - height, barWidth, height));
    double lastLabel = Double.POSITIVE_INFINITY;
    for (double level : levels.positions()) {
      double y = bottom - height * (level - scale.low()) / scale.span();
      if (level >= scale.low() && level <= scale.high() && lastLabel - y > Ticks.FONT_SIZE) {
        g.setColor(contrast(level));
        g.fill(new Rectangle2D.Double(left, y - 0.4, barWidth, 0.8));
        g.setColor(Lettering.MUTED);
        double x = left + barWidth + 6;
        Lettering.draw(g, scale.label().apply(level), font, x, y + 4, left + SCALE_WIDTH - x);
        lastLabel = y;
      }
    }
  }

  private static int colour(double share) {
    double at = Math.max(0, Math.min(1, share)) * (RAMP.length - 1);
    int stop = Math.min((int) at, RAMP.length - 2);
    int rgb = 0;
    for (int shift = 0; shift <= 16; shift += 8) {
      int from = RAMP[stop] >> shift & 0xff;
      int to = RAMP[stop + 1] >> shift & 0xff;
      rgb |= (int) Math.round(from + (at - stop) * (to - from)) << shift;
    }
    return rgb;
  }
}
