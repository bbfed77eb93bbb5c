package org.conereg.surface;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.conereg.linalg.Memory;
import org.conereg.linalg.OrthogonalFactor;
import org.conereg.linalg.Row;
import org.conereg.linalg.Vectors;
import org.conereg.model.Effect;
import org.conereg.model.Term;
import org.conereg.surface.solver.SurfaceForm;
import org.conereg.surface.solver.SurfaceSolution;

/**
 * The covariates of a surface as columns: one for a linear term, and one for each level of a
 * category but its first. A column that adds nothing to the surface and the earlier ones is left
 * out, and its coefficient is zero. Immutable.
 */
final class CovariateColumns {
  /**
   * A column is a combination of others if they leave this share of it, which is rounding. Any more
   * can give a much better fit, as between two close points.
   */
  private static final double COLLINEAR = 0x1p-46;

  /** The column of a term, and of one of its levels; of none, -1, if it is linear. */
  private record Slot(String name, int term, int level) {}

  private final List<Term> terms;
  private final int predictors;

  /** The median of each linear term, which is taken out to keep its digits; zero if homogeneous. */
  private final double[] centres;

  private final List<Slot> all = new ArrayList<>();
  private final List<Slot> kept = new ArrayList<>();

  /** Takes checked rows, each with the predictors of a surface and then a value for each term. */
  CovariateColumns(SurfaceForm form, List<Term> terms, double[][] x, double[] weights) {
    this.terms = terms;
    predictors = form.directions().size();
    centres = new double[terms.size()];
    double[][] support =
        IntStream.range(0, x.length)
            .filter(i -> weights[i] > 0)
            .mapToObj(i -> x[i])
            .toArray(double[][]::new);
    for (int j = 0; j < centres.length; j++) {
      Term term = terms.get(j);
      int column = predictors + j;
      if (term.kind() == Term.Kind.LINEAR) {
        double[] sorted = Arrays.stream(support).mapToDouble(row -> row[column]).sorted().toArray();
        centres[j] = form.homogeneous() ? 0 : sorted[sorted.length / 2] + 0.0;
        all.add(new Slot(term.name(), j, -1));
      }
      for (int level = 1; level < term.levels().size(); level++) {
        all.add(new Slot(term.name() + "=" + term.levels().get(level), j, level));
      }
    }
    if (!all.isEmpty()) {
      keepIndependent(form, support);
    }
  }

  /** Refuses a row whose value for a category is not the number of one of its levels. */
  static void check(List<Term> terms, double[][] x) {
    for (int j = 0; j < terms.size(); j++) {
      int column = x[0].length - terms.size() + j;
      int levels = terms.get(j).levels().size();
      for (int i = 0; i < x.length && levels > 0; i++) {
        double code = x[i][column];
        if (code != (int) code || code < 0 || code >= levels) {
          throw new IllegalArgumentException(
              "x["
                  + i
                  + "]["
                  + column
                  + "] is "
                  + code
                  + "; the levels of "
                  + terms.get(j).name()
                  + " are numbered from 0 to "
                  + (levels - 1));
        }
      }
    }
  }

  /**
   * A surface takes up any multiple of a predictor that has no direction, and as a rule a constant.
   */
  private void keepIndependent(SurfaceForm form, double[][] support) {
    int n = support.length;
    Memory.require(
        all.size() + " coefficients", OrthogonalFactor.bytes(n, all.size() + predictors + 1));
    OrthogonalFactor span = new OrthogonalFactor(n);
    if (!form.homogeneous()) {
      extend(span, n, i -> 1);
    }
    for (int k = 0; k < predictors; k++) {
      int column = k;
      double origin = form.homogeneous() ? 0 : support[0][k] / 2;
      if (form.directions().get(k) == 0) {
        extend(span, n, i -> support[i][column] / 2 - origin);
      }
    }
    for (Slot slot : all) {
      if (extend(span, n, i -> value(slot, support[i]))) {
        kept.add(slot);
      }
    }
  }

  private static boolean extend(OrthogonalFactor span, int length, IntToDoubleFunction entry) {
    double[] column = IntStream.range(0, length).mapToDouble(entry).toArray();
    double unit = Vectors.unit(Vectors.largest(column));
    Arrays.setAll(column, i -> column[i] / unit);
    span.split(column);
    boolean adds =
        span.size() < length && Vectors.norm(span.remainder()) > COLLINEAR * Vectors.norm(column);
    if (adds) {
      span.append();
    }
    return adds;
  }

  private double value(Slot slot, double[] row) {
    double given = row[predictors + slot.term];
    return slot.level < 0 ? given - centres[slot.term] : given == slot.level ? 1 : 0;
  }

  /** Returns the number of columns that are kept. */
  int size() {
    return kept.size();
  }

  /** Returns those of a row. */
  Row of(double[] row) {
    return Row.dense(kept.stream().mapToDouble(slot -> value(slot, row)).toArray()).asSparse();
  }

  /** Returns the coefficient of every column, by its name. */
  Map<String, Double> coefficients(SurfaceSolution solution) {
    Map<String, Double> named = new LinkedHashMap<>();
    all.forEach(slot -> named.put(slot.name, 0.0));
    for (int j = 0; j < kept.size(); j++) {
      named.put(kept.get(j).name, solution.coefficients()[j]);
    }
    return named;
  }

  /** Returns the names of those that the data do not determine. */
  Set<String> undetermined(SurfaceSolution solution) {
    Set<String> names = new LinkedHashSet<>(all.stream().map(Slot::name).toList());
    for (int j = 0; j < kept.size(); j++) {
      if (!solution.undetermined().contains(j)) {
        names.remove(kept.get(j).name);
      }
    }
    return names;
  }

  /** Returns the effect of each term. */
  List<Effect> effects(SurfaceSolution solution) {
    double[][] numbers = new double[terms.size()][];
    Arrays.setAll(numbers, j -> new double[Math.max(1, terms.get(j).levels().size())]);
    for (int j = 0; j < kept.size(); j++) {
      numbers[kept.get(j).term][Math.max(0, kept.get(j).level)] = solution.coefficients()[j];
    }
    List<Effect> effects = new ArrayList<>();
    for (int j = 0; j < numbers.length; j++) {
      Term term = terms.get(j);
      effects.add(
          term.kind() == Term.Kind.LINEAR
              ? Effect.linear(term.name(), numbers[j][0], centres[j])
              : Effect.categorical(term.name(), term.levels(), numbers[j]));
    }
    return effects;
  }
}
