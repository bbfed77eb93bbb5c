package org.conereg.order.solver;

import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;
import org.apache.commons.numbers.core.DD;
import org.apache.commons.numbers.core.Sum;
import org.conereg.Progress;
import org.conereg.internal.Budget;

/**
 * Isotonic regression by recursive partitioning.
 *
 * <p>For any threshold t, the nodes whose fit exceeds t form the upper set that maximises the sum
 * of {@code w(y - t)}, and the two sides of that cut can be fitted apart. So cut a block just above
 * its mean and, failing that, just below. If neither cut splits it, the fit is constant on it, and
 * the flows of the two cuts are its multipliers. Testing both sides, where exact arithmetic would
 * need only the mean, never splits a tie, and finds a misplaced node of small weight even when its
 * supply is below the rounding error of the heavy ones. Each block works with its responses less
 * their mean, so an offset costs nothing.
 */
final class RecursivePartition {
  /** The most times that {@link #split} doubles its margin when rounding in the flow exceeds it. */
  private static final int MOST_WIDENINGS = 8;

  /** The positions {@code from} to {@code to}. */
  private record Block(int from, int to) {}

  /** How many of the nodes with weight a cut puts above its threshold; unknown if time ran out. */
  private enum Above {
    NONE,
    SOME,
    ALL,
    UNKNOWN
  }

  private final NodeMeans data;
  private final Cut cut;
  private final Budget budget;
  private final Deque<Block> pending = new ArrayDeque<>();
  private final EdgeMultipliers surpluses;
  private final EdgeMultipliers shortfalls;
  private final double[] values;
  private final double[] remainders;
  private final int[] blockOf;
  private int blocks;
  private double highest = Double.NEGATIVE_INFINITY;

  // Indexed by position, so that each block is contiguous. Each y is a node's mean less an origin
  // near the mean of its block.
  private final int[] nodes;
  private final double[] y;
  private final double[] w;
  private final double[] supply;
  private final boolean[] upper;
  private final int[] spareNodes;
  private final double[] spareW;

  RecursivePartition(Relation relation, NodeMeans data, Budget budget) {
    int n = relation.size();
    this.data = data;
    this.budget = budget;
    cut = relation.newCut(budget);
    surpluses = new EdgeMultipliers(n);
    shortfalls = new EdgeMultipliers(n);
    values = new double[n];
    remainders = new double[n];
    blockOf = new int[n];
    nodes = relation.sweep();
    y = new double[n];
    w = new double[n];
    Arrays.setAll(w, k -> data.weight(nodes[k]));
    supply = new double[n];
    upper = new boolean[n];
    spareNodes = new int[n];
    spareW = new double[n];
  }

  /** Solves. A block that the budget leaves uncut gets its mean, so the order always holds. */
  void solve(Progress progress) {
    pending.push(new Block(0, nodes.length));
    while (!pending.isEmpty()) {
      Block block = pending.pop();
      if (settle(block)) {
        progress.report((double) block.to / nodes.length);
      }
    }
  }

  /** Returns each node's fit. That of a node without weight is arbitrary. */
  double[] values() {
    return values;
  }

  /** Returns the low-order part of each of those values: the exact mean less the rounded one. */
  double[] remainders() {
    return remainders;
  }

  /** Returns the number of each node's block, counted upward from zero. */
  int[] blockOf() {
    return blockOf;
  }

  /** Returns the flows of the cuts just above each final block's mean. */
  EdgeMultipliers surpluses() {
    return surpluses;
  }

  /** Returns the flows of the cuts just below. */
  EdgeMultipliers shortfalls() {
    return shortfalls;
  }

