package org.conereg.spark;

/** The three ways in which a model holds its curves, each of which predicts by its own plan. */
enum ModelForm {
  ONE_CURVE,
  GROUPS_ON_DRIVER,
  GROUPS_ON_CLUSTER;

  /** Returns an estimator of y on x whose model has this form. */
  ShapeRegressor regressor(String shape, String... groups) {
    ShapeRegressor regressor = LocalSpark.regressor(shape);
    return switch (this) {
      case ONE_CURVE -> regressor;
      case GROUPS_ON_DRIVER -> regressor.setGroupCols(groups);
      case GROUPS_ON_CLUSTER -> regressor.setGroupCols(groups).setMaxKnots(2);
    };
  }
}
