package org.conereg.additive;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import org.conereg.curve.Shape;
import org.conereg.data.Ties;
import org.conereg.linalg.Vectors;
import org.conereg.loss.Cases;
import org.jspecify.annotations.Nullable;

/**
 * The columns of the design matrix that belong to one term. Immutable.
 *
 * <p>A row has at most four entries in these columns, side by side. They are its <em>loadings</em>.
 * So a term takes memory in proportion to the rows however many coefficients it has.
 */
public final class TermColumns {
  /** No loading of a covariate is larger. Those of other terms lie between 0 and 1. */
  static final double LARGEST_LOADING = 2;

  /** The most rows of one spline piece that are summed together, so that they stay in cache. */
  private static final int LONGEST_RUN = 512;

  /** A compensated sum adds up so many rows plainly, which costs as many half ulps at most. */
  private static final int SHORT_RUN = 32;

  /** What a B-spline adds to the error: 8 ulps for Cox's recurrence, 16 for a short run. */
  private static final int ULPS_OF_A_SPLINE = 24;

  /** The first coefficient that each row loads on. */
  final int[] first;

  /** The loadings, {@link #width} to a row. */
  final double[] loadings;

  final int width;

  final Abscissae abscissae;

  /** Whether the loadings of each row sum to 1, so that the term repeats the intercept. */
  final boolean holdsConstants;

  /** How the term's value at any x follows from its coefficients, for standard errors. */
  final Loadings nodeLoadings;

  /** The predictor of each row, from which the loadings were rounded. A factor has none. */
  final double[] predictor;

  final @Nullable Shape shape;

  /**
   * The multiple of the penalty that each third difference of an automatic spline has. Any other
   * spline has none, and its penalty is on second differences.
   */
  final double @Nullable [] profile;

  private TermColumns(
      double[] predictor,
      int[] first,
      double[] loadings,
      Abscissae abscissae,
      Loadings nodeLoadings,
      @Nullable Shape shape) {
    this(predictor, first, loadings, abscissae, nodeLoadings, shape, null);
  }

  private TermColumns(
      double[] predictor,
      int[] first,
      double[] loadings,
      Abscissae abscissae,
      Loadings nodeLoadings,
      @Nullable Shape shape,
      double @Nullable [] profile) {
    this.profile = profile;
    this.predictor = predictor;
    this.first = first;
    this.loadings = loadings;
    this.width = loadings.length / first.length;
    this.abscissae = abscissae;
    this.holdsConstants = !(nodeLoadings instanceof Loadings.Line);
    this.nodeLoadings = nodeLoadings;
    this.shape = shape;
  }

  /** The intercept has no rows of its own: whoever multiplies by it only sums or fills. */
  static TermColumns intercept() {
    return new TermColumns(
        new double[0],
        new int[1],
        new double[1],
        Abscissae.exactly(0),
        new Loadings.Line(0, 1),
        null);
  }

  /** Returns one free column: x less its mean, which is the abscissa, in multiples of a unit. */
  public static TermColumns linear(double[] x, double mean) {
    double largest = Arrays.stream(x).map(value -> Math.abs(value - mean)).max().orElseThrow();
    double unit = largest == 0 ? 1 : Math.scalb(1.0, Math.getExponent(largest));
    double[] column = Arrays.stream(x).map(value -> (value - mean) / unit).toArray();
    return new TermColumns(
        x, new int[x.length], column, Abscissae.exactly(mean), new Loadings.Line(mean, unit), null);
  }

  /** Returns a free coefficient for each level. */
  public static TermColumns factor(int[] levelOfRow, int levels) {
    double[] abscissae = new double[levels];
    Arrays.setAll(abscissae, level -> level);
    return new TermColumns(
        new double[0],
        levelOfRow,
        Vectors.ones(levelOfRow.length),
        Abscissae.exactly(abscissae),
        new Loadings.Categories(levels),
        null);
  }

  /** Returns a coefficient for each distinct x. */
  public static TermColumns plain(Shape shape, double[] x) {
    Ties ties = Ties.of(x);
    Loadings nodeLoadings = Loadings.Polygon.of(ties.distinct(), shape.curvature() == 0);
    return new TermColumns(
        x,
        ties.groups(),
        Vectors.ones(x.length),
        Abscissae.exactly(ties.distinct()),
        nodeLoadings,
        shape);
  }

  /** Returns a coefficient for each B-spline. The knots must span x. */
  public static TermColumns spline(Shape shape, double[] x, double[] knots) {
    return spline(shape, SplineBasis.degreeFor(shape), x, knots);
  }

