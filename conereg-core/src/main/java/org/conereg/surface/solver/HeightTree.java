package org.conereg.surface.solver;

import java.util.Arrays;
import org.conereg.linalg.Vectors;

/**
 * Finds the points that rise above a plane, without looking at most of the others. Each node of a
 * {@link PointTree} has a <em>roof</em>: a plane that lies on or over all its points. Where the
 * heights are smooth, the roof is within the square of the node's size of them, and on a facet it
 * is the facet. A node whose roof stays under the plane over its whole box is skipped. Immutable.
 */
final class HeightTree {
  /** Hears of the points above a plane. */
  @FunctionalInterface
  interface Visitor {
    /**
     * Takes a point and its intercept, {@code height - slopes·position}. Returns the intercept that
     * further points must exceed.
     */
    double visit(int point, double intercept);
  }

  /** A coordinate is dependent on the others if they leave this share of its variance. */
  private static final double DEPENDENT = 1e-14;

  private final PointTree tree;
  private final int dimension;

  /** The heights of each leaf's points. */
  private final double[][] heights;

  /** The slopes of each node's roof, which are those of least squares. */
  private final double[] roofSlopes;

  /** The height of each roof at the centre of its box, with an allowance for its rounding. */
  private final double[] roofHeights;

  HeightTree(PointTree tree, double[] all) {
    this.tree = tree;
    dimension = tree.dimension;
    heights = new double[tree.leaves][];
    Arrays.setAll(heights, leaf -> tree.gather(all, tree.leaves + leaf));
    roofSlopes = new double[tree.centres.length];
    roofHeights = new double[2 * tree.leaves];
    if (skips()) {
      build(1, tree.scratch());
    }
  }

  /** Returns whether a scan may leave out points. */
  boolean skips() {
    return tree.leaves > 1;
  }

  /** Returns the room that a scan needs. */
  double[] scratch() {
    return tree.scratch();
  }

  /**
   * Shows the visitor each point whose intercept under these slopes exceeds the floor, or what it
   * last returned. Intercepts and bounds are right to {@link #roundingError}.
   */
  void scan(double[] slopes, double floor, double[] scratch, Visitor visitor) {
    descend(1, slopes, floor, scratch, visitor);
  }

  /**
   * Returns a bound on the error of a scan, for heights up to this size and positions up to one.
   */
  static double roundingError(double largestHeight, double[] slopes) {
    double terms = largestHeight;
    for (double slope : slopes) {
      terms += Math.abs(slope);
    }
    return 2 * (slopes.length + 2) * Vectors.EPSILON * terms;
  }

  private double descend(
      int node, double[] slopes, double given, double[] scratch, Visitor visitor) {
    double floor = given;
    if (node >= tree.leaves) {
      int start = tree.start(node);
      int count = intercepts(node - tree.leaves, slopes, scratch);
      for (int i = 0; i < count; i++) {
        if (scratch[i] > floor) {
          floor = visitor.visit(tree.order[start + i], scratch[i]);
        }
      }
      return floor;
    }
    double left = bound(2 * node, slopes);
    double right = bound(2 * node + 1, slopes);
    int first = left >= right ? 2 * node : 2 * node + 1;
    if (!((left >= right ? left : right) <= floor)) {
      floor = descend(first, slopes, floor, scratch, visitor);
    }
    if (!((left >= right ? right : left) <= floor)) {
      floor = descend(first ^ 1, slopes, floor, scratch, visitor);
    }
    return floor;
  }

  /** Returns the greatest intercept of a node's roof over its box. */
  private double bound(int node, double[] slopes) {
    double bound = roofHeights[node];
    for (int k = 0, at = node * dimension; k < dimension; k++, at++) {
      bound += Math.abs(roofSlopes[at] - slopes[k]) * tree.radii[at] - slopes[k] * tree.centres[at];
    }
    return bound;
  }

  /** Stores the intercepts of a leaf's points under these slopes, and returns their number. */
  private int intercepts(int leaf, double[] slopes, double[] into) {
    int count = heights[leaf].length;
    System.arraycopy(heights[leaf], 0, into, 0, count);
    for (int k = 0; k < dimension; k++) {
      double slope = slopes[k];
      double[] column = tree.columns[leaf][k];
      for (int i = 0; i < count; i++) {
        into[i] -= slope * column[i];
      }
    }
    return count;
  }

  /** Builds the roofs from a node down, and returns the moments of its points. */
  private Scatter build(int node, double[] scratch) {
    Scatter scatter =
        node >= tree.leaves
            ? new Scatter(tree.columns[node - tree.leaves], heights[node - tree.leaves])
            : build(2 * node, scratch).absorb(build(2 * node + 1, scratch));
    double[] slopes = scatter.slopes();
    System.arraycopy(slopes, 0, roofSlopes, node * dimension, dimension);
    double top = Double.NEGATIVE_INFINITY;
    int span = tree.leaves / Integer.highestOneBit(node);
    for (int leaf = node * span - tree.leaves, end = leaf + span; leaf < end; leaf++) {
      for (int i = intercepts(leaf, slopes, scratch) - 1; i >= 0; i--) {
        top = scratch[i] > top ? scratch[i] : top;
      }
    }
    roofHeights[node] = top + roundingError(Math.abs(top), slopes);
    for (int k = 0; k < dimension; k++) {
      roofHeights[node] += slopes[k] * tree.centres[node * dimension + k];
    }
    return scatter;
  }

  /** The means of some points' coordinates and, last, heights, and their products about those. */
  private static final class Scatter {
    private final double[] means;
    private final double[][] products;
    private double count;

    Scatter(double[][] columns, double[] heights) {
      int last = columns.length;
      count = heights.length;
      means = new double[last + 1];
      products = new double[last + 1][last + 1];
      for (int k = 0; k <= last; k++) {
        double[] one = k < last ? columns[k] : heights;
        for (double value : one) {
          means[k] += value / count;
        }
        for (int l = 0; l <= k && l < last; l++) {
          double sum = 0;
          for (int i = 0; i < one.length; i++) {
            sum += (one[i] - means[k]) * (columns[l][i] - means[l]);
          }
          products[k][l] = sum;
        }
      }
    }

    Scatter absorb(Scatter other) {
      double share = other.count / (count + other.count);
      for (int k = means.length - 1; k >= 0; k--) {
        double step = other.means[k] - means[k];
        for (int l = 0; l <= k; l++) {
          products[k][l] +=
              other.products[k][l] + count * share * step * (other.means[l] - means[l]);
        }
        means[k] += share * step;
      }
      count += other.count;
      return this;
    }

    /** Solves the normal equations by elimination. A dependent coordinate gets no slope. */
    double[] slopes() {
      int last = means.length - 1;
      double[][] rest = Arrays.stream(products).map(double[]::clone).toArray(double[][]::new);
      for (int j = 0; j < last; j++) {
        rest[j][j] =
            rest[j][j] > DEPENDENT * products[j][j] ? rest[j][j] : Double.POSITIVE_INFINITY;
        for (int k = j + 1; k <= last; k++) {
          for (int l = j + 1; l <= k; l++) {
            rest[k][l] -= rest[k][j] * rest[l][j] / rest[j][j];
          }
        }
      }
      double[] slopes = new double[last];
      for (int j = last - 1; j >= 0; j--) {
        double sum = rest[last][j];
        for (int k = j + 1; k < last; k++) {
          sum -= rest[k][j] * slopes[k];
        }
        slopes[j] = sum / rest[j][j];
      }
      return slopes;
    }
  }
}
