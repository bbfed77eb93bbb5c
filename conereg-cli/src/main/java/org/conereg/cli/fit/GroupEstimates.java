package org.conereg.cli.fit;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.function.Supplier;
import org.conereg.Fit;
import org.conereg.cli.message.Names;
import org.conereg.cli.plot.Ink;
import org.conereg.cli.plot.Plot;
import org.conereg.cli.plot.Plots;
import org.conereg.cli.report.Listing;
import org.conereg.cli.report.Shown;
import org.conereg.cli.report.Summary;
import org.conereg.cli.statistics.JointFit;
import org.conereg.cli.table.Added;
import org.conereg.io.SavedModel;

/** The estimates of all groups as one. */
record GroupEstimates(Data data, RowGroups groups, List<Data> samples, List<Estimate> parts)
    implements Estimate {
  /** With more groups than this, a panel for each would be too small to read. */
  private static final int MOST_PANELS = 9;

  /** With more curves than this in one plot, none could be told apart. */
  private static final int MOST_LINES = 100;

  /** The details of a few groups are worth reading; those of many are for a program. */
  private static final int MOST_DETAILED = 6;

  @Override
  public Fit fit() {
    return new JointFit(parts.stream().map(Estimate::fit).toList(), groups::merge);
  }

  @Override
  public String shape() {
    return parts.get(0).shape();
  }

  @Override
  public String adjective() {
    return sameShape() ? parts.get(0).adjective() : "shape-constrained";
  }

  private boolean sameShape() {
    return parts.stream().allMatch(part -> part.shape().equals(shape()));
  }

  @Override
  public SavedModel model() {
    Map<String, SavedModel> models = new LinkedHashMap<>();
    for (int g = 0; g < parts.size(); g++) {
      models.put(groups.names().get(g), parts.get(g).model());
    }
    return SavedModel.byGroup(groups.column(), models);
  }

  /** Says each warning once, with the groups that it is about. */
  @Override
  public List<String> warnings() {
    Map<String, List<String>> about = new LinkedHashMap<>();
    for (int g = 0; g < parts.size(); g++) {
      for (String warning : parts.get(g).warnings()) {
        about.computeIfAbsent(warning, text -> new ArrayList<>()).add(groups.names().get(g));
      }
    }
    return about.entrySet().stream()
        .map(
            e -> "where " + groups.column() + " is " + Names.list(e.getValue()) + ": " + e.getKey())
        .toList();
  }

  @Override
  public void summarise(Summary summary) {
    Fit fit = fit();
    summary
        .quality(fit, data.response().isSeveral() ? data.response().spelling() : fit.loss().label())
        .data("shape", sameShape() ? shape() : null);
    describe(summary);
  }

  @Override
  public void describe(Summary summary) {
    int n = parts.size();
    summary.data("by", groups.column());
    Listing table = summary.table(null, "Groups");
    table.column(null, groups.column(), groups.names());
    table.column(null, "rows", n, g -> samples.get(g).size());
    table.column(null, sameShape() ? null : "shape", n, g -> parts.get(g).shape());
    table.column(
        null,
        Summary.objectiveName(data.loss()).toLowerCase(Locale.ROOT),
        n,
        g -> parts.get(g).fit().objective());
    table.column(null, "df", n, g -> parts.get(g).fit().degreesOfFreedom());
    if (parts.stream().anyMatch(part -> part.trend().isPresent())) {
      table.column(
          null,
          "p-value",
          n,
          g -> parts.get(g).trend().map(t -> Shown.pValue(t.result().pValue())).orElse(null));
    }
    table.column(null, "status", n, g -> parts.get(g).fit().status().label());

    Map<String, Supplier<Summary>> details = new LinkedHashMap<>();
    for (int g = 0; g < n; g++) {
      int group = g;
      details.put(groups.names().get(g), () -> detail(group, new Summary("")));
      if (n <= MOST_DETAILED) {
        detail(g, summary.section(null, heading(g)));
      }
    }
    summary.data("groups", details);
    if (n > MOST_DETAILED) {
      summary.note("--json gives the details of every group.");
    }
  }

  private Summary detail(int g, Summary into) {
    into.outcome(parts.get(g).fit()).put("n", "Rows used", samples.get(g).size());
    parts.get(g).summarise(into);
    return into;
  }

  private String heading(int g) {
    return groups.column() + " = " + groups.names().get(g);
  }

  @Override
  public List<Plot> plots(String title) {
    if (data.predictors().size() == 1) {
      return List.of(curves(title));
    }
    if (parts.size() > MOST_PANELS) {
      Variable y = data.y();
      return List.of(
          Plots.fittedAgainstObserved(title, y.name(), data.shown(y.values()), fit().fitted()));
    }
    List<Plot> panels = new ArrayList<>();
    for (int g = 0; g < parts.size(); g++) {
      panels.addAll(parts.get(g).plots(heading(g)));
    }
    return panels;
  }

  private Plot curves(String title) {
    int n = parts.size();
    if (n > Ink.DISTINCT) {
      Plot plot = data.scatter(title);
      int drawn = Math.min(n, MOST_LINES);
      String legend = drawn < n ? drawn + " of the " + n + " fits" : n + " fits";
      for (int k = 0; k < drawn; k++) {
        parts.get((int) ((long) k * n / drawn)).overlay(plot, k == 0 ? legend : "", Ink.FIT);
      }
      return plot;
    }
    Plot plot = new Plot(title, data.x().axis(), data.y().axis());
    for (int g = 0; g < n; g++) {
      Data own = samples.get(g);
      plot.points("", own.x().values(), own.shown(own.y().values()), Ink.of(g));
    }
    for (int g = 0; g < n; g++) {
      parts.get(g).overlay(plot, groups.names().get(g), Ink.of(g));
    }
    return plot;
  }

  @Override
  public List<Added> columns() {
    Map<String, double[][]> byName = new LinkedHashMap<>();
    for (int g = 0; g < parts.size(); g++) {
      for (Added column : parts.get(g).columns()) {
        byName.computeIfAbsent(column.name(), name -> new double[parts.size()][])[g] =
            column.values();
      }
    }
    List<Added> columns = new ArrayList<>();
    byName.forEach(
        (name, values) ->
            columns.add(
                new Added(
                    name,
                    groups.merge(g -> Objects.requireNonNullElseGet(values[g], () -> blank(g))))));
    return columns;
  }

  /** A group whose fit was cut short has no intervals. */
  private double[] blank(int g) {
    double[] blank = new double[samples.get(g).size()];
    Arrays.fill(blank, Double.NaN);
    return blank;
  }
}
