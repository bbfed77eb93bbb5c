package org.conereg.cli.plot;

import java.awt.BasicStroke;
import java.awt.Color;
import java.awt.Font;
import java.awt.Graphics2D;
import java.awt.geom.Line2D;
import java.awt.geom.Rectangle2D;
import java.util.function.Function;

/** One {@link Plot}, laid out at a given size: its titles and axes around its layers. */
final class Panel {
  /** The room between the data and the frame on each side, as a share of the data's. */
  static final double PADDING = 0.032;

  private static final int MARGIN = 14;
  private static final int AXIS_TITLE = 24;
  private static final int TICK_GAP = 6;

  /** However small the picture or long its labels, the frame keeps this many pixels each way. */
  private static final int SMALLEST_FRAME = 40;

  private static final Color BORDER = new Color(0xc4cad1);
  private static final Color GRID = new Color(0xeceef1);
  private static final Color FINE_GRID = new Color(0xf6f7f8);

  private final Plot plot;
  private final double width;
  private final Scale xs;
  private final Scale ys;
  private final Ticks across;
  private final Ticks up;
  private final boolean onEnd;
  private final Rectangle2D frame;
  private final Trace trace;

  /** Lays a plot out under headings that take so much height. */
  Panel(Plot plot, double width, double height, double top) {
    this.plot = plot;
    this.width = width;
    xs = scale(plot.xAxis, Layer::x);
    ys = scale(plot.yAxis, Layer::y);
    double below =
        MARGIN + Ticks.FONT_SIZE + TICK_GAP + (plot.xAxis.title.isEmpty() ? 0 : AXIS_TITLE - 4);
    double tall = Math.max(SMALLEST_FRAME, height - top - below);
    up = Ticks.upright(ys, tall).refined(plot.yAxis, ys, tall, false);
    double left = MARGIN + (plot.yAxis.title.isEmpty() ? 0 : AXIS_TITLE) + up.widest() + TICK_GAP;
    double right = MARGIN + (plot.heat == null ? MARGIN : HeatMap.SCALE_WIDTH);
    double length = Math.max(SMALLEST_FRAME, width - left - right);
    boolean named = !plot.xAxis.categories.isEmpty();
    across =
        named
            ? Ticks.categories(xs, length)
            : Ticks.level(xs, length).refined(plot.xAxis, xs, length, true);
    onEnd = named && 1.2 * across.widest() > length / xs.span();
    below += onEnd ? across.widest() - Ticks.FONT_SIZE : 0;
    frame =
        new Rectangle2D.Double(left, top, length, Math.max(SMALLEST_FRAME, height - top - below));
    double filled = 1 / (1 + 2 * PADDING);
    Rectangle2D box = new Rectangle2D.Double();
    box.setFrameFromCenter(
        frame.getCenterX(),
        frame.getCenterY(),
        frame.getCenterX() - filled * frame.getWidth() / 2,
        frame.getCenterY() - filled * frame.getHeight() / 2);
    trace = new Trace(plot, xs, ys, box);
  }

  /** Returns the height that a plot's title and subtitle take. */
  static int headings(Plot plot) {
    return MARGIN + (plot.title.isEmpty() ? 0 : 24) + (plot.subtitle.isEmpty() ? 0 : 18);
  }

  /** On an axis with a place for zero, the observations decide where the logarithms begin. */
  private Scale scale(PlotAxis axis, Function<Layer, double[]> values) {
    double min = Double.POSITIVE_INFINITY;
    double max = Double.NEGATIVE_INFINITY;
    double leastObserved = Double.POSITIVE_INFINITY;
    double leastPositive = Double.POSITIVE_INFINITY;
    for (Layer layer : plot.layers) {
      for (double value : values.apply(layer)) {
        if (axis.shows(value)) {
          min = Math.min(min, value);
          max = Math.max(max, value);
          leastPositive = value > 0 ? Math.min(leastPositive, value) : leastPositive;
          leastObserved =
              value > 0 && layer.form().isObserved()
                  ? Math.min(leastObserved, value)
                  : leastObserved;
        }
      }
    }
    if (axis.logarithmic && min == 0) {
      double least =
          leastObserved <= max ? leastObserved : leastPositive <= max ? leastPositive : 1;
      return Scale.decadesFromZero(least, Math.max(least, max));
    }
    return Scale.of(axis, min, max);
  }

