package org.conereg.curve.kernel.conditions;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.SplittableRandom;
import java.util.function.BooleanSupplier;
import org.conereg.curve.kernel.Points;
import org.conereg.curve.kernel.Region;
import org.conereg.curve.kernel.Setting;
import org.jspecify.annotations.Nullable;

/**
 * The active-set method for a curve with any conditions, in {@link Ball}s.
 *
 * <p>A rule is fixed only if it is certainly broken, and released only if its multiplier is
 * certainly negative, so rounding starts no move. Early rounds fix all broken rules at once. That
 * could cycle, so later ones take Lawson-Hanson steps. The round that finds no move has worked out
 * every slack and multiplier from the data, and is the proof.
 */
final class JointSearch {
  private static final Rule[] RULES = Rule.values();

  /** If a face still has wrong bends after so many passes, ever more knots go with each. */
  private static final int PASSES_BEFORE_GALLOPING = 6;

  /** Far more rounds than a fit needs; only rounding that cycles takes so many. */
  private static final int MOST_ROUNDS = 1_000;

  /**
   * A concave change that is nowhere above d has tents whose heights sum to at most this times d.
   */
  private static final double TENTS_PER_DISTANCE = 4;

  /** One rule at one joint. */
  private record Site(int index, Joint joint, Rule rule) {}

  /** A rule to release at a joint, a knot to add at a point after it, or both. */
  private record Release(Joint joint, @Nullable Site site, int point) {}

  /**
   * What is left in doubt about the best fit on the last face, each as a bound on a distance.
   *
   * @param ofMultipliers how far the optimum may be because a multiplier might be negative
   * @param ofSlacks how far it may be because a rule might be broken
   */
  record Doubts(double ofMultipliers, double ofSlacks) {}

  private final Setting setting;
  private final Points points;
  private final Region region;
  private final Arithmetic arithmetic;
  private final Stretches stretches;
  private final Joints maker;
  private final BooleanSupplier outOfTime;

  /** Breaks ties among degenerate moves, which a fixed rule could repeat for ever. */
  private final SplittableRandom random = new SplittableRandom(1);

  private List<Joint> joints;
  private @Nullable Beam beam;
  private double multiplierDoubt;

  JointSearch(
      Setting setting,
      Region region,
      Joints maker,
      Arithmetic arithmetic,
      Stretches stretches,
      BooleanSupplier outOfTime) {
    this.setting = setting;
    this.region = region;
    this.maker = maker;
    this.arithmetic = arithmetic;
    this.stretches = stretches;
    this.outOfTime = outOfTime;
    points = setting.points();
    joints = List.of();
  }

  /** Returns the joints. Their feasible poses always make a curve that meets the conditions. */
  List<Joint> joints() {
    return joints;
  }

  /** Returns the last fit's weighted sum of squares. */
  Ball squares() {
    return stretches.squares().plus(Objects.requireNonNull(beam).score());
  }

  /** Searches from a guess at the face. Returns null if it had to give up. */
  @Nullable Doubts solve(List<Joint> guess, BooleanSupplier tryIteration) {
    joints = guess;
    List<Site> guessed = new ArrayList<>();
    for (int j = 0; j < joints.size(); j++) {
      for (Rule rule : RULES) {
        if (joints.get(j).has(rule)) {
          guessed.add(new Site(j, joints.get(j), rule));
        }
      }
    }
    fixIndependent(guessed);
    if (!fixAllBroken()) {
      joints = maker.at(new double[0]);
      if (!descend()) {
        return null;
      }
    }
    int bulkRounds = 4 + 2 * (Integer.SIZE - Integer.numberOfLeadingZeros(points.size()));
    for (int round = 0; round < MOST_ROUNDS && tryIteration.getAsBoolean(); round++) {
      List<Release> moves = moves();
      if (moves.isEmpty()) {
        return new Doubts(multiplierDoubt / points.lightest(), slackDoubt());
      }
      if (round < bulkRounds && tryInBulk(moves)) {
        continue;
      }
      boolean single = round > bulkRounds && round % 2 == 0;
      release(single ? List.of(moves.get(random.nextInt(moves.size()))) : moves);
      if (!descend()) {
        return null;
      }
    }
    return null;
  }

  private boolean tryInBulk(List<Release> moves) {
    List<Joint> before = List.copyOf(joints);
    int[] active = Joints.Pattern.of(before).active();
    release(moves);
    if (fixAllBroken()) {
      return true;
    }
    joints = new ArrayList<>(before);
    for (int j = 0; j < active.length; j++) {
      joints.get(j).active = active[j];
    }
    return false;
  }

