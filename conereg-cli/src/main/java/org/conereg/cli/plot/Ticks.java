package org.conereg.cli.plot;

import java.awt.Font;
import java.util.ArrayList;
import java.util.List;

/** The labelled positions along an axis: multiples of 1, 2 or 5 times a power of ten. */
record Ticks(List<Double> positions, List<String> labels) {
  static final int FONT_SIZE = 11;

  /** Ticks this many pixels apart are enough to read an axis by. */
  private static final int USUAL_GAP = 48;

  private static final int[] STEPS = {1, 2, 5};

  /** Returns the ticks of an upright axis that is so many pixels long. */
  static Ticks upright(Scale scale, double length) {
    return of(scale, length, false);
  }

  /** Returns those of a level axis, far enough apart for their labels. */
  static Ticks level(Scale scale, double length) {
    return of(scale, length, true);
  }

  /** Returns a tick for each category, or for every few if they would touch even on end. */
  static Ticks categories(Scale scale, double length) {
    return every(scale, Math.ceil((FONT_SIZE + 1) * scale.span() / length));
  }

  /** Adds ticks between the powers of ten, where a logarithmic axis has few and room for more. */
  Ticks refined(PlotAxis axis, Scale scale, double length, boolean level) {
    double decades = scale.high() - scale.start();
    if (!axis.logarithmic || decades > Scale.FEW_DECADES + 1) {
      return this;
    }
    Ticks more = new Ticks(new ArrayList<>(positions), new ArrayList<>(labels));
    List<Double> between = Scale.between(axis, scale);
    for (String digits : List.of("25", decades < 1 ? "346789" : "")) {
      for (double position : between) {
        String label = scale.label().apply(position);
        double size = level ? Lettering.width(label, font()) : FONT_SIZE;
        double room = (size + FONT_SIZE) * scale.span() / length;
        if (digits.indexOf(label.replaceAll("^[0.]*", "").charAt(0)) >= 0
            && more.positions.stream().allMatch(other -> Math.abs(other - position) > room)) {
          more.positions.add(position);
          more.labels.add(label);
        }
      }
    }
    return more;
  }

  private static Ticks of(Scale scale, double length, boolean level) {
    double perUnit = length / scale.span();
    // A scale of whole units has nothing finer to show, so its ticks may stand closer.
    double least = scale.whole() ? Math.max(1, USUAL_GAP / 2.0 / perUnit) : USUAL_GAP / perUnit;
    for (int k = (int) Math.floor(Math.log10(least)) * STEPS.length; ; k++) {
      double step =
          STEPS[Math.floorMod(k, STEPS.length)] * Math.pow(10, Math.floorDiv(k, STEPS.length));
      if (step >= least) {
        Ticks ticks = every(scale, step);
        if (!level
            || ticks.positions.size() < 2
            || ticks.widest() + 2 * FONT_SIZE <= step * perUnit) {
          return ticks;
        }
      }
    }
  }

  private static Ticks every(Scale scale, double step) {
    Ticks ticks = new Ticks(new ArrayList<>(), new ArrayList<>());
    double margin = Panel.PADDING * scale.span() / 2;
    // Zero, at the low end of a logarithmic axis, always has its tick.
    double from = scale.hasZero() ? scale.start() - margin : scale.low() - margin;
    if (scale.hasZero()) {
      ticks.positions.add(scale.low());
      ticks.labels.add("0");
    }
    for (double k = Math.ceil(from / step); k * step <= scale.high() + margin; k++) {
      ticks.positions.add(k * step);
      ticks.labels.add(scale.label().apply(k * step));
    }
    return ticks;
  }

  static Font font() {
    return Lettering.plain(FONT_SIZE);
  }

  double widest() {
    return labels.stream().mapToDouble(label -> Lettering.width(label, font())).max().orElse(0);
  }
}
