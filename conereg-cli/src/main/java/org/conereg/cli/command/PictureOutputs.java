package org.conereg.cli.command;

import org.conereg.cli.plot.PlotStyle;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The options of {@link Outputs}, with {@code --plot} and {@code --report}. */
public final class PictureOutputs extends Outputs {
  @Option(names = "--plot", paramLabel = "FILE", description = "Draw the fit, as .png or .svg.")
  @Nullable String plot;

  @Option(
      names = "--report",
      paramLabel = "FILE",
      description = "Write one self-contained .html page with plots, tables and the proof.")
  @Nullable String report;

  @Mixin PlotStyle style = new PlotStyle();

  @Override
  public Delivery claim(Session session) {
    style.check(plot != null, report != null);
    return new Delivery(session, this, plot, report, style);
  }
}
