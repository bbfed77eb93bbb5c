package org.conereg.surface.solver;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.conereg.linalg.Vectors;

/**
 * The directions of a surface, as bounds on its planes in {@link StandardCoordinates}. That of
 * predictor k is named {@code ~k}. Immutable.
 *
 * <p>Every bound reads {@code mass·height + slopes·(position - mass·place) ≥ its own height}, for a
 * plane that has that height at that place. A point has a mass of one. A direction has a height of
 * zero, and as a rule no mass and a position of one step along its axis: the slope may not be
 * negative. On the {@link Chart} of a homogeneous surface, slope k is the plane's height at the
 * vertex where predictor k has the whole share. Its bound is that vertex, times the slope's sign.
 */
final class SlopeSigns {
  private final boolean homogeneous;
  private final int[] names;
  private final double[] masses;
  private final double[][] positions;

  SlopeSigns(SurfaceForm form, int dimension) {
    int predictors = form.directions().size();
    homogeneous = form.homogeneous();
    names =
        IntStream.range(-predictors, 0).filter(name -> form.directions().get(~name) != 0).toArray();
    masses = new double[predictors];
    positions = new double[predictors][dimension];
    for (int k = 0; k < predictors; k++) {
      masses[k] = homogeneous ? -form.curvature() * form.directions().get(k) : 0;
      if (!homogeneous || k < predictors - 1) {
        positions[k][k] = homogeneous ? masses[k] : 1;
      }
    }
  }

  /** Returns the names of the bounds. Not a copy. */
  int[] names() {
    return names;
  }

  /** Returns the mass of a point or of a direction. */
  double mass(int bound) {
    return bound >= 0 ? 1 : masses[~bound];
  }

  /** Returns one coordinate of the position of a direction. */
  double position(int name, int k) {
    return positions[~name][k];
  }

  /** Returns the share of a direction's predictor, as a plane over the chart. */
  Plane share(int name) {
    double[] own = new double[masses.length];
    own[~name] = 1;
    return onChart(own);
  }

  /** Returns the directions of negative mass. */
  int[] caps() {
    return Arrays.stream(names).filter(name -> mass(name) < 0).toArray();
  }

  /** Returns whether only those have a share in a place. */
  boolean caps(double[] place) {
    double rest = 1;
    for (int k = 0; k < masses.length; k++) {
      double share = k < masses.length - 1 ? place[k] : rest;
      rest -= share;
      if (masses[k] >= 0 && share > masses.length * Vectors.EPSILON) {
        return false;
      }
    }
    return true;
  }

  /** Returns a plane's slope for each predictor, with any of the wrong sign made zero. */
  double[] slopes(Plane plane) {
    double[] slopes = plane.slopes().clone();
    if (homogeneous) {
      double last = plane.heightAt(new double[slopes.length]);
      slopes = new double[masses.length];
      Arrays.setAll(slopes, k -> k < masses.length - 1 ? last + plane.slopes()[k] : last);
    }
    for (int name : names) {
      slopes[~name] = slopes[~name] * (homogeneous ? masses[~name] : 1) < 0 ? 0 : slopes[~name];
    }
    return slopes;
  }

  /** Returns the plane that has those {@link #slopes}. */
  Plane enforce(Plane plane) {
    double[] allowed = slopes(plane);
    if (!homogeneous) {
      return new Plane(plane.place(), plane.height(), allowed);
    }
    Plane enforced = onChart(allowed);
    return new Plane(plane.place(), enforced.heightAt(plane.place()), enforced.slopes());
  }

  /** Returns the plane over the chart that has a given slope for each predictor. */
  private Plane onChart(double[] given) {
    double last = given[given.length - 1];
    double[] slopes = new double[positions[0].length];
    Arrays.setAll(slopes, k -> given[k] - last);
    return new Plane(new double[slopes.length], last, slopes);
  }
}
