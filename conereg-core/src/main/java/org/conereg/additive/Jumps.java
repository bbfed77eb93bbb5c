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
   * @param gain about what it would take from their sum of squares
   */
  record Offer(Jumps predictor, int place, double product, double gain) {}

  /** Is shown some of the steps. */
  interface Watcher {
    /**
     * Sees a step.
     *
     * @param products its product with each column of the design
     * @param whitened L⁻¹ times those
     * @param unexplained the square of what the span leaves of it
     */
    void see(double[] products, double[] whitened, double unexplained);
  }

  /** That is some twenty to a piece of a spline, over which what it leaves changes slowly. */
  private static final int MOST_MEASURED = 512;

  /** More than the error of interpolation, as a share of the weight between two measured places. */
  private static final double MARGIN = 0.1;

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
    unexplained = new double[places];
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
   * Finds what a span leaves of each step, in one walk down the rows. That costs the square of the
   * rank, so it is done at no more than {@link #MOST_MEASURED} places, and interpolated between.
   */
  void explainBy(Design design, GrowingFactor span, Watcher watcher) {
    int stride = (work.length - 1) / MOST_MEASURED + 1;
    int cells = (work.length - 1) / stride + 1;
    int[] cellOfRow = new int[placeOfRow.length];
    Arrays.setAll(cellOfRow, row -> placeOfRow[row] / stride);
    double[][] products = design.sumsByGroup(cellOfRow, cells);
    double above = 0;
    for (int cell = cells - 1; cell >= 0; cell--) {
      if (cell + 1 < cells) {
        Vectors.add(products[cell], 1, products[cell + 1], 0, design.size());
      }
      int place = cell * stride;
      double[] whitened = span.whiten(products[cell]);
      double left = place == 0 ? 0 : squares[place] - Vectors.dot(whitened, whitened, span.rank());
      if (left > GrowingFactor.DEPENDENT * squares[place]) {
        watcher.see(products[cell], whitened, left);
      }
      interpolate(place, Math.min(place + stride, work.length), left, above);
      above = left;
    }
  }

  /**
   * Fills a cell in proportion to the weight, with a margin that keeps errors from seeming gains.
   */
  private void interpolate(int from, int to, double atFrom, double atTo) {
    double weight = squares[from] - (to < squares.length ? squares[to] : 0);
    double margin = to - from > 1 ? MARGIN * weight : 0;
    for (int place = from; place < to; place++) {
      double share = weight > 0 ? (squares[from] - squares[place]) / weight : 0;
      unexplained[place] = atFrom + share * (atTo - atFrom) + margin;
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
