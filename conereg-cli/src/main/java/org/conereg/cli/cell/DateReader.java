package org.conereg.cli.cell;

import java.time.LocalDate;
import java.time.Month;
import java.time.Year;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Reads cells as seconds since 1970, or since midnight for a time alone, and notes what each shows
 * about its column. A date that only one order of day and month can explain is read in that order;
 * others in the presumed one. A time without a zone counts as UTC, whatever the machine's zone.
 */
public final class DateReader {
  public static final int DAY_SECONDS = 86_400;

  private static final int LONGEST = 60;

  /** Two-digit years run from 1969 to 2068, as in POSIX. */
  private static final int FIRST_SHORT_YEAR = 69;

  /** The highest digit that may stand in each place. */
  private static final String ISO = "9999-19-39 29:59:59";

  private static final int ISO_DATE_LENGTH = 10;

  private static final Pattern TIME =
      Pattern.compile(
          "(?:^|[ t,_:])(\\d{1,7}):([0-5]\\d)(?::([0-5]\\d)(?:[.,](\\d+))?)?(?: ?([ap])\\.?m\\.?)?"
              + " ?(z|utc|gmt)?(?:([-+])([01]\\d):?([0-5]\\d)?)?$");
  private static final Pattern WEEKDAY =
      Pattern.compile("^(mon|tues?|wed(nes)?|thu(rs?)?|fri|sat(ur)?|sun)(day)?[., ]+");
  private static final Pattern ORDINAL = Pattern.compile("(?<=\\d)(st|nd|rd|th)\\b");
  private static final Pattern IN_DIGITS =
      Pattern.compile(
          "(\\d+([-/.]) ?\\d+\\2 ?\\d+\\.?|\\d+[-/]\\d+|\\d+年\\d+月(\\d+日)?|\\d{8})[, ]*");
  private static final String PUNCTUATION = "-/., 年月日";

  private final DateOrder presumed;
  private int clues;

  /** Takes the order in which to read a date that several orders explain. */
  public DateReader(DateOrder presumed) {
    this.presumed = presumed;
  }

  /** Returns the clues of the latest date. */
  public int clues() {
    return clues;
  }

  /** Returns the cell's moment, or NaN if it holds none. */
  public double read(String cell) {
    if (cell.length() > LONGEST || !NumberReader.hasDigit(cell)) {
      return Double.NaN;
    }
    if (isIso(cell)) {
      return iso(cell);
    }
    clues = 0;
    String text = DressedNumber.toAscii(cell).toLowerCase(Locale.ROOT);
    double duration = Durations.read(text);
    if (!Double.isNaN(duration)) {
      clues = Clue.TIME_ALONE.bit() | Clue.NO_ZONE.bit();
      clues |= text.contains("day") || text.startsWith("p") ? Clue.LIKE_A_LABEL.bit() : 0;
      return duration;
    }
    int colon = text.indexOf(':');
    if (colon < 0) {
      double month = Character.isLetter(text.charAt(0)) ? ShortMonths.read(text) : Double.NaN;
      clues |= Clue.DATE_ALONE.bit() | (Double.isNaN(month) ? 0 : Clue.LIKE_A_LABEL.bit());
      return (Double.isNaN(month) ? day(text) : month) * DAY_SECONDS;
    }
    Matcher time = TIME.matcher(text);
    if (!time.find(Math.max(0, colon - 8))) {
      return Double.NaN;
    }
    boolean alone = time.start(1) == 0;
    clues |= alone ? Clue.TIME_ALONE.bit() : Clue.DATE_AND_TIME.bit();
    double midnight = alone ? 0 : day(text.substring(0, time.start())) * DAY_SECONDS;
    double fraction = time.group(4) == null ? 0 : Double.parseDouble("0." + time.group(4));
    return midnight + seconds(time, alone) + fraction;
  }

  /**
   * Recognises 2024-01-31 and 2024-01-31 14:30:00. Nearly all long files use them, so they bypass
   * the much slower regular expressions.
   */
  private static boolean isIso(String cell) {
    boolean iso = cell.length() == ISO_DATE_LENGTH || cell.length() == ISO.length();
    for (int i = 0; iso && i < cell.length(); i++) {
      char c = cell.charAt(i);
      char mask = ISO.charAt(i);
      iso =
          Character.isDigit(mask) ? c >= '0' && c <= mask : c == mask || (mask == ' ' && c == 'T');
    }
    return iso;
  }

  private double iso(String cell) {
    double midnight = day(100 * pair(cell, 0) + pair(cell, 2), pair(cell, 5), pair(cell, 8));
    boolean timed = cell.length() > ISO_DATE_LENGTH;
    int seconds = timed ? 3600 * pair(cell, 11) + 60 * pair(cell, 14) + pair(cell, 17) : 0;
    clues = timed ? Clue.DATE_AND_TIME.bit() | Clue.NO_ZONE.bit() : Clue.DATE_ALONE.bit();
    return seconds > DAY_SECONDS ? Double.NaN : midnight * DAY_SECONDS + seconds;
  }

  private static int pair(String cell, int at) {
    return 10 * (cell.charAt(at) - '0') + (cell.charAt(at + 1) - '0');
  }

  /** A time alone may be a duration, and run past 24 hours. */
  private double seconds(Matcher time, boolean alone) {
    int hour = number(time, 1);
    if (time.group(5) != null) {
      if (hour < 1 || hour > 12) {
        return Double.NaN;
      }
      hour = hour % 12 + (time.group(5).equals("p") ? 12 : 0);
    }
    double seconds = 3600.0 * hour + 60 * number(time, 2) + number(time, 3);
    int offset = 3600 * number(time, 8) + 60 * number(time, 9);
    clues |= time.group(6) == null && time.group(7) == null ? Clue.NO_ZONE.bit() : Clue.ZONE.bit();
    if (!alone && seconds > DAY_SECONDS) {
      return Double.NaN;
    }
    return "-".equals(time.group(7)) ? seconds + offset : seconds - offset;
  }

