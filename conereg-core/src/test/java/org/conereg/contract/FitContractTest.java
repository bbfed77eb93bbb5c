package org.conereg.contract;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.conereg.contract.Estimator.SAMPLES;
import static org.conereg.contract.Estimator.SIZE;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.concurrent.Callable;
import java.util.concurrent.CyclicBarrier;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.conereg.Fit;
import org.conereg.Limits;
import org.conereg.Status;
import org.conereg.contract.Estimator.Fitter;
import org.conereg.contract.Estimator.Result;
import org.conereg.contract.Estimator.Setup;
import org.conereg.contract.Estimator.Trait;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/**
 * What every regression estimator promises, through the public API alone. {@link Estimators} lists
 * them, and {@link Agreement} holds the tolerances. The data are ordinary; each package tests its
 * own solver on awkward ones. The clauses on bad input are in {@link BadInputClauses}.
 */
class FitContractTest implements BadInputClauses {
  // The parts of one fit.

  @Clause
  void residualsRssAndPredictionsAgreeWithTheFittedValues(Estimator estimator) {
    for (Rows rows : estimator.samples()) {
      Result result = estimator.fit(rows);
      assertThat(result.fit().status()).isEqualTo(Status.OPTIMAL);
      Agreement.on(rows).assertConsistent(result);
    }
  }

  // Order, units and offsets.

  @Clause
  void theOrderOfRowsChangesNothing(Estimator estimator) {
    for (Rows rows : estimator.samples()) {
      Fit fit = estimator.fit(rows).fit();
      int[] reversed = IntStream.range(0, SIZE).map(row -> SIZE - 1 - row).toArray();
      int[] shuffled = new Random(1).ints(0, SIZE).distinct().limit(SIZE).toArray();
      for (int[] order : List.of(reversed, shuffled, rows.indicesByFirstColumn())) {
        assertFits(estimator, rows.pick(order), Rows.pick(fit.fitted(), order), fit);
      }
    }
  }

  @Clause
  void theUnitsOfXChangeNothing(Estimator estimator) {
    double[] units = {3e150, 7e-150, 0.3048};
    for (Rows rows : estimator.samples()) {
      Fit fit = estimator.fit(rows).fit();
      for (int first = 0; first < units.length; first++) {
        Rows scaled = rows;
        for (int column : estimator.numericColumns()) {
          double unit = units[(first + column) % units.length];
          scaled = scaled.mapColumn(column, x -> unit * x);
        }
        assertFits(estimator, scaled, fit.fitted(), fit);
      }
    }
  }

  @Clause
  void theFitTakesTheUnitsOfY(Estimator estimator) {
    assertFollowsY(estimator, y -> 3e140 * y, y -> 7e-140 * y);
  }

  @Clause
  void theUnitsOfWeightsChangeOnlyTheRss(Estimator estimator) {
    for (Rows rows : estimator.samples()) {
      Fit fit = estimator.fit(rows).fit();
      for (double unit : new double[] {3e290, 7e-290}) {
        Rows scaled = rows.withWeights(Rows.map(rows.weights(), weight -> unit * weight));
        assertFits(estimator, scaled, fit.fitted(), fit);
      }
    }
  }

  /** The sums are exact. The smaller offset leaves digits enough to show a small error. */
  @Clause
  void anOffsetInYMovesTheFitByAsMuch(Estimator estimator) {
    if (!estimator.has(Trait.THROUGH_THE_ORIGIN)) {
      assertFollowsY(estimator, y -> y + 1.7e12, y -> y - 1e6);
    }
  }

