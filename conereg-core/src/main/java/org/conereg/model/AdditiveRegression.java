package org.conereg.model;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.conereg.Certificate;
import org.conereg.Limits;
import org.conereg.Loss;
import org.conereg.additive.AdditiveFitter;
import org.conereg.additive.AdditiveSolution;
import org.conereg.additive.Design;
import org.conereg.additive.LossFitter;
import org.conereg.additive.LossSolution;
import org.conereg.data.Projector;
import org.conereg.data.Residuals;
import org.conereg.data.Sample;
import org.conereg.data.SupportCache;
import org.conereg.internal.Checks;
import org.conereg.internal.Workers;
import org.conereg.linalg.Matrices;
import org.conereg.loss.Cases;

/**
 * The best sum of an intercept and any number of {@link Term}s, by default in least squares.
 * Immutable and thread-safe.
 *
 * <p>The answer is the exact joint optimum, not the limit of backfitting, and memory grows in
 * proportion to the rows. A term that is monotone in either direction, unimodal or a valley is
 * fitted once for each direction or turning point.
 */
public final class AdditiveRegression {
  /** The most columns of covariates, counting each level: their covariance is a dense matrix. */
  public static final int MOST_COVARIATE_COLUMNS = 1000;

  private final List<Term> terms;
  private final Limits limits;

  private final Loss loss;

  private AdditiveRegression(List<Term> terms, Limits limits, Loss loss) {
    this.loss = Objects.requireNonNull(loss, "loss");
    this.terms = terms;
    this.limits = Objects.requireNonNull(limits, "limits");
  }

  /**
   * Returns the regression on these terms.
   *
   * @throws IllegalArgumentException as {@link #of(List)} does
   */
  public static AdditiveRegression of(Term... terms) {
    return of(List.of(terms));
  }

  /**
   * Returns the regression on these terms.
   *
   * @throws IllegalArgumentException if there is none, or the covariates have too many columns
   */
  public static AdditiveRegression of(List<Term> terms) {
    Checks.positive("the number of terms", terms.size());
    int columns = 0;
    for (Term term : terms) {
      columns += term.kind() == Term.Kind.LINEAR ? 1 : term.levels().size();
      if (columns > MOST_COVARIATE_COLUMNS) {
        throw new IllegalArgumentException(
            term
                + " brings the covariates to "
                + columns
                + " columns, counting each level of a category; the limit is "
                + MOST_COVARIATE_COLUMNS);
      }
    }
    return new AdditiveRegression(List.copyOf(terms), Limits.defaults(), Loss.squared());
  }

  /** Returns a copy that gives up at these limits. */
  public AdditiveRegression withLimits(Limits limits) {
    return new AdditiveRegression(terms, limits, loss);
  }

  /**
   * Returns a copy that minimises the weighted mean of this loss, plus any penalties. The terms add
   * up on the scale of its link. A quantile refuses a penalty that the data are to choose.
   */
  public AdditiveRegression withLoss(Loss other) {
    return new AdditiveRegression(terms, limits, other);
  }

  /**
   * Fits the model with equal weights.
   *
   * @throws IllegalArgumentException as {@link #fit(double[][], double[], double[])} does
   */
  public AdditiveFit fit(double[][] x, double[] y) {
    return prepare(x).project(y, null);
  }

  /**
   * Fits the model.
   *
   * @param x a row for each observation, with a value for each term
   * @param y the response
   * @param weights the weight of each observation
   * @throws IllegalArgumentException if lengths differ, a value is not finite, a weight is
   *     negative, a level is not seen, a smooth term has too few distinct values, or covariates are
   *     collinear
   */
  public AdditiveFit fit(double[][] x, double[] y, double[] weights) {
    return prepare(x).project(y, weights);
  }

