package org.conereg.curve.kernel.conditions;

import java.util.Arrays;
import org.apache.commons.numbers.core.Sum;
import org.conereg.curve.kernel.Chunks;
import org.conereg.curve.kernel.Points;
import org.conereg.internal.Workers;

/**
 * {@link Stretches} in doubles, with bounds on their rounding. Blocks of points keep their own five
 * sums, so a sum takes whole blocks at once and a scan opens only those that could hide a knot. For
 * one thread.
 */
final class QuickStretches implements Stretches {
  private static final int BLOCK = 128;

  /** Points are summed in runs of this length, which keeps the rounding of a block small. */
  private static final int RUN = 16;

  // A part of a stretch stores its five sums, its largest |y|, and for a block Σw·s·t·|y - chord|,
  // which no gain against its chord exceeds.
  private static final int AA = 0;
  private static final int AB = 1;
  private static final int BB = 2;
  private static final int RA = 3;
  private static final int RB = 4;
  private static final int LARGEST = 5;
  private static final int SCATTER = 6;
  private static final int STRIDE = 7;

  /** Once a knot is found, open only blocks that could beat it by this factor. */
  private static final double WORTH_OPENING = 1.25;

  /** An upper bound on what underflow can take from a sum. */
  private static final double UNDERFLOW = 0x1p-990;

  private final Points points;
  private final double[] blocks;
  private final double[] pointsAfter = new double[BLOCK];

  /** The sums of each part of the stretch at hand, and then those of the whole. */
  private final double[] parts;

  private final double[] partsBefore;
  private final double[] partsAfter;

  QuickStretches(Points points, Workers workers) {
    this.points = points;
    int count = points.size() / BLOCK;
    blocks = new double[count * STRIDE];
    parts = new double[(count + 3) * STRIDE];
    partsBefore = new double[count + 3];
    partsAfter = new double[count + 3];
    Chunks.run(
        count,
        Chunks.SIZE / BLOCK,
        workers,
        (chunk, from, to) -> {
          for (int first = from * BLOCK; first < to * BLOCK; first += BLOCK) {
            double right = points.z(first + BLOCK - 1);
            sumPoints(first, first + BLOCK, points.z(first), right, blocks, first / BLOCK * STRIDE);
          }
        });
  }

  private void sumPoints(int from, int to, double left, double right, double[] into, int at) {
    double perWidth = 1 / (right - left);
    double first = points.y(from);
    double rise = points.y(to - 1) - first;
    Arrays.fill(into, at, at + STRIDE, 0);
    for (int start = from; start < to; start += RUN) {
      double aa = 0;
      double ab = 0;
      double bb = 0;
      double ra = 0;
      double rb = 0;
      double largest = into[at + LARGEST];
      double scatter = 0;
      for (int i = start; i < Math.min(start + RUN, to); i++) {
        double s = (right - points.z(i)) * perWidth;
        double t = (points.z(i) - left) * perWidth;
        double y = points.y(i);
        double ws = points.w(i) * s;
        double wt = points.w(i) * t;
        aa += ws * s;
        ab += ws * t;
        bb += wt * t;
        ra += ws * y;
        rb += wt * y;
        largest = Points.larger(largest, Math.abs(y));
        scatter += ws * t * Math.abs(y - first - t * rise);
      }
      into[at + AA] += aa;
      into[at + AB] += ab;
      into[at + BB] += bb;
      into[at + RA] += ra;
      into[at + RB] += rb;
      into[at + LARGEST] = largest;
      into[at + SCATTER] += scatter;
    }
  }

  /** A block's two hat functions combine into the stretch's with factors that are not negative. */
  private void sumBlock(int from, double left, double right, int at) {
    int own = from / BLOCK * STRIDE;
    double perWidth = 1 / (right - left);
    double s0 = (right - points.z(from)) * perWidth;
    double s1 = (right - points.z(from + BLOCK - 1)) * perWidth;
    double t0 = (points.z(from) - left) * perWidth;
    double t1 = (points.z(from + BLOCK - 1) - left) * perWidth;
    double aWithS = blocks[own + AA] * s0 + blocks[own + AB] * s1;
    double bWithS = blocks[own + AB] * s0 + blocks[own + BB] * s1;
    double aWithT = blocks[own + AA] * t0 + blocks[own + AB] * t1;
    double bWithT = blocks[own + AB] * t0 + blocks[own + BB] * t1;
    parts[at + AA] = aWithS * s0 + bWithS * s1;
    parts[at + AB] = aWithS * t0 + bWithS * t1;
    parts[at + BB] = aWithT * t0 + bWithT * t1;
    parts[at + RA] = blocks[own + RA] * s0 + blocks[own + RB] * s1;
    parts[at + RB] = blocks[own + RA] * t0 + blocks[own + RB] * t1;
    parts[at + LARGEST] = blocks[own + LARGEST];
  }

