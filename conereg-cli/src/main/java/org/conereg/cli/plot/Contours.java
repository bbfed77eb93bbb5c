package org.conereg.cli.plot;

import java.awt.geom.Line2D;
import java.awt.geom.Path2D;
import java.awt.geom.Point2D;
import java.awt.geom.Rectangle2D;
import java.util.ArrayList;
import java.util.List;

/**
 * The lines along which a function keeps its value, by marching squares.
 *
 * @param values the function at the middles of a grid's cells, row by row from the top
 * @param box what the cells cover
 */
record Contours(double[] values, int columns, Rectangle2D box) {
  Path2D at(double level) {
    Path2D path = new Path2D.Double();
    List<Point2D> crossings = new ArrayList<>();
    for (int k = 0; k + columns + 1 < values.length; k++) {
      int[] corners = {k, k + 1, k + columns + 1, k + columns};
      crossings.clear();
      for (int side = 0; side < corners.length && k % columns < columns - 1; side++) {
        int from = corners[side];
        int to = corners[(side + 1) % corners.length];
        double share = (level - values[from]) / (values[to] - values[from]);
        if (values[from] < level != values[to] < level && Double.isFinite(share)) {
          crossings.add(between(from, to, share));
        }
      }
      for (int i = 1; i < crossings.size(); i += 2) {
        path.append(new Line2D.Double(crossings.get(i - 1), crossings.get(i)), false);
      }
    }
    return path;
  }

  private Point2D between(int from, int to, double share) {
    int rows = values.length / columns;
    int fromRow = from / columns;
    int toRow = to / columns;
    double column = from % columns + share * (to % columns - from % columns);
    double row = fromRow + share * (toRow - fromRow);
    return new Point2D.Double(
        box.getMinX() + box.getWidth() * (column + 0.5) / columns,
        box.getMinY() + box.getHeight() * (row + 0.5) / rows);
  }
}