  Projector<AdditiveFit> prepare(double[][] x) {
    Checks.matrix("x", x, terms.size(), "terms has " + terms.size());
    double[][] columns = x.length == 0 ? new double[terms.size()][0] : Matrices.transpose(x);
    checkLevels(columns);
    SupportCache<List<PreparedTerm>> cache = new SupportCache<>();
    return (y, weights) -> {
      Sample sample = new Sample(y, weights);
      Checks.sameLength("x", x.length, "y", y.length);
      List<PreparedTerm> prepared = cache.get(weights, () -> prepareTerms(columns, sample));
      List<PreparedTerm> own = prepared.stream().map(term -> term.under(sample)).toList();
      refuseCollinearCovariates(sample, own);
      return loss.equals(Loss.squared())
          ? fit(x, y, columns, sample, own)
          : fit(x, columns, new Cases(loss, "x", x.length, y, weights, Workers.ONE), own);
    };
  }

  private void checkLevels(double[][] columns) {
    for (int j = 0; j < columns.length; j++) {
      Term term = terms.get(j);
      for (int row = 0; term.kind() == Term.Kind.CATEGORICAL && row < columns[j].length; row++) {
        try {
          Effect.code(term, columns[j][row]);
        } catch (IllegalArgumentException cause) {
          throw new IllegalArgumentException("x[" + row + "]: " + cause.getMessage(), cause);
        }
      }
    }
  }

  private List<PreparedTerm> prepareTerms(double[][] columns, Sample sample) {
    return IntStream.range(0, columns.length)
        .mapToObj(j -> new PreparedTerm(terms.get(j), sample.take(columns[j]), sample))
        .toList();
  }

  private AdditiveFit fit(
      double[][] x, double[] y, double[][] columns, Sample sample, List<PreparedTerm> prepared) {
    double[] penalties = prepared.stream().mapToDouble(PreparedTerm::penalty).toArray();
    AdditiveSolution solution =
        AdditiveFitter.fit(sample, design(sample, prepared), penalties, limits);

    double constant = solution.mean();
    List<Effect> effects = new ArrayList<>();
    for (int j = 0; j < columns.length; j++) {
      effects.add(prepared.get(j).effect(solution, j));
      constant += prepared.get(j).baseline(solution, j);
    }
    AdditiveModel model = AdditiveModel.of(constant, effects);
    IntToDoubleFunction prediction = row -> model.predict(x[row]);
    Residuals rows = new Residuals(y.clone(), solution.fitted(prediction), solution.rss());
    return new AdditiveFit(terms, solution.certifying(prediction), model, columns, rows);
  }

  private AdditiveFit fit(
      double[][] x, double[][] columns, Cases cases, List<PreparedTerm> prepared) {
    LossSolution solution =
        new LossFitter(loss, cases.responses(), cases.weights(), limits)
            .fit(
                prepared.stream().map(term -> term.columns).toList(),
                prepared.stream().mapToDouble(PreparedTerm::penalty).toArray());
    double constant = solution.constant();
    List<Effect> effects = new ArrayList<>();
    for (int j = 0; j < columns.length; j++) {
      effects.add(prepared.get(j).effect(solution, j));
      constant += prepared.get(j).baseline(solution, j);
    }
    AdditiveModel model = AdditiveModel.of(constant, effects);
    double[] values = model.predict(x);
    Certificate certificate = solution.certificate(cases.take(values));
    Residuals rows = cases.score(solution.loss(), loss.link(), values);
    return new AdditiveFit(
        terms, solution, model.withLink(loss.link()), columns, rows, certificate);
  }

  private static Design design(Sample sample, List<PreparedTerm> prepared) {
    return new Design(sample, prepared.stream().map(term -> term.columns).toList());
  }

  private static void refuseCollinearCovariates(Sample sample, List<PreparedTerm> prepared) {
    List<PreparedTerm> free = prepared.stream().filter(p -> p.term.isCovariate()).toList();
    boolean[] collinear = AdditiveSolution.collinear(design(sample, free));
    List<String> names =
        IntStream.range(0, collinear.length)
            .filter(j -> collinear[j])
            .mapToObj(j -> free.get(j).term.name())
            .toList();
    if (names.size() == 1) {
      throw new IllegalArgumentException(
          "the covariate " + names.get(0) + " is constant, so it is collinear with the intercept");
    }
    if (!names.isEmpty()) {
      throw new IllegalArgumentException(
          "the covariates "
              + String.join(", ", names.subList(0, names.size() - 1))
              + " and "
              + names.get(names.size() - 1)
              + " are collinear: one is constant or follows from the others, so leave it out");
    }
  }
}
