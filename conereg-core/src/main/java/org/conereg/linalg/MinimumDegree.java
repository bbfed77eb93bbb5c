package org.conereg.linalg;

import java.util.Arrays;
import java.util.Comparator;
import java.util.stream.IntStream;

/**
 * A fill-reducing order by approximate minimum degree, after Amestoy, Davis and Duff.
 *
 * <p>An eliminated node becomes an element, which stands for the clique of its neighbours, so the
 * graph never grows. Variables with the same neighbours are merged and carry their total weight.
 */
final class MinimumDegree {
  /** The stage of a node that is left out of the graph, and goes last. */
  static final int ASIDE = -1;

  private static final int[] NONE = new int[0];

  /** For a variable, its variables and elements; for an element, its variables. */
  private final int[][] neighbours;

  private final int[] count;

  /** Positive for a variable, minus its variables' weight for an element, and zero once gone. */
  private final int[] weight;

  private final int[] degree;
  private final DegreeQueue queue;

  /** Merged variables form a ring, and are ordered together. */
  private final int[] nextMerged;

  /** The weight of each element outside the newest one. */
  private final int[] outside;

  private final int[] seen;
  private final int[] scratch;
  private final int[] order;
  private final int[] stages;

  /** The queue holds the variables of this stage alone. */
  private int stage;

  private int stamp;
  private int ordered;

  private MinimumDegree(int[][] graph, int[] stages) {
    this.stages = stages;
    int n = graph.length;
    neighbours = Arrays.stream(graph).map(int[]::clone).toArray(int[][]::new);
    count = Arrays.stream(graph).mapToInt(list -> list.length).toArray();
    weight = new int[n];
    degree = count.clone();
    queue = new DegreeQueue(n);
    nextMerged = IntStream.range(0, n).toArray();
    outside = new int[n];
    seen = new int[n];
    scratch = new int[n];
    order = new int[n];
  }

  /**
   * Returns the nodes of a symmetric graph without loops in the order to eliminate them.
   *
   * @param stages for each node {@link #ASIDE}, or a small number from zero; lower stages go first
   */
  static int[] order(int[][] graph, int[] stages) {
    return new MinimumDegree(graph, stages).run();
  }

  private int[] run() {
    int[] last =
        IntStream.range(0, order.length)
            .filter(i -> stages[i] == ASIDE)
            .boxed()
            .sorted(Comparator.comparingInt(i -> degree[i]))
            .mapToInt(i -> i)
            .toArray();
    Arrays.setAll(weight, i -> stages[i] == ASIDE ? 0 : 1);
    for (; ordered < order.length - last.length; stage++) {
      int end = ordered;
      for (int i = order.length - 1; i >= 0; i--) {
        if (stages[i] == stage && weight[i] > 0) {
          end += weight[i];
          queue.add(i, degree[i]);
        }
      }
      while (ordered < end) {
        eliminate(queue.poll());
      }
    }
    System.arraycopy(last, 0, order, ordered, last.length);
    return order;
  }

  private void eliminate(int pivot) {
    int[] adjacent = neighbours[pivot];
    emit(pivot);
    int[] clique = gatherClique(adjacent, count[pivot]);
    measureElements(clique);
    long[] hashes = new long[clique.length];
    for (int k = 0; k < clique.length; k++) {
      hashes[k] = (long) prune(clique[k], pivot) << Integer.SIZE | clique[k];
    }
    mergeTwins(hashes);
    int total = 0;
    for (int i : clique) {
      total += weight[i];
    }
    for (int i : clique) {
      if (weight[i] > 0) {
        degree[i] = Math.min(degree[i] + total, order.length - ordered) - weight[i];
        if (stages[i] == stage) {
          queue.add(i, degree[i]);
        }
      }
    }
    neighbours[pivot] = clique;
    count[pivot] = clique.length;
    weight[pivot] = -total;
  }

  private void emit(int variable) {
    int i = variable;
    do {
      order[ordered++] = i;
      i = nextMerged[i];
    } while (i != variable);
    discard(variable);
  }

  private void discard(int node) {
    weight[node] = 0;
    neighbours[node] = NONE;
  }

