package org.conereg.cli.plot;

import java.awt.BasicStroke;
import java.awt.Color;
import java.awt.Graphics2D;
import java.awt.geom.Path2D;
import java.awt.geom.Rectangle2D;
import java.awt.image.BufferedImage;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.knowm.xchart.XYChart;
import org.knowm.xchart.XYSeries;
import org.knowm.xchart.XYSeries.XYSeriesRenderStyle;
import org.knowm.xchart.style.lines.SeriesLines;
import org.knowm.xchart.style.markers.SeriesMarkers;

/** One {@link Plot}, laid out as a chart of a given size. */
final class Panel {
  /** More dots than this hide each other, and swell an SVG. */
  private static final int MOST_DOTS = 5000;

  private static final int LONGEST_LEGEND = 32;
  private static final int MARGIN = 14;

  /** About what the titles, labels and padding of an axis take from the frame. */
  private static final int AXIS_ROOM = 80;

  private final Plot plot;
  private final int width;
  private final int top;
  private final XYChart chart;
  private final Scale xs;
  private final Scale ys;
  private final long dots;

  /** Where the ends of the scales fell. The first series fills it in as the chart is painted. */
  private final Path2D corners = new Path2D.Double();

  private final @Nullable HeatMap heat;

  Panel(Plot plot, int width, int height) {
    this.plot = plot;
    this.width = width;
    top = plot.subtitle.isEmpty() ? 30 : 48;
    double[] xEnds = ends(plot.xAxis, Layer::x);
    double[] yEnds = ends(plot.yAxis, Layer::y);
    xs = Scale.of(plot.xAxis, xEnds[0], xEnds[1]);
    ys = Scale.of(plot.yAxis, yEnds[0], yEnds[1]);
    dots =
        plot.layers.stream()
            .filter(layer -> layer.form() == Layer.Form.POINTS)
            .mapToLong(layer -> layer.x().length)
            .sum();
    heat = plot.heat == null ? null : new HeatMap(plot.heat, xEnds, yEnds);
    chart = new XYChart(width - 8 - (heat == null ? 0 : HeatMap.SCALE_WIDTH), height - top);
    frame();
    if (heat != null) {
      addImage(heat.image());
    }
    plot.layers.forEach(this::add);
  }

  void paint(Graphics2D g) {
    g.setColor(Lettering.DARK);
    Lettering.draw(g, plot.title, Lettering.bold(14), MARGIN, 26, width - 2 * MARGIN);
    g.setColor(Lettering.MUTED);
    Lettering.draw(g, plot.subtitle, Lettering.plain(12), MARGIN, 44, width - 2 * MARGIN);
    g.translate(4, top);
    chart.paint(g, chart.getWidth(), chart.getHeight());
    if (heat != null) {
      Rectangle2D box = dataBox();
      heat.paintScale(g, plot.heatTitle, chart.getWidth(), box.getMinY(), box.getMaxY());
    }
  }

  private double[] ends(PlotAxis axis, Function<Layer, double[]> values) {
    double min = Double.POSITIVE_INFINITY;
    double max = Double.NEGATIVE_INFINITY;
    for (Layer layer : plot.layers) {
      for (double value : values.apply(layer)) {
        if (axis.shows(value)) {
          min = Math.min(min, value);
          max = Math.max(max, value);
        }
      }
    }
    return new double[] {min, max};
  }

  private void frame() {
    List<Double> entries =
        plot.layers.stream()
            .filter(layer -> !layer.legend().isEmpty())
            .map(layer -> Lettering.width(legend(layer), Lettering.plain(12)) + 40)
            .toList();
    boolean beneath = entries.stream().mapToDouble(w -> w).sum() < chart.getWidth() - AXIS_ROOM;
    double beside = beneath ? 0 : entries.stream().mapToDouble(w -> w).max().orElse(0);
    int frameWidth = chart.getWidth() - AXIS_ROOM - (int) beside;
    int frameHeight = chart.getHeight() - AXIS_ROOM;
    Theme.frame(chart.getStyler());
    Theme.legend(chart.getStyler(), entries.size(), beneath);
    Theme.axes(chart.getStyler(), plot.xAxis, xs, ys, frameWidth, frameHeight);
    chart.setXAxisTitle(Lettering.shorten(plot.xAxis.title, frameWidth / 8));
    chart.setYAxisTitle(Lettering.shorten(plot.yAxis.title, frameHeight / 8));
    // XChart puts its ticks on the data if they are evenly spaced; the middle point breaks that.
    double[] x = {xs.low(), xs.low() + xs.span() / Math.PI, xs.high()};
    double[] y = {ys.low(), ys.low() + ys.span() / Math.PI, ys.high()};
    series(x, y).setMarker(Marks.probe(corners));
  }

