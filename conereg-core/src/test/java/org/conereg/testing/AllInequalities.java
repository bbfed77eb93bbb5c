package org.conereg.testing;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.numbers.fraction.BigFraction;
import org.conereg.cone.Constraints;
import org.conereg.curve.Shape;

/**
 * Every inequality of a concave or convex shape over points of the plane, found by trying each pair
 * and triangle in exact arithmetic. For a monotone shape, a corner of either may be the direction
 * of an axis in place of a point.
 */
public final class AllInequalities {
  private final int size;
  private final List<BigDecimal[]> rows = new ArrayList<>();

  /** In homogeneous coordinates: the points, then directions. */
  private final List<BigDecimal[]> corners = new ArrayList<>();

  /** Corners from here on may take no share. They let a point on a segment be found too. */
  private final int usable;

  /** Lists the inequalities over points that have two coordinates. */
  public AllInequalities(Shape shape, double[][] x) {
    this(shape.curvature(), x, shape.direction(), shape.direction());
  }

  /** The same with a direction for each coordinate: 1, -1, or 0 if it is free. */
  public AllInequalities(int curvature, double[][] x, int first, int second) {
    size = x.length;
    Arrays.stream(x).forEach(point -> addCorner(point[0], point[1], 1));
    if (first != 0) {
      addCorner(-first * curvature, 0, 0);
    }
    if (second != 0) {
      addCorner(0, -second * curvature, 0);
    }
    usable = corners.size();
    addCorner(1, 0, 0);
    addCorner(0, 1, 0);
    for (int a = 0; a < size; a++) {
      for (int b = a + 1; b < corners.size(); b++) {
        for (int c = b + 1; c < corners.size(); c++) {
          addTriangle(curvature, a, b, c);
        }
      }
    }
  }

  /** Returns the rows, which are exact if the coordinates are whole numbers under 10⁷ or so. */
  public Constraints rounded() {
    return rows.isEmpty()
        ? Constraints.none(size)
        : Constraints.of(
            rows.stream()
                .map(row -> Arrays.stream(row).mapToDouble(BigDecimal::doubleValue).toArray())
                .toArray(double[][]::new));
  }

  /** Returns the rows. */
  public ExactConstraints exact() {
    double[][] identity = new double[size][size];
    IntStream.range(0, size).forEach(i -> identity[i][i] = 1);
    return exact(identity);
  }

  /** Returns the rows in other unknowns, given the multiple of each in each point's value. */
  public ExactConstraints exact(double[][] values) {
    ExactConstraints exact = new ExactConstraints();
    for (BigDecimal[] row : rows) {
      BigFraction[] entries = new BigFraction[values[0].length];
      for (int j = 0; j < entries.length; j++) {
        BigDecimal sum = BigDecimal.ZERO;
        for (int i = 0; i < size; i++) {
          sum = values[i][j] == 0 ? sum : sum.add(row[i].multiply(new BigDecimal(values[i][j])));
        }
        entries[j] = BigFraction.of(sum.unscaledValue(), BigInteger.TEN.pow(sum.scale()));
      }
      exact.atMost(entries, BigFraction.ZERO);
    }
    return exact;
  }

  private void addCorner(double... coordinates) {
    corners.add(Arrays.stream(coordinates).mapToObj(BigDecimal::new).toArray(BigDecimal[]::new));
  }

  /**
   * Adds a row for each other point that the triangle holds. By Cramer's rule, shares are areas.
   */
  private void addTriangle(int curvature, int... triangle) {
    BigDecimal area = determinant(triangle);
    for (int apex = 0; apex < size && area.signum() != 0; apex++) {
      BigDecimal[] row = new BigDecimal[size];
      Arrays.fill(row, BigDecimal.ZERO);
      BigDecimal sign = BigDecimal.valueOf(curvature * area.signum());
      row[apex] = area.multiply(sign);
      boolean holds = true;
      for (int k = 0; k < 3 && holds; k++) {
        int[] replaced = triangle.clone();
        replaced[k] = apex;
        BigDecimal share = determinant(replaced);
        holds =
            apex != triangle[k]
                && (share.signum() == 0
                    || (share.signum() == area.signum() && triangle[k] < usable));
        if (triangle[k] < size) {
          row[triangle[k]] = share.multiply(sign).negate();
        }
      }
      if (holds) {
        rows.add(row);
      }
    }
  }

  private BigDecimal determinant(int[] triangle) {
    BigDecimal[] a = corners.get(triangle[0]);
    BigDecimal[] b = corners.get(triangle[1]);
    BigDecimal[] c = corners.get(triangle[2]);
    BigDecimal sum = BigDecimal.ZERO;
    for (int k = 0; k < 3; k++) {
      int next = (k + 1) % 3;
      int last = (k + 2) % 3;
      sum = sum.add(a[k].multiply(b[next].multiply(c[last]).subtract(b[last].multiply(c[next]))));
    }
    return sum;
  }
}
