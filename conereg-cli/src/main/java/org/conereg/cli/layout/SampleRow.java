package org.conereg.cli.layout;

import java.util.ArrayList;
import java.util.List;
import org.conereg.cli.cell.Cells;
import org.conereg.cli.cell.Content;
import org.conereg.cli.cell.UnitSymbol;

/** A record near the top of a file, split by a candidate separator, with what its cells hold. */
public final class SampleRow {
  private final Cells cells;
  private final Content[] contents;
  private final boolean startsAsComment;
  private int values;
  private int textBytes;

  SampleRow(Cells cells, boolean startsAsComment) {
    this.startsAsComment = startsAsComment;
    this.cells = cells;
    this.contents = new Content[cells.filled()];
    for (int i = 0; i < contents.length; i++) {
      contents[i] = Content.of(cells, i);
      values += contents[i].isValue() ? 1 : 0;
      textBytes += contents[i] == Content.TEXT ? cells.rawTo(i) - cells.rawFrom(i) + 1 : 0;
    }
  }

  Cells cells() {
    return cells;
  }

  /** Returns the line on which the record starts, counted from 1. */
  public int line() {
    return cells.line();
  }

  int count() {
    return cells.count();
  }

  Content content(int cell) {
    return cell < contents.length ? contents[cell] : Content.EMPTY;
  }

  /** Returns how many cells hold a number or a date. */
  int values() {
    return values;
  }

  /** Returns the share of the record that is not text, which the right separator makes largest. */
  double valueShare() {
    return 1 - (double) textBytes / (cells.length() + 1);
  }

  /** Tells whether a text is all that the row holds, in whichever column. */
  boolean isOneText() {
    int last = contents.length - 1;
    int first = 0;
    while (first < last && contents[first] == Content.EMPTY) {
      first++;
    }
    return first == last && contents[last] == Content.TEXT;
  }

  boolean isComment() {
    return startsAsComment || (cells.startsWith('#') && values == 0 && content(0) == Content.TEXT);
  }

  /** Tells whether this is the header that pandas gives to unnamed columns: nothing, 0, 1, 2... */
  boolean countsColumns() {
    boolean counts = count() > 1 && cells.isEmpty(0);
    for (int i = 1; counts && i < count(); i++) {
      counts = cells.text(i).equals(Integer.toString(i - 1));
    }
    return counts;
  }

  boolean holdsUnits() {
    for (int i = 0; i < contents.length; i++) {
      if (values > 0 || !UnitSymbol.matches(cells.text(i))) {
        return false;
      }
    }
    return true;
  }

  /** Tells whether any of the symbols stands in a cell outside quotes. */
  boolean holdsBare(String symbols) {
    for (int i = 0; i < contents.length; i++) {
      for (int at = cells.from(i); at < cells.to(i) && !cells.isQuoted(i); at++) {
        if (symbols.indexOf(cells.bytes()[at]) >= 0) {
          return true;
        }
      }
    }
    return false;
  }

  List<String> texts() {
    List<String> texts = new ArrayList<>();
    for (int i = 0; i < count(); i++) {
      texts.add(cells.text(i));
    }
    return texts;
  }
}