  /**
   * The sums are exact, but a knot between two x is rounded at the new origin, which makes it a
   * slightly different spline. It changes by about the knot's move over the length of a piece.
   */
  @Clause
  void anOffsetInXChangesNothing(Estimator estimator) {
    double timestamp = 1.7e9;
    double shortestPiece = 1; // Knots are at least a distinct x apart, and the x are whole.
    double knotRounding = estimator.has(Trait.ROUNDED_KNOTS) ? Math.ulp(timestamp) / 2 : 0;
    for (Rows rows :
        estimator.has(Trait.THROUGH_THE_ORIGIN) ? List.<Rows>of() : estimator.samples()) {
      Fit fit = estimator.fit(rows).fit();
      for (double offset : new double[] {timestamp, -timestamp}) {
        Rows moved = rows;
        for (int column : estimator.numericColumns()) {
          moved = moved.mapColumn(column, x -> x + offset);
        }
        Agreement.on(moved)
            .widenedBy(knotRounding / shortestPiece)
            .assertOptimum(estimator.fit(moved), fit.fitted(), fit);
      }
    }
  }

  // Weights.

  @Clause
  void noWeightsAreWeightsOfOne(Estimator estimator) {
    for (Rows rows : estimator.samples()) {
      Fit fit = estimator.fit(rows.withWeights(Rows.map(rows.weights(), weight -> 1))).fit();
      assertFits(estimator, rows.withWeights(null), fit.fitted(), fit);
    }
  }

  /** The rows added have wild responses, and lie at, between and far beyond the other x. */
  @Clause
  void rowsOfWeightZeroHaveNoInfluenceAndGetTheModelsPrediction(Estimator estimator) {
    double[] shifts = {-10 * SIZE, 0, 0.5, 10 * SIZE};
    double[] responses =
        estimator.has(Trait.SHARES) ? new double[] {1, 0, 0.3} : new double[] {1e300, -1e300, 50};
    for (Rows rows : estimator.samples()) {
      // Each row comes twice, and the first of the two is made a row of weight zero.
      Rows padded = rows.pick(IntStream.range(0, 2 * SIZE).map(i -> i / 2).toArray());
      for (int row = 0; row < SIZE; row++) {
        padded.weights()[2 * row] = 0;
        padded.y()[2 * row] = responses[row % responses.length];
        for (int column : estimator.numericColumns()) {
          padded.x()[2 * row][column] += shifts[(row + column) % shifts.length];
        }
      }
      Result without = estimator.fit(rows);
      double[] expected = Agreement.predictions(without, padded);
      Result with = estimator.fit(padded.copy());
      Agreement.on(padded).assertOptimum(with, expected, without.fit());
      int[] added = IntStream.range(0, SIZE).map(row -> 2 * row).toArray();
      assertThat(Rows.pick(with.fit().fitted(), added))
          .containsExactly(Agreement.predictions(with, padded.pick(added)));
    }
  }

  /**
   * Cross-validation is exempt. It minimises rss / (n - edf)², where n counts the rows of positive
   * weight, so replicates raise n and may choose another penalty. Nor could n be the sum of the
   * weights: the fit would then depend on their units. The next clause is what remains true.
   */
  @ParameterizedTest(name = "{0}")
  @MethodSource("org.conereg.contract.Estimators#withoutCrossValidation")
  void replicatesCountAsWeights(Estimator estimator) {
    for (Rows rows : estimator.samples()) {
      double[] counts = new Random(2).ints(SIZE, 1, 5).asDoubleStream().toArray();
      int[] copies =
          IntStream.range(0, SIZE)
              .flatMap(row -> IntStream.range(0, (int) counts[row]).map(copy -> row))
              .toArray();
      Fit fit = estimator.fit(rows.withWeights(counts)).fit();
      assertFits(
          estimator, rows.pick(copies).withWeights(null), Rows.pick(fit.fitted(), copies), fit);
    }
  }

