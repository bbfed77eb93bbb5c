package org.conereg.additive;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.conereg.data.Sample;
import org.conereg.linalg.Precise;
import org.conereg.linalg.Precision;
import org.conereg.linalg.Vectors;

/**
 * A least-squares problem with more digits, read row by row and never stored. The rows of the
 * sample come first; then each difference of a penalty is a row whose response is zero.
 */
final class PreciseRows {
  /** How many rows are read between looks at the clock. */
  private static final int ROWS_BETWEEN_CHECKS = 1024;

  /** Loading an entry of a row and multiplying by it takes about this many operations. */
  private static final int COST_OF_AN_ENTRY = 4;

  /** Takes one row, whose arrays are overwritten by the next. */
  interface Reader {
    void read(int row, int entries, int[] columns, Precise[] loadings, Precise weight);
  }

  /**
   * The counterpart of a {@link Gradient} with more digits.
   *
   * @param fitted the value of each row of the sample, correctly rounded
   */
  record Evaluation(double[] fitted, Precise rss, Precise objective, Precise[] gradient) {}

  final Sample sample;
  final PenalisedDesign problem;
  final Precision precision;
  final Effort effort;
  final Precise zero;

  /** The columns of each term, the intercept's included. */
  final PreciseTerm[] terms;

  /** The number of rows, and the most entries that one has. */
  final int count;

  final int width;

  /** The sum of the sizes of each coefficient's loadings, without weights. */
  final double[] columnSizes;

  /** The relative error of a sum along a row, and of one over the rows. */
  private final double ofRow;

  private final double ofColumn;

  /** The greatest mean weight of the rows that one coefficient loads on. */
  private final double heaviest;

  private final Precise totalWeight;

  PreciseRows(Sample sample, PenalisedDesign problem, Precision precision, Effort effort) {
    this.sample = sample;
    this.problem = problem;
    this.precision = precision;
    this.effort = effort;
    Design design = problem.design;
    zero = precision.of(0);
    count = sample.size() + problem.roughness.size();
    width = design.termColumns.stream().mapToInt(term -> term.width).sum();
    ofRow = precision.roundoff().rounded() * Sample.roundings(width);
    ofColumn = precision.roundoff().rounded() * Sample.roundings(count);
    terms = new PreciseTerm[design.termColumns.size()];
    Arrays.setAll(
        terms, b -> new PreciseTerm(design.termColumns.get(b), design.starts[b], precision));
    columnSizes = design.massUnder(Vectors.ones(sample.size()));
    for (PenaltyRow row : problem.roughness) {
      IntStream.range(0, row.factors().length).forEach(j -> columnSizes[row.first() + j]++);
    }
    heaviest = Imbalance.largestRatio(problem.mass, columnSizes);
    totalWeight =
        problem.roughness.isEmpty()
            ? zero
            : Arrays.stream(sample.weights()).mapToObj(precision::of).reduce(zero, Precise::plus);
  }

  /** Returns a bound on the rounding of a point's gradient, over the {@link #columnSizes}. */
  double roundingOfGradient(double[] coefficients, Evaluation at) {
    double[] pulls = new double[sample.size()];
    Arrays.setAll(
        pulls, row -> sample.weights()[row] * Math.abs(sample.response()[row] - at.fitted[row]));
    return ofColumn * Imbalance.largestRatio(problem.design.massUnder(pulls), columnSizes)
        + ofRow * heaviest * problem.design.largestRow(coefficients);
  }

  /** Returns a bound on the rounding of a point's objective. */
  double roundingOfObjective(double[] coefficients, Evaluation at) {
    double squares = at.objective.rounded();
    double ofResiduals =
        ofRow
            * problem.design.largestRow(coefficients)
            * Math.sqrt(Arrays.stream(problem.mass).sum());
    return ofColumn * squares + ofResiduals * (2 * Math.sqrt(squares) + ofResiduals);
  }

  Precise[] zeros(int length) {
    Precise[] zeros = new Precise[length];
    Arrays.fill(zeros, zero);
    return zeros;
  }

  /** Shows every row to a reader. */
  void forEach(Reader reader) {
    effort.spend((double) COST_OF_AN_ENTRY * width * count);
    int[] columns = new int[width];
    Precise[] loadings = new Precise[width];
    loadings[0] = precision.of(1);
    int row = 0;
    for (; row < sample.size(); row++) {
      if (row % ROWS_BETWEEN_CHECKS == 0) {
        effort.checkTime();
      }
      for (int b = 1, at = 1; b < terms.length; b++) {
        at = terms[b].load(row, columns, loadings, at);
      }
      reader.read(row, width, columns, loadings, precision.of(sample.weights()[row]));
    }
    int[] starts = problem.design.starts;
    for (int b = 1; b < terms.length; b++) {
      double penalty = problem.design.term(b - 1).isAutomatic() ? 0 : problem.penalties[b - 1];
      for (int k = starts[b] + 1; penalty > 0 && k + 1 < starts[b + 1]; k++) {
        Precise gap = terms[b].gap(k - 1, k + 1);
        Precise[] half = {
          terms[b].gap(k, k + 1).over(gap), precision.of(-1), terms[b].gap(k - 1, k).over(gap)
        };
        Precise weight = precision.of(4 * penalty).times(totalWeight);
        reader.read(row++, half.length, new int[] {k - 1, k, k + 1}, half, weight);
      }
    }
    for (PenaltyRow third : problem.roughness) {
      if (third.ofSteps().length == 3) {
        readThirdDifference(third, row++, reader);
      }
    }
  }

  private void readThirdDifference(PenaltyRow third, int row, Reader reader) {
    double[] s = third.ofSteps();
    Precise[] factors = {
      precision.of(-s[0]),
      precision.difference(s[0], s[1]),
      precision.difference(s[1], s[2]),
      precision.of(s[2])
    };
    int[] columns = IntStream.range(third.first(), third.first() + factors.length).toArray();
    reader.read(row, factors.length, columns, factors, precision.of(1));
  }

  Evaluation evaluate(Precise[] coefficients) {
    double[] fitted = new double[sample.size()];
    Precise[] gradient = zeros(coefficients.length);
    // The squares of the sample's rows, and those of the penalties.
    Precise[] squares = zeros(2);
    forEach(
        (row, entries, columns, loadings, weight) -> {
          Precise value = zero;
          for (int j = 0; j < entries; j++) {
            value = value.plus(loadings[j].times(coefficients[columns[j]]));
          }
          boolean observed = row < fitted.length;
          Precise residual = (observed ? precision.of(sample.response()[row]) : zero).minus(value);
          Precise pull = weight.times(residual);
          for (int j = 0; j < entries; j++) {
            gradient[columns[j]] = gradient[columns[j]].plus(loadings[j].times(pull));
          }
          squares[observed ? 0 : 1] = squares[observed ? 0 : 1].plus(pull.times(residual));
          if (observed) {
            fitted[row] = value.rounded();
          }
        });
    return new Evaluation(fitted, squares[0], squares[0].plus(squares[1]), gradient);
  }
}
