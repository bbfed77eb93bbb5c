package org.conereg.order.solver;

import java.util.Arrays;
import org.apache.commons.numbers.core.Sum;
import org.conereg.internal.Budget;

/**
 * Ships supplies to demands along edges of unlimited capacity: Goldberg and Tarjan's push-relabel
 * method, highest label first, with global relabelling and the gap rule. Edges may be added between
 * solves, and the flow so far is kept.
 *
 * <p>Arc {@code 2e} runs along edge e and is always open; arc {@code 2e + 1} runs against it and
 * can take back its flow. A label bounds a node's distance to an unmet demand from below.
 *
 * <p>If supply exceeds demand, the network is solved in mirror image, with supplies negated and
 * edges reversed. Otherwise the surplus would pass through every node, and its rounding error would
 * swamp the flows of nodes with small weights.
 */
final class FlowNetwork {
  /**
   * A node's excess is recomputed once it is off by this share of the flow through the node. That
   * is far above the rounding of its own sums, so it happens only where a much larger flow came and
   * went, and swallowed a small one.
   */
  private static final double DRIFT = 0x1p-42;

  /** Each correction recovers some 12 digits, so this many span the range of a double. */
  private static final int MOST_CORRECTIONS = 50;

  /**
   * {@link #spreadExcess} can undo pushes, and rounding can keep the two going for ever. Pushing
   * alone always ends, so spreading pauses after this many rounds in which no demand was met.
   */
  private static final int MOST_IDLE_ROUNDS = 16;

  private final int size;
  private final Budget budget;
  private final boolean mirrored;
  private final double[] supply;
  private final double[] excess;
  private int[] heads;
  private double[] flow;
  private int edges;
  private Adjacency arcs = new Adjacency(0, 0, arc -> -1);

  private final int[] label;
  private final int[] currentArc;
  private final int[] queue;

  // For each label, a stack of the nodes with an excess and a doubly linked list of all nodes.
  private final int[] firstActive;
  private final int[] nextActive;
  private final int[] first;
  private final int[] next;
  private final int[] previous;
  private int highestActive;
  private int highest;
  private long work;
  private int unmetDemands;
  private int idleRounds;

  FlowNetwork(double[] supplies, Budget budget) {
    mirrored = Sum.of(supplies).getAsDouble() > 0;
    supply = mirrored ? Arrays.stream(supplies).map(amount -> -amount).toArray() : supplies;
    this.budget = budget;
    size = supply.length;
    excess = supply.clone();
    flow = new double[2 * size];
    heads = new int[4 * size];
    label = new int[size];
    currentArc = new int[size];
    queue = new int[size];
    firstActive = new int[size];
    nextActive = new int[size];
    first = new int[size];
    next = new int[size];
    previous = new int[size];
  }

  void addEdge(int lower, int upper) {
    if (edges == flow.length) {
      flow = Arrays.copyOf(flow, 2 * edges);
      heads = Arrays.copyOf(heads, 4 * edges);
    }
    heads[2 * edges] = mirrored ? lower : upper;
    heads[2 * edges + 1] = mirrored ? upper : lower;
    edges++;
  }

  /** Ships until no excess can reach an unmet demand, or returns false if time runs out. */
  boolean maximise() {
    arcs = new Adjacency(size, 2 * edges, arc -> heads[arc ^ 1]);
    int corrections = 0;
    do {
      for (relabelAll(); highestActive >= 0; relabelAll()) {
        if (budget.isOutOfTime()) {
          return false;
        }
        dischargeForAWhile();
        if (highestActive >= 0 && idleRounds < MOST_IDLE_ROUNDS) {
          spreadExcess();
        }
      }
    } while (corrections++ < MOST_CORRECTIONS && correctDrift());
    return true;
  }

  /** Returns whether a node is a source. A supply of zero counts, except in the mirror image. */
  boolean gives(int node) {
    return (supply[node] >= 0) != mirrored;
  }

  /** Returns whether a node is on the upper side of the cut: out of reach of any unmet demand. */
  boolean isUpper(int node) {
    return (label[node] == size) != mirrored;
  }

  /** Writes the results that {@link Cut#find} promises, and returns true. */
  boolean report(int[] nodes, int from, boolean[] upper, EdgeMultipliers flows) {
    for (int node = 0; node < size; node++) {
      upper[from + node] = isUpper(node);
    }
    for (int edge = 0; edge < edges; edge++) {
      if (flow[edge] > 0) {
        int upward = mirrored ? 2 * edge + 1 : 2 * edge;
        flows.add(nodes[from + heads[upward ^ 1]], nodes[from + heads[upward]], flow[edge]);
      }
    }
    return true;
  }

  /** Stops when it has cost about as much as relabelling all nodes afresh would. */
  private void dischargeForAWhile() {
    work = 0;
    while (highestActive >= 0 && work < 2L * (size + edges)) {
      int node = firstActive[highestActive];
      if (node < 0) {
        highestActive--;
      } else {
        firstActive[highestActive] = nextActive[node];
        discharge(node);
      }
    }
  }

