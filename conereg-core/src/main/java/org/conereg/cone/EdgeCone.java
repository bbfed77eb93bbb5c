package org.conereg.cone;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.conereg.Limits;
import org.conereg.internal.Checks;
import org.conereg.internal.Lazy;
import org.conereg.linalg.Row;
import org.conereg.linalg.TripleVector;
import org.conereg.linalg.Vectors;

/**
 * A cone given by what generates it: every sum of its edges with coefficients that are not
 * negative, plus any vector of a free subspace. Projecting on it is non-negative least squares. The
 * vectors may be dependent and may outnumber their entries. Immutable and thread-safe; keep the
 * object to project many vectors.
 *
 * <p>The edges of a cone are the rows of its polar. So y is projected on the polar, which gives the
 * residual, and the multipliers of that projection are the coefficients.
 */
public final class EdgeCone {
  /** The free vectors as equalities, then the edges. */
  private final Constraints generators;

  private final int free;
  private final double[] weights;
  private final Lazy<ConeProjection> polar;
  private final Limits limits;

  private EdgeCone(Constraints generators, int free, double[] weights, Limits limits) {
    this.generators = generators;
    this.free = free;
    this.weights = weights;
    this.limits = limits;
    polar = new Lazy<>(() -> polarProjection(generators, free, weights).withLimits(limits));
  }

  /**
   * In the weighted inner product, the polar's rows are the generators times the weights. No row
   * has an entry where the weight is zero, so any weight will do there.
   */
  private static ConeProjection polarProjection(Constraints generators, int free, double[] given) {
    if (Arrays.stream(given).allMatch(weight -> weight == 1)) {
      return ConeProjection.of(generators);
    }
    double[] weights = Vectors.times(given, 1 / Vectors.unit(Vectors.largest(given)));
    List<Row> rows =
        generators.rowList().stream().map(row -> row.timesColumnsWithTails(weights)).toList();
    return ConeProjection.of(Constraints.cone(weights.length, rows).withEqualities(free))
        .withWeights(Arrays.stream(weights).map(weight -> weight > 0 ? weight : 1).toArray());
  }

  /**
   * Returns the cone of these edges, {@code edges[k]} being one of them.
   *
   * @throws IllegalArgumentException if there is none, lengths differ or a value is not finite
   */
  public static EdgeCone of(double[][] edges) {
    return of(edges, new double[0][]);
  }

  /**
   * Returns the cone of these edges plus the span of the free vectors. Either list may be empty.
   *
   * @throws IllegalArgumentException if both are, lengths differ or a value is not finite
   */
  public static EdgeCone of(double[][] edges, double[][] free) {
    Checks.notEmpty("edges", edges.length + free.length);
    int n = (edges.length > 0 ? edges : free)[0].length;
    Checks.matrix("edges", edges, n);
    Checks.matrix("free", free, n);
    List<Row> rows = new ArrayList<>();
    Arrays.stream(free).map(Row::copyOf).forEach(rows::add);
    Arrays.stream(edges).map(Row::copyOf).forEach(rows::add);
    return generatedBy(n, rows, free.length);
  }

  /**
   * Returns the same cone as {@code Ax ≤ 0}. The free vectors are an orthonormal basis of the null
   * space of A. Edge k is orthogonal to them, leaves the k-th inequality a slack of one, and keeps
   * every other row tight.
   *
   * @throws IllegalArgumentException if b is not zero, or naming a row that depends on earlier
   *     ones; such a cone may have exponentially many edges
   */
  public static EdgeCone of(Constraints cone) {
    List<Row> rows = Geometry.generators(cone);
    return generatedBy(cone.unknowns(), rows, cone.unknowns() - cone.rows());
  }

  /**
   * Returns the polar of the cone {@code Ax ≤ 0}: the vectors whose plain inner product with every
   * point of that cone is at most zero. Its edges are the inequalities' rows, and its free vectors
   * the equalities'.
   *
   * @throws IllegalArgumentException if b is not zero
   */
  public static EdgeCone polarOf(Constraints cone) {
    Geometry.requireCone(cone);
    List<Row> rows = new ArrayList<>();
    int free = 0;
    for (int i = 0; i < cone.rows(); i++) {
      rows.add(cone.isEquality(i) ? free++ : rows.size(), cone.rowList().get(i));
    }
    return generatedBy(cone.unknowns(), rows, free);
  }

  private static EdgeCone generatedBy(int n, List<Row> rows, int free) {
    return new EdgeCone(
        Constraints.cone(n, rows).withEqualities(free), free, Vectors.ones(n), Limits.defaults());
  }

  /**
   * Returns a copy that projects with a weight for each entry. One of weight zero has no influence.
   *
   * @throws IllegalArgumentException if lengths differ, or a weight is negative or not finite
   */
  public EdgeCone withWeights(double[] weights) {
    Checks.sameLength("weights", weights.length, "each edge", this.weights.length);
    Checks.weights(weights);
    return new EdgeCone(generators, free, weights.clone(), limits);
  }

  /** Returns a copy that gives up at these limits. */
  public EdgeCone withLimits(Limits limits) {
    return new EdgeCone(generators, free, weights, limits);
  }

  /** Returns the edges, one to a row. */
  public double[][] edges() {
    return Arrays.copyOfRange(generators.matrix(), free, generators.rows());
  }

  /** Returns the vectors that span the free subspace, one to a row. */
  public double[][] freeVectors() {
    return Arrays.copyOf(generators.matrix(), free);
  }

  /** Returns the polar cone, in the plain inner product: the free vectors first, as equalities. */
  public Constraints polar() {
    return generators;
  }

  /**
   * Finds the point of the cone that is nearest to y.
   *
   * @throws IllegalArgumentException unless y is finite and as long as an edge
   */
  public EdgeFit project(double[] y) {
    Checks.sameLength("y", y.length, "each edge", weights.length);
    Checks.finite("y", y);
    double[] used = new double[y.length];
    Arrays.setAll(used, j -> weights[j] > 0 ? y[j] : 0);
    Answer dual = polar.get().project(used).answer;
    // The witness has the digits that large coefficients on nearly opposite edges would cancel.
    TripleVector fitted = TripleVector.zeros(y.length);
    fitted.addCombination(generators.rowList(), dual.certifier().witness().multipliers());
    return new EdgeFit(dual, free, y, Vectors.times(fitted.rounded(), dual.unit()), weights);
  }
}
