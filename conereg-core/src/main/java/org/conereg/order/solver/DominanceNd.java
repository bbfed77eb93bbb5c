package org.conereg.order.solver;

import java.util.Arrays;
import java.util.function.IntConsumer;
import java.util.stream.IntStream;
import org.conereg.internal.Budget;

/**
 * The componentwise order of distinct points, sorted lexicographically, in three or more
 * dimensions. Pairs of points are never listed: {@link OrthantTree}s find those that matter.
 */
public final class DominanceNd implements Relation {
  private final double[] points;
  private final int dimension;

  /** Takes over the coordinates, one point after another. */
  public DominanceNd(double[] points, int dimension) {
    this.points = points;
    this.dimension = dimension;
  }

  @Override
  public int size() {
    return points.length / dimension;
  }

  @Override
  public String solver() {
    return "partition-flow";
  }

  @Override
  public boolean states(int lower, int upper) {
    for (int j = 0; j < dimension; j++) {
      if (points[lower * dimension + j] > points[upper * dimension + j]) {
        return false;
      }
    }
    return true;
  }

  @Override
  public boolean isChain() {
    return IntStream.range(1, size()).allMatch(node -> states(node - 1, node));
  }

  @Override
  public double[] spreadMaximum(double[] values, boolean upward) {
    OrthantTree tree =
        new OrthantTree(points, dimension, sweep(), !upward).assign(node -> values[node]);
    double[] spread = new double[values.length];
    Arrays.setAll(spread, node -> tree.greatest(points, node, values[node]));
    return spread;
  }

  @Override
  public void joinRelated(int[] labels, DisjointSets sets) {
    Adjacency byLabel = new Adjacency(labels.length, labels.length, node -> labels[node]);
    boolean[] found = new boolean[labels.length];
    for (int label = 0; label < labels.length; label++) {
      if (byLabel.end(label) - byLabel.start(label) > 1) {
        int[] members =
            IntStream.range(byLabel.start(label), byLabel.end(label)).map(byLabel::item).toArray();
        joinComponents(members, found, sets);
      }
    }
  }

  @Override
  public Cut newCut(Budget budget) {
    return new DominanceCut(points, dimension, budget);
  }

  /** A depth-first search. The k-d trees hide each member once found, so no pair is listed. */
  private void joinComponents(int[] members, boolean[] found, DisjointSets sets) {
    OrthantTree below = new OrthantTree(points, dimension, members.clone(), false).assign(i -> 0);
    OrthantTree above = new OrthantTree(points, dimension, members.clone(), true).assign(i -> 0);
    int[] stack = new int[members.length];
    int[] height = {0};
    for (int start : members) {
      IntConsumer visit =
          node -> {
            if (!found[node]) {
              found[node] = true;
              sets.join(start, node);
              stack[height[0]++] = node;
            }
          };
      visit.accept(start);
      while (height[0] > 0) {
        int node = stack[--height[0]];
        below.takeAll(points, node, visit);
        above.takeAll(points, node, visit);
      }
    }
  }
}
