package org.conereg.curve;

import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.stream.IntStream;
import org.conereg.Certificate;
import org.conereg.curve.kernel.Chunks;
import org.conereg.curve.kernel.Points;
import org.conereg.curve.kernel.Polyline;
import org.conereg.curve.kernel.ProvenFit;
import org.conereg.curve.kernel.concave.ConcaveSolver;
import org.conereg.curve.proof.ConcaveCertifier;
import org.conereg.curve.proof.StepCertifier;
import org.conereg.curve.proof.Vertices;
import org.conereg.data.Yardstick;
import org.conereg.internal.Budget;
import org.jspecify.annotations.Nullable;

/**
 * Certifies any {@link Curve} from the data and the curve alone.
 *
 * <p>One pass in doubles, which compares the curve with the best fit that has the same knots,
 * proves nearly every optimum. It cannot if the data need more digits, or if the curve has knots at
 * which it does not bend. The optimum is then found afresh and proved, and the curve is measured
 * against that.
 */
final class CurveCertifier {
  /** Beyond this ratio of weights, the concave solver may be off by 1e-13 of the spread. */
  private static final double UNEVEN_WEIGHT_RATIO = 1e3;

  /** Up to this many points, a solve with more digits takes only milliseconds. */
  private static final int FEW_POINTS = 1_000;

  private final CurveProblem problem;
  private final Points points;
  private final Budget budget;

  /** The optima found so far, by {@linkplain Turns turn}. */
  private final Map<Integer, ProvenFit> optima = new HashMap<>();

  /** Only the budget's time limit applies; certifying counts no iterations. */
  CurveCertifier(CurveProblem problem, Budget budget) {
    this.problem = problem;
    this.budget = budget;
    points = problem.points();
  }

  Certificate certify(Curve curve) {
    Certificate first = onItsFace(curve);
    if (first.holds()) {
      return first;
    }
    Vertices vertices = vertices(curve);
    ProvenFit optimum = optimum(problem.isSteps() ? turn(vertices) : problem.turns().best());
    if (optimum == null) {
      return first;
    }
    double distance = vertices.distanceTo(vertices(problem.curve(optimum.line())), points);
    return within(distance + optimum.error(), first);
  }

  /** Returns the certificate from one pass in doubles. A failing one may overstate the error. */
  Certificate onItsFace(Curve curve) {
    return onItsFace(curve, Chunks.NOTHING);
  }

  /** The same, with a task that may be run on every chunk of the points once it has been read. */
  Certificate onItsFace(Curve curve, Chunks.Task alongside) {
    if (points.isRounded()) {
      return new Certificate(Double.NaN, Double.NaN, Double.NaN, Double.NaN);
    }
    if (problem.isConstant()) {
      return ofConstant(curve);
    }
    Vertices vertices = vertices(curve);
    if (!problem.isSteps()) {
      int direction = problem.shape().concaveDirection();
      return ConcaveCertifier.certify(
          points, vertices, direction, problem.bounds(), problem.workers(), alongside);
    }
    Certificate sides =
        StepCertifier.certify(
            points,
            vertices,
            turn(vertices),
            problem.bounds(),
            points.yardstick(),
            problem.workers(),
            alongside);
    return problem.turns().proven()
        ? sides
        : new Certificate(sides.feasibility(), sides.stationarity(), Double.NaN, 0);
  }

  /**
   * Returns whether to keep a fit in doubles that has this certificate. It must hold; and a small
   * concave fit with uneven weights is redone with more digits even then.
   */
  boolean isFinal(Certificate first) {
    boolean cheapToImprove =
        !problem.isSteps()
            && points.size() <= FEW_POINTS
            && points.heaviest() > UNEVEN_WEIGHT_RATIO * points.lightest();
    return first.holds() && !cheapToImprove;
  }

  /** Returns the optimum for a turn, solved from the data alone, or null if none is proved. */
  @Nullable ProvenFit optimum(int turn) {
    boolean hopeless = points.isRounded() || problem.isConstant() || !problem.turns().proven();
    return hopeless ? null : optima.computeIfAbsent(turn, this::solve);
  }

  private @Nullable ProvenFit solve(int turn) {
    if (budget.isOutOfTime()) {
      return null;
    }
    Polyline line = problem.isSteps() ? problem.steps(turn) : problem.ownFit();
    if (line == null) {
      ConcaveSolver solver = problem.concaveSolver(null);
      if (!solver.solve(() -> !budget.isOutOfTime(), () -> {})) {
        return null;
      }
      line = solver.polyline();
    }
    Certificate certificate = onItsFace(problem.curve(line));
    double error =
        certificate.stationarity() + certificate.multiplierSign() + certificate.complementarity();
    return isFinal(certificate) && error <= Certificate.TOLERANCE / 2
        ? new ProvenFit(line, error)
        : problem.precisely(turn, line, budget);
  }

  /**
   * Tightens a certificate, given a proved distance from the optimum: its largest breach becomes
   * that distance, and the others are capped at it.
   */
  private static Certificate within(double distance, Certificate bound) {
    double[] breaches = {
      bound.feasibility(), bound.stationarity(), bound.multiplierSign(), bound.complementarity()
    };
    int largest = 0;
    for (int i = 1; i < breaches.length; i++) {
      largest = breaches[i] <= breaches[largest] || Double.isNaN(breaches[largest]) ? largest : i;
    }
    breaches[largest] = distance;
    Arrays.setAll(breaches, i -> breaches[i] < distance ? breaches[i] : distance);
    return new Certificate(breaches[0], breaches[1], breaches[2], breaches[3]);
  }

  /**
   * Certifies a constant fit. It works in the caller's units, because a bound far beyond the data
   * could overflow in those of the points.
   */
  private Certificate ofConstant(Curve curve) {
    double optimum = points.unscale(points.high(0), problem.bounds());
    Yardstick yardstick = new Yardstick(points.spread() / Math.abs(points.factor()), 1, 1);
    double feasibility = 0;
    double stationarity = 0;
    for (double value : atEveryPoint(curve)) {
      double beyond = Math.abs(value - problem.bounds().clip(value));
      feasibility = Math.max(feasibility, yardstick.breach(beyond, optimum));
      stationarity = Math.max(stationarity, yardstick.breach(Math.abs(value - optimum), optimum));
    }
    return new Certificate(feasibility, stationarity, 0, 0);
  }

  private Vertices vertices(Curve curve) {
    Vertices own = Vertices.of(points, curve.knots(), curve.values());
    return own != null && (!problem.isSteps() || own.isStepFunction())
        ? own
        : Vertices.everywhere(points, atEveryPoint(curve));
  }

  private double[] atEveryPoint(Curve curve) {
    double[] x = IntStream.range(0, points.size()).mapToDouble(points::x).toArray();
    double[] values = new double[x.length];
    curve.predictSorted(x, 0, x.length, values);
    return values;
  }

  /** Of the turns that are equally good, returns the one at which the curve is highest. */
  private int turn(Vertices steps) {
    int best = problem.turns().best();
    for (int turn : problem.turns().ties()) {
      best = heightAt(turn, steps) > heightAt(best, steps) ? turn : best;
    }
    return best;
  }

  private double heightAt(int turn, Vertices steps) {
    return Math.max(
        steps.stepAt(Math.max(turn - 1, 0)), steps.stepAt(Math.min(turn, points.size() - 1)));
  }
}