  /** Returns a free coefficient for each B-spline of degree 2 or 3. The knots must span x. */
  public static TermColumns freeSpline(int degree, double[] x, double[] knots) {
    return spline(null, degree, x, knots);
  }

  private static TermColumns spline(@Nullable Shape shape, int degree, double[] x, double[] knots) {
    SplineBasis basis = new SplineBasis(degree, knots);
    int width = basis.degree() + 1;
    int[] first = new int[x.length];
    double[] loadings = new double[Math.multiplyExact(x.length, width)];
    int piece = 0;
    for (int row = 0; row < x.length; row++) {
      if (x[row] < knots[piece] || x[row] >= knots[piece + 1]) {
        piece = basis.piece(x[row]);
      }
      first[row] = piece;
      basis.values(piece, x[row], loadings, row * width);
    }
    Loadings nodeLoadings = new Loadings.Pieces(basis, knots[0], knots[knots.length - 1]);
    return new TermColumns(x, first, loadings, Abscissae.ofSpline(basis), nodeLoadings, shape);
  }

  /** Returns the spline of the same shape and degree on other knots. */
  TermColumns withKnots(double[] knots) {
    return spline(shape, degree(), predictor, knots);
  }

  /** Returns the same coefficients on some of the rows, of which there is at least one. */
  TermColumns onRows(int[] rows) {
    double[] kept = new double[rows.length * width];
    Arrays.setAll(kept, k -> loadings[rows[k / width] * width + k % width]);
    double[] x = predictor.length == 0 ? predictor : Cases.pick(predictor, rows);
    int[] starts = Arrays.stream(rows).map(row -> first[row]).toArray();
    return new TermColumns(x, starts, kept, abscissae, nodeLoadings, shape, profile);
  }

  TermColumns withProfile(double[] multiples) {
    return new TermColumns(predictor, first, loadings, abscissae, nodeLoadings, shape, multiples);
  }

  /** Returns this spline with the same penalty on every third difference. */
  TermColumns withEvenProfile() {
    return withProfile(Vectors.ones(size() - 3));
  }

  boolean isAutomatic() {
    return profile != null;
  }

  TermColumns withoutShape() {
    return new TermColumns(predictor, first, loadings, abscissae, nodeLoadings, null, null);
  }

  /** Returns the shape, or for {@code MONOTONE} the direction that the coefficients took. */
  public static Shape resolve(Shape shape, double[] coefficients) {
    if (shape != Shape.MONOTONE) {
      return shape;
    }
    boolean falls = coefficients[coefficients.length - 1] < coefficients[0];
    return falls ? Shape.DECREASING : Shape.INCREASING;
  }

  /** Returns the number of coefficients. */
  public int size() {
    return abscissae.values().length;
  }

  /** Returns where each coefficient stands: the distinct x, if the term is plain. */
  public double[] abscissae() {
    return abscissae.values().clone();
  }

  /** Returns the change in a linear term's x for which its coefficient is the change in y. */
  public double unit() {
    return ((Loadings.Line) nodeLoadings).unit();
  }

  boolean isFree() {
    return shape == null;
  }

  boolean isSpline() {
    return nodeLoadings instanceof Loadings.Pieces;
  }

  /** Returns whether the term is a slope or a factor, and so no curve. */
  boolean isCovariate() {
    return isFree() && !isSpline();
  }

  /** Returns the B-splines of a spline. */
  SplineBasis basis() {
    return ((Loadings.Pieces) nodeLoadings).basis();
  }

  /** Returns the knots of a spline, both ends included. */
  public double[] knots() {
    return basis().knots();
  }

  /** Returns the degree of a spline, or that of the spline which has a plain term's shape. */
  int degree() {
    return isSpline() ? width - 1 : SplineBasis.degreeFor(Objects.requireNonNull(shape));
  }

  /** Returns the rows of a curve, grouped by equal x. */
  Ties ties() {
    return isSpline() ? Ties.of(predictor) : new Ties(abscissae.values(), first);
  }

  /** Returns a bound on the relative rounding error of each product with a loading. */
  double rounding() {
    return FaceBasis.ROUNDING + (width > 1 ? ULPS_OF_A_SPLINE * Vectors.EPSILON : 0);
  }

  /** Returns the least gap between distinct values of the predictor, as a share of their range. */
  double closestGap() {
    double[] x = Ties.of(predictor).distinct();
    double closest = 1;
    for (int k = 1; k < x.length; k++) {
      closest = Math.min(closest, (x[k] - x[k - 1]) / (x[x.length - 1] - x[0]));
    }
    return closest;
  }

