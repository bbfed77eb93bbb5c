package org.conereg.cli.anova;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.conereg.cli.plot.Ink;
import org.conereg.cli.plot.Plot;
import org.conereg.cli.plot.PlotAxis;
import org.conereg.cli.plot.Plots;
import org.conereg.cli.report.Listing;
import org.conereg.cli.report.Summary;
import org.conereg.cli.statistics.Band;
import org.conereg.cli.statistics.QuantileSet;
import org.conereg.cli.statistics.Response;
import org.conereg.cli.table.Column;
import org.conereg.inference.Interval;
import org.conereg.order.OrderFit;
import org.jspecify.annotations.Nullable;

/** Shows the groups of a fit: first those that the order names, as it names them. */
final class GroupMeans {
  /** How far a group's observations, and the bar of its mean, reach to either side of it. */
  private static final double SPREAD = 0.2;

  private static final double BAR = 0.35;

  /** Multiples of the golden ratio modulo 1 spread evenly: jitter that needs no random numbers. */
  private static final double GOLDEN = (Math.sqrt(5) - 1) / 2;

  private final Column group;
  private final Response response;
  private final OrderFit fit;

  /** The rows that have weight. */
  private final int[] used;

  private final int[] sequence;
  private final List<String> names;

  /** The limits of the means, and their name in a legend, once they have been added. */
  private @Nullable Band limits;

  private String limitsName = "";

  GroupMeans(Column group, Response response, OrderFit fit, List<Integer> first) {
    double[] weights = response.weights();
    this.group = group;
    this.response = response;
    this.fit = fit;
    used = IntStream.range(0, weights.length).filter(row -> weights[row] > 0).toArray();
    sequence =
        IntStream.concat(first.stream().mapToInt(g -> g), IntStream.range(0, group.levels().size()))
            .distinct()
            .toArray();
    names = Arrays.stream(sequence).mapToObj(group.levels()::get).toList();
  }

  OrderFit fit() {
    return fit;
  }

  Response response() {
    return response;
  }

  int[] codes() {
    return group.codes();
  }

  /** Returns what the loss fits of each group, such as "mean". */
  String statistic() {
    return switch (fit.loss().variant()) {
      case QUANTILE -> "quantile";
      case EXPECTILE -> "expectile";
      case HUBER -> "robust mean";
      case SQUARED, BINOMIAL, POISSON -> "mean";
    };
  }

  /** Returns the summary of one quantile among several. */
  Summary alone() {
    Summary summary = new Summary("").outcome(fit).quality(fit);
    describe(summary);
    return summary;
  }

  /** Returns the names of the groups, as they are shown. */
  List<String> names() {
    return names;
  }

  /** Adds {@code means}, {@code pooled} and the table {@code groups}, which it returns. */
  Listing describe(Summary summary) {
    double[] means = pick(fit.means(), sequence);
    int[] blocks = fit.blocks();
    Map<String, Double> byName = new LinkedHashMap<>();
    Map<Integer, List<String>> members = new LinkedHashMap<>();
    for (int k = 0; k < sequence.length; k++) {
      byName.put(names.get(k), means[k]);
      members.computeIfAbsent(blocks[sequence[k]], block -> new ArrayList<>()).add(names.get(k));
    }
    List<List<String>> pooled = members.values().stream().filter(set -> set.size() > 1).toList();
    List<String> equations = pooled.stream().map(set -> String.join(" = ", set)).toList();
    int[] sizes = new int[sequence.length];
    int[] codes = group.codes();
    Arrays.stream(used).forEach(row -> sizes[codes[row]]++);
    return summary
        .data("means", byName)
        .data("pooled", pooled)
        .say("Pooled", pooled.isEmpty() ? "none" : String.join("; ", equations))
        .table("groups", "Groups")
        .column("group", group.name(), names)
        .column("n", "rows", Arrays.stream(sequence).map(g -> sizes[g]).toArray())
        .column("raw_mean", "raw mean", pick(fit.observedMeans(), sequence))
        .column("fitted_mean", "fitted " + statistic(), means)
        .byFirstColumn();
  }

  /** Adds the limits of each mean to the table of groups, given them by the groups' codes. */
  void addIntervals(Listing table, List<Interval> intervals, double level) {
    Band band = Band.of(sequence.length, k -> intervals.get(sequence[k]));
    limits = band;
    limitsName = Band.percent(level) + " confidence";
    table.column("confidence_lower", "lower " + Band.percent(level), band.lower());
    table.column("confidence_upper", "upper " + Band.percent(level), band.upper());
  }

  /**
   * Returns the observations by group, with the raw means as markers and the fitted as bars with
   * their limits.
   */
  Plot plot(String title, List<GroupMeans> all) {
    double[] raw = pick(fit.observedMeans(), sequence);
    int[] observed = IntStream.range(0, raw.length).filter(k -> !Double.isNaN(raw[k])).toArray();
    Plot plot =
        new Plot(title, axis(), PlotAxis.of(response.label()))
            .points("observed", places(), pick(response.values(), used), Ink.DATA);
    if (limits != null) {
      double[] middles = IntStream.range(0, raw.length).asDoubleStream().toArray();
      plot.errorBars(limitsName, middles, limits.lower(), limits.upper(), Ink.FIT);
    }
    for (int k = all.size() - 1; k >= 0; k--) {
      boolean alone = all.size() == 1;
      String name =
          alone ? "fitted " + statistic() : "quantile " + QuantileSet.level(all.get(k).fit.loss());
      all.get(k).addBars(plot, name, alone ? Ink.FIT : Ink.of(k + 1));
    }
    return plot.markers(
        "raw mean",
        Arrays.stream(observed).asDoubleStream().toArray(),
        pick(raw, observed),
        Ink.GUIDE);
  }

  private void addBars(Plot plot, String legend, Ink ink) {
    double[] means = pick(fit.means(), sequence);
    double[] barX = new double[3 * means.length];
    double[] barY = new double[barX.length];
    Arrays.setAll(
        barX, i -> i % 3 == 2 ? Double.NaN : Math.floorDiv(i, 3) + (i % 3 == 0 ? -BAR : BAR));
    Arrays.setAll(barY, i -> i % 3 == 2 ? Double.NaN : means[i / 3]);
    plot.line(legend, barX, barY, ink);
  }

  Plot residuals() {
    return Plots.residuals(axis(), places(), pick(fit.residuals(), used));
  }

  private PlotAxis axis() {
    return PlotAxis.categories(group.name(), names);
  }

  private double[] places() {
    int[] placeOf = new int[sequence.length];
    IntStream.range(0, sequence.length).forEach(k -> placeOf[sequence[k]] = k);
    int[] codes = group.codes();
    int[] drawn = new int[sequence.length];
    return Arrays.stream(used)
        .map(row -> codes[row])
        .mapToDouble(g -> placeOf[g] + SPREAD * (2 * ((0.5 + GOLDEN * drawn[g]++) % 1) - 1))
        .toArray();
  }

  private static double[] pick(double[] values, int[] places) {
    return Arrays.stream(places).mapToDouble(place -> values[place]).toArray();
  }
}
