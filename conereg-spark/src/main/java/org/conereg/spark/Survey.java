package org.conereg.spark;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.DoubleStream;
import org.conereg.curve.kernel.Units;

/** What the driver learns of one batch before sorting: its size, checksum and scale, and some x. */
final class Survey implements Serializable {
  private static final long serialVersionUID = 1;

  /** A full range then has 256 samples, which evens the ranges to about 6%. */
  private static final int SAMPLES = 16;

  private final Tally tally;
  private final int size;
  private final long checksum;
  private final double largestX;
  private final double largestY;
  private final double largestWeight;
  private final double[] sample;

  Survey(Batch batch, Tally tally) {
    this.tally = tally;
    size = batch.size();
    checksum = batch.checksum();
    largestX = largest(batch.x);
    largestY = largest(batch.y);
    largestWeight = largest(batch.w);
    sample =
        size <= SAMPLES
            ? batch.x
            : new SplittableRandom(checksum)
                .ints(SAMPLES, 0, size)
                .mapToDouble(i -> batch.x[i])
                .toArray();
  }

  static Tally tally(List<Survey> surveys) {
    Tally all = new Tally();
    surveys.forEach(survey -> all.add(survey.tally));
    return all;
  }

  static long size(List<Survey> surveys) {
    return surveys.stream().mapToLong(survey -> survey.size).sum();
  }

  static long checksum(List<Survey> surveys) {
    return surveys.stream().mapToLong(survey -> survey.checksum).sum();
  }

  static Units units(List<Survey> surveys) {
    return Units.of(
        surveys.stream().mapToDouble(survey -> survey.largestX).reduce(0, Math::max),
        surveys.stream().mapToDouble(survey -> survey.largestY).reduce(0, Math::max),
        surveys.stream().mapToDouble(survey -> survey.largestWeight).reduce(0, Math::max));
  }

  /** Returns the x at which each range but the first begins. A range may turn out empty. */
  static double[] cuts(List<Survey> surveys, int ranges) {
    record Draw(double x, double rows) {}
    List<Draw> draws = new ArrayList<>();
    for (Survey survey : surveys) {
      for (double x : survey.sample) {
        draws.add(new Draw(x, (double) survey.size / survey.sample.length));
      }
    }
    draws.sort(Comparator.comparingDouble(Draw::x));
    double[] cuts = new double[ranges - 1];
    Arrays.fill(cuts, Double.POSITIVE_INFINITY);
    double share = (double) size(surveys) / ranges;
    double before = 0;
    int next = 0;
    for (Draw draw : draws) {
      while (next < cuts.length && before >= (next + 1) * share) {
        cuts[next++] = draw.x();
      }
      before += draw.rows();
    }
    return cuts;
  }

  private static double largest(double[] values) {
    return DoubleStream.of(values).map(Math::abs).reduce(0, Math::max);
  }
}
