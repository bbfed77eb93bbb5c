package org.conereg.cli.table;

import org.conereg.cli.cell.ColumnKind;
import org.conereg.cli.cell.DateOrder;
import org.conereg.cli.cell.DecimalMark;
import org.conereg.cli.cell.Notation;
import org.conereg.cli.message.Names;

/**
 * How to read one column on the next pass.
 *
 * @param kind any temporal kind stands for all three, which only the whole column tells apart
 */
record ColumnPlan(
    int index, String name, ColumnKind kind, Notation notation, DecimalMark mark, DateOrder order) {
  ColumnPlan with(DecimalMark settledMark, DateOrder settledOrder) {
    return new ColumnPlan(index, name, kind, notation, settledMark, settledOrder);
  }

  String subject() {
    return "column " + Names.quote(name);
  }
}
