package org.conereg.additive;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.conereg.data.Sample;
import org.conereg.linalg.Vectors;

/**
 * The design matrix A of a model with its weights W, prepared once for any number of responses. In
 * arrays that include the intercept, it has index 0 and term j has index j + 1. Immutable.
 */
public final class Design {
  /** Each combination of peaks and directions costs a solve, so their number has a limit. */
  private static final int MOST_CONES = 4096;

  /** Stands for the whole union, in place of the number of one combination. */
  static final int EVERY_CONE = -1;

  final List<TermColumns> termColumns = new ArrayList<>();

  /**
   * The first coefficient of the intercept and of each term, and then the number of coefficients.
   */
  final int[] starts;

  final double[] weights;
  final Gram gram;

  /**
   * The <em>mass</em> of each coefficient: {@code Σ w|a|} over the entries a of its column, which
   * are its <em>loadings</em>. A gradient divided by the mass is a weighted mean residual.
   */
  final double[] mass;

  /** A bound on the relative rounding error of each product in a row of A or of a penalty. */
  final double rounding;

  private final List<List<Cone>> choices = new ArrayList<>();
  private final int cones;

  /**
   * Prepares the terms, whose rows are those of the sample.
   *
   * @throws IllegalArgumentException if the shapes are a union of too many cones
   */
  public Design(Sample sample, List<TermColumns> terms) {
    this(sample, terms, EVERY_CONE);
  }

  /** Does the same for one combination of the terms' cones, or for {@link #EVERY_CONE}. */
  Design(Sample sample, List<TermColumns> terms, int only) {
    weights = sample.weights();
    termColumns.add(TermColumns.intercept());
    termColumns.addAll(terms);
    starts = new int[termColumns.size() + 1];
    double combinations = 1;
    for (int b = 0; b < termColumns.size(); b++) {
      starts[b + 1] = Math.addExact(starts[b], termColumns.get(b).size());
      choices.add(termColumns.get(b).cones(starts[b]));
      combinations *= choices.get(b).size();
    }
    if (combinations > MOST_CONES) {
      throw new IllegalArgumentException(
          "the monotone, unimodal and valley terms allow "
              + (long) combinations
              + " combinations of directions and turning points, and at most "
              + MOST_CONES
              + " can be tried; make those terms smooth, or give their direction");
    }
    if (only != EVERY_CONE) {
      Cone[] chosen = cone(only);
      choices.clear();
      Arrays.stream(chosen).map(List::of).forEach(choices::add);
    }
    cones = only == EVERY_CONE ? (int) combinations : 1;
    double[] sums = new double[size()];
    multiplyTranspose(weights, sums);
    gram = Gram.of(termColumns, starts, weights, sums);
    mass = withAbsoluteSlopes(sums.clone(), weights);
    rounding =
        termColumns.stream().mapToDouble(TermColumns::rounding).max().orElseThrow()
            + terms.size() * Vectors.EPSILON;
  }

  /** Returns whether the shapes of these terms are a union of few enough cones. */
  static boolean canHold(List<TermColumns> terms) {
    return terms.stream().mapToDouble(term -> term.cones(0).size()).reduce(1, (a, b) -> a * b)
        <= MOST_CONES;
  }

  /**
   * Only a covariate has negative loadings, so only its sum differs from the sum of their sizes.
   */
  private double[] withAbsoluteSlopes(double[] sums, double[] byRow) {
    for (int b = 1; b < termColumns.size(); b++) {
      if (!termColumns.get(b).holdsConstants) {
        double[] column = termColumns.get(b).loadings;
        sums[starts[b]] =
            IntStream.range(0, column.length)
                .mapToDouble(i -> byRow[i] * Math.abs(column[i]))
                .sum();
      }
    }
    return sums;
  }

  /** Returns the {@link #mass} that each coefficient would have under other weights. */
  double[] massUnder(double[] others) {
    double[] sums = new double[size()];
    multiplyTranspose(others, sums);
    return withAbsoluteSlopes(sums, others);
  }

  /** Returns the number of coefficients. */
  public int size() {
    return starts[termColumns.size()];
  }

  /** Returns the number of terms. */
  public int terms() {
    return termColumns.size() - 1;
  }

  /** Returns the columns of a term. */
  public TermColumns term(int term) {
    return termColumns.get(term + 1);
  }

  /** Returns how many convex cones the model's shapes are a union of. */
  public int cones() {
    return cones;
  }

  /** Returns whether any term has a shape. */
  public boolean hasShapes() {
    return !termColumns.stream().allMatch(TermColumns::isFree);
  }

  /** Returns how many terms hold the constants, each of which takes one from the rank. */
  int copiesOfIntercept() {
    return (int) termColumns.stream().filter(term -> term.holdsConstants).count();
  }

  double totalWeight() {
    return mass[0];
  }

