package org.conereg.cli.anova;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.conereg.cli.cell.Labels;
import org.conereg.cli.formula.Cursor;
import org.conereg.cli.formula.Word;
import org.conereg.cli.message.Names;
import org.conereg.order.PartialOrder;

/**
 * An order on named groups, as the user wrote it.
 *
 * <pre>
 * order = chain {"," chain}
 * chain = name sign name {sign name}
 * sign  = "&lt;=" | "&gt;=" | "="
 * </pre>
 */
final class WrittenOrder {
  private static final String SIGNS = "<>=≤≥,;";

  private record OrderedPair(Word lower, Word upper) {}

  private enum Sign {
    AT_MOST,
    AT_LEAST,
    EQUAL
  }

  /**
   * The order among the groups of a column.
   *
   * @param mentioned the groups that it names, as they first appear in it
   */
  record Resolved(PartialOrder order, List<Integer> mentioned) {}

  private final List<Word> names = new ArrayList<>();
  private final List<OrderedPair> inequalities = new ArrayList<>();

  /** Parses an order, or refuses it with a mark under the place. */
  WrittenOrder(String text) {
    Cursor cursor = new Cursor("order", text, SIGNS);
    do {
      Word left = name(cursor);
      do {
        Sign sign = sign(cursor);
        Word right = name(cursor);
        if (sign != Sign.AT_LEAST) {
          inequalities.add(new OrderedPair(left, right));
        }
        if (sign != Sign.AT_MOST) {
          inequalities.add(new OrderedPair(right, left));
        }
        left = right;
      } while (!cursor.atEnd() && !cursor.take(',') && !cursor.take(';'));
    } while (!cursor.atEnd());
  }

  /** Finds each name among the groups of a column, or refuses it with a list of them. */
  Resolved resolve(String column, List<String> groups) {
    Map<String, Integer> groupOf = new HashMap<>();
    IntStream.range(0, groups.size()).forEach(group -> groupOf.put(groups.get(group), group));
    List<Integer> mentioned =
        names.stream()
            .map(name -> groupOf.computeIfAbsent(name.text(), text -> find(name, column, groups)))
            .distinct()
            .toList();
    int[] lower =
        inequalities.stream()
            .map(OrderedPair::lower)
            .map(Word::text)
            .mapToInt(groupOf::get)
            .toArray();
    int[] upper =
        inequalities.stream()
            .map(OrderedPair::upper)
            .map(Word::text)
            .mapToInt(groupOf::get)
            .toArray();
    return new Resolved(PartialOrder.of(groups.size(), lower, upper), mentioned);
  }

  private Word name(Cursor cursor) {
    Word name = cursor.name("the name of a group; put one that holds <, >, = or a comma in quotes");
    names.add(name);
    return name;
  }

  private static Sign sign(Cursor cursor) {
    Word place = cursor.here();
    if (cursor.take('≤')) {
      return Sign.AT_MOST;
    }
    if (cursor.take('≥')) {
      return Sign.AT_LEAST;
    }
    if (cursor.take('=')) {
      if (cursor.take('<') || cursor.take('>')) {
        throw place.error("write <= or >=, with the = last");
      }
      cursor.take('=');
      return Sign.EQUAL;
    }
    boolean less = cursor.take('<');
    if (!less && !cursor.take('>')) {
      throw place.error("expected <=, >= or =, as in 'low<=mid<=high, low<=other'");
    }
    if (!cursor.take('=')) {
      throw place.error(
          "write " + (less ? "<=" : ">=") + ": the best fit may make two means equal");
    }
    return less ? Sign.AT_MOST : Sign.AT_LEAST;
  }

  private static int find(Word name, String column, List<String> groups) {
    List<Integer> matches = Names.find(groups, new Labels(groups).match(name.text()));
    if (matches.size() == 1) {
      return matches.get(0);
    }
    String wanted = Names.quote(name.text());
    if (matches.size() > 1) {
      List<String> alike = matches.stream().map(groups::get).toList();
      throw name.error(wanted + " could be any of " + Names.list(alike) + "; spell it exactly");
    }
    throw name.error(
        wanted
            + " is not a group of "
            + Names.quote(column)
            + ". The groups are "
            + Names.list(groups));
  }
}
