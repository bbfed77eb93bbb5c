package org.conereg.additive;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * The few estimates from whose covariance every standard error follows: the mean of the fit, which
 * is node 0, and the {@link Loadings} nodes of each term less the term's mean. None of them depends
 * on how the constant is shared out among the terms. Immutable.
 */
public final class Nodes {
  private final Design design;
  private final int[][] nodes;
  private final NodeLayout layout;

  private Nodes(Design design, boolean curvesToo) {
    this.design = design;
    nodes = new int[design.terms()][];
    List<Loadings> loadings = new ArrayList<>();
    for (int term = 0; term < nodes.length; term++) {
      TermColumns columns = design.term(term);
      loadings.add(columns.nodeLoadings);
      nodes[term] = curvesToo || columns.isCovariate() ? columns.nodeLoadings.nodes() : new int[0];
    }
    layout = new NodeLayout(loadings, Arrays.stream(nodes).mapToInt(own -> own.length).toArray());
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
    return layout.size();
  }

  /** Returns how the nodes are numbered. */
  public NodeLayout layout() {
    return layout;
  }

  /** Returns the covariance on a fit's own face, row by row, over σ² and in standard units. */
  public double[] covariance(AdditiveSolution solution) {
    double[] covariance = new double[size() * size()];
    addCovariance(solution.faceModel(), covariance);
    return covariance;
  }

  /** Returns the covariance of the {@link ErrorModel} on a fit's own face, in the same form. */
  public double[] covarianceOfErrors(AdditiveSolution solution) {
    double[] covariance = new double[size() * size()];
    addCovariance(new ErrorModel(solution).on(solution.open), covariance);
    return covariance;
  }

  /** Adds the square of the bias that the {@link ErrorModel} sees, given σ in standard units. */
  public void addBias(AdditiveSolution solution, double deviation, double[] covariance) {
    double[] bias = new double[size()];
    addValues(new ErrorModel(solution).shift(), bias, 0);
    for (int i = 0; i < bias.length; i++) {
      for (int j = 0; j < bias.length; j++) {
        covariance[i * bias.length + j] += (bias[i] / deviation) * (bias[j] / deviation);
      }
    }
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
        addValues(model.covariance(functional), sum, (layout.first(term) + k) * size());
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
        sum[at + layout.first(term) + k] +=
            coefficients[design.starts[term + 1] + nodes[term][k]] - mean;
      }
    }
  }
}
