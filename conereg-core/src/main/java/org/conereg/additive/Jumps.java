package org.conereg.additive;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.conereg.linalg.Vectors;

/**
 * The steps 1{x ≥ t} of one predictor, as columns that a linear model may take. A step is named by
 * the place of t among the distinct x. A product with every step at once is a suffix sum.
 */
final class Jumps {
  /**
   * A step that is offered.
   *
   * @param product its weighted product with the residuals
   * @param gain what it would take from their sum of squares
   */
  record Offer(Jumps predictor, int place, double product, double gain) {}

  private record Taken(int place, int column) {}

  private final int[] placeOfRow;
  private final double[] weights;
  private final List<Taken> taken = new ArrayList<>();

  /** The square of each step, and that of the part which the model does not explain. */
  private final double[] squares;

  private final double[] unexplained;
  private final double[] work;

  Jumps(int[] placeOfRow, int places, double[] weights) {
    this.placeOfRow = placeOfRow;
    this.weights = weights;
    work = new double[places];
    squares = suffixSums(weights).clone();
    unexplained = squares.clone();
  }

  /** Returns the sum of the values on each step's rows, in an array that the next call reuses. */
  private double[] suffixSums(double[] byRow) {
    Arrays.fill(work, 0);
    for (int row = 0; row < byRow.length; row++) {
      work[placeOfRow[row]] += byRow[row];
    }
    for (int place = work.length - 2; place >= 0; place--) {
      work[place] += work[place + 1];
    }
    return work;
  }

  /**
   * Takes from each step what the intercept and some terms explain, in one walk down the rows.
   *
   * @param images L⁻¹ times the unit vector of each column of the design
   */
  void explainBy(Design design, List<Integer> terms, double[][] images, int rank) {
    int[] next = new int[weights.length];
    int[] head = new int[work.length];
    Arrays.fill(head, -1);
    for (int row = 0; row < next.length; row++) {
      next[row] = head[placeOfRow[row]];
      head[placeOfRow[row]] = row;
    }
    TermColumns[] columns = terms.stream().map(design::term).toArray(TermColumns[]::new);
    int[] starts = terms.stream().mapToInt(term -> design.starts[term + 1]).toArray();
    double[] sum = new double[rank];
    for (int place = work.length - 1; place > 0; place--) {
      for (int row = head[place]; row >= 0; row = next[row]) {
        Vectors.add(sum, weights[row], images[0], 0, rank);
        for (int t = 0; t < columns.length; t++) {
          TermColumns term = columns[t];
          for (int j = 0; j < term.width; j++) {
            double loading = weights[row] * term.loadings[row * term.width + j];
            Vectors.add(sum, loading, images[starts[t] + term.first[row] + j], 0, rank);
          }
        }
      }
      unexplained[place] -= Vectors.dot(sum, sum, rank);
    }
  }

  /** Takes from each step its part along one more unit vector, given times the weights. */
  void explainBy(double[] weightedDirection) {
    double[] products = suffixSums(weightedDirection);
    for (int place = 1; place < products.length; place++) {
      unexplained[place] -= products[place] * products[place];
    }
  }

  /** Returns the step that explains most of some residuals, which are given times the weights. */
  Offer best(double[] weightedResiduals) {
    double[] products = suffixSums(weightedResiduals);
    int best = 0;
    double most = 0;
    for (int place = 1; place < products.length; place++) {
      double square = products[place] * products[place];
      if (square > most * unexplained[place]
          && unexplained[place] > GrowingFactor.DEPENDENT * squares[place]) {
        most = square / unexplained[place];
        best = place;
      }
    }
    return new Offer(this, best, products[best], most);
  }

  /** Returns a step's rows times their weights. */
  double[] weighted(int place) {
    double[] step = new double[weights.length];
    for (int row = 0; row < step.length; row++) {
      step[row] = placeOfRow[row] >= place ? weights[row] : 0;
    }
    return step;
  }

  /** Makes a step a column of the model. */
  void take(int place, int column) {
    taken.add(new Taken(place, column));
  }

  /** Adds the steps that were taken, times their coefficients, to each row. */
  void addProduct(double[] coefficients, double[] byRow) {
    if (taken.isEmpty()) {
      return;
    }
    Arrays.fill(work, 0);
    taken.forEach(step -> work[step.place] = coefficients[step.column]);
    for (int place = 1; place < work.length; place++) {
      work[place] += work[place - 1];
    }
    for (int row = 0; row < byRow.length; row++) {
      byRow[row] += work[placeOfRow[row]];
    }
  }

  /** Writes the product of a vector with each step that was taken. */
  void multiplyTranspose(double[] byRow, double[] byCoefficient) {
    if (!taken.isEmpty()) {
      double[] products = suffixSums(byRow);
      taken.forEach(step -> byCoefficient[step.column] = products[step.place]);
    }
  }

  /** Returns the steps that were taken as one factor, or nothing if there are none. */
  List<TermColumns> asFactor() {
    if (taken.isEmpty()) {
      return List.of();
    }
    int[] levelAt = new int[work.length];
    taken.forEach(step -> levelAt[step.place] = 1);
    for (int place = 1; place < levelAt.length; place++) {
      levelAt[place] += levelAt[place - 1];
    }
    int[] levels = Arrays.stream(placeOfRow).map(place -> levelAt[place]).toArray();
    return List.of(TermColumns.factor(levels, taken.size() + 1));
  }
}
