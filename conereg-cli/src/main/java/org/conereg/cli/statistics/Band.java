package org.conereg.cli.statistics;

import java.util.List;
import java.util.function.IntFunction;
import org.conereg.cli.report.Shown;
import org.conereg.cli.table.Added;
import org.conereg.inference.Interval;
import org.conereg.inference.Intervals;

/** The limits of a run of intervals. */
public record Band(double[] lower, double[] upper) {
  /** Collects the limits of intervals 0 to {@code size - 1}. */
  public static Band of(int size, IntFunction<Interval> intervals) {
    Band band = new Band(new double[size], new double[size]);
    for (int i = 0; i < size; i++) {
      Interval interval = intervals.apply(i);
      band.lower[i] = interval.lower();
      band.upper[i] = interval.upper();
    }
    return band;
  }

  /** Returns the level of intervals as people write it, such as "95%". */
  public static String percent(Intervals intervals) {
    return percent(intervals.level());
  }

  /** Returns a level as people write it. */
  public static String percent(double level) {
    return Shown.text(100 * level) + "%";
  }

  /** Returns the columns {@code NAME_lower} and {@code NAME_upper}. */
  public List<Added> columns(String name) {
    return List.of(new Added(name + "_lower", lower), new Added(name + "_upper", upper));
  }
}
