package org.conereg.cli.plot;

/** One set of marks. Its legend is empty if it has no entry there. */
record Layer(Form form, String legend, double[] x, double[] y, Ink ink) {
  enum Form {
    POINTS,
    MARKERS,
    KNOTS,
    LANDMARKS,
    /** The lower and then the upper end of each bar. */
    ERROR_BARS,
    LINE,
    DASHED,
    /** The lower edge from left to right, then the upper edge back. */
    BAND,
    /** Unseen points that the axes must span. */
    EXTENT;

    /** Returns whether its points are those of the data. */
    boolean isObserved() {
      return this == POINTS || this == EXTENT;
    }
  }
}
