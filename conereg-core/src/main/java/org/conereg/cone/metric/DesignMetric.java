package org.conereg.cone.metric;

import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.function.IntConsumer;
import java.util.stream.IntStream;
import org.conereg.data.Spread;
import org.conereg.linalg.Memory;
import org.conereg.linalg.OrthogonalFactor;
import org.conereg.linalg.Row;
import org.conereg.linalg.TripleVector;
import org.conereg.linalg.Vectors;
import org.jspecify.annotations.Nullable;

/**
 * A weighted design matrix as a metric on its coefficients: {@code √W X = QR} gives {@code XᵀWX =
 * RᵀR} without forming that product, whose condition is the square. Immutable and thread-safe.
 */
public final class DesignMetric extends TriangularMetric {
  private final List<Row> columns;
  private final double[] weights;
  private final double[] rootWeights;
  private final OrthogonalFactor orthogonal;

  private DesignMetric(
      double[][] columns, double[] weights, double[] lengths, OrthogonalFactor factor) {
    super(factor.triangle(lengths), lengths);
    this.columns = Arrays.stream(columns).map(Row::dense).toList();
    this.weights = weights;
    this.rootWeights = Arrays.stream(weights).map(Math::sqrt).toArray();
    this.orthogonal = factor;
  }

  /** Factors the design, and refuses it if a column depends on those before it. */
  public static DesignMetric of(double[][] columns, double[] weights) {
    return Objects.requireNonNull(
        factor(
            columns,
            weights,
            j -> {
              throw new IllegalArgumentException(
                  "column "
                      + j
                      + " of the design is zero or a combination of earlier columns,"
                      + " so the coefficients are not unique; withDependentColumns() allows that");
            }));
  }

  /** As {@link #of}, but returns null if a column depends on those before it. */
  public static @Nullable DesignMetric ifIndependent(double[][] columns, double[] weights) {
    return factor(columns, weights, j -> {});
  }

  private static @Nullable DesignMetric factor(
      double[][] columns, double[] weights, IntConsumer dependent) {
    Memory.require("the design's factor", OrthogonalFactor.bytes(weights.length, columns.length));
    double[] roots = Arrays.stream(weights).map(Math::sqrt).toArray();
    double[] lengths = new double[columns.length];
    OrthogonalFactor factor = new OrthogonalFactor(weights.length);
    for (int j = 0; j < columns.length; j++) {
      Row column = Row.dense(Vectors.times(columns[j], roots));
      lengths[j] = column.norm();
      if (lengths[j] == 0 || !factor.tryAppend(column.times(1 / lengths[j]))) {
        dependent.accept(j);
        return null;
      }
    }
    return new DesignMetric(columns, weights, lengths, factor);
  }

  /** Returns {@code Xβ}. */
  public TripleVector predict(TripleVector coefficients) {
    TripleVector fitted = TripleVector.zeros(weights.length);
    fitted.addCombination(columns, coefficients);
    return fitted;
  }

  @Override
  public TripleVector times(TripleVector coefficients) {
    return pull(predict(coefficients));
  }

  /** Returns half the weighted sum of squares of {@code y - Xβ}. */
  public Objective misfit(double[] y) {
    double[] used = new double[y.length];
    Arrays.setAll(used, i -> weights[i] > 0 ? y[i] : 0);
    double[] weighted = Vectors.times(used, rootWeights);
    int[] rows = IntStream.range(0, y.length).filter(i -> weights[i] > 0).toArray();
    double spread = Spread.of(rows.length, k -> y[rows[k]]).width();
    double lightest = Arrays.stream(rows).mapToDouble(i -> rootWeights[i]).min().orElseThrow();
    double largest = Vectors.largest(used);
    // Where y is all zeros it has no scale, and only the coefficients' own yardsticks are left.
    double yardstick =
        largest > 0 ? lightest * (spread + Objective.FEW_ULPS * largest) : Double.POSITIVE_INFINITY;
    return new Misfit(used, orthogonal.coordinates(weighted), Vectors.norm(weighted), yardstick);
  }

  /** Returns {@code XᵀWv}, and leaves {@code Wv} in v. */
  private TripleVector pull(TripleVector values) {
    for (int i = 0; i < weights.length; i++) {
      values.multiply(i, weights[i]);
    }
    return values.products(columns);
  }

  private final class Misfit implements Objective {
    private final double[] y;
    private final double[] minimum;
    private final Spread spread;

    /** The length of the weighted y. */
    private final double length;

    /** The yardstick of the fitted values, times the root of the least weight. */
    private final double yardstick;

    Misfit(double[] y, double[] minimum, double length, double yardstick) {
      this.y = y;
      this.minimum = minimum;
      double[] free = restore(minimum);
      spread = Spread.of(free.length, j -> free[j]);
      this.length = length;
      this.yardstick = yardstick;
    }

    @Override
    public Metric metric() {
      return DesignMetric.this;
    }

    @Override
    public TripleVector gradient(TripleVector coefficients) {
      TripleVector errors = TripleVector.of(Vectors.times(y, -1));
      errors.addCombination(columns, coefficients);
      return pull(errors);
    }

    @Override
    public double[] whitenedMinimum() {
      return minimum;
    }

    @Override
    public Objective scaled(double factor) {
      return new Misfit(
          Vectors.times(y, factor),
          Vectors.times(minimum, factor),
          length * factor,
          yardstick * factor);
    }

    @Override
    public Spread spread() {
      return spread;
    }

    @Override
    public double resolution(int j) {
      return Objective.FEW_ULPS * length / roots()[j];
    }

    @Override
    public double whitenedYardstick() {
      return yardstick;
    }
  }
}