  /** Returns the weighted mean of a term over the rows. */
  double mean(int term, double[] coefficients) {
    if (!term(term).holdsConstants) {
      return 0;
    }
    int start = starts[term + 1];
    double sum = 0;
    for (int i = start; i < starts[term + 2]; i++) {
      sum += mass[i] * (coefficients[i] - coefficients[start]);
    }
    return coefficients[start] + sum / totalWeight();
  }

  /**
   * Returns a bound on the sum of the sizes of the terms in any row of A times the coefficients.
   */
  double largestRow(double[] coefficients) {
    double sum = 0;
    for (int b = 0; b < termColumns.size(); b++) {
      double largest = 0;
      for (int i = starts[b]; i < starts[b + 1]; i++) {
        largest =
            Math.abs(coefficients[i]) <= largest
                ? largest
                : Math.max(largest, Math.abs(coefficients[i]));
      }
      sum +=
          b == 0 || termColumns.get(b).holdsConstants
              ? largest
              : TermColumns.LARGEST_LOADING * largest;
    }
    return sum;
  }

  /**
   * Returns the largest size of a row of A times the coefficients. For a lone spline it returns
   * that of the control polygon, which bounds it and spares a pass over the rows.
   */
  double largestValue(double[] coefficients) {
    boolean lone = terms() == 1 && term(0).holdsConstants;
    return Vectors.largest(
        lone
            ? Arrays.stream(coefficients).skip(1).map(value -> coefficients[0] + value).toArray()
            : multiply(coefficients));
  }

  /** Returns the largest size that the parts of one term add up to in one row. */
  double largestTerm(double[] coefficients) {
    double[] sizes = Arrays.stream(coefficients).map(Math::abs).toArray();
    double largest = 0;
    for (int b = 1; b < termColumns.size(); b++) {
      double[] byRow = new double[weights.length];
      termColumns.get(b).addProduct(sizes, starts[b], byRow);
      largest = Math.max(largest, Vectors.largest(byRow));
    }
    return largest;
  }

  /** Returns the same fit with the mean of each term moved into the intercept. */
  double[] centered(double[] coefficients) {
    double[] centered = coefficients.clone();
    for (int term = 0; term < terms(); term++) {
      double mean = mean(term, coefficients);
      centered[0] += mean;
      for (int i = starts[term + 1]; i < starts[term + 2]; i++) {
        centered[i] -= mean;
      }
    }
    return centered;
  }

  /** Returns the cone of each term in one of the {@link #cones()} combinations. */
  Cone[] cone(int combination) {
    Cone[] chosen = new Cone[termColumns.size()];
    int rest = combination;
    for (int b = 0; b < chosen.length; b++) {
      chosen[b] = choices.get(b).get(rest % choices.get(b).size());
      rest /= choices.get(b).size();
    }
    return chosen;
  }

  /** Returns the number of the combination that {@link #cone} gave. */
  int combination(Cone[] chosen) {
    int combination = 0;
    for (int b = chosen.length - 1; b >= 0; b--) {
      combination = combination * choices.get(b).size() + choices.get(b).indexOf(chosen[b]);
    }
    return combination;
  }

  /** Returns the whole space for each term: the model without its shapes. */
  Cone[] wholeSpace() {
    Cone[] free = new Cone[termColumns.size()];
    Arrays.setAll(free, b -> new FreeCone(starts[b], termColumns.get(b).size()));
    return free;
  }

  /** Returns A times the coefficients. */
  double[] multiply(double[] coefficients) {
    double[] byRow = new double[weights.length];
    Arrays.fill(byRow, coefficients[0]);
    for (int b = 1; b < termColumns.size(); b++) {
      termColumns.get(b).addProduct(coefficients, starts[b], byRow);
    }
    return byRow;
  }

  /** Returns the weighted sum of each column of A over each of some groups of rows. */
  double[][] sumsByGroup(int[] groupOfRow, int groups) {
    double[][] sums = new double[groups][size()];
    for (int row = 0; row < weights.length; row++) {
      sums[groupOfRow[row]][0] += weights[row];
    }
    for (int b = 1; b < termColumns.size(); b++) {
      TermColumns term = termColumns.get(b);
      for (int row = 0; row < weights.length; row++) {
        double[] own = sums[groupOfRow[row]];
        for (int j = 0; j < term.width; j++) {
          own[starts[b] + term.first[row] + j] +=
              weights[row] * term.loadings[row * term.width + j];
        }
      }
    }
    return sums;
  }

  /** Writes the transpose of A times a vector. */
  void multiplyTranspose(double[] byRow, double[] byCoefficient) {
    Arrays.fill(byCoefficient, 0);
    double sum = 0;
    for (double value : byRow) {
      sum += value;
    }
    byCoefficient[0] = sum;
    for (int b = 1; b < termColumns.size(); b++) {
      termColumns.get(b).addTransposeProduct(byRow, byCoefficient, starts[b]);
    }
  }
}
