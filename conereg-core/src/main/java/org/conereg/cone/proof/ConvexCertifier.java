package org.conereg.cone.proof;

import java.util.Arrays;
import org.conereg.Certificate;
import org.conereg.cone.metric.DiagonalMetric;
import org.conereg.cone.metric.Metric;
import org.conereg.cone.metric.Quadratic;
import org.conereg.linalg.Row;
import org.conereg.linalg.Vectors;

/**
 * Judges a {@link Witness} of a {@link ConvexProgram}, from the data and that witness alone.
 * Immutable and thread-safe.
 *
 * <p>If Q is definite, this is the verdict of a {@link Certifier}, which bounds the distance from
 * the optimum. Otherwise no such bound exists, as the least change in c can send the minimiser
 * across a flat face. The rows are then held to the same {@link Tolerances}, and the witness must
 * be an exact minimiser for a c that differs in each entry by no more than its {@link #allowance}.
 *
 * <p>Huge multipliers that cancel, or a huge x along which Q is flat, would inflate the terms that
 * allowances are shares of. So multipliers earn no more than a billionth of the gradient, and the
 * duality gap must be under a billionth of the objective.
 */
public final class ConvexCertifier {
  /** The share of {@code |Q||x|} that is allowed: the rounding of a Q printed to 15 digits. */
  private static final double ROUNDING = 0x1p-48;

  /** The share of a column's terms that refinement may leave in their sum. */
  private static final double REFINED = 0x1p-100;

  /** This share of the objective's terms lets the gap be the rounding of a few hundred of them. */
  private static final double CANCELLING = 1e-4;

  private final ConvexProgram program;
  private final Certifier certifier;
  private final double[] allowances;
  private final Certificate certificate;

  /** Judges a copy of the witness, for the given bounds or else without their {@link Residue}. */
  public static ConvexCertifier of(ConvexProgram program, Witness witness) {
    ConvexCertifier exact = new ConvexCertifier(program, program.polyhedron(), witness);
    ConvexProgram cleaned = exact.certificate.holds() ? null : program.withoutResidue(witness);
    if (cleaned == null) {
      return exact;
    }
    ConvexCertifier other = new ConvexCertifier(cleaned, program.polyhedron(), witness);
    return exact.certificate.worst() < other.certificate.worst() ? exact : other;
  }

  private ConvexCertifier(ConvexProgram program, Polyhedron given, Witness witness) {
    this.program = program;
    allowances = new double[program.unknowns()];
    Metric metric = program.hessian().metric();
    // Without a metric, the rows are measured as in a projection that ends at the witness.
    Quadratic objective =
        metric != null
            ? new Quadratic(metric, program.linear())
            : new Quadratic(
                DiagonalMetric.identity(program.unknowns()),
                Vectors.times(witness.point().rounded(), -1));
    certifier = new Certifier(new Program(objective, program.polyhedron()), witness);
    certificate = metric != null ? certifier.certificate() : judge(given, witness);
  }

