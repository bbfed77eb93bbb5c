package org.conereg.loss;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.conereg.Link;
import org.conereg.data.Bounds;

/**
 * Finds the coefficients of one term that can go to infinity at a gain to every row that they
 * touch. A coefficient is the value at a point, at a level, or of a B-spline.
 *
 * <p>The rows that are left form the same problem, but with a finite optimum more often, and the
 * sum of the two is the limit that the whole problem's fits approach.
 */
public final class Separation {
  /** What stands for infinity in a fit. {@link Link#isInfinite} knows it, even times a loading. */
  public static final double INFINITE = 1e250;

  /** Whether no row would lose if the coefficient fell without limit, or rose. */
  private final boolean[] canFall;

  private final boolean[] canRise;
  private final int size;

  /** Starts with coefficients that no row touches. */
  public Separation(int size) {
    this.size = size;
    canFall = new boolean[size];
    canRise = new boolean[size];
    Arrays.fill(canFall, true);
    Arrays.fill(canRise, true);
  }

  /** Notes that a row with this response touches a coefficient. */
  public void touch(int coefficient, Link link, double y) {
    canFall[coefficient] &= y == 0;
    canRise[coefficient] &= y == 1 && link == Link.LOGIT;
  }

  /** Notes that no coefficient may pass these bounds. */
  public void confine(Bounds bounds) {
    for (int k = 0; k < size; k++) {
      canFall[k] &= !Double.isFinite(bounds.lower());
      canRise[k] &= !Double.isFinite(bounds.upper());
    }
  }

  /** Returns the sign of the infinity that each coefficient takes, or 0, if the term is free. */
  public byte[] ofFree() {
    byte[] signs = new byte[size];
    for (int k = 0; k < size; k++) {
      signs[k] = (byte) ((canRise[k] ? 1 : 0) - (canFall[k] ? 1 : 0));
    }
    return signs;
  }

  /**
   * Returns the same for coefficients that go one way up to a turn, and the other way after it.
   *
   * @param way 1 if the turn is a peak, and -1 if it is a trough
   */
  public byte[] ofSteps(int way, int turn) {
    boolean[] outer = way > 0 ? canFall : canRise;
    boolean[] inner = way > 0 ? canRise : canFall;
    byte[] signs = new byte[size];
    int first = endOfRun(outer, 0, 1);
    int last = endOfRun(outer, size - 1, -1);
    peelEnds(signs, -way, first == size ? size : Math.min(first, turn), Math.max(last, turn));
    int from = endOfRun(inner, turn, -1) + 1;
    int to = endOfRun(inner, turn, 1) - 1;
    if (from <= to && isTouched(from, to)) {
      while (from < turn && !isTouched(from, from)) {
        from++;
      }
      while (to > turn && !isTouched(to, to)) {
        to--;
      }
      Arrays.fill(signs, from, to + 1, (byte) way);
    }
    return signs;
  }

  /** Returns the same for coefficients with the sign of a curvature, and of a slope or 0. */
  public byte[] ofCurved(int curvature, int direction) {
    boolean[] outer = curvature < 0 ? canFall : canRise;
    boolean[] inner = curvature < 0 ? canRise : canFall;
    boolean leftIsFree = direction * curvature <= 0;
    boolean rightIsFree = direction * curvature >= 0;
    int first = leftIsFree ? endOfRun(outer, 0, 1) : 0;
    int last = rightIsFree ? endOfRun(outer, size - 1, -1) : size - 1;
    byte[] signs = new byte[size];
    peelEnds(signs, curvature, first, last);
    if (first > last) {
      return signs;
    }
    // An arch can grow between two ends that stay, or from the only end that must.
    int from = leftIsFree && !inner[first] ? first + 1 : first;
    int to = rightIsFree && !inner[last] ? last - 1 : last;
    if (from <= to && endOfRun(inner, from, 1) > to && isTouched(from, to)) {
      Arrays.fill(signs, (byte) curvature);
      Arrays.fill(signs, first, last + 1, (byte) 0);
      Arrays.fill(signs, from, to + 1, (byte) -curvature);
    }
    return signs;
  }

  /** Gives a sign to those before one place and after another, as far in as any is touched. */
  private void peelEnds(byte[] signs, int sign, int first, int last) {
    int to = first;
    while (to > 0 && !isTouched(to - 1, to - 1)) {
      to--;
    }
    int from = last + 1;
    while (from < size && !isTouched(from, from)) {
      from++;
    }
    Arrays.fill(signs, 0, to, (byte) sign);
    Arrays.fill(signs, from, size, (byte) sign);
  }

  private boolean isTouched(int from, int to) {
    return IntStream.rangeClosed(from, to).anyMatch(k -> !canFall[k] || !canRise[k]);
  }

  /** Returns the first place from a start, in a direction, that is false or beyond the end. */
  private int endOfRun(boolean[] flags, int start, int step) {
    int k = start;
    while (k >= 0 && k < size && flags[k]) {
      k += step;
    }
    return k;
  }

  /**
   * Returns the value at which a function with these coefficients has a mean. It is NaN outside the
   * link's range, and at an end of it that no coefficient reaches.
   */
  public static double target(Link link, double mean, double[] coefficients) {
    double value = link.of(mean);
    return Double.isFinite(value)
        ? value
        : Arrays.stream(coefficients)
            .filter(c -> link.isInfinite(c) && c * value > 0)
            .findAny()
            .orElse(Double.NaN);
  }
}
