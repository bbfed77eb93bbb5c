package org.conereg.additive;

import java.util.Arrays;
import org.conereg.linalg.Vectors;

/**
 * A local basis T of the span of a face: each coefficient is one parameter, or lies on the line
 * between two neighbouring ones. A workspace that is filled anew for each face.
 */
final class FaceBasis {
  /**
   * A bound on the relative error of a ratio of gaps, such as a share, and of a product with it.
   */
  static final double ROUNDING = 4 * Vectors.EPSILON;

  /** Coefficient i is {@code (1 - share[i]) v[parameter[i]] + share[i] v[parameter[i] + 1]}. */
  final int[] parameter;

  final double[] share;

  /** The first parameter of the intercept and of each term, and then the number of parameters. */
  final int[] firstParameter;

  /** The coefficient that equals each parameter. */
  final int[] node;

  private final Cone[] cones;
  private final boolean stepwise;
  private int size;

  FaceBasis(Cone[] cones) {
    this.cones = cones;
    stepwise = Arrays.stream(cones).noneMatch(HingeCone.class::isInstance);
    int coefficients = cones[cones.length - 1].end;
    parameter = new int[coefficients];
    share = new double[coefficients];
    node = new int[coefficients];
    firstParameter = new int[cones.length + 1];
  }

  /** Returns the face that these edges span. */
  static FaceBasis of(Cone[] cones, boolean[] open) {
    FaceBasis face = new FaceBasis(cones);
    face.span(open);
    return face;
  }

  /** Becomes the face that these edges span. */
  void span(boolean[] open) {
    size = 0;
    for (int t = 0; t < cones.length; t++) {
      cones[t].parametrize(open, this);
      firstParameter[t + 1] = size;
    }
  }

  /** Gives a coefficient a parameter of its own. */
  void addParameter(int coefficient) {
    node[size++] = coefficient;
    tie(coefficient, 0);
  }

  /** Puts a coefficient a share of the way from the latest parameter to the one that comes next. */
  void tie(int coefficient, double shareOfNext) {
    parameter[coefficient] = size - 1;
    share[coefficient] = shareOfNext;
  }

  /** Returns whether every share is zero on every face of these cones. */
  boolean isStepwise() {
    return stepwise;
  }

  int size() {
    return size;
  }

  /** Reads the parameters off the coefficients. */
  void read(double[] coefficients, double[] parameters) {
    for (int p = 0; p < size; p++) {
      parameters[p] = coefficients[node[p]];
    }
  }

  /** Returns the point of the face that has the same parameters as these coefficients. */
  double[] project(double[] coefficients) {
    double[] parameters = new double[size];
    double[] projected = new double[coefficients.length];
    read(coefficients, parameters);
    expand(parameters, projected);
    return projected;
  }

  /** Multiplies by T. */
  void expand(double[] parameters, double[] coefficients) {
    for (int i = 0; i < parameter.length; i++) {
      double value = parameters[parameter[i]];
      coefficients[i] =
          share[i] == 0 ? value : value + share[i] * (parameters[parameter[i] + 1] - value);
    }
  }

  /** Multiplies by the transpose of T. */
  void restrict(double[] byCoefficient, double[] byParameter) {
    Arrays.fill(byParameter, 0, size, 0);
    for (int i = 0; i < parameter.length; i++) {
      if (share[i] == 0) {
        byParameter[parameter[i]] += byCoefficient[i];
      } else {
        byParameter[parameter[i]] += (1 - share[i]) * byCoefficient[i];
        byParameter[parameter[i] + 1] += share[i] * byCoefficient[i];
      }
    }
  }
}
