package org.conereg.additive;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.conereg.Link;
import org.conereg.curve.Shape;
import org.conereg.loss.Separation;

/**
 * Takes to infinity the coefficients of an additive model that {@link Separation} allows, term by
 * term until nothing changes, and sets their rows aside. A later round sees only the rows that are
 * left, so where it has the other sign its infinities must be smaller.
 */
final class Peeling {
  /** Each such infinity is this share of the one before, which is less than any loading seen. */
  private static final double SMALLER = 1e-30;

  /** After the last, any further separation is left to Newton's method. */
  private static final double LEAST = 1e90;

  /** For each term and coefficient, its infinity or 0. */
  final double[][] infinities;

  /** For each row, its infinity or 0. */
  final double[] ofRows;

  private final Link link;
  private final double[] y;
  private double size = Separation.INFINITE;

  // Whether an infinity of the present size has been given to any term with this sign.
  private boolean fallen;
  private boolean risen;

  /** Peels the terms that have no penalty, in one of their cones. */
  Peeling(List<TermColumns> terms, int cone, double[] stiffness, Link link, double[] y) {
    this.link = link;
    this.y = y;
    infinities = terms.stream().map(term -> new double[term.size()]).toArray(double[][]::new);
    ofRows = new double[y.length];
    for (boolean changed = link != Link.IDENTITY; changed; ) {
      changed = false;
      for (int j = 0, rest = cone; j < terms.size(); j++) {
        TermColumns term = terms.get(j);
        int choices = term.cones(0).size();
        if (term.holdsConstants && stiffness[j] == 0) {
          changed |= peel(term, signs(term, rest % choices), infinities[j]);
        }
        rest /= choices;
      }
    }
  }

  private byte[] signs(TermColumns term, int choice) {
    Separation separation = new Separation(term.size());
    for (int row = 0; row < y.length; row++) {
      for (int k = 0; k < term.width && ofRows[row] == 0; k++) {
        if (term.loadings[row * term.width + k] > 0) {
          separation.touch(term.first[row] + k, link, y[row]);
        }
      }
    }
    Shape shape = term.shape;
    if (shape == null) {
      return separation.ofFree();
    } else if (shape.curvature() != 0) {
      return separation.ofCurved(shape.curvature(), shape.direction());
    } else if (shape == Shape.UNIMODAL || shape == Shape.VALLEY) {
      return separation.ofSteps(shape == Shape.UNIMODAL ? 1 : -1, choice);
    }
    return separation.ofSteps(
        shape == Shape.MONOTONE ? 1 - 2 * choice : shape.direction(), term.size() - 1);
  }

  /** Returns whether any coefficient went to infinity. */
  private boolean peel(TermColumns term, byte[] signs, double[] own) {
    boolean falls = IntStream.range(0, own.length).anyMatch(k -> own[k] == 0 && signs[k] < 0);
    boolean rises = IntStream.range(0, own.length).anyMatch(k -> own[k] == 0 && signs[k] > 0);
    boolean opposed = (falls && risen) || (rises && fallen);
    if ((!falls && !rises) || (opposed && size * SMALLER < LEAST)) {
      return false;
    }
    size *= opposed ? SMALLER : 1;
    fallen = falls || (fallen && !opposed);
    risen = rises || (risen && !opposed);
    Arrays.setAll(own, k -> own[k] == 0 ? signs[k] * size : own[k]);
    for (int row = 0; row < y.length; row++) {
      for (int k = 0; k < term.width && ofRows[row] == 0; k++) {
        ofRows[row] = term.loadings[row * term.width + k] > 0 ? own[term.first[row] + k] : 0;
      }
    }
    return true;
  }
}
