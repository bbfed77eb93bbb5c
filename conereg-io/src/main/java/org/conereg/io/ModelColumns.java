package org.conereg.io;

import java.util.Arrays;
import java.util.List;
import org.conereg.FittedFunction;
import org.conereg.curve.Crossing;
import org.conereg.model.AdditiveModel;
import org.conereg.model.Effect;
import org.conereg.model.Term;
import org.conereg.surface.Surface;
import org.jspecify.annotations.Nullable;

/**
 * The columns of a {@link SavedModel}, and the way between their values and its function's.
 *
 * @param logOf the column whose logarithm the response is, if it is one
 * @param exposure the column that a prediction is a rate over, if it is one
 */
record ModelColumns(
    List<Predictor> predictors,
    String response,
    @Nullable String logOf,
    @Nullable String exposure) {
  void check(FittedFunction function) {
    int needed = function.predictorCount();
    if (predictors.size() != needed) {
      throw new IllegalArgumentException(
          "the function takes " + needed + " predictors, but " + predictors + " are named");
    }
    // The last predictors have these effects.
    List<Effect> effects =
        function instanceof AdditiveModel model
            ? model.effects()
            : function instanceof Surface surface ? surface.covariates() : List.of();
    for (int j = 0; j < needed; j++) {
      Predictor predictor = predictors.get(j);
      int effect = j - needed + effects.size();
      boolean categorical = effect >= 0 && effects.get(effect).kind() == Term.Kind.CATEGORICAL;
      if (categorical != (predictor.type() == Predictor.Type.CATEGORY)) {
        throw new IllegalArgumentException(
            "predictor " + predictor + " must " + (categorical ? "" : "not ") + "be a category");
      }
    }
  }

  double[] scaled(double[] row) {
    if (row.length != predictors.size()) {
      throw new IllegalArgumentException(
          "the row has " + row.length + " values, but the predictors are " + predictors);
    }
    double[] scaled = new double[row.length];
    Arrays.setAll(scaled, j -> predictors.get(j).scaled(row[j]));
    return scaled;
  }

  /** Converts a place on the only predictor. One that is too large for a number is none. */
  Crossing raw(Crossing found) {
    if (!predictors.get(0).isLogged()) {
      return found;
    }
    double to = StrictMath.exp(found.to());
    return Double.isFinite(to)
        ? new Crossing(StrictMath.exp(found.from()), to, found.extrapolated())
        : new Crossing(Double.NaN, Double.NaN, found.extrapolated());
  }
}
