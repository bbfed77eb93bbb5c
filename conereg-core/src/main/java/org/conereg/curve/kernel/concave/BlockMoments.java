package org.conereg.curve.kernel.concave;

import java.util.Arrays;
import java.util.List;
import org.conereg.curve.kernel.Points;
import org.conereg.curve.kernel.Units;

/** The {@link Moments} of data on other machines, known only through their {@link Blocks}. */
final class BlockMoments implements Moments {
  private final double[] entries;
  private final Points points;

  /** The fit and gain at each block's ends from its last scan, laid out as in a {@link Probe}. */
  private final double[] ends;

  /** Joins the shards' blocks, which are in order of x and already multiplied by the sign. */
  BlockMoments(List<Blocks> shards, Units units, double sign) {
    int size = shards.stream().mapToInt(Blocks::size).sum();
    entries = new double[Math.multiplyExact(size, Blocks.STRIDE)];
    ends = new double[size * Probe.STRIDE];
    int at = 0;
    double largestY = 0;
    for (Blocks blocks : shards) {
      System.arraycopy(blocks.entries, 0, entries, at, blocks.entries.length);
      at += blocks.entries.length;
      largestY = Math.max(largestY, blocks.largestY);
    }
    points =
        Points.sample(
            column(Blocks.Z, 1),
            column(Blocks.Y, sign),
            column(Blocks.W, 1),
            units,
            sign,
            largestY);
  }

  private double[] column(int field, double sign) {
    double[] column = new double[entries.length / Blocks.STRIDE];
    Arrays.setAll(column, i -> sign * entries[i * Blocks.STRIDE + field]);
    return column;
  }

  @Override
  public Points points() {
    return points;
  }

  /** Adds long ranges by halves, so that rounding grows only with the logarithm of the length. */
  @Override
  public void sum(int from, int to, double[] into, int at) {
    Sums sums = new Sums(points.z(from), points.z(to));
    if (to - from <= Pyramid.SHORT_RANGE) {
      for (int i = from; i < to; i++) {
        if (i > from) {
          sums.addPoint(points.z(i), points.y(i), points.w(i));
        }
        sums.addStretch(points.z(i), points.z(i + 1), entries, i * Blocks.STRIDE);
      }
    } else {
      int middle = (from + to) >>> 1;
      sum(from, middle, into, at);
      sums.addStretch(points.z(from), points.z(middle), into, at);
      sums.addPoint(points.z(middle), points.y(middle), points.w(middle));
      sum(middle, to, into, at);
      sums.addStretch(points.z(middle), points.z(to), into, at);
    }
    sums.store(into, at);
  }

  @Override
  public Scan newScan() {
    return new BlockScan();
  }

  /** Returns a copy of {@link #ends} for a range of blocks. */
  double[] ends(int from, int to) {
    return Arrays.copyOfRange(ends, from * Probe.STRIDE, to * Probe.STRIDE);
  }

  /** Tries each block's first point as a knot, and records the fit and gain at its ends. */
  private final class BlockScan extends Scan {
    @Override
    void search(int from, int to, double before, double after) {
      for (int block = to - 1; block >= from - 1; block--) {
        ends[block * Probe.STRIDE + Probe.RIGHT_GAIN] = after;
        after += moment(block, s(points.z(block)), s(points.z(block + 1)));
        after += block >= from ? residual(block) * s(points.z(block)) : 0;
      }
      double gain = before;
      for (int block = from - 1; block < to; block++) {
        int at = block * Probe.STRIDE;
        double left = points.z(block);
        double right = points.z(block + 1);
        double share = share(left, right);
        ends[at + Probe.LEFT_FIT] = fit(t(left));
        ends[at + Probe.RIGHT_FIT] = fit(t(right));
        ends[at + Probe.LEFT_GAIN] = gain / share;
        before += moment(block, t(left), t(right));
        gain = s(right) * before + t(right) * ends[at + Probe.RIGHT_GAIN];
        ends[at + Probe.RIGHT_GAIN] = gain / share;
        if (block + 1 < to) {
          offer(block + 1, gain);
          limitSlack(-gain / tentWeight(s(right), t(right)));
          before += residual(block + 1) * t(right);
        }
      }
    }

    /** Returns Σw·(y - fit)·ℓ over a block's inner points, for the line ℓ with these end values. */
    private double moment(int block, double left, double right) {
      double leftFit = fit(t(points.z(block)));
      double rightFit = fit(t(points.z(block + 1)));
      int at = block * Blocks.STRIDE;
      return left * Sums.leftPull(entries, at, leftFit, rightFit)
          + right * Sums.rightPull(entries, at, leftFit, rightFit);
    }

    private double residual(int i) {
      return points.w(i) * (points.y(i) - fit(t(points.z(i))));
    }
  }
}
