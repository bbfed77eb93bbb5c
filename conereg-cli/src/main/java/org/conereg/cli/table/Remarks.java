package org.conereg.cli.table;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import org.conereg.cli.bytes.Text;
import org.conereg.cli.layout.ReadOptions;
import org.conereg.cli.layout.SampleRow;
import org.conereg.cli.layout.TableLayout;
import org.conereg.cli.message.Names;
import org.jspecify.annotations.Nullable;

/** Tells the user of the judgements about a table that could be wrong. */
record Remarks(Text text, ReadOptions options, Consumer<String> warnings) {
  void onLabels(List<Column> columns) {
    for (Column column : columns) {
      List<String> twins = FactorLevels.lookAlikes(column.levels());
      if (!twins.isEmpty()) {
        warnings.accept(
            "column %s has the labels %s and %s, which count as different"
                .formatted(
                    Names.quote(column.name()),
                    Names.quote(twins.get(0)),
                    Names.quote(twins.get(1))));
      }
    }
  }

  void onHeader(TableLayout layout, List<ColumnPlan> plans) {
    SampleRow header = layout.header();
    if (header == null && !options.noHeader()) {
      warnings.accept(
          text.name() + " seems to have no header; --no-header or --header LINE settles it");
    }
    if (header != null && layout.hasDoubtfulHeader(options)) {
      List<String> places = new ArrayList<>();
      for (ColumnPlan plan : plans) {
        places.add(Names.quote(plan.name()) + " is column " + (plan.index() + 1));
      }
      warnings.accept(
          text.place(header.line())
              + " is a comment, whose words are taken in order for a header, so that "
              + String.join(", ", places)
              + "; if that is wrong, choose columns by number");
    }
    if (layout.unitsLine() > 0) {
      warnings.accept(
          text.place(layout.unitsLine()) + " is taken for units or subheadings, and left out");
    }
  }

  void onNote(Piece.@Nullable Footnote note) {
    if (note != null) {
      warnings.accept(
          text.place(note.line())
              + ": the text below the table is left out, from "
              + Names.quote(note.text()));
    }
  }
}