  /** Gives the block its value, or splits it and returns false. */
  private boolean settle(Block block) {
    double origin = roughMean(block);
    Sum weight = Sum.create();
    Sum moment = Sum.create();
    double size = 0;
    double first = Double.NaN;
    boolean constant = true;
    for (int k = block.from; k < block.to; k++) {
      y[k] = data.above(nodes[k], origin);
      weight.add(w[k]);
      moment.add(w[k] * y[k]);
      size += w[k] * Math.abs(y[k]);
      if (constant && w[k] > 0) {
        constant = Double.isNaN(first) || first == y[k];
        first = y[k];
      }
    }
    if (!constant && budget.tryIteration()) {
      double mean = moment.getAsDouble() / weight.getAsDouble();
      double margin = data.rounding(origin, size / weight.getAsDouble());
      int shipped = surpluses.size();
      if (split(block, mean, margin, surpluses) || split(block, mean, -margin, shortfalls)) {
        surpluses.truncate(shipped);
        return false;
      }
    }
    assign(block, origin, weight.getAsDouble());
    return true;
  }

  private double roughMean(Block block) {
    double weight = 0;
    double moment = 0;
    for (int k = block.from; k < block.to; k++) {
      weight += w[k];
      moment += w[k] * data.high(nodes[k]);
    }
    return moment / weight;
  }

  /** Sets the block to its correctly rounded mean, but never below the blocks before it. */
  private void assign(Block block, double origin, double weight) {
    double perWeight = Math.scalb(1.0, -Math.getExponent(weight));
    DD moment = DD.ZERO;
    for (int k = block.from; k < block.to; k++) {
      moment = moment.add(data.exactlyAbove(nodes[k], origin).multiply(w[k] * perWeight));
    }
    DD mean = moment.divide(weight * perWeight).add(origin);
    highest = Math.max(highest, mean.hi());
    for (int k = block.from; k < block.to; k++) {
      values[nodes[k]] = highest;
      remainders[nodes[k]] = mean.lo();
      blockOf[nodes[k]] = blocks;
    }
    blocks++;
  }

  /**
   * Cuts at a margin from the mean, and splits the block or else records the flow. Only rounding in
   * the flow can put the whole block beyond that threshold, so then the margin is widened.
   */
  private boolean split(Block block, double mean, double margin, EdgeMultipliers flows) {
    int recorded = flows.size();
    Above beyond = margin > 0 ? Above.ALL : Above.NONE;
    Above found = beyond;
    for (int widenings = 0; found == beyond && widenings <= MOST_WIDENINGS; widenings++) {
      flows.truncate(recorded);
      found = cutAt(block, mean + Math.scalb(margin, widenings), flows);
    }
    if (found != Above.SOME) {
      return false;
    }
    flows.truncate(recorded);
    int middle = moveUpperSetLast(block);
    pending.push(new Block(middle, block.to));
    pending.push(new Block(block.from, middle));
    return true;
  }

  private Above cutAt(Block block, double threshold, EdgeMultipliers flows) {
    for (int k = block.from; k < block.to; k++) {
      supply[k] = w[k] * (y[k] - threshold);
    }
    if (!cut.find(nodes, supply, block.from, block.to, upper, flows)) {
      return Above.UNKNOWN;
    }
    return !hasWeight(block, true) ? Above.NONE : hasWeight(block, false) ? Above.SOME : Above.ALL;
  }

  private boolean hasWeight(Block block, boolean side) {
    for (int k = block.from; k < block.to; k++) {
      if (upper[k] == side && w[k] > 0) {
        return true;
      }
    }
    return false;
  }

  /** Keeps the sequence within each side, and returns where the upper one starts. */
  private int moveUpperSetLast(Block block) {
    int middle = block.from;
    int moved = 0;
    for (int k = block.from; k < block.to; k++) {
      // Writing to both sides and advancing one spares an unpredictable branch.
      int side = upper[k] ? 1 : 0;
      spareNodes[moved] = nodes[middle] = nodes[k];
      spareW[moved] = w[middle] = w[k];
      moved += side;
      middle += 1 - side;
    }
    System.arraycopy(spareNodes, 0, nodes, middle, moved);
    System.arraycopy(spareW, 0, w, middle, moved);
    return middle;
  }
}
