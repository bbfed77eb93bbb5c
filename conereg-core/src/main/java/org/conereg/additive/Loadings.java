package org.conereg.additive;

import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * Says how a term's value at any x follows from a few of its coefficients, the <em>nodes</em>, as a
 * sum with factors called <em>loadings</em>. The covariance of the nodes then gives the variance
 * everywhere.
 */
public interface Loadings {
  /** The most loadings that one x has. */
  int WIDTH = 4;

  /** A plain term has at most this many nodes spread by rank, and as many spread by distance. */
  int SPREAD = 60;

  /** Returns the coefficients that are nodes, in order. */
  int[] nodes();

  /**
   * Writes the loadings at x over zeros, and returns the first one's node, or -1 outside the data.
   */
  int load(double x, double[] loadings);

  /** A covariate's slope. */
  record Line(double center, double unit) implements Loadings {
    @Override
    public int[] nodes() {
      return new int[1];
    }

    @Override
    public int load(double x, double[] loadings) {
      loadings[0] = (x - center) / unit;
      return 0;
    }
  }

  /** A factor's levels. */
  record Categories(int count) implements Loadings {
    @Override
    public int[] nodes() {
      return IntStream.range(0, count).toArray();
    }

    @Override
    public int load(double x, double[] loadings) {
      loadings[0] = 1;
      return (int) x;
    }
  }

  /** A spline's coefficients. */
  record Pieces(SplineBasis basis, double low, double high) implements Loadings {
    @Override
    public int[] nodes() {
      return IntStream.range(0, basis.size()).toArray();
    }

    @Override
    public int load(double x, double[] loadings) {
      if (x < low || x > high) {
        return -1;
      }
      int piece = basis.piece(x);
      basis.values(piece, x, loadings, 0);
      return piece;
    }
  }

  /**
   * A plain term's values at its distinct x, or at some of them.
   *
   * @param nearest whether to take the nearest node. A staircase may step between two nodes, and a
   *     line between them would average its errors away
   */
  record Polygon(int[] nodes, double[] places, boolean nearest) implements Loadings {
    static Polygon of(double[] distinct, boolean staircase) {
      int last = distinct.length - 1;
      boolean all = last < 2 * SPREAD;
      int[] nodes = all ? IntStream.rangeClosed(0, last).toArray() : spread(distinct);
      double[] places = Arrays.stream(nodes).mapToDouble(node -> distinct[node]).toArray();
      return new Polygon(nodes, places, staircase && !all);
    }

    private static int[] spread(double[] distinct) {
      int last = distinct.length - 1;
      IntStream.Builder nodes = IntStream.builder();
      for (int k = 0; k < SPREAD; k++) {
        double share = k / (SPREAD - 1.0);
        nodes.add((int) Math.round(share * last));
        nodes.add(below(distinct, (1 - share) * distinct[0] + share * distinct[last]));
      }
      return nodes.build().sorted().distinct().toArray();
    }

    private static int below(double[] sorted, double x) {
      int found = Arrays.binarySearch(sorted, x);
      return Math.max(0, found >= 0 ? found : -found - 2);
    }

    @Override
    public int load(double x, double[] loadings) {
      if (x < places[0] || x > places[places.length - 1]) {
        return -1;
      }
      int left = below(places, x);
      double share = x == places[left] ? 0 : (x - places[left]) / (places[left + 1] - places[left]);
      loadings[1] = nearest ? Math.rint(share) : share;
      loadings[0] = 1 - loadings[1];
      return left;
    }
  }
}
