package org.conereg.cli.statistics;

import org.conereg.spline.Smoothing;

/** Reads a penalty as {@code --penalty} and a formula write it. */
public final class PenaltyText {
  /** What a penalty may be, for a message. */
  public static final String CHOICES = "auto, a number or gcv";

  private PenaltyText() {}

  /**
   * Returns the smoothing with this penalty.
   *
   * @throws NumberFormatException if the text is none of the {@link #CHOICES}
   * @throws IllegalArgumentException if the number is out of range
   */
  public static Smoothing apply(String text, Smoothing smoothing) {
    if (text.equalsIgnoreCase("auto")) {
      return smoothing.withAutomaticPenalty();
    }
    return text.equalsIgnoreCase("gcv")
        ? smoothing.withCrossValidatedPenalty()
        : smoothing.withPenalty(Double.parseDouble(text));
  }
}
