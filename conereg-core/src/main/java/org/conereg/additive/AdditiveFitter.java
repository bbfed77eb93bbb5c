package org.conereg.additive;

import java.util.Arrays;
import java.util.List;
import java.util.OptionalDouble;
import java.util.function.IntConsumer;
import org.conereg.Certificate;
import org.conereg.Limits;
import org.conereg.data.Sample;
import org.conereg.internal.Budget;
import org.conereg.linalg.Vectors;

/** Fits a design: chooses the penalties, solves in doubles, and hands the answer to its proof. */
public final class AdditiveFitter {
  /** Stands for a penalty that generalised cross-validation is to choose. */
  public static final double CROSS_VALIDATED = -1;

  /** Stands for a penalty and knots that {@link AutomaticSmoothing} is to choose. */
  public static final double AUTOMATIC = -2;

  /** Stands for the same choice of a penalty alone. */
  public static final double AUTOMATIC_ON_ITS_KNOTS = -3;

  /** Far more rounds than any solve has been seen to take, which is a few hundred. */
  static final long ROUNDS = 100_000;

  /** A mean residual this small is rounding, and a further pass over the rows is wasted. */
  private static final double REFINED = 1e-13;

  /** A step of this share of the spread leaves the proof a hundredfold margin. */
  private static final double SHORT_STEP = Certificate.TOLERANCE / 100;

  /** A response more than this many times the mean size is an outlier. */
  private static final double ORDINARY_PEAK = 16;

  private static final int MOST_REFINEMENTS = 4;

  private final Sample sample;
  private final Design design;
  private final Budget budget;

  // AᵀWy and yᵀWy, with the rest of the offset subtracted from y. That rounds y, which the solver
  // can afford and the proof cannot.
  private final double[] b;
  private final double totalSquares;

  /**
   * The size of the response for the solver's thresholds: 1, unless an outlier has set the unit.
   */
  private final double scale;

  /** Whether a limit ended the search before every cone and penalty was tried. */
  private boolean cutShort;

  private AdditiveFitter(Sample sample, Design design, Limits limits) {
    this(sample, design, new Budget(limits, ROUNDS * design.cones()));
  }

  private AdditiveFitter(Sample sample, Design design, Budget budget) {
    this.sample = sample;
    this.design = design;
    this.budget = budget;
    double[] weighted = new double[sample.size()];
    double sum = 0;
    double sizes = 0;
    for (int row = 0; row < weighted.length; row++) {
      double response = sample.response()[row] - sample.offsetLeft();
      weighted[row] = sample.weights()[row] * response;
      sum += weighted[row] * response;
      sizes += Math.abs(weighted[row]);
    }
    totalSquares = sum;
    scale = Math.min(1, ORDINARY_PEAK * sizes);
    b = new double[design.size()];
    design.multiplyTranspose(weighted, b);
  }

  /** Returns a penalty, or what stands for the way to choose it. */
  public static double penalty(OptionalDouble given, boolean automatic, boolean knotsGiven) {
    double choice = knotsGiven ? AUTOMATIC_ON_ITS_KNOTS : AUTOMATIC;
    return given.orElse(automatic ? choice : CROSS_VALIDATED);
  }

  /**
   * Returns the best fit, given a {@link #penalty} for each term. An {@link #AUTOMATIC} spline may
   * have other knots in the design of the result.
   */
  public static AdditiveSolution fit(
      Sample sample, Design design, double[] penalties, Limits limits) {
    if (Arrays.stream(penalties).anyMatch(AutomaticSmoothing::isAsked)) {
      return AutomaticSmoothing.fit(sample, design, penalties, limits);
    }
    if (LoneCurve.isAllOf(design)) {
      return new AdditiveSolution(
          sample, PenalisedDesign.plain(design), LoneCurve.fit(sample, design, limits));
    }
    return new AdditiveFitter(sample, design, limits).fit(penalties);
  }

  /** Ends a search with what is left of its budget. If nothing is, the search was cut short. */
  static AdditiveSolution fit(Sample sample, Design design, double[] penalties, Budget budget) {
    AdditiveFitter fitter = new AdditiveFitter(sample, design, budget);
    fitter.cutShort = !budget.tryIteration();
    return fitter.fit(penalties);
  }

  private AdditiveSolution fit(double[] penalties) {
    PenalisedDesign problem = new PenalisedDesign(design, choosePenalties(penalties));
    return new AdditiveSolution(sample, problem, solve(problem));
  }

  /** Returns the fit in doubles, without its proof. */
  static Draft draft(Sample sample, Design design, double[] penalties, Budget budget) {
    AdditiveFitter fitter = new AdditiveFitter(sample, design, budget);
    AdditiveSolver solver = fitter.solveUnder(fitter.choosePenalties(penalties));
    Gradient gradient = fitter.gradient(solver);
    FaceModel model = new FaceModel(solver.problem, solver.cones, solver.open);
    return new Draft(solver.coefficients, gradient.fitted, gradient.rss, model);
  }

  /** Returns the least-squares fit of terms that have no shape. */
  public static LinearFit fitFree(Sample sample, List<TermColumns> terms) {
    Design design = new Design(sample, terms);
    return fitLinearPart(sample, design, design.wholeSpace());
  }

