package org.conereg.cone;

import java.util.Objects;
import org.conereg.Limits;
import org.jspecify.annotations.Nullable;

/** The choices that steer a solve without changing its problem. */
record SolveOptions(Solver solver, Start start, Limits limits, @Nullable IterateListener listener) {
  static final SolveOptions DEFAULTS =
      new SolveOptions(Solver.AUTO, Start.AUTO, Limits.defaults(), null);

  SolveOptions with(Solver solver) {
    return new SolveOptions(Objects.requireNonNull(solver, "solver"), start, limits, listener);
  }

  SolveOptions with(Start start) {
    return new SolveOptions(solver, Objects.requireNonNull(start, "start"), limits, listener);
  }

  SolveOptions with(Limits limits) {
    return new SolveOptions(solver, start, Objects.requireNonNull(limits, "limits"), listener);
  }

  SolveOptions with(IterateListener listener) {
    return new SolveOptions(solver, start, limits, Objects.requireNonNull(listener, "listener"));
  }
}
