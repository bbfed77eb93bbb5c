package org.conereg.additive;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.conereg.additive.Jumps.Offer;
import org.conereg.data.Sample;
import org.conereg.data.Ties;
import org.conereg.linalg.Vectors;

/**
 * The linear model in which a fit's curves have no shape and no penalty. A constraint lets a curve
 * absorb chance in one direction only, which biases whatever is correlated with it. Here nothing
 * does, so the theory of linear models holds. Not thread-safe.
 *
 * <p>The curves are {@link StandIns}. A spline cannot follow a jump, and what it misses biases a
 * covariate that jumps at the same place. So the model takes {@link Jumps}, greedily: those that
 * each covariate shows, and then those that the response shows.
 */
public final class UnconstrainedModel {
  /**
   * The F statistic that a step needs, in multiples of log n. A needless step for a covariate only
   * costs a degree of freedom. One that noise in the response chose would bias the variance.
   */
  private static final double FOR_A_COVARIATE = 1.5;

  private static final double FOR_THE_RESPONSE = 4;

  /** On few rows, noise would pass a lower statistic than this often, and cost much power. */
  private static final double LEAST_STATISTIC = 7;

  /** The best step may gain this many times as much as the best of those that were measured. */
  private static final double NEAR = 1.25;

  /** Data without noise would take steps without end, and each costs a few passes over the rows. */
  private static final int MOST_STEPS_FOR_A_COLUMN = 12;

  private static final int MOST_STEPS_FOR_COVARIATES = 2 * MOST_STEPS_FOR_A_COLUMN;

  /** A generic null vector moves an estimate by about 1 if at all, and rounding by far less. */
  private static final double MOVED = 1e-3;

  /**
   * An estimate in the user's units, which is NaN if the model does not determine it.
   *
   * @param standardError NaN also if the model leaves no residual
   */
  public record Estimated(double value, double standardError) {}

  private final Sample sample;
  private final Design original;
  private final Design design;
  private final Map<Integer, Jumps> jumps = new LinkedHashMap<>();

  /** The products of the design's columns and then of the steps. */
  private final double[][] gram;

  private int columns;

  /** The span of the intercept, the curves and the steps; and that of the covariates too. */
  private final GrowingFactor curves;

  private final GrowingFactor whole;

  /** Steps may take half of the degrees of freedom that the design leaves. */
  private final int highestRank;

  private final double[] coefficients;
  private final double rss;
  private final double[] nullVector;

  /** Fits the model to the rows of a fit. */
  public UnconstrainedModel(AdditiveSolution fit) {
    sample = fit.sample();
    original = fit.design();
    StandIns standIns = new StandIns(fit);
    design = new Design(sample, standIns.columns);
    columns = design.size();
    gram = design.gram.dense(columns + MOST_STEPS_FOR_COVARIATES + MOST_STEPS_FOR_A_COLUMN);
    curves = new GrowingFactor(gram);
    whole = new GrowingFactor(gram);
    factorize();
    highestRank = (sample.size() + whole.rank()) / 2;

    followCovariates(standIns);
    followResponse();
    coefficients = leastSquares();
    rss = squares(residuals(coefficients));
    nullVector = genericNullVector();
  }

  private List<Integer> terms(boolean covariates) {
    return IntStream.range(0, design.terms())
        .filter(term -> original.term(term).isCovariate() == covariates)
        .boxed()
        .toList();
  }

  private IntStream columnsOf(int term) {
    return IntStream.range(design.starts[term + 1], design.starts[term + 2]);
  }

  /** A term that repeats the intercept leaves out its heaviest column. */
  private IntStream independentColumnsOf(int term) {
    if (!design.term(term).holdsConstants) {
      return columnsOf(term);
    }
    int heaviest = columnsOf(term).reduce((a, b) -> gram[b][b] > gram[a][a] ? b : a).orElseThrow();
    return columnsOf(term).filter(column -> column != heaviest);
  }

  private void factorize() {
    curves.add(0);
    whole.add(0);
    for (int term : terms(false)) {
      independentColumnsOf(term).forEach(curves::add);
      independentColumnsOf(term).forEach(whole::add);
    }
    for (int term : terms(true)) {
      independentColumnsOf(term).forEach(whole::add);
    }
  }

