package org.conereg.cli.plot;

import java.awt.Graphics2D;
import java.awt.geom.Path2D;
import java.awt.geom.Rectangle2D;

/**
 * Places the values of a plot's layers along its scales, and draws them.
 *
 * @param box where the scales run from end to end
 */
record Trace(Plot plot, Scale xs, Scale ys, Rectangle2D box) {
  /** A step shorter than this many pixels adds nothing to a line. */
  private static final double INVISIBLE = 0.4;

  /** More dots than this hide each other, and swell an SVG. */
  private static final int MOST_DOTS = 5000;

  /** A line that an axis bends is drawn in parts of so many pixels, found by so many halvings. */
  private static final double SHORT_PART = 4;

  private static final int MOST_HALVINGS = 40;

  boolean shows(Layer layer, int i) {
    return plot.xAxis.shows(layer.x()[i]) && plot.yAxis.shows(layer.y()[i]);
  }

  double xAt(double position) {
    return box.getMinX() + box.getWidth() * ((position - xs.low()) / xs.span());
  }

  double yAt(double position) {
    return box.getMaxY() - box.getHeight() * ((position - ys.low()) / ys.span());
  }

  double x(double value) {
    return xAt(xs.position().applyAsDouble(value));
  }

  /** A value that a logarithmic axis cannot show lies below the frame. */
  double y(double value) {
    return plot.yAxis.shows(value) ? yAt(ys.position().applyAsDouble(value)) : 2 * box.getMaxY();
  }

  void paint(Graphics2D g, Layer layer) {
    g.setColor(Marks.colour(layer));
    double[] x = layer.x();
    double[] y = layer.y();
    switch (layer.form()) {
      case EXTENT -> {}
      case POINTS -> paintPoints(g, layer);
      case MARKERS, KNOTS, LANDMARKS -> {
        for (int i = 0; i < x.length; i++) {
          if (shows(layer, i)) {
            Marks.marker(g, layer.form(), x(x[i]), y(y[i]));
          }
        }
      }
      case ERROR_BARS -> {
        for (int i = 0; i < x.length; i += 2) {
          if (shows(layer, i + 1) && Double.isFinite(y[i])) {
            Marks.errorBar(g, x(x[i]), y(y[i]), y(y[i + 1]));
          }
        }
      }
      case LINE, DASHED -> {
        long lines = plot.layers.stream().filter(other -> other.form() == Layer.Form.LINE).count();
        g.setStroke(
            Marks.stroke(
                layer.form(), lines <= 4 ? Marks.LINE : lines <= Ink.DISTINCT ? 1.7f : 0.7f));
        g.draw(path(layer));
      }
      case BAND -> g.fill(path(layer));
    }
  }

  /** The more dots there are, the smaller and fainter each is. */
  private void paintPoints(Graphics2D g, Layer layer) {
    long dots =
        plot.layers.stream()
            .filter(other -> other.form() == Layer.Form.POINTS)
            .mapToLong(other -> other.x().length)
            .sum();
    if (dots > MOST_DOTS) {
      int cell = dots > 20 * MOST_DOTS ? 2 : 3;
      Marks.stretch(
          g,
          Density.of(this, layer, (int) box.getWidth() / cell, (int) box.getHeight() / cell),
          box);
      return;
    }
    double diameter = dots <= 300 ? Marks.DOT : dots <= 1500 ? 4.5 : 3.2;
    g.setColor(Marks.faded(layer.ink(), plot.heat != null ? 1 : dots <= 60 ? 0.7 : 0.5));
    for (int i = 0; i < layer.x().length; i++) {
      if (shows(layer, i) && plot.heat == null) {
        Marks.dot(g, x(layer.x()[i]), y(layer.y()[i]), diameter);
      } else if (shows(layer, i)) {
        Marks.ring(g, x(layer.x()[i]), y(layer.y()[i]), 0.8 * diameter, 0.8f);
      }
    }
  }

  Path2D path(Layer layer) {
    Path2D path = new Path2D.Double();
    boolean band = layer.form() == Layer.Form.BAND;
    double[] x = layer.x();
    double[] y = layer.y();
    int last = -1;
    for (int i = 0; i < x.length; i++) {
      if (!(band ? plot.xAxis.shows(x[i]) && Double.isFinite(y[i]) : shows(layer, i))) {
        last = band ? last : -1;
        continue;
      }
      if (last < 0) {
        path.moveTo(x(x[i]), y(y[i]));
      } else if (i < x.length - 1 && distance(x[last], y[last], x[i], y[i]) < INVISIBLE) {
        continue;
      } else if (!band && (plot.xAxis.bendsLines || plot.yAxis.bendsLines)) {
        bend(path, new double[] {x[last], y[last], x[i], y[i]}, MOST_HALVINGS);
      }
      path.lineTo(
          x(x[i]), y(y[i])); // Also after a move, so that a line of one point shows as a dot.
      last = i;
    }
    return path;
  }

  private double distance(double x0, double y0, double x1, double y1) {
    return Math.abs(x(x1) - x(x0)) + Math.abs(y(y1) - y(y0));
  }

  /**
   * Adds the inner points of a line, from x0, y0 to x1, y1, that is straight in the data's units.
   */
  private void bend(Path2D path, double[] ends, int halvings) {
    if (halvings > 0 && distance(ends[0], ends[1], ends[2], ends[3]) > SHORT_PART) {
      double x = ends[0] / 2 + ends[2] / 2;
      double y = ends[1] / 2 + ends[3] / 2;
      bend(path, new double[] {ends[0], ends[1], x, y}, halvings - 1);
      path.lineTo(x(x), y(y));
      bend(path, new double[] {x, y, ends[2], ends[3]}, halvings - 1);
    }
  }
}
