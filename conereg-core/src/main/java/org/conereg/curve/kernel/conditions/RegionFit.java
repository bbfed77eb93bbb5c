package org.conereg.curve.kernel.conditions;

import java.util.Arrays;
import java.util.List;
import java.util.function.Supplier;
import org.conereg.curve.kernel.Points;
import org.conereg.curve.kernel.Polyline;
import org.conereg.curve.kernel.PrecisePoints;
import org.conereg.curve.kernel.Region;
import org.conereg.curve.kernel.Setting;
import org.conereg.curve.kernel.Sketch;
import org.conereg.curve.proof.ChainCertifier;
import org.conereg.curve.proof.ProvenCurve;
import org.conereg.data.Yardstick;
import org.conereg.internal.Lazy;
import org.conereg.linalg.Precision;
import org.jspecify.annotations.Nullable;

/**
 * The best fit in one {@link Region}, with bounds on its error and on its sum of squares. It starts
 * in doubles, and takes more digits when it is asked to {@link #refine}.
 */
final class RegionFit {
  private static final int[] DIGITS = {Precision.QUICK_DIGITS, 60, 120, 240};

  /** With more digits a joint takes about a kilobyte. */
  private static final int MOST_FINE_JOINTS = 250_000;

  /** What is proved of the optimum, and the curve for a caller, which is traced only if wanted. */
  private record Proposal(ProvenCurve proven, Supplier<Polyline> line) {}

  private final Workshop shop;
  private final Setting setting;
  private final Points points;
  private final Region region;
  private final FeasibleCurve start;
  private Sketch sketch;
  private Joints.@Nullable Pattern pattern;
  private @Nullable Face face;

  /** The proof of the sketch of a fit without curvature, until more digits replace that. */
  private @Nullable ChainCertifier chain;

  private @Nullable Proposal proposal;
  private Lazy<Squares> squares = new Lazy<>(() -> Squares.UNKNOWN);
  private boolean sharpened;
  private int refinements;

  private RegionFit(Workshop shop, Region region, FeasibleCurve start, Sketch sketch) {
    this.shop = shop;
    this.region = region;
    this.start = start;
    this.sketch = sketch;
    setting = shop.setting();
    points = setting.points();
  }

  /**
   * Solves in doubles. Returns null if no curve of the region meets the conditions.
   *
   * @param guess for a curved region, a curve whose knots are near those of the fit
   */
  static @Nullable RegionFit of(Workshop shop, Region region, @Nullable Sketch guess) {
    FeasibleCurve start = FeasibleCurve.of(shop.setting(), region);
    if (start == null) {
      return null;
    } else if (!region.curved()) {
      RegionFit fit = new RegionFit(shop, region, start, SlopeProgram.fit(shop, region));
      fit.certifySketch();
      return fit;
    }
    RegionFit fit =
        new RegionFit(shop, region, start, guess != null ? guess : new Sketcher(shop).of(region));
    fit.search(new Arithmetic(shop.setting(), null), shop.blocks().get());
    return fit;
  }

  /** Returns what is proved of the optimum. Its error is infinite if nothing is. */
  ProvenCurve proven() {
    return proposal().proven.widened(points.isRounded() ? Double.POSITIVE_INFINITY : 0);
  }

  /**
   * Returns a bound on the distance to another optimum, as a share of the spread. An offset rounds
   * the proved curves, so the centred ones count too: it must not make two fits the same.
   */
  double distanceTo(RegionFit other) {
    double proved = proven().distanceTo(other.proven(), points);
    return points.offset() == 0
        ? proved
        : Math.max(proved, centred().distanceTo(other.centred(), points));
  }

  private ProvenCurve centred() {
    return new ProvenCurve(sketch.z(), sketch.values(), 0);
  }

  /** Returns the fit in the caller's units. */
  Polyline line() {
    return proposal().line.get();
  }

  private Proposal proposal() {
    if (proposal == null) {
      Arithmetic doubles = new Arithmetic(setting, null);
      proposal =
          proposal(new Joints(setting, region, start, doubles).at(new double[0]), null, doubles);
    }
    return proposal;
  }

  /** Returns the optimum's weighted sum of squares over the points. */
  Squares squares() {
    return squares.get();
  }

  /** Returns the fit's knots and centred values, as a start for a similar region. */
  Sketch sketch() {
    return sketch;
  }

  Region region() {
    return region;
  }

  /** Returns whether the region is one that PAVA fits. */
  boolean isPooled() {
    return ShearedLevels.isOneSided(setting, region);
  }

  /** Returns the face that the fit was proved on, if a search of joints found it. */
  @Nullable Face face() {
    return face;
  }

  /** Refines the fit until its error is small enough, or that is beyond reach. */
  void polish() {
    boolean refined = true;
    while (refined && proven().error() > Contest.TARGET_ERROR) {
      refined = refine();
    }
  }

  /** Narrows the sum of squares in the cheapest way that is left, or returns false if none is. */
  boolean sharpen() {
    ChainCertifier proof = chain;
    if (proof == null || sharpened) {
      return refine();
    }
    sharpened = true;
    squares = lazily(() -> Squares.of(proof.squares(true)));
    return true;
  }

