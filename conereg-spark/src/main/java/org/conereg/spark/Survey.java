package org.conereg.spark;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.conereg.curve.kernel.Units;
import org.conereg.data.Spread;

/**
 * What the driver learns of one batch before sorting: its size, checksum and scale, and some rows.
 */
final class Survey implements Serializable {
  private static final long serialVersionUID = 1;

  /** A full range then has 256 samples, which evens the ranges to about 6%. */
  private static final int SAMPLES = 16;

  private final Tally tally;
  private final int size;
  private final long checksum;
  private final double largestX;
  private final double lowestY;
  private final double highestY;
  private final double lightest;
  private final double heaviest;
  private final double[] sample;
  private final double[] sampleY;

  Survey(Batch batch, Tally tally) {
    this.tally = tally;
    size = batch.size();
    checksum = batch.checksum();
    largestX = DoubleStream.of(batch.x).map(Math::abs).max().orElse(0);
    lowestY = DoubleStream.of(batch.y).min().orElse(0);
    highestY = DoubleStream.of(batch.y).max().orElse(0);
    lightest = DoubleStream.of(batch.w).min().orElse(Double.POSITIVE_INFINITY);
    heaviest = DoubleStream.of(batch.w).max().orElse(0);
    IntStream drawn =
        size <= SAMPLES
            ? IntStream.range(0, size)
            : new SplittableRandom(checksum).ints(SAMPLES, 0, size);
    int[] rows = drawn.toArray();
    sample = Arrays.stream(rows).mapToDouble(row -> batch.x[row]).toArray();
    sampleY = Arrays.stream(rows).mapToDouble(row -> batch.y[row]).toArray();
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

  static double lightest(List<Survey> surveys) {
    return surveys.stream().mapToDouble(survey -> survey.lightest).min().orElseThrow();
  }

  static Units units(List<Survey> surveys) {
    return Units.of(
        surveys.stream().mapToDouble(survey -> survey.largestX).reduce(0, Math::max),
        surveys.stream().mapToDouble(s -> Math.max(-s.lowestY, s.highestY)).reduce(0, Math::max),
        lightest(surveys),
        surveys.stream().mapToDouble(survey -> survey.heaviest).reduce(0, Math::max));
  }

  /**
   * Returns the spread of y in some units. The extremes show it where a sample is all one value.
   */
  static Spread spread(List<Survey> surveys, Units units) {
    double[] values =
        DoubleStream.concat(
                surveys.stream().flatMapToDouble(survey -> DoubleStream.of(survey.sampleY)),
                surveys.stream()
                    .filter(survey -> survey.size > SAMPLES)
                    .flatMapToDouble(survey -> DoubleStream.of(survey.lowestY, survey.highestY)))
            .toArray();
    return Spread.of(values.length, i -> values[i] * units.y());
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
}
