package org.conereg.cli.table;

import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import org.conereg.cli.cell.CellType;
import org.conereg.cli.cell.Cells;
import org.conereg.cli.cell.Content;
import org.conereg.cli.cell.Missing;
import org.conereg.cli.layout.RowScan;
import org.conereg.cli.layout.TableLayout;
import org.conereg.cli.message.BadInputException;

/** The cells of a column that could not be read, and how they stand among the others. */
final class ColumnCensus {
  /** An unreadable cell. */
  record Sighting(int line, String text, Content content, CellType type) {}

  /** The most rows to look at after the first fault, so that an endless stream is refused too. */
  private static final int MOST_ROWS = 1_000_000;

  private static final int MOST_SIGHTINGS = 10_000;

  /** A column with more distinct values than this hardly holds categories. */
  private static final int MOST_CATEGORIES = 20;

  private final List<Sighting> sightings = new ArrayList<>();
  private final Set<String> values = new LinkedHashSet<>();
  private int readable;
  private boolean whole;

  /** Looks at a column in which a cell is known to be unreadable. */
  ColumnCensus(TableLayout layout, ColumnPlan plan, Missing missing) {
    ColumnReader reader = new ColumnReader(layout.text(), plan, missing);
    try (RowScan scan = new RowScan(layout)) {
      for (int rows = 0; rows < MOST_ROWS && sightings.size() < MOST_SIGHTINGS && !whole; ) {
        whole = !scan.nextRow();
        if (!whole) {
          see(scan.cells(), plan.index(), reader.attempt(scan.cells()));
          rows += sightings.isEmpty() ? 0 : 1;
        }
      }
    } catch (BadInputException later) {
      if (sightings.isEmpty()) {
        throw later;
      }
    }
  }

  private void see(Cells cells, int cell, double value) {
    if (Double.isNaN(value)) {
      return;
    }
    if (values.size() <= MOST_CATEGORIES) {
      values.add(cells.text(cell));
    }
    if (Double.isFinite(value)) {
      readable++;
    } else {
      sightings.add(
          new Sighting(cells.line(), cells.text(cell), Content.of(cells, cell), cells.type(cell)));
    }
  }

  Sighting first() {
    return sightings.get(0);
  }

  /** Returns the unreadable cells whose text passes the test, in order. */
  List<Sighting> like(Predicate<String> test) {
    return sightings.stream().filter(sighting -> test.test(sighting.text())).toList();
  }

  List<Sighting> all() {
    return sightings;
  }

  boolean isMostlyUnreadable() {
    return sightings.size() > readable;
  }

  /** Returns the column's values if they are few and repeat, as categories do, and else none. */
  List<String> categories() {
    boolean few = values.size() <= MOST_CATEGORIES;
    return few && 2 * values.size() <= readable + sightings.size()
        ? List.copyOf(values)
        : List.of();
  }

  /** Returns words such as "3 of the column's 40 cells". */
  String share(List<Sighting> some) {
    return "%s of the column's %s%s cells"
        .formatted(some.size(), whole ? "" : "first ", readable + sightings.size());
  }
}
