package org.conereg.cli.regress;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.conereg.cli.cell.ColumnKind;
import org.conereg.cli.command.ModelOption;
import org.conereg.cli.command.WeightsOption;
import org.conereg.cli.formula.Formula;
import org.conereg.cli.formula.FormulaTerm;
import org.conereg.cli.statistics.LossOptions;
import org.conereg.cli.statistics.Response;
import org.conereg.cli.table.Column;
import org.conereg.cli.table.Request;
import org.conereg.cli.table.Rows;
import org.conereg.cli.table.Table;
import org.conereg.curve.Shape;
import org.conereg.io.Predictor;
import org.conereg.model.Effect;
import org.conereg.model.Term;
import org.jspecify.annotations.Nullable;

/** The columns that a formula names, read from a table and laid out as the library takes them. */
final class ModelFrame {
  final Rows rows;
  final List<Term> terms = new ArrayList<>();
  final Column observed;
  final Response response;
  final double[][] x;
  final double[] weights;
  final @Nullable String weightsName;

  private final Formula formula;

  ModelFrame(Table table, Formula formula, WeightsOption weightsOption, LossOptions loss) {
    this.formula = formula;
    List<Request> requests = formula.requests(table);
    weightsOption.addTo(requests);
    loss.addTo(requests);
    rows = table.read(requests);
    int count = formula.terms().size();
    observed = rows.column(count);
    x = new double[rows.size()][count];
    for (int j = 0; j < count; j++) {
      FormulaTerm term = formula.terms().get(j);
      if (column(j).name().equals(observed.name())) {
        throw term.column().error("the response cannot also be a predictor");
      }
      terms.add(term.on(column(j)));
      double[] values = values(j);
      for (int row = 0; row < x.length; row++) {
        x[row][j] = values[row];
      }
    }
    weightsName = weightsOption.name(rows, count + 1);
    response = loss.read(rows, observed, weightsOption.values(rows, count + 1), requests.size());
    weights = response.weights();
  }

  Column column(int term) {
    return rows.column(term);
  }

  /** Returns a term's predictor, with each category as its number. */
  double[] values(int term) {
    Column column = column(term);
    if (column.kind() != ColumnKind.CATEGORY) {
      return column.values();
    }
    Map<String, Integer> places = new HashMap<>();
    terms.get(term).levels().forEach(level -> places.put(level, places.size()));
    int[] numbers =
        column.levels().stream().mapToInt(level -> places.getOrDefault(level, -1)).toArray();
    return Arrays.stream(column.codes()).mapToDouble(code -> numbers[code]).toArray();
  }

  /** Returns the values of the rows that take part in the fit. */
  double[] weighed(double[] values) {
    return IntStream.range(0, values.length)
        .filter(row -> weights[row] > 0)
        .mapToDouble(row -> values[row])
        .toArray();
  }

  /** Returns the numbers of the terms that have a shape. */
  int[] shapedTerms() {
    return IntStream.range(0, terms.size()).filter(j -> terms.get(j).shape().isPresent()).toArray();
  }

  List<Shape> shapes() {
    return terms.stream().flatMap(term -> term.shape().stream()).toList();
  }

  /** Returns the numbers of the terms that are not covariates. */
  int[] curvedTerms() {
    return IntStream.range(0, terms.size()).filter(j -> !terms.get(j).isCovariate()).toArray();
  }

  /** Returns a short name for a term's effect, with the direction that {@code monotone} took. */
  String label(int term, Effect effect) {
    Optional<Shape> order =
        effect.kind() == Term.Kind.CATEGORICAL ? terms.get(term).shape() : Optional.empty();
    return order.map(shape -> shape.label() + "(" + effect.name() + ")").orElse(effect.toString());
  }

  List<Predictor> predictors() {
    return IntStream.range(0, terms.size())
        .mapToObj(j -> ModelOption.predictor(column(j).name(), column(j).kind(), column(j).logOf()))
        .toList();
  }

  /** Returns the formula, with the columns' names as the table spells them. */
  String formula() {
    return formula.text(rows);
  }
}
