package org.conereg.additive;

/**
 * A fit in doubles that has no proof. It may guide a choice, but is never shown.
 *
 * @param fitted the value of each row, in standard units
 * @param model the linear model of its face
 */
record Draft(double[] coefficients, double[] fitted, double rss, FaceModel model) {
  /** Returns the number of parameters that a term has on the face, its constant included. */
  int parameters(int term) {
    return model.face.firstParameter[term + 2] - model.face.firstParameter[term + 1];
  }
}
