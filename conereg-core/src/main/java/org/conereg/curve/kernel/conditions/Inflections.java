package org.conereg.curve.kernel.conditions;

import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import org.apache.commons.numbers.core.Sum;
import org.conereg.curve.kernel.Chunks;
import org.conereg.curve.kernel.Points;
import org.conereg.curve.kernel.PrecisePoints;
import org.conereg.curve.kernel.Setting;
import org.conereg.curve.kernel.concave.PrefixFits;
import org.conereg.curve.kernel.concave.PrefixFits.Endings;
import org.jspecify.annotations.Nullable;

/**
 * The {@link Screen} of a sigmoid's inflections.
 *
 * <p>The increasing convex fit of the points up to a link and the increasing concave fit of the
 * rest together do at least as well as any sigmoid that is steepest there. And the best sigmoid is
 * such a pair, whose halves join into an S (Feng, Chen, Han, Carroll and Samworth, 2022). That
 * remains true with bounds, a least slope and pins at the ends, but not with other pins or a
 * greatest slope.
 *
 * <p>A split is the number of points on the left, a pin beyond them included. A half's sum of
 * squares grows with its points, so a few fits rule out whole ranges of splits, and the online
 * solver takes only those that remain.
 */
final class Inflections implements Screen {
  /**
   * The fits of the halves are taken to be right to so many roundings, times Σw over the least w.
   */
  private static final double ROUNDINGS = 64;

  /** The first guess is the best of so many splits, and then of ever nearer ones. */
  private static final int GUESSES = 16;

  /** No range is halved once it holds under this share of the splits, or under so many. */
  private static final int FINEST_SHARE = 512;

  private static final int FEWEST_SPLITS = 256;

  private final Workshop shop;
  private final double[] nodes;
  private final int n;

  /** The number of pins that stand before the points in a split: 0 or 1. */
  private final int lead;

  private final Half left;
  private final Half right;

  /** Bounds on the error of a half's value, and of a pair's sum of squares. */
  private final double error;

  private final double rounding;

  private Inflections(Workshop shop, double[] nodes, Half left, Half right) {
    this.shop = shop;
    this.nodes = nodes;
    this.left = left;
    this.right = right;
    Points points = shop.setting().points();
    n = left.squares.length - 1;
    lead = shop.setting().first() < points.z(0) ? 1 : 0;
    double size = Math.max(left.size, right.size);
    error = ROUNDINGS * Math.ulp(1.0) * size * (left.weight / points.lightest());
    double squares = left.total + right.total;
    rounding =
        PrecisePoints.roundings(n) * Math.ulp(1.0) * squares
            + n * points.lightest() * error * error;
  }

  /** Returns null if there are too few points, or doubles cannot hold their sums. */
  static @Nullable Inflections of(Workshop shop, double[] nodes) {
    Points points = shop.setting().points();
    if (points.size() < 4) {
      return null;
    }
    Half left = Half.of(shop, false);
    Half right = Half.of(shop, true);
    return left == null || right == null ? null : new Inflections(shop, nodes, left, right);
  }

  @Override
  public int guess() {
    int best = n / 2;
    int finest = Math.max(FEWEST_SPLITS, n / FINEST_SHARE) / GUESSES;
    for (int step = n / GUESSES; step > finest; step /= 2) {
      int reach = step == n / GUESSES ? GUESSES / 2 - 1 : 1;
      for (int k = -reach, centre = best; k <= reach; k++) {
        int split = Math.max(1 + lead, Math.min(centre + k * step, n - 2));
        best = bound(split, split) < bound(best, best) ? split : best;
      }
    }
    return Arrays.binarySearch(nodes, shop.setting().points().z(best - lead) + 0.0) - 1;
  }

  /** Returns a lower bound on the sum of squares of every split in a range. */
  private double bound(int first, int last) {
    return lowered(left.rss(first) + right.rss(n - last));
  }

  private double lowered(double sum) {
    return sum - rounding - 4 * Math.ulp(sum) * PrecisePoints.roundings(n);
  }

  /** Returns the first or the last split of a range that may do as well as a given sum, or -1. */
  private int outermost(int first, int last, double most, boolean fromRight) {
    if (n > FEWEST_SPLITS && bound(first, last) > most) {
      return -1;
    } else if (last - first <= Math.max(FEWEST_SPLITS, n / FINEST_SHARE)) {
      return fromRight ? last : first;
    }
    int middle = (first + last) >>> 1;
    int outer = outermost(fromRight ? middle : first, fromRight ? last : middle, most, fromRight);
    return outer >= 0
        ? outer
        : outermost(fromRight ? first : middle, fromRight ? middle : last, most, fromRight);
  }

