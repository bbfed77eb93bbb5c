package org.conereg.additive;

import java.util.Arrays;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.conereg.Certificate;
import org.conereg.Limits;
import org.conereg.Loss;
import org.conereg.curve.Shape;
import org.conereg.data.Sample;
import org.conereg.data.Spread;
import org.conereg.internal.Budget;
import org.conereg.internal.Workers;
import org.conereg.linalg.Vectors;
import org.conereg.loss.Cases;
import org.conereg.loss.LossProblem;
import org.conereg.loss.Refit;
import org.conereg.loss.Refitter;
import org.conereg.loss.RobustScale;
import org.conereg.loss.WorkingUnits;
import org.jspecify.annotations.Nullable;

/**
 * Fits a spline or an additive model under any loss but squared error. It minimises the weighted
 * mean of the loss plus each penalty times its roughness, in each cone of a union in turn.
 */
public final class LossFitter {
  /** A penalty is chosen on the working problem of the fit under the last choice, so many times. */
  private static final int CHOICES = 3;

  /**
   * A fit in one cone.
   *
   * @param point the finite coefficients, or null if no row has a finite value
   * @param working the projection that proved it, if it has rows and was proved
   */
  record Peeled(@Nullable FacePoint point, Peeling peeling, @Nullable AdditiveSolution working) {}

  private final Loss asked;
  private final WorkingUnits units;
  private final double[] y;
  private final double[] w;
  private final Budget budget;

  /** Takes checked rows of positive weight. An iteration is one step of the loss's loop. */
  public LossFitter(Loss loss, double[] y, double[] weights, Limits limits) {
    units = WorkingUnits.of(loss, y, weights);
    asked = units.toWorking(loss);
    this.y = units.toWorking(y);
    w = units.weights(weights);
    budget = new Budget(limits, Long.MAX_VALUE);
  }

  /**
   * Returns the best fit, given a {@linkplain AdditiveFitter#penalty penalty} for each term.
   *
   * @throws IllegalArgumentException if the data are to choose a quantile's penalty
   */
  public LossSolution fit(List<TermColumns> first, double[] wanted) {
    List<TermColumns> terms = first;
    double[] penalties = wanted;
    if (Arrays.stream(wanted).anyMatch(penalty -> penalty < 0)) {
      if (asked.variant() == Loss.Variant.QUANTILE) {
        throw new IllegalArgumentException(
            "the data cannot choose the penalty of a quantile: the scores for that need a loss with"
                + " curvature. Give a penalty, or a number of knots");
      }
      double[] responses = y.clone();
      double[] weights = w.clone();
      for (int round = 0; round < CHOICES; round++) {
        if (round > 0) {
          LossProblem problem = problem(terms, penalties).unproved();
          problem.imitate(best(problem, terms, penalties).values(), responses, weights);
        }
        double ratio = sum(weights) / sum(w) / LossProblem.squaresPerLoss(asked);
        double[] shares = Arrays.stream(wanted).map(p -> p < 0 ? p : p / ratio).toArray();
        Sample sample = new Sample(responses, weights);
        AdditiveSolution chosen =
            AdditiveFitter.fit(sample, new Design(sample, first), shares, budget.timeLeft());
        terms = IntStream.range(0, wanted.length).mapToObj(chosen.design()::term).toList();
        penalties =
            IntStream.range(0, wanted.length)
                .mapToDouble(j -> wanted[j] < 0 ? chosen.penalty(j) * ratio : wanted[j])
                .toArray();
      }
    }
    LossProblem problem = problem(terms, penalties);
    return new LossSolution(this, problem, terms, penalties, best(problem, terms, penalties));
  }

  /** Returns the least objective of terms without penalties, and no proof. */
  public double leastObjective(List<TermColumns> terms) {
    double[] none = new double[terms.size()];
    LossProblem problem = problem(terms, none).unproved();
    return problem.objective(best(problem, terms, none)) * units.weightUnit();
  }

  /** Returns the mean of each row in that fit, if the loss has a link. */
  public double[] bestMeans(List<TermColumns> terms) {
    double[] none = new double[terms.size()];
    return Arrays.stream(best(problem(terms, none).unproved(), terms, none).values())
        .map(asked.link()::mean)
        .toArray();
  }

  WorkingUnits units() {
    return units;
  }

  private static double sum(double[] values) {
    return Arrays.stream(values).sum();
  }

  private LossProblem problem(List<TermColumns> terms, double[] penalties) {
    Supplier<Refitter<?>> union =
        () -> {
          double spread = Spread.of(y.length, i -> y[i]).width();
          return new AdditiveRefitter(
              terms, Design.EVERY_CONE, stiffness(penalties), spread, budget);
        };
    return new LossProblem(
        RobustScale.settle(asked, y, w, union, budget), y, w, budget, Workers.ONE);
  }

  private double[] stiffness(double[] penalties) {
    return Vectors.largest(penalties) == 0
        ? penalties
        : Vectors.times(penalties, LossProblem.stiffness(asked, y, w));
  }

  private Refit<Peeled> best(LossProblem problem, List<TermColumns> terms, double[] penalties) {
    double[] stiffness = stiffness(penalties);
    Refit<Peeled> best = inCone(problem, terms, 0, stiffness);
    int cones = FreeTerms.cones(terms);
    for (int cone = 1; cone < cones; cone++) {
      if (!budget.tryIteration()) {
        return best.alsoNeeding(new Certificate(0, 0, Double.NaN, 0));
      }
      best = problem.better(best, inCone(problem, terms, cone, stiffness));
    }
    return best;
  }

  private Refit<Peeled> inCone(
      LossProblem problem, List<TermColumns> terms, int cone, double[] stiffness) {
    Peeling peeling = new Peeling(terms, cone, stiffness, asked.link(), y);
    double[] values = peeling.ofRows.clone();
    int[] rows = IntStream.range(0, y.length).filter(row -> values[row] == 0).toArray();
    if (rows.length == 0) {
      return new Refit<>(new Peeled(null, peeling, null), values, Refit.EXACT);
    }
    AdditiveRefitter model =
        new AdditiveRefitter(
            AdditiveRefitter.onRows(terms, row -> values[row] == 0, y.length),
            cone,
            stiffness,
            problem.scale(),
            budget);
    LossProblem rest =
        rows.length == y.length ? problem : problem.on(Cases.pick(y, rows), Cases.pick(w, rows));
    Refit<FacePoint> fit = rest.solve(model, null);
    for (int k = 0; k < rows.length; k++) {
      values[rows[k]] = fit.values()[k];
    }
    return new Refit<>(
        new Peeled(fit.model(), peeling, model.proved()),
        values,
        fit.roughness(),
        fit.certificate());
  }

  /** Returns the roughness of a spline, for a fit that has another solver: see {@link Refit}. */
  public static double[] roughness(
      Shape shape, double[] knots, double[] coefficients, double stiffness) {
    return PenaltyRow.of(TermColumns.spline(shape, knots, knots), 0, stiffness).stream()
        .mapToDouble(row -> row.times(coefficients))
        .toArray();
  }
}
