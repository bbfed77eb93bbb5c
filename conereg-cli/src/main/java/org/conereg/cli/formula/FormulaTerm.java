package org.conereg.cli.formula;

import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.conereg.cli.cell.ColumnKind;
import org.conereg.cli.cell.Labels;
import org.conereg.cli.message.Names;
import org.conereg.cli.statistics.KnotPlace;
import org.conereg.cli.table.Column;
import org.conereg.cli.table.Request;
import org.conereg.curve.Shape;
import org.conereg.model.Term;
import org.conereg.spline.Smoothing;
import org.jspecify.annotations.Nullable;

/**
 * A term as it was written, before its column is known.
 *
 * @param column the name of the predictor
 * @param factor whether the column is to be taken as categories even if it holds numbers
 * @param shape the shape, if it has one
 * @param smoothing the smoothing, or null unless the term is smooth
 * @param knots the places of the knots, which may be dates and so wait for the column
 * @param levels those of an ordered category, in their order
 * @param options all the options, as they are printed
 */
public record FormulaTerm(
    Word column,
    boolean factor,
    @Nullable Shape shape,
    @Nullable Smoothing smoothing,
    List<Word> knots,
    List<Word> levels,
    List<String> options) {

  static FormulaTerm covariate(Word column, boolean factor) {
    return new FormulaTerm(column, factor, null, null, List.of(), List.of(), List.of());
  }

  private boolean isCovariate() {
    return shape == null && smoothing == null;
  }

  /** Returns how to read the column. */
  Request request() {
    if (factor || !levels.isEmpty()) {
      return Request.category(column.text());
    }
    return isCovariate() ? Request.any(column.text()) : Request.numberOrDate(column.text());
  }

  /** Returns the term as it was written, with its column's name as the table spells it. */
  public String text(Column data) {
    String name = column.spelled(data);
    if (isCovariate()) {
      return factor ? "factor(" + name + ")" : name;
    }
    return Stream.concat(Stream.of(name), options.stream())
        .collect(Collectors.joining(", ", (shape == null ? "smooth" : shape.label()) + "(", ")"));
  }

  /** Returns the term of the model, given the column as it was read. */
  public Term on(Column data) {
    if (smoothing != null) {
      Smoothing placed = withKnots(smoothing, data.kind());
      return shape == null
          ? Term.unshaped(data.name(), placed)
          : Term.smooth(data.name(), shape, placed);
    }
    if (shape != null) {
      return levels.isEmpty() ? Term.shaped(data.name(), shape) : ordered(shape, data);
    }
    return data.kind() == ColumnKind.CATEGORY
        ? Term.categorical(data.name(), data.levels())
        : Term.linear(data.name());
  }

  private Smoothing withKnots(Smoothing given, ColumnKind kind) {
    if (knots.isEmpty()) {
      return given;
    }
    double[] places = knots.stream().mapToDouble(knot -> place(knot, kind)).toArray();
    try {
      return given.withKnots(places);
    } catch (IllegalArgumentException refusal) {
      throw knots.get(0).error(String.valueOf(refusal.getMessage()));
    }
  }

  /** The levels must be just those of the column. They match as the names of columns do. */
  private Term ordered(Shape order, Column data) {
    Labels labels = new Labels(data.levels());
    Set<String> listed = new LinkedHashSet<>();
    for (Word level : levels) {
      List<Integer> found = Names.find(data.levels(), labels.match(level.text()));
      if (found.size() != 1) {
        throw level.error(
            Names.quote(level.text())
                + " is not a level of "
                + Names.quote(data.name())
                + ". Its levels are "
                + Names.list(data.levels()));
      }
      if (!listed.add(data.levels().get(found.get(0)))) {
        throw level.error("this level is listed already");
      }
    }
    List<String> left = data.levels().stream().filter(level -> !listed.contains(level)).toList();
    if (!left.isEmpty()) {
      throw column.error("the levels leave out " + Names.list(left) + "; list them all, in order");
    }
    try {
      return Term.ordered(data.name(), order, List.copyOf(listed));
    } catch (IllegalArgumentException refusal) {
      throw column.error(String.valueOf(refusal.getMessage()));
    }
  }

  private static double place(Word knot, ColumnKind kind) {
    return KnotPlace.parse(knot.text(), kind)
        .orElseThrow(
            () -> knot.error("write a knot like its column, as in " + KnotPlace.example(kind)));
  }
}