  /**
   * Prepares the steps, and takes those that the covariates need. A search costs passes over the
   * rows, so it is made only for a column that some step, as it was prepared, came near explaining.
   */
  private void followCovariates(StandIns standIns) {
    // Numeric covariates come first, so that the levels of a factor cannot use up their steps.
    int[] covariates =
        terms(true).stream()
            .sorted(Comparator.comparing(term -> design.term(term).holdsConstants))
            .flatMapToInt(this::independentColumnsOf)
            .toArray();
    double[][] inSpan =
        Arrays.stream(covariates).mapToObj(c -> curves.whiten(gram[c])).toArray(double[][]::new);
    double[] gains = new double[covariates.length];
    Jumps.Watcher watcher =
        (products, whitened, unexplained) -> {
          for (int k = 0; k < gains.length; k++) {
            double product =
                products[covariates[k]] - Vectors.dot(whitened, inSpan[k], curves.rank());
            gains[k] = Math.max(gains[k], product * product / unexplained);
          }
        };
    for (int term : terms(false)) {
      Ties ties = standIns.ties.get(term);
      if (ties != null) {
        Jumps steps = new Jumps(ties.groups(), ties.distinct().length, sample.weights());
        steps.explainBy(design, curves, watcher);
        jumps.put(term, steps);
      }
    }
    for (int k = 0; k < covariates.length; k++) {
      if (isLarge(NEAR * gains[k], curves.unexplained(covariates[k]), curves, FOR_A_COVARIATE)) {
        followCovariate(covariates[k]);
      }
    }
  }

  private void followCovariate(int column) {
    int end =
        Math.min(columns + MOST_STEPS_FOR_A_COLUMN, design.size() + MOST_STEPS_FOR_COVARIATES);
    while (hasRoom(end) && curves.unexplained(column) > 0) {
      double[] residual = Vectors.times(curves.solve(gram[column]), -1);
      residual[column] = 1;
      if (!takeBestStep(multiply(residual), curves, FOR_A_COVARIATE)) {
        return;
      }
    }
  }

  /**
   * Steps are ranked by what the curves alone leave of them, which differs little from what the
   * whole model leaves, since no covariate has a large step any more.
   */
  private void followResponse() {
    double[] products = productsWith(sample.response());
    double rounding = PenaltySearch.RESOLUTION * sample.variation();
    for (int end = columns + MOST_STEPS_FOR_A_COLUMN; hasRoom(end); ) {
      double[] residuals = residuals(whole.solve(products));
      if (squares(residuals) <= rounding || !takeBestStep(residuals, whole, FOR_THE_RESPONSE)) {
        return;
      }
      products = productsWith(sample.response());
    }
  }

  /** Judges exactly the step that seems best for the residuals of a span, and takes it if large. */
  private boolean takeBestStep(double[] residuals, GrowingFactor span, double multiple) {
    Offer offer = bestStep(residuals);
    enter(offer);
    // A step that the covariates already make up would leave one of them undetermined.
    if (whole.unexplained(columns) == 0) {
      return false;
    }
    double gain = offer.product() * offer.product() / span.unexplained(columns);
    if (!isLarge(gain, squares(residuals), span, multiple)) {
      return false;
    }
    offer.predictor().take(offer.place(), columns);
    curves.add(columns);
    whole.add(columns++);
    double[] direction = Vectors.times(multiply(curves.latestDirection()), sample.weights());
    jumps.values().forEach(steps -> steps.explainBy(direction));
    return true;
  }

  private boolean hasRoom(int end) {
    return !jumps.isEmpty() && columns < end && whole.rank() < highestRank;
  }

  private boolean isLarge(double gain, double squares, GrowingFactor span, double multiple) {
    int rows = sample.size();
    double needed = Math.max(LEAST_STATISTIC, multiple * StrictMath.log(rows));
    return gain * (rows - span.rank() - 1) > needed * (squares - gain);
  }

  private Offer bestStep(double[] residuals) {
    double[] weighted = Vectors.times(residuals, sample.weights());
    return jumps.values().stream()
        .map(steps -> steps.best(weighted))
        .reduce((a, b) -> b.gain() > a.gain() ? b : a)
        .orElseThrow();
  }

