package org.conereg.curve.kernel.conditions;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.Random;
import java.util.stream.IntStream;
import org.conereg.Limits;
import org.conereg.curve.kernel.Conditions;
import org.conereg.curve.kernel.Points;
import org.conereg.curve.kernel.Setting;
import org.conereg.curve.kernel.Units;
import org.conereg.internal.Budget;
import org.conereg.internal.Workers;
import org.junit.jupiter.api.Test;

/**
 * Every bound that rules out a turn, against the fits of all the cones. {@code DifferentialTest}
 * holds those fits to exact arithmetic.
 */
class TurnBoundsTest {
  private static final int TRIALS = Integer.getInteger("turns.trials", 60);

  /** Draws noisy, binary, rounded or clean data of any trend, under any conditions. */
  private static Cones draw(Family family, int n, Random random) {
    double[] x =
        random.nextBoolean()
            ? random.doubles(n).sorted().toArray()
            : IntStream.range(0, n).mapToDouble(i -> (i + 0.5) / n).toArray();
    double offset = random.nextInt(4) == 0 ? 1e6 : 0;
    double pace = random.nextInt(5) == 0 ? random.nextDouble(-9, 9) : 2.8;
    double noise = random.nextInt(6) == 0 ? 0 : Math.pow(10, random.nextDouble(-5, 0));
    int kind = random.nextInt(5);
    double[] truth = new double[n];
    double[] y = new double[n];
    for (int i = 0; i < n; i++) {
      truth[i] = family == Family.PEAKED ? Math.sin(pace * x[i]) : (1 - Math.cos(pace * x[i])) / 2;
      double noisy = truth[i] + noise * random.nextGaussian();
      double binary = random.nextDouble() < truth[i] ? 1 : 0;
      y[i] = offset + (kind == 0 ? binary : kind == 1 ? Math.rint(8 * noisy) / 8 : noisy);
    }
    double[] w = random.doubles(n, -2, 2).map(v -> kind == 2 ? Math.pow(10, v) : 1).toArray();
    Conditions conditions = Conditions.NONE;
    for (int pins = random.nextInt(5) - 2; pins > 0; pins--) {
      int i = random.nextInt(n);
      double place = random.nextBoolean() ? x[i] : Math.rint(8 * x[i]) / 8 - 0.01 * pins;
      boolean taken = conditions.pins().stream().anyMatch(pin -> pin.x() == place);
      conditions =
          taken ? conditions : conditions.withPoint(place, offset + Math.rint(16 * truth[i]) / 16);
    }
    conditions = random.nextInt(3) == 0 ? conditions.withLowerBound(offset + 0.0625) : conditions;
    conditions = random.nextInt(3) == 0 ? conditions.withUpperBound(offset + 0.875) : conditions;
    double least = family == Family.PEAKED ? -random.nextInt(1, 9) / 2.0 : 0.25;
    conditions = random.nextInt(3) == 0 ? conditions.withMinSlope(least) : conditions;
    conditions =
        random.nextInt(3) == 0 ? conditions.withMaxSlope(random.nextInt(1, 9) / 2.0) : conditions;
    Points points = Points.pool(x, y, w, Units.of(x, y, w)).centre();
    Setting setting = new Setting(points, conditions, family == Family.SIGMOID ? 1 : 0);
    return TurnSearch.isFeasible(family, setting)
        ? new Cones(family, Workshop.of(setting, budget(), Workers.ONE))
        : draw(family, n, random);
  }

  private static Budget budget() {
    return new Budget(Limits.defaults(), Long.MAX_VALUE);
  }

  /** Returns each cone's fit with 30 digits, or null if it is empty. */
  private static RegionFit[] allFits(Cones cones) {
    RegionFit[] fits = new RegionFit[cones.count()];
    for (int turn = 0; turn < fits.length; turn++) {
      fits[turn] = cones.fit(turn, turn);
      if (fits[turn] != null) {
        Squares inDoubles = fits[turn].squares();
        fits[turn].sharpen();
        Squares sharper = fits[turn].squares();
        if (cones.family() == Family.PEAKED) {
          fits[turn].refine();
        }
        for (Squares range : new Squares[] {inDoubles, sharper}) {
          assertThat(range.surplusOver(fits[turn].squares())).isNotPositive();
          assertThat(fits[turn].squares().surplusOver(range)).isNotPositive();
        }
      }
    }
    return fits;
  }

  private static void assertFindsTheBest(Cones cones, RegionFit[] fits) {
    Setting setting = cones.setting();
    Contest contest =
        cones.family() == Family.SIGMOID ? InflectionSearch.run(cones) : PeakSearch.run(cones);
    Points points = setting.points();
    double tie = 1e-12 * points.lightest() * points.spread() * points.spread();

    assertThat(contest.doubt()).isLessThanOrEqualTo(Contest.TARGET_ERROR);
    for (RegionFit fit : fits) {
      if (fit != null) {
        assertThat(fits[contest.turn()].squares().surplusOver(fit.squares())).isLessThan(tie);
      }
    }
  }

