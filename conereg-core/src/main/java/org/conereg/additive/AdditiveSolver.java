package org.conereg.additive;

import java.util.Arrays;
import java.util.function.IntConsumer;
import org.conereg.internal.Budget;
import org.jspecify.annotations.Nullable;

/**
 * Minimises cᵀGc - 2bᵀc over a product of cones, exactly, where G is AᵀWA plus any penalties and b
 * is AᵀWy. A workspace that keeps its point between solves, so the next one starts warm. Not
 * thread-safe.
 *
 * <p>This is non-negative least squares on the edges of the cones, but no edge is ever formed. Each
 * round opens the best edge of every segment of every term and minimises over the whole face, all
 * terms at once. It then closes all the edges that came out negative. Where that fails to descend
 * it takes the steps of Lawson and Hanson instead, which cannot fail, so no face comes twice.
 */
final class AdditiveSolver {
  private static final double EPSILON = Math.ulp(1.0);

  /**
   * An edge opens when the mean residual along it exceeds this, in units of the response; less is
   * rounding error.
   */
  private static final double WORTH_OPENING = 64 * EPSILON;

  /**
   * An edge closes when its height is at most this. The threshold for opening is 16 times as large,
   * so that no edge opens and closes by turns.
   */
  private static final double NEGLIGIBLE = 4 * EPSILON;

  /** Rounds in a row whose descent is lost in rounding, after which there is no more to gain. */
  private static final int PATIENCE = 25;

  /**
   * The cap on such rounds in total, since rounding error can pass for descent in the rounds
   * between.
   */
  private static final int PATIENCE_IN_ALL = 2 * PATIENCE;

  /** Ten times the rounds that a solve has been seen to need. More are a cycle made by rounding. */
  private static final int MOST_ROUNDS = 5_000;

  /** A dense factor wins while it costs less than about this many products with G. */
  private static final int PRODUCTS_IN_A_SOLVE = 100;

  /** Faces up to this size are always factored, which is also the surer way. */
  private static final int ALWAYS_DENSE = 300;

  final PenalisedDesign problem;
  final Cone[] cones;
  final double[] coefficients;
  final boolean[] open;

  private final double worthOpening;
  private final double negligible;
  private final FaceBasis face;
  private final DenseSystem dense;
  private final double mostDense;
  private @Nullable IterativeSystem iterative;
  private FaceSystem system;
  private double[] b;

  /** b - Gc, the negated half of the gradient. */
  private final double[] gradient;

  private final double[] amount;
  private final double[] height;
  private final double[] gain;
  private final double[] reach;
  private final double[] parameters;
  private final double[] step;

  // The feasible point that a round began at.
  private final double[] origin;
  private final double[] originGradient;
  private final double[] originAmount;
  private final boolean[] originOpen;
  private final boolean[] offered;

  AdditiveSolver(PenalisedDesign problem, Cone[] cones) {
    this(problem, cones, 1);
  }

  /** Takes the size of the response that the thresholds for rounding are shares of. */
  AdditiveSolver(PenalisedDesign problem, Cone[] cones, double scale) {
    worthOpening = WORTH_OPENING * scale;
    negligible = NEGLIGIBLE * scale;
    this.problem = problem;
    this.cones = cones;
    int size = problem.design.size();
    coefficients = new double[size];
    open = new boolean[size];
    face = new FaceBasis(cones);
    dense = new DenseSystem(problem, face);
    system = dense;
    double breakEven = Math.cbrt(6.0 * PRODUCTS_IN_A_SOLVE * problem.gram.entries);
    mostDense = Math.min(FaceSystem.MOST_DENSE, Math.max(ALWAYS_DENSE, breakEven));
    b = new double[size];
    gradient = new double[size];
    amount = new double[size];
    height = new double[size];
    gain = new double[size];
    reach = new double[size];
    parameters = new double[size];
    step = new double[size];
    origin = new double[size];
    originGradient = new double[size];
    originAmount = new double[size];
    originOpen = new boolean[size];
    offered = new boolean[size];
  }

