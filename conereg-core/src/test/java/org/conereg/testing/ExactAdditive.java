package org.conereg.testing;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.apache.commons.numbers.fraction.BigFraction;
import org.conereg.curve.Shape;
import org.conereg.model.Term;

/**
 * The best fitted values of an additive model, in rational arithmetic. It writes out every edge of
 * the cone, and finds the residuals as the projection on the polar cone, so the design may have any
 * rank. Each second difference of a penalty is one more row, whose response is zero.
 */
public final class ExactAdditive {
  /** Cones tie if their sums of squares differ by less than this, per unit of the least weight. */
  private static final double TIE = 1e-14;

  /** Directions over the rows: those that a fit may take either way, and those only forwards. */
  private record Generators(List<BigFraction[]> free, List<BigFraction[]> edges) {
    Generators plus(Generators other) {
      Generators both = new Generators(new ArrayList<>(free), new ArrayList<>(edges));
      both.free.addAll(other.free);
      both.edges.addAll(other.edges);
      return both;
    }
  }

  private final int rows;
  private final List<BigFraction> weights;
  private final double[] y;
  private List<Generators> cones;

  private ExactAdditive(double[] y, double[] w) {
    this.y = y;
    rows = y.length;
    weights = new ArrayList<>(List.of(Rationals.of(w)));
    cones =
        List.of(
            new Generators(List.<BigFraction[]>of(vector(rows, i -> BigFraction.ONE)), List.of()));
  }

  /** Returns the rounded fitted values for each cone that is best. Penalties must be fixed. */
  public static List<double[]> optima(List<Term> terms, double[][] x, double[] y, double[] w) {
    ExactAdditive model = new ExactAdditive(y, w);
    for (int j = 0; j < terms.size(); j++) {
      int column = j;
      List<Generators> choices =
          model.cones(terms.get(j), Arrays.stream(x).mapToDouble(row -> row[column]).toArray());
      model.cones = model.cones.stream().flatMap(cone -> choices.stream().map(cone::plus)).toList();
    }
    return model.best(Arrays.stream(w).min().orElseThrow());
  }

  private List<double[]> best(double lightest) {
    BigFraction[] w = weights.toArray(BigFraction[]::new);
    BigFraction[] response = Rationals.of(Arrays.copyOf(y, w.length));
    List<BigFraction[]> residuals = new ArrayList<>();
    for (Generators cone : cones) {
      ExactConstraints polar = new ExactConstraints();
      cone.free.forEach(direction -> polar.equalTo(weighted(direction), BigFraction.ZERO));
      cone.edges.forEach(direction -> polar.atMost(weighted(direction), BigFraction.ZERO));
      residuals.add(polar.project(response, w).orElseThrow());
    }
    List<BigFraction> squares = residuals.stream().map(r -> Rationals.dot(weighted(r), r)).toList();
    BigFraction least =
        squares.stream().reduce((a, b) -> a.subtract(b).signum() <= 0 ? a : b).orElseThrow();
    return IntStream.range(0, cones.size())
        .filter(k -> squares.get(k).subtract(least).doubleValue() <= TIE * lightest)
        .mapToObj(
            k -> Rationals.rounded(vector(rows, i -> response[i].subtract(residuals.get(k)[i]))))
        .toList();
  }

  /** A direction is zero on the rows of penalties that came after it. */
  private BigFraction[] weighted(BigFraction[] direction) {
    return vector(
        weights.size(),
        i -> i < direction.length ? direction[i].multiply(weights.get(i)) : BigFraction.ZERO);
  }

  private List<Generators> cones(Term term, double[] x) {
    List<BigFraction[]> free = new ArrayList<>();
    switch (term.kind()) {
      case LINEAR -> free.add(Rationals.of(x));
      case CATEGORICAL -> free.addAll(List.of(indicators(x)));
      case SHAPED -> {
        BigFraction[] distinct = Rationals.of(Arrays.stream(x).sorted().distinct().toArray());
        return polygons(term.shape().orElseThrow(), distinct, indicators(x));
      }
      case SMOOTH -> {
        return splines(term, x);
      }
    }
    return List.of(new Generators(free, List.of()));
  }

  private static BigFraction[][] indicators(double[] x) {
    return Arrays.stream(x)
        .sorted()
        .distinct()
        .mapToObj(value -> vector(x.length, i -> BigFraction.of(x[i] == value ? 1 : 0)))
        .toArray(BigFraction[][]::new);
  }

