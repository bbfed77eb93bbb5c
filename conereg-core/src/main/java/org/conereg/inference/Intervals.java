package org.conereg.inference;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.conereg.FittedFunction;
import org.conereg.Link;
import org.conereg.curve.Curve;
import org.conereg.inference.Margins.Margin;
import org.conereg.model.AdditiveModel;
import org.conereg.model.Effect;
import org.conereg.spline.Spline;
import org.jspecify.annotations.Nullable;

/**
 * Pointwise intervals around a fit, at 95% unless another level is asked for. Immutable and
 * thread-safe. A row of predictors is as the model takes it; for a curve or a spline it is x alone.
 *
 * <p>The face that a spline or an additive model lands on is itself random, so the covariance is
 * averaged over the faces of simulated refits, after Liao and Meyer. A plain curve's intervals
 * follow from the weight of its blocks or segments. The limits are NaN outside the data of a curve
 * or a spline, for a spline or covariate that is not identified, and if the fit leaves no residual.
 *
 * <p>Those of {@link CountInference} have no prediction intervals. Under a link they have no limits
 * where the data are separated.
 */
public final class Intervals {
  private static final double USUAL_LEVEL = 0.95;

  /** The parameter that stands in for the degrees of freedom of counts, whose variance is known. */
  private static final String OF_COUNTS = "of_counts";

  /** What the intervals rest on, whatever their level. Without a residual, σ is NaN. */
  private record Basis(
      FittedFunction function, Margins margins, double sigma, double freedom, int refits) {}

  private final Basis basis;
  private final AdditiveModel model;
  private final double level;
  private final double student;
  private final double quantile;

  private Intervals(Basis basis, double level) {
    this.basis = basis;
    this.level = level;
    model = asModel(basis.function);
    student = Interval.quantile(level, basis.freedom);
    quantile = Math.max(student, basis.margins.leastQuantile(level));
  }

  Intervals(FittedFunction function, Margins margins, double sigma, double freedom, int refits) {
    this(new Basis(function, margins, sigma, freedom, refits), USUAL_LEVEL);
  }

  /**
   * Returns the intervals that have these {@link #parameters}, as when a saved model is loaded.
   *
   * @throws IllegalArgumentException unless the function is a curve, a spline or an additive model,
   *     and the parameters suit it
   */
  public static Intervals of(FittedFunction function, Map<String, double[]> parameters) {
    IntervalParameters stored = new IntervalParameters(parameters);
    Margins margins;
    if (function instanceof Curve curve) {
      boolean steps = curve.shape().curvature() == 0;
      margins =
          !steps
              ? SegmentMargins.read(Information.finitePart(curve), stored)
              : stored.has(ScoreMargins.SHARES)
                  ? ScoreMargins.read(curve, stored)
                  : BlockMargins.read(curve, stored);
    } else {
      margins = NodeMargins.read(asModel(function).effects(), stored);
    }
    double freedom =
        stored.has(OF_COUNTS) ? Double.POSITIVE_INFINITY : stored.notNegative("degrees_of_freedom");
    double sigma = freedom > 0 ? stored.notNegative("sigma") : Double.NaN;
    Basis basis = new Basis(function, margins, sigma, freedom, (int) stored.notNegative("refits"));
    return new Intervals(basis, stored.notNegative("level"));
  }

  private boolean isOfCounts() {
    return basis.freedom == Double.POSITIVE_INFINITY;
  }

  /** Returns a function as a model on the scale of its link. */
  private static AdditiveModel asModel(FittedFunction function) {
    if (function instanceof Curve curve) {
      return AdditiveModel.of(0, List.of(Effect.shaped("x", curve.withLink(Link.IDENTITY))));
    }
    if (function instanceof Spline spline) {
      return AdditiveModel.of(0, List.of(Effect.smooth("x", spline.withLink(Link.IDENTITY))));
    }
    if (function instanceof AdditiveModel additive) {
      return additive.withLink(Link.IDENTITY);
    }
    throw new IllegalArgumentException("only curves, splines and additive models have intervals");
  }

