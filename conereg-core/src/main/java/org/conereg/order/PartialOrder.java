package org.conereg.order;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.conereg.data.Bounds;
import org.conereg.data.DistinctPoints;
import org.conereg.data.Ties;
import org.conereg.internal.Budget;
import org.conereg.internal.Checks;
import org.conereg.internal.Controls;
import org.conereg.linalg.Vectors;
import org.conereg.loss.chain.QuantileCurves;
import org.conereg.order.solver.Digraph;
import org.conereg.order.solver.Dominance2d;
import org.conereg.order.solver.DominanceNd;
import org.conereg.order.solver.OrderSolution;
import org.conereg.order.solver.QuantilePartition;
import org.conereg.order.solver.Relation;
import org.jspecify.annotations.Nullable;

/**
 * Inequalities among elements that are numbered from zero. Immutable and thread-safe.
 *
 * <p>Each builder keeps what it knows of the structure, so prefer it to a list of edges: a grid or
 * points in a plane are fitted many times faster than the same order as a general graph.
 */
public final class PartialOrder {
  private final Relation relation;

  /** Where elements are tied, the node of the relation that each one is; else null. */
  private final int @Nullable [] nodeOf;

  private final boolean reversed;

  private PartialOrder(Relation relation, int @Nullable [] nodeOf, boolean reversed) {
    this.relation = relation;
    this.nodeOf = nodeOf;
    this.reversed = reversed;
  }

  /**
   * Returns the order in which element {@code lower[k]} is at most element {@code upper[k]}. Edges
   * may repeat, and a cycle makes its elements equal.
   *
   * @throws IllegalArgumentException if the size is not positive, the lengths differ or an edge
   *     names an element that does not exist
   */
  public static PartialOrder of(int size, int[] lower, int[] upper) {
    Checks.positive("size", size);
    Checks.sameLength("lower", lower.length, "upper", upper.length);
    checkElements("lower", lower, 0, size);
    checkElements("upper", upper, 0, size);
    return new PartialOrder(new Digraph(size, lower, upper), null, false);
  }

  /**
   * Returns the simple order {@code 0 ≤ 1 ≤ … ≤ size - 1}.
   *
   * @throws IllegalArgumentException if the size is not positive
   */
  public static PartialOrder chain(int size) {
    return grid(Checks.positive("size", size));
  }

  /**
   * Returns the order in which each element is at least its parent. With every parent zero, that is
   * a control below several treatments.
   *
   * @param parents each element's parent; a root has -1 or itself
   * @throws IllegalArgumentException if there is no element or a parent does not exist
   */
  public static PartialOrder tree(int... parents) {
    Checks.notEmpty("parents", parents.length);
    checkElements("parents", parents, -1, parents.length);
    int[] children = IntStream.range(0, parents.length).filter(i -> parents[i] >= 0).toArray();
    return of(parents.length, Arrays.stream(children).map(i -> parents[i]).toArray(), children);
  }

  /**
   * Returns the order that rises to a known peak and then falls.
   *
   * @throws IllegalArgumentException if the size is not positive or the peak is not an element
   */
  public static PartialOrder umbrella(int size, int peak) {
    Checks.positive("size", size);
    checkElement("peak", peak, 0, size);
    return tree(IntStream.range(0, size).map(i -> i + Integer.signum(peak - i)).toArray())
        .reversed();
  }

  /**
   * Returns the order of a table that increases along each axis. Cells are numbered with the last
   * index running fastest: in {@code grid(rows, columns)}, as {@code row * columns + column}.
   *
   * @throws IllegalArgumentException if there is no side, one is not positive or there are more
   *     cells than an array holds
   */
  public static PartialOrder grid(int... sides) {
    Checks.notEmpty("sides", sides.length);
    long cells = 1;
    for (int j = 0; j < sides.length; j++) {
      cells *= Checks.positive("sides[" + j + "]", sides[j]);
      if (cells > Integer.MAX_VALUE) {
        throw new IllegalArgumentException(
            "a grid of sides " + Arrays.toString(sides) + " has more cells than an array holds");
      }
    }
    int[] axes = Arrays.stream(sides).filter(side -> side > 1).toArray();
    if (axes.length > 2) {
      return neighbours((int) cells, axes);
    }
    int columns = axes.length == 2 ? axes[1] : 1;
    int[] heights = new int[(int) cells];
    Arrays.setAll(heights, cell -> cell % columns);
    return new PartialOrder(new Dominance2d(heights), null, false);
  }

