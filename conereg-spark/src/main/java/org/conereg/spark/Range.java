package org.conereg.spark;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.Iterator;
import java.util.List;
import org.conereg.curve.kernel.Units;
import scala.Tuple2;

/** Pooled points in the order of x: all of a range of x, or one batch's share of it. */
final class Range implements Serializable {
  private static final long serialVersionUID = 1;

  final Batch points;

  /** The checksum of the rows that were pooled. */
  final long checksum;

  private Range(Batch points, long checksum) {
    this.points = points;
    this.checksum = checksum;
  }

  /**
   * Cuts a batch into its shares, keyed by the number of their range. Ties are pooled before they
   * travel, so even a billion rows with one x cannot swamp a range.
   *
   * @param offset what is taken from y, before pooling could round its last digits away
   */
  static Iterator<Tuple2<Integer, Range>> split(
      Batch batch, double[] cuts, double offset, Units units) {
    Batch sorted = batch.sorted();
    List<Tuple2<Integer, Range>> shares = new ArrayList<>();
    int to = 0;
    for (int range = 0; to < sorted.size(); range++) {
      int from = to;
      while (to < sorted.size() && (range == cuts.length || sorted.x[to] < cuts[range])) {
        to++;
      }
      if (to > from) {
        Batch rows = sorted.slice(from, to);
        Batch pooled = Batch.of(rows.less(offset).points(units));
        shares.add(new Tuple2<>(range, new Range(pooled, rows.checksum())));
      }
    }
    return shares.iterator();
  }

  /**
   * Joins the shares of a range. They arrive in any order, and are put in that of their checksums
   * so that ties pool to the same bits when a lost range is built again.
   */
  static Range merge(Iterator<Tuple2<Integer, Range>> arrivals, Units units) {
    List<Range> shares = new ArrayList<>();
    arrivals.forEachRemaining(arrival -> shares.add(arrival._2()));
    shares.sort(Comparator.comparingLong(share -> share.checksum));
    long checksum = shares.stream().mapToLong(share -> share.checksum).sum();
    Batch joined = Batch.join(shares.stream().map(share -> share.points).toList());
    shares.clear();
    return new Range(Batch.of(joined.sorted().points(units)), checksum);
  }
}