  /**
   * Serves demands at any distance along a breadth-first forest from the excesses. Pushing alone
   * meets a long row of demands one relabelling at a time, which is quadratic in a long thin graph.
   */
  private void spreadExcess() {
    int[] arrival = new int[size];
    boolean[] reached = new boolean[size];
    int count = 0;
    for (int node = 0; node < size; node++) {
      if (excess[node] > 0 && label[node] < size) {
        reached[node] = true;
        queue[count++] = node;
      }
    }
    int roots = count;
    for (int k = 0; k < count; k++) {
      for (int i = arcs.start(queue[k]); i < arcs.end(queue[k]); i++) {
        int arc = arcs.item(i);
        if (!reached[heads[arc]] && label[heads[arc]] < size && isOpen(arc)) {
          reached[heads[arc]] = true;
          arrival[heads[arc]] = arc;
          queue[count++] = heads[arc];
        }
      }
    }
    double[] wanted = new double[size];
    for (int k = count - 1; k >= roots; k--) {
      int node = queue[k];
      wanted[node] = Math.min(wanted[node] - excess[node], capacity(arrival[node]));
      wanted[heads[arrival[node] ^ 1]] += wanted[node];
    }
    for (int k = roots; k < count; k++) {
      int arc = arrival[queue[k]];
      ship(arc, Math.min(wanted[queue[k]], Math.max(0, excess[heads[arc ^ 1]])));
    }
  }

  private void discharge(int node) {
    while (label[node] < size) {
      for (int i = currentArc[node]; i < arcs.end(node); i++) {
        int arc = arcs.item(i);
        if (label[heads[arc]] == label[node] - 1 && isOpen(arc)) {
          push(node, arc);
          if (excess[node] == 0) {
            currentArc[node] = i;
            return;
          }
        }
      }
      relabel(node);
    }
  }

  private boolean isOpen(int arc) {
    return (arc & 1) == 0 || flow[arc >> 1] > 0;
  }

  private double capacity(int arc) {
    return (arc & 1) == 0 ? Double.POSITIVE_INFINITY : flow[arc >> 1];
  }

  private void ship(int arc, double amount) {
    flow[arc >> 1] += (arc & 1) == 0 ? amount : -amount;
    excess[heads[arc ^ 1]] -= amount;
    excess[heads[arc]] += amount;
  }

  private void push(int node, int arc) {
    int head = heads[arc];
    boolean wasActive = excess[head] > 0;
    ship(arc, Math.min(excess[node], capacity(arc)));
    if (!wasActive && excess[head] > 0) {
      activate(head);
    }
    work++;
  }

  private void relabel(int node) {
    int old = label[node];
    if (first[old] == node && next[node] < 0) {
      // No other node has this label, so nothing from here up can reach a demand.
      for (; highest >= old; highest--) {
        for (int other = first[highest]; other >= 0; other = next[other]) {
          label[other] = size;
        }
        first[highest] = -1;
      }
      return;
    }
    unlink(node);
    int least = size - 1;
    for (int i = arcs.start(node); i < arcs.end(node); i++) {
      int arc = arcs.item(i);
      if (label[heads[arc]] < least && isOpen(arc)) {
        least = label[heads[arc]];
        currentArc[node] = i;
      }
    }
    work += 4 + arcs.end(node) - arcs.start(node);
    label[node] = least + 1;
    if (label[node] < size) {
      link(node);
    }
  }

  /** Sets each label to the true distance, by a search backward from the unmet demands. */
  private void relabelAll() {
    Arrays.fill(first, -1);
    Arrays.fill(firstActive, -1);
    highestActive = -1;
    highest = -1;
    int count = 0;
    for (int node = 0; node < size; node++) {
      label[node] = excess[node] < 0 ? 0 : size;
      if (excess[node] < 0) {
        queue[count++] = node;
      }
    }
    idleRounds = count == unmetDemands ? idleRounds + 1 : 0;
    unmetDemands = count;
    for (int k = 0; k < count; k++) {
      int node = queue[k];
      currentArc[node] = arcs.start(node);
      link(node);
      if (excess[node] > 0) {
        activate(node);
      }
      for (int i = arcs.start(node); i < arcs.end(node); i++) {
        int arc = arcs.item(i);
        if (label[heads[arc]] == size && isOpen(arc ^ 1)) {
          label[heads[arc]] = label[node] + 1;
          queue[count++] = heads[arc];
        }
      }
    }
  }

  /** Works out each excess afresh from the flows, and returns whether any had drifted. */
  private boolean correctDrift() {
    boolean drifted = false;
    for (int node = 0; node < size; node++) {
      double balance = supply[node];
      double turnover = Math.abs(balance);
      for (int i = arcs.start(node); i < arcs.end(node); i++) {
        int arc = arcs.item(i);
        balance += (arc & 1) == 0 ? -flow[arc >> 1] : flow[arc >> 1];
        turnover += flow[arc >> 1];
      }
      if (Math.abs(balance - excess[node]) > DRIFT * turnover) {
        excess[node] = balance;
        drifted = true;
      }
    }
    return drifted;
  }

  private void activate(int node) {
    nextActive[node] = firstActive[label[node]];
    firstActive[label[node]] = node;
    highestActive = Math.max(highestActive, label[node]);
  }

  private void link(int node) {
    next[node] = first[label[node]];
    previous[node] = -1;
    if (next[node] >= 0) {
      previous[next[node]] = node;
    }
    first[label[node]] = node;
    highest = Math.max(highest, label[node]);
  }

  private void unlink(int node) {
    if (previous[node] >= 0) {
      next[previous[node]] = next[node];
    } else {
      first[label[node]] = next[node];
    }
    if (next[node] >= 0) {
      previous[next[node]] = previous[node];
    }
  }
}
