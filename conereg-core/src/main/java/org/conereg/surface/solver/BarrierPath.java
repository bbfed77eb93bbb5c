package org.conereg.surface.solver;

import java.util.Arrays;
import java.util.function.BooleanSupplier;
import org.conereg.data.Spread;
import org.conereg.internal.Workers;
import org.conereg.linalg.TripleVector;
import org.conereg.linalg.Vectors;
import org.jspecify.annotations.Nullable;

/**
 * A primal-dual interior-point method that generates its rows as it goes. Not thread-safe.
 *
 * <p>Its iterates are almost strictly concave, so each point's tightest inequality is among its
 * neighbours. Three or four rows for each point then suffice, and their factor is sparse. To keep
 * it so, the gap falls only as fast as the {@link RowSupply} keeps up with the violations that the
 * steps open, and a step that opens too much is partly taken back.
 */
final class BarrierPath {
  /** Heights are scaled so that this many of their standard deviations are about one. */
  private static final double DEVIATIONS = 8;

  /** The first gap, as a share of the sum of squares. Much less would let the points lose shape. */
  private static final double FIRST_GAP = 0.5;

  /** A step aims at this share of the gap, or at this many times the cost of the violations. */
  private static final double CENTRING = 0.45;

  private static final double CAUTION = 5;

  /** The share of the way to the boundary that it goes. */
  private static final double STEP = 0.9;

  /** The share of the rows that may not hold a step back; half of it near the end. */
  private static final double IGNORED = 2e-3;

  /** Under this relative gap no row is dropped, and only those that matter are added. */
  private static final double SETTLING = 1e-7;

  /** Then a step this long, which brought rows for under this share of the points, */
  private static final double LONG = 0.7;

  private static final double FEW = 1e-3;

  /** is followed by a bold one. */
  private static final double BOLD_CENTRING = 0.05;

  private static final double BOLD_STEP = 0.98;

  /**
   * A step whose violations cost more than the gap is cut by this factor until they cost this
   * share.
   */
  private static final double RETREAT = 0.7;

  private static final double BEARABLE = 0.2;
  private static final int MOST_RETREATS = 12;

  /** A slack under this is lost in the rounding of the heights. */
  private static final double UNSEEN = 1e-14;

  /** The gap is measured against at least the squares of errors of this size. */
  private static final double LEAST_ERROR = 1e-12;

  private final Curvature curvature;
  private final TightestRows tightest;
  private final RowSupply supply;
  private final PathEquations equations;
  private final BooleanSupplier stop;

  /**
   * A value is the centre plus the scale times its entry in the point. Coefficients have no centre.
   */
  private final double centre;

  private final double scale;

  /** The gradient at the point zero. */
  private final double[] pull;

  private final double[] point;
  private PathRows rows;

  // After the last step.
  private double squares;
  private double infeasibility;
  private double length;
  private int added;
  private int undecided;

  private double[] best;
  private double leastMisfit = Double.POSITIVE_INFINITY;

  BarrierPath(SurfaceData data, Workers workers, BooleanSupplier stop) {
    this.stop = stop;
    curvature = data.curvature();
    StandardCoordinates coordinates = data.coordinates();
    int n = coordinates.size();
    TripleVector none = TripleVector.zeros(data.coefficients());
    TripleVector means = data.at(none).means();
    centre = coordinates.isHomogeneous() ? 0 : Spread.of(n, means::get).median();
    TripleVector level = TripleVector.of(Vectors.times(Vectors.ones(n), centre));
    double[] targets = means.minus(level).rounded();
    double[] forces = Vectors.times(targets, curvature.weights());
    double weight = curvature.meanWeight();
    scale = Vectors.unit(DEVIATIONS * Math.sqrt(Vectors.dot(forces, targets, n) / n / weight));
    pull = Arrays.copyOf(Vectors.times(forces, -1 / scale), curvature.size());
    double[] ofCoefficients = Vectors.times(data.gradient(level, none), 1 / scale);
    System.arraycopy(ofCoefficients, 0, pull, n, ofCoefficients.length);
    double[] dome = Dome.over(coordinates, Vectors.times(forces, 1 / scale / weight));
    point = Arrays.copyOf(dome, curvature.size());
    best = point.clone();
    squares = squares();
    tightest = new TightestRows(coordinates, point, workers, stop);
    supply = new RowSupply(coordinates, tightest, curvature.weights());
    equations = new PathEquations(coordinates, curvature, stop);
    rows = supply.first(point, FIRST_GAP * Math.max(squares, weight / n));
  }

