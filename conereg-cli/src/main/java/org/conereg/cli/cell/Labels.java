package org.conereg.cli.cell;

import java.math.BigDecimal;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Matches a label with known ones, allowing for other spellings of a whole number. Programs write 1
 * as 1.0 or 100000 as 1e+05 unasked; but 01 and 1.10 are written on purpose, and stay what they
 * are.
 */
public final class Labels {
  /** Three zeros are left alone, as 1.000 may be a thousand. */
  private static final Pattern WITH_ZEROS =
      Pattern.compile("(-?(?:0|[1-9]\\d*))[.,](?:0|00|0{4,})");

  private static final Pattern WITH_EXPONENT = Pattern.compile("-?[1-9](\\.\\d{1,20})?e\\+\\d\\d");

  private final Set<String> known;
  private final Map<String, String> byPlainForm = new HashMap<>();

  /** Takes distinct labels. */
  public Labels(List<String> labels) {
    this.known = new HashSet<>(labels);
    for (String label : labels) {
      // If two known labels are the same number, a third spelling matches neither.
      byPlainForm.merge(plain(label), label, (one, other) -> "");
    }
  }

  /** Returns the known label that this one is, or else the label itself. */
  public String match(String label) {
    String twin = known.contains(label) ? "" : byPlainForm.getOrDefault(plain(label), "");
    return twin.isEmpty() ? label : twin;
  }

  /** Returns a whole number in its bare digits, and any other label as it is. */
  public static String plain(String label) {
    if (label.endsWith(".0") || label.endsWith(",0") || label.endsWith("00")) {
      Matcher zeros = WITH_ZEROS.matcher(label);
      if (zeros.matches()) {
        return zeros.group(1);
      }
    }
    if (label.contains("e+") && WITH_EXPONENT.matcher(label).matches()) {
      BigDecimal number = new BigDecimal(label).stripTrailingZeros();
      return number.scale() <= 0 ? number.toPlainString() : label;
    }
    return label;
  }
}
