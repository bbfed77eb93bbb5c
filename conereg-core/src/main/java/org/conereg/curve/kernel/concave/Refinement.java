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
 * shards scan that fit against all their points and send finer blocks where a new knot would gain.
 * When none does, the fit is the exact optimum over all the data:
 *
 * <pre>{@code
 * while (refinement.refine(answersOfTheShardsTo(refinement.probes()))) {}
 * }</pre>
 */
public final class Refinement {
  private final List<Blocks> shards;
  private final Units units;
  private final int curvature;
  private final int direction;
  private Polyline fit;
  private List<Probe> probes = List.of();

  /**
   * Fits the shards' first blocks, given in order of x. At least one must have a point, and all
   * must have y negated if the curvature is convex.
   *
   * @param curvature 1 for convex, -1 for concave
   * @param direction 1 for increasing, -1 for decreasing, else 0
   */
  public Refinement(List<Blocks> shards, Units units, int curvature, int direction) {
    this.shards = new ArrayList<>(shards);
    this.units = units;
    this.curvature = curvature;
    this.direction = direction;
    fit = solve(new double[0]);
  }

  /** Returns what each shard needs to scan the current fit. */
  public List<Probe> probes() {
    return probes;
  }

  /** Takes each shard's answer to its probe and fits again; returns false if none had any. */
  public boolean refine(List<Blocks> finer) {
    if (finer.stream().allMatch(blocks -> blocks.size() == 0)) {
      return false;
    }
    for (int i = 0; i < finer.size(); i++) {
      shards.set(i, shards.get(i).refinedBy(finer.get(i)));
    }
    fit = solve(fit.knots());
    return true;
  }

  /** Returns the number of blocks held, which the memory used is proportional to. */
  public int size() {
    return shards.stream().mapToInt(Blocks::size).sum();
  }

  /** Returns the fit, which is that of all the data once {@link #refine} returns false. */
  public Polyline polyline() {
    return fit;
  }

  private Polyline solve(double[] earlierKnots) {
    BlockMoments moments = new BlockMoments(shards, units, -curvature);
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
      solver.rescan(); // Records the fit and gain at every block's ends, for the probes.
    }
    List<Probe> next = new ArrayList<>();
    int from = 0;
    for (Blocks blocks : shards) {
      next.add(new Probe(blocks.points, moments.ends(from, from + blocks.size())));
      from += blocks.size();
    }
    probes = List.copyOf(next);
    return line;
  }
}
