package org.conereg.additive;

import java.util.List;
import java.util.Objects;
import org.conereg.Limits;
import org.conereg.curve.Shape;
import org.conereg.data.Sample;

/** What automatic smoothing chooses for a lone spline, for a fit that has another solver. */
public final class ChosenSmoothing {
  private final AdditiveSolution pilot;

  private ChosenSmoothing(AdditiveSolution pilot) {
    this.pilot = pilot;
  }

  /**
   * Chooses as for the shape without conditions, and for a sigmoid as for a spline without shape.
   *
   * @param x of the sample's rows
   * @param knots the first that are tried, or the only ones if they were given
   */
  public static ChosenSmoothing of(
      Shape shape, Sample sample, double[] x, double[] knots, boolean given, Limits limits) {
    TermColumns term =
        shape.hasInflection()
            ? TermColumns.freeSpline(SplineBasis.degreeFor(shape), x, knots)
            : TermColumns.spline(shape, x, knots);
    double[] asked = {given ? AdditiveFitter.AUTOMATIC_ON_ITS_KNOTS : AdditiveFitter.AUTOMATIC};
    return new ChosenSmoothing(
        AdditiveFitter.fit(sample, new Design(sample, List.of(term)), asked, limits));
  }

  /** Returns the knots, both ends included. */
  public double[] knots() {
    return pilot.design().term(0).knots();
  }

  public double penalty() {
    return pilot.penalty(0);
  }

  /** Returns whether a limit may have ended the choice early. */
  public boolean isCutShort() {
    return Double.isNaN(pilot.certificate().multiplierSign());
  }

  /**
   * Returns the rows whose squares make up the roughness, on knots whose ends may have moved. Row k
   * holds multiples of the steps between the coefficients from the kth on.
   */
  public double[][] roughness(double[] knots) {
    TermColumns chosen = pilot.design().term(0);
    TermColumns moved =
        TermColumns.freeSpline(chosen.degree(), knots, knots)
            .withProfile(Objects.requireNonNull(chosen.profile));
    return PenaltyRow.of(moved, 0, 1).stream().map(PenaltyRow::ofSteps).toArray(double[][]::new);
  }
}