  /** Returns the first point of a part of a range, or the range's end. */
  private static int start(int part, int from, int to) {
    return (int) Math.max(from, Math.min(to, ((long) from / BLOCK + part) * BLOCK));
  }

  /** Fills {@link #parts} for a range of points, and returns their number. */
  private int sumParts(int from, int to, double left, double right) {
    int count = from == to ? 0 : (to - 1) / BLOCK - from / BLOCK + 1;
    int whole = count * STRIDE;
    double largest = 0;
    for (int part = 0, at = 0; part < count; part++, at += STRIDE) {
      int first = start(part, from, to);
      int end = start(part + 1, from, to);
      if (end - first == BLOCK) {
        sumBlock(first, left, right, at);
      } else {
        sumPoints(first, end, left, right, parts, at);
      }
      largest = Points.larger(largest, parts[at + LARGEST]);
    }
    for (int field = AA; field <= RB; field++) {
      Sum sum = Sum.create();
      for (int at = field; at < whole; at += STRIDE) {
        sum.add(parts[at]);
      }
      parts[whole + field] = sum.getAsDouble();
    }
    parts[whole + LARGEST] = largest;
    return count;
  }

  /** Returns the relative rounding of a sum over so many points: in a term, a run and a block. */
  private static double rounding(int count) {
    return (26 + Math.min(count, RUN) + Math.min(count, BLOCK) / RUN) * Math.ulp(0.5);
  }

  @Override
  public Loads sums(Joint left, Joint right) {
    int at = sumParts(left.point, right.point, left.z, right.z) * STRIDE;
    double rounding = rounding(right.point - left.point);
    double ofValues = rounding * parts[at + LARGEST];
    return new Loads(
        new Ball.Quick(parts[at + AA], rounding * parts[at + AA] + UNDERFLOW),
        new Ball.Quick(parts[at + AB], rounding * parts[at + AB] + UNDERFLOW),
        new Ball.Quick(parts[at + BB], rounding * parts[at + BB] + UNDERFLOW),
        new Ball.Quick(parts[at + RA], ofValues * (parts[at + AA] + parts[at + AB]) + UNDERFLOW),
        new Ball.Quick(parts[at + RB], ofValues * (parts[at + AB] + parts[at + BB]) + UNDERFLOW));
  }

  @Override
  public Gain scan(Span span, boolean moving) {
    return new BlockSweep(span, moving).run();
  }

  @Override
  public Ball squares(Joint left, Joint right) {
    double start = left.fit.value().middle();
    double end = right.fit.value().middle();
    double perWidth = 1 / (right.z - left.z);
    Sum sum = Sum.create();
    double weight = 0;
    for (int from = left.point; from < right.point; from += RUN) {
      double part = 0;
      for (int i = from; i < Math.min(from + RUN, right.point); i++) {
        double residual = points.y(i) - start - (points.z(i) - left.z) * perWidth * (end - start);
        part += points.w(i) * residual * residual;
        weight += points.w(i);
      }
      sum.add(part);
    }
    // Beyond its relative error, a residual is off by roundings of y and of the rise.
    double size = Math.abs(start) + 5 * Math.abs(end - start);
    double norm = 2 * Math.ulp(1.0) * size * Math.sqrt(weight);
    double total = sum.getAsDouble();
    return new Ball.Quick(
        total, rounding(RUN) * total + norm * (2 * Math.sqrt(total) + norm) + UNDERFLOW);
  }

  /**
   * One scan. With e the weighted residuals, a tent of height s·t gains {@code s·before + t·after},
   * where before is Σet to its left and after is Σes from it on. The fit is first lowered by all
   * that rounding could amount to, so each gain is an upper bound.
   */
  private final class BlockSweep {
    private final Span span;
    private final boolean moving;
    private final int from;
    private final int to;
    private final double left;
    private final double right;
    private final double perWidth;
    private final int count;
    private final double leftValue;
    private final double rightValue;
    private final double beforeError;
    private final double afterError;

    /** By how much the lowering can have raised a gain, over its tent's height. */
    private final double raised;

    private int found = -1;
    private double best;
    private double doubt;

