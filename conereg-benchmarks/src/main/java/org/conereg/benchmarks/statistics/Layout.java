package org.conereg.benchmarks.statistics;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.conereg.model.AdditiveFit;
import org.conereg.model.AdditiveRegression;
import org.conereg.model.Term;
import org.jspecify.annotations.Nullable;

/**
 * How a data set is laid out. Each is drawn afresh, predictors and weights included.
 *
 * @param rows the number of observations
 * @param values how many values a shaped predictor takes, or 0 if there are no ties
 * @param weighted whether the weights vary, by a factor of up to 20
 * @param shared the share of each later predictor that follows the first
 * @param link how it follows the first, on [-2, 2]; null for a straight line
 */
record Layout(int rows, int values, boolean weighted, double shared, @Nullable Truth link) {
  /** The shares that correlate two predictors by about 0.7 and 0.95. */
  private static final double USUAL = 0.5;

  private static final double CLOSE = 0.75;

  /** The name of a factor whose levels are taken in turn, whatever the other predictors are. */
  private static final String BALANCED = "g";

  /** One data set, whose errors have variance 1/w. */
  record Data(List<Term> terms, double[][] x, double[] y, double[] w) {
    double[] first() {
      return Arrays.stream(x).mapToDouble(row -> row[0]).toArray();
    }

    AdditiveFit fit() {
      return AdditiveRegression.of(terms).fit(x, y, w);
    }
  }

  static Layout of(int rows) {
    return new Layout(rows, 0, false, USUAL, null);
  }

  Layout withTies(int values) {
    return new Layout(rows, values, weighted, shared, link);
  }

  Layout withWeights() {
    return new Layout(rows, values, true, shared, link);
  }

  Layout uncorrelated() {
    return new Layout(rows, values, weighted, 0, link);
  }

  Layout closelyCorrelated() {
    return new Layout(rows, values, weighted, CLOSE, link);
  }

  Layout following(Truth rise) {
    return new Layout(rows, values, weighted, shared, rise);
  }

  static List<String> levels(int count) {
    return IntStream.range(0, count).mapToObj(String::valueOf).toList();
  }

  static Term factor(int levels) {
    return Term.categorical(BALANCED, levels(levels));
  }

  /** Returns a factor whose levels are stretches of a later predictor. */
  static Term correlatedFactor(int levels) {
    return Term.categorical("h", levels(levels));
  }

  /** Draws predictors on [0, 1], whose first rows span that range, and a response. */
  Data draw(List<Term> terms, ToDoubleFunction<double[]> truth, Random random) {
    double[][] x = new double[rows][terms.size()];
    double[] y = new double[rows];
    double[] w = new double[rows];
    for (int i = 0; i < rows; i++) {
      double first = random.nextDouble();
      double followed = link == null ? first : (link.at(first) + 2) / 4;
      for (int j = 0; j < terms.size(); j++) {
        double value = j == 0 ? first : shared * followed + (1 - shared) * random.nextDouble();
        x[i][j] = predictor(terms.get(j), i, value);
      }
      w[i] = weighted ? StrictMath.pow(20, random.nextDouble() - 0.5) : 1;
      y[i] = truth.applyAsDouble(x[i]) + random.nextGaussian() / Math.sqrt(w[i]);
    }
    return new Data(terms, x, y, w);
  }

  private double predictor(Term term, int row, double value) {
    if (term.kind() == Term.Kind.CATEGORICAL) {
      int count = term.levels().size();
      return row < count || term.name().equals(BALANCED) ? row % count : (int) (value * count);
    }
    if (values == 0 || term.isCovariate()) {
      return row < 2 ? row : value;
    }
    return (row < values ? row : (int) (value * values)) / (values - 1.0);
  }

  @Override
  public String toString() {
    return rows
        + " rows"
        + (values > 0 ? " on " + values + " values" : "")
        + (weighted ? ", weights" : "")
        + (shared == 0 ? ", uncorrelated" : shared == CLOSE ? ", correlation 0.95" : "")
        + (link == null ? "" : "; z rises with the truth");
  }
}
