package org.conereg.loss;

import java.util.ArrayList;
import java.util.List;
import org.conereg.Link;
import org.conereg.curve.kernel.Conditions;
import org.conereg.data.Bounds;

/** Takes conditions on the mean response to the scale on which a loss's shape holds. */
public final class LinkConditions {
  private LinkConditions() {}

  /**
   * Returns the bounds on a mean within the link's range. One that asks nothing more is dropped.
   *
   * @throws IllegalArgumentException if they leave only an end of that range
   */
  public static Bounds ofMean(Bounds bounds, Link link) {
    if (link == Link.IDENTITY) {
      return bounds;
    }
    double top = link.mean(Double.POSITIVE_INFINITY);
    if (bounds.upper() <= 0 || bounds.lower() >= top) {
      String bound =
          bounds.upper() <= 0
              ? "upper bound is " + bounds.upper()
              : "lower bound is " + bounds.lower();
      throw new IllegalArgumentException("the " + bound + "; it must leave room for " + mean(link));
    }
    return new Bounds(
        bounds.lower() > 0 ? bounds.lower() : Double.NEGATIVE_INFINITY,
        bounds.upper() < top ? bounds.upper() : Double.POSITIVE_INFINITY);
  }

  /**
   * Returns the conditions on the link's scale.
   *
   * @throws IllegalArgumentException if one has no counterpart there
   */
  public static Conditions of(Conditions conditions, Link link) {
    if (link == Link.IDENTITY) {
      return conditions;
    } else if (!conditions.slopes().equals(Bounds.NONE)) {
      throw new IllegalArgumentException(
          "a limit on the slope cannot go with the "
              + link.label()
              + " link: on that scale the slope of the mean is no convex condition");
    }
    List<Conditions.Pin> pins = new ArrayList<>();
    for (Conditions.Pin pin : conditions.pins()) {
      if (!Double.isFinite(link.of(pin.y()))) {
        throw new IllegalArgumentException(
            "a given point has the value " + pin.y() + "; it must be " + mean(link));
      }
      pins.add(new Conditions.Pin(pin.x(), link.of(pin.y())));
    }
    Bounds range = ofMean(conditions.bounds(), link);
    return new Conditions(
        new Bounds(scaled(range.lower(), link), scaled(range.upper(), link)),
        Bounds.NONE,
        List.copyOf(pins));
  }

  /**
   * Returns the refusal of conditions that conflict, in the user's numbers.
   *
   * @param squared fits the same model under squared error, whose own refusal names them
   */
  public static IllegalArgumentException conflict(
      Link link, String subject, Runnable squared, IllegalArgumentException cause) {
    squared.run();
    return link == Link.IDENTITY
        ? cause
        : new IllegalArgumentException(
            "no "
                + subject
                + " on the "
                + link.label()
                + " scale meets the given points and bounds together",
            cause);
  }

  private static double scaled(double bound, Link link) {
    return Double.isFinite(bound) ? link.of(bound) : bound;
  }

  private static String mean(Link link) {
    return link == Link.LOG ? "a rate above 0" : "a probability between 0 and 1";
  }
}
