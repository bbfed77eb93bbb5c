package org.conereg.cone.proof;

import org.conereg.Certificate;
import org.conereg.cone.proof.Tolerances.Leeway;
import org.conereg.linalg.Row;
import org.conereg.linalg.Vectors;

/**
 * Judges a {@link Witness} by the Karush-Kuhn-Tucker conditions, from the data and that witness
 * alone. Immutable and thread-safe.
 *
 * <p>Any witness is the exact optimum of some problem: one whose bounds are moved by the rows'
 * breaches, and whose gradient is changed by the residual of stationarity. The first change must be
 * within the {@link Leeway} of each row. The effect of the second on each unknown has a bound,
 * which must be small against that unknown's scale in {@link Tolerances}.
 */
public final class Certifier {
  /** A returned value may differ from the witness by this share of itself, a few ulps. */
  private static final double ROUNDING = 4 * Vectors.EPSILON;

  /**
   * The error bound of an inner product in doubles is one ε for each entry, plus this many for
   * rounding x and balancing the row.
   */
  private static final int ROUNDINGS = 8;

  /**
   * A witness counts as exact under this breach, which is a millionth of an ulp: even so small a
   * slack can then be told from none.
   */
  public static final double EXACT = 0x1p-72;

  private final Program program;
  private final Witness witness;
  private final Tolerances tolerances;
  private final double[] imbalance;
  private final double[] excess;
  private final Certificate certificate;

  /** Whether every row that should hold or be tight does so, but for the witness's own noise. */
  private boolean rowsAreExact = true;

  /** Judges a copy of the witness. */
  public Certifier(Program program, Witness witness) {
    this.program = program;
    this.witness = witness.copy();
    tolerances = new Tolerances(program, this.witness.point());
    imbalance = program.imbalance(this.witness).rounded();
    excess = new double[program.polyhedron().size()];
    certificate = judge();
  }

  private Certificate judge() {
    Polyhedron polyhedron = program.polyhedron();
    double[] x = witness.point().rounded();
    double largest = Vectors.largest(x);
    Breaches violations = new Breaches();
    Breaches slacks = new Breaches();
    double[] wrongWay = new double[x.length];
    double[] unsupported = new double[x.length];
    for (int i = 0; i < excess.length; i++) {
      Row row = polyhedron.row(i);
      double multiplier = witness.multipliers().get(i);
      boolean equality = polyhedron.isEquality(i);
      if (multiplier == 0 && !equality) {
        // A row that is slack by more than the error bound of a plain inner product needs no more.
        excess[i] = row.dot(x) - polyhedron.bound(i);
        if (excess[i]
            <= -(row.size() + ROUNDINGS) * Vectors.EPSILON * polyhedron.rowSize(i) * largest) {
          continue;
        }
      }
      excess[i] = polyhedron.excess(i, witness.point()).hi();
      Leeway leeway = tolerances.ofRow(i);
      if (equality || !(excess[i] <= 0)) {
        violations.add(leeway.breach(excess[i]));
      } else if (multiplier > 0 && -excess[i] > leeway.most()) {
        row.addTo(unsupported, multiplier);
      } else if (multiplier > 0) {
        slacks.add(leeway.breach(excess[i]));
      }
      boolean free = multiplier == 0 && !equality && excess[i] <= 0;
      rowsAreExact &= free || Math.abs(excess[i]) <= leeway.noise() + EXACT * leeway.terms();
      if (multiplier < 0 && !equality) {
        row.addTo(wrongWay, multiplier);
      }
    }
    return new Certificate(
        tolerances.isBlind() ? 1 : violations.size(),
        tolerances.displacement(imbalance),
        tolerances.displacement(wrongWay),
        Math.max(slacks.size(), tolerances.displacement(unsupported)));
  }

  /** Returns the certificate of the witness itself. */
  public Certificate certificate() {
    return certificate;
  }

  /** Returns the certificate of the values that the user gets: the witness, to rounding. */
  public Certificate certificateOf(double[] returned) {
    return certificateOf(returned, certificate);
  }

  /** Adds the distance of those values from the witness to a certificate of the witness. */
  Certificate certificateOf(double[] returned, Certificate certificate) {
    double distance = 0;
    for (int j = 0; j < returned.length; j++) {
      double value = witness.point().get(j);
      double beyond = Math.abs(returned[j] - value) - ROUNDING * Math.abs(value);
      distance = Math.max(distance, beyond <= 0 ? 0 : beyond / tolerances.ofUnknown(j));
    }
    return new Certificate(
        certificate.feasibility(),
        Math.min(1, certificate.stationarity() + distance),
        certificate.multiplierSign(),
        certificate.complementarity());
  }

  /**
   * Returns whether the witness is the optimum to far more digits than a double has, with no appeal
   * to the rounding of the rows.
   */
  public boolean isExact() {
    return rowsAreExact && certificate.worst() <= EXACT;
  }

  /** Returns whether the witness lies on or beyond the boundary of row i. */
  public boolean isTight(int i) {
    if (excess[i] >= 0 || Double.isInfinite(excess[i])) {
      return excess[i] >= 0;
    }
    Leeway leeway = tolerances.ofRow(i);
    double slack = -program.polyhedron().excess(i, witness.point()).hi();
    return slack <= leeway.tight() || (witness.multipliers().get(i) > 0 && slack <= leeway.most());
  }

  /** Returns whether row i has a multiplier that is not zero. */
  public boolean hasMultiplier(int i) {
    return witness.multipliers().get(i) != 0;
  }

  /** Returns the problem. */
  public Program program() {
    return program;
  }

  /** Returns a copy of the witness. */
  public Witness witness() {
    return witness.copy();
  }

  /** Returns the yardsticks at the witness. */
  public Tolerances tolerances() {
    return tolerances;
  }

  /** Returns a copy of the witness's {@link Program#imbalance}. */
  public double[] imbalance() {
    return imbalance.clone();
  }

  /**
   * Returns {@code a_i·x - b_i}; only roughly for an inequality that is slack and has no
   * multiplier.
   */
  public double excess(int i) {
    return excess[i];
  }

  /**
   * The breaches of many rows as one figure. Each must be within the rows' own tolerance. Along a
   * chain of rows they add up, so their sum must be within the certificate's.
   */
  private static final class Breaches {
    private double worst;
    private double sum;

    void add(double breach) {
      worst = Math.max(worst, breach);
      sum += breach;
    }

    double size() {
      return Math.min(1, Math.max(sum, worst * (Certificate.TOLERANCE / Tolerances.ROW_TOLERANCE)));
    }
  }
}
