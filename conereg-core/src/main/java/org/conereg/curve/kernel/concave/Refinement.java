package org.conereg.curve.kernel.concave;

import java.util.ArrayList;
import java.util.List;
import org.conereg.curve.kernel.Points;
import org.conereg.curve.kernel.Polyline;
import org.conereg.curve.kernel.Units;
import org.conereg.curve.kernel.steps.StepFits;
import org.conereg.data.Bounds;
import org.conereg.internal.Workers;

/**
 * The driver of a concave fit whose data lie in {@link Shard}s on other machines.
 *
 * <p>It runs the {@link ConcaveSolver} with knots allowed only where the {@link Blocks} begin. The
 * partitions scan that fit against all their points and send finer blocks where it falls short.
 * When none does, the fit is the exact optimum over all the data:
 *
 * <pre>{@code
 * while (refinement.refine(answersOfThePartitionsTo(refinement.probes()))) {}
 * }</pre>
 */
public final class Refinement {
  private final List<Blocks> partitions;
  private final Units units;
  private final int curvature;
  private final int direction;
  private Polyline fit;
  private List<Probe> probes = List.of();

  /**
   * Fits the partitions' first blocks, given in order of x. At least one must have a point, and all
   * must have been turned upside down if the curvature is convex.
   *
   * @param curvature 1 for convex, -1 for concave
   * @param direction 1 for increasing, -1 for decreasing, else 0
   */
  public Refinement(List<Blocks> partitions, Units units, int curvature, int direction) {
    this.partitions = new ArrayList<>(partitions);
    this.units = units;
    this.curvature = curvature;
    this.direction = direction;
    fit = solve(new double[0]);
  }

  /** Returns what each partition needs to scan the current fit. */
  public List<Probe> probes() {
    return probes;
  }

  /** Takes each partition's answer to its probe and fits again; returns false if none had any. */
  public boolean refine(List<Blocks> finer) {
    if (finer.stream().allMatch(blocks -> blocks.size() == 0)) {
      return false;
    }
    for (int i = 0; i < finer.size(); i++) {
      partitions.set(i, partitions.get(i).refinedBy(finer.get(i)));
    }
    fit = solve(fit.knots());
    return true;
  }

  /** Returns the number of blocks held, which the memory used is proportional to. */
  public int size() {
    return partitions.stream().mapToInt(Blocks::size).sum();
  }

  /** Returns the fit, which is that of all the data once {@link #refine} returns false. */
  public Polyline polyline() {
    return fit;
  }

  private Polyline solve(double[] earlierKnots) {
    BlockMoments moments = new BlockMoments(partitions, units, -curvature);
    Points points = moments.points();
    Polyline line;
    if (points.size() == 1) {
      line = StepFits.turningAt(1, points, Bounds.NONE, Workers.ONE);
    } else {
      int[] start = points.innerPointsNear(earlierKnots);
      ConcaveSolver solver =
          new ConcaveSolver(moments, -curvature * direction, Bounds.NONE, start, Workers.ONE);
      solver.solve();
      line = solver.polyline();
      solver.rescan(); // That leaves the ends of every block for the probes.
    }
    List<Probe> next = new ArrayList<>();
    int from = 0;
    for (Blocks blocks : partitions) {
      next.add(new Probe(blocks.points, moments.ends(from, from + blocks.size())));
      from += blocks.size();
    }
    probes = List.copyOf(next);
    return line;
  }
}
