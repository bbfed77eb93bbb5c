package org.conereg.cone.engine;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.conereg.cone.metric.DiagonalMetric;
import org.conereg.cone.metric.Metric;
import org.conereg.cone.proof.Polyhedron;
import org.conereg.linalg.Row;
import org.conereg.linalg.Vectors;
import org.jspecify.annotations.Nullable;

/**
 * The user's rows as the engines take them: whitened, of length one, equalities first. Rows of
 * zeros are left out, and so are those whose bound is beyond the range of a double. Immutable and
 * thread-safe.
 */
public final class StandardForm {
  final List<Row> rows = new ArrayList<>();

  /** For each of those rows, the user's row. */
  final int[] sources;

  /** For each of the user's rows, its whitened length. */
  final double[] lengths;

  /** What whitening multiplies each unknown by if the metric is diagonal; otherwise ones. */
  final double[] stretch;

  /** A row of zeros that cannot hold, or -1. */
  final int impossibleRow;

  private final double offset;

  /** Worked out on first use; a race only repeats the work. */
  private volatile @Nullable Boolean sparse;

  /** Whitens the rows. */
  public StandardForm(Polyhedron polyhedron, Metric metric) {
    int m = polyhedron.size();
    stretch =
        metric instanceof DiagonalMetric ? metric.roots() : Vectors.ones(metric.roots().length);
    List<Row> whitened = metric.whiten(polyhedron.rows());
    int[] kept = new int[m];
    lengths = new double[m];
    int impossible = -1;
    double farthest = 0;
    for (boolean equality : new boolean[] {true, false}) {
      for (int i = 0; i < m; i++) {
        if (polyhedron.isEquality(i) != equality) {
          continue;
        }
        Row row = whitened.get(i);
        double bound = polyhedron.bound(i);
        double outside = equality ? Math.abs(bound) : -bound;
        lengths[i] = row.norm();
        if (lengths[i] > 0 && bound / lengths[i] < Double.POSITIVE_INFINITY) {
          kept[rows.size()] = i;
          rows.add(row.times(1 / lengths[i]));
          farthest = Math.max(farthest, outside / lengths[i]);
        } else if (outside > 0 && lengths[i] == 0) {
          impossible = i;
        }
      }
    }
    sources = Arrays.copyOf(kept, rows.size());
    offset = farthest;
    impossibleRow = impossible;
  }

  /**
   * Returns a standard form that always goes to the dense engine, even if the sparse one is faster.
   */
  public static StandardForm dense(Polyhedron polyhedron, Metric metric) {
    StandardForm form = new StandardForm(polyhedron, metric);
    form.sparse = false;
    return form;
  }

  /** Returns how far the origin lies outside the worst row; whitened, x is at least that long. */
  public double offset() {
    return offset;
  }

  /**
   * Returns whether an algorithm has anything to do: there are rows, and no row of zeros that
   * cannot hold.
   */
  public boolean isSolvable() {
    return impossibleRow < 0 && !rows.isEmpty();
  }

  /** Returns whether the sparse engine is likely to beat the dense one on these rows. */
  public boolean isSparse() {
    Boolean known = sparse;
    if (known == null) {
      known = SparseEngine.suits(rows, stretch.length);
      sparse = known;
    }
    return known;
  }

  /** Returns the engine that suits these rows. */
  Algorithm engine() {
    return isSparse() ? new SparseEngine() : new DenseEngine();
  }
}
