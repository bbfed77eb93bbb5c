package org.conereg.curve.kernel;

import java.util.Arrays;
import java.util.stream.DoubleStream;

/**
 * A curve in the units of a {@link Setting}, as a solver in doubles proposes it.
 *
 * @param z its vertices: ascending nodes, the first and the last among them
 * @param values its centred values there
 */
public record Sketch(double[] z, double[] values) {
  /** Returns a sketch that says only where it begins and ends. */
  public static Sketch blank(double from, double to) {
    double[] z = DoubleStream.of(from + 0.0, to + 0.0).distinct().toArray();
    return new Sketch(z, Arrays.stream(z).map(place -> Double.NaN).toArray());
  }

  /** Returns this part of a curve, followed by a part that lies to its right. */
  public Sketch then(Sketch next) {
    return new Sketch(joined(z, next.z), joined(values, next.values));
  }

  /** Returns the vertices from one z up to, not including, another. */
  public Sketch part(double from, double to) {
    int first = Points.firstAtOrAfter(from, z, 0, z.length);
    int end = Points.firstAtOrAfter(to, z, first, z.length);
    return new Sketch(Arrays.copyOfRange(z, first, end), Arrays.copyOfRange(values, first, end));
  }

  /** Returns this curve with another in its place, as far as that one reaches. */
  public Sketch under(Sketch patch) {
    return part(Double.NEGATIVE_INFINITY, patch.z[0])
        .then(patch)
        .then(part(Math.nextUp(patch.z[patch.z.length - 1]), Double.POSITIVE_INFINITY));
  }

  private static double[] joined(double[] first, double[] second) {
    double[] both = Arrays.copyOf(first, first.length + second.length);
    System.arraycopy(second, 0, both, first.length, second.length);
    return both;
  }
}
