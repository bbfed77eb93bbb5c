package org.conereg.curve.kernel.conditions;

import java.math.BigDecimal;
import java.util.List;
import java.util.function.Supplier;
import org.apache.commons.numbers.core.Sum;
import org.conereg.curve.kernel.Points;
import org.conereg.curve.kernel.Polyline;
import org.conereg.curve.kernel.PrecisePoints;
import org.conereg.curve.kernel.ProvenFit;
import org.conereg.curve.kernel.Region;
import org.conereg.curve.kernel.Setting;
import org.conereg.curve.kernel.Sketch;
import org.conereg.curve.proof.ChainCertifier;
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

  /** A number that lies within a radius of a middle. The radius may be infinite. */
  record Squares(BigDecimal middle, double radius) {
    static final Squares UNKNOWN = new Squares(BigDecimal.ZERO, Double.POSITIVE_INFINITY);

    static Squares of(Ball ball, double more) {
      double radius = ball.radius() + more;
      return Double.isFinite(radius + ball.middle())
          ? new Squares(ball.decimal(), radius)
          : UNKNOWN;
    }
  }

  private final Workshop shop;
  private final Setting setting;
  private final Points points;
  private final Region region;
  private final FeasibleCurve start;
  private final Sketch sketch;
  private Joints.@Nullable Pattern pattern;
  private @Nullable Polyline line;
  private double error = Double.POSITIVE_INFINITY;
  private Lazy<Squares> squares = new Lazy<>(() -> Squares.UNKNOWN);
  private int refinements;

  private RegionFit(Workshop shop, Region region, FeasibleCurve start) {
    this.shop = shop;
    this.region = region;
    this.start = start;
    setting = shop.setting();
    points = setting.points();
    sketch =
        region.curved()
            ? shop.sketcher().of(region)
            : SlopeProgram.fit(setting, region, shop.workers());
  }

  /** Solves in doubles. Returns null if no curve of the region meets the conditions. */
  static @Nullable RegionFit of(Workshop shop, Region region) {
    FeasibleCurve start = FeasibleCurve.of(shop.setting(), region);
    if (start == null) {
      return null;
    }
    RegionFit fit = new RegionFit(shop, region, start);
    if (region.curved()) {
      fit.search(new Arithmetic(shop.setting(), null), shop.blocks().get());
    } else {
      fit.certifySketch();
    }
    return fit;
  }

  /** Returns the fit, whose error is infinite if nothing is proved of it. */
  ProvenFit fit() {
    if (line == null) {
      Arithmetic doubles = new Arithmetic(setting, null);
      line =
          Tracing.of(
              setting, new Joints(setting, region, start, doubles).at(new double[0]), doubles);
    }
    return new ProvenFit(line, points.isRounded() ? Double.POSITIVE_INFINITY : error);
  }

  /** Returns the optimum's weighted sum of squares over the points. */
  Squares squares() {
    return squares.get();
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
    return search(arithmetic, new FineStretches(points, arithmetic))
        || shop.budget().tryIteration();
  }

  private void certifySketch() {
    ChainCertifier.ChainProof proof = ChainCertifier.certify(setting, region, sketch);
    if (Double.isFinite(proof.error())) {
      line = Tracing.of(setting, sketch, proof.degreesOfFreedom());
      // The tracing moves a value that touches a bound by no more than the proof allowed for.
      error = points.yardstick().share(2 * proof.error());
      squares = lazily(() -> squaresOfSketch(proof.error()));
    }
  }

  /** The optimum's weighted distance from the data differs from the sketch's by at most theirs. */
  private Squares squaresOfSketch(double distance) {
    double[] z = sketch.z();
    double[] values = sketch.values();
    Sum sum = Sum.create();
    double weight = 0;
    for (int k = 0, i = 0; k < z.length; k++) {
      int end = k + 1 < z.length ? setting.pointFrom(z[k + 1], i) : points.size();
      double slope =
          k + 1 < z.length ? (values[k + 1] - values[k]) / setting.gap(z[k], z[k + 1]) : 0;
      for (; i < end; i++) {
        double residual = points.y(i) - values[k] - slope * setting.gap(z[k], points.z(i));
        sum.add(points.w(i) * residual * residual);
        weight += points.w(i);
      }
    }
    double norm = 2 * distance * Math.sqrt(weight);
    double total = sum.getAsDouble();
    return Squares.of(
        new Ball.Quick(total, 4 * Math.ulp(total)), norm * (2 * Math.sqrt(total) + norm));
  }

  /** Returns whether the search came to an end. */
  private boolean search(Arithmetic arithmetic, Stretches stretches) {
    Joints maker = new Joints(setting, region, start, arithmetic);
    JointSearch search =
        new JointSearch(setting, region, maker, arithmetic, stretches, shop.budget()::isOutOfTime);
    JointSearch.Doubts doubts =
        search.solve(
            pattern == null ? maker.like(sketch) : maker.like(pattern),
            shop.budget()::tryIteration);
    List<Joint> joints = search.joints();
    pattern = Joints.Pattern.of(joints);
    double bound = doubts == null ? Double.POSITIVE_INFINITY : error(joints, doubts, arithmetic);
    if (bound < error || Double.isInfinite(error)) {
      line = Tracing.of(setting, joints, arithmetic);
      error = bound;
    }
    if (doubts != null) {
      squares = lazily(() -> squares(search.squares(), doubts));
    }
    return doubts != null;
  }

  private Lazy<Squares> lazily(Supplier<Squares> supplier) {
    return new Lazy<>(
        () ->
            PrecisePoints.underflows(points) && refinements == 0
                ? Squares.UNKNOWN
                : supplier.get());
  }

  private double error(List<Joint> joints, JointSearch.Doubts doubts, Arithmetic arithmetic) {
    Yardstick yardstick = points.yardstick();
    double worst = 0;
    for (Joint joint : joints) {
      Ball value = arithmetic.uncentred(joint.fit.value());
      worst = Math.max(worst, yardstick.breach(value.radius(), value.middle()));
    }
    double total = worst + yardstick.share(doubts.ofMultipliers() + doubts.ofSlacks());
    return total < Double.MAX_VALUE ? total + Tracing.MOST_MOVED : Double.POSITIVE_INFINITY;
  }

  private Squares squares(Ball onFace, JointSearch.Doubts doubts) {
    double gained = 2 * points.lightest() * doubts.ofMultipliers() * doubts.ofMultipliers();
    double norm = Math.sqrt(points.lightest()) * doubts.ofSlacks();
    double length = Math.sqrt(Math.abs(onFace.middle()) + onFace.radius());
    return Squares.of(onFace, gained + norm * (2 * length + norm));
  }
}
