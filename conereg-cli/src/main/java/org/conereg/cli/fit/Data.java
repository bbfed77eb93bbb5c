package org.conereg.cli.fit;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.conereg.Fit;
import org.conereg.FittedFunction;
import org.conereg.Link;
import org.conereg.Loss;
import org.conereg.cli.command.ModelOption;
import org.conereg.cli.plot.Ink;
import org.conereg.cli.plot.Plot;
import org.conereg.cli.statistics.Response;
import org.conereg.io.Predictor;
import org.conereg.io.SavedModel;
import org.jspecify.annotations.Nullable;

/** The observations of one fit. With an exposure, y is the rate. */
record Data(
    List<Variable> predictors,
    Variable y,
    @Nullable Variable weight,
    Response response,
    List<Covariate> covariates) {
  Loss loss() {
    return response.loss();
  }

  boolean isOfCounts() {
    return loss().link() != Link.IDENTITY;
  }

  /** Returns the same rows under one loss. */
  Data under(Loss loss) {
    return new Data(
        predictors, y, weight, response.with(List.of(loss), y.values(), weights()), covariates);
  }

  int size() {
    return y.values().length;
  }

  /** Returns the first predictor, which for a curve is the only one. */
  Variable x() {
    return predictors.get(0);
  }

  /** Returns the predictors of each observation. */
  double[][] points() {
    double[][] points = new double[size()][predictors.size()];
    for (int j = 0; j < predictors.size(); j++) {
      double[] column = predictors.get(j).values();
      for (int i = 0; i < column.length; i++) {
        points[i][j] = column[i];
      }
    }
    return points;
  }

  /** Returns the weights, which are all 1 if there is no such column. */
  double[] weights() {
    return response.weights();
  }

  Data at(int[] rows) {
    List<Variable> parts = predictors.stream().map(x -> x.at(rows)).toList();
    Variable own = y.at(rows);
    double[] weights = Arrays.stream(rows).mapToDouble(row -> weights()[row]).toArray();
    return new Data(
        parts,
        own,
        weight == null ? null : weight.at(rows),
        response.with(response.losses(), own.values(), weights),
        covariates.stream().map(covariate -> covariate.at(rows)).toList());
  }

  /** Returns the predictors, and then the covariates. */
  List<Variable> columns() {
    return Stream.concat(predictors.stream(), covariates.stream().map(Covariate::variable))
        .toList();
  }

  List<String> names() {
    List<String> names = new ArrayList<>();
    for (Variable x : predictors) {
      names.add(x.name());
    }
    return names;
  }

  /** Returns a function that was fitted to these data, with their columns and how its fit ended. */
  SavedModel model(FittedFunction function, Fit fit) {
    List<Predictor> columns = columns().stream().map(Variable::predictor).toList();
    return ModelOption.logging(response.model(function, columns, fit), y.logOf());
  }

  /** Returns a headline such as "Concave fit of y on x". */
  String title(String adjective) {
    return Character.toUpperCase(adjective.charAt(0))
        + adjective.substring(1)
        + " fit of "
        + y.name()
        + " on "
        + String.join(", ", names());
  }

  /** Returns a value for each row, for a plot: NaN where the row has no weight. */
  double[] shown(double[] values) {
    if (weight == null) {
      return values;
    }
    double[] weights = weight.values();
    double[] shown = new double[values.length];
    Arrays.setAll(shown, i -> weights[i] > 0 ? values[i] : Double.NaN);
    return shown;
  }

  /** Starts a plot of y against the first predictor. */
  Plot scatter(String title) {
    return new Plot(title, x().axis(), y.axis())
        .points("data", x().values(), shown(y.values()), Ink.DATA);
  }
}