  /** Moves to a feasible point, and takes its edges. */
  void startFrom(double[] point, boolean[] edges) {
    copy(point, coefficients);
    System.arraycopy(edges, 0, open, 0, open.length);
  }

  /** Lets conjugate gradients go on along a nearly singular direction, where they would stall. */
  void persevere() {
    if (iterative != null) {
      iterative.persevere();
    }
  }

  /** Returns a copy of the present point. */
  FacePoint point() {
    return new FacePoint(cones.clone(), coefficients.clone(), open.clone());
  }

  /** Closes every edge and minimises over what is left: the largest linear space in the cone. */
  void solveLinearPart(double[] rightSide) {
    b = rightSide;
    Arrays.fill(open, false);
    Arrays.fill(coefficients, 0);
    Arrays.fill(amount, 0);
    copy(b, gradient);
    face.span(open);
    takeNewtonStep(FaceSystem.MOST_DENSE);
  }

  /** Minimises for a new b, from the present point. An edge that is negative there closes. */
  void solve(double[] rightSide, Budget budget) {
    b = rightSide;
    updateGradient();
    measure();
    rememberOrigin();
    descend(budget);
    improve(budget);
  }

  /**
   * Goes on from {@link #solveLinearPart} to the best point of the design's cones. Neighbouring
   * cones of a union differ in the sign of one edge, so each solve starts from the one before.
   *
   * @param onSolved told the number of each cone of a union, while the solver is at its answer
   * @return whether every cone was tried
   */
  boolean solveBestCone(Budget budget, IntConsumer onSolved) {
    Design design = problem.design;
    if (design.cones() == 1) {
      improve(budget);
      return true;
    }
    int best = 0;
    double most = Double.NEGATIVE_INFINITY;
    double[] bestPoint = coefficients.clone();
    boolean[] bestEdges = open.clone();
    int cone = 0;
    for (; cone < design.cones() && budget.tryIteration(); cone++) {
      System.arraycopy(design.cone(cone), 0, cones, 0, cones.length);
      solve(b, budget);
      onSolved.accept(cone);
      if (explained() > most) {
        most = explained();
        best = cone;
        copy(coefficients, bestPoint);
        System.arraycopy(open, 0, bestEdges, 0, open.length);
      }
    }
    System.arraycopy(design.cone(best), 0, cones, 0, cones.length);
    startFrom(bestPoint, bestEdges);
    solve(b, budget);
    return cone == design.cones() && budget.tryIteration();
  }

  /** Goes on from a point that is optimal on its face, until no closed edge is worth opening. */
  private void improve(Budget budget) {
    int idleRounds = 0;
    int idleInAll = 0;
    for (int round = 0; round < MOST_ROUNDS && openBestEdges(budget); round++) {
      descend(budget);
      if (Arrays.equals(open, originOpen)) {
        break;
      }
      idleRounds = hasDescended() ? 0 : idleRounds + 1;
      idleInAll += idleRounds > 0 ? 1 : 0;
      if (idleRounds == PATIENCE || idleInAll == PATIENCE_IN_ALL) {
        break;
      }
    }
    if (system instanceof IterativeSystem rough
        && rough.allowMoreSteps()
        && budget.tryIteration()) {
      solve(b, budget);
    }
  }

  /** Returns the dimension of the face. */
  int dimension() {
    return system.rank();
  }

  /** Returns how far the objective lies below zero: the sum of squares that the point explains. */
  double explained() {
    double sum = 0;
    for (int i = 0; i < b.length; i++) {
      sum += coefficients[i] * (b[i] + gradient[i]);
    }
    return sum;
  }

  private boolean openBestEdges(Budget budget) {
    rememberOrigin();
    boolean any = false;
    for (Cone cone : cones) {
      cone.price(open, gradient, problem.mass, gain, reach);
      any |= cone.openBestEdges(gain, reach, worthOpening, open);
    }
    if (any && !budget.tryIteration()) {
      System.arraycopy(originOpen, 0, open, 0, open.length);
      return false;
    }
    return any;
  }

