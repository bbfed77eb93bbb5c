package org.conereg.cli.predict;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.conereg.Extrapolation;
import org.conereg.cli.cell.ColumnKind;
import org.conereg.cli.cell.Labels;
import org.conereg.cli.command.ModelOption;
import org.conereg.cli.command.Refusal;
import org.conereg.cli.command.Session;
import org.conereg.cli.message.BadInputException;
import org.conereg.cli.report.Summary;
import org.conereg.cli.table.Added;
import org.conereg.cli.table.Column;
import org.conereg.cli.table.Logarithms;
import org.conereg.cli.table.Request;
import org.conereg.cli.table.Rows;
import org.conereg.curve.Crossing;
import org.conereg.io.SavedModel;
import org.jspecify.annotations.Nullable;

/** {@code --inverse}: for each row, the x at which a model has the row's response. */
final class InverseReadings {
  private final SavedModel model;
  private final Rows rows;
  private final @Nullable Extrapolation rule;
  private final Crossing[] crossings;

  /** Takes the rows of {@link #requests}, and a rule beyond the fit's range, if there is one. */
  InverseReadings(SavedModel model, Rows rows, @Nullable Extrapolation rule) {
    this.model = model;
    this.rows = rows;
    this.rule = rule;
    Column raw = rows.column(0);
    double[] y =
        (model.responseLogOf().isPresent() ? Logarithms.of(raw, rows::place) : raw).values();
    Labels groups = new Labels(model.groups());
    crossings = new Crossing[y.length];
    for (int i = 0; i < y.length; i++) {
      try {
        SavedModel own =
            model.groupColumn().isEmpty()
                ? model
                : model.group(groups.match(rows.column(1).levels().get(rows.column(1).codes()[i])));
        crossings[i] =
            rule == null || rule == Extrapolation.ERROR
                ? own.inverse(y[i])
                : own.inverse(y[i], rule);
      } catch (IllegalArgumentException | IllegalStateException e) {
        throw new BadInputException(rows.place(i) + ": " + e.getMessage(), e);
      }
      if (rule == Extrapolation.ERROR && crossings[i].extrapolated()) {
        throw new BadInputException(
            describe(i) + " lies outside the range of the fit, and --extrapolate is error");
      }
    }
  }

  /** Returns how to read the response, under its own name or another, and then any group. */
  static List<Request> requests(SavedModel model, @Nullable String column) {
    Refusal.when(
        model.kind() != SavedModel.Kind.CURVE && model.kind() != SavedModel.Kind.SPLINE,
        "--inverse needs a curve or a spline in one x, as fit saves it; this is a " + model);
    SavedModel any = model.groups().isEmpty() ? model : model.group(model.groups().get(0));
    Refusal.unless(
        any.quantiles().isEmpty(), "--inverse needs one curve; this model has several quantiles");
    Refusal.when(
        model.exposure().isPresent() && column == null,
        "the model predicts a rate, so --inverse needs --y to name a column of rates");
    String name = column != null ? column : model.responseLogOf().orElse(model.response());
    List<Request> requests = new ArrayList<>(List.of(Request.as(name, ColumnKind.NUMBER)));
    model.groupColumn().ifPresent(group -> requests.add(Request.category(group)));
    return requests;
  }

  /** Returns each row's x, if there is one, in the kind that it was fitted in. */
  Added column() {
    double[] x = IntStream.range(0, crossings.length).mapToDouble(i -> crossings[i].x()).toArray();
    return new Added("predicted", x, ModelOption.kind(model.predictors().get(0)));
  }

  /** Warns of the rows whose x is not settled by the fit, and returns the summary. */
  Summary conclude(Session session) {
    ColumnKind kind = ModelOption.kind(model.predictors().get(0));
    String x = model.predictors().get(0).name();
    int[] flat = IntStream.range(0, crossings.length).filter(i -> crossings[i].isFlat()).toArray();
    int[] outside =
        IntStream.range(0, crossings.length).filter(i -> crossings[i].extrapolated()).toArray();
    int[] never = IntStream.of(outside).filter(i -> Double.isNaN(crossings[i].x())).toArray();
    if (flat.length > 0) {
      Crossing first = crossings[flat[0]];
      session.warn(
          some(flat, "on a flat stretch of the fit")
              + ", which any "
              + x
              + " from "
              + kind.format(first.from())
              + " to "
              + kind.format(first.to())
              + " gives. The prediction is the midpoint");
    }
    if (outside.length > 0 && rule == null) {
      session.warn(
          some(outside, "outside the range of the fit")
              + ". Such a prediction is a guess; --extrapolate picks the rule");
    }
    if (never.length > 0) {
      session.warn(
          some(never, "where even the continued fit never goes")
              + ". The prediction is left empty");
    }
    return new Summary("Predictions of " + x)
        .data("status", model.status().label())
        .data("predicted", x)
        .rows(rows)
        .put("extrapolated", "Rows outside the range of the fit", outside.length)
        .put("flat", "Rows on a flat stretch", flat.length);
  }

  private String some(int[] found, String where) {
    return (found.length == 1 ? "1 row lies " : found.length + " rows lie ")
        + where
        + ", first at "
        + describe(found[0]);
  }

  private String describe(int i) {
    Column column = rows.column(0);
    return rows.place(i)
        + " ("
        + column.name()
        + " = "
        + column.kind().format(column.values()[i])
        + ")";
  }
}
