package org.conereg.cone.survey;

/**
 * Wilhelmsen's method (section 3.2.2), on the polar cone, whose edges are known.
 *
 * <p>Each iterate is the nearest point of a subcone, and lies inside it. Any edge on the target's
 * side of that point's supporting hyperplane gives a subcone that comes nearer, so none comes
 * twice. The edges are tried in cyclic order and the first that serves is taken: no iteration has
 * to look at them all. An iteration is one subcone.
 */
public final class Wilhelmsen extends FiniteMethod {
  @Override
  boolean search(PolarCone cone, EdgeSpan span) {
    Subcone subcone = new Subcone(cone, span, span.coefficients());
    boolean running = subcone.descend();
    for (int edge = 0, passed = 0; running && passed < cone.size(); passed++) {
      if (!span.contains(edge) && span.violation(edge, span.remainder()) > 0) {
        if (!cone.tryIteration()) {
          return false;
        }
        span.add(edge);
        running = subcone.descend();
        cone.report(span::remainder);
        passed = -1;
      }
      edge = (edge + 1) % cone.size();
    }
    return running;
  }
}