    BlockSweep(Span span, boolean moving) {
      this.span = span;
      this.moving = moving;
      from = span.from();
      to = span.right().point;
      left = span.left().z;
      right = span.right().z;
      perWidth = 1 / (right - left);
      count = sumParts(from, to, left, right);
      int whole = count * STRIDE;
      Ball first = span.left().fit.value();
      Ball last = span.right().fit.value();
      double rounding = 2 * rounding(to - from);
      double size = parts[whole + LARGEST] + Math.abs(first.middle()) + Math.abs(last.middle());
      double lowering = rounding * size + Math.max(first.radius(), last.radius());
      leftValue = span.sign() * first.middle() - lowering;
      rightValue = span.sign() * last.middle() - lowering;
      raised = 2 * lowering * (parts[whole + AA] + 2 * parts[whole + AB] + parts[whole + BB]);
      beforeError =
          span.before().radius() + rounding * Math.abs(span.before().middle()) + UNDERFLOW;
      afterError = span.after().radius() + rounding * Math.abs(span.after().middle()) + UNDERFLOW;
    }

    Gain run() {
      Sum after = Sum.of(afterError - span.after().middle());
      Sum before = Sum.of(beforeError - span.before().middle());
      partsAfter[count] = after.getAsDouble();
      partsBefore[0] = before.getAsDouble();
      for (int part = 0; part < count; part++) {
        int back = count - 1 - part;
        partsAfter[back] = after.add(pull(back * STRIDE, RA, AA, AB)).getAsDouble();
        partsBefore[part + 1] = before.add(pull(part * STRIDE, RB, AB, BB)).getAsDouble();
      }
      for (int part = 0; part < count; part++) { // A first look, so that most blocks stay shut.
        consider(start(part, from, to), partsBefore[part], partsAfter[part]);
      }
      for (int part = 0; part < count; part++) {
        int first = start(part, from, to);
        int end = start(part + 1, from, to);
        if (end - first < BLOCK || !(bound(part, first) <= WORTH_OPENING * best)) {
          open(first, end, partsBefore[part], partsAfter[part + 1]);
        }
      }
      return new Gain(found, doubt);
    }

    private double pull(int at, int load, int ofLeft, int ofRight) {
      return span.sign() * parts[at + load]
          - parts[at + ofLeft] * leftValue
          - parts[at + ofRight] * rightValue;
    }

    private double gain(int point, double before, double after) {
      double s = (right - points.z(point)) * perWidth;
      return s * before + (points.z(point) - left) * perWidth * after;
    }

    private double residual(int point) {
      double s = (right - points.z(point)) * perWidth;
      double t = (points.z(point) - left) * perWidth;
      return span.sign() * points.y(point) - s * leftValue - t * rightValue;
    }

    /** Returns an upper bound on the gains in a block, as docs/method.md derives it. */
    private double bound(int part, int first) {
      int last = first + BLOCK - 1;
      int own = first / BLOCK * STRIDE;
      double atEnds =
          Math.max(
              gain(first, partsBefore[part], partsAfter[part]),
              gain(last, partsBefore[part + 1], partsAfter[part + 1]));
      double above = Math.max(0, Math.max(residual(first), residual(last)));
      double inside = blocks[own + SCATTER] + above * blocks[own + AB];
      return atEnds + WORTH_OPENING * inside * ((points.z(last) - points.z(first)) * perWidth);
    }

    /** Sums in runs, as the blocks were summed. */
    private void open(int first, int end, double before, double after) {
      double run = 0;
      for (int i = end - 1; i >= first; i--) {
        run += points.w(i) * residual(i) * ((right - points.z(i)) * perWidth);
        pointsAfter[i - first] = after + run;
        after += i % RUN == 0 ? run : 0;
        run = i % RUN == 0 ? 0 : run;
      }
      run = 0;
      for (int i = first; i < end; i++) {
        before += i % RUN == 0 ? run : 0;
        run = i % RUN == 0 ? 0 : run;
        consider(i, before + run, pointsAfter[i - first]);
        run += points.w(i) * residual(i) * ((points.z(i) - left) * perWidth);
      }
    }

    private void consider(int point, double before, double after) {
      double s = (right - points.z(point)) * perWidth;
      double t = (points.z(point) - left) * perWidth;
      double gain = s * before + t * after;
      if (!(gain <= best)) {
        doubt = Math.max(doubt, gain / (s * t));
        if (moving && gain > s * t * raised + 2 * (s * beforeError + t * afterError)) {
          best = gain;
          found = point;
        }
      }
    }
  }
}