  /** Writes the products of a step, as those of the next column. */
  private void enter(Offer offer) {
    double[] products = multiplyTranspose(offer.predictor().weighted(offer.place()));
    for (int column = 0; column < columns; column++) {
      gram[column][columns] = products[column];
      gram[columns][column] = products[column];
    }
    gram[columns][columns] = products[0];
  }

  /** Solves the normal equations, and once more for what their rounding left in the residuals. */
  private double[] leastSquares() {
    double[] found = whole.solve(productsWith(sample.response()));
    Vectors.add(found, 1, whole.solve(productsWith(residuals(found))), 0, found.length);
    return found;
  }

  /** Solving for a generic point recovers it up to a generic null vector. */
  private double[] genericNullVector() {
    double[] point = new SplittableRandom(1).doubles(gram.length, 1, 2).toArray();
    Arrays.fill(point, columns, point.length, 0);
    double[] image = new double[point.length];
    Arrays.setAll(image, column -> Vectors.dot(gram[column], point, columns));
    return Vectors.difference(point, whole.solve(image));
  }

  private double[] multiply(double[] byCoefficient) {
    double[] byRow = design.multiply(byCoefficient);
    jumps.values().forEach(steps -> steps.addProduct(byCoefficient, byRow));
    return byRow;
  }

  private double[] multiplyTranspose(double[] byRow) {
    double[] byCoefficient = new double[gram.length];
    design.multiplyTranspose(byRow, byCoefficient);
    jumps.values().forEach(steps -> steps.multiplyTranspose(byRow, byCoefficient));
    return byCoefficient;
  }

  private double[] productsWith(double[] byRow) {
    return multiplyTranspose(Vectors.times(byRow, sample.weights()));
  }

  private double[] residuals(double[] byCoefficient) {
    return Vectors.difference(sample.response(), multiply(byCoefficient));
  }

  private double squares(double[] byRow) {
    return Vectors.dot(Vectors.times(byRow, sample.weights()), byRow, byRow.length);
  }

  /** Returns the residual degrees of freedom. */
  public int freedom() {
    return sample.size() - whole.rank();
  }

  /** Returns the slope of a numeric covariate. */
  public Estimated slope(int term) {
    double[] functional = new double[gram.length];
    functional[design.starts[term + 1]] = 1;
    Estimated found = estimate(functional);
    double unit = design.term(term).unit();
    return new Estimated(found.value / unit, found.standardError / unit);
  }

  /** Returns the difference between a level of a factor and its first. */
  public Estimated contrast(int term, int level) {
    double[] functional = new double[gram.length];
    functional[design.starts[term + 1] + level] = 1;
    functional[design.starts[term + 1]] = -1;
    return estimate(functional);
  }

  /** Returns the response with curves at their mean, numbers at 0 and factors at the baseline. */
  public Estimated intercept() {
    double[] functional = Vectors.times(gram[0], 1 / gram[0][0]);
    Arrays.fill(functional, columns, functional.length, 0);
    for (int term : terms(true)) {
      TermColumns covariate = design.term(term);
      columnsOf(term).forEach(column -> functional[column] = 0);
      functional[design.starts[term + 1]] =
          covariate.holdsConstants ? 1 : -covariate.abscissae()[0] / covariate.unit();
    }
    Estimated found = estimate(functional);
    return new Estimated(sample.value(0) + found.value, found.standardError);
  }

  private Estimated estimate(double[] functional) {
    double moved = Math.abs(Vectors.dot(functional, nullVector, columns));
    if (!(moved <= MOVED * Vectors.largest(functional))) {
      return new Estimated(Double.NaN, Double.NaN);
    }
    double deviation = freedom() > 0 ? Math.sqrt(rss / freedom()) : Double.NaN;
    return new Estimated(
        sample.difference(Vectors.dot(functional, coefficients, columns)),
        sample.difference(deviation * Vectors.norm(whole.whiten(functional))));
  }

  /** Returns the free columns of every term but one, with the steps of their predictors. */
  public List<TermColumns> without(int term) {
    List<TermColumns> others = new ArrayList<>();
    for (int other = 0; other < design.terms(); other++) {
      if (other != term) {
        others.add(design.term(other));
        Jumps steps = jumps.get(other);
        others.addAll(steps == null ? List.of() : steps.asFactor());
      }
    }
    return others;
  }

  /** Returns the free columns of one term, without its steps. */
  public TermColumns standIn(int term) {
    return design.term(term);
  }
}
