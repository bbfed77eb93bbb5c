package org.conereg.cli.table;

import java.math.BigDecimal;
import java.text.Normalizer;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;
import java.util.regex.Pattern;
import org.conereg.cli.cell.Labels;
import org.conereg.cli.message.Names;

/** The distinct labels of a column. Two Unicode spellings of one letter make one label. */
final class FactorLevels {
  private static final Pattern NUMBER = Pattern.compile("[-+]?\\d{1,30}([.,]\\d{1,30})?");

  private final Map<String, Integer> codes = new HashMap<>();

  /** Returns the label's code, in order of first appearance. */
  int enter(String label) {
    return code(Normalizer.normalize(label, Normalizer.Form.NFC));
  }

  private int code(String label) {
    Integer known = codes.putIfAbsent(label, codes.size());
    return known == null ? codes.size() - 1 : known;
  }

  /** Returns two labels that differ only in case, spacing, form or a full stop, or else none. */
  static List<String> lookAlikes(List<String> labels) {
    Map<String, String> byKey = new HashMap<>();
    for (String label : labels) {
      String twin = byKey.put(Names.key(label.endsWith(".") ? label : label + "."), label);
      if (twin != null) {
        return List.of(twin, label);
      }
    }
    return List.of();
  }

  /**
   * Returns the labels in order, and changes the given codes to match.
   *
   * @param asSpelled whether 1 and 1.0 stay apart; if not, the plainest spelling names their level
   */
  List<String> sort(int[] column, boolean asSpelled) {
    UnaryOperator<String> level = asSpelled ? UnaryOperator.identity() : Labels::plain;
    Map<String, String> names = new HashMap<>();
    for (String label : codes.keySet()) {
      names.merge(level.apply(label), label, FactorLevels::plainer);
    }
    List<String> labels = new ArrayList<>(names.values());
    labels.sort(null);
    if (labels.stream().allMatch(NUMBER.asMatchPredicate())) {
      labels.sort(Comparator.comparing(label -> new BigDecimal(label.replace(',', '.'))));
    }
    int[] rank = new int[codes.size()];
    for (int i = 0; i < labels.size(); i++) {
      rank[code(labels.get(i))] = i;
    }
    codes.forEach(
        (label, code) -> rank[code] = rank[code(names.getOrDefault(level.apply(label), label))]);
    for (int i = 0; i < column.length; i++) {
      column[i] = rank[column[i]];
    }
    return List.copyOf(labels);
  }

  private static String plainer(String a, String b) {
    Comparator<String> order =
        Comparator.comparing((String label) -> !label.equals(Labels.plain(label)))
            .thenComparingInt(String::length)
            .thenComparing(Comparator.naturalOrder());
    return order.compare(a, b) <= 0 ? a : b;
  }
}
