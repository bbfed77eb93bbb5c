package org.conereg.curve.kernel.concave;

import org.conereg.curve.kernel.IntList;
import org.conereg.curve.kernel.Points;
import org.conereg.internal.Workers;

/** One range of x in a concave fit whose data lie on many machines. Immutable. */
public final class Shard {
  /** A refined block is cut into this many, so a few rounds reach single points. */
  private static final int PARTS = 16;

  private final Points points;
  private final Pyramid pyramid;

  /** Takes the range's points, perhaps none, in the same units as every other shard's. */
  public Shard(Points points) {
    this.points = points;
    pyramid = new Pyramid(points, Workers.ONE);
  }

  /** Returns the points cut into about so many blocks. */
  public Blocks summarise(int blocks) {
    IntList starts = new IntList();
    IntList ends = new IntList();
    int last = points.size() - 1;
    if (last >= 0) {
      cut(0, last, blocks, starts, ends);
      starts.add(last);
      ends.add(last);
    }
    return describe(starts, ends);
  }

  /**
   * Scans every point, and returns finer blocks wherever one would gain as a knot. An empty answer
   * proves that the fit is optimal on this range.
   */
  public Blocks refine(Probe probe) {
    int blocks = probe.points.length - 1;
    boolean[] violated = new boolean[blocks + 2];
    Scan scan = pyramid.newScan();
    for (int i = 0; i < blocks; i++) {
      violated[i + 1] = hidesViolator(probe, i, scan);
    }
    IntList starts = new IntList();
    IntList ends = new IntList();
    for (int i = 0; i < blocks; i++) {
      // A knot often moves on to a neighbouring block, so refining those too saves a round.
      boolean wanted = violated[i] || violated[i + 1] || violated[i + 2];
      if (wanted && probe.points[i + 1] - probe.points[i] > 1) {
        cut(probe.points[i], probe.points[i + 1], PARTS, starts, ends);
      }
    }
    return describe(starts, ends);
  }

  private boolean hidesViolator(Probe probe, int block, Scan scan) {
    int from = probe.points[block];
    int to = probe.points[block + 1];
    double[] ends = probe.ends;
    int at = block * Probe.STRIDE;
    double[] sums = new double[Sums.COUNT];
    scan.aim(points.z(from), points.z(to), ends[at + Probe.LEFT_FIT], ends[at + Probe.RIGHT_FIT]);
    return scan.find(from, to, ends[at + Probe.LEFT_GAIN], ends[at + Probe.RIGHT_GAIN], sums, 0)
        != Scan.NONE;
  }

  private static void cut(int from, int to, int most, IntList starts, IntList ends) {
    int parts = Math.min(most, to - from);
    for (long part = 0; part < parts; part++) {
      starts.add(from + (int) (part * (to - from) / parts));
      ends.add(from + (int) ((part + 1) * (to - from) / parts));
    }
  }

  private Blocks describe(IntList starts, IntList ends) {
    Blocks blocks = new Blocks(starts.toArray(), points.largestY());
    for (int i = 0; i < starts.size(); i++) {
      int point = starts.get(i);
      int at = i * Blocks.STRIDE;
      pyramid.sum(point, ends.get(i), blocks.entries, at);
      blocks.entries[at + Blocks.Z] = points.z(point);
      blocks.entries[at + Blocks.Y] = points.y(point);
      blocks.entries[at + Blocks.W] = points.w(point);
    }
    return blocks;
  }
}
