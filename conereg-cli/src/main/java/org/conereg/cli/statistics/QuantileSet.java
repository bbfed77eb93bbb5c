package org.conereg.cli.statistics;

import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.conereg.Certificate;
import org.conereg.Fit;
import org.conereg.Loss;
import org.conereg.cli.report.Summary;
import org.conereg.cli.table.Added;

/**
 * Fits of several quantiles to the same rows, from the lowest up. Where they cross, a row's values
 * are sorted.
 */
public final class QuantileSet {
  private final List<? extends Fit> fits;
  private final double[][] sorted;
  private int crossed;

  /** Takes two or more fits. */
  public QuantileSet(List<? extends Fit> fits) {
    this.fits = fits;
    sorted = fits.stream().map(Fit::fitted).toArray(double[][]::new);
    DoubleSummaryStatistics range =
        Arrays.stream(sorted).flatMapToDouble(Arrays::stream).summaryStatistics();
    double rounding = Certificate.TOLERANCE * (range.getMax() - range.getMin());
    double[] own = new double[sorted.length];
    for (int row = 0; row < sorted[0].length; row++) {
      for (int k = 0; k < own.length; k++) {
        own[k] = sorted[k][row];
      }
      Arrays.sort(own);
      boolean moved = false;
      for (int k = 0; k < own.length; k++) {
        moved |= Math.abs(own[k] - sorted[k][row]) > rounding;
        sorted[k][row] = own[k];
      }
      crossed += moved ? 1 : 0;
    }
  }

  /** Returns a quantile's level as it is written, such as "0.9". */
  public static String level(Loss quantile) {
    return quantile.label().substring(quantile.label().indexOf(':') + 1);
  }

  /** Returns the spelling of several quantiles, such as "quantile:0.1,0.9". */
  public static String label(List<Loss> quantiles) {
    return quantiles.stream()
        .map(QuantileSet::level)
        .collect(Collectors.joining(",", "quantile:", ""));
  }

  /** Returns all the fits as one, with the rows of the middle one. */
  public Fit fit() {
    return new JointFit(fits, part -> part.apply(fits.size() / 2));
  }

  /** Returns whether any row's values had to be sorted. */
  public boolean crosses() {
    return crossed > 0;
  }

  /** Returns the sorted value of a quantile at each row. */
  public double[] values(int quantile) {
    return sorted[quantile];
  }

  /** Returns a column for each quantile, such as {@code fitted_0.9}. */
  public List<Added> columns() {
    return IntStream.range(0, fits.size())
        .mapToObj(k -> new Added("fitted_" + level(fits.get(k).loss()), sorted[k]))
        .toList();
  }

  /** Adds the joint figures, and a part for each quantile. */
  public void describe(Summary summary, IntFunction<Summary> part) {
    summary
        .quality(fit(), label(fits.stream().map(Fit::loss).toList()))
        .data("sorted_rows", crossed);
    Map<String, Summary> parts = new LinkedHashMap<>();
    for (int k = 0; k < fits.size(); k++) {
      String level = level(fits.get(k).loss());
      parts.put(level, part.apply(k));
      summary.put(null, "Quantile " + level, parts.get(level));
    }
    summary.data("quantiles", parts);
    if (crosses()) {
      summary.note(
          "The best fits cross in "
              + crossed
              + (crossed == 1 ? " row" : " rows")
              + ", so the values there are sorted in --out, in predictions and in a curve's plot."
              + " The figures above are those of the fits before sorting.");
    }
  }
}
