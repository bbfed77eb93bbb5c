package org.conereg.cli.fit;

import java.util.Arrays;
import java.util.List;
import org.conereg.cli.cell.ColumnKind;
import org.conereg.cli.table.Column;
import org.conereg.model.Term;

/**
 * A column of {@code --covariates}, or the part of it that belongs to one group.
 *
 * @param variable its numbers, which for a category are those of its levels
 * @param levels those that its rows have; none unless it is a category
 */
record Covariate(Variable variable, List<String> levels) {
  static Covariate of(Column column) {
    if (column.kind() != ColumnKind.CATEGORY) {
      return new Covariate(Variable.of(column), List.of());
    }
    double[] codes = Arrays.stream(column.codes()).asDoubleStream().toArray();
    return new Covariate(new Variable(column.name(), column.kind(), codes, null), column.levels());
  }

  /** Returns some rows. Their model must not claim to know a level that none of them has. */
  Covariate at(int[] rows) {
    Variable part = variable.at(rows);
    if (levels.isEmpty()) {
      return new Covariate(part, levels);
    }
    double[] codes = part.values();
    double[] used = Arrays.stream(codes).distinct().sorted().toArray();
    Arrays.setAll(codes, i -> Arrays.binarySearch(used, codes[i]));
    return new Covariate(
        part, Arrays.stream(used).mapToObj(code -> levels.get((int) code)).toList());
  }

  Term term() {
    return levels.isEmpty()
        ? Term.linear(variable.name())
        : Term.categorical(variable.name(), levels);
  }
}
