package org.conereg.order.solver;

import java.util.Arrays;
import java.util.BitSet;
import java.util.stream.IntStream;
import org.conereg.Certificate;
import org.conereg.data.Bounds;
import org.conereg.data.Pooled;
import org.conereg.internal.Budget;
import org.conereg.internal.Controls;

/** The isotonic fit of rows that belong to the nodes of an order, node by node. */
public final class OrderSolution {
  private final Relation relation;
  private final Pooled data;
  private final Bounds bounds;

  /** In the units of the pooled data, and negated where the order is reversed. */
  private final double[] values;

  private final double unit;
  private final DisjointSets pools;
  private final int degreesOfFreedom;
  private final Certificate certificate;

  /**
   * Solves, and certifies the answer.
   *
   * @param reversed whether every inequality of the relation is turned round
   */
  public OrderSolution(
      Relation relation,
      boolean reversed,
      int[] nodeOfRow,
      double[] y,
      double[] weights,
      Bounds bounds,
      Controls controls) {
    Budget budget = new Budget(controls.limits(), Long.MAX_VALUE);
    this.relation = relation;
    this.bounds = bounds;
    double[] responses = reversed ? negated(y) : y;
    data = new Pooled(relation.size(), nodeOfRow, responses, weights, Math.abs(bounds.clip(0)));
    unit = reversed ? -data.unit() : data.unit();
    Bounds range = bounds.times(1 / unit);

    NodeMeans means = new NodeMeans(data);
    RecursivePartition partition = new RecursivePartition(relation, means, budget);
    partition.solve(controls.progress());
    values = partition.values();
    boolean[] free = new boolean[values.length];
    for (int node = 0; node < values.length; node++) {
      double remainder = partition.remainders()[node];
      double room =
          Math.min(
              values[node] - range.lower() + remainder, range.upper() - values[node] - remainder);
      free[node] = means.weight(node) > 0 && room > means.rounding(values[node], 0);
      // Under an order alone, the best fit within bounds is the free one, clipped.
      values[node] = range.clip(values[node]);
    }
    int[] labels = partition.blockOf().clone();
    fillWeightless(labels);

    pools = new DisjointSets(values.length);
    relation.joinRelated(labels, pools);
    BitSet freePools = new BitSet();
    IntStream.range(0, values.length).filter(n -> free[n]).map(pools::find).forEach(freePools::set);
    degreesOfFreedom = freePools.cardinality();

    double[] returned = new double[values.length];
    Arrays.setAll(returned, node -> value(node) / unit);
    certificate =
        OrderCertifier.of(
            relation,
            means,
            range,
            returned,
            partition.blockOf(),
            partition.surpluses(),
            partition.shortfalls());
  }

  /** Returns a node's fitted value, in the caller's units. */
  public double value(int node) {
    // Adding zero turns the -0.0 of a reversed order into 0.0.
    return bounds.clip(values[node] * unit + 0.0);
  }

  /** Returns the mean of the node's own rows, or NaN if they have no weight. */
  public double observedMean(int node) {
    return data.weights()[node] > 0 ? data.means()[node] * unit + 0.0 : Double.NaN;
  }

  /** Returns the least node that this one is pooled with. */
  public int pool(int node) {
    return pools.find(node);
  }

  /** Returns the name of the algorithm, as a fit reports it. */
  public String solver() {
    return relation.solver();
  }

  /** Returns the number of pools that have weight and do not lie on a bound. */
  public int degreesOfFreedom() {
    return degreesOfFreedom;
  }

  public Certificate certificate() {
    return certificate;
  }

  /**
   * Gives each node without weight its value. It keeps its label only if equal values pin it from
   * both sides, for only then does it tie other nodes together.
   */
  private void fillWeightless(int[] labels) {
    double[] weights = data.weights();
    if (Arrays.stream(weights).allMatch(weight -> weight > 0)) {
      return;
    }
    double[] known = new double[values.length];
    Arrays.setAll(known, node -> weights[node] > 0 ? values[node] : Double.NEGATIVE_INFINITY);
    double greatest = Arrays.stream(known).max().orElseThrow();
    double[] below = relation.spreadMaximum(known, true);
    Arrays.setAll(known, node -> weights[node] > 0 ? -values[node] : Double.NEGATIVE_INFINITY);
    double least = -Arrays.stream(known).max().orElseThrow();
    double[] above = negated(relation.spreadMaximum(known, false));
    for (int node = 0; node < values.length; node++) {
      if (weights[node] == 0) {
        values[node] =
            MonotoneExtension.between(
                Math.max(least, below[node]), Math.min(greatest, above[node]));
        labels[node] = below[node] == above[node] ? labels[node] : -1;
      }
    }
  }

  private static double[] negated(double[] values) {
    return Arrays.stream(values).map(value -> -value).toArray();
  }
}
