package org.conereg.spark;

import java.io.Serializable;
import java.util.Arrays;
import java.util.Collections;
import java.util.Iterator;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.apache.spark.HashPartitioner;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.api.java.function.Function;
import org.apache.spark.api.java.function.Function2;
import org.apache.spark.sql.Column;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.storage.StorageLevel;
import org.conereg.Status;
import org.conereg.curve.Curve;
import org.conereg.curve.CurveFit;
import org.conereg.curve.Shape;
import org.conereg.curve.ShapeRegression;
import org.conereg.curve.kernel.Points;
import org.conereg.curve.kernel.Units;
import org.conereg.data.Spread;
import org.conereg.data.Yardstick;
import org.jspecify.annotations.Nullable;
import scala.Tuple2;

/**
 * A data set sorted across the cluster into ranges of x, with ties together. The driver never sees
 * the rows: it {@linkplain #ask asks} the ranges, one Spark job a question. Any offset has been
 * taken out of their y.
 */
final class Ranges implements AutoCloseable {
  /** A batch of 3 MB sorts within the processor's cache. */
  private static final int BATCH_ROWS = 1 << 17;

  /** Such a range takes 48 MB in the cache, and about four times that while it is sorted. */
  private static final int RANGE_ROWS = 1 << 21;

  private static final double LARGEST_OFFSET = 0x1p960;

  private final JavaRDD<?> batches;
  private final JavaRDD<Range> ranges;
  private final Units units;
  private final double offset;
  private final Yardstick yardstick;
  private final Tally tally;
  private final int maxKnots;

  /** The checksum of the rows that were surveyed, which those of the ranges must add up to. */
  private final long surveyed;

  /** The checksum of each range, once they have answered. */
  private List<Long> checksums = List.of();

  private Ranges(
      JavaRDD<Tuple2<Batch, Tally>> batches, List<Survey> surveys, int count, int maxKnots) {
    this.batches = batches;
    this.maxKnots = maxKnots;
    tally = Survey.tally(surveys);
    surveyed = Survey.checksum(surveys);
    Units raw = Survey.units(surveys);
    Units pooled = new Units(raw.x(), raw.y(), 1);
    double[] cuts = Survey.cuts(surveys, count);
    units = pooled;
    Spread spread = Survey.spread(surveys, raw);
    // Near the largest double, taking out an offset could overflow.
    double taken =
        Math.abs(spread.offset() / raw.y()) < LARGEST_OFFSET ? spread.offset() / raw.y() : 0;
    offset = taken;
    double lightest = Math.max(Survey.lightest(surveys) * raw.weight(), Double.MIN_NORMAL);
    yardstick = new Yardstick(spread.width(), lightest, raw.y());
    ranges =
        batches
            .flatMapToPair(batch -> Range.split(batch._1(), cuts, taken, raw))
            .partitionBy(new HashPartitioner(count)) // A range's number is its own hash.
            .mapPartitions(shares -> List.of(Range.merge(shares, pooled)).iterator());
  }

  /**
   * Reads and checks the data in one job. They are sorted by the first question.
   *
   * @param count the number of ranges, or 0 for as many as the rows and the cores call for
   * @throws IllegalArgumentException if the rows cannot be fitted
   */
  static Ranges of(Dataset<?> dataset, Columns columns, int count, int maxKnots) {
    JavaRDD<Tuple2<Batch, Tally>> batches =
        dataset
            .select(columns.observation(dataset).toArray(Column[]::new))
            .javaRDD()
            .mapPartitions(rows -> batches(rows, columns))
            .persist(StorageLevel.MEMORY_AND_DISK());
    Ranges ranges = null;
    try {
      List<Survey> surveys = batches.map(batch -> new Survey(batch._1(), batch._2())).collect();
      long rows = Survey.size(surveys);
      Survey.tally(surveys).check(rows, columns);
      long cores = Math.min(batches.context().defaultParallelism(), 1 + rows / BATCH_ROWS);
      int chosen = count > 0 ? count : Math.toIntExact(Math.max(cores, 1 + rows / RANGE_ROWS));
      ranges = new Ranges(batches, surveys, chosen, maxKnots);
      return ranges;
    } finally {
      if (ranges == null) {
        batches.unpersist(false);
      }
    }
  }

  private static Iterator<Tuple2<Batch, Tally>> batches(Iterator<Row> rows, Columns columns) {
    return new Iterator<>() {
      @Override
      public boolean hasNext() {
        return rows.hasNext();
      }

      @Override
      public Tuple2<Batch, Tally> next() {
        Tally tally = new Tally();
        return new Tuple2<>(Batch.read(rows, BATCH_ROWS, columns, tally), tally);
      }
    };
  }

  int count() {
    return ranges.getNumPartitions();
  }

