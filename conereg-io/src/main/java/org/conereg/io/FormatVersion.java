package org.conereg.io;

import org.conereg.model.Term;

/**
 * The version that a model is saved as: the lowest whose readers understand its function. Members
 * that an older reader may ignore, such as intervals, do not raise it.
 */
final class FormatVersion {
  /** The highest that this release reads. Every older version stays readable. */
  static final int NEWEST = 2;

  private FormatVersion() {}

  static int of(SavedModel model) {
    if (model.groupColumn().isPresent()) {
      return model.groups().stream().mapToInt(name -> of(model.group(name))).max().orElseThrow();
    }
    return needsVersion2(model) ? 2 : 1;
  }

  private static boolean needsVersion2(SavedModel model) {
    return model.kind() == SavedModel.Kind.ADDITIVE
        && model.additiveModel().effects().stream()
            .anyMatch(effect -> effect.kind() == Term.Kind.UNSHAPED);
  }
}
