package org.conereg.curve.kernel.conditions;

import java.util.ArrayList;
import java.util.List;
import org.conereg.curve.kernel.Points;
import org.conereg.curve.kernel.PrecisePoints;
import org.conereg.curve.kernel.Setting;
import org.jspecify.annotations.Nullable;

/**
 * How much better than one cone of a sigmoid its neighbours can be, from that cone's multipliers.
 *
 * <p>Let f be the cone's fit, M its moments and d = g - f. The sum of squares of any sigmoid g
 * exceeds f's by at least {@code ‖d‖² - 2 Σ M·(bend of g)}. A term of that sum can be positive only
 * at a node between the two inflections, where g bends the other way. Seen from the turn, with g's
 * inflection to the right, each of four arguments bounds those terms:
 *
 * <ul>
 *   <li>None is positive while M stays under the multiplier of the greatest slope.
 *   <li>The bends add up to no more than the range of the slope.
 *   <li>If f has the least slope throughout, a constant may be taken from M.
 *   <li>Over a <em>core</em> of nodes, a line of slope -s crosses M just at g's inflection, so it
 *       may stand in for M. The sum is then s times the distance between g's tangents at the ends
 *       of the core. By g's shape those lie between its least-squares lines over <em>windows</em>
 *       beyond the core, and ‖d‖² pays for moving these from f's. A bound or a pin can stand in for
 *       a window.
 * </ul>
 */
final class InflectionBounds {
  /** The share of ‖d‖² that pays for multipliers whose sign is in doubt. */
  private static final double FOR_DOUBTS = 1.0 / 16;

  /** A core is at most so many times as long as the turns that are to be ruled out. */
  private static final int LONGEST_CORE = 32;

  /** No cone up to so many turns away beats this one by more than the loss. */
  private record Reach(int turns, double loss) {}

  private final List<Reach> leftwards = new ArrayList<>();
  private final List<Reach> rightwards = new ArrayList<>();

  /** Takes a cone's face, if it has been proved, and how many turns matter on either side. */
  InflectionBounds(Cones cones, int turn, @Nullable Face face, int before, int after) {
    if (face != null && !PrecisePoints.underflows(cones.setting().points()) && before + after > 0) {
      Flank left = new Flank(cones, turn, -1, face);
      Flank right = new Flank(cones, turn, 1, face);
      bound(cones.setting(), face, left, right, before, leftwards);
      bound(cones.setting(), face, right, left, after, rightwards);
    }
  }

  /** Returns how many turns to one side, -1 or 1, cannot beat this cone by over an allowance. */
  int reach(int side, double allowance) {
    int turns = 0;
    for (Reach reach : side < 0 ? leftwards : rightwards) {
      turns = reach.loss <= allowance ? Math.max(turns, reach.turns) : turns;
    }
    return turns;
  }

  private static void bound(
      Setting setting, Face face, Flank ahead, Flank behind, int turns, List<Reach> reaches) {
    if (turns == 0) {
      return;
    }
    double excess = ahead.excessSlope();
    boolean flattest = excess <= Contest.TARGET_ERROR * setting.points().spread();
    Flank.Statics statics =
        ahead.statics(flattest ? Long.MAX_VALUE : (long) LONGEST_CORE * (turns + 8));
    double base = face.gainOfDoubts() + face.lossOfDoubts();
    reaches.add(new Reach(statics.unstrained(), base));
    if (flattest && face.ofMultipliers() == 0) {
      int count = statics.ascending();
      reaches.add(new Reach(count, base + 2 * statics.highest(count) * excess * Ball.SAFETY));
    }
    double range = setting.mostSlope() - setting.leastSlope();
    for (int ring = 1; ring < ahead.rings() && ahead.start(ring) <= statics.undoubted(); ring++) {
      int count = ahead.start(ring);
      reaches.add(new Reach(count, base + 2 * statics.highest(count) * range * Ball.SAFETY));
    }
    for (int core = 1; core < ahead.rings() && ahead.start(core) <= statics.links(); core++) {
      List<Windows> choices = windows(face, ahead, behind, core);
      double descent = statics.steepestDescent(ahead.start(core));
      for (int ring = 1; ring <= core && ahead.start(ring - 1) < turns; ring++) {
        int count = ahead.start(ring);
        double room = ahead.distance(count - 1, ahead.start(core));
        double s = Math.max(descent, statics.highest(count) / room) * Ball.SAFETY;
        double least = Double.POSITIVE_INFINITY;
        for (Windows choice : choices) {
          least = -Points.larger(-least, -s * (2 * choice.jump + s * choice.leverage));
        }
        // A doubtful stretch that holds g's inflection is concave over only a part of its width.
        double widening = Math.max(1, ahead.distance(0, ahead.start(core)) / room);
        double doubts = face.gainOfDoubts() * widening * widening / FOR_DOUBTS;
        reaches.add(new Reach(count, (least + doubts + base) * Ball.SAFETY));
      }
    }
  }

  /**
   * A window on either side of a core. Both numbers hold at every place in the core.
   *
   * @param jump a bound on how far f's line over the window ahead lies above that behind
   * @param leverage the square of how far those lines can part, over the part of ‖d‖² that it costs
   */
  private record Windows(double jump, double leverage) {}

  private static List<Windows> windows(Face face, Flank ahead, Flank behind, int core) {
    double[] ends = {ahead.z(0), ahead.z(ahead.start(core))};
    Limit frontWall = Limit.of(ahead.wall(ahead.start(core)));
    Limit backWall = Limit.of(behind.wall(0));
    List<Windows> choices = new ArrayList<>(List.of(frontWall.with(backWall, face)));
    for (int far = core + 1; far <= Math.max(ahead.rings(), behind.rings()); far++) {
      Limit front = Limit.of(ahead, core, far, ends);
      Limit back = Limit.of(behind, 0, far, ends);
      choices.add(front.with(back, face));
      choices.add(front.with(backWall, face));
      choices.add(frontWall.with(back, face));
    }
    return choices;
  }

  /** What limits g's tangent on one side: its height and its leverage at both ends of a core. */
  private record Limit(Ball[] heights, double[] leverages) {
    static Limit of(Ball wall) {
      return new Limit(new Ball[] {wall, wall}, new double[2]);
    }

    static Limit of(Flank flank, int from, int to, double[] ends) {
      int ring = Math.min(to, flank.rings());
      return new Limit(
          new Ball[] {flank.tangent(ring, ends[0]), flank.tangent(ring, ends[1])},
          new double[] {
            flank.leverage(from, ring, ends[0]).most(), flank.leverage(from, ring, ends[1]).most()
          });
    }

    /** A wrong bend moves a tangent by no more than its size times the span of all nodes. */
    Windows with(Limit other, Face face) {
      double jump = 0;
      double leverage = 0;
      for (int end = 0; end < heights.length; end++) {
        jump = Math.max(jump, heights[end].plus(other.heights[end]).most());
        leverage = Math.max(leverage, leverages[end] + other.leverages[end]);
      }
      return new Windows(jump + 2 * face.wrongBends(), leverage / (1 - FOR_DOUBTS));
    }
  }
}
