package org.conereg.cone.survey;

import java.util.Optional;
import java.util.stream.IntStream;
import org.conereg.cone.engine.Guess;
import org.conereg.linalg.OrthogonalFactor;
import org.conereg.linalg.Vectors;

/**
 * Murty and Fathi's method (section 3.2.4, algorithm 8).
 *
 * <p>From the nearest ray, it projects on the plane through the current point and one more edge for
 * as long as a new edge helps (theorem 3.8), and only then descends to a projection face. When just
 * one edge lies on the target's side, that edge is critical (theorem 3.6): it is in the answer, and
 * the problem loses its dimension for good (theorem 3.3).
 *
 * <p>With more rows than unknowns (Liu and Fathi's extension), the current set is kept independent:
 * an edge in its span calls for a descent instead. An iteration is one plane or one descent.
 */
public final class CriticalIndex extends FiniteMethod {
  @Override
  public Optional<String> refusal(Guess.Origin origin) {
    return origin == Guess.Origin.FULL
        ? Optional.empty()
        : Optional.of("it starts from the nearest ray, and a guess proves no index critical");
  }

  @Override
  boolean search(PolarCone cone, EdgeSpan span) {
    Routine routine = new Routine(cone, span);
    boolean running = routine.subcone.descend();
    while (running && span.mostViolated(span.remainder()) >= 0) {
      if (!cone.tryIteration()) {
        return false;
      }
      boolean reduced = routine.reduceDistance();
      running = routine.subcone.descend();
      if (!reduced) {
        return false;
      }
      cone.report(span::remainder);
    }
    return running;
  }

  /** The paper's routine, on the problem that is left once the critical edges are projected out. */
  private static final class Routine {
    private final PolarCone cone;
    private final EdgeSpan span;
    private final Subcone subcone;
    private final OrthogonalFactor critical;

    Routine(PolarCone cone, EdgeSpan span) {
      this.cone = cone;
      this.span = span;
      subcone = new Subcone(cone, span, span.coefficients());
      critical = new OrthogonalFactor(cone.target().length);
      for (int i = 0; cone.isLine(i) && !cone.isOutOfTime(); i++) {
        critical.tryAppend(cone.edge(i));
      }
    }

    /** Takes plane steps from a projection face. Returns false if the run ended first. */
    boolean reduceDistance() {
      double[] x = span.remainder().clone();
      critical.split(cone.target());
      double[] point = Vectors.difference(critical.remainder(), x);
      while (!foundCriticalIndex(x)) {
        int edge = span.mostViolated(x);
        if (edge < 0 || !span.add(edge) || !projectOnPlane(edge, point, x)) {
          break;
        }
        cone.report(() -> x);
        if (!cone.tryIteration()) {
          return false;
        }
      }
      return true;
    }

    private boolean foundCriticalIndex(double[] x) {
      int[] near =
          IntStream.range(0, cone.size())
              .filter(i -> !subcone.isFree(i) && span.violation(i, x) > 0)
              .limit(2)
              .toArray();
      if (near.length != 1 || !(span.contains(near[0]) || span.add(near[0]))) {
        return false;
      }
      subcone.free(near[0]);
      critical.tryAppend(cone.edge(near[0]));
      return true;
    }

    /**
     * Moves the point, and x with it, to the projection on the plane through it and the reduced
     * edge. Returns false instead if that projection is not between the two.
     */
    private boolean projectOnPlane(int edge, double[] point, double[] x) {
      int n = x.length;
      critical.split(cone.edge(edge));
      double[] across = critical.remainder().clone();
      double square = Vectors.dot(point, point, n);
      double along = square > 0 ? Vectors.dot(across, point, n) / square : 0;
      Vectors.add(across, -along, point, 0, n);
      double weight = Vectors.dot(across, x, n) / Vectors.dot(across, across, n);
      double shrink = 1 - weight * along;
      if (!(weight > 0 && shrink > 0 && Double.isFinite(shrink))) {
        return false;
      }
      subcone.combine(shrink, edge, weight);
      Vectors.add(point, weight, across, 0, n);
      Vectors.add(x, -weight, across, 0, n);
      return true;
    }
  }
}
