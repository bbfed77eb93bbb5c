package org.conereg.additive;

import java.util.Arrays;
import java.util.Optional;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.conereg.Certificate;
import org.conereg.Limits;
import org.conereg.data.Sample;

/** A design fitted to a sample. Immutable. */
public final class AdditiveSolution {
  /** The name that results give for the solver. */
  public static final String SOLVER = "additive-active-set";

  /**
   * A closed edge whose mean residual is within this share of the spread of zero has a multiplier
   * of zero, to rounding, so another optimum may use it.
   */
  private static final double FREE_OF_COST = 1e-11;

  /**
   * The model's predictions are checked on only about this many rows when a bound on their rounding
   * error is already within the tolerance.
   */
  private static final int ROWS_COMPARED = 1024;

  final PenalisedDesign problem;
  final Cone[] cones;
  final double[] coefficients;
  final boolean[] open;

  private final Sample sample;
  private final CertifiedPoint found;
  private final int linearDimension;

  AdditiveSolution(Sample sample, PenalisedDesign problem, CertifiedPoint found) {
    this(sample, problem, found, linearDimension(problem, found));
  }

  private AdditiveSolution(
      Sample sample, PenalisedDesign problem, CertifiedPoint found, int linearDimension) {
    this.sample = sample;
    this.problem = problem;
    this.found = found;
    this.linearDimension = linearDimension;
    cones = found.point().cones();
    coefficients = found.point().coefficients();
    open = found.point().open();
  }

  private static int linearDimension(PenalisedDesign problem, CertifiedPoint found) {
    boolean[] none = new boolean[problem.design.size()];
    return Arrays.equals(found.point().open(), none)
        ? found.dimension()
        : new FaceModel(problem, found.point().cones(), none).dimension();
  }

  /**
   * Returns a copy whose certificate also covers the model that was built from this solution. A
   * model holds doubles, so terms that are large and cancel can make it miss the fitted values.
   *
   * @param prediction the model's value, by the number of the user's row
   */
  public AdditiveSolution certifying(IntToDoubleFunction prediction) {
    double rounding = design().rounding * design().largestRow(coefficients);
    boolean safe = sample.yardstick().share(rounding) <= Certificate.TOLERANCE;
    int stride = safe ? Math.max(1, sample.size() / ROWS_COMPARED) : 1;
    double mismatch = sample.mismatch(found.fitted(), prediction, stride);
    return new AdditiveSolution(sample, problem, found.plusStationarity(mismatch), linearDimension);
  }

  /** Returns which terms are collinear with the intercept or with each other. All must be free. */
  public static boolean[] collinear(Design design) {
    boolean[] none = new boolean[design.size()];
    return new FaceModel(PenalisedDesign.plain(design), design.wholeSpace(), none).dependentTerms();
  }

  FaceModel faceModel() {
    return new FaceModel(problem, cones, open);
  }

  /** Returns the rows that were fitted. */
  public Sample sample() {
    return sample;
  }

  /** Returns the design that was fitted. */
  public Design design() {
    return problem.design;
  }

  /** Returns the fitted value of every row, asking for those of weight zero. */
  public double[] fitted(IntToDoubleFunction prediction) {
    return sample.restore(found.fitted(), prediction);
  }

  /** Returns the residual sum of squares in the user's units. */
  public double rss() {
    return sample.sumOfSquares(found.rss());
  }

  /** Returns the residual sum of squares in the sample's standard units. */
  public double standardRss() {
    return found.rss();
  }

  /** Returns the dimension of the face. */
  public int dimension() {
    return found.dimension();
  }

  /** Returns the dimension of the largest linear space within the cone. */
  public int linearDimension() {
    return linearDimension;
  }

  /**
   * Returns the degrees of freedom on that space: fewer, if a spline without a shape is penalised.
   */
  public double linearFreedom() {
    boolean shrunk =
        IntStream.range(0, design().terms())
            .anyMatch(term -> design().term(term).isFree() && penalty(term) > 0);
    return shrunk
        ? new FaceModel(problem, cones, new boolean[open.length]).freedom()
        : linearDimension;
  }

  /** Returns the trace of the hat matrix, which is the dimension unless there is a penalty. */
  public double freedom() {
    return found.freedom();
  }

  /** Returns the certificate. The multipliers of a cone that was not ruled out are unknown. */
  public Certificate certificate() {
    return found.certificate();
  }

  /** Returns the roughness penalty of a term. */
  public double penalty(int term) {
    return problem.penalties[term];
  }

  /** Returns the weighted mean of the fitted values, in the user's units. */
  public double mean() {
    double mean = coefficients[0];
    for (int term = 0; term < design().terms(); term++) {
      mean += design().mean(term, coefficients);
    }
    return sample.value(mean);
  }

  /** Returns a term's coefficients in the user's units, such that its weighted mean is zero. */
  public double[] centered(int term) {
    double level = design().mean(term, coefficients);
    return Arrays.stream(coefficients, cones[term + 1].start, cones[term + 1].end)
        .map(value -> sample.difference(value - level))
        .toArray();
  }

  /** Returns a term's coefficients plus the intercept, in the user's units. */
  public double[] withIntercept(int term) {
    return Arrays.stream(coefficients, cones[term + 1].start, cones[term + 1].end)
        .map(value -> sample.value(coefficients[0] + value))
        .toArray();
  }

  /** Returns the coefficients of a term at which its polygon has a vertex, both ends included. */
  public int[] vertices(int term) {
    Cone cone = cones[term + 1];
    return IntStream.range(cone.start, cone.end)
        .filter(i -> i == cone.start || i == cone.end - 1 || cone.isVertex(open, i))
        .map(i -> i - cone.start)
        .toArray();
  }

  /** Returns the number of parameters that a term has on the face, besides the intercept. */
  public int parameters(int term) {
    FaceBasis face = found.point().face();
    int count = face.firstParameter[term + 2] - face.firstParameter[term + 1];
    return design().term(term).holdsConstants ? count - 1 : count;
  }

  /**
   * Returns which terms the data do not pin down. Other optima can differ only along edges whose
   * multipliers are zero, so the question is whether those and the open ones are linearly
   * dependent.
   */
  public boolean[] unidentified() {
    boolean[] usable = new boolean[open.length];
    for (int k = 0; k < usable.length; k++) {
      usable[k] = open[k] || sample.yardstick().share(found.gains()[k]) >= -FREE_OF_COST;
    }
    return new FaceModel(problem, cones, usable).dependentTerms();
  }

  /** Returns the fit of the same design without its penalties. */
  public AdditiveSolution withoutPenalties() {
    return problem.roughness.isEmpty()
        ? this
        : AdditiveFitter.fit(sample, design(), new double[design().terms()], Limits.defaults());
  }

  /** Returns the fit in which every shaped term is flat, or straight if it has no direction. */
  public LinearFit linearPart() {
    return AdditiveFitter.fitLinearPart(sample, design(), cones);
  }

  /**
   * Returns the fit of the same columns under no constraint, unless they are too many to rank or
   * one term alone has a coefficient for each row.
   */
  public Optional<LinearFit> withoutShapes() {
    boolean saturated =
        design().termColumns.stream().anyMatch(term -> term.size() >= sample.size());
    return saturated || design().size() > FaceSystem.MOST_DENSE
        ? Optional.empty()
        : Optional.of(AdditiveFitter.fitLinearPart(sample, design(), design().wholeSpace()));
  }
}
