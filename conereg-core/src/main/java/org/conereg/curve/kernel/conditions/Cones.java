package org.conereg.curve.kernel.conditions;

import java.util.Objects;
import org.conereg.curve.kernel.Points;
import org.conereg.curve.kernel.Region;
import org.conereg.curve.kernel.Setting;
import org.jspecify.annotations.Nullable;

/**
 * The cones of a {@link Family} on the nodes of one problem, numbered by their turn.
 *
 * @param places the z that stands for each turn, and for a sigmoid one more
 */
record Cones(Family family, Workshop shop, double[] places) {
  Cones(Family family, Workshop shop) {
    this(family, shop, family.places(shop.setting()));
  }

  Setting setting() {
    return shop.setting();
  }

  int count() {
    return family.turns(places);
  }

  /** Returns the cones of a {@linkplain Setting#slice slice}. */
  Cones slice(double from, double to, double toFirst, double toLast) {
    Setting part = setting().slice(from, to, toFirst, toLast);
    return new Cones(family, Workshop.of(part, shop.budget(), shop.workers()));
  }

  /** Returns the number of a node among the places. */
  int placeOf(double z) {
    return Points.firstAtOrAfter(z, places, 0, places.length);
  }

  /** Returns a region that holds the cones from one turn to another. */
  Region region(int first, int last) {
    return family.region(places, first, last);
  }

  /** Fits such a region, or returns null if no curve of it meets the conditions. */
  @Nullable RegionFit fit(int first, int last) {
    return RegionFit.of(shop, region(first, last), null);
  }

  /** Starts a contest with a guess, or if that cone is empty with the first that is not. */
  Contest open(int guess) {
    RegionFit fit = fit(guess, guess);
    int turn = fit != null ? guess : feasibleTurn(0, count() - 1);
    return new Contest(
        setting().points(), turn, fit != null ? fit : Objects.requireNonNull(fit(turn, turn)));
  }

  /** Returns the first turn, on the way from one to another, whose cone is not empty; or -1. */
  int feasibleTurn(int from, int to) {
    return feasibleTurn(family, setting(), places, from, to);
  }

  static int feasibleTurn(Family family, Setting setting, double[] places, int from, int to) {
    Region region = family.region(places, Math.min(from, to), Math.max(from, to));
    if (FeasibleCurve.of(setting, region) == null) {
      return -1;
    } else if (from == to) {
      return from;
    }
    int middle = from + (to - from) / 2;
    int found = feasibleTurn(family, setting, places, from, middle);
    return found >= 0
        ? found
        : feasibleTurn(family, setting, places, middle + Integer.signum(to - from), to);
  }
}
