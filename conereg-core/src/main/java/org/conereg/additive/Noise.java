package org.conereg.additive;

import java.util.Arrays;
import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.sampling.distribution.ZigguratSampler;
import org.jspecify.annotations.Nullable;

/**
 * Draws AᵀWε for normal errors ε of variance 1/w, since a fit depends on ε only through that
 * product. Its covariance is AᵀWA, so with few coefficients it is drawn from a factor of that, at a
 * cost that does not depend on the number of rows. Thread-safe.
 */
final class Noise {
  /** Drawing and loading a row takes about as long as this many multiplications. */
  private static final int ROW_COST = 16;

  private final Design design;
  private final @Nullable DenseSystem factor;
  private final double[] roots;

  Noise(Design design) {
    this.design = design;
    if (isFactored(design)) {
      FaceBasis face = FaceBasis.of(design.wholeSpace(), new boolean[design.size()]);
      factor = new DenseSystem(PenalisedDesign.plain(design), face);
      factor.prepare();
      roots = new double[0];
    } else {
      factor = null;
      roots = Arrays.stream(design.weights).map(Math::sqrt).toArray();
    }
  }

  private static boolean isFactored(Design design) {
    return design.size() <= FaceSystem.MOST_DENSE && factoredCost(design) < rowsCost(design);
  }

  private static double factoredCost(Design design) {
    return (design.size() / 2.0 + ROW_COST) * design.size() + 2.0 * design.gram.entries;
  }

  private static double rowsCost(Design design) {
    return (double) ROW_COST * design.weights.length;
  }

  /** Returns about how many multiplications a draw takes. */
  static double cost(Design design) {
    return isFactored(design) ? factoredCost(design) : rowsCost(design);
  }

  /** Returns how many normal values a draw takes. The other directions of ε move no fit. */
  int dimension() {
    return factor == null ? roots.length : factor.rank();
  }

  /** Returns a source of draws for one thread. */
  Source source(UniformRandomProvider random) {
    return new Source(random);
  }

  /** A workspace for draws. */
  final class Source {
    private final ZigguratSampler.NormalizedGaussian normal;
    private final double[] normals = new double[dimension()];
    private final double[] coefficients = new double[design.size()];

    private Source(UniformRandomProvider random) {
      normal = ZigguratSampler.NormalizedGaussian.of(random);
    }

    /**
     * Writes a draw, and returns the sum of the squares of its {@link #dimension} normal values.
     */
    double draw(double[] b) {
      double squares = 0;
      for (int i = 0; i < normals.length; i++) {
        double z = normal.sample();
        squares += z * z;
        normals[i] = factor == null ? roots[i] * z : z;
      }
      if (factor == null) {
        design.multiplyTranspose(normals, b);
      } else {
        factor.substituteBack(normals, coefficients);
        design.gram.multiply(coefficients, b);
      }
      return squares;
    }
  }
}
