package org.conereg.cli.plot;

import java.util.List;
import java.util.Locale;
import org.conereg.cli.bytes.Output;
import org.conereg.cli.files.CommandFiles;
import org.conereg.cli.message.BadInputException;

/** A PNG or SVG file that a command has promised to draw. */
public final class Picture {
  private final Output output;
  private final boolean vector;

  private Picture(Output output, boolean vector) {
    this.output = output;
    this.vector = vector;
  }

  /**
   * Claims a file before the work begins. Its ending picks the format.
   *
   * @throws BadInputException if the ending is unknown, or this machine cannot draw
   */
  public static Picture claim(CommandFiles files, String option, String name) {
    String lower = name.toLowerCase(Locale.ROOT);
    if (!lower.endsWith(".png") && !lower.endsWith(".svg")) {
      throw new BadInputException(option + " " + name + ": the name must end in .png or .svg");
    }
    requireGraphics();
    return new Picture(files.output(option, name), lower.endsWith(".svg"));
  }

  /**
   * Prepares to draw without a screen.
   *
   * @throws BadInputException if this machine cannot draw
   */
  public static void requireGraphics() {
    System.setProperty("java.awt.headless", "true");
    try {
      Lettering.requireFonts();
    } catch (LinkageError e) {
      throw new BadInputException(
          "cannot draw a plot, because this Java lacks its graphics (" + e.getMessage() + ")", e);
    }
  }

  /** Returns the bytes of a PNG file that holds the plots in a grid. */
  public static byte[] png(List<Plot> plots) {
    return new Sheet(plots).png();
  }

  /** Draws the plots in a grid, at the size and under the heading of a style. */
  public void write(List<Plot> plots, PlotStyle style) {
    String heading = style.heading(plots);
    Sheet sheet = new Sheet(plots, heading, style.size());
    byte[] bytes =
        vector ? Svg.of(sheet, heading.isEmpty() ? plots.get(0).title : heading) : sheet.png();
    output.write(stream -> stream.write(bytes));
  }
}
