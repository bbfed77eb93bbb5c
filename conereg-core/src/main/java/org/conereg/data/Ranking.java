package org.conereg.data;

import java.util.Arrays;

/**
 * Sorts rows by value without boxing.
 *
 * <p>Each row becomes one {@code long}: the leading bits in which the values differ, then the row's
 * number. A radix sort orders those bits, and the few runs that tie in all of them are sorted again
 * on the bits that follow.
 */
public final class Ranking {
  private static final int DIGIT_BITS = 11;
  private static final int DIGITS = 1 << DIGIT_BITS;

  /** Key bits beyond log₂ of the rows, since a double's sign and exponent may use up twelve. */
  private static final int SPARE_BITS = 12;

  /** Below this, clearing the digit counts costs more than comparing. */
  private static final int RADIX_FROM = 1 << 10;

  private static final int INSERTION_UP_TO = 12;

  private final double[] values;
  private final int[] order;
  private final int rowBits;
  private final long[] words;
  private final long[] spare;

  private Ranking(double[] values) {
    this.values = values;
    order = new int[values.length];
    Arrays.setAll(order, row -> row);
    rowBits = Integer.SIZE - Integer.numberOfLeadingZeros(values.length);
    words = new long[values.length];
    spare = new long[values.length < RADIX_FROM ? 0 : values.length];
  }

  /**
   * Returns the rows in ascending order of their values, which must not be NaN. Equal values, the
   * two zeros among them, keep their order.
   */
  public static int[] order(double[] values) {
    Ranking ranking = new Ranking(values);
    ranking.sort(0, values.length);
    return ranking.order;
  }

  private void sort(int from, int to) {
    if (to - from <= INSERTION_UP_TO) {
      insertionSort(from, to);
      return;
    }
    long least = Long.MAX_VALUE;
    long most = Long.MIN_VALUE;
    for (int i = from; i < to; i++) {
      long bits = Double.doubleToRawLongBits(values[order[i]] + 0.0);
      long key = bits ^ ((bits >> 63) >>> 1);
      words[i] = key;
      least = Math.min(least, key);
      most = Math.max(most, key);
    }
    if (least == most) {
      return;
    }
    int spread = Long.SIZE - Long.numberOfLeadingZeros(most - least);
    int wanted = Integer.SIZE - Integer.numberOfLeadingZeros(to - from) + SPARE_BITS;
    int wholeDigits = (wanted + DIGIT_BITS - 1) / DIGIT_BITS * DIGIT_BITS;
    int keyBits = Math.min(Math.min(spread, wholeDigits), Long.SIZE - 1 - rowBits);
    for (int i = from; i < to; i++) {
      words[i] = (((words[i] - least) >>> (spread - keyBits)) << rowBits) | order[i];
    }
    long[] sorted = sortWords(from, to, keyBits);
    for (int i = from; i < to; i++) {
      order[i] = (int) (sorted[i] & ((1L << rowBits) - 1));
    }
    if (keyBits < spread) {
      sortTiedRuns(sorted, from, to);
    }
  }

  private long[] sortWords(int from, int to, int keyBits) {
    if (to - from < RADIX_FROM) {
      Arrays.sort(words, from, to);
      return words;
    }
    long[] source = words;
    long[] target = spare;
    for (int shift = rowBits; shift < rowBits + keyBits; shift += DIGIT_BITS) {
      distribute(source, target, from, to, shift);
      long[] filled = target;
      target = source;
      source = filled;
    }
    return source;
  }

  private static void distribute(long[] source, long[] target, int from, int to, int shift) {
    int[] place = new int[DIGITS];
    for (int i = from; i < to; i++) {
      place[(int) (source[i] >>> shift) & (DIGITS - 1)]++;
    }
    int next = from;
    for (int digit = 0; digit < DIGITS; digit++) {
      int count = place[digit];
      place[digit] = next;
      next += count;
    }
    for (int i = from; i < to; i++) {
      target[place[(int) (source[i] >>> shift) & (DIGITS - 1)]++] = source[i];
    }
  }

  private void sortTiedRuns(long[] sorted, int from, int to) {
    int start = from;
    for (int i = from + 1; i <= to; i++) {
      if (i == to || sorted[i] >>> rowBits != sorted[start] >>> rowBits) {
        if (i - start > 1) {
          sort(start, i);
        }
        start = i;
      }
    }
  }

  private void insertionSort(int from, int to) {
    for (int i = from + 1; i < to; i++) {
      int row = order[i];
      int j = i;
      for (; j > from && values[order[j - 1]] > values[row]; j--) {
        order[j] = order[j - 1];
      }
      order[j] = row;
    }
  }
}
