package org.conereg.cli.layout;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import org.conereg.cli.cell.Cells;
import org.conereg.cli.cell.Separator;

/**
 * Judges whether a comment above the columns names them. That it has as many words as there are
 * columns may be chance, so it also matters where the words stand and what they are.
 */
final class CommentedHeader {
  /** How well the words, taken in order, fit the columns. */
  enum Standing {
    SURE,
    /** A header only if the user asks for its names, and then with a warning. */
    UNSURE,
    WRONG
  }

  /** Where a word or a column starts and ends, as an editor shows it. */
  private record Extent(int from, int to) {
    boolean overlaps(Extent other) {
      return from < other.to && other.from < to;
    }
  }

  private static final Set<String> PROSE =
      Set.of(
          "the", "of", "and", "in", "on", "at", "to", "by", "for", "from", "per", "with", "is",
          "are", "vs", "versus", "against", "under");

  private static final int TAB_STOP = 8;

  /** A comment's mark and the space after it push its words this far to the right. */
  private static final int MARK_WIDTH = 2;

  private final List<String> texts;
  private final List<Extent> words;
  private final List<Extent> columns = new ArrayList<>();
  private final boolean loneMark;

  private CommentedHeader(SampleRow comment, RowProfile profile) {
    texts = comment.texts();
    words = extents(comment.cells());
    loneMark = isMark(texts.get(0));
    if (loneMark) {
      texts.remove(0);
      words.remove(0);
    }
    for (SampleRow row : profile.typical()) {
      List<Extent> cells = extents(row.cells());
      for (int i = 0; i < cells.size(); i++) {
        Extent cell = cells.get(i);
        if (i == columns.size()) {
          columns.add(cell);
        }
        Extent known = columns.get(i);
        columns.set(i, new Extent(Math.min(known.from, cell.from), Math.max(known.to, cell.to)));
      }
    }
  }

  /** Judges any row as the header of rows with that profile. Only a comment can be in doubt. */
  static Standing standing(SampleRow row, RowProfile profile, Separator separator) {
    if (!row.isComment() || profile.typical().isEmpty()) {
      return Standing.SURE;
    }
    if (!separator.isAligned()) {
      return row.cells().text(0).contains(": ") ? Standing.UNSURE : Standing.SURE;
    }
    CommentedHeader comment = new CommentedHeader(row, profile);
    if (comment.words.size() == profile.width()) {
      return comment.asNames(separator);
    }
    if (!comment.loneMark
        || comment.words.isEmpty()
        || comment.words.size() != profile.width() - 1) {
      return Standing.WRONG;
    }
    // The mark itself may head a column of row numbers.
    if (comment.isLaidOut()) {
      return comment.standsOverColumnsFrom(1) ? Standing.SURE : Standing.WRONG;
    }
    return profile.startsWithRowNames(separator) ? Standing.UNSURE : Standing.WRONG;
  }

  /** Returns a comment's words without its mark, and without commas that only separate them. */
  static List<String> names(SampleRow comment, int width) {
    List<String> names = comment.texts();
    if (isMark(names.get(0)) && names.size() > Math.max(width, 1)) {
      names.remove(0);
    }
    List<String> leading = names.subList(0, names.size() - 1);
    if (leading.stream().allMatch(name -> name.endsWith(","))) {
      leading.replaceAll(name -> name.substring(0, name.length() - 1));
    }
    return names;
  }

  private static boolean isMark(String word) {
    return word.matches("#+|%+");
  }

  private Standing asNames(Separator separator) {
    if (isLaidOut() && standsOverColumnsFrom(0)) {
      return Standing.SURE;
    }
    int first = columnUnder(words.get(0));
    if (first > 0 && words.get(0).from - MARK_WIDTH > columns.get(0).to) {
      return Standing.WRONG; // the first columns have no name
    }
    if (separator.shortestRun() > 1) {
      return Standing.SURE;
    }
    // Single spaces between some words and wide gaps between others suggest names of several words.
    if (wideGaps() > 0 && wideGaps() < words.size() - 1) {
      return isLaidOut() ? Standing.WRONG : Standing.UNSURE;
    }
    return isSentence() || texts.stream().anyMatch(CommentedHeader::isProse)
        ? Standing.UNSURE
        : Standing.SURE;
  }

  /** Tells whether these are three or more plain words, and only the first has a capital. */
  private boolean isSentence() {
    return wideGaps() == 0
        && String.join(" ", texts).matches("#*\\p{Lu}\\p{Ll}+(,? \\p{Ll}{2,}){2,12}\\.?");
  }

  private static boolean isProse(String word) {
    return PROSE.contains(word.toLowerCase(Locale.ROOT))
        || word.endsWith(":")
        || word.equals("=")
        || word.startsWith("(")
        || word.startsWith("[");
  }

  private int wideGaps() {
    int wide = 0;
    for (int i = 1; i < words.size(); i++) {
      wide += words.get(i).from - words.get(i - 1).to > 1 ? 1 : 0;
    }
    return wide;
  }

  /** Tells whether the words were spaced out to stand over columns of fixed widths. */
  private boolean isLaidOut() {
    boolean spaced = wideGaps() > 0 || words.get(0).from > MARK_WIDTH;
    boolean spread = words.get(words.size() - 1).to > columns.get(columns.size() / 2).from;
    return spaced && spread && hasFixedWidths();
  }

  private boolean standsOverColumnsFrom(int first) {
    for (int i = 0; i < words.size(); i++) {
      if (!words.get(i).overlaps(columns.get(first + i))) {
        return false;
      }
    }
    return true;
  }

  private boolean hasFixedWidths() {
    for (int i = 1; i < columns.size(); i++) {
      if (columns.get(i).from < columns.get(i - 1).to) {
        return false;
      }
    }
    return true;
  }

  private int columnUnder(Extent word) {
    for (int i = 0; i < columns.size(); i++) {
      if (word.overlaps(columns.get(i))) {
        return i;
      }
    }
    return -1;
  }

  private static List<Extent> extents(Cells cells) {
    List<Extent> extents = new ArrayList<>();
    int at = cells.start();
    int place = 0;
    for (int i = 0; i < cells.count(); i++) {
      int from = advance(place, cells.bytes(), at, cells.rawFrom(i));
      at = cells.rawTo(i);
      place = advance(from, cells.bytes(), cells.rawFrom(i), at);
      extents.add(new Extent(from, place));
    }
    return extents;
  }

  /** Returns the place in a line that some bytes of UTF-8 lead to. */
  private static int advance(int start, byte[] bytes, int from, int to) {
    int place = start;
    for (int i = from; i < to; i++) {
      boolean continuation = (bytes[i] & 0xC0) == 0x80;
      place += bytes[i] == '\t' ? TAB_STOP - place % TAB_STOP : continuation ? 0 : 1;
    }
    return place;
  }
}