  @Clause
  void itDoesNotMatterHowReplicatesShareTheirWeight(Estimator estimator) {
    for (Rows rows : estimator.samples()) {
      Rows even = rows.pick(IntStream.range(0, 2 * SIZE).map(i -> i % SIZE).toArray());
      Rows uneven = even.copy();
      Random random = new Random(3);
      for (int row = 0; row < SIZE; row++) {
        double moved = random.nextDouble() * rows.weight(row);
        uneven.weights()[row] -= moved;
        uneven.weights()[row + SIZE] += moved;
      }
      Fit fit = estimator.fit(even).fit();
      assertFits(estimator, uneven, fit.fitted(), fit);
    }
  }

  // Limits.

  @Clause
  void anIterationLimitNeverGivesAWrongOptimal(Estimator estimator) {
    Fitter[] fitters =
        IntStream.of(1, 2, 4, 8, 16, 64)
            .mapToObj(
                iterations -> limited(estimator, Limits.defaults().withIterations(iterations)))
            .toArray(Fitter[]::new);
    assertGivesUpHonestly(estimator, fitters);
  }

  @Clause
  void anExpiredTimeLimitNeverGivesAWrongOptimal(Estimator estimator) {
    Limits expired = Limits.defaults().withTime(Duration.ofNanos(1));
    assertGivesUpHonestly(estimator, limited(estimator, expired));
  }

  @Clause
  void anInterruptNeverGivesAWrongOptimalAndStaysSet(Estimator estimator) {
    assertGivesUpHonestly(estimator, rows -> fitInterrupted(estimator::fit, rows));
  }

  @Clause
  void limitsThatAreNotReachedChangeNoBit(Estimator estimator) {
    Limits generous =
        Limits.defaults()
            .withIterations(Long.MAX_VALUE)
            .withTime(Duration.ofSeconds(Long.MAX_VALUE));
    for (Rows rows : estimator.samples()) {
      assertIdentical(limited(estimator, generous).fit(rows), snapshot(estimator.fit(rows)));
    }
  }

  // Immutability and threads.

  @Clause
  void argumentsAreLeftUnchanged(Estimator estimator) {
    for (Rows rows : estimator.samplesWithAndWithoutWeights()) {
      Rows given = rows.copy();
      Accessors.read(estimator.fit(given).fit());
      assertThat(given.arrays()).isEqualTo(rows.arrays());
    }
  }

  /** Nothing is read before the change, so a fit that is lazy about its arguments fails too. */
  @Clause
  void changingTheArgumentsAfterwardsChangesNothing(Estimator estimator) {
    for (Rows rows : estimator.samplesWithAndWithoutWeights()) {
      Rows given = rows.copy();
      Result result = estimator.fit(given);
      Accessors.overwrite(given.arrays());
      Result untouched = estimator.fit(rows);
      assertIdentical(result, snapshot(untouched));
      assertThat(Agreement.predictions(result, rows))
          .isEqualTo(Agreement.predictions(untouched, rows));
    }
  }

  @Clause
  void changingAReturnedArrayChangesNothing(Estimator estimator) {
    for (Rows rows : estimator.samples()) {
      Result result = estimator.fit(rows);
      Map<String, Object> before = snapshot(result);
      assertThat(before).containsKeys("fit.fitted", "fit.residuals");
      Accessors.read(result.fit()).values().forEach(Accessors::overwrite);
      assertIdentical(result, before);
    }
  }

  @ParameterizedTest(name = "{0}")
  @MethodSource("org.conereg.contract.Estimators#parallel")
  void theNumberOfThreadsChangesNoBit(Estimator estimator) {
    for (int seed : new int[] {0, 3}) {
      Rows rows = estimator.draw(estimator.parallelSize(), seed);
      Result one = estimator.create(Setup.DEFAULTS.withThreads(1)).fit(rows);
      assertThat(one.fit().status()).isEqualTo(Status.OPTIMAL);
      assertIdentical(estimator.create(Setup.DEFAULTS.withThreads(5)).fit(rows), snapshot(one));
    }
  }