  private void rememberOrigin() {
    copy(coefficients, origin);
    copy(gradient, originGradient);
    System.arraycopy(open, 0, originOpen, 0, open.length);
    for (int k = 0; k < open.length; k++) {
      originAmount[k] = open[k] ? amount[k] : 0;
    }
  }

  /** Finds a point no worse than the origin that is feasible, and optimal on its face. */
  private void descend(Budget budget) {
    System.arraycopy(open, 0, offered, 0, open.length);
    face.span(open);
    takeNewtonStep(mostDense);
    if (!closeWrongEdges()) {
      return;
    }
    do {
      minimiseOnFace();
    } while (closeWrongEdges());
    if (!hasDescended()) {
      startFrom(origin, offered);
      stepWithinCone(budget);
    }
  }

  private boolean isWrong(int edge) {
    return open[edge] && !(height[edge] > negligible);
  }

  private boolean closeWrongEdges() {
    boolean any = false;
    for (int k = 0; k < open.length; k++) {
      if (isWrong(k)) {
        open[k] = false;
        any = true;
      }
    }
    return any;
  }

  /** Moves toward each face's optimum only as far as the first edge that shrinks to nothing. */
  private void stepWithinCone(Budget budget) {
    double[] feasible = coefficients.clone();
    while (true) {
      minimiseOnFace();
      double length = Double.POSITIVE_INFINITY;
      for (int k = 0; k < open.length; k++) {
        length = isWrong(k) ? Math.min(length, vanishingPoint(k)) : length;
      }
      if (length > 1) {
        return;
      }
      for (int k = 0; k < open.length; k++) {
        open[k] &= !(isWrong(k) && vanishingPoint(k) <= length);
        originAmount[k] += length * (amount[k] - originAmount[k]);
        feasible[k] += length * (coefficients[k] - feasible[k]);
      }
      copy(feasible, coefficients);
      if (budget.isOutOfTime()) {
        return;
      }
    }
  }

  private double vanishingPoint(int edge) {
    double from = originAmount[edge];
    return from > 0 ? from / (from - (amount[edge] < 0 ? amount[edge] : 0)) : 0;
  }

  /** Returns whether the objective lies below the origin's by more than rounding could explain. */
  private boolean hasDescended() {
    double descent = 0;
    double rounding = 0;
    for (int i = 0; i < origin.length; i++) {
      double move = coefficients[i] - origin[i];
      double slope = gradient[i] + originGradient[i];
      descent += move * slope;
      rounding +=
          NEGLIGIBLE * Math.abs(slope * origin[i]) + negligible * Math.abs(move) * problem.mass[i];
    }
    return descent > rounding;
  }

  private void minimiseOnFace() {
    face.span(open);
    face.read(coefficients, parameters);
    face.expand(parameters, coefficients);
    updateGradient();
    takeNewtonStep(mostDense);
  }

  /** Solves for the change, not the point, so each step also refines the one before. */
  private void takeNewtonStep(double largestDense) {
    if (face.size() <= largestDense) {
      system = dense;
    } else {
      if (iterative == null) {
        iterative = new IterativeSystem(problem, face, IterativeSystem.FEW_STEPS);
      }
      system = iterative;
    }
    system.prepare();
    face.restrict(gradient, step);
    system.solve(step);
    face.read(coefficients, parameters);
    for (int p = 0; p < face.size(); p++) {
      parameters[p] += step[p];
    }
    face.expand(parameters, coefficients);
    updateGradient();
    measure();
  }

  private void updateGradient() {
    problem.gram.multiply(coefficients, gradient);
    for (int i = 0; i < gradient.length; i++) {
      gradient[i] = b[i] - gradient[i];
    }
  }

  private void measure() {
    for (Cone cone : cones) {
      cone.measure(open, coefficients, amount, height);
    }
  }

  private static void copy(double[] from, double[] to) {
    System.arraycopy(from, 0, to, 0, to.length);
  }
}
