package org.conereg.order.solver;

import java.util.Arrays;
import org.apache.commons.numbers.core.DD;
import org.conereg.Certificate;
import org.conereg.data.Bounds;
import org.conereg.data.Yardstick;

/**
 * Bounds the distance of some values from the isotonic fit, at every node however light.
 *
 * <p>Among nodes that share a value v, the fit is at most v + d if a flow up the order can ship
 * every surplus {@code w(y - v - d)} to the shortfalls, and at least v - d if another can fill
 * every shortfall {@code w(v - d - y)}. The solver offers both flows and its blocks, but they are
 * only hints: a flow counts only along an inequality that the order states, between equal values.
 *
 * <p>Rounding leaves each node slightly out of balance, and a heavy flow through a light node makes
 * that large beside its weight. But an edge that carries more than all the imbalance of its block
 * could carry any correction too. So nodes joined by such edges are balanced as one.
 */
final class OrderCertifier {
  /** Weights and flows are multiplied by this, so that no product with a residual underflows. */
  private static final double UNDERFLOW_SCALE = 0x1p300;

  /** The relative rounding error allowed to a flow between nodes that are not balanced as one. */
  private static final double FLOW_ROUNDING = 0x1p-40;

  private final Relation relation;
  private final NodeMeans data;
  private final Bounds bounds;

  /** The fitted values. A node without weight only passes flow on, and takes its block's value. */
  private final double[] values;

  private final int[] blockOf;
  private final Yardstick yardstick;

  /** How far each block's mean response lies above its values. */
  private final double[] blockResiduals;

  /** Each block's mean absolute residual, which adds to the rounding error of its mean. */
  private final double[] blockScatters;

  private OrderCertifier(
      Relation relation, NodeMeans data, Bounds bounds, double[] values, int[] blockOf) {
    this.relation = relation;
    this.data = data;
    this.bounds = bounds;
    this.values = values.clone();
    double[] levels = new double[values.length];
    for (int node = 0; node < values.length; node++) {
      levels[blockOf[node]] = data.weight(node) > 0 ? values[node] : levels[blockOf[node]];
    }
    Arrays.setAll(this.values, n -> data.weight(n) > 0 ? values[n] : levels[blockOf[n]]);
    this.blockOf = blockOf;
    yardstick = data.yardstick();
    blockResiduals = meanResiduals(blockOf, new double[values.length]);
    blockScatters = new double[values.length];
    double[] weights = new double[values.length];
    for (int node = 0; node < values.length; node++) {
      blockScatters[blockOf[node]] += data.weight(node) * Math.abs(data.above(node, values[node]));
      weights[blockOf[node]] += data.weight(node);
    }
    Arrays.setAll(blockScatters, b -> weights[b] > 0 ? blockScatters[b] / weights[b] : 0);
  }

  /**
   * All values and bounds are in the units of the pooled data.
   *
   * @param blockOf numbers each node's block, from zero to fewer than the nodes
   * @param surpluses the flow that ships the surpluses
   * @param shortfalls the flow that fills the shortfalls
   */
  static Certificate of(
      Relation relation,
      NodeMeans data,
      Bounds bounds,
      double[] values,
      int[] blockOf,
      EdgeMultipliers surpluses,
      EdgeMultipliers shortfalls) {
    OrderCertifier certifier = new OrderCertifier(relation, data, bounds, values, blockOf);
    double multiplierSign =
        Math.max(certifier.unbalanced(surpluses, 1), certifier.unbalanced(shortfalls, -1));
    return new Certificate(
        certifier.feasibility(values), certifier.stationarity(), multiplierSign, 0);
  }

  private double feasibility(double[] values) {
    double[] highestBelow = relation.spreadMaximum(values, true);
    double worst = 0;
    for (int node = 0; node < values.length; node++) {
      double value = values[node];
      double beyond = Math.max(highestBelow[node] - value, Math.abs(bounds.clip(value) - value));
      worst = Math.max(worst, yardstick.breach(beyond, value));
    }
    return worst;
  }

  private double stationarity() {
    double worst = 0;
    for (int node = 0; node < values.length; node++) {
      if (data.weight(node) > 0) {
        double residual = blockResiduals[blockOf[node]];
        worst = Math.max(worst, breachOfPull(node, Math.abs(residual), residual > 0 ? 1 : -1));
      }
    }
    return worst;
  }

