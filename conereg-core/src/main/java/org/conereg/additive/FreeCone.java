package org.conereg.additive;

import org.conereg.linalg.Precise;

/** The whole space, which has no edges: the coefficients of a covariate. */
final class FreeCone extends Cone {
  FreeCone(int start, int size) {
    super(start, size);
  }

  @Override
  boolean isEdge(int index) {
    return false;
  }

  @Override
  boolean isVertex(boolean[] open, int coefficient) {
    return true;
  }

  @Override
  double distance(double[] coefficients) {
    return 0;
  }

  @Override
  void parametrize(boolean[] open, FaceBasis face) {
    for (int i = start; i < end; i++) {
      face.addParameter(i);
    }
  }

  @Override
  void measure(boolean[] open, double[] coefficients, double[] amount, double[] height) {}

  @Override
  void measure(boolean[] open, PreciseTerm term, Precise[] coefficients, double[] amount) {}

  @Override
  void price(boolean[] open, double[] gradient, double[] mass, double[] gain, double[] reach) {}

  @Override
  void price(boolean[] open, PreciseTerm term, Precise[] gradient, double[] mass, double[] gain) {}
}