  @Test
  void noSigmoidBeatsAConeByMoreThanItsBoundsAllow() {
    Random random = new Random(1);
    long ruledOut = 0;
    for (int trial = 0; trial < TRIALS; trial++) {
      Cones cones = draw(Family.SIGMOID, random.nextInt(5, 70), random);
      RegionFit[] fits = allFits(cones);
      for (int turn = trial % 3; turn < fits.length; turn += 3) {
        RegionFit own = cones.fit(turn, turn);
        if (own == null) {
          continue;
        }
        InflectionBounds bounds =
            new InflectionBounds(cones, turn, own.face(), turn, fits.length - 1 - turn);
        for (int other = 0; other < fits.length; other++) {
          double gain =
              fits[other] == null ? 0 : fits[turn].squares().surplusOver(fits[other].squares());
          if (gain > 0) {
            assertThat(bounds.reach(Integer.signum(other - turn), gain))
                .as("trial %d, from turn %d to %d", trial, turn, other)
                .isLessThan(Math.abs(other - turn));
          }
        }
        ruledOut += bounds.reach(1, own.squares().most() / 100);
      }
      assertFindsTheBest(cones, fits);
    }
    assertThat(ruledOut).isGreaterThan(10L * TRIALS);
  }

  @Test
  void aSigmoidIsWorseByAtLeastAsMuchAsOnAnExcerpt() {
    Random random = new Random(2);
    int ruledOut = 0;
    for (int trial = 0; trial < TRIALS; trial++) {
      Cones cones = draw(Family.SIGMOID, 400, random);
      int turn = random.nextInt(200, 250);
      RegionFit own = cones.fit(turn, turn);
      for (int other = turn - 30; own != null && other < turn + 30; other += 7) {
        Excerpt excerpt = Excerpt.of(cones, turn, own, other);
        RegionFit whole = excerpt == null ? null : cones.fit(other, other);
        if (whole != null) {
          double surplus = excerpt.surplus(excerpt.fit(other, own.sketch()));
          assertThat(surplus).isLessThanOrEqualTo(-own.squares().surplusOver(whole.squares()));
          ruledOut += surplus > 0 ? 1 : 0;
        }
      }
    }
    assertThat(ruledOut).isGreaterThan(TRIALS / 4);
  }

  @Test
  void noPeakDoesBetterThanItsBound() {
    Random random = new Random(3);
    for (int trial = 0; trial < TRIALS; trial++) {
      Cones cones = draw(Family.PEAKED, random.nextInt(3, 50), random);
      RegionFit[] fits = allFits(cones);
      SlopedPeaks screen = new SlopedPeaks(cones);
      double[] bounds = screen.lowerBounds(Double.MAX_VALUE, 0);
      for (int turn = 0; turn < fits.length; turn++) {
        if (fits[turn] != null) {
          assertThat(bounds[turn])
              .as("trial %d, turn %d", trial, turn)
              .isLessThanOrEqualTo(fits[turn].squares().most());
        }
      }
      assertFindsTheBest(cones, fits);
    }
  }

  /** These are large enough for the search to move to a slice. */
  @Test
  void noPeakOfManyPointsBeatsTheOneThatIsFound() {
    Random random = new Random(5);
    for (int trial = 0; trial < TRIALS / 4; trial++) {
      Cones cones = draw(Family.PEAKED, 600, random);
      RegionFit[] fits = new RegionFit[cones.count()];
      Arrays.setAll(fits, turn -> cones.fit(turn, turn));
      assertFindsTheBest(cones, fits);
    }
  }

  /** Ties put the cursor of the dynamic program just at the end of a piece, or at a wall. */
  @Test
  void doublesProveEveryPeakOfDataWithTies() {
    Random random = new Random(4);
    for (int trial = 0; trial < 10 * TRIALS; trial++) {
      Cones cones = draw(Family.PEAKED, 300, random);
      int turn = random.nextInt(cones.count());
      RegionFit fit = cones.fit(turn, turn);
      if (fit != null && cones.setting().points().spread() > 0.01) {
        assertThat(fit.proven().error()).as("trial %d", trial).isLessThan(Contest.TARGET_ERROR);
      }
    }
  }

  @Test
  void thinningCleanDataLeavesTheFitOfAllThePoints() {
    double[] x = IntStream.range(0, 3000).mapToDouble(i -> i / 3000.0).toArray();
    Conditions none = Conditions.NONE;
    for (Family family : new Family[] {Family.CONCAVE, Family.SIGMOID}) {
      double[] y =
          Arrays.stream(x)
              .map(at -> family == Family.CONCAVE ? Math.sin(3 * at) : Math.tanh(4 * at - 2))
              .toArray();
      for (Conditions conditions :
          new Conditions[] {
            none.withPoint(0.9, 0.9), none.withUpperBound(0.9), none.withMaxSlope(2.9)
          }) {
        Points points = Points.viewIfReady(x, y, null, Workers.ONE);
        Setting setting = new Setting(points, conditions, family == Family.SIGMOID ? 1 : 0);
        Cones cones = new Cones(family, Workshop.of(setting, budget(), Workers.ONE));
        Contest all = family == Family.SIGMOID ? InflectionSearch.run(cones) : cones.open(0);
        TurnSearch thinned = new TurnSearch(family, setting, budget(), Workers.ONE);

        assertThat(new Thinning(family, setting).isEmpty()).isFalse();
        assertThat(thinned.optimum().distanceTo(all.best().proven(), points)).isLessThan(1e-9);
        assertThat(thinned.line().values())
            .containsExactly(all.best().line().values(), within(1e-10));
        assertThat(thinned.line().degreesOfFreedom())
            .isEqualTo(all.best().line().degreesOfFreedom());
      }
    }
  }
}
