package org.conereg.cli.plot;

import java.awt.BasicStroke;
import java.awt.Color;
import java.util.HashMap;
import java.util.Map;
import java.util.function.Function;
import org.knowm.xchart.style.Styler.LegendLayout;
import org.knowm.xchart.style.Styler.LegendPosition;
import org.knowm.xchart.style.XYStyler;

/** How a chart's frame, ticks and legend look. */
final class Theme {
  /** The share of the frame, in each direction, that the data fill. */
  private static final double FILLED = 0.94;

  private static final String INVISIBLE = "\u200b";

  /** XChart makes room for the longest label, so each real one must be longer than any blank. */
  private static final int MOST_BLANKS = 10;

  private Theme() {}

  static void frame(XYStyler style) {
    style.setChartBackgroundColor(Color.WHITE);
    style.setChartFontColor(Lettering.DARK);
    style.setChartPadding(10);
    style.setChartTitleVisible(false);
    style.setPlotBackgroundColor(Color.WHITE);
    style.setPlotBorderColor(new Color(0xc4cad1));
    style.setPlotContentSize(FILLED);
    style.setPlotMargin(0);
    style.setPlotGridLinesColor(new Color(0xeceef1));
    style.setPlotGridLinesStroke(new BasicStroke(1));
    style.setPlotTicksMarksVisible(false);
    style.setAxisTicksLineVisible(false);
    style.setAxisTicksMarksVisible(false);
    style.setAxisTickPadding(6);
    style.setAxisTickLabelsColor(Lettering.MUTED);
    style.setAxisTickLabelsFont(Lettering.plain(11));
    style.setAxisTitlePadding(14);
    style.setAxisTitleFont(Lettering.plain(13));
    style.setYAxisLabelAlignment(XYStyler.TextAlignment.Right);
  }

  /** Puts a short legend under the chart, and a long one beside it. */
  static void legend(XYStyler style, int entries, boolean beneath) {
    style.setLegendVisible(entries > 0);
    style.setLegendFont(Lettering.plain(12));
    style.setLegendBorderColor(Color.WHITE);
    style.setLegendPadding(beneath ? 12 : 7);
    style.setLegendSeriesLineLength(16);
    style.setLegendPosition(beneath ? LegendPosition.OutsideS : LegendPosition.OutsideE);
    style.setLegendLayout(beneath ? LegendLayout.Horizontal : LegendLayout.Vertical);
  }

  /** Sets both axes, given roughly how many pixels each is long. */
  static void axes(XYStyler style, PlotAxis xAxis, Scale xs, Scale ys, int width, int height) {
    style.setXAxisMin(xs.low()).setXAxisMax(xs.high());
    style.setYAxisMin(ys.low()).setYAxisMax(ys.high());
    style.setxAxisTickLabelsFormattingFunction(labels(xs));
    style.setyAxisTickLabelsFormattingFunction(labels(ys));
    boolean named = !xAxis.categories.isEmpty();
    style.setXAxisTickMarkSpacingHint(spacing(xs, width, named ? 10 : 80));
    style.setYAxisTickMarkSpacingHint(spacing(ys, height, 50));
    if (named) {
      style.setPlotGridVerticalLinesVisible(false);
      double widest = 0;
      for (int k = 0; k < xAxis.categories.size(); k++) {
        widest = Math.max(widest, Lettering.width(xs.label().apply(k), Lettering.plain(11)));
      }
      style.setXAxisLabelRotation(1.2 * widest > width / xs.span() ? 90 : 0);
    }
  }

  /** Asks for ticks no closer than one unit where only whole positions have a label. */
  private static int spacing(Scale scale, int length, int usual) {
    double unit = length / scale.span();
    return scale.whole() ? (int) Math.max(usual, 0.8 * unit) : usual;
  }

  /** XChart searches for ever unless labels differ, so a repeated one gains invisible marks. */
  private static Function<Double, String> labels(Scale scale) {
    Map<Double, String> given = new HashMap<>();
    return position -> {
      String label = given.get(position);
      if (label == null) {
        boolean between = scale.whole() && position != Math.rint(position);
        label = between ? " " : scale.label().apply(position);
        label += label.isBlank() ? "" : INVISIBLE.repeat(MOST_BLANKS);
        while (given.containsValue(label)) {
          label += INVISIBLE;
        }
        given.put(position, label);
      }
      return label;
    };
  }
}
