package org.conereg.benchmarks.manual;

import java.awt.image.BufferedImage;
import java.util.List;
import org.conereg.benchmarks.manual.Canvas.Anchor;
import org.conereg.benchmarks.manual.PerformancePage.Timing;

/** The times for a million points as labelled bars on one linear scale, grouped by shape. */
final class SpeedChart {
  private static final int ROW = 54;
  private static final int BAR = 38;
  private static final int MARGIN = 30;
  private static final int LEFT = 600;
  private static final int LONGEST = 840;
  private static final int GAP = 16;

  private SpeedChart() {}

  static BufferedImage draw(List<Timing> timings) {
    int shapes = (int) timings.stream().map(Timing::shape).distinct().count();
    Canvas canvas = new Canvas(ROW * (timings.size() + 1) + MARGIN * (shapes + 1));
    canvas.title("Time to fit a million noisy points", MARGIN, 48);
    double slowest = timings.stream().mapToDouble(Timing::seconds).max().orElseThrow();
    String shape = "";
    int top = ROW + GAP;
    for (Timing timing : timings) {
      if (!timing.shape().equals(shape)) {
        shape = timing.shape();
        top += MARGIN;
        canvas.text(shape, MARGIN, top + 28, Anchor.LEFT, Canvas.MUTED);
      }
      double length = Math.ceil(LONGEST * timing.seconds() / slowest);
      boolean ours = timing.solver().startsWith("conereg");
      canvas.fill(LEFT, top, length, BAR, ours ? Canvas.DATA : Canvas.BORDER);
      canvas.text(timing.solver(), LEFT - GAP, top + 28, Anchor.RIGHT, Canvas.DARK);
      canvas.text(timing.time(), LEFT + length + GAP, top + 28, Anchor.LEFT, Canvas.DARK);
      top += ROW;
    }
    return canvas.image();
  }
}