  /** Takes a step and renews the rows, or returns false if told to stop or no step is left. */
  boolean step() {
    double gap = rows.gap();
    boolean settling = gap < SETTLING * squares;
    boolean bold = settling && length > LONG && added <= FEW * curvature.points();
    double aim = Math.max((bold ? BOLD_CENTRING : CENTRING) * gap, CAUTION * infeasibility);
    BarrierStep step = stepTo(Math.min(gap, aim) / Math.max(1, rows.size()));
    if (step == null || stop.getAsBoolean()) {
      return false;
    }
    double[][] before = {point.clone(), rows.slacks.clone(), rows.multipliers.clone()};
    length = step.take(bold ? BOLD_STEP : STEP, settling ? IGNORED / 2 : IGNORED);
    if (!(length > 0)) {
      return false;
    }
    Vectors.add(point, length, step.move(), 0, point.length);
    System.arraycopy(step.binding(curvature.meanWeight(), UNSEEN), 0, rows.tight, 0, rows.size());
    added = supply.pick(rows, point, settling ? product() : Double.NEGATIVE_INFINITY);
    if (stop.getAsBoolean()) {
      return false;
    }
    keepIfBest();
    infeasibility = supply.infeasibility(rows, point);
    undecided = infeasibility > rows.gap() ? retreat(before) : step.undecided;
    squares = squares();
    rows = supply.renew(rows, point, product(), !settling);
    return true;
  }

  /**
   * Solves for a step. The rows between twins leave next to no interior, so they are loosened by a
   * typical slack, which vanishes with the gap.
   */
  private @Nullable BarrierStep stepTo(double target) {
    StepEquations next = equations.next(rows, point, relativeGap());
    if (next == null) {
      return null;
    }
    double[] force = Vectors.times(gradient(point), -1);
    double[] room = new double[rows.size()];
    double typical = target / Arrays.stream(rows.multipliers, 0, room.length).average().orElse(1);
    for (int seat = 0; seat < tightest.seats(); seat++) {
      for (int k = rows.starts[seat]; k < rows.starts[seat + 1]; k++) {
        rows.table.addTo(force, k, -rows.multipliers[k]);
        room[k] = (tightest.isTwinned(seat) ? typical : 0) - rows.table.dot(k, point);
      }
    }
    return new BarrierStep(rows.slacks, rows.multipliers, next, target, force, room);
  }

  /** Takes back part of a step, which leaves every row undecided. Returns their number. */
  private int retreat(double[][] before) {
    double[][] now = {point, rows.slacks, rows.multipliers};
    for (int tries = 0; tries < MOST_RETREATS && infeasibility > BEARABLE * rows.gap(); tries++) {
      for (int part = 0; part < now.length; part++) {
        for (int k = 0; k < now[part].length; k++) {
          now[part][k] = RETREAT * now[part][k] + (1 - RETREAT) * before[part][k];
        }
      }
      length *= RETREAT;
      infeasibility = supply.infeasibility(rows, point);
    }
    return rows.size();
  }

  private double product() {
    return rows.gap() / Math.max(1, rows.size());
  }

  private double[] gradient(double[] at) {
    double[] gradient = new double[at.length];
    curvature.times(at, gradient);
    Vectors.add(gradient, 1, pull, 0, at.length);
    return gradient;
  }

  /** Returns the weighted sum of the squared distances of the points from their own means. */
  private double squares() {
    double[] gradient = gradient(point);
    double sum = LEAST_ERROR * LEAST_ERROR * curvature.meanWeight() * curvature.points();
    for (int i = 0; i < curvature.points(); i++) {
      sum += gradient[i] * gradient[i] / curvature.weights()[i];
    }
    return sum;
  }

  /** The gap can rise again, and an iterate is only worth what it fits once it has the shape. */
  private void keepIfBest() {
    double[] lifted = supply.lifted(point);
    double[] twice = gradient(lifted);
    Vectors.add(twice, 1, pull, 0, twice.length);
    double misfit = Vectors.dot(twice, lifted, twice.length);
    if (misfit < leastMisfit) {
      leastMisfit = misfit;
      best = point.clone();
    }
  }

  /** Returns the duality gap and the cost of the violations, as a share of the sum of squares. */
  double relativeGap() {
    return (rows.gap() + infeasibility) / squares;
  }

  /** Returns the number of rows that the last step brought in. */
  int added() {
    return added;
  }

  /** Returns the number of rows of which the last step did not show whether they bind. */
  int undecided() {
    return undecided;
  }

  /** Returns the rows, whose slacks and multipliers are in units of the {@link #scale}. */
  PathRows rows() {
    return rows;
  }

  /** Returns, for each point, some that are likely to touch its plane. */
  int[][] hints() {
    return tightest.hints();
  }

  /** Returns the size of the values' variation, in the units of the data. */
  double scale() {
    return scale;
  }

  /** Returns the latest values and coefficients. */
  SurfaceUnknowns latest() {
    return unknowns(point);
  }

  /** Returns those that fitted best once they were given the shape. */
  SurfaceUnknowns best() {
    return unknowns(best);
  }

  private SurfaceUnknowns unknowns(double[] at) {
    int n = curvature.points();
    TripleVector values = TripleVector.of(Arrays.copyOf(at, n)).times(scale);
    for (int i = 0; i < n; i++) {
      values.add(i, centre);
    }
    TripleVector coefficients = TripleVector.of(Arrays.copyOfRange(at, n, at.length));
    return new SurfaceUnknowns(values, coefficients.times(scale));
  }
}