  private Certificate judge(Polyhedron given, Witness witness) {
    Polyhedron polyhedron = program.polyhedron();
    double[] x = witness.point().rounded();
    double[] curved = program.hessian().times(witness.point()).rounded();
    double[] imbalance = program.imbalance(witness).rounded();
    double[] forces = new double[x.length];
    double[] wrongWay = new double[x.length];
    double gap = 0;
    double slackness = 0;
    for (int i = 0; i < polyhedron.size(); i++) {
      double multiplier = witness.multipliers().get(i);
      if (multiplier != 0) {
        polyhedron.row(i).addSizesTo(forces, multiplier);
        double excess = certifier.excess(i);
        gap +=
            Math.abs(multiplier)
                * (Math.abs(excess) + Math.abs(given.bound(i) - polyhedron.bound(i)));
        if (excess < 0) {
          slackness = Math.max(slackness, -excess / certifier.tolerances().ofRow(i).most());
        }
        if (multiplier < 0 && !polyhedron.isEquality(i)) {
          polyhedron.row(i).addSizesTo(wrongWay, multiplier);
        }
      }
    }
    double[] gradient = new double[x.length];
    Arrays.setAll(gradient, j -> Math.abs(program.linear()[j]) + Math.abs(curved[j]));
    double cap = Certificate.TOLERANCE * Vectors.largest(gradient);
    double rounding = 0;
    for (int j = 0; j < x.length; j++) {
      double rounded = ROUNDING * program.hessian().rows().get(j).absoluteDot(x);
      double earned = Math.min(cap, Tolerances.ROW_TOLERANCE * (gradient[j] + forces[j]));
      allowances[j] = rounded + earned + REFINED * forces[j];
      rounding += rounded * Math.abs(x[j]);
    }
    gap += Row.dense(imbalance).absoluteDot(x);
    double quadratic = Math.abs(Row.dense(curved).excess(x, 0));
    double linear = linearSize(x);
    // An objective that is zero to rounding has no scale, and nothing to hide.
    boolean nil = linear == 0 && quadratic <= rounding;
    return new Certificate(
        certifier.certificate().feasibility(),
        breach(imbalance),
        breach(wrongWay),
        Math.min(
            1, Math.max(Certificate.TOLERANCE * slackness, nil ? 0 : gap / (quadratic + linear))));
  }

  /**
   * Returns the size of {@code c·x}, with a share of its terms in case they cancel. An unknown
   * counts there only as far out as one row's bound could put it, or else any other.
   */
  private double linearSize(double[] x) {
    Polyhedron polyhedron = program.polyhedron();
    double[] reach = new double[x.length];
    for (int i = 0; i < polyhedron.size(); i++) {
      Row row = polyhedron.row(i);
      double bound = Math.abs(polyhedron.bound(i));
      for (int k = 0; k < row.size() && bound > 0; k++) {
        int j = row.column(k);
        double farthest = row.value(k) == 0 ? 0 : bound / Math.abs(row.value(k));
        reach[j] = Math.max(reach[j], Math.min(Math.abs(x[j]), farthest));
      }
    }
    double largest = Vectors.largest(reach);
    Arrays.setAll(reach, j -> reach[j] > 0 ? reach[j] : Math.min(Math.abs(x[j]), largest));
    Row linear = Row.dense(program.linear());
    return Math.abs(linear.excess(x, 0))
        + CANCELLING * linear.absoluteDot(reach)
        + REFINED / Certificate.TOLERANCE * linear.absoluteDot(x);
  }

  /** Returns the size of a change in c, such that the allowances are the tolerance. */
  private double breach(double[] change) {
    double worst = 0;
    for (int j = 0; j < change.length; j++) {
      double share = change[j] == 0 ? 0 : Math.abs(change[j]) / allowances[j];
      worst = Double.isInfinite(allowances[j]) ? Double.NaN : Math.max(worst, share);
    }
    return Math.min(1, Certificate.TOLERANCE * worst);
  }

  /** Returns the certificate of the witness. */
  public Certificate certificate() {
    return certificate;
  }

  /** Returns the certificate of the values that the user gets: the witness, to rounding. */
  public Certificate certificateOf(double[] returned) {
    return certifier.certificateOf(returned, certificate);
  }

  /** Returns the judge of the rows, which holds the witness. */
  public Certifier rows() {
    return certifier;
  }

  /** Returns how far entry j of the imbalance may be from zero; zero itself if Q is definite. */
  public double allowance(int j) {
    return allowances[j];
  }

  /** Returns whether row i has no more slack than it may be off by. */
  public boolean isTight(int i) {
    double slack = -certifier.excess(i);
    return certifier.isTight(i)
        || (Double.isFinite(slack) && slack <= certifier.tolerances().ofRow(i).most());
  }

  /** Returns whether a multiplier of row i is more than could be left out unnoticed. */
  public boolean binds(int i, double multiplier) {
    Row row = program.polyhedron().row(i);
    for (int k = 0; k < row.size(); k++) {
      if (Math.abs(multiplier * row.value(k)) > allowances[row.column(k)]) {
        return true;
      }
    }
    return false;
  }
}
