package org.conereg.additive;

import java.util.List;

/** How {@link Nodes} are numbered, and how an estimate at any x follows from them. Immutable. */
public final class NodeLayout {
  private final List<Loadings> loadings;
  private final int[] firstOfTerm;

  /** Takes the loadings of each term, and its number of nodes. */
  NodeLayout(List<Loadings> loadings, int[] counts) {
    this.loadings = loadings;
    firstOfTerm = new int[counts.length + 1];
    firstOfTerm[0] = 1;
    for (int term = 0; term < counts.length; term++) {
      firstOfTerm[term + 1] = firstOfTerm[term] + counts[term];
    }
  }

  /** Returns the layout in which every term has its nodes. */
  public static NodeLayout of(List<Loadings> loadings) {
    int[] counts = loadings.stream().mapToInt(term -> term.nodes().length).toArray();
    return new NodeLayout(List.copyOf(loadings), counts);
  }

  /** Returns the number of nodes. */
  public int size() {
    return firstOfTerm[loadings.size()];
  }

  int first(int term) {
    return firstOfTerm[term];
  }

  /** Returns the loadings of each term. */
  public List<Loadings> loadings() {
    return loadings;
  }

  /** Returns an empty sum of nodes. */
  public Combination combination() {
    return new Combination();
  }

  /** An estimate that is a sum of multiples of nodes. */
  public final class Combination {
    private final int[] indices = new int[1 + Loadings.WIDTH * (loadings.size() + 1)];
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
      double[] shares = new double[Loadings.WIDTH];
      int first = loadings.get(term).load(x, shares);
      if (first < 0) {
        return plus(0, Double.NaN);
      }
      for (int j = 0; j < shares.length; j++) {
        if (shares[j] != 0) {
          plus(firstOfTerm[term] + first + j, multiple * shares[j]);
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
