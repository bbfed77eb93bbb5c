package org.conereg.cli.message;

import java.text.Normalizer;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;

/** Compares names as a person would, and shows users' text in messages. */
public final class Names {
  private static final int LONGEST_SHOWN = 60;
  private static final int MOST_LISTED = 40;

  private Names() {}

  /** Returns the places of the exact name, or else of those that differ only in form. */
  public static List<Integer> find(List<String> names, String wanted) {
    List<Integer> places = new ArrayList<>();
    for (int i = 0; i < names.size(); i++) {
      if (names.get(i).equals(wanted)) {
        places.add(i);
      }
    }
    if (places.isEmpty()) {
      String key = key(wanted);
      for (int i = 0; i < names.size(); i++) {
        if (key(names.get(i)).equals(key)) {
          places.add(i);
        }
      }
    }
    // A header may be a comment, but the % may also be meant, so this comes last.
    if (places.isEmpty() && !names.isEmpty() && key(names.get(0)).equals("%" + key(wanted))) {
      places.add(0);
    }
    return places;
  }

  /** Returns what is left of a name without case, spacing, Unicode form and a comment's #. */
  public static String key(String name) {
    String folded = Normalizer.normalize(name, Normalizer.Form.NFKC);
    folded = folded.toUpperCase(Locale.ROOT).toLowerCase(Locale.ROOT);
    StringBuilder key = new StringBuilder();
    for (int i = folded.length() > 1 && folded.charAt(0) == '#' ? 1 : 0; i < folded.length(); i++) {
      if (!isPadding(folded.charAt(i))) {
        key.append(folded.charAt(i));
      }
    }
    return key.toString();
  }

  /** Strips spaces of every kind, control characters and invisible marks from both ends. */
  public static String trim(String text) {
    int from = 0;
    int to = text.length();
    while (from < to && isPadding(text.charAt(from))) {
      from++;
    }
    while (to > from && isPadding(text.charAt(to - 1))) {
      to--;
    }
    return text.substring(from, to);
  }

  private static boolean isPadding(char c) {
    return c <= ' '
        || (c > '~' && (Character.isSpaceChar(c) || Character.getType(c) == Character.FORMAT));
  }

  /** Returns the name that the fewest edits turn into the wanted one. */
  public static String nearest(List<String> names, String wanted) {
    String target = key(shorten(wanted));
    String nearest = "";
    int least = Integer.MAX_VALUE;
    for (String name : names) {
      String key = key(shorten(name));
      boolean related = !key.isEmpty() && (key.startsWith(target) || target.startsWith(key));
      int distance = 2 * editDistance(key, target) / (related ? 4 : 1);
      if (distance < least) {
        least = distance;
        nearest = name;
      }
    }
    return nearest;
  }

  private static int editDistance(String a, String b) {
    int[] row = new int[b.length() + 1];
    for (int j = 0; j < row.length; j++) {
      row[j] = j;
    }
    for (int i = 1; i <= a.length(); i++) {
      int diagonal = row[0];
      row[0] = i;
      for (int j = 1; j < row.length; j++) {
        int replace = diagonal + (a.charAt(i - 1) == b.charAt(j - 1) ? 0 : 1);
        diagonal = row[j];
        row[j] = Math.min(replace, Math.min(row[j], row[j - 1]) + 1);
      }
    }
    return row[b.length()];
  }

  /** Lists the names in quotes; of a long list, only the first. */
  public static String list(List<String> names) {
    List<String> shown = new ArrayList<>();
    for (String name : names.subList(0, Math.min(names.size(), MOST_LISTED))) {
      shown.add(quote(name));
    }
    int more = names.size() - shown.size();
    return String.join(", ", shown) + (more > 0 ? " and " + more + " more" : "");
  }

  /** Quotes the text, cut short, and with nothing in it that could steer a terminal. */
  public static String quote(String text) {
    StringBuilder quoted = new StringBuilder("'");
    String shown = shorten(text);
    for (int i = 0; i < shown.length(); i++) {
      quoted.append(Character.isISOControl(shown.charAt(i)) ? '?' : shown.charAt(i));
    }
    return quoted.append('\'').toString();
  }

  private static String shorten(String text) {
    return text.length() > LONGEST_SHOWN ? text.substring(0, LONGEST_SHOWN) + "..." : text;
  }
}
