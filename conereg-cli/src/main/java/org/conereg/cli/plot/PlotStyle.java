package org.conereg.cli.plot;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.conereg.cli.cell.ColumnKind;
import org.conereg.cli.message.BadInputException;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options that say how plots look. */
public final class PlotStyle {
  private static final int SMALLEST = 200;
  private static final int LARGEST = 8000;

  @Option(
      names = "--log-axis",
      paramLabel = "x|y|xy",
      description = "Logarithmic axes. A zero gets a place of its own.")
  @Nullable String logAxis;

  @Option(names = "--title", paramLabel = "TEXT", description = "The plot's title; \"\" for none.")
  @Nullable String title;

  @Option(names = "--x-label", paramLabel = "TEXT", description = "The title of the x axis.")
  @Nullable String xLabel;

  @Option(names = "--y-label", paramLabel = "TEXT", description = "The title of the y axis.")
  @Nullable String yLabel;

  @Option(
      names = "--size",
      paramLabel = "WxH",
      description = "The size of --plot in pixels, as 1200x800.")
  @Nullable String size;

  @Option(names = "--no-knots", description = "Do not mark the knots.")
  boolean noKnots;

  /** Refuses options that are malformed, or that nothing would show. */
  public void check(boolean plot, boolean report) {
    boolean any = logAxis != null || title != null || xLabel != null || yLabel != null || noKnots;
    if (size != null && !plot) {
      throw new BadInputException("--size needs --plot, whose size it is");
    } else if (any && !plot && !report) {
      throw new BadInputException(
          "--log-axis, --title, --x-label, --y-label and --no-knots need --plot or --report");
    } else if (logAxis != null && !logAxis.matches("(?i)x|y|xy|yx")) {
      throw new BadInputException("--log-axis is '" + logAxis + "'; it takes x, y or xy");
    }
    size();
  }

  /** Returns the size that was asked for, if any. */
  @Nullable Pixels size() {
    if (size == null) {
      return null;
    }
    Matcher parts = Pattern.compile("(\\d{1,5})[xX×](\\d{1,5})").matcher(size.strip());
    boolean read = parts.matches();
    int width = read ? Integer.parseInt(parts.group(1)) : 0;
    int height = read ? Integer.parseInt(parts.group(2)) : 0;
    if (Math.min(width, height) < SMALLEST || Math.max(width, height) > LARGEST) {
      throw new BadInputException(
          "--size is '"
              + size
              + "'; write a width and a height from "
              + SMALLEST
              + " to "
              + LARGEST
              + " pixels, as 1200x800");
    }
    return new Pixels(width, height);
  }

  /** Returns the heading over several panels, or an empty one. */
  String heading(List<Plot> panels) {
    return title != null && panels.size() > 1 ? title : "";
  }

  /**
   * Changes the panels of one picture to this style.
   *
   * @throws BadInputException if an axis that is to be logarithmic cannot be
   */
  public void apply(List<Plot> panels) {
    for (Plot plot : panels) {
      if (title != null && panels.size() == 1) {
        plot.title = title;
        // A fit that is not optimal says so even in a picture without headings.
        plot.subtitle =
            title.isEmpty() && !plot.subtitle.contains("NOT OPTIMAL") ? "" : plot.subtitle;
      }
      plot.xAxis = xLabel == null ? plot.xAxis : plot.xAxis.titled(xLabel);
      plot.yAxis = yLabel == null ? plot.yAxis : plot.yAxis.titled(yLabel);
      plot.layers.removeIf(layer -> noKnots && layer.form() == Layer.Form.KNOTS);
    }
    String logs = logAxis == null ? "" : logAxis.toLowerCase(Locale.ROOT);
    for (int k = 0; k < logs.length(); k++) {
      char which = logs.charAt(k);
      List<Plot> numeric =
          panels.stream().filter(plot -> axis(plot, which).kind == ColumnKind.NUMBER).toList();
      if (numeric.isEmpty() && !panels.isEmpty()) {
        throw new BadInputException(
            "--log-axis " + which + " needs numbers along that axis, not dates, times or groups");
      }
      numeric.forEach(plot -> makeLogarithmic(plot, which));
    }
  }

  private static PlotAxis axis(Plot plot, char which) {
    return which == 'x' ? plot.xAxis : plot.yAxis;
  }

  private static void makeLogarithmic(Plot plot, char which) {
    PlotAxis axis = axis(plot, which);
    double least =
        plot.layers.stream()
            .filter(layer -> layer.form() == Layer.Form.POINTS)
            .flatMapToDouble(layer -> Arrays.stream(which == 'x' ? layer.x() : layer.y()))
            .filter(Double::isFinite)
            .reduce(0, Math::min);
    if (least < 0) {
      throw new BadInputException(
          "--log-axis "
              + which
              + " cannot show "
              + least
              + " on the axis '"
              + axis.title
              + "'; it takes no negative values");
    } else if (which == 'x') {
      plot.xAxis = axis.logarithmicFromZero();
    } else {
      plot.yAxis = axis.logarithmicFromZero();
    }
  }
}
