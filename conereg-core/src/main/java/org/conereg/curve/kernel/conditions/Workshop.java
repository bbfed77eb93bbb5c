package org.conereg.curve.kernel.conditions;

import org.conereg.curve.kernel.Setting;
import org.conereg.internal.Budget;
import org.conereg.internal.Lazy;
import org.conereg.internal.Workers;

/** What the fits of all regions of one problem share. For one thread. */
record Workshop(
    Setting setting, Budget budget, Workers workers, Lazy<Chain> chain, Lazy<Stretches> blocks) {
  static Workshop of(Setting setting, Budget budget, Workers workers) {
    return new Workshop(
        setting,
        budget,
        workers,
        new Lazy<>(() -> Chain.of(setting)),
        new Lazy<>(() -> new QuickStretches(setting.points(), workers)));
  }
}