  void paint(Graphics2D g) {
    double room = width - 2 * MARGIN;
    g.setColor(Lettering.DARK);
    Lettering.draw(g, plot.title, Lettering.bold(14), MARGIN, 26, room);
    g.setColor(Lettering.MUTED);
    Lettering.draw(g, plot.subtitle, Lettering.plain(12), MARGIN, headings(plot) - 12, room);
    paintGrid(g);
    HeatMap heat = plot.heat == null ? null : new HeatMap(plot.heat, trace);
    Graphics2D inside = (Graphics2D) g.create();
    inside.clip(frame);
    if (heat != null) {
      heat.paint(inside);
    }
    plot.layers.forEach(layer -> trace.paint(inside, layer));
    inside.dispose();
    g.setColor(BORDER);
    g.setStroke(new BasicStroke(1));
    g.draw(frame);
    paintBreaks(g);
    paintLabels(g);
    if (heat != null) {
      heat.paintScale(
          g, plot.heatTitle, frame.getMaxX() + MARGIN, frame.getMinY(), frame.getMaxY());
    }
  }

  private void paintGrid(Graphics2D g) {
    g.setStroke(new BasicStroke(1));
    g.setColor(FINE_GRID);
    Scale.between(plot.xAxis, xs).forEach(position -> upright(g, position));
    Scale.between(plot.yAxis, ys).forEach(position -> level(g, position));
    g.setColor(GRID);
    if (plot.xAxis.categories.isEmpty()) {
      across.positions().forEach(position -> upright(g, position));
    }
    up.positions().forEach(position -> level(g, position));
  }

  private void upright(Graphics2D g, double position) {
    double x = trace.xAt(position);
    g.draw(new Line2D.Double(x, frame.getMinY(), x, frame.getMaxY()));
  }

  private void level(Graphics2D g, double position) {
    double y = trace.yAt(position);
    g.draw(new Line2D.Double(frame.getMinX(), y, frame.getMaxX(), y));
  }

  /** Two strokes across a logarithmic axis say that its zero is not to scale. */
  private void paintBreaks(Graphics2D g) {
    g.setColor(Lettering.MUTED);
    for (int shift = -2; shift <= 2; shift += 4) {
      if (xs.hasZero()) {
        double x = trace.xAt(xs.gap()) + shift;
        g.draw(new Line2D.Double(x - 2, frame.getMaxY() + 5, x + 2, frame.getMaxY() - 5));
      }
      if (ys.hasZero()) {
        double y = trace.yAt(ys.gap()) + shift;
        g.draw(new Line2D.Double(frame.getMinX() - 5, y + 2, frame.getMinX() + 5, y - 2));
      }
    }
  }

  private void paintLabels(Graphics2D g) {
    g.setColor(Lettering.MUTED);
    Font font = Ticks.font();
    for (int k = 0; k < up.positions().size(); k++) {
      String label = up.labels().get(k);
      double x = frame.getMinX() - TICK_GAP - Lettering.width(label, font);
      Lettering.draw(g, label, font, x, trace.yAt(up.positions().get(k)) + 4, width);
    }
    double top = frame.getMaxY() + TICK_GAP;
    for (int k = 0; k < across.positions().size(); k++) {
      String label = across.labels().get(k);
      double half = Lettering.width(label, font) / 2;
      double x = trace.xAt(across.positions().get(k));
      if (onEnd) {
        Lettering.upright(g, label, font, x + 4, top + half, width);
      } else if (x + half < width) {
        Lettering.centred(g, label, font, x, top + Ticks.FONT_SIZE, width);
      }
    }
    g.setColor(Lettering.DARK);
    double baseline = top + (onEnd ? across.widest() : Ticks.FONT_SIZE) + AXIS_TITLE - 2;
    Font title = Lettering.plain(13);
    Lettering.centred(g, plot.xAxis.title, title, frame.getCenterX(), baseline, frame.getWidth());
    Lettering.upright(
        g, plot.yAxis.title, title, MARGIN + 11, frame.getCenterY(), frame.getHeight());
  }
}
