package org.conereg.io;

import org.conereg.Link;
import org.conereg.curve.Curve;
import org.conereg.model.Effect;
import org.conereg.spline.Spline;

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
    return !model.quantiles().isEmpty() || model.exposure().isPresent() || needsVersion2(model)
        ? 2
        : 1;
  }

  private static boolean needsVersion2(SavedModel model) {
    return model.predictors().stream().anyMatch(Predictor::isLogged)
        || switch (model.kind()) {
          case CURVE -> needsVersion2(model.curve());
          case SPLINE -> needsVersion2(model.spline());
          case ADDITIVE ->
              model.additiveModel().link() != Link.IDENTITY
                  || model.additiveModel().effects().stream()
                      .anyMatch(FormatVersion::needsVersion2);
          case SURFACE -> SurfaceMembers.needsVersion2(model.surface());
          case STEP_FUNCTION -> false;
        };
  }

  private static boolean needsVersion2(Effect effect) {
    return switch (effect.kind()) {
      case SHAPED -> needsVersion2(effect.curve());
      case SMOOTH -> needsVersion2(effect.spline());
      case UNSHAPED -> true;
      case LINEAR, CATEGORICAL -> false;
    };
  }

  private static boolean needsVersion2(Curve curve) {
    return curve.shape().hasInflection()
        || curve.flattestSlope() != 0
        || curve.link() != Link.IDENTITY;
  }

  private static boolean needsVersion2(Spline spline) {
    return spline.shape().hasInflection()
        || spline.flattestSlope() != 0
        || spline.link() != Link.IDENTITY
        || Double.isFinite(spline.lowerBound())
        || Double.isFinite(spline.upperBound());
  }
}
