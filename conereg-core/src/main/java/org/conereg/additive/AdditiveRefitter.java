package org.conereg.additive;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.conereg.data.Sample;
import org.conereg.internal.Budget;
import org.conereg.linalg.Vectors;
import org.conereg.loss.Refit;
import org.conereg.loss.Refitter;
import org.jspecify.annotations.Nullable;

/**
 * An additive model that is fitted again and again, as the loops of the losses ask. A draft starts
 * at the one before, so a direction that its weights no longer see stays where it was. The
 * coefficients are in the units of the response. Not thread-safe.
 */
final class AdditiveRefitter implements Refitter<FacePoint> {

  private final List<TermColumns> terms;
  private final int cone;

  /** What each term's roughness is multiplied by, beside the weighted sum of squares. */
  private final double[] stiffness;

  private final double scale;
  private final Budget budget;
  private @Nullable Refit<FacePoint> last;
  private @Nullable AdditiveSolution proved;

  /**
   * Takes the terms on the rows that will be fitted.
   *
   * @param scale the size of the fitted values
   * @param budget of which only the time applies
   */
  AdditiveRefitter(
      List<TermColumns> terms, int cone, double[] stiffness, double scale, Budget budget) {
    this.terms = terms;
    this.cone = cone;
    this.stiffness = stiffness;
    this.scale = scale;
    this.budget = budget;
  }

  /** Returns the last projection that was proved, if there was one. */
  @Nullable AdditiveSolution proved() {
    return proved;
  }

  /** A design's penalties are shares of its total weight. */
  private double[] penalties(Sample sample, Design design) {
    return Vectors.times(stiffness, sample.standardWeight(1) / design.totalWeight());
  }

  private Budget rounds(Design design) {
    return new Budget(budget.timeLeft(), AdditiveFitter.ROUNDS * design.cones());
  }

  @Override
  public Refit<FacePoint> draft(double[] y, double[] weights) {
    Sample sample = new Sample(y, weights);
    Design design = new Design(sample, terms, cone);
    PenalisedDesign problem = new PenalisedDesign(design, penalties(sample, design));
    AdditiveSolver solver = new AdditiveSolver(problem, design.cone(0), scale);
    Refit<FacePoint> before = design.cones() == 1 ? last : null;
    double[] pulls = Vectors.times(y, design.weights);
    for (int i = 0; before != null && i < y.length; i++) {
      pulls[i] = design.weights[i] * (y[i] - before.values()[i]);
    }
    double[] b = new double[design.size()];
    design.multiplyTranspose(pulls, b);
    if (before == null) {
      solver.solveLinearPart(b);
      solver.solveBestCone(rounds(design), each -> {});
    } else {
      // Only the change is solved from the rows, so each draft also refines the one before.
      solver.startFrom(design.centered(before.model().coefficients()), before.model().open());
      double[] explained = new double[b.length];
      design.gram.multiply(solver.coefficients, explained);
      Vectors.add(b, 1, explained, 0, b.length);
      solver.persevere();
      solver.solve(b, rounds(design));
    }
    FacePoint point = solver.point();
    last =
        new Refit<>(
            point, design.multiply(point.coefficients()), roughness(design, point), Refit.UNPROVED);
    return last;
  }

  @Override
  public Refit<FacePoint> project(double[] y, double[] weights) {
    Sample sample = new Sample(y, weights);
    Design design = new Design(sample, onRows(terms, row -> weights[row] > 0, y.length), cone);
    double[] penalties = penalties(sample, design);
    AdditiveSolution solution =
        isWholeCurve(design)
            ? AdditiveFitter.fit(sample, design, penalties, budget.timeLeft())
            : AdditiveFitter.fit(sample, design, penalties, rounds(design));
    proved = solution;
    double[] coefficients = Arrays.stream(solution.coefficients).map(sample::difference).toArray();
    coefficients[0] += sample.value(0);
    FacePoint point = new FacePoint(solution.cones, coefficients, solution.open);
    return new Refit<>(
        point, solution.fitted(row -> 0), roughness(design, point), solution.certificate());
  }

  /** The solver of curves knows neither a single cone of a union, nor a point without rows. */
  private static boolean isWholeCurve(Design design) {
    return LoneCurve.isAllOf(design)
        && design.term(0).cones(0).size() == 1
        && Arrays.stream(design.mass).allMatch(mass -> mass > 0);
  }

  /** Returns the terms on those of so many rows that pass a test. At least one must. */
  static List<TermColumns> onRows(List<TermColumns> terms, IntPredicate test, int count) {
    int[] rows = IntStream.range(0, count).filter(test).toArray();
    return rows.length == count ? terms : terms.stream().map(term -> term.onRows(rows)).toList();
  }

  private double[] roughness(Design design, FacePoint point) {
    return IntStream.range(0, stiffness.length)
        .filter(term -> stiffness[term] > 0)
        .mapToObj(
            term -> PenaltyRow.of(design.term(term), design.starts[term + 1], stiffness[term]))
        .flatMap(List::stream)
        .mapToDouble(row -> row.times(point.coefficients()))
        .toArray();
  }
}
