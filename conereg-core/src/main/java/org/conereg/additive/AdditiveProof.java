package org.conereg.additive;

import java.util.List;
import java.util.stream.IntStream;
import org.conereg.data.Sample;
import org.conereg.internal.Budget;
import org.conereg.linalg.Vectors;

/**
 * Proves the answer of the solver in doubles, or puts a proved one in its place.
 *
 * <p>An {@link AdditiveCertifier} in doubles settles nearly every fit. If it fails, or other cones
 * of a union remain rivals, a {@link PreciseSearch} takes over. It also does if the certificate
 * assumes that terms do not cancel, and the problem is small enough to check that cheaply.
 *
 * <p>The <em>cancellation</em> is the factor by which the terms of a better fit may exceed their
 * sum. <em>Twins</em> are nearly equal values of one predictor, which make a large factor likely.
 */
final class AdditiveProof {
  /** The cancellation that every proof allows for. */
  static final double CANCELLATION = 1e3;

  /**
   * The cancellation allowed for where that is cheap: about the most that double-doubles can rule
   * out.
   */
  private static final double DEEP_CANCELLATION = 1e10;

  /**
   * The cap on the cancellation, above (range / ulp)³. Narrower gaps lie where terms need not
   * cancel.
   */
  private static final double MOST_CANCELLATION = 1e54;

  /** Rows times cones, up to which more digits take milliseconds. */
  private static final int SMALL = 2_000;

  /** Up to this they take tenths of a second, which is worth it only if a predictor has twins. */
  private static final int MIDDLING = 20_000;

  /** The operations for confirming a fit that the certifier passed: some tenths of a second. */
  private static final double WORK_TO_CONFIRM = 2e7;

  /** Ten times as many where twins make it likely that terms do cancel. */
  private static final double WORK_FOR_TWINS = 10 * WORK_TO_CONFIRM;

  /** Those for a fit that would otherwise be not converged: a minute or so. */
  private static final double WORK_TO_RESCUE = 2e9;

  /** A gain that needs terms this many times as large comes from the last digits of predictors. */
  private static final double ARTEFACT = 1e12;

  /** Terms this many times the largest response leave a model too few digits to be of use. */
  private static final double USELESS = 1e6;

  /** Values of a predictor are twins if they are closer than this share of its range. */
  private static final double TWINS = 1e-9;

  private final Sample sample;
  private final PenalisedDesign problem;
  private final Design design;
  private final Budget budget;

  AdditiveProof(Sample sample, PenalisedDesign problem, Budget budget) {
    this.sample = sample;
    this.problem = problem;
    this.budget = budget;
    design = problem.design;
  }

  /**
   * Returns the optimum with its certificate, or the given point with one that does not hold.
   *
   * @param gradient that of the point
   * @param rivals the cones that may hold as good a point
   */
  CertifiedPoint of(FacePoint point, Gradient gradient, int[] rivals) {
    int own = design.combination(point.cones());
    List<FacePoint> others =
        IntStream.of(rivals)
            .filter(cone -> cone != own)
            .mapToObj(cone -> point.in(design.cone(cone)))
            .toList();
    List<FacePoint> sharing = others.stream().filter(FacePoint::hasShape).toList();
    AdditiveCertifier certifier = new AdditiveCertifier(sample, problem, point, gradient, sharing);
    CertifiedPoint first =
        new CertifiedPoint(
            point,
            gradient.fitted,
            gradient.rss,
            point.relativeGains(gradient.values, problem.mass),
            certifier.model.dimension(),
            certifier.model.freedom(),
            certifier.certificate);
    if (!sample.isInRange()) {
      return first.plusStationarity(Double.NaN);
    }
    if (certifier.perfect) {
      return first;
    }
    if (sharing.size() < others.size()) {
      first = first.withMultiplierSign(Double.NaN);
    }
    boolean holds = first.certificate().holds();
    if (holds && certifier.rigorous && design.cones() == 1) {
      return first;
    }
    double cancellation = cancellation();
    if (holds && cancellation == CANCELLATION) {
      return first;
    }
    IntStream inDoubt =
        cancellation == CANCELLATION ? IntStream.of(rivals) : IntStream.range(0, design.cones());
    CertifiedPoint precise =
        new PreciseSearch(
                sample,
                problem,
                point,
                IntStream.concat(IntStream.of(own), inDoubt.filter(cone -> cone != own)).toArray(),
                cancellation,
                new Effort(
                    budget,
                    !holds ? WORK_TO_RESCUE : hasTwins() ? WORK_FOR_TWINS : WORK_TO_CONFIRM))
            .solve();
    return precise == null ? first : usable(first, precise);
  }

  /**
   * Returns by what factor the proof can afford to let terms cancel. A fit can tell two close rows
   * apart by a difference of differences, or by a piece of a spline that sets out from one of them.
   */
  private double cancellation() {
    long size = (long) sample.size() * design.cones();
    if (size > SMALL) {
      return size <= MIDDLING && hasTwins() ? DEEP_CANCELLATION : CANCELLATION;
    }
    int differences = hasTwins() ? 2 : 1;
    double greatest = DEEP_CANCELLATION;
    for (TermColumns term : design.termColumns) {
      greatest =
          Math.max(greatest, Math.pow(term.closestGap(), -Math.max(differences, term.width - 1)));
    }
    return Math.min(greatest, MOST_CANCELLATION);
  }

  private boolean hasTwins() {
    return design.termColumns.stream().anyMatch(term -> term.closestGap() < TWINS);
  }

  /**
   * Returns the precise point, unless its terms cancel in nearly all their digits. That happens if
   * one predictor repeats another but for rounding, as degrees Fahrenheit do Celsius: the exact
   * optimum then fits the rounding errors. The fit in doubles, which takes the two as the same, is
   * the answer. But if a predictor tells values apart by their last digits, it is only a guess.
   */
  private CertifiedPoint usable(CertifiedPoint first, CertifiedPoint precise) {
    double terms = design.largestTerm(design.centered(precise.point().coefficients()));
    double gain = Vectors.largest(Vectors.difference(precise.fitted(), first.fitted()));
    if (terms <= USELESS * Sample.LARGEST || terms <= ARTEFACT * gain) {
      return precise;
    }
    return hasTwins() ? first.plusStationarity(sample.yardstick().share(gain)) : first;
  }
}