  /** Returns the variables next to the pivot, stamped, and absorbs the elements between. */
  private int[] gatherClique(int[] adjacent, int length) {
    stamp++;
    int size = 0;
    for (int k = 0; k < length; k++) {
      int node = adjacent[k];
      if (weight[node] < 0) {
        for (int i : neighbours[node]) {
          size = gather(i, size);
        }
        discard(node);
      } else {
        size = gather(node, size);
      }
    }
    return Arrays.copyOf(scratch, size);
  }

  private int gather(int variable, int size) {
    if (weight[variable] <= 0 || seen[variable] == stamp) {
      return size;
    }
    seen[variable] = stamp;
    if (stages[variable] == stage) {
      queue.remove(variable, degree[variable]);
    }
    scratch[size] = variable;
    return size + 1;
  }

  private void measureElements(int[] clique) {
    for (int i : clique) {
      for (int k = 0; k < count[i]; k++) {
        int node = neighbours[i][k];
        if (weight[node] < 0) {
          outside[node] = (seen[node] == stamp ? outside[node] : -weight[node]) - weight[i];
          seen[node] = stamp;
        }
      }
    }
  }

  /**
   * Replaces the neighbours that the new element covers by that element, bounds the degree outside
   * it, and returns a hash of the list. The pivot or an absorbed element always frees a place.
   */
  private int prune(int variable, int pivot) {
    int[] list = neighbours[variable];
    int kept = 0;
    long beyond = 0;
    int hash = 0;
    for (int k = 0; k < count[variable]; k++) {
      int node = list[k];
      int adds = weight[node] < 0 ? outside[node] : seen[node] == stamp ? 0 : weight[node];
      if (adds > 0) {
        list[kept++] = node;
        beyond += adds;
        hash += node;
      } else if (weight[node] < 0) {
        discard(node);
      }
    }
    if (kept == 0 && stages[variable] == stage) {
      emit(variable); // It has no neighbour outside the clique, so it causes no fill.
    } else {
      list[kept] = pivot;
      count[variable] = kept + 1;
      degree[variable] = (int) Math.min(degree[variable], beyond);
    }
    return hash;
  }

  /**
   * Merges variables that have the same neighbours. A key packs the hash of a variable's neighbours
   * into its high 32 bits, and the variable into the low ones.
   */
  private void mergeTwins(long[] keys) {
    Arrays.sort(keys);
    for (int k = 0; k < keys.length; k++) {
      int i = (int) keys[k];
      for (int l = k + 1; l < keys.length && (keys[k] ^ keys[l]) >>> Integer.SIZE == 0; l++) {
        int j = (int) keys[l];
        if (weight[i] > 0 && weight[j] > 0 && stages[i] == stages[j] && haveSameNeighbours(i, j)) {
          weight[i] += weight[j];
          discard(j);
          int next = nextMerged[i];
          nextMerged[i] = nextMerged[j];
          nextMerged[j] = next;
        }
      }
    }
  }

  private boolean haveSameNeighbours(int i, int j) {
    if (count[i] != count[j]) {
      return false;
    }
    stamp++;
    for (int k = 0; k < count[i]; k++) {
      seen[neighbours[i][k]] = stamp;
    }
    for (int k = 0; k < count[j]; k++) {
      if (seen[neighbours[j][k]] != stamp) {
        return false;
      }
    }
    return true;
  }

  /** A doubly linked list of nodes for each degree. */
  private static final class DegreeQueue {
    private final int[] first;
    private final int[] next;
    private final int[] previous;
    private int least;

    DegreeQueue(int nodes) {
      first = new int[nodes + 1];
      next = new int[nodes];
      previous = new int[nodes];
      Arrays.fill(first, -1);
    }

    void add(int node, int degree) {
      next[node] = first[degree];
      previous[node] = -1;
      if (next[node] >= 0) {
        previous[next[node]] = node;
      }
      first[degree] = node;
      least = Math.min(least, degree);
    }

    void remove(int node, int degree) {
      if (previous[node] < 0) {
        first[degree] = next[node];
      } else {
        next[previous[node]] = next[node];
      }
      if (next[node] >= 0) {
        previous[next[node]] = previous[node];
      }
    }

    int poll() {
      while (first[least] < 0) {
        least++;
      }
      int node = first[least];
      remove(node, least);
      return node;
    }
  }
}
