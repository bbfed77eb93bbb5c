package org.conereg.additive;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.conereg.Certificate;
import org.conereg.data.Sample;
import org.conereg.data.Yardstick;
import org.conereg.linalg.Precise;
import org.conereg.linalg.Precision;
import org.jspecify.annotations.Nullable;

/**
 * Finds and proves the optimum of some cones of a union with more digits: first in double-doubles,
 * and then, for the cones that those leave in doubt, in decimals. Not thread-safe.
 */
final class PreciseSearch {
  /** Sums of squares tie within this share of themselves and of the least weight times spread². */
  private static final double TIE = 1e-12;

  /**
   * Sums of squares also tie within the least weight times the square of this share of the spread,
   * a tenth of the certificate's tolerance.
   */
  private static final double UNSEEN = 1e-10;

  /** An edge that can move no value by this share of the spread is rounding in the data. */
  private static final double NEGLIGIBLE = 1e-13;

  /**
   * The digits that decimals carry beyond what the normal equations lose, so that rank can be told
   * from rounding error.
   */
  private static final int SPARE_DIGITS = 24;

  /** With more digits than this, a rounding error would underflow as a double. */
  private static final int MOST_DIGITS = 290;

  /**
   * What is known of one cone.
   *
   * @param error a bound on how far the objective may be from the least in the cone
   * @param distance a bound on how far the fit is from the cone's optimum, if nothing cancels
   */
  private record Contender(
      int cone, boolean[] open, Precise objective, double error, double distance) {
    /** Returns the least by which this cone's optimum is below another's. */
    double sureLeadOver(Contender other) {
      return other.objective.minus(objective).rounded() - error - other.error;
    }
  }

  private final Sample sample;
  private final PenalisedDesign problem;
  private final Yardstick yardstick;
  private final Effort effort;
  private final double cancellation;

  private FacePoint start;

  /** The cones that are not ruled out. The first is the best so far. */
  private int[] cones;

  private @Nullable CertifiedPoint found;

  /**
   * Prepares a search from a point in the first of some cones.
   *
   * @param cancellation by what factor the proof should allow terms to cancel, if it can afford to
   */
  PreciseSearch(
      Sample sample,
      PenalisedDesign problem,
      FacePoint start,
      int[] cones,
      double cancellation,
      Effort effort) {
    this.sample = sample;
    this.problem = problem;
    this.start = start;
    this.cones = cones;
    this.cancellation = cancellation;
    this.effort = effort;
    yardstick = sample.yardstick();
  }

  /** Returns the best point of the last round that was affordable, or null if none was. */
  @Nullable CertifiedPoint solve() {
    double weights = sample.size() * sample.heaviest() / yardstick.lightest();
    // An outlier is squared only in the sums of squares by which cones are compared.
    double outlier = -Math.log10(Math.min(1, yardstick.spread())) * (cones.length > 1 ? 2 : 1);
    double digits = SPARE_DIGITS + 2 * Math.log10(cancellation * weights) + outlier;
    try {
      boolean done = tryDigits(Precision.QUICK_DIGITS, AdditiveProof.CANCELLATION);
      for (int round = 1; round <= 2 && !done; round++) {
        double asked = Math.min(round * digits, MOST_DIGITS);
        effort.useDecimals(asked);
        done = tryDigits(asked, cancellation);
      }
      return found;
    } catch (Effort.Exhausted e) {
      return found;
    }
  }

  /**
   * Solves and compares the cones, and returns whether that leaves nothing for more digits.
   *
   * @param required the cancellation that the certificate allows for, should this round be the last
   */
  private boolean tryDigits(double digits, double required) {
    Precision precision = Precision.withDigits(digits, sample.size());
    if (precision == null) {
      throw new Effort.Exhausted();
    }
    try {
      return compare(new PreciseRows(sample, problem, precision, effort), required);
    } catch (ArithmeticException | NumberFormatException overflow) {
      // A value left the range of doubles. Decimals may yet hold it.
      return false;
    }
  }