  /** Returns the fit on the largest linear space within the cones. */
  static LinearFit fitLinearPart(Sample sample, Design design, Cone[] cones) {
    AdditiveSolver solver = new AdditiveSolver(PenalisedDesign.plain(design), cones);
    AdditiveFitter fitter = new AdditiveFitter(sample, design, Limits.defaults());
    solver.solveLinearPart(fitter.b);
    return new LinearFit(fitter.gradient(solver).rss, solver.dimension());
  }

  /** Returns the solver's point as a fit of the sample's own response. */
  private FacePoint withOffset(AdditiveSolver solver) {
    FacePoint point = solver.point();
    double[] coefficients = point.coefficients().clone();
    coefficients[0] += sample.offsetLeft();
    return new FacePoint(point.cones(), coefficients, point.open());
  }

  private Gradient gradient(AdditiveSolver solver) {
    return new Gradient(sample, solver.problem, withOffset(solver).coefficients());
  }

  private CertifiedPoint solve(PenalisedDesign problem) {
    AdditiveSolver solver = new AdditiveSolver(problem, design.cone(0), scale);
    Rivals rivals = new Rivals(sample, problem, b, totalSquares);
    solveBestCone(solver, cone -> rivals.bound(cone, solver.point()));
    Gradient gradient = refine(solver);
    CertifiedPoint proved =
        new AdditiveProof(sample, problem, budget)
            .of(withOffset(solver), gradient, rivals.of(solver.point()));
    return cutShort ? proved.withMultiplierSign(Double.NaN) : proved;
  }

  private void solveBestCone(AdditiveSolver solver, IntConsumer onSolved) {
    solver.solveLinearPart(b);
    cutShort |= !solver.solveBestCone(budget, onSolved);
  }

  /**
   * Removes the rounding of the products AᵀWA, by solving again with the rows' own gradient. Each
   * pass first centres the terms, since an ill-conditioned face on the way can leave a term and the
   * intercept large and opposite.
   */
  private Gradient refine(AdditiveSolver solver) {
    PenalisedDesign problem = solver.problem;
    Gradient gradient = gradient(solver);
    for (int pass = 0;
        pass < MOST_REFINEMENTS && needsRefining(solver.point(), problem, gradient);
        pass++) {
      if (!budget.tryIteration()) {
        break;
      }
      solver.startFrom(design.centered(solver.coefficients), solver.open);
      double[] corrected = new double[b.length];
      problem.gram.multiply(solver.coefficients, corrected);
      Vectors.add(corrected, 1, gradient.values, 0, corrected.length);
      solver.persevere();
      solver.solve(corrected, budget);
      gradient = gradient(solver);
    }
    return gradient;
  }

  /**
   * Tests the mean residual and, under a penalty, the Newton step too: a heavy penalty inflates the
   * mass that the residual is divided by, and so can hide an error.
   */
  private boolean needsRefining(FacePoint point, PenalisedDesign problem, Gradient gradient) {
    if (Imbalance.of(point, point.face(), gradient.values, problem.mass).worst()
        > REFINED * scale) {
      return true;
    }
    if (problem.roughness.isEmpty()) {
      return false;
    }
    double[] step = new FaceModel(problem, point.cones(), point.open()).covariance(gradient.values);
    return sample.yardstick().share(design.largestRow(step)) > SHORT_STEP;
  }

  /** Cross-validates one term at a time, and twice over if there are several. */
  private double[] choosePenalties(double[] asked) {
    double[] chosen = Arrays.stream(asked).map(penalty -> Math.max(penalty, 0)).toArray();
    long unknown = Arrays.stream(asked).filter(penalty -> penalty == CROSS_VALIDATED).count();
    for (int sweep = 0; sweep < Math.min(unknown, 2); sweep++) {
      for (int term = 0; term < asked.length; term++) {
        if (asked[term] == CROSS_VALIDATED) {
          choosePenalty(chosen, term);
        }
      }
    }
    return chosen;
  }

  private void choosePenalty(double[] penalties, int term) {
    PenaltySearch.Choice best =
        PenaltySearch.of(design.term(term), sample)
            .minimise(
                penalty -> {
                  cutShort |= !budget.tryIteration();
                  penalties[term] = penalty;
                  return cutShort ? Double.NaN : crossValidation(solveUnder(penalties));
                });
    penalties[term] = best.penalty();
  }

  private AdditiveSolver solveUnder(double[] penalties) {
    AdditiveSolver solver =
        new AdditiveSolver(new PenalisedDesign(design, penalties), design.cone(0), scale);
    solveBestCone(solver, cone -> {});
    return solver;
  }

  /**
   * Returns n times the logarithm of the GCV score rss / (n - edf)², with rss computed from AᵀWA
   * and not from the rows.
   */
  private double crossValidation(AdditiveSolver solver) {
    double[] product = new double[b.length];
    design.gram.multiply(solver.coefficients, product);
    double rss = totalSquares;
    for (int i = 0; i < b.length; i++) {
      rss -= solver.coefficients[i] * (2 * b[i] - product[i]);
    }
    double left =
        sample.size() - new FaceModel(solver.problem, solver.cones, solver.open).freedom();
    double visible = Math.max(rss, PenaltySearch.RESOLUTION * totalSquares + Double.MIN_NORMAL);
    return left > 0 ? sample.size() * StrictMath.log(visible / (left * left)) : Double.NaN;
  }
}