  private void add(Layer layer) {
    Trace trace = new Trace(plot, xs, ys);
    Color colour = new Color(layer.ink().rgb());
    switch (layer.form()) {
      case EXTENT -> {}
      case POINTS -> addPoints(layer, trace);
      case MARKERS ->
          entry(layer, trace.positions(layer))
              .setMarker(Marks.ring(7, 1.8f))
              .setMarkerColor(colour);
      case LINE, DASHED -> {
        BasicStroke stroke = stroke(layer);
        addSwatch(layer, stroke, colour);
        addPainting(
            g -> {
              g.setColor(colour);
              g.setStroke(stroke);
              g.draw(trace.path(layer, dataBox()));
            });
      }
      case BAND -> {
        Color shade = faded(layer.ink(), 0.2);
        addSwatch(layer, new BasicStroke(10, BasicStroke.CAP_BUTT, BasicStroke.JOIN_ROUND), shade);
        addPainting(
            g -> {
              g.setColor(shade);
              g.fill(trace.path(layer, dataBox()));
            });
      }
    }
  }

  /** The more dots there are, the smaller and fainter each is. */
  private void addPoints(Layer layer, Trace trace) {
    boolean crowded = dots > MOST_DOTS;
    if (crowded) {
      int cell = dots > 20 * MOST_DOTS ? 2 : 3;
      int columns = (chart.getWidth() - AXIS_ROOM) / cell;
      addImage(Density.of(trace, layer, columns, (chart.getHeight() - AXIS_ROOM) / cell));
    }
    XYSeries series = entry(layer, crowded ? nothing() : trace.positions(layer));
    double diameter = crowded || dots <= 300 ? 6 : dots <= 1500 ? 4.5 : 3.2;
    if (heat == null) {
      series.setMarker(Marks.dot(diameter));
      series.setMarkerColor(faded(layer.ink(), dots <= 60 ? 0.7 : 0.5));
    } else {
      series.setMarker(Marks.ring(0.8 * diameter, 0.8f));
      series.setMarkerColor(new Color(layer.ink().rgb()));
    }
  }

  private BasicStroke stroke(Layer layer) {
    if (layer.form() == Layer.Form.DASHED) {
      float[] dashes = {5, 4};
      return new BasicStroke(1.3f, BasicStroke.CAP_BUTT, BasicStroke.JOIN_ROUND, 1, dashes, 0);
    }
    long lines = plot.layers.stream().filter(other -> other.form() == Layer.Form.LINE).count();
    float thickness = lines <= 4 ? 2.2f : lines <= Ink.DISTINCT ? 1.7f : 0.7f;
    return new BasicStroke(thickness, BasicStroke.CAP_ROUND, BasicStroke.JOIN_ROUND);
  }

  /** Adds the legend's sample of a path. XChart would draw the path itself in pieces. */
  private void addSwatch(Layer layer, BasicStroke stroke, Color colour) {
    XYSeries series = entry(layer, nothing());
    series.setXYSeriesRenderStyle(XYSeriesRenderStyle.Line);
    series.setLineStyle(stroke).setLineColor(colour);
  }

  private void addImage(BufferedImage image) {
    addPainting(g -> Marks.stretch(g, image, dataBox()));
  }

  private void addPainting(Consumer<Graphics2D> painter) {
    series(new double[] {xs.low()}, new double[] {ys.low()}).setMarker(Marks.painting(painter));
  }

  private double[][] nothing() {
    return new double[][] {{xs.low()}, {Double.NaN}};
  }

  /** Adds the series that stands for a layer in the legend. */
  private XYSeries entry(Layer layer, double[][] positions) {
    XYSeries series = series(positions[0], positions[1]);
    series.setLabel(legend(layer));
    series.setShowInLegend(!layer.legend().isEmpty());
    return series;
  }

  /** Adds a series that shows nothing until it is given a look. */
  private XYSeries series(double[] x, double[] y) {
    XYSeries series = chart.addSeries("#" + chart.getSeriesMap().size(), x, y);
    series.setXYSeriesRenderStyle(XYSeriesRenderStyle.Scatter);
    series.setMarker(SeriesMarkers.NONE);
    series.setLineStyle(SeriesLines.NONE);
    series.setShowInLegend(false);
    return series;
  }

  private Rectangle2D dataBox() {
    return corners.getBounds2D();
  }

  private static String legend(Layer layer) {
    return Lettering.shorten(layer.legend(), LONGEST_LEGEND);
  }

  private static Color faded(Ink ink, double opacity) {
    return new Color((int) (255 * opacity) << 24 | ink.rgb(), true);
  }
}