  @Clause
  void anEstimatorRemembersNothingOfEarlierFits(Estimator estimator) {
    Fitter reused = estimator.create(Setup.DEFAULTS);
    List<Rows> samples = estimator.samples();
    List<Result> results = new ArrayList<>();
    for (Rows rows : samples) {
      Rows bad = rows.withY(Rows.map(rows.y(), y -> Double.NaN));
      assertThatIllegalArgumentException().isThrownBy(() -> reused.fit(bad));
      fitInterrupted(reused, rows);
      results.add(reused.fit(rows));
    }
    for (int i = 0; i < SAMPLES; i++) {
      assertIdentical(results.get(i), snapshot(estimator.fit(samples.get(i))));
    }
  }

  @ParameterizedTest(name = "{0}")
  @MethodSource("org.conereg.contract.Estimators#takingArrays")
  void anEstimatorCanBeSharedAmongThreads(Estimator estimator) throws Exception {
    Fitter shared = estimator.create(Setup.DEFAULTS);
    List<Rows> samples = estimator.samples();
    CyclicBarrier start = new CyclicBarrier(SAMPLES);
    List<Callable<Result>> tasks = new ArrayList<>();
    for (Rows rows : samples) {
      tasks.add(
          () -> {
            start.await();
            return shared.fit(rows);
          });
    }
    ExecutorService threads = Executors.newFixedThreadPool(SAMPLES);
    try {
      List<Future<Result>> results = threads.invokeAll(tasks);
      for (int i = 0; i < SAMPLES; i++) {
        assertIdentical(results.get(i).get(), snapshot(estimator.fit(samples.get(i))));
      }
    } finally {
      threads.shutdown();
    }
  }

  private static Fitter limited(Estimator estimator, Limits limits) {
    return estimator.create(Setup.DEFAULTS.withLimits(limits));
  }

  private static Result fitInterrupted(Fitter fitter, Rows rows) {
    Thread.currentThread().interrupt();
    try {
      Result result = fitter.fit(rows);
      assertThat(Thread.currentThread().isInterrupted()).as("still interrupted").isTrue();
      return result;
    } finally {
      Thread.interrupted();
    }
  }

  private static Map<String, Object> snapshot(Result result) {
    return Accessors.snapshot(result.fit());
  }

  private static void assertIdentical(Result result, Map<String, Object> snapshot) {
    assertThat(Accessors.differences(result.fit(), snapshot)).as("what differs").isEmpty();
  }

  private static void assertFits(Estimator estimator, Rows rows, double[] expected, Fit reference) {
    Agreement.on(rows).assertOptimum(estimator.fit(rows), expected, reference);
  }

  private static void assertFollowsY(Estimator estimator, DoubleUnaryOperator... changes) {
    for (Rows rows : estimator.has(Trait.SHARES) ? List.<Rows>of() : estimator.samples()) {
      Fit fit = estimator.fit(rows).fit();
      for (DoubleUnaryOperator change : changes) {
        Rows changed = rows.withY(Rows.map(rows.y(), change));
        Result result = estimator.create(Setup.DEFAULTS.withChangeOfY(change)).fit(changed);
        Agreement.on(changed).assertOptimum(result, Rows.map(fit.fitted(), change), fit);
      }
    }
  }

  /** A fit that is cut short may still be the optimum. If it is not, it says so and is usable. */
  private static void assertGivesUpHonestly(Estimator estimator, Fitter... fitters) {
    boolean gaveUp = false;
    for (Rows rows : estimator.samples()) {
      Fit optimum = estimator.fit(rows).fit();
      for (Fitter fitter : fitters) {
        Result result = fitter.fit(rows);
        if (result.fit().status() == Status.NOT_CONVERGED) {
          gaveUp = true;
          Agreement.on(rows).assertConsistent(result);
        } else {
          Agreement.on(rows).assertOptimum(result, optimum.fitted(), optimum);
        }
      }
    }
    assertThat(gaveUp).as("some fit gave up").isEqualTo(!estimator.has(Trait.NEVER_GIVES_UP));
  }
}
