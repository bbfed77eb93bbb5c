package org.conereg.curve.kernel.conditions;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.conereg.curve.kernel.Polyline;
import org.conereg.curve.kernel.Setting;
import org.conereg.curve.proof.ProvenCurve;
import org.conereg.internal.Budget;
import org.conereg.internal.Lazy;
import org.conereg.internal.Workers;
import org.jspecify.annotations.Nullable;

/** The best fit of a {@link Family} under any conditions, found from the data alone. */
public final class TurnSearch {
  private final Lazy<Cones> cones;
  private final Thinning thinning;
  private final Contest contest;
  private final ProvenCurve optimum;

  /** Solves a problem that {@linkplain #isFeasible is feasible}. */
  public TurnSearch(Family family, Setting setting, Budget budget, Workers workers) {
    cones = new Lazy<>(() -> new Cones(family, Workshop.of(setting, budget, workers)));
    thinning = new Thinning(family, setting);
    Contest found = null;
    while (found == null && !thinning.isEmpty()) {
      Contest tried = solve(new Cones(family, Workshop.of(thinning.kept(), budget, workers)));
      found = thinning.accepts(tried) ? tried : null;
    }
    contest = found != null ? found : solve(cones.get());
    optimum = thinning.filled(contest.best().proven().widened(contest.doubt()));
  }

  private static Contest solve(Cones cones) {
    Contest contest;
    if (cones.count() == 1 || cones.family() == Family.EITHER_WAY) {
      contest = cones.open(0);
      RegionFit other = contest.turn() + 1 < cones.count() ? cones.fit(1, 1) : null;
      if (other != null) {
        contest.enter(1, other);
      }
    } else {
      contest =
          cones.family() == Family.SIGMOID ? InflectionSearch.run(cones) : PeakSearch.run(cones);
    }
    contest.best().polish();
    return contest;
  }

  /** Returns whether some curve of a family meets the conditions. */
  public static boolean isFeasible(Family family, Setting setting) {
    double[] places = family.places(setting);
    return Cones.feasibleTurn(family, setting, places, 0, family.turns(places) - 1) >= 0;
  }

  /** Returns the best fit in the caller's units. It meets the conditions even if not proved. */
  public Polyline line() {
    return thinning.filled(contest.best().line());
  }

  /** Returns what is proved of the optimum. */
  public ProvenCurve optimum() {
    return optimum;
  }

  /** Returns whether a fit that may go either way falls. */
  public boolean falls() {
    return contest.turn() > 0;
  }

  /** Returns whether PAVA alone found the best fit. */
  public boolean isPooled() {
    return contest.best().isPooled();
  }

  /**
   * Returns the best fit of the cone that some curve suggests, if that is as good as the optimum.
   *
   * @param values the curve at each node, in the caller's units
   */
  public @Nullable ProvenCurve rival(double[] nodes, double[] values) {
    Cones all = cones.get();
    Setting setting = all.setting();
    double sign = Math.signum(setting.points().factor());
    double[] heights = new double[all.count()];
    if (heights.length == 1) {
      return null;
    }
    Arrays.setAll(
        heights,
        turn ->
            sign
                * switch (all.family()) {
                  case EITHER_WAY -> values[turn == 0 ? values.length - 1 : 0];
                  case SIGMOID ->
                      (values[turn + 1] - values[turn]) / setting.gap(nodes[turn], nodes[turn + 1]);
                  default -> values[turn];
                });
    int turn =
        IntStream.range(0, heights.length).reduce(0, (a, b) -> heights[b] > heights[a] ? b : a);
    RegionFit fit = turn == contest.turn() && thinning.isEmpty() ? null : all.fit(turn, turn);
    if (fit == null || !contest.ties(fit)) {
      return null;
    }
    fit.polish();
    return fit.proven().widened(contest.doubt());
  }
}
