package org.conereg.io;

import java.util.List;
import java.util.Optional;
import org.conereg.Loss;

/** A model for each of several quantiles, in the order of their levels. */
record ModelQuantiles(List<SavedModel> models) {
  /** Checks the models. */
  ModelQuantiles {
    if (models.size() < 2) {
      throw new IllegalArgumentException(
          "there must be at least two quantiles, not " + models.size());
    }
    double before = 0;
    for (SavedModel model : models) {
      Loss loss = model.loss().orElse(Loss.squared());
      if (loss.variant() != Loss.Variant.QUANTILE || loss.parameter().orElseThrow() <= before) {
        throw new IllegalArgumentException(
            "each model must have the loss of a quantile, at a higher level than the one before");
      } else if (!model.isLike(models.get(0))) {
        throw new IllegalArgumentException(
            "the model of " + loss + " differs from the first in its kind or its columns");
      }
      before = loss.parameter().orElseThrow();
    }
  }

  /** Returns the losses of a model's quantiles, which are none if it has one function. */
  static List<Optional<Loss>> levels(SavedModel model) {
    return model.quantiles().stream().map(SavedModel::loss).toList();
  }
}