  @Override
  public double[] lowerBounds(double most) {
    Setting setting = shop.setting();
    int first = Math.max(0, outermost(0, n, most, false));
    int last = Math.max(first, outermost(0, n, most, true));
    @Nullable Endings[] endings = new Endings[2];
    Chunks.threadsFor(n, shop.workers())
        .run(
            2,
            side ->
                endings[side] =
                    side == 0 ? left.endings(first, last) : right.endings(n - last, n - first));
    Endings convex = endings[0];
    Endings concave = endings[1];
    double[] bounds = new double[nodes.length - 1];
    if (convex == null || concave == null) {
      return bounds;
    }
    Arrays.fill(bounds, Double.POSITIVE_INFINITY);
    boolean separable =
        setting.anchors().length == 2 && setting.mostSlope() == Double.POSITIVE_INFINITY;
    for (int link = 0, point = 0; link < bounds.length; link++) {
      point = setting.pointFrom(nodes[link + 1], point);
      int split = point + lead;
      if (split >= first && split <= last) {
        int i = split - first;
        int j = last - split;
        double gap = nodes[link + 1] - nodes[link];
        double rise = concave.values()[j] + convex.values()[i];
        if (!separable || !(isSteeper(convex, i, rise, gap) || isSteeper(concave, j, rise, gap))) {
          double sum = left.squares[split] + convex.scores()[i];
          bounds[link] = lowered(sum + (right.squares[n - split] + concave.scores()[j]));
        }
      }
    }
    return bounds;
  }

  /** Returns whether a half ends certainly steeper than the link that is to join it. */
  private boolean isSteeper(Endings half, int i, double rise, double gap) {
    return (half.falls()[i] - 2 * error) * (gap / half.widths()[i]) > rise + 2 * error;
  }

  /** The fits from one end, sheared and turned so that they are decreasing and concave. */
  private static final class Half {
    private final Workshop shop;
    private final PrefixFits fits;
    private final Map<Integer, Double> known = new HashMap<>();

    /** Σwy² of the prefix of each length, for y as the scores of the fits have it. */
    private final double[] squares;

    /** Σwy² and Σw of all that the solver sees, and the size of the values. */
    private final double total;

    private final double weight;
    private final double size;

    /** Takes a constant that the sums of squares are to be rid of. */
    private Half(Workshop shop, Points turned, double ceiling, double constant) {
      this.shop = shop;
      squares = new double[turned.size() + 1];
      Sum sum = Sum.of(-constant);
      double mass = 0;
      for (int i = 0; i < turned.size(); i++) {
        squares[i + 1] = sum.add(turned.w(i) * turned.y(i) * turned.y(i)).getAsDouble();
        mass += turned.w(i);
      }
      weight = mass;
      total = squares[turned.size()] + constant + Math.abs(constant);
      size =
          Math.abs(turned.offset())
              + turned.largestY()
              + 2 * shop.setting().leastSlope()
              + Math.max(0, -ceiling);
      fits = new PrefixFits(turned, ceiling);
    }

    static @Nullable Half of(Workshop shop, boolean fromRight) {
      Setting setting = shop.setting();
      Points points = setting.points();
      int sign = fromRight ? 1 : -1;
      double end = fromRight ? setting.last() : setting.first();
      double otherEnd = fromRight ? setting.first() : setting.last();
      int count = points.size();
      int lead = end == points.z(fromRight ? count - 1 : 0) ? 0 : 1;
      int n = lead + count + (otherEnd == points.z(fromRight ? 0 : count - 1) ? 0 : 1);
      double middle = points.z(count / 2);
      double slope = setting.leastSlope();
      double[] z = new double[n];
      double[] y = new double[n];
      double[] w = new double[n];
      z[n - 1] = -sign * otherEnd; // No half reaches a pin there, so it needs only a place.
      w[n - 1] = points.lightest();
      for (int i = 0; i < count; i++) {
        int point = fromRight ? count - 1 - i : i;
        z[lead + i] = -sign * points.z(point);
        y[lead + i] = sign * (points.y(point) - slope * setting.gap(middle, points.z(point)));
        w[lead + i] = points.w(point);
      }
      int pin = setting.pinAt(end);
      double bound = fromRight ? setting.bounds().upper() : setting.bounds().lower();
      double limit = (pin >= 0 ? setting.pinValue(pin) : bound) - points.offset();
      double ceiling = sign * (limit - slope * setting.gap(middle, end));
      double constant = 0;
      if (pin
          >= 0) { // A point this heavy and high holds the end on the ceiling, whatever the rest do.
        constant = -w[0] * (y[0] - ceiling) * (y[0] - ceiling);
        z[0] = -sign * end;
        w[0] = Arrays.stream(w).sum();
        y[0] = ceiling + 2 * (points.largestY() + 2 * slope + Math.abs(ceiling));
        constant += w[0] * (y[0] - ceiling) * (y[0] - ceiling);
      }
      Points turned = Points.viewIfReady(z, y, w, shop.workers());
      return turned == null ? null : new Half(shop, turned, ceiling, constant);
    }

    @Nullable Endings endings(int shortest, int longest) {
      return fits.of(shortest, longest, shop.budget()::isOutOfTime);
    }

    /** Returns the sum of squares of the fit of so many points, or 0 if time runs out. */
    double rss(int count) {
      return known.computeIfAbsent(
          count,
          key -> {
            Endings fit = shop.budget().isOutOfTime() ? null : endings(count, count);
            return fit == null ? 0 : squares[count] + fit.scores()[0];
          });
    }
  }
}
