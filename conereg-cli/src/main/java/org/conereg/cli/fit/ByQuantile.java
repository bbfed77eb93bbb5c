package org.conereg.cli.fit;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.conereg.Fit;
import org.conereg.Limits;
import org.conereg.Loss;
import org.conereg.Progress;
import org.conereg.cli.command.LimitOptions;
import org.conereg.cli.plot.Ink;
import org.conereg.cli.plot.Plot;
import org.conereg.cli.report.Summary;
import org.conereg.cli.statistics.QuantileSet;
import org.conereg.cli.table.Added;
import org.conereg.curve.Shape;
import org.conereg.io.SavedModel;

/** {@code --loss quantile:A,B,...}: a separate fit by another method for each quantile. */
record ByQuantile(Method method) implements Method {
  @Override
  public Estimate fit(Data data, Limits limits, Progress progress) {
    List<Loss> losses = data.response().losses();
    List<Estimate> parts = new ArrayList<>();
    long started = System.nanoTime();
    for (Loss loss : losses) {
      int done = parts.size();
      Progress share = fraction -> progress.report((done + fraction) / losses.size());
      parts.add(method.fit(data.under(loss), LimitOptions.remaining(limits, started), share));
    }
    return new QuantileEstimates(
        data, parts, new QuantileSet(parts.stream().map(Estimate::fit).toList()));
  }

  private record QuantileEstimates(Data data, List<Estimate> parts, QuantileSet set)
      implements Estimate {
    @Override
    public Fit fit() {
      return set.fit();
    }

    @Override
    public String shape() {
      boolean same = parts.stream().map(Estimate::shape).distinct().count() == 1;
      return same ? parts.get(0).shape() : Shape.MONOTONE.label();
    }

    @Override
    public String adjective() {
      return parts.get(0).adjective().replace(parts.get(0).shape(), shape());
    }

    @Override
    public SavedModel model() {
      return SavedModel.ofQuantiles(parts.stream().map(Estimate::model).toList());
    }

    @Override
    public void summarise(Summary summary) {
      describe(summary.data("shape", shape()));
    }

    @Override
    public void describe(Summary summary) {
      set.describe(
          summary,
          k -> {
            Summary part = new Summary("").outcome(parts.get(k).fit());
            parts.get(k).summarise(part);
            return part;
          });
    }

    private String name(int quantile) {
      return "quantile " + QuantileSet.level(parts.get(quantile).fit().loss());
    }

    @Override
    public List<Plot> plots(String title) {
      if (data.predictors().size() > 1) {
        return IntStream.range(0, parts.size())
            .boxed()
            .flatMap(k -> parts.get(k).plots(name(k)).stream())
            .toList();
      }
      Plot plot = data.scatter(title);
      for (int k = parts.size() - 1; k >= 0; k--) {
        draw(plot, k, name(k), Ink.of(k + 1));
      }
      return List.of(plot);
    }

    @Override
    public void overlay(Plot plot, String legend, Ink ink) {
      IntStream.range(0, parts.size()).forEach(k -> draw(plot, k, k == 0 ? legend : "", ink));
    }

    private void draw(Plot plot, int quantile, String legend, Ink ink) {
      if (!set.crosses()) {
        parts.get(quantile).overlay(plot, legend, ink);
        return;
      }
      double[] x = data.x().values();
      int[] order =
          IntStream.range(0, x.length)
              .boxed()
              .sorted(Comparator.comparingDouble(row -> x[row]))
              .mapToInt(row -> row)
              .toArray();
      plot.line(
          legend,
          data.x().at(order).values(),
          Arrays.stream(order).mapToDouble(row -> set.values(quantile)[row]).toArray(),
          ink);
    }

    @Override
    public List<Added> columns() {
      List<Added> columns = new ArrayList<>(set.columns());
      for (Estimate part : parts) {
        String suffix = "_" + QuantileSet.level(part.fit().loss());
        part.columns()
            .forEach(column -> columns.add(new Added(column.name() + suffix, column.values())));
      }
      return columns;
    }
  }
}