  private void release(List<Release> moves) {
    List<Joint> more = new ArrayList<>(joints.size() + moves.size());
    int next = 0;
    for (Joint joint : joints) {
      more.add(joint);
      for (; next < moves.size() && moves.get(next).joint == joint; next++) {
        Release move = moves.get(next);
        if (move.site != null) {
          move.site.joint.set(move.site.rule, false);
        }
        if (move.point >= 0) {
          Joint knot = maker.inside(joint, move.point);
          knot.set(Rule.CEILING, move.site != null);
          more.add(knot);
        }
      }
    }
    joints = more;
  }

  /** Drops the joints at which nothing happens, solves the face, and returns its broken rules. */
  private List<Site> solveFace() {
    List<Joint> kept = new ArrayList<>(joints.size());
    for (int j = 0; j < joints.size(); j++) {
      Joint joint = joints.get(j);
      boolean idle =
          !joint.permanent
              && (joint.active == Rule.BEND.bit()
                  || (isPlateau(kept.get(kept.size() - 1), joint)
                      && isPlateau(joint, joints.get(j + 1))));
      if (!idle) {
        kept.add(joint);
      }
    }
    joints = kept;
    beam = new Beam(joints, points, arithmetic, stretches);
    List<Site> broken = new ArrayList<>();
    for (int j = 0; j < joints.size(); j++) {
      Joint joint = joints.get(j);
      for (Rule rule : RULES) {
        Ball slack = joint.slack(rule, joint.fit);
        if (slack != null && slack.isNegative()) {
          broken.add(new Site(j, joint, rule));
        }
      }
    }
    return broken;
  }

  private static boolean isPlateau(Joint left, Joint right) {
    return left.has(Rule.CEILING) && right.has(Rule.CEILING);
  }

  /** Takes the fit as the feasible curve, unless the arithmetic has lost track of it. */
  private boolean accept() {
    for (Joint joint : joints) {
      if (!Double.isFinite(joint.fit.value().radius() + joint.fit.slope().radius())) {
        return false;
      }
    }
    joints.forEach(joint -> joint.feasible = joint.fit);
    return true;
  }

  /** Fixes broken rules many at a time, and returns whether that led to a feasible fit. */
  private boolean fixAllBroken() {
    for (int pass = 0; !outOfTime.getAsBoolean(); pass++) {
      List<Site> broken = solveFace();
      if (broken.isEmpty()) {
        return accept();
      }
      int reach =
          pass < PASSES_BEFORE_GALLOPING ? 0 : 1 << Math.min(pass - PASSES_BEFORE_GALLOPING, 24);
      if (!fixIndependent(chosen(broken, reach))) {
        return false;
      }
    }
    return false;
  }

  /**
   * Activates some broken rules. A wrong bend often causes one at the next knot, so that is spared.
   * But a pin can undo a long row of knots one by one, so those within a reach go too.
   */
  private List<Site> chosen(List<Site> broken, int reach) {
    List<Site> chosen = new ArrayList<>();
    int done = -2;
    for (Site site : broken) {
      if (site.rule != Rule.BEND) {
        chosen.add(site);
      } else if (site.index > done + 1) {
        int to = Math.min(site.index + reach, joints.size() - 1);
        for (int j = Math.max(Math.max(site.index - reach, done + 1), 0); j <= to; j++) {
          Joint joint = joints.get(j);
          if (j == site.index || (!joint.permanent && joint.active == 0)) {
            chosen.add(new Site(j, joint, Rule.BEND));
          }
        }
        done = to;
      }
    }
    chosen.sort((a, b) -> Integer.compare(a.index, b.index));
    chosen.forEach(site -> site.joint.set(site.rule, true));
    return chosen;
  }

  /** Releases new rules until all are independent, and returns whether any is left. */
  private boolean fixIndependent(List<Site> fresh) {
    for (int at = Beam.dependence(joints); at >= 0; at = Beam.dependence(joints)) {
      int last = fresh.size() - 1;
      while (last > 0 && fresh.get(last).index > at) {
        last--;
      }
      Site site = fresh.remove(last);
      site.joint.set(site.rule, false);
    }
    return !fresh.isEmpty();
  }

  /** Walks from the feasible curve towards the best fit, fixing each rule that it meets. */
  private boolean descend() {
    while (!outOfTime.getAsBoolean()) {
      List<Site> broken = solveFace();
      if (broken.isEmpty()) {
        return accept();
      }
      int offset = random.nextInt(broken.size());
      Site first = broken.get(offset);
      Ball step = reach(first);
      for (int i = 1; i < broken.size(); i++) {
        Site site = broken.get((offset + i) % broken.size());
        Ball reach = reach(site);
        if (reach.minus(step).middle() < 0) {
          first = site;
          step = reach;
        }
      }
      if (!Double.isFinite(step.middle())) {
        return false;
      }
      for (int j = 0; step.middle() > 0 && j < joints.size(); j++) {
        joints.get(j).feasible = joints.get(j).feasible.towards(joints.get(j).fit, step);
      }
      first.joint.set(first.rule, true);
      if (!fixIndependent(new ArrayList<>(List.of(first)))) {
        return false;
      }
    }
    return false;
  }