  /** Returns the units of every range's points. */
  Units units() {
    return units;
  }

  /** Returns the yardstick of all the data, in those units. */
  Yardstick yardstick() {
    return yardstick;
  }

  /** Keeps the sorted ranges on their executors, for a fit that will ask more than once. */
  void cache() {
    ranges.persist(StorageLevel.MEMORY_AND_DISK());
  }

  /**
   * Puts a question to each range, and returns the answers in the order of x.
   *
   * <p>The limit on knots must hold before the answers travel, or they could exhaust the driver. So
   * a range holds back an answer that is over its even share, and is asked again if all will fit.
   *
   * @param knots counts the candidate knots in an answer
   * @param held the candidate knots that the driver holds already
   * @throws IllegalArgumentException if the driver would then hold too many
   */
  <Q, A> List<A> ask(
      List<Q> questions, Function2<Points, Q, A> task, Function<A, Integer> knots, int held) {
    List<Reply<A>> replies = collect(questions, task, knots, (maxKnots - held) / count());
    long total = held + replies.stream().mapToLong(reply -> reply.knots).sum();
    if (total > maxKnots) {
      throw new IllegalArgumentException(
          "the fit needs at least "
              + total
              + " knots and candidates for knots on the driver, but maxKnots is "
              + maxKnots
              + "; raise it and the driver's memory, or round x to fewer distinct values");
    }
    if (replies.stream().anyMatch(reply -> reply.answer == null)) {
      replies = collect(questions, task, knots, maxKnots);
    }
    return replies.stream().map(reply -> Objects.requireNonNull(reply.answer)).toList();
  }

  private <Q, A> List<Reply<A>> collect(
      List<Q> questions, Function2<Points, Q, A> task, Function<A, Integer> knots, int share) {
    Units shared = units;
    List<Long> known = checksums;
    JavaRDD<Q> addressed =
        JavaSparkContext.fromSparkContext(ranges.context()).parallelize(questions, count());
    List<Reply<A>> replies =
        ranges
            .zipPartitions(
                addressed,
                (own, question) -> {
                  Range range = own.next();
                  if (!known.isEmpty() && !known.contains(range.checksum)) {
                    // The question may speak of points that are no longer there.
                    return Stream.of(new Reply<A>(null, 0, range.checksum)).iterator();
                  }
                  A answer = task.call(range.points.points(shared), question.next());
                  int size = knots.call(answer);
                  return Stream.of(new Reply<>(size <= share ? answer : null, size, range.checksum))
                      .iterator();
                })
            .collect();
    batches.unpersist(false); // The shuffle's files now stand in for them.
    checkUnchanged(replies.stream().map(reply -> reply.checksum).toList());
    return replies;
  }

  /** Spark rebuilds what it loses from the input, and answers about other rows would not add up. */
  private void checkUnchanged(List<Long> now) {
    long total = now.stream().mapToLong(Long::longValue).sum();
    if (total != surveyed || !(checksums.isEmpty() || checksums.equals(now))) {
      throw new IllegalStateException(
          "the data changed when Spark computed them again during the fit; checkpoint them first");
    }
    checksums = now;
  }

  /**
   * Returns the outcome of a fit to the ranges' points, with the offset put back. If doubles could
   * not prove it and the driver has room for the points, the core fits them with more digits.
   *
   * @param shape the shape that was asked for
   */
  FittedCurve fitted(Shape shape, Curve curve, boolean proved) {
    Curve best = curve;
    Status status = proved ? Status.OPTIMAL : Status.NOT_CONVERGED;
    List<Integer> nothing = Collections.nCopies(count(), 0);
    if (!proved && sum(ask(nothing, (points, none) -> points.size(), size -> 0, 0)) <= maxKnots) {
      Batch all = Batch.join(ask(nothing, (points, none) -> Batch.of(points), Batch::size, 0));
      CurveFit fit = ShapeRegression.of(shape).fit(all.x, all.y, all.w);
      best = fit.curve();
      status = fit.status();
    }
    double[] values = Arrays.stream(best.values()).map(value -> value + offset).toArray();
    return new FittedCurve(
        Curve.of(best.shape(), best.knots(), values), status, tally.valid(), tally.invalid());
  }

  private static long sum(List<Integer> counts) {
    return counts.stream().mapToLong(Integer::longValue).sum();
  }

  @Override
  public void close() {
    batches.unpersist(false);
    ranges.unpersist(false);
  }

  static final class Reply<A> implements Serializable {
    private static final long serialVersionUID = 1;

    private final @Nullable A answer;
    private final int knots;
    private final long checksum;

    Reply(@Nullable A answer, int knots, long checksum) {
      this.answer = answer;
      this.knots = knots;
      this.checksum = checksum;
    }
  }
}
