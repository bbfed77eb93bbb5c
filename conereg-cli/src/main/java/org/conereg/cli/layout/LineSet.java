package org.conereg.cli.layout;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** Some line numbers, as a few ranges. */
public final class LineSet {
  static final LineSet EMPTY = new LineSet(new int[0]);

  private static final int MOST_WRITTEN = 12;

  /** The first and the last line of each range, in turn. */
  private final int[] ends;

  private LineSet(int[] ends) {
    this.ends = ends;
  }

  /** Reads a list such as {@code 2,90-95,100-}, whose last range runs to the end of the file. */
  static LineSet parse(String list) {
    LineSet set = EMPTY;
    for (String range : list.replace(" ", "").split(",", -1)) {
      String[] ends = range.split("-", -1);
      boolean valid = range.matches("[1-9]\\d{0,8}(-\\d{0,9})?");
      int first = valid ? Integer.parseInt(ends[0]) : 1;
      String end = ends[ends.length - 1];
      int last = !valid ? 0 : end.isEmpty() ? Integer.MAX_VALUE : Integer.parseInt(end);
      if (last < first) {
        throw ReadOptions.bad("--skip", list, "line numbers and ranges, as in 2,90-95,100-");
      }
      set = set.with(first, last);
    }
    return set;
  }

  /** Writes rising line numbers as {@link #parse} reads them; of many ranges, only the first. */
  public static String write(List<Integer> lines) {
    List<String> ranges = new ArrayList<>();
    int next = 0;
    while (next < lines.size() && ranges.size() < MOST_WRITTEN) {
      int first = lines.get(next++);
      int last = first;
      while (next < lines.size() && lines.get(next) == last + 1) {
        last = lines.get(next++);
      }
      ranges.add(first + (last > first ? "-" + last : ""));
    }
    return String.join(",", ranges) + (next < lines.size() ? ",..." : "");
  }

  LineSet with(int first, int last) {
    int[] more = Arrays.copyOf(ends, ends.length + 2);
    more[ends.length] = first;
    more[ends.length + 1] = last;
    return new LineSet(more);
  }

  boolean contains(int line) {
    for (int i = 0; i < ends.length; i += 2) {
      if (ends[i] <= line && line <= ends[i + 1]) {
        return true;
      }
    }
    return false;
  }
}