  /** Returns the step, from 0 to 1, at which a rule's slack falls to zero. */
  private Ball reach(Site site) {
    Ball from = Objects.requireNonNull(site.joint.slack(site.rule, site.joint.feasible)).centre();
    Ball to = Objects.requireNonNull(site.joint.slack(site.rule, site.joint.fit)).centre();
    return from.middle() > 0 ? from.over(from.minus(to)).centre() : arithmetic.zero;
  }

  /** Returns the moves that certainly gain, in the order of the joints, and sums the doubts. */
  private List<Release> moves() {
    Objects.requireNonNull(beam).balance();
    List<Release> moves = new ArrayList<>();
    multiplierDoubt = 0;
    for (int j = 0; j < joints.size(); j++) {
      Joint joint = joints.get(j);
      for (Rule rule : RULES) {
        if (joint.has(rule)) {
          Ball multiplier = joint.multiplier(rule);
          multiplierDoubt += multiplier.doubt() == 0 ? 0 : multiplier.doubt() * leverage(j, rule);
          if (multiplier.isNegative()) {
            moves.add(new Release(joint, new Site(j, joint, rule), -1));
          }
        }
      }
      Release split = j + 1 < joints.size() ? split(j) : null;
      if (split != null) {
        moves.add(split);
      }
    }
    return moves;
  }

  /** Returns the most slack that an active rule can gain if no value moves by more than 1. */
  private double leverage(int j, Rule rule) {
    if (rule == Rule.FLOOR || rule == Rule.CEILING) {
      return 1;
    }
    double right = 2 / setting.gap(joints.get(j).z, joints.get(j + 1).z);
    return rule == Rule.BEND
        ? right + 2 / setting.gap(joints.get(j - 1).z, joints.get(j).z)
        : right;
  }

  /**
   * Returns the best new knot in a stretch, if one gains. A stretch on the ceiling can only sink,
   * from some point down to one end, so there the force at that end counts against the gain.
   */
  private @Nullable Release split(int j) {
    Joint left = joints.get(j);
    Joint right = joints.get(j + 1);
    int from = left.point + (left.point < right.point && points.z(left.point) == left.z ? 1 : 0);
    if (from >= right.point) {
      return null;
    }
    int sign = -region.bend(points.z(from));
    Ball width = arithmetic.gap(left.z, right.z);
    Ball before = left.moment.over(width).signed(sign);
    Ball after = right.moment.over(width).signed(sign);
    if (!isPlateau(left, right)) {
      return scan(new Stretches.Span(left, right, sign, from, before, after), null);
    } else if (left.force.isNegative() || right.force.isNegative()) {
      return null; // That end is released first.
    }
    Release move =
        scan(
            new Stretches.Span(left, right, sign, from, before, after.plus(left.force)),
            new Site(j, left, Rule.CEILING));
    return move != null
        ? move
        : scan(
            new Stretches.Span(left, right, sign, from, before.plus(right.force), after),
            new Site(j + 1, right, Rule.CEILING));
  }

  private @Nullable Release scan(Stretches.Span span, @Nullable Site sinking) {
    Stretches.Gain gain = stretches.scan(span);
    multiplierDoubt += TENTS_PER_DISTANCE * gain.doubt();
    return gain.point() < 0 ? null : new Release(span.left(), sinking, gain.point());
  }

  /**
   * Mending a rule that is broken by d moves the curve by about d, times the leverage of close
   * pins. The optimum is at most the weighted norm of that change further away. Doubles must leave
   * no such doubt at all.
   */
  private double slackDoubt() {
    double doubt = 0;
    for (Joint joint : joints) {
      for (Rule rule : RULES) {
        Ball slack = joint.slack(rule, joint.fit);
        doubt += slack == null ? 0 : 2 * slack.doubt();
      }
    }
    if (doubt == 0 || arithmetic.isDoubles()) {
      return doubt == 0 ? 0 : Double.POSITIVE_INFINITY;
    }
    double[] anchors = setting.anchors();
    double closest = 1;
    for (int k = 1; k < anchors.length; k++) {
      closest = Math.min(closest, setting.gap(anchors[k - 1], anchors[k]));
    }
    return 2 * doubt / closest * Math.sqrt(points.heaviest() * points.size() / points.lightest());
  }
}