  /** Returns the convex cones whose union is the term's shape. */
  List<Cone> cones(int start) {
    int size = size();
    if (shape == null) {
      return List.of(new FreeCone(start, size));
    }
    if (shape.curvature() != 0) {
      return List.of(new HingeCone(start, abscissae, shape));
    }
    if (shape.direction() != 0) {
      return List.of(new StepCone(start, size, shape.direction(), size));
    }
    if (shape == Shape.MONOTONE) {
      return List.of(new StepCone(start, size, 1, size), new StepCone(start, size, -1, size));
    }
    List<Cone> turns = new ArrayList<>();
    for (int turn = 0; turn < size; turn++) {
      turns.add(new StepCone(start, size, shape == Shape.UNIMODAL ? 1 : -1, turn));
    }
    return turns;
  }

  /** Adds these columns times their coefficients, which begin at {@code start}, to each row. */
  void addProduct(double[] coefficients, int start, double[] byRow) {
    for (int row = 0; row < first.length; row++) {
      int at = row * width;
      int i = start + first[row];
      double sum = loadings[at] * coefficients[i];
      if (width > 1) {
        sum += loadings[at + 1] * coefficients[i + 1] + loadings[at + 2] * coefficients[i + 2];
      }
      byRow[row] += width > 3 ? sum + loadings[at + 3] * coefficients[i + 3] : sum;
    }
  }

  /**
   * Adds the transpose of these columns times a vector to the entries that begin at {@code start}.
   */
  void addTransposeProduct(double[] byRow, double[] byCoefficient, int start) {
    if (width == 1) {
      for (int row = 0; row < first.length; row++) {
        byCoefficient[start + first[row]] += loadings[row] * byRow[row];
      }
      return;
    }
    for (int from = 0, to; from < first.length; from = to) {
      to = endOfRun(from, LONGEST_RUN);
      addRun(from, to, byRow, -1, byCoefficient, start + first[from]);
    }
  }

  /** Does as {@link #addTransposeProduct}, in sums whose error does not grow with the rows. */
  void addTransposeProduct(double[] byRow, CompensatedSums sums, int start) {
    if (width == 1) {
      for (int row = 0; row < first.length; row++) {
        double term = loadings[row] * byRow[row];
        sums.add(start + first[row], term, Math.abs(term));
      }
      return;
    }
    double[] run = new double[width];
    for (int from = 0, to; from < first.length; from = to) {
      to = endOfRun(from, SHORT_RUN);
      addRun(from, to, byRow, -1, run, 0);
      double size = 0;
      for (int row = from; row < to; row++) {
        size += Math.abs(byRow[row]);
      }
      for (int j = 0; j < width; j++) {
        sums.add(start + first[from] + j, run[j], size);
        run[j] = 0;
      }
    }
  }

  /** Returns BᵀWB, with entry (i, i + d) at {@code (2 width - 1) i + width - 1 + d}. */
  double[] square(double[] weights) {
    int stride = 2 * width - 1;
    double[] band = new double[Math.multiplyExact(size(), stride)];
    if (width == 1) {
      for (int row = 0; row < first.length; row++) {
        band[first[row]] += weights[row] * loadings[row] * loadings[row];
      }
      return band;
    }
    for (int from = 0, to; from < first.length; from = to) {
      to = endOfRun(from, LONGEST_RUN);
      for (int j = 0; j < width; j++) {
        addRun(from, to, weights, j, band, stride * (first[from] + j) + width - 1 - j);
      }
    }
    return band;
  }

  /** Returns where a run of rows in one piece of a spline ends. Runs are kept within the cache. */
  private int endOfRun(int from, int longest) {
    int limit = from + Math.min(longest, first.length - from);
    int to = from + 1;
    while (to < limit && first[to] == first[from]) {
      to++;
    }
    return to;
  }

  /**
   * Adds the sums of a spline's loadings over a run, each row times its factor and, unless {@code
   * also} is negative, times that one of its loadings. Sums kept in registers are several times
   * faster than sums kept in an array.
   */
  private void addRun(int from, int to, double[] factors, int also, double[] sums, int at) {
    double a = 0;
    double b = 0;
    double c = 0;
    double last = 0;
    for (int row = from, i = from * width; row < to; row++, i += width) {
      double factor = also < 0 ? factors[row] : factors[row] * loadings[i + also];
      a += factor * loadings[i];
      b += factor * loadings[i + 1];
      c += factor * loadings[i + 2];
      last += factor * loadings[i + width - 1];
    }
    sums[at] += a;
    sums[at + 1] += b;
    sums[at + 2] += c;
    if (width > 3) {
      sums[at + 3] += last;
    }
  }
}