  private static int number(Matcher match, int group) {
    return match.group(group) == null ? 0 : Integer.parseInt(match.group(group));
  }

  /** Returns days since 1970, or NaN. A month, a quarter or a week stands for its first day. */
  private double day(String date) {
    List<String> parts = parts(date);
    String form = form(parts);
    if (form.contains("w")) {
      parts = parts(ORDINAL.matcher(WEEKDAY.matcher(date).replaceFirst("")).replaceFirst(""));
      form = form(parts);
    }
    int[] n = new int[parts.size()];
    for (int i = 0; i < n.length; i++) {
      n[i] = form.charAt(i) == 'w' ? month(parts.get(i)) : Integer.parseInt(parts.get(i));
    }
    if (!form.contains("w") && !IN_DIGITS.matcher(date).matches()) {
      return Double.NaN;
    }
    return switch (form) {
      case "Ynn", "Ywn" -> yearFirst(parts.get(1), n);
      case "nwY" -> day(n[2], n[1], n[0]);
      case "wnY" -> parts.get(0).equals("q") ? quarter(n[2], n[1]) : day(n[2], n[0], n[1]);
      case "nwn" -> parts.get(2).length() == 2 ? day(fullYear(n[2]), n[1], n[0]) : Double.NaN;
      case "nnY", "nnn" -> inSomeOrder(parts, n, date.contains("."));
      case "Yn" -> day(n[0], n[1], 1);
      case "nY" -> day(n[1], n[0], 1);
      case "Yw" -> day(n[0], n[1], 1);
      case "wY" -> day(n[1], n[0], 1);
      case "8" -> day(n[0] / 10_000, n[0] / 100 % 100, n[0] % 100);
      default -> Double.NaN;
    };
  }

  private static double yearFirst(String middle, int[] n) {
    return switch (middle) {
      case "w" -> week(n[0], n[2]);
      case "q" -> quarter(n[0], n[2]);
      case "m" -> day(n[0], n[2], 1);
      default -> day(n[0], n[1], n[2]);
    };
  }

  private static double quarter(int year, int quarter) {
    return day(year, 3 * quarter - 2, 1);
  }

  /** An ISO year's first week is the one with 4 January in it, and starts on a Monday. */
  private static double week(int year, int week) {
    if (week < 1 || week > 53) {
      return Double.NaN;
    }
    LocalDate fourth = LocalDate.of(year, 1, 4);
    return (double) fourth.toEpochDay() - fourth.getDayOfWeek().getValue() + 1 + 7 * (week - 1);
  }

  private double inSomeOrder(List<String> parts, int[] n, boolean dotted) {
    double chosen = Double.NaN;
    for (DateOrder order : DateOrder.values()) {
      int yearDigits = parts.get(order.year).length();
      // Those who put the year first pad their months and days, and do not use dots.
      boolean written =
          order != DateOrder.YMD
              || (parts.get(2).length() == 2
                  && (presumed == order || (!dotted && parts.get(1).length() == 2)));
      int year = yearDigits == 2 ? fullYear(n[order.year]) : n[order.year];
      double day = written && yearDigits > 1 ? day(year, n[order.month], n[order.day]) : Double.NaN;
      if (Double.isNaN(day)) {
        clues |= order.refutation().bit();
      } else {
        clues |= Double.isNaN(chosen) || chosen == day ? 0 : Clue.ORDER_MATTERS.bit();
        chosen = Double.isNaN(chosen) || order == presumed ? day : chosen;
      }
    }
    return chosen;
  }

  static int fullYear(int year) {
    return year + (year < FIRST_SHORT_YEAR ? 2000 : 1900);
  }

  private static double day(int year, int month, int day) {
    boolean valid =
        month >= 1 && month <= 12 && day >= 1 && day <= Month.of(month).length(Year.isLeap(year));
    return valid ? (double) LocalDate.of(year, month, day).toEpochDay() : Double.NaN;
  }

  /** Returns the number of an English month's name or of its first letters, or else 0. */
  static int month(String word) {
    for (Month month : Month.values()) {
      if (word.length() >= 3 && month.name().regionMatches(true, 0, word, 0, word.length())) {
        return month.getValue();
      }
    }
    return 0;
  }

  /** Splits a date into runs of digits and runs of anything else but punctuation. */
  private static List<String> parts(String date) {
    List<String> parts = new ArrayList<>(3);
    int start = 0;
    for (int i = 1; i <= date.length(); i++) {
      if (i == date.length() || type(date.charAt(i)) != type(date.charAt(start))) {
        if (type(date.charAt(start)) != '-') {
          parts.add(date.substring(start, i));
        } else if (start == 0) {
          return List.of();
        }
        start = i;
      }
    }
    return parts;
  }

  private static char type(char c) {
    return c >= '0' && c <= '9' ? 'n' : PUNCTUATION.indexOf(c) >= 0 ? '-' : 'w';
  }

  /** Writes n for one or two digits, Y for four, 8 for eight, and w for anything else. */
  private static String form(List<String> parts) {
    StringBuilder form = new StringBuilder();
    for (String part : parts) {
      int digits = type(part.charAt(0)) == 'n' ? part.length() : 0;
      form.append(digits == 1 || digits == 2 ? 'n' : digits == 4 ? 'Y' : digits == 8 ? '8' : 'w');
    }
    return form.toString();
  }
}