  /**
   * Returns the numbers that define these intervals beside their {@link #function}, by the names
   * that a model file gives them.
   */
  public Map<String, double[]> parameters() {
    Map<String, double[]> parameters = new LinkedHashMap<>();
    parameters.put("level", new double[] {level});
    if (basis.freedom > 0) {
      parameters.put("sigma", new double[] {basis.sigma});
    }
    parameters.put(
        isOfCounts() ? OF_COUNTS : "degrees_of_freedom",
        new double[] {isOfCounts() ? 1 : basis.freedom});
    parameters.put("refits", new double[] {basis.refits});
    basis.margins.write(parameters);
    return parameters;
  }

  /** Returns the curve, the spline or the additive model that the intervals lie around. */
  public FittedFunction function() {
    return basis.function;
  }

  /**
   * Returns the same intervals at another level, such as 0.9.
   *
   * @throws IllegalArgumentException unless the level lies between 0 and 1
   */
  public Intervals withLevel(double level) {
    return new Intervals(basis, level);
  }

  /** Returns the share of intervals that are meant to hold the truth. */
  public double level() {
    return level;
  }

  /** Returns the number of refits behind the intervals, or 0 if they rest on the fit's own face. */
  public int refits() {
    return basis.refits;
  }

  /**
   * Returns the interval for the mean response at a row of predictors.
   *
   * @throws IllegalArgumentException if the model refuses the row
   */
  public Interval confidence(double... row) {
    if (basis.margins instanceof ScoreMargins score) {
      return score.interval(row, quantile);
    }
    Interval scaled = interval(model.predict(row), basis.margins.at(row), 0, quantile);
    return Information.ofMean(Information.link(basis.function), scaled);
  }

  /**
   * Returns the interval for a new observation of weight 1 at a row of predictors.
   *
   * @throws IllegalArgumentException if the model refuses the row
   */
  public Interval prediction(double... row) {
    return weightedPrediction(row, 1);
  }

  /**
   * Returns the interval for a new observation of this weight. At weight zero it has no limits.
   *
   * @throws IllegalArgumentException if the model refuses the row, or the weight is negative or not
   *     finite
   */
  public Interval weightedPrediction(double[] row, double weight) {
    if (!(weight >= 0 && weight < Double.POSITIVE_INFINITY)) {
      throw new IllegalArgumentException(
          "weight is " + weight + "; it must be finite and not negative");
    }
    if (isOfCounts()) {
      return new Interval(basis.function.valueAt(row), Double.NaN, Double.NaN, Double.NaN);
    }
    double estimate = model.predict(row);
    Margin margin = basis.margins.at(row);
    double own = weight == 0 ? Double.NaN : 1 / Math.sqrt(weight);
    // Each part reaches as far as its own quantile says, so this holds the confidence interval.
    double reach = Math.hypot(quantile * margin.error(), student * own);
    return interval(estimate, margin, own, reach / Math.hypot(margin.error(), own));
  }

  /**
   * Returns the interval for one term's {@link Effect} at x, for a plot of that term. It is on the
   * scale of any link.
   *
   * @throws IllegalArgumentException if the effect refuses x
   */
  public Interval effect(int term, double x) {
    double estimate = model.effects().get(term).predict(x);
    if (basis.margins instanceof ScoreMargins) {
      return confidence(x);
    }
    boolean separated = Information.link(basis.function).isInfinite(estimate);
    return interval(
        estimate, separated ? Margin.UNKNOWN : basis.margins.ofEffect(term, x), 0, quantile);
  }

  private Interval interval(double estimate, Margin margin, double own, double multiple) {
    double error = basis.sigma * Math.hypot(margin.error(), own);
    return new Interval(
        estimate,
        error,
        estimate - margin.below() - multiple * error,
        estimate + margin.above() + multiple * error);
  }

  @Override
  public boolean equals(@Nullable Object other) {
    if (!(other instanceof Intervals that) || !function().equals(that.function())) {
      return false;
    }
    Map<String, double[]> theirs = that.parameters();
    Map<String, double[]> ours = parameters();
    return ours.size() == theirs.size()
        && ours.keySet().stream().allMatch(key -> Arrays.equals(ours.get(key), theirs.get(key)));
  }

  @Override
  public int hashCode() {
    return Objects.hash(function(), level);
  }
}
