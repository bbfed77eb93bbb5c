package org.conereg.cone.proof;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.conereg.cone.metric.Metric;
import org.conereg.cone.metric.Objective;
import org.conereg.data.Spread;
import org.conereg.linalg.Row;
import org.conereg.linalg.TripleVector;
import org.conereg.linalg.Vectors;

/**
 * The scales, or <em>yardsticks</em>, that errors at a point are divided by to give a certificate's
 * breaches. An offset or an outlier in the data adds only a few of its own ulps to them, and the
 * unconstrained minimum, which may lie far off, adds nothing. Immutable.
 */
public final class Tolerances {

  /**
   * A row may be off by this share of its terms, beyond their rounding. Rows that are dependent and
   * were printed to 13 digits conflict by that much, and no point can do better.
   */
  static final double ROW_TOLERANCE = 1e-12;

  /** The rounding of a row's entries and bound, as a share of its terms. */
  private static final double ROUNDING = 2 * Vectors.EPSILON;

  /**
   * The error that refinement may leave in an unknown, as a share of the largest. Between points an
   * ulp apart it is a slope 1e16 times as large, and that must still be far under an ulp.
   */
  private static final double REFINED = 0x1p-120;

  /** The error of a sum in three times the precision, as a share of its terms. */
  private static final double SUMMED = 0x1p-140;

  /**
   * A {@link Grading} up to this leaves the refinement error under a few ulps of the largest
   * unknown. Beyond it, the noise allowed in a row shrinks in proportion.
   */
  private static final double HARMLESS = 0x1p70;

  /**
   * Beyond this grading, the rounding error of a row's own sum could be as large as a slope, so
   * nothing can be proved.
   */
  private static final double BLINDING = 0x1p110;

  /** A row is tight when its slack is under this share of its terms and the spread. */
  private static final double TIGHT = 1e-13;

  /** An exact witness may leave a tight row this much slack, as a share of the largest unknown. */
  private static final double UNSEEN = 0x1p-80;

  /**
   * How far one row may be off at the point.
   *
   * @param noise the error that is left in the row's value at a refined witness
   * @param rounding that, and what rounding the row's entries and bound could cause
   * @param terms what a breach beyond rounding is measured against
   * @param tight the slack under which the row counts as tight
   */
  public record Leeway(double noise, double rounding, double terms, double tight) {
    /** Returns the most by which the row may be off in an answer that is certified. */
    public double most() {
      return rounding + ROW_TOLERANCE * terms;
    }

    /** Returns the share of the terms by which an excess of either sign is beyond rounding. */
    double breach(double excess) {
      double beyond = Math.abs(excess) - rounding;
      return beyond <= 0 ? 0 : Math.min(1, beyond / terms);
    }
  }

  private final Program program;
  private final TripleVector point;

  /** The size that each unknown could have: no more than the largest, whitened or not. */
  private final double[] units;

  /** The spread of the values, as a share of the largest. */
  private final double spread;

  /** The size of the values once any offset is taken out. */
  private final double variation;

  private final double grading;

  /** Returns the yardsticks at a point, which is not copied. */
  Tolerances(Program program, TripleVector point) {
    this.program = program;
    this.point = point;
    double[] x = point.rounded();
    double[] roots = program.metric().roots();
    double largest = Vectors.largest(x);
    double whitened = Vectors.largest(Vectors.times(x, roots));
    units = new double[x.length];
    Arrays.setAll(units, j -> Math.min(largest, whitened / roots[j]));
    grading = program.polyhedron().grading(x);
    Spread fitted = Spread.of(x.length, point::get);
    Spread free = program.objective().spread();
    spread = largest == 0 ? 0 : Math.min(fitted.width(), free.width()) / largest;
    variation = fitted.width() + free.width() + Math.abs(fitted.median() - free.median());
  }

  /** Returns whether the points lie so unevenly here that no witness has the digits for a proof. */
  public boolean isBlind() {
    return grading > BLINDING;
  }

  /** Returns what an error in unknown j is measured against. */
  public double ofUnknown(int j) {
    return (spread + Objective.FEW_ULPS) * units[j] + program.objective().resolution(j);
  }

  /** Returns the spread of the unknowns, if they share a unit. */
  public double spread() {
    return spread * Vectors.largest(units);
  }

  /** Returns the largest {@linkplain #ofUnknown yardstick}: that of unknowns that share a unit. */
  public double ofValues() {
    return IntStream.range(0, units.length).mapToDouble(this::ofUnknown).max().orElseThrow();
  }

  /**
   * Returns how far a force, added to the gradient, can move any unknown of the optimum, against
   * that unknown's yardstick. A projection is not expansive, so in the whitened unknowns the
   * optimum moves by no more than the length of the force.
   */
  public double displacement(double[] force) {
    if (Vectors.largest(force) == 0) {
      return 0;
    }
    Metric metric = program.metric();
    double least = program.objective().whitenedYardstick();
    for (int j = 0; j < units.length; j++) {
      least = Math.min(least, ofUnknown(j) * metric.roots()[j] / metric.leverage());
    }
    return Math.min(1, Vectors.norm(metric.whitenGradient(force)) / least);
  }

  /**
   * Returns the leeway of row i. A balanced row is measured by differences of its unknowns, so the
   * terms of a row that compares two slopes are those slopes, however close the points.
   */
  public Leeway ofRow(int i) {
    Polyhedron polyhedron = program.polyhedron();
    Row row = polyhedron.row(i);
    int anchor = polyhedron.anchor(i);
    double whole = Math.abs(polyhedron.bound(i));
    double local = whole;
    // The least by which the row changes when one of its unknowns moves by its unit.
    double least = polyhedron.rowSize(i) == 0 ? 0 : Double.POSITIVE_INFINITY;
    for (int k = 0; k < row.size(); k++) {
      double entry = Math.abs(row.value(k));
      int j = row.column(k);
      if (entry > 0) {
        whole += entry * Math.abs(point.get(j));
        local += anchor < 0 ? 0 : entry * Math.abs(point.difference(j, anchor));
        least = Math.min(least, entry * units[j]);
      }
    }
    double noise = (REFINED * least + SUMMED * whole) * Math.min(1, HARMLESS / grading);
    double terms =
        anchor >= 0 || least == 0 ? local : Math.min(whole, 2 * polyhedron.rowSize(i) * variation);
    // A bound that is missed by an ulp, between two close points, is a slope.
    double share = anchor < 0 && grading > Grading.STEEP ? 1 / grading : 1;
    return new Leeway(
        noise,
        noise + share * ROUNDING * (anchor >= 0 ? local : whole),
        share * terms,
        noise + UNSEEN * least + TIGHT * (terms + spread * least));
  }
}