  /**
   * Returns the breach of a mean residual that pulls a node up (1) or down (-1); 0 at that bound.
   */
  private double breachOfPull(int node, double distance, int way) {
    boolean held = way > 0 ? values[node] >= bounds.upper() : values[node] <= bounds.lower();
    double magnitude = Math.abs(values[node]) + blockScatters[blockOf[node]];
    return held ? 0 : yardstick.breach(distance, magnitude);
  }

  /**
   * Returns the breach of the least d for which a flow proves the bound above (1) or below (-1).
   */
  private double unbalanced(EdgeMultipliers flow, int way) {
    boolean[] counts = new boolean[flow.size()];
    for (int k = 0; k < counts.length; k++) {
      int lower = flow.lower(k);
      int upper = flow.upper(k);
      counts[k] =
          flow.amount(k) > 0
              && blockOf[lower] == blockOf[upper]
              && values[lower] == values[upper]
              && relation.states(lower, upper);
    }
    int[] groupOf = joinedByLargeFlows(flow, counts);
    double[] received = new double[values.length];
    for (int k = 0; k < counts.length; k++) {
      int lower = groupOf[flow.lower(k)];
      int upper = groupOf[flow.upper(k)];
      if (counts[k] && lower != upper) {
        double amount = UNDERFLOW_SCALE * flow.amount(k);
        received[lower] -= amount * (1 + way * FLOW_ROUNDING);
        received[upper] += amount * (1 - way * FLOW_ROUNDING);
      }
    }
    double[] residuals = meanResiduals(groupOf, received);
    double worst = 0;
    for (int node = 0; node < values.length; node++) {
      worst = Math.max(worst, breachOfPull(node, way * residuals[groupOf[node]], way));
    }
    return worst;
  }

  /** Returns the group of each node, as one of its nodes. */
  private int[] joinedByLargeFlows(EdgeMultipliers flow, boolean[] counts) {
    double[] imbalance = new double[values.length];
    double[] total = new double[values.length];
    for (int node = 0; node < values.length; node++) {
      double residual = data.above(node, values[node]);
      double weight = data.weight(node);
      imbalance[node] = weight * (residual - blockResiduals[blockOf[node]]);
      total[blockOf[node]] += weight * Math.ulp(residual);
    }
    for (int k = 0; k < counts.length; k++) {
      if (counts[k]) {
        imbalance[flow.lower(k)] -= flow.amount(k);
        imbalance[flow.upper(k)] += flow.amount(k);
        total[blockOf[flow.lower(k)]] +=
            Math.ulp(imbalance[flow.lower(k)]) + Math.ulp(imbalance[flow.upper(k)]);
      }
    }
    for (int node = 0; node < values.length; node++) {
      total[blockOf[node]] += Math.abs(imbalance[node]);
    }
    DisjointSets groups = new DisjointSets(values.length);
    for (int k = 0; k < counts.length; k++) {
      if (counts[k] && flow.amount(k) > 2 * total[blockOf[flow.lower(k)]]) {
        groups.join(flow.lower(k), flow.upper(k));
      }
    }
    int[] groupOf = new int[values.length];
    Arrays.setAll(groupOf, groups::find);
    return groupOf;
  }

  /** Returns each group's weighted residuals plus what it has received, over its weight. */
  private double[] meanResiduals(int[] groupOf, double[] received) {
    double[] weights = new double[values.length];
    double[] sums = received.clone();
    double[] lost = new double[values.length];
    for (int node = 0; node < values.length; node++) {
      int group = groupOf[node];
      DD residual =
          data.exactlyAbove(node, values[node]).multiply(UNDERFLOW_SCALE * data.weight(node));
      DD sum = DD.ofSum(sums[group], residual.hi());
      sums[group] = sum.hi();
      lost[group] += sum.lo() + residual.lo();
      weights[group] += UNDERFLOW_SCALE * data.weight(node);
    }
    for (int group = 0; group < sums.length; group++) {
      double sum = sums[group] + lost[group];
      sums[group] = sum == 0 ? 0 : sum / weights[group];
    }
    return sums;
  }
}
