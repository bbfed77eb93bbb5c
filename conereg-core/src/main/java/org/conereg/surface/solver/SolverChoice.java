package org.conereg.surface.solver;

import java.util.List;
import org.conereg.linalg.Memory;
import org.conereg.linalg.OrthogonalFactor;
import org.conereg.linalg.TripleVector;

/**
 * Lists the solvers to try on some data, until one is certified. For each point, the dense one
 * costs the square of the inequalities that bind, and the sparse one about the same whatever binds.
 * So the dense one goes first if few points lack the shape, and gives way if many more inequalities
 * turn out to bind. Otherwise it is the last resort, while that takes no more than minutes.
 */
final class SolverChoice {
  /** The two take about as long if this many points lack the shape, times the root of the rank. */
  private static final double BREAK_EVEN = 320;

  /** The most points for the last resort. */
  private static final int AFFORDABLE = 3000;

  /** The number that lack the shape is estimated from this many points, or from one in so many. */
  private static final int SAMPLE = 100;

  private static final int ONE_IN = 50;

  /** A point under the others by less than this, in standard heights, is so by rounding. */
  private static final double ROUNDING = 0x1p-44;

  private SolverChoice() {}

  static List<SurfaceSolver> of(SurfaceData data) {
    int n = data.coordinates().size();
    int few = (int) (BREAK_EVEN * Math.sqrt(Math.max(2, data.coordinates().rank())));
    SurfaceSolver sparse = new SparseSurfaceSolver();
    SurfaceSolver dense = new DenseSurfaceSolver(n);
    if (data.coefficients() > 0) {
      return List.of(sparse);
    } else if (n <= few) {
      return List.of(dense, sparse);
    }
    // A sweep can add a few times as many rows as the most that are allowed to bind.
    boolean easy = Memory.fits(OrthogonalFactor.bytes(n, 4 * few)) && misshapen(data) <= few;
    boolean affordable = n <= AFFORDABLE && Memory.fits(OrthogonalFactor.bytes(n, n));
    List<SurfaceSolver> all = List.of(new DenseSurfaceSolver(2 * few), sparse, dense);
    return all.subList(easy ? 0 : 1, affordable ? 3 : 2);
  }

  /** Estimates how many points lie under a combination of others. */
  private static double misshapen(SurfaceData data) {
    StandardCoordinates coordinates = data.coordinates();
    int n = coordinates.size();
    double[] targets = data.at(TripleVector.zeros(0)).targets();
    PlaneSearch search = new PlaneSearch(Cloud.of(coordinates, targets));
    int size = Math.max(SAMPLE, n / ONE_IN);
    int under = 0;
    for (int k = 0; k < size; k++) {
      int point = coordinates.tree().order[(int) ((2L * k + 1) * n / (2L * size))];
      search.find(coordinates.point(point), targets[point], 1);
      under += search.combinationAbove(ROUNDING, 1) == null ? 0 : 1;
    }
    return (double) under * n / size;
  }
}
