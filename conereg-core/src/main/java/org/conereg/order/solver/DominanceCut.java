package org.conereg.order.solver;

import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.conereg.internal.Budget;

/**
 * The minimum cut of points in a {@link DominanceNd}, with edges generated as they are needed.
 *
 * <p>The order is transitive, so a flow needs only edges from a supply to a demand above it. Start
 * with none. While the cut leaves a supply on its upper side below a demand on its lower side, give
 * each such point one edge to a partner, and extend the flow. Partners are drawn at random, from a
 * fixed seed: any regular choice sends all to the same few, and takes far more rounds.
 */
final class DominanceCut implements Cut {
  private final double[] points;
  private final int dimension;
  private final Budget budget;
  private final SplittableRandom random = new SplittableRandom(0);

  DominanceCut(double[] points, int dimension, Budget budget) {
    this.points = points;
    this.dimension = dimension;
    this.budget = budget;
  }

  @Override
  public boolean find(
      int[] nodes, double[] supply, int from, int to, boolean[] upper, EdgeMultipliers flows) {
    int size = to - from;
    double[] block = new double[size * dimension];
    for (int k = 0; k < size; k++) {
      System.arraycopy(points, nodes[from + k] * dimension, block, k * dimension, dimension);
    }
    FlowNetwork network = new FlowNetwork(Arrays.copyOfRange(supply, from, to), budget);
    int[] givers = IntStream.range(0, size).filter(network::gives).toArray();
    int[] takers = IntStream.range(0, size).filter(k -> !network.gives(k)).toArray();
    OrthantTree giversBelow = new OrthantTree(block, dimension, givers, false);
    OrthantTree takersAbove = new OrthantTree(block, dimension, takers, true);
    while (!budget.isOutOfTime() && network.maximise()) {
      giversBelow.assign(k -> network.isUpper(k) ? 0 : OrthantTree.HIDDEN);
      boolean[] violated = new boolean[size];
      boolean anyViolated = false;
      for (int taker : takers) {
        int giver = network.isUpper(taker) ? -1 : giversBelow.any(block, taker, random.nextLong());
        if (giver >= 0) {
          network.addEdge(giver, taker);
          violated[taker] = true;
          anyViolated = true;
        }
      }
      if (!anyViolated) {
        return network.report(nodes, from, upper, flows);
      }
      takersAbove.assign(k -> violated[k] ? 0 : OrthantTree.HIDDEN);
      for (int giver : givers) {
        int taker = network.isUpper(giver) ? takersAbove.any(block, giver, random.nextLong()) : -1;
        if (taker >= 0) {
          network.addEdge(giver, taker);
        }
      }
    }
    return false;
  }
}
