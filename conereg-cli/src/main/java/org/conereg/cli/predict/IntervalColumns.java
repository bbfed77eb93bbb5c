package org.conereg.cli.predict;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Optional;
import org.conereg.cli.command.Refusal;
import org.conereg.cli.statistics.Band;
import org.conereg.cli.table.Added;
import org.conereg.cli.table.Request;
import org.conereg.cli.table.Rows;
import org.conereg.inference.Interval;
import org.conereg.inference.Intervals;
import org.conereg.io.SavedModel;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The option {@code --intervals} of {@code predict}, and the columns that it adds. */
final class IntervalColumns {
  @Option(
      names = "--intervals",
      description = "Add confidence and prediction intervals. The model must be saved with them.")
  boolean on;

  @Option(
      names = "--level",
      paramLabel = "P",
      description = "Level of --intervals. Default: the one that was saved.")
  @Nullable Double level;

  @Option(
      names = "--weights",
      paramLabel = "COL",
      description = "Weights of the new observations, for their prediction intervals. Default: 1.")
  @Nullable String weights;

  void check(SavedModel model) {
    Refusal.when(!on && level != null, "--level needs --intervals, whose level it is");
    Refusal.when(!on && weights != null, "--weights needs --intervals, whose width it sets");
    Refusal.when(
        level != null && !(level > 0 && level < 1),
        "--level must lie between 0 and 1, as 0.95 does");
    boolean saved =
        model.intervals().isPresent()
            || model.groups().stream().anyMatch(name -> model.group(name).intervals().isPresent());
    Refusal.when(on && !saved, "the model has no intervals; fit and save it with --intervals");
  }

  /** Adds the column of weights, which must come last. */
  void addTo(List<Request> requests) {
    if (weights != null) {
      requests.add(Request.number(weights));
    }
  }

  /**
   * Returns the columns. They are empty outside the fitted data, and for a group without intervals.
   *
   * @param requests how many columns were read
   */
  List<Added> of(Predictions predictions, Rows rows, int requests) {
    if (!on) {
      return List.of();
    }
    double[] weightOfRow = weights == null ? null : rows.weights(requests - 1);
    Band mean = blank(rows.size());
    Band next = blank(rows.size());
    IdentityHashMap<SavedModel, Optional<Intervals>> atLevel = new IdentityHashMap<>();
    for (int i = 0; i < rows.size(); i++) {
      SavedModel model = predictions.modelOf(i);
      Optional<Intervals> intervals = atLevel.computeIfAbsent(model, this::intervals);
      if (intervals.isPresent()) {
        double[] row = model.scaled(predictions.row(model, i));
        double weight = weightOfRow == null ? 1 : weightOfRow[i];
        put(mean, i, intervals.get().confidence(row));
        put(next, i, intervals.get().weightedPrediction(row, weight));
      }
    }
    List<Added> columns = new ArrayList<>(mean.columns("confidence"));
    if (predictions.modelOf(0).loss().isEmpty()) {
      columns.addAll(next.columns("prediction"));
    }
    return columns;
  }

  private Optional<Intervals> intervals(SavedModel model) {
    return model.intervals().map(saved -> level == null ? saved : saved.withLevel(level));
  }

  private static Band blank(int size) {
    double[] blank = new double[size];
    Arrays.fill(blank, Double.NaN);
    return new Band(blank, blank.clone());
  }

  private static void put(Band band, int i, Interval interval) {
    band.lower()[i] = interval.lower();
    band.upper()[i] = interval.upper();
  }
}
