package org.conereg.curve.kernel.conditions;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.SplittableRandom;
import java.util.function.BooleanSupplier;
import org.conereg.curve.kernel.Points;
import org.conereg.curve.kernel.Region;
import org.conereg.curve.kernel.Setting;
import org.conereg.curve.kernel.conditions.Audit.Release;
import org.conereg.curve.kernel.conditions.Audit.Site;
import org.conereg.internal.Lazy;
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

  /** So few moves are followed by Lawson-Hanson steps at once, which are then no dearer. */
  private static final int FEW_MOVES = 16;

  /** Among so many joints, knots that gain next to nothing could be added one a round for long. */
  private static final int MANY_JOINTS = 1_000;

  /** A doubt of this share of the spread is small enough; with more digits, its square. */
  private static final double NEARLY_PROVED = Contest.TARGET_ERROR / 4;

  /** Far more rounds than a fit needs; only rounding that cycles takes so many. */
  private static final int MOST_ROUNDS = 1_000;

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

  /** How far the optimum may be because a multiplier might be negative. */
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

  /** Searches from a guess at the face. Returns null if it had to give up. */
  @Nullable Face solve(List<Joint> guess, BooleanSupplier tryIteration) {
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
      List<Release> moves = audit(true);
      if (moves.isEmpty()) {
        return conclude();
      } else if (joints.size() > MANY_JOINTS && isNearlyProved()) {
        audit(false);
        return conclude();
      }
      if (round < bulkRounds && moves.size() > FEW_MOVES && attempt(() -> inBulk(moves))) {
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

  /**
   * Doubles can bound the effect of a doubtful multiplier, but not that of a doubtful slack. So
   * rules that might be broken are fixed, which moves the doubt to their multipliers.
   */
  private Face conclude() {
    double slacks = slackDoubt(RULES);
    if (slacks != 0 && arithmetic.isDoubles()) {
      slacks = attempt(this::fixDoubtful) ? 0 : Double.POSITIVE_INFINITY;
    }
    return new Face(
        joints,
        new Lazy<>(Objects.requireNonNull(beam)::squares),
        points.lightest(),
        multiplierDoubt,
        slacks == 0 ? 0 : distanceOfSlacks(slacks),
        slacks == 0 ? 0 : slackDoubt(Rule.BEND));
  }

  private boolean fixDoubtful() {
    for (int pass = 0; pass < PASSES_BEFORE_GALLOPING; pass++) {
      List<Site> doubtful = solveFace(true);
      if (doubtful.isEmpty()) {
        audit(false);
        return isNearlyProved() && accept();
      } else if (!fixIndependent(chosen(doubtful, 0))) {
        break;
      }
    }
    return false;
  }

  private boolean isNearlyProved() {
    double share = arithmetic.isDoubles() ? NEARLY_PROVED : NEARLY_PROVED * NEARLY_PROVED;
    return multiplierDoubt <= share * points.spread();
  }

  private boolean inBulk(List<Release> moves) {
    release(moves);
    return fixAllBroken();
  }

  /** Changes the face, and takes that back if it fails. */
  private boolean attempt(BooleanSupplier change) {
    List<Joint> before = List.copyOf(joints);
    int[] active = Joints.Pattern.of(before).active();
    if (change.getAsBoolean()) {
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
      for (; next < moves.size() && moves.get(next).joint() == joint; next++) {
        Release move = moves.get(next);
        Site site = move.site();
        if (site != null) {
          site.joint().set(site.rule(), false);
        }
        if (move.point() >= 0) {
          Joint knot = maker.inside(joint, move.point());
          knot.set(Rule.CEILING, site != null);
          more.add(knot);
        }
      }
    }
    joints = more;
  }

  /**
   * Drops the joints at which nothing happens, solves the face, and returns its broken rules.
   *
   * @param doubtful whether a rule that might be broken counts too
   */
  private List<Site> solveFace(boolean doubtful) {
    List<Joint> kept = new ArrayList<>(joints.size());
    for (int j = 0; j < joints.size(); j++) {
      Joint joint = joints.get(j);
      boolean idle =
          !joint.permanent
              && (joint.active == Rule.BEND.bit()
                  || (kept.get(kept.size() - 1).isPlateauTo(joint)
                      && joint.isPlateauTo(joints.get(j + 1))));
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
        if (slack != null && (doubtful ? slack.doubt() != 0 : slack.isNegative())) {
          broken.add(new Site(j, joint, rule));
        }
      }
    }
    return broken;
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
      List<Site> broken = solveFace(false);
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
      if (site.rule() != Rule.BEND) {
        chosen.add(site);
      } else if (site.index() > done + 1) {
        int to = Math.min(site.index() + reach, joints.size() - 1);
        for (int j = Math.max(Math.max(site.index() - reach, done + 1), 0); j <= to; j++) {
          Joint joint = joints.get(j);
          if (j == site.index() || (!joint.permanent && joint.active == 0)) {
            chosen.add(new Site(j, joint, Rule.BEND));
          }
        }
        done = to;
      }
    }
    chosen.sort((a, b) -> Integer.compare(a.index(), b.index()));
    chosen.forEach(site -> site.joint().set(site.rule(), true));
    return chosen;
  }

  /** Releases new rules until all are independent, and returns whether any is left. */
  private boolean fixIndependent(List<Site> fresh) {
    for (int at = Beam.dependence(joints); at >= 0; at = Beam.dependence(joints)) {
      int last = fresh.size() - 1;
      while (last > 0 && fresh.get(last).index() > at) {
        last--;
      }
      Site site = fresh.remove(last);
      site.joint().set(site.rule(), false);
    }
    return !fresh.isEmpty();
  }

  /** Walks from the feasible curve towards the best fit, fixing each rule that it meets. */
  private boolean descend() {
    while (!outOfTime.getAsBoolean()) {
      List<Site> broken = solveFace(false);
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
      first.joint().set(first.rule(), true);
      if (!fixIndependent(new ArrayList<>(List.of(first)))) {
        return false;
      }
    }
    return false;
  }

  /** Returns the step, from 0 to 1, at which a rule's slack falls to zero. */
  private Ball reach(Site site) {
    Ball from =
        Objects.requireNonNull(site.joint().slack(site.rule(), site.joint().feasible)).centre();
    Ball to = Objects.requireNonNull(site.joint().slack(site.rule(), site.joint().fit)).centre();
    return from.middle() > 0 ? from.over(from.minus(to)).centre() : arithmetic.zero;
  }

  /** Works out the multipliers and their doubt, and returns the moves that certainly gain. */
  private List<Release> audit(boolean moving) {
    Objects.requireNonNull(beam).balance();
    Audit audit = new Audit(setting, region, arithmetic, stretches, moving);
    multiplierDoubt = audit.of(joints);
    return audit.moves();
  }

  /** Returns a bound on the sum of the amounts by which some rules are broken. */
  private double slackDoubt(Rule... rules) {
    double doubt = 0;
    for (Joint joint : joints) {
      for (Rule rule : rules) {
        Ball slack = joint.slack(rule, joint.fit);
        doubt += slack == null ? 0 : 2 * slack.doubt();
      }
    }
    return doubt;
  }

  /**
   * Mending a rule that is broken by d moves the curve by about d, times the leverage of close
   * pins. The optimum is at most the weighted norm of that change further away.
   */
  private double distanceOfSlacks(double doubt) {
    double[] anchors = setting.anchors();
    double closest = 1;
    for (int k = 1; k < anchors.length; k++) {
      closest = Math.min(closest, setting.gap(anchors[k - 1], anchors[k]));
    }
    return 2 * doubt / closest * Math.sqrt(points.heaviest() * points.size() / points.lightest());
  }
}
