package org.conereg.cli.plot;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleBinaryOperator;
import org.conereg.cli.plot.Layer.Form;
import org.jspecify.annotations.Nullable;

/**
 * What to draw on one pair of axes, in layers from the bottom up. A layer may hold millions of
 * values; those that an axis cannot show are left out. An empty legend means no entry.
 */
public final class Plot {
  final List<Layer> layers = new ArrayList<>();
  String title;
  PlotAxis xAxis;
  PlotAxis yAxis;
  String subtitle = "";
  String heatTitle = "";
  @Nullable DoubleBinaryOperator heat;

  /** Starts an empty plot. */
  public Plot(String title, PlotAxis xAxis, PlotAxis yAxis) {
    this.title = title;
    this.xAxis = xAxis;
    this.yAxis = yAxis;
  }

  /** Returns the title. */
  public String title() {
    return title;
  }

  /** Sets the small line under the title. */
  public Plot subtitle(String text) {
    subtitle = text;
    return this;
  }

  /** Adds observations: as dots, or shaded by their density if there are many. */
  public Plot points(String legend, double[] x, double[] y, Ink ink) {
    return add(Form.POINTS, legend, x, y, ink);
  }

  /** Adds a few points that must stand out, such as means. */
  public Plot markers(String legend, double[] x, double[] y, Ink ink) {
    return add(Form.MARKERS, legend, x, y, ink);
  }

  /** Marks the knots of a fit, unless the style leaves them out. */
  public Plot knots(double[] x, double[] y) {
    return add(Form.KNOTS, "knots", x, y, Ink.FIT);
  }

  /** Marks points that mean something, such as a peak, by diamonds. */
  public Plot landmarks(String legend, double[] x, double[] y, Ink ink) {
    return add(Form.LANDMARKS, legend, x, y, ink);
  }

  /** Adds an upright bar from a lower to an upper value at each x. */
  public Plot errorBars(String legend, double[] x, double[] lower, double[] upper, Ink ink) {
    double[] twiceX = new double[2 * x.length];
    double[] ends = new double[twiceX.length];
    Arrays.setAll(twiceX, i -> x[i / 2]);
    Arrays.setAll(ends, i -> i % 2 == 0 ? lower[i / 2] : upper[i / 2]);
    return add(Form.ERROR_BARS, legend, twiceX, ends, ink);
  }

  /** Adds a line through the points in their order. NaN breaks it. */
  public Plot line(String legend, double[] x, double[] y, Ink ink) {
    return add(Form.LINE, legend, x, y, ink);
  }

  /** Adds a thin dashed line. */
  public Plot dashed(String legend, double[] x, double[] y, Ink ink) {
    return add(Form.DASHED, legend, x, y, ink);
  }

  /** Shades the space between two lines over ascending x. */
  public Plot band(String legend, double[] x, double[] lower, double[] upper, Ink ink) {
    int n = x.length;
    double[] roundX = new double[2 * n];
    double[] roundY = new double[2 * n];
    for (int i = 0; i < n; i++) {
      roundX[i] = x[i];
      roundX[2 * n - 1 - i] = x[i];
      roundY[i] = lower[i];
      roundY[2 * n - 1 - i] = upper[i];
    }
    return add(Form.BAND, legend, roundX, roundY, ink);
  }

  /** Colours the convex hull of some points by a function of x and y, with contours and a scale. */
  public Plot heat(String scaleTitle, DoubleBinaryOperator function, double[] x, double[] y) {
    heatTitle = scaleTitle;
    heat = function;
    return add(Form.EXTENT, "", x, y, Ink.GUIDE);
  }

  private Plot add(Form form, String legend, double[] x, double[] y, Ink ink) {
    if (x.length != y.length) {
      throw new IllegalStateException("a layer has " + x.length + " x but " + y.length + " y");
    }
    layers.add(new Layer(form, legend, x, y, ink));
    return this;
  }
}
