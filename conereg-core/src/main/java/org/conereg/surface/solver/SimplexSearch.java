package org.conereg.surface.solver;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * Finds the highest combination of the <em>other</em> points at a point, by the primal simplex
 * method from the basis that the last search there left. Unlike a {@link PlaneSearch}, it says how
 * tight an inequality is that still holds. Not thread-safe.
 *
 * <p>A basis has one corner more than there are dimensions. Its dual solution is the plane through
 * those corners, and the point that rises most above that plane enters. Points that are likely to
 * are tried first, and then the tree. The first basis comes from a phase one, whose artificial
 * corners are steps along the axes. One that cannot be driven out marks a corner of the hull; one
 * that stays with no share, a dimension that the points do not span.
 */
final class SimplexSearch implements HeightTree.Visitor {
  /** The first corner of a point that has not been searched, and of one that has no combination. */
  static final int UNKNOWN = Integer.MAX_VALUE;

  static final int NONE = Integer.MAX_VALUE - 1;

  /** Names from here up to half of it are artificial: twice the axis, plus one if backwards. */
  private static final int ARTIFICIAL = Integer.MIN_VALUE;

  /** Shares are moved by about this much in the ratio test, so that no step has length zero. */
  private static final double PERTURBATION = 1e-13;

  /** A pivot under this share of the largest is rounding error. */
  private static final double LEAST_PIVOT = 1e-11;

  /** A search takes a few pivots for each corner; this many are a cycle on rounding. */
  private static final int MOST_PIVOTS = 40;

  /** The first basis is sought among this many neighbours in the tree for each corner. */
  private static final int NEIGHBOURS = 8;

  /** The corners of the basis, and their shares. */
  final int[] basis;

  final double[] shares;

  private final StandardCoordinates coordinates;
  private final int dimension;
  private final SmallLu factor;
  private final double[] place;
  private final double[] plane;
  private final double[] slopes;
  private final double[] perturbed;
  private final double[] column;
  private final double[] scratch;
  private int[] likely = new int[64];
  private int likelyCount;
  private int apex;
  private double radius;
  private int highest;
  private double floor;

  SimplexSearch(StandardCoordinates coordinates) {
    this.coordinates = coordinates;
    dimension = coordinates.dimension();
    basis = new int[dimension + 1];
    shares = new double[basis.length];
    factor = new SmallLu(basis.length);
    place = new double[dimension];
    plane = new double[basis.length];
    slopes = new double[dimension];
    perturbed = new double[basis.length];
    column = new double[basis.length];
    scratch = coordinates.tree().scratch();
  }

  static boolean isArtificial(int name) {
    return name < ARTIFICIAL / 2;
  }

  /**
   * Turns to a point, and forgets what was {@linkplain #suggest suggested}.
   *
   * @param radius other points that are nearer to it than this are left out
   */
  void moveTo(int point, double radius) {
    apex = point;
    this.radius = radius;
    likelyCount = 0;
    for (int k = 0; k < dimension; k++) {
      place[k] = coordinates.column(k)[point];
    }
    for (int direction : coordinates.signs().names()) {
      remember(direction);
    }
  }

  /** Names a corner that may belong to the combination. Anything but another point is ignored. */
  void suggest(int corner) {
    if (corner >= 0 && corner < NONE && isAllowed(corner)) {
      remember(corner);
    }
  }

  /**
   * Finds a first basis, or returns false if the point lies outside the hull of the others.
   *
   * @param rank the point's place in the order of the tree
   * @param level a tree of heights that are all zero
   */
  boolean begin(int rank, HeightTree level) {
    int[] order = coordinates.tree().order;
    int reach = NEIGHBOURS * basis.length / 2;
    for (int i = Math.max(0, rank - reach); i < Math.min(order.length, rank + reach); i++) {
      suggest(order[i]);
    }
    int first = 1;
    while (first < order.length && !isAllowed(order[(rank + first) % order.length])) {
      first++;
    }
    if (first == order.length) {
      return false;
    }
    basis[dimension] = order[(rank + first) % order.length];
    for (int k = 0; k < dimension; k++) {
      basis[k] = ARTIFICIAL + 2 * k + (coordinates.step(place, basis[dimension], k) > 0 ? 1 : 0);
    }
    return climb(null, level, coordinates.resolution() / 4) && miss() <= coordinates.resolution();
  }

  /**
   * Improves the basis until no corner rises more than the tolerance above its plane. Returns false
   * if the basis is singular.
   *
   * @param heights null for phase one
   */
  boolean climb(double @Nullable [] heights, HeightTree tree, double tolerance) {
    if (!refactor()) {
      return false;
    }
    for (int k = 0; k < basis.length; k++) {
      perturbed[k] = Math.max(0, shares[k]) + PERTURBATION * (1 + Math.sqrt(k + 0.5) % 1);
    }
    for (int step = 0; step < MOST_PIVOTS * basis.length; step++) {
      if (heights == null && miss() <= tolerance) {
        break;
      }
      int entering = price(heights, tree, tolerance);
      if (entering == NONE || !pivot(entering, heights != null)) {
        break;
      }
    }
    return true;
  }

