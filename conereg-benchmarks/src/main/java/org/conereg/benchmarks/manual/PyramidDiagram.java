package org.conereg.benchmarks.manual;

import java.awt.image.BufferedImage;
import org.conereg.benchmarks.manual.Canvas.Anchor;

/** The blocks of the pyramid, and the few that make up one segment. */
final class PyramidDiagram {
  private static final int LEAF = 32;
  private static final int FAN = 4;
  private static final int LEVELS = 4;
  private static final int POINTS = 2048;
  private static final int LEFT_KNOT = 290;
  private static final int RIGHT_KNOT = 1790;
  private static final int ROW = 66;
  private static final int BLOCK = 48;
  private static final int POINT_ROW = 80 + LEVELS * ROW;
  private static final Axis ACROSS = new Axis(0, POINTS, 260, Canvas.WIDTH - 30);

  private PyramidDiagram() {}

  static BufferedImage draw() {
    Canvas canvas = new Canvas(POINT_ROW + 130);
    canvas.title(
        "The sums of a segment come from a few blocks, and the points at its ends", 30, 48);
    int top = POINT_ROW;
    for (int size = 1; size <= POINTS; size = parent(size)) {
      String label = size == 1 ? "single points" : "blocks of " + size;
      canvas.text(label, ACROSS.from() - 16, top + 33, Anchor.RIGHT, Canvas.DARK);
      row(canvas, size, top);
      top -= ROW;
    }
    int segment = POINT_ROW + BLOCK + 28;
    canvas.line(
        ACROSS.pixels(LEFT_KNOT, RIGHT_KNOT), new double[] {segment, segment}, 4, Canvas.FIT);
    for (int knot : new int[] {LEFT_KNOT, RIGHT_KNOT}) {
      canvas.knot(ACROSS.pixel(knot), segment);
      canvas.text("knot", ACROSS.pixel(knot), segment + 38, Anchor.CENTRE, Canvas.FIT);
    }
    double middle = ACROSS.pixel((LEFT_KNOT + RIGHT_KNOT) / 2.0);
    canvas.text("segment", middle, segment + 38, Anchor.CENTRE, Canvas.FIT);
    return canvas.image();
  }

  /** A block is used if it lies inside the segment and its parent does not. */
  private static void row(Canvas canvas, int size, int top) {
    // Single points are narrower than a pixel, so they overlap to leave no seams.
    double gap = size == 1 ? -1 : 4;
    for (int first = 0; first < POINTS; first += size) {
      boolean used = inside(first, size) && !inside(first - first % parent(size), parent(size));
      double width = ACROSS.pixel(first + size) - ACROSS.pixel(first) - gap;
      canvas.fill(
          ACROSS.pixel(first) + gap / 2, top, width, BLOCK, used ? Canvas.DATA : Canvas.BORDER);
    }
  }

  private static int parent(int size) {
    return size == 1 ? LEAF : FAN * size;
  }

  private static boolean inside(int first, int size) {
    return first > LEFT_KNOT && first + size <= RIGHT_KNOT;
  }
}
