package org.conereg.cli.fit;

import java.util.Optional;
import org.conereg.cli.plot.Ink;
import org.conereg.cli.plot.Plot;
import org.conereg.cli.report.Shown;
import org.conereg.cli.report.Summary;
import org.conereg.curve.Curve;
import org.conereg.curve.CurvePoint;
import org.conereg.spline.Spline;

/**
 * The minimum, maximum or inflection of a fit.
 *
 * @param atEnd whether it is only the end of the data, beyond which the true one may lie
 */
record Landmark(String name, CurvePoint point, boolean atEnd) {
  static Optional<Landmark> of(Curve curve) {
    double[] knots = curve.knots();
    return of("minimum", curve.minimum(), knots)
        .or(() -> of("maximum", curve.maximum(), knots))
        .or(() -> of("inflection", curve.inflection(), knots));
  }

  static Optional<Landmark> of(Spline spline) {
    double[] knots = spline.knots();
    return of("minimum", spline.minimum(), knots)
        .or(() -> of("maximum", spline.maximum(), knots))
        .or(() -> of("inflection", spline.inflection(), knots));
  }

  private static Optional<Landmark> of(String name, Optional<CurvePoint> found, double[] knots) {
    return found.map(
        at -> new Landmark(name, at, at.x() == knots[0] || at.x() == knots[knots.length - 1]));
  }

  void describe(Summary summary, Data data) {
    Variable x = data.x();
    Object place = Shown.of(x.kind(), point.x());
    Summary members = summary.section(name, null).data("x", place).data("y", point.y());
    String text =
        data.y().name()
            + " = "
            + Shown.text(point.y())
            + " at "
            + x.name()
            + " = "
            + Shown.text(place);
    if (x.logOf() != null) {
      members.data("raw_x", StrictMath.exp(point.x()));
      text += " (" + x.logOf() + " = " + Shown.text(StrictMath.exp(point.x())) + ")";
    }
    summary.say(
        Character.toUpperCase(name.charAt(0)) + name.substring(1),
        text + (atEnd ? ", the end of the data" : ""));
  }

  void draw(Plot plot) {
    if (!atEnd) {
      plot.landmarks(name, new double[] {point.x()}, new double[] {point.y()}, Ink.FIT);
    }
  }
}
