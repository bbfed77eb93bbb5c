package org.conereg.additive;

import java.util.Arrays;

/**
 * The few estimates from whose covariance every standard error follows: the mean of the fit, which
 * is node 0, and the {@link Loadings} nodes of each term less the term's mean. None of them depends
 * on how the constant is shared out among the terms. Immutable.
 */
public final class Nodes {
  private final Design design;
  private final int[][] nodes;
  private final int[] firstOfTerm;

  private Nodes(Design design, boolean shapedToo) {
    this.design = design;
    nodes = new int[design.terms()][];
    firstOfTerm = new int[nodes.length + 1];
    firstOfTerm[0] = 1;
    for (int term = 0; term < nodes.length; term++) {
      TermColumns columns = design.term(term);
      nodes[term] = shapedToo || columns.isFree() ? columns.nodeLoadings.nodes() : new int[0];
      firstOfTerm[term + 1] = firstOfTerm[term] + nodes[term].length;
    }
  }

  /** Returns the nodes of every term. */
  public static Nodes ofAll(Design design) {
    return new Nodes(design, true);
  }

  /** Returns the nodes of the covariates alone. */
  public static Nodes ofCovariates(Design design) {
    return new Nodes(design, false);
  }

  /** Returns the number of nodes. */
  public int size() {
    return firstOfTerm[nodes.length];
  }

  /** Returns the covariance on a fit's own face, row by row, over σ² and in standard units. */
  public double[] covariance(AdditiveSolution solution) {
    double[] covariance = new double[size() * size()];
    addCovariance(solution.faceModel(), covariance);
    return covariance;
  }

  void addCovariance(FaceModel model, double[] sum) {
    double[] functional = new double[design.size()];
    functional[0] = 1;
    for (int term = 0; term < nodes.length; term++) {
      addMean(term, 1, functional);
    }
    addValues(model.covariance(functional), sum, 0);
    for (int term = 0; term < nodes.length; term++) {
      for (int k = 0; k < nodes[term].length; k++) {
        Arrays.fill(functional, 0);
        functional[design.starts[term + 1] + nodes[term][k]] = 1;
        addMean(term, -1, functional);
        addValues(model.covariance(functional), sum, (firstOfTerm[term] + k) * size());
      }
    }
  }

  private void addMean(int term, int sign, double[] functional) {
    if (design.term(term).holdsConstants) {
      for (int i = design.starts[term + 1]; i < design.starts[term + 2]; i++) {
        functional[i] += sign * design.mass[i] / design.totalWeight();
      }
    }
  }

  /** Adds the value that each node takes at these coefficients. */
  private void addValues(double[] coefficients, double[] sum, int at) {
    sum[at] += coefficients[0];
    for (int term = 0; term < nodes.length; term++) {
      double mean = design.mean(term, coefficients);
      sum[at] += mean;
      for (int k = 0; k < nodes[term].length; k++) {
        sum[at + firstOfTerm[term] + k] +=
            coefficients[design.starts[term + 1] + nodes[term][k]] - mean;
      }
    }
  }

  /** Returns an empty sum of nodes. */
  public Combination combination() {
    return new Combination();
  }

  /** An estimate that is a sum of multiples of nodes. */
  public final class Combination {
    private final int[] indices = new int[1 + Loadings.WIDTH * (nodes.length + 1)];
    private final double[] factors = new double[indices.length];
    private int count;

    private Combination() {}

    /** Adds the mean of the fit. */
    public Combination plusMean() {
      return plus(0, 1);
    }

    /** Adds the slope of a linear term, for each {@link TermColumns#unit} of x. */
    public Combination plusSlope(int term) {
      return plus(firstOfTerm[term], 1);
    }

    /** Adds a multiple of a centred term at x. Outside the term's data, the sum becomes NaN. */
    public Combination plusTerm(int term, double x, double multiple) {
      double[] loadings = new double[Loadings.WIDTH];
      int first = design.term(term).nodeLoadings.load(x, loadings);
      if (first < 0) {
        return plus(0, Double.NaN);
      }
      for (int j = 0; j < loadings.length; j++) {
        if (loadings[j] != 0) {
          plus(firstOfTerm[term] + first + j, multiple * loadings[j]);
        }
      }
      return this;
    }

    private Combination plus(int node, double factor) {
      indices[count] = node;
      factors[count++] = factor;
      return this;
    }

    /** Returns the variance of the estimate, given the covariance of the nodes. */
    public double variance(double[] covariance) {
      double sum = 0;
      for (int i = 0; i < count; i++) {
        for (int j = 0; j < count; j++) {
          sum += factors[i] * factors[j] * covariance[indices[i] * size() + indices[j]];
        }
      }
      return Math.max(sum, 0);
    }
  }
}
