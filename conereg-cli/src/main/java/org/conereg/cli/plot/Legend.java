package org.conereg.cli.plot;

import java.awt.Font;
import java.awt.Graphics2D;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/** The one legend under all panels of a {@link Sheet}: centred rows, each on one baseline. */
final class Legend {
  private static final int LONGEST_NAME = 40;
  private static final int ROW = 20;
  private static final int SAMPLE = 18;
  private static final int AFTER_SAMPLE = 6;
  private static final int BETWEEN = 22;

  private final Font font = Lettering.plain(12);
  private final List<List<Layer>> rows = new ArrayList<>();
  private final double width;

  Legend(List<Plot> plots, double width) {
    this.width = width;
    Set<List<Object>> seen = new HashSet<>();
    double room = 0;
    for (Plot plot : plots) {
      for (Layer layer : plot.layers) {
        if (!layer.legend().isEmpty()
            && seen.add(List.of(layer.legend(), layer.form(), layer.ink()))) {
          if (width(layer) > room) {
            rows.add(new ArrayList<>());
            room = width - BETWEEN;
          }
          rows.get(rows.size() - 1).add(layer);
          room -= width(layer);
        }
      }
    }
  }

  private static String name(Layer layer) {
    return Lettering.shorten(layer.legend(), LONGEST_NAME);
  }

  private double width(Layer layer) {
    return SAMPLE + AFTER_SAMPLE + Lettering.width(name(layer), font) + BETWEEN;
  }

  int height() {
    return rows.isEmpty() ? 0 : ROW * rows.size() + 8;
  }

  void paint(Graphics2D g, double top) {
    double baseline = top + ROW - 6;
    for (List<Layer> row : rows) {
      double x = Math.max(0, (width + BETWEEN - row.stream().mapToDouble(this::width).sum()) / 2);
      for (Layer layer : row) {
        Marks.sample(g, layer, x + SAMPLE / 2.0, baseline - 4, SAMPLE);
        g.setColor(Lettering.DARK);
        Lettering.draw(g, name(layer), font, x + SAMPLE + AFTER_SAMPLE, baseline, width);
        x += width(layer);
      }
      baseline += ROW;
    }
  }
}
