package org.conereg.cone;

import java.util.Arrays;
import java.util.function.Supplier;
import org.conereg.Certificate;
import org.conereg.Status;
import org.conereg.cone.proof.Certifier;
import org.jspecify.annotations.Nullable;

/**
 * A certified outcome in the user's terms, which each kind of result wraps.
 *
 * @param unit what the certifier's witness is multiplied by to give the point and the multipliers
 * @param farkas the checked proof that the rows conflict, if they do
 * @param direction the checked proof that the objective falls for ever, if it does
 * @param uniqueness whether an optimal point is the only one; it may be costly to ask
 */
@SuppressWarnings("ArrayRecordComponent") // A carrier that is never compared.
record Answer(
    Constraints constraints,
    Certifier certifier,
    double unit,
    double[] point,
    double[] multipliers,
    Certificate certificate,
    double @Nullable [] farkas,
    double @Nullable [] direction,
    Supplier<Uniqueness> uniqueness,
    Solver solver,
    long iterations) {
  Status status() {
    if (farkas != null) {
      return Status.INFEASIBLE;
    }
    return direction != null ? Status.UNBOUNDED : certificate.status();
  }

  Uniqueness judgedUniqueness() {
    return status() == Status.OPTIMAL ? uniqueness.get() : Uniqueness.UNKNOWN;
  }

  /** Returns the same answer as the work of this solver. */
  Answer by(Solver credited, long count) {
    return new Answer(
        constraints,
        certifier,
        unit,
        point,
        multipliers,
        certificate,
        farkas,
        direction,
        uniqueness,
        credited,
        count);
  }

  /** Returns the same answer with another way to tell whether it is unique. */
  Answer with(Supplier<Uniqueness> judge) {
    return new Answer(
        constraints,
        certifier,
        unit,
        point,
        multipliers,
        certificate,
        farkas,
        direction,
        judge,
        solver,
        iterations);
  }

  /** Returns the part of this answer for the first unknowns and rows. */
  Answer restrictedTo(Constraints first) {
    return new Answer(
        first,
        certifier,
        unit,
        Arrays.copyOf(point, first.unknowns()),
        Arrays.copyOf(multipliers, first.rows()),
        certificate,
        farkas == null ? null : Arrays.copyOf(farkas, first.rows()),
        direction == null ? null : Arrays.copyOf(direction, first.unknowns()),
        uniqueness,
        solver,
        iterations);
  }

  /** Returns this feasible point as the start of a ray. No multipliers make it stationary. */
  Answer unboundedAlong(double[] ray) {
    return new Answer(
        constraints,
        certifier,
        unit,
        point,
        new double[multipliers.length],
        new Certificate(certificate.feasibility(), 1, 0, 0),
        null,
        ray,
        uniqueness,
        solver,
        iterations);
  }
}