  /** Solves again with more digits, or returns false if that is beyond reach. */
  boolean refine() {
    int joints = pattern != null ? pattern.z().length : region.curved() ? 0 : points.size();
    Precision precision =
        refinements < DIGITS.length
            ? Precision.withDigits(DIGITS[refinements++], points.size())
            : null;
    if (precision == null || joints > MOST_FINE_JOINTS || shop.budget().isOutOfTime()) {
      return false;
    }
    Arithmetic arithmetic = new Arithmetic(setting, precision);
    return search(arithmetic, new FineStretches(points, arithmetic, shop.blocks().get()))
        || shop.budget().tryIteration();
  }

  /** Returns the region that is free over the flat top of a fit with a peak. */
  Region top() {
    double[] values = sketch.values();
    int first = Arrays.binarySearch(sketch.z(), region.from() + 0.0);
    if (first < 0) {
      return region;
    }
    int last = first;
    while (first > 0 && values[first - 1] == values[first]) {
      first--;
    }
    while (last + 1 < values.length && values[last + 1] == values[last]) {
      last++;
    }
    return new Region(false, sketch.z()[first], sketch.z()[last]);
  }

  /**
   * Returns a bound on the distance from this optimum to that of any cone on its {@link #top}, as a
   * share of the spread. On the ceiling the two outermost cones vouch for the rest: one has
   * multipliers for all that rises and the other for all that falls, and the ceiling bears the
   * difference.
   */
  double distanceOfCones(Region top) {
    int k = Arrays.binarySearch(sketch.z(), top.from() + 0.0);
    if (k < 0 || chain == null) {
      return Double.POSITIVE_INFINITY;
    }
    double error =
        sketch.values()[k] == setting.centredBounds().upper()
            ? Math.max(errorIn(top.from(), top.from()), errorIn(top.to(), top.to()))
            : errorIn(top.from(), top.to());
    return points.yardstick().share(error) + proven().error();
  }

  /**
   * Returns the first node, from a given one on to a side, beyond which the optimum certainly
   * leaves a link free; or else the end. For a fit without curvature.
   */
  double rigidUpTo(double node, int side) {
    double[] z = sketch.z();
    int k = Points.firstAtOrAfter(side > 0 ? node : Math.nextUp(node), z, 0, z.length);
    for (k -= side > 0 ? 0 : 1; chain != null && k + side >= 0 && k + side < z.length; k += side) {
      if (chain.isCertainlyFree(Math.min(k, k + side))) {
        return z[k];
      }
    }
    return side > 0 ? setting.last() : setting.first();
  }

  private double errorIn(double from, double to) {
    return ChainCertifier.certify(setting, new Region(false, from, to), sketch).error();
  }

  private void certifySketch() {
    Sketch own = sketch;
    ChainCertifier proof = ChainCertifier.certify(setting, region, own);
    if (Double.isFinite(proof.error())) {
      chain = proof;
      double[] values = new double[own.z().length];
      Arrays.setAll(values, k -> own.values()[k] + points.offset());
      proposal =
          new Proposal(
              new ProvenCurve(own.z(), values, points.yardstick().share(proof.error())),
              () -> Tracing.of(setting, own, proof.degreesOfFreedom()));
      squares = lazily(() -> Squares.of(proof.squares(false)));
    }
  }

  /** Returns whether the search came to an end. */
  private boolean search(Arithmetic arithmetic, Stretches stretches) {
    Joints maker = new Joints(setting, region, start, arithmetic);
    JointSearch search =
        new JointSearch(setting, region, maker, arithmetic, stretches, shop.budget()::isOutOfTime);
    Face found =
        search.solve(
            pattern == null ? maker.like(sketch) : maker.like(pattern),
            shop.budget()::tryIteration);
    List<Joint> joints = search.joints();
    pattern = Joints.Pattern.of(joints);
    Face proved =
        found != null && found.ofMultipliers() + found.ofSlacks() < Double.MAX_VALUE ? found : null;
    Proposal next = proposal(joints, proved, arithmetic);
    if (proposal == null || !(next.proven.error() > proposal.proven.error())) {
      proposal = next;
      face = proved;
      sketch = Joints.sketch(joints);
      chain = null;
    }
    if (proved != null) {
      squares = lazily(proved::ofOptimum);
    }
    return found != null;
  }

  private Lazy<Squares> lazily(Supplier<Squares> supplier) {
    return new Lazy<>(
        () ->
            PrecisePoints.underflows(points) && refinements == 0
                ? Squares.UNKNOWN
                : supplier.get());
  }

  /** Takes joints on a feasible curve, and their face if that has been proved. */
  private Proposal proposal(List<Joint> joints, @Nullable Face proved, Arithmetic arithmetic) {
    Yardstick yardstick = points.yardstick();
    List<Joint> knots = Joints.knots(joints);
    double[] z = new double[knots.size()];
    double[] values = new double[z.length];
    double worst = 0;
    for (int j = 0; j < z.length; j++) {
      Ball value = arithmetic.uncentred(knots.get(j).fit.value());
      z[j] = knots.get(j).z;
      values[j] = value.middle();
      worst = Math.max(worst, yardstick.breach(value.radius(), value.middle()));
    }
    worst +=
        proved == null ? Double.NaN : yardstick.share(proved.ofMultipliers() + proved.ofSlacks());
    return new Proposal(
        new ProvenCurve(z, values, worst < Double.MAX_VALUE ? worst : Double.POSITIVE_INFINITY),
        () -> Tracing.of(setting, joints, arithmetic));
  }
}