  /**
   * Returns the order in which one point is at most another if it is so in every coordinate. Equal
   * points are tied.
   *
   * @param points {@code points[i]} holds the coordinates of element i
   * @param directions one for each coordinate, or one for all; none means increasing
   * @throws IllegalArgumentException if the points are none, of unequal lengths or not finite, or
   *     the number of directions is wrong
   */
  public static PartialOrder componentwise(double[][] points, Direction... directions) {
    Direction[] each =
        Direction.forEach(
            Checks.matrix("points", points),
            directions.length == 0 ? new Direction[] {Direction.INCREASING} : directions);
    return componentwise(DistinctPoints.of(Direction.orient(points, each)));
  }

  /** Returns the order with every inequality turned round. */
  public PartialOrder reversed() {
    return new PartialOrder(relation, nodeOf, !reversed);
  }

  /** Returns the number of elements. */
  public int size() {
    return nodeOf == null ? relation.size() : nodeOf.length;
  }

  /** Returns whether this is a simple order: every two elements comparable, and no two tied. */
  public boolean isChain() {
    return size() == relation.size() && relation.isChain();
  }

  static PartialOrder componentwise(DistinctPoints points) {
    int[] varying =
        IntStream.range(0, points.dimension())
            .filter(
                j -> Arrays.stream(points.column(j)).anyMatch(v -> v != points.coordinates()[j]))
            .toArray();
    Relation relation =
        switch (varying.length) {
          case 0, 1 -> new Dominance2d(new int[points.size()]);
          case 2 -> new Dominance2d(Ties.of(points.column(varying[1])).groups());
          default -> new DominanceNd(points.coordinates(), points.dimension());
        };
    return new PartialOrder(relation, points.pointOfRow(), false);
  }

  /** Fits checked responses, each of which belongs to a {@linkplain #nodeOf node}. */
  OrderSolution solve(
      int[] nodeOfRow, double[] y, double[] weights, Bounds bounds, Controls controls) {
    return new OrderSolution(relation, reversed, nodeOfRow, y, weights, bounds, controls);
  }

  /** Returns the lowest best quantile at each node, for such responses of positive weight. */
  double[] quantile(int[] nodeOfRow, double[] y, double[] weights, double level, Budget budget) {
    int sign = reversed ? -1 : 1;
    double own = QuantileCurves.lowest(level, sign);
    return Vectors.times(
        QuantilePartition.solve(relation, nodeOfRow, Vectors.times(y, sign), weights, own, budget),
        sign);
  }

  int nodeOf(int element) {
    return nodeOf == null ? element : nodeOf[element];
  }

  static void checkElements(String name, int[] elements, int least, int size) {
    for (int k = 0; k < elements.length; k++) {
      if (elements[k] < least || elements[k] >= size) {
        checkElement(name + "[" + k + "]", elements[k], least, size);
      }
    }
  }

  private static void checkElement(String name, int element, int least, int size) {
    if (element < least || element >= size) {
      throw new IllegalArgumentException(
          name + " is " + element + "; the elements are numbered 0 to " + (size - 1));
    }
  }

  private static PartialOrder neighbours(int cells, int[] sides) {
    IntStream.Builder lower = IntStream.builder();
    IntStream.Builder upper = IntStream.builder();
    int stride = cells;
    for (int side : sides) {
      stride /= side;
      for (int cell = 0; cell < cells; cell++) {
        if (cell / stride % side > 0) {
          lower.add(cell - stride);
          upper.add(cell);
        }
      }
    }
    return of(cells, lower.build().toArray(), upper.build().toArray());
  }
}
