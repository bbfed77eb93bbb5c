package org.conereg.differential;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import java.util.stream.DoubleStream;
import org.conereg.Fit;
import org.conereg.curve.Shape;
import org.conereg.model.AdditiveFit;
import org.conereg.model.AdditiveRegression;
import org.conereg.model.Term;
import org.conereg.testing.AwkwardSample;
import org.conereg.testing.Awkwardness;
import org.conereg.testing.ExactAdditive;

/** {@link AdditiveRegression} on plain, smooth and linear terms and a factor, with tied x. */
record AdditiveSubject(Terms terms) implements Subject {
  /** How many terms there are, and on how many rows. */
  enum Terms {
    /** One plain term of any shape. */
    ONE,
    /** Two or three terms and perhaps a factor, with eight rows or more for each predictor. */
    SEVERAL,
    /** The same on so few rows that most designs lack full rank, and many nearly interpolate. */
    CROWDED
  }

  private static final int MOST_TURNS = 15;
  private static final List<String> LEVELS = List.of("p", "q", "r");
  static final List<Shape> SHAPES =
      Arrays.stream(Shape.values()).filter(shape -> !shape.hasInflection()).toList();
  private static final List<Shape> CONES = SHAPES.stream().filter(Shape::isCone).toList();

  @Override
  public String name() {
    return "additive/" + terms.name().toLowerCase(Locale.ROOT);
  }

  @Override
  public AwkwardSample draw(Awkwardness kind, Random random) {
    int predictors = random.nextInt(2, 4);
    return switch (terms) {
      case ONE -> Subject.super.draw(kind, random);
      case SEVERAL ->
          AwkwardSample.draw(kind, 8 * predictors + random.nextInt(8), predictors, random);
      case CROWDED -> AwkwardSample.draw(kind, random.nextInt(6, 16), predictors, random);
    };
  }

  /**
   * Crowded terms can tell twins apart by growing huge and cancelling in every other row. That is
   * the exact optimum, but no model in doubles holds it.
   */
  @Override
  public boolean mustConverge(Awkwardness kind) {
    return terms != Terms.CROWDED || !kind.has(Awkwardness.Trait.TWINS);
  }

  @Override
  public Trial fit(AwkwardSample sample, Random random) {
    boolean several = terms != Terms.ONE;
    List<Term> formula = new ArrayList<>();
    List<double[]> columns = new ArrayList<>();
    int predictors = sample.points()[0].length;
    for (int j = 0; j < predictors; j++) {
      double[] column = several ? sample.column(j) : CurveSubject.withTies(sample.x(), random);
      // The oracle solves every cone of a union, so only a first term with few values may be one.
      List<Shape> shapes = j == 0 && SplineSubject.distinct(column) <= MOST_TURNS ? SHAPES : CONES;
      Shape shape = shapes.get(random.nextInt(shapes.size()));
      if (several && j == predictors - 1 && random.nextInt(3) == 0 && outnumbersLevels(column)) {
        formula.add(Term.linear("z"));
      } else if (several
          && SplineSubject.distinct(column) >= SplineSubject.FEWEST
          && random.nextInt(4) == 0) {
        formula.add(
            Term.smooth(
                "x" + j, shape, SplineSubject.smoothing(column, random.nextBoolean(), random)));
      } else {
        formula.add(Term.shaped("x" + j, shape));
      }
      columns.add(column);
    }
    if (several && random.nextInt(3) == 0) {
      formula.add(Term.categorical("g", LEVELS));
      double[] levels = new double[sample.size()];
      Arrays.setAll(levels, i -> i < LEVELS.size() ? i : random.nextInt(LEVELS.size()));
      columns.add(levels);
    }
    double[][] x = new double[sample.size()][];
    Arrays.setAll(x, i -> columns.stream().mapToDouble(column -> column[i]).toArray());
    AdditiveFit fit = AdditiveRegression.of(formula).fit(x, sample.y(), sample.w());
    return trial(
        "%s at %s".formatted(formula, Arrays.deepToString(x)),
        fit,
        fit.model().predict(x),
        ExactAdditive.optima(formula, x, sample.y(), sample.w()));
  }

  /**
   * A covariate with no more values than the factor, twins aside, could be refused as collinear.
   */
  private static boolean outnumbersLevels(double[] column) {
    return Arrays.stream(column).map(Math::rint).distinct().count() > LEVELS.size();
  }

  /** Holds both the fitted values and the model's predictions to the optimum. */
  static Trial trial(String setting, Fit fit, double[] predicted, List<double[]> optima) {
    return new Trial(
        setting,
        fit.status(),
        join(fit.fitted(), predicted),
        optima.stream().map(optimum -> join(optimum, optimum)).toList());
  }

  private static double[] join(double[] first, double[] second) {
    return DoubleStream.concat(Arrays.stream(first), Arrays.stream(second)).toArray();
  }
}
