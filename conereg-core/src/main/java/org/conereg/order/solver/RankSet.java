package org.conereg.order.solver;

import org.jspecify.annotations.Nullable;

/**
 * A set of small integers that finds a predecessor in a few word operations: a bit for each
 * integer, under a set of the words that are not empty.
 */
final class RankSet {
  private final long[] words;
  private final @Nullable RankSet occupied;

  /** Returns an empty set that can hold {@code 0} to {@code limit - 1}. */
  RankSet(int limit) {
    words = new long[((limit - 1) >> 6) + 1];
    occupied = words.length > 1 ? new RankSet(words.length) : null;
  }

  void add(int rank) {
    long before = words[rank >> 6];
    words[rank >> 6] = before | (1L << rank);
    if (before == 0 && occupied != null) {
      occupied.add(rank >> 6);
    }
  }

  void remove(int rank) {
    words[rank >> 6] &= ~(1L << rank);
    if (words[rank >> 6] == 0 && occupied != null) {
      occupied.remove(rank >> 6);
    }
  }

  /** Returns the greatest member that is at most the rank, or -1. */
  int floor(int rank) {
    long atOrBelow = words[rank >> 6] << (63 - (rank & 63));
    if (atOrBelow != 0) {
      return rank - Long.numberOfLeadingZeros(atOrBelow);
    }
    int word = rank < 64 || occupied == null ? -1 : occupied.floor((rank >> 6) - 1);
    return word < 0 ? -1 : (word << 6) + 63 - Long.numberOfLeadingZeros(words[word]);
  }
}
