package org.conereg.inference;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.SplittableRandom;
import java.util.concurrent.CancellationException;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.sampling.distribution.AhrensDieterMarsagliaTsangGammaSampler;
import org.apache.commons.rng.sampling.distribution.ContinuousSampler;
import org.conereg.Progress;
import org.conereg.additive.Nodes;
import org.conereg.additive.Projection;
import org.conereg.additive.Resampler;
import org.conereg.internal.Workers;

/**
 * Runs seeded draws in parallel. They are cut into batches by their number and estimated cost
 * alone, and each batch has a generator of its own, so the result is the same on any number of
 * threads.
 *
 * @param draws for a test, or {@link #AUTOMATIC}
 * @param refits for intervals, or {@link #AUTOMATIC}
 * @param sharers how many tests share the automatic number of draws, and their time
 */
record Simulation(
    int draws, int refits, long seed, Workers workers, Progress progress, int sharers) {
  /** Stands for the usual number, or fewer where those would take long. */
  static final int AUTOMATIC = -1;

  /** The time allowed for an automatic simulation, in estimated nanoseconds of one core. */
  private static final double AUTOMATIC_NANOS = 5e9;

  /**
   * The fewest draws for one cone. They estimate only the distribution of the face's dimension,
   * which varies far less than the statistic.
   */
  private static final int FEWEST_FOR_A_CONE = 10;

  /** The fewest draws for a union of cones: enough for a Monte Carlo p-value of 0.01. */
  private static final int FEWEST_FOR_A_UNION = 99;

  private static final int MOST_BATCHES = 50;

  /**
   * The least nanoseconds of work in a batch, to repay its workspace and a hand-over to a thread.
   */
  private static final double LEAST_BATCH_COST = 2e6;

  /** A batch of refits holds a covariance matrix, so they are fewer. */
  private static final int MOST_BATCHES_OF_REFITS = 10;

  /**
   * Estimates the null distribution by projecting simulated noise.
   *
   * @param source gives a thread its projections
   * @param cost the estimated nanoseconds of one projection
   * @param convex whether the shape is one convex cone
   * @param unseen the dimensions of the noise that the source does not draw, such as those within
   *     groups; for a union, a chi-square draw stands in for them
   */
  NullDistribution nullDistribution(
      Function<UniformRandomProvider, Supplier<Projection>> source,
      double cost,
      boolean convex,
      Nesting.Model linear,
      int unseen) {
    int fewest = convex ? FEWEST_FOR_A_CONE : FEWEST_FOR_A_UNION;
    int affordable = affordable(Inference.DRAWS / sharers, cost * sharers);
    int count = draws == AUTOMATIC ? Math.max(fewest, affordable) : draws;
    List<Projection> all = new ArrayList<>(count);
    inBatches(
            count,
            batches(count, cost, MOST_BATCHES),
            (size, random) -> batch(source, size, convex ? 0 : unseen, random))
        .forEach(all::addAll);
    return convex ? Mixture.of(all) : new UnionDraws(all, linear.dimension());
  }

  private static List<Projection> batch(
      Function<UniformRandomProvider, Supplier<Projection>> source,
      int size,
      int unseen,
      UniformRandomProvider random) {
    Supplier<Projection> projections = source.apply(random);
    ContinuousSampler chiSquare =
        unseen <= 0 ? () -> 0 : AhrensDieterMarsagliaTsangGammaSampler.of(random, unseen / 2.0, 2);
    List<Projection> batch = new ArrayList<>(size);
    for (int draw = 0; draw < size; draw++) {
      Projection p = projections.get();
      batch.add(new Projection(p.dimension(), p.explained(), p.remainder() + chiSquare.sample()));
    }
    return batch;
  }

  /**
   * Returns the Monte Carlo test of a statistic.
   *
   * @param cost the estimated nanoseconds of one draw
   * @param isAsLarge draws a statistic, and compares it with the given one
   */
  TestResult monteCarlo(double statistic, double cost, Predicate<UniformRandomProvider> isAsLarge) {
    int affordable = affordable(Inference.DRAWS / sharers, cost * sharers);
    int count = draws == AUTOMATIC ? Math.max(FEWEST_FOR_A_UNION, affordable) : draws;
    long asLarge =
        inBatches(
                count,
                batches(count, cost, MOST_BATCHES),
                (size, random) ->
                    IntStream.range(0, size).filter(draw -> isAsLarge.test(random)).count())
            .stream()
            .mapToLong(Long::longValue)
            .sum();
    double p = (asLarge + 1.0) / (count + 1);
    return new TestResult(statistic, p, Math.sqrt(p * (1 - p) / count), count);
  }

  /** Returns how many refits to make. Too few would be noisier than the fit's own face. */
  int refitsAt(double cost) {
    int affordable = affordable(Inference.REFITS, cost);
    return refits != AUTOMATIC ? refits : affordable < MOST_BATCHES_OF_REFITS ? 0 : affordable;
  }

  /** Returns the covariance of the nodes, averaged over the faces of refits. */
  double[] meanCovariance(Resampler resampler, Nodes nodes, double deviation, int count) {
    double[] mean = new double[nodes.size() * nodes.size()];
    for (double[] sum :
        inBatches(
            count,
            batches(count, resampler.refitCost(nodes), MOST_BATCHES_OF_REFITS),
            (size, random) -> resampler.sumOfCovariances(nodes, deviation, size, random))) {
      for (int i = 0; i < mean.length; i++) {
        mean[i] += sum[i] / count;
      }
    }
    return mean;
  }

  /** Returns how many draws the time allows, rounded down to one significant digit. */
  private static int affordable(int usual, double cost) {
    int count = (int) Math.min(usual, AUTOMATIC_NANOS / cost);
    int digit = 1;
    while (count / digit >= 10) {
      digit *= 10;
    }
    return count / digit * digit;
  }

  /** Returns the same simulation as one of several equal steps of a longer piece of work. */
  Simulation asStep(int step, int steps) {
    return new Simulation(
        draws,
        refits,
        seed,
        workers,
        fraction -> progress.report((step + fraction) / steps),
        sharers);
  }

  /** Returns the same simulation as one of several tests, which together cost as much as one. */
  Simulation sharedAmong(int tests) {
    return new Simulation(draws, refits, seed, workers, progress, tests);
  }

  private static int batches(int count, double cost, int most) {
    return (int) Math.min(Math.min(count, most), Math.ceil(count * cost / LEAST_BATCH_COST));
  }

  private <T> List<T> inBatches(
      int count, int batches, BiFunction<Integer, UniformRandomProvider, T> work) {
    List<SplittableRandom> streams =
        Stream.generate(new SplittableRandom(seed)::split).limit(batches).toList();
    List<T> results = new ArrayList<>(Collections.nCopies(batches, null));
    Thread caller = Thread.currentThread();
    AtomicInteger done = new AtomicInteger();
    workers.run(
        batches,
        batch -> {
          if (caller.isInterrupted()) {
            return;
          }
          int size = count / batches + (batch < count % batches ? 1 : 0);
          results.set(batch, work.apply(size, streams.get(batch)::nextLong));
          double fraction = (double) done.incrementAndGet() / batches;
          if (Thread.currentThread().equals(caller)) {
            progress.report(fraction);
          }
        });
    if (caller.isInterrupted()) {
      throw new CancellationException("the simulation was interrupted");
    }
    progress.report(1);
    return results;
  }
}
