package org.conereg.cli.plot;

import java.awt.Font;
import java.awt.Graphics2D;
import java.awt.geom.Rectangle2D;
import java.awt.image.BufferedImage;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.function.DoubleBinaryOperator;

/** A function of two predictors as colours, with the scale that explains them. */
final class HeatMap {
  /** The width that the scale takes beside a chart. */
  static final int SCALE_WIDTH = 96;

  private static final int COLUMNS = 320;
  private static final int ROWS = 200;

  /** From light to dark at a steady rate, so that the order survives a grey print. */
  private static final int[] RAMP = {0xfdf6c3, 0xbfe3a5, 0x66c2a8, 0x2f93b5, 0x2c5a9e, 0x2a2466};

  private final double[] values = new double[COLUMNS * ROWS];
  private final Scale scale;

  /** Samples the function over a box. */
  HeatMap(DoubleBinaryOperator function, double[] xEnds, double[] yEnds) {
    for (int k = 0; k < values.length; k++) {
      int row = ROWS - 1 - k / COLUMNS;
      values[k] =
          function.applyAsDouble(middle(xEnds, k % COLUMNS, COLUMNS), middle(yEnds, row, ROWS));
    }
    DoubleSummaryStatistics range =
        Arrays.stream(values).filter(Double::isFinite).summaryStatistics();
    scale = Scale.of(PlotAxis.of(""), range.getMin(), range.getMax());
  }

  private static double middle(double[] ends, int cell, int cells) {
    double share = (cell + 0.5) / cells;
    return (1 - share) * ends[0] + share * ends[1];
  }

  BufferedImage image() {
    BufferedImage image = new BufferedImage(COLUMNS, ROWS, BufferedImage.TYPE_INT_ARGB);
    for (int k = 0; k < values.length; k++) {
      double share = scale.share(values[k]);
      image.setRGB(
          k % COLUMNS, k / COLUMNS, Double.isFinite(share) ? 0xff000000 | colour(share) : 0);
    }
    return image;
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
    double step = scale.span() > 80 ? 20 : scale.span() > 40 ? 10 : 5;
    g.setColor(Lettering.MUTED);
    for (double at = step * Math.ceil(scale.low() / step); at <= scale.high(); at += step) {
      double y = bottom - height * (at - scale.low()) / scale.span();
      g.fill(new Rectangle2D.Double(left + barWidth, y - 0.5, 3, 1));
      double x = left + barWidth + 6;
      Lettering.draw(g, scale.label().apply(at), font, x, y + 4, left + SCALE_WIDTH - x);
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