  private boolean compare(PreciseRows rows, double required) {
    Precise[] from =
        Arrays.stream(start.coefficients())
            .mapToObj(value -> rows.precision.of(Double.isFinite(value) ? value : 0))
            .toArray(Precise[]::new);
    PreciseFit fit =
        PreciseActiveSet.solve(rows, problem.design.cone(cones[0]), start.open(), from);
    PreciseFit best = fit;
    Contender leader = contender(cones[0], fit);
    List<Contender> others = new ArrayList<>();
    for (int k = 1; k < cones.length; k++) {
      fit =
          PreciseActiveSet.solve(
              rows, problem.design.cone(cones[k]), fit.point.open(), fit.coefficients);
      Contender next = contender(cones[k], fit);
      boolean better = next.sureLeadOver(leader) > 0;
      others.add(better ? leader : next);
      leader = better ? next : leader;
      best = better ? fit : best;
    }
    Contender winner = leader;
    CertifiedPoint point = certify(rows, best, required);
    boolean chosen = others.stream().allMatch(other -> isRuledOut(other, winner, required));
    found = chosen ? point : point.withMultiplierSign(Double.NaN);
    others.removeIf(other -> isRuledOut(other, winner, cancellation));
    start = best.point;
    cones =
        IntStream.concat(IntStream.of(winner.cone), others.stream().mapToInt(Contender::cone))
            .toArray();
    return others.isEmpty() && isSolved(winner, cancellation);
  }

  private Contender contender(int cone, PreciseFit fit) {
    double distance = fit.distance();
    double way = AdditiveProof.CANCELLATION * distance;
    double error = fit.roundingOfObjective() + 2 * yardstick.lightest() * way * way;
    return new Contender(cone, fit.point.open(), fit.evaluation.objective(), error, distance);
  }

  private boolean isSolved(Contender cone, double allowed) {
    return yardstick.share(allowed * cone.distance) <= Certificate.TOLERANCE / 2;
  }

  /** Returns whether a cone is solved, and its optimum is the winner's, or worse, or a tie. */
  private boolean isRuledOut(Contender other, Contender winner, double allowed) {
    double unit = yardstick.lightest() * yardstick.spread() * yardstick.spread();
    double tie = Math.max(TIE * Math.min(unit, winner.objective.rounded()), UNSEEN * UNSEEN * unit);
    return isSolved(other, allowed)
        && (Arrays.equals(other.open, winner.open) || winner.sureLeadOver(other) >= -tie);
  }

  /** Closes the edges that are rounding in the data, as the solver in doubles does, and rounds. */
  private CertifiedPoint certify(PreciseRows rows, PreciseFit optimum, double required) {
    Cone[] chosen = optimum.point.cones();
    boolean[] open = optimum.point.open().clone();
    double dropped = 0;
    for (int k = 0; k < open.length; k++) {
      if (open[k]
          && yardstick.share(optimum.amounts[k]) <= NEGLIGIBLE
          && yardstick.share(dropped) < Certificate.TOLERANCE / 4) {
        open[k] = false;
        dropped += optimum.amounts[k];
      }
    }
    PreciseFit fit =
        dropped == 0 ? optimum : PreciseFit.at(rows, chosen, open, optimum.coefficients);
    int dimension = fit.system.rank();
    double onFace = required * optimum.distanceOnFace();
    return new CertifiedPoint(
        new FacePoint(
            chosen, PreciseFit.rounded(withoutIntercept(fit.coefficients, rows.zero)), open),
        fit.evaluation.fitted(),
        fit.evaluation.rss().rounded(),
        fit.relativeGains(problem.mass),
        dimension,
        problem.roughness.isEmpty() ? dimension : new FaceModel(problem, chosen, open).freedom(),
        new Certificate(
            0,
            yardstick.share(onFace),
            yardstick.share(required * optimum.distance() - onFace),
            yardstick.share(dropped)));
  }

  /** Adds the intercept to the first term, if it can, so that a spline is rounded only once. */
  private Precise[] withoutIntercept(Precise[] coefficients, Precise zero) {
    Precise[] moved = coefficients.clone();
    if (problem.design.term(0).holdsConstants) {
      moved[0] = zero;
      for (int i = problem.design.starts[1]; i < problem.design.starts[2]; i++) {
        moved[i] = moved[i].plus(coefficients[0]);
      }
    }
    return moved;
  }
}
