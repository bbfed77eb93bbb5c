package org.conereg.cone.survey;

import java.util.ArrayList;
import java.util.List;
import org.conereg.linalg.Vectors;

/**
 * Meyer's method (section 3.2.5, algorithm 7), on the polar cone: add the most violated edge, then
 * drop the edge with the most negative coefficient until none is negative.
 *
 * <p>Those drops can undo more than the addition gained, and then the method may cycle. When a
 * round ends no nearer to the target, its drops are taken back and made by a line search instead.
 * An iteration is one addition, one drop or one such repair.
 */
public final class Meyer extends FiniteMethod {
  @Override
  boolean search(PolarCone cone, EdgeSpan span) {
    List<Integer> dropped = new ArrayList<>();
    boolean running = dropNegative(cone, span, dropped);
    while (running) {
      int edge = span.mostViolated(span.remainder());
      if (edge < 0) {
        return true;
      }
      if (!cone.tryIteration()) {
        return false;
      }
      double[] before = span.coefficients().clone();
      double distance = Vectors.norm(span.remainder());
      span.add(edge);
      cone.report(span::remainder);
      dropped.clear();
      running = dropNegative(cone, span, dropped);
      if (running && !dropped.isEmpty() && Vectors.norm(span.remainder()) >= distance) {
        running = repair(cone, span, dropped, before);
      }
    }
    return false;
  }

  private static boolean dropNegative(PolarCone cone, EdgeSpan span, List<Integer> dropped) {
    for (int edge = span.mostNegative(); edge >= 0; edge = span.mostNegative()) {
      if (!cone.tryIteration()) {
        return false;
      }
      span.remove(edge);
      dropped.add(edge);
      cone.report(span::remainder);
    }
    return true;
  }

  private static boolean repair(
      PolarCone cone, EdgeSpan span, List<Integer> dropped, double[] before) {
    if (!cone.tryIteration()) {
      return false;
    }
    dropped.forEach(span::add);
    boolean running = new Subcone(cone, span, before).descend();
    cone.report(span::remainder);
    return running;
  }
}
