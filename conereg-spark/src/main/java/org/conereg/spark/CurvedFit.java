package org.conereg.spark;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import org.apache.spark.api.java.function.Function2;
import org.conereg.curve.Curve;
import org.conereg.curve.Shape;
import org.conereg.curve.kernel.Points;
import org.conereg.curve.kernel.Polyline;
import org.conereg.curve.kernel.Units;
import org.conereg.curve.kernel.concave.Blocks;
import org.conereg.curve.kernel.concave.Refinement;
import org.conereg.curve.kernel.concave.Shard;
import org.conereg.curve.proof.Candidate;
import org.conereg.curve.proof.ConcaveCertifier;
import org.conereg.curve.proof.Correction;
import org.conereg.curve.proof.ResidualBlocks;
import org.conereg.curve.proof.SegmentSums;
import scala.Tuple2;

/**
 * A concave or convex fit across a cluster. The ranges send the moments of blocks, the driver's
 * {@link Refinement} solves over those, and the ranges send finer blocks wherever one of their
 * points would gain as a knot. When none does, two more rounds certify the curve.
 */
final class CurvedFit {
  /** The blocks of the first round: 140 kB, which saves nearly three rounds. */
  private static final int FIRST_BLOCKS = 2048;

  private CurvedFit() {}

  static FittedCurve of(Ranges ranges, Shape shape) {
    ranges.cache();
    List<Integer> blocks = Collections.nCopies(ranges.count(), 1 + FIRST_BLOCKS / ranges.count());
    List<Blocks> answers =
        ranges.ask(
            blocks, (points, count) -> partition(points, shape).summarise(count), Blocks::size, 0);
    int[] sizes = answers.stream().mapToInt(Blocks::pointsCovered).toArray();
    Refinement refinement =
        new Refinement(answers, ranges.units(), shape.curvature(), shape.direction());
    do {
      answers =
          ranges.ask(
              refinement.probes(),
              (points, probe) -> partition(points, shape).refine(probe),
              Blocks::size,
              refinement.size());
    } while (refinement.refine(answers));
    Polyline line = refinement.polyline();
    boolean proved = line.knots().length == 1 || isProved(ranges, sizes, shape, line);
    return ranges.fitted(shape, Curve.of(shape, line.knots(), line.values()), proved);
  }

  /** Runs the core's certifier, with each range that has points as one of its runs. */
  private static boolean isProved(Ranges ranges, int[] sizes, Shape shape, Polyline line) {
    Units units = ranges.units();
    Candidate curve =
        new Candidate(
            Arrays.stream(line.knots()).map(x -> x * units.x()).toArray(),
            Arrays.stream(line.values()).map(v -> -shape.curvature() * v * units.y()).toArray(),
            -shape.curvature() * shape.direction(),
            Double.NEGATIVE_INFINITY,
            Double.POSITIVE_INFINITY);
    List<Integer> runs = new ArrayList<>();
    int count = 0;
    for (int size : sizes) {
      runs.add(size > 0 ? count++ : -1);
    }
    double rounding = ResidualBlocks.rounding(count, Arrays.stream(sizes).max().orElseThrow());
    List<SegmentSums> sums =
        askRuns(
                ranges,
                runs,
                (points, run) -> {
                  SegmentSums own = residuals(points, shape, curve, rounding).totals();
                  return new Tuple2<>(own.first(), own.sums()); // Kryo cannot send a record.
                })
            .stream()
            .map(pair -> new SegmentSums(pair._1(), pair._2()))
            .toList();
    ConcaveCertifier certifier = new ConcaveCertifier(curve, sums, rounding, ranges.yardstick());
    Correction correction = certifier.correction();
    List<double[]> gains =
        askRuns(
            ranges,
            runs,
            (points, run) -> residuals(points, shape, curve, rounding).gains(correction, run));
    return certifier.certificate(gains).holds();
  }

  /** Asks the ranges that have points. Their answers are no longer than the knots already held. */
  private static <A> List<A> askRuns(
      Ranges ranges, List<Integer> runs, Function2<Points, Integer, A> task) {
    Function2<Points, Integer, ArrayList<A>> ifAny =
        (points, run) -> new ArrayList<>(run < 0 ? List.of() : List.of(task.call(points, run)));
    return ranges.ask(runs, ifAny, answer -> 0, 0).stream().flatMap(List::stream).toList();
  }

  private static ResidualBlocks residuals(
      Points points, Shape shape, Candidate curve, double rounding) {
    return new ResidualBlocks(concave(points, shape), 0, points.size(), curve, rounding);
  }

  private static Shard partition(Points points, Shape shape) {
    return new Shard(concave(points, shape));
  }

  private static Points concave(Points points, Shape shape) {
    return shape.curvature() > 0 ? points.upsideDown() : points;
  }
}
