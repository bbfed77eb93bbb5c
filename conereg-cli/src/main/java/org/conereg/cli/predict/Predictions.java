package org.conereg.cli.predict;

import java.util.ArrayList;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.conereg.Extrapolation;
import org.conereg.Progress;
import org.conereg.cli.cell.ColumnKind;
import org.conereg.cli.cell.Labels;
import org.conereg.cli.message.BadInputException;
import org.conereg.cli.statistics.QuantileSet;
import org.conereg.cli.table.Added;
import org.conereg.cli.table.Column;
import org.conereg.cli.table.Rows;
import org.conereg.io.SavedModel;
import org.conereg.model.Effect;
import org.conereg.surface.Frontier;
import org.jspecify.annotations.Nullable;

/** A model's prediction for each row, whose columns are its predictors and then its group. */
final class Predictions {
  private static final int ROWS_BETWEEN_REPORTS = 1024;

  private final SavedModel model;
  private final Rows rows;

  /** For each quantile, or for the only function, the value of each row. */
  private final double[][] values;

  private final List<String> names;
  private final Labels groups;
  private final IdentityHashMap<Effect, Labels> levels = new IdentityHashMap<>();
  private int outside;
  private int firstOutside;

  /** Predicts by a rule outside the data, or by the model's own if there is none. */
  Predictions(SavedModel model, Rows rows, @Nullable Extrapolation rule, Progress progress) {
    this.model = model;
    this.rows = rows;
    groups = new Labels(model.groups());
    SavedModel any = model.groups().isEmpty() ? model : model.group(model.groups().get(0));
    names =
        any.quantiles().isEmpty()
            ? List.of("predicted")
            : any.quantiles().stream()
                .map(one -> "predicted_" + QuantileSet.level(one.loss().orElseThrow()))
                .toList();
    values = new double[names.size()][rows.size()];
    for (int i = 0; i < rows.size(); i++) {
      try {
        predict(i, rule);
      } catch (IllegalArgumentException e) {
        throw new BadInputException(rows.place(i) + ": " + e.getMessage(), e);
      }
      if (i % ROWS_BETWEEN_REPORTS == 0) {
        progress.report((double) i / rows.size());
      }
    }
  }

  /** Returns the column {@code predicted}, or one for each quantile, sorted within each row. */
  List<Added> columns() {
    return IntStream.range(0, values.length)
        .mapToObj(k -> new Added(names.get(k), values[k]))
        .toList();
  }

  /** Returns the column {@code frontier}, if the model has one for every row. */
  List<Added> frontier() {
    if (model.kind() != SavedModel.Kind.SURFACE || values.length > 1) {
      return List.of();
    }
    double[] best = new double[rows.size()];
    for (int i = 0; i < best.length; i++) {
      Optional<Frontier> frontier = modelOf(i).surface().frontier();
      if (frontier.isEmpty()) {
        return List.of();
      }
      best[i] = values[0][i] + frontier.get().shift();
    }
    return best.length == 0 ? List.of() : List.of(new Added("frontier", best));
  }

  /** Returns how many rows lie outside the data that the model was fitted to. */
  int outside() {
    return outside;
  }

  String warning() {
    return (outside == 1 ? "1 row lies" : outside + " rows lie")
        + " outside the fitted data, first at "
        + describe(firstOutside)
        + ". Such a prediction is a guess; --extrapolate picks the rule"
        + (model.kind() == SavedModel.Kind.SURFACE
            ? ", and only --extrapolate planes keeps the shape there"
            : "");
  }

  /** Returns a row's predictors as its model takes them. */
  double[] row(SavedModel own, int i) {
    double[] row = new double[model.predictors().size()];
    for (int j = 0; j < row.length; j++) {
      Column column = rows.column(j);
      row[j] =
          column.kind() == ColumnKind.CATEGORY
              ? level(effect(own, j), label(column, i))
              : column.values()[i];
    }
    return row;
  }

  private void predict(int i, @Nullable Extrapolation rule) {
    SavedModel whole = modelOf(i);
    List<SavedModel> parts = whole.quantiles().isEmpty() ? List.of(whole) : whole.quantiles();
    SavedModel own = parts.get(0);
    double[] row = row(own, i);
    if (!own.covers(row)) {
      if (rule == Extrapolation.ERROR) {
        throw new BadInputException(
            describe(i) + " lies outside the fitted data, and --extrapolate is error");
      }
      firstOutside = outside++ == 0 ? i : firstOutside;
    }
    for (int k = 0; k < values.length; k++) {
      double value = rule == null ? parts.get(k).predict(row) : parts.get(k).predict(row, rule);
      if (!Double.isFinite(value)) {
        throw new BadInputException(describe(i) + " has a prediction too large for a number");
      }
      int place = k;
      for (; place > 0 && values[place - 1][i] > value; place--) {
        values[place][i] = values[place - 1][i];
      }
      values[place][i] = value;
    }
  }

  /** Returns the model of a row's group, or the only one. */
  SavedModel modelOf(int i) {
    return model.groupColumn().isEmpty()
        ? model
        : model.group(groups.match(label(rows.column(model.predictors().size()), i)));
  }

  /** Returns the effect of a predictor that has one. A surface's covariates come last. */
  private static Effect effect(SavedModel own, int predictor) {
    List<Effect> effects =
        own.kind() == SavedModel.Kind.SURFACE
            ? own.surface().covariates()
            : own.additiveModel().effects();
    return effects.get(predictor - own.predictors().size() + effects.size());
  }

  private int level(Effect effect, String label) {
    return effect.level(
        levels.computeIfAbsent(effect, own -> new Labels(own.levels())).match(label));
  }

  /** Returns a row's place and its numbers, as in "new.csv, line 3 (dose = 80)". */
  private String describe(int i) {
    List<String> cells = new ArrayList<>();
    for (int j = 0; j < model.predictors().size(); j++) {
      Column column = rows.column(j);
      if (column.kind() != ColumnKind.CATEGORY) {
        cells.add(column.name() + " = " + column.kind().format(column.values()[i]));
      }
    }
    return rows.place(i) + " (" + String.join(", ", cells) + ")";
  }

  private static String label(Column column, int i) {
    return column.levels().get(column.codes()[i]);
  }
}
