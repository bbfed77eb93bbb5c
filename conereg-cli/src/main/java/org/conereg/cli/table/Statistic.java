package org.conereg.cli.table;

import java.math.BigDecimal;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** What people work out below a column, and the names that they give it. */
enum Statistic {
  TOTAL("total totals grandtotal subtotal sum summe gesamt insgesamt totale totaal somme suma"),
  MEAN("mean means average averages avg mittelwert durchschnitt moyenne promedio gemiddelde"),
  MEDIAN("median médiane mediana"),
  DEVIATION(
      "sd std stdev stdevs stdevp stddev stddeviation standarddeviation stabw standardabweichung"
          + " écarttype"),
  ERROR("se sem stderr stderror standarderror standarderrorofthemean standardfehler"),
  VARIANCE("var variance varianz"),
  VARIATION("cv rsd coefficientofvariation"),
  MINIMUM("min minimum"),
  MAXIMUM("max maximum"),
  RANGE("range"),
  COUNT("n count anzahl");

  /**
   * A cell that names a statistic.
   *
   * @param whole whether it says nothing else, unlike "Total, all sites"
   * @param brief whether it is as likely a code or a name, as SD and Max are
   */
  record Label(Statistic statistic, String text, boolean whole, boolean brief) {}

  private static final int LONGEST_LABEL = 60;
  private static final int LONGEST_BRIEF = 3;

  /** Relative tolerance between a shown summary and the exact one, as summaries are rounded. */
  private static final double ROUNDING = 1e-3;

  /**
   * Half a unit of the last shown digit is tolerated too, up to this relative error: 4.1 may stand
   * for 4.14, but 2 not for 1.6.
   */
  private static final double COARSEST = 0.02;

  @SuppressWarnings("ImmutableEnumChecker") // Set.of is immutable
  private final Set<String> names;

  Statistic(String names) {
    this.names = Set.of(names.split(" ", -1));
  }

  static @Nullable Label label(String cell) {
    if (cell.length() > LONGEST_LABEL) {
      return null;
    }
    List<String> words = List.of(cell.toLowerCase(Locale.ROOT).split("[^\\p{L}\\p{N}]+", -1));
    String key = String.join("", words);
    for (Statistic statistic : values()) {
      if (statistic.names.contains(key)) {
        boolean brief = key.length() <= LONGEST_BRIEF && statistic != TOTAL && statistic != MEAN;
        return new Label(statistic, cell, true, brief);
      }
    }
    for (Statistic statistic : List.of(DEVIATION, TOTAL, MEAN, MEDIAN)) {
      for (String word : words) {
        if (word.length() >= LONGEST_BRIEF && statistic.names.contains(word)) {
          return new Label(statistic, cell, false, false);
        }
      }
    }
    return null;
  }

  /** Tells whether the shown number is, but for rounding, this statistic of two or more values. */
  boolean explains(double shown, double[] values) {
    double lastDigit =
        Math.pow(10, -Math.max(0, BigDecimal.valueOf(shown).stripTrailingZeros().scale()));
    double size = Math.abs(shown);
    double tolerance = Math.max(ROUNDING * size, Math.min(lastDigit / 2, COARSEST * size));
    return values.length > 1
        && Arrays.stream(of(values)).anyMatch(exact -> Math.abs(exact - shown) <= tolerance);
  }

  /** Returns the statistic by each of its usual definitions. */
  double[] of(double[] values) {
    DoubleSummaryStatistics all = Arrays.stream(values).summaryStatistics();
    int n = values.length;
    double mean = all.getAverage();
    double squares = Arrays.stream(values).map(value -> (value - mean) * (value - mean)).sum();
    double deviation = Math.sqrt(squares / (n - 1));
    return switch (this) {
      case TOTAL -> new double[] {all.getSum()};
      case MEAN -> new double[] {mean};
      case MEDIAN -> {
        double[] sorted = Arrays.stream(values).sorted().toArray();
        yield new double[] {(sorted[(n - 1) / 2] + sorted[n / 2]) / 2};
      }
      case DEVIATION -> new double[] {deviation, Math.sqrt(squares / n)};
      case ERROR -> new double[] {deviation / Math.sqrt(n)};
      case VARIANCE -> new double[] {squares / (n - 1), squares / n};
      case VARIATION -> new double[] {deviation / mean, 100 * deviation / mean};
      case MINIMUM -> new double[] {all.getMin()};
      case MAXIMUM -> new double[] {all.getMax()};
      case RANGE -> new double[] {all.getMax() - all.getMin()};
      case COUNT -> new double[] {n};
    };
  }
}