  private List<Generators> splines(Term term, double[] x) {
    Shape shape = term.shape().orElseThrow();
    double[] knots = term.smoothing().orElseThrow().knots(shape, x);
    int degree = shape.curvature() == 0 ? 2 : 3;
    BigFraction[] padded =
        vector(
            knots.length + 2 * degree,
            i -> BigFraction.from(knots[Math.max(0, Math.min(knots.length - 1, i - degree))]));
    BigFraction[] places =
        vector(
            knots.length + degree - 1,
            k ->
                Arrays.stream(padded, k + 1, k + 1 + degree)
                    .reduce(BigFraction.ZERO, BigFraction::add));
    BigFraction penalty = BigFraction.from(term.smoothing().orElseThrow().penalty().orElseThrow());
    int first = weights.size();
    BigFraction total = weights.stream().limit(rows).reduce(BigFraction.ZERO, BigFraction::add);
    for (int k = 1; penalty.signum() > 0 && k + 1 < places.length; k++) {
      weights.add(penalty.multiply(total));
    }
    BigFraction[][] columns = new BigFraction[places.length][];
    for (int k = 0; k < columns.length; k++) {
      columns[k] = Rationals.zeros(weights.size());
      for (int i = 0; i < rows; i++) {
        columns[k][i] = basisSpline(padded, k, degree, BigFraction.from(x[i]));
      }
    }
    for (int row = first, k = 1; row < weights.size(); row++, k++) {
      BigFraction share =
          places[k].subtract(places[k - 1]).divide(places[k + 1].subtract(places[k - 1]));
      columns[k - 1][row] = BigFraction.ONE.subtract(share).multiply(2);
      columns[k][row] = BigFraction.of(-2);
      columns[k + 1][row] = share.multiply(2);
    }
    return polygons(shape, places, columns);
  }

  /** The recursive definition. The last piece holds its right end. */
  private static BigFraction basisSpline(BigFraction[] knots, int k, int degree, BigFraction x) {
    BigFraction fromLeft = x.subtract(knots[k]);
    BigFraction toRight = knots[k + degree + 1].subtract(x);
    if (fromLeft.signum() < 0 || toRight.signum() < 0) {
      return BigFraction.ZERO;
    }
    if (degree == 0) {
      boolean atEnd = x.equals(knots[knots.length - 1]) && fromLeft.signum() > 0;
      return BigFraction.of(toRight.signum() > 0 || atEnd ? 1 : 0);
    }
    BigFraction sum = BigFraction.ZERO;
    for (int side = 0; side < 2; side++) {
      BigFraction lower = basisSpline(knots, k + side, degree - 1, x);
      if (lower.signum() != 0) {
        BigFraction width = knots[k + side + degree].subtract(knots[k + side]);
        sum = sum.add(lower.multiply(side == 0 ? fromLeft : toRight).divide(width));
      }
    }
    return sum;
  }

  /** Returns the cones of the polygons over some places, each carried to the rows by its column. */
  private static List<Generators> polygons(
      Shape shape, BigFraction[] places, BigFraction[][] columns) {
    int last = places.length - 1;
    if (shape.curvature() != 0) {
      return List.of(hinges(shape, places, columns));
    }
    IntStream turns =
        switch (shape) {
          case INCREASING -> IntStream.of(last);
          case DECREASING -> IntStream.of(0);
          case MONOTONE -> IntStream.of(0, last);
          default -> IntStream.rangeClosed(0, last);
        };
    int up = shape == Shape.VALLEY ? -1 : 1;
    return turns
        .mapToObj(
            turn ->
                IntStream.rangeClosed(1, last)
                    .mapToObj(
                        k ->
                            combine(columns, j -> BigFraction.of(j < k ? 0 : k <= turn ? up : -up)))
                    .toList())
        .map(steps -> new Generators(List.of(), steps))
        .toList();
  }

  /** A hinge is flat on the side where the shape's slope is least steep. */
  private static Generators hinges(Shape shape, BigFraction[] places, BigFraction[][] columns) {
    int side = shape.direction() == -shape.curvature() ? -1 : 1;
    List<BigFraction[]> edges = new ArrayList<>();
    for (BigFraction knot : places) {
      edges.add(
          combine(
              columns,
              j -> {
                BigFraction beyond = places[j].subtract(knot).multiply(side);
                return beyond.multiply(beyond.signum() > 0 ? shape.curvature() : 0);
              }));
    }
    BigFraction[] line = combine(columns, j -> places[j]);
    return new Generators(shape.direction() == 0 ? List.<BigFraction[]>of(line) : List.of(), edges);
  }

  private static BigFraction[] combine(BigFraction[][] columns, IntFunction<BigFraction> factor) {
    BigFraction[] factors = vector(columns.length, factor);
    return vector(
        columns[0].length, i -> Rationals.dot(factors, vector(columns.length, j -> columns[j][i])));
  }

  private static BigFraction[] vector(int length, IntFunction<BigFraction> entry) {
    return IntStream.range(0, length).mapToObj(entry).toArray(BigFraction[]::new);
  }
}