  /** Returns how far the combination lies from the point without its artificial corners. */
  private double miss() {
    double miss = 0;
    for (int k = 0; k < basis.length; k++) {
      miss += isArtificial(basis[k]) ? shares[k] : 0;
    }
    return miss;
  }

  private boolean refactor() {
    for (int k = 0; k < basis.length; k++) {
      load(basis[k], factor.column(k));
    }
    if (!factor.factor()) {
      return false;
    }
    Arrays.fill(shares, 0);
    shares[dimension] = 1;
    factor.solve(shares);
    return true;
  }

  /** Stores a corner's displacement from the point, and then its mass. */
  private void load(int corner, double[] into) {
    if (isArtificial(corner)) {
      Arrays.fill(into, 0);
      into[(corner - ARTIFICIAL) / 2] = (corner & 1) == 0 ? 1 : -1;
      return;
    }
    for (int k = 0; k < dimension; k++) {
      into[k] = coordinates.step(place, corner, k);
    }
    into[dimension] = coordinates.signs().mass(corner);
  }

  private double rise(double @Nullable [] heights, int corner) {
    if (heights == null || isArtificial(corner)) {
      return heights == null && isArtificial(corner) ? -1 : 0;
    }
    return corner >= 0
        ? heights[corner] - heights[apex]
        : -coordinates.signs().mass(corner) * heights[apex];
  }

  /** Returns a corner that rises more than the tolerance above the basis's plane, or NONE. */
  private int price(double @Nullable [] heights, HeightTree tree, double tolerance) {
    for (int k = 0; k < basis.length; k++) {
      plane[k] = rise(heights, basis[k]);
    }
    factor.solveTransposed(plane);
    System.arraycopy(plane, 0, slopes, 0, dimension);
    double intercept = plane[dimension] + (heights == null ? 0 : heights[apex]);
    double allowed = tolerance + HeightTree.roundingError(Math.abs(intercept), slopes);
    double most = allowed;
    highest = NONE;
    for (int i = 0; i < likelyCount; i++) {
      int corner = likely[i];
      double above = rise(heights, corner) - plane[dimension] * coordinates.signs().mass(corner);
      for (int k = 0; k < dimension; k++) {
        above -= slopes[k] * coordinates.step(place, corner, k);
      }
      if (above > most) {
        most = above;
        highest = corner;
      }
    }
    if (highest == NONE) {
      for (int k = 0; k < dimension; k++) {
        intercept -= slopes[k] * place[k];
      }
      floor = intercept + allowed;
      tree.scan(slopes, floor, scratch, this);
    }
    return highest;
  }

  @Override
  public double visit(int point, double intercept) {
    if (isAllowed(point)) {
      remember(point);
      highest = point;
      floor = intercept;
    }
    return floor;
  }

  /** Brings a corner in, or returns false and leaves the basis as it is. */
  private boolean pivot(int entering, boolean feasible) {
    load(entering, column);
    factor.solve(column);
    double least = 0;
    for (int k = 0; k < basis.length; k++) {
      least =
          Math.max(least, basis[k] == entering ? Double.NaN : LEAST_PIVOT * Math.abs(column[k]));
    }
    int leaving = -1;
    double step = Double.POSITIVE_INFINITY;
    for (int k = 0; k < basis.length; k++) {
      boolean idle = feasible && isArtificial(basis[k]);
      if ((idle ? Math.abs(column[k]) : column[k]) > least) {
        double ratio = idle ? 0 : perturbed[k] / column[k];
        leaving = ratio < step ? k : leaving;
        step = Math.min(step, ratio);
      }
    }
    if (leaving < 0) {
      return false;
    }
    int left = basis[leaving];
    basis[leaving] = entering;
    if (!refactor()) {
      basis[leaving] = left;
      refactor();
      return false;
    }
    for (int k = 0; k < basis.length; k++) {
      perturbed[k] = k == leaving ? step : Math.max(0, perturbed[k] - step * column[k]);
      perturbed[k] = perturbed[k] > 0 ? perturbed[k] : PERTURBATION;
    }
    suggest(left);
    return true;
  }

  private boolean isAllowed(int point) {
    return point != apex && (radius == 0 || coordinates.distance(apex, point) >= radius);
  }

  private void remember(int corner) {
    if (likelyCount == likely.length) {
      likely = Arrays.copyOf(likely, 2 * likelyCount);
    }
    likely[likelyCount++] = corner;
  }
}
