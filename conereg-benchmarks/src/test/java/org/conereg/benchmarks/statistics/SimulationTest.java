package org.conereg.benchmarks.statistics;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;

/**
 * The simulation of docs/statistics.md on fewer data sets, with rates pooled to make up for that.
 */
class SimulationTest {
  private static final int DATA_SETS = 100;

  private static void assertFivePercent(List<double[]> rates, int event, int dataSets) {
    double[] found =
        rates.stream().filter(r -> r.length > event).mapToDouble(r -> r[event]).toArray();
    assertThat(Arrays.stream(found).average().orElseThrow())
        .isCloseTo(0.05, within(3 * Experiment.standardError(dataSets * found.length)));
    assertThat(Arrays.stream(found).max().orElseThrow())
        .isLessThan(0.05 + 4 * Experiment.standardError(dataSets));
  }

  @Test
  void theTestsOfTrendAndShapeRejectATrueNullOnceInTwenty() {
    List<double[]> rates = new Sizes(19).ofShapes().stream().map(e -> e.rates(DATA_SETS)).toList();
    assertFivePercent(rates, 0, DATA_SETS);
    assertFivePercent(rates, 1, DATA_SETS);
  }

  @Test
  void aCovariateWithoutEffectIsSignificantOnceInTwenty() {
    List<double[]> rates = Covariates.all().stream().map(e -> e.rates(DATA_SETS)).toList();
    assertFivePercent(rates, 0, DATA_SETS);
  }

  @Test
  void aTermWithoutATrendIsSignificantOnceInTwenty() {
    assertFivePercent(SingleTerms.ofTrends(19).stream().map(e -> e.rates(40)).toList(), 0, 40);
  }

  @Test
  void intervalsAroundCurvesGroupsAndAutomaticSplinesHoldTheTruth() {
    List<Experiment> curves =
        Coverage.ofCurves().stream().filter(e -> !e.name().contains("level")).toList();
    for (List<Experiment> family :
        List.of(curves, GroupCoverage.all(), new Coverage(0).ofAutomaticTerms())) {
      double mean =
          family.stream()
              .flatMapToDouble(e -> Arrays.stream(e.rates(30)).limit(Coverage.PLACES))
              .average()
              .orElseThrow();
      assertThat(mean).isBetween(0.93, 0.995);
    }
  }

  @Test
  void intervalsAroundSmoothFitsHoldTheTruthNineteenTimesInTwenty() {
    List<double[]> rates = new Coverage(10).ofSmoothTerms().stream().map(e -> e.rates(40)).toList();
    for (int from : new int[] {0, Coverage.PLACES}) {
      double mean =
          rates.stream()
              .flatMapToDouble(r -> Arrays.stream(r, from, from + Coverage.PLACES))
              .average()
              .orElseThrow();
      assertThat(mean).isCloseTo(0.95, within(0.02));
    }
  }
}
