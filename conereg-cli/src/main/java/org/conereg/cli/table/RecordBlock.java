package org.conereg.cli.table;

import java.util.Arrays;

/** Some whole records of a text: the unit of work for one thread. */
final class RecordBlock {
  private static final int FIELDS = 3;

  private final byte[] bytes;
  private int[] records = new int[256 * FIELDS];
  private int size;

  RecordBlock(byte[] bytes) {
    this.bytes = bytes;
  }

  void add(int start, int end, int line) {
    int at = size++ * FIELDS;
    if (at == records.length) {
      records = Arrays.copyOf(records, 4 * at);
    }
    records[at] = start;
    records[at + 1] = end;
    records[at + 2] = line;
  }

  byte[] bytes() {
    return bytes;
  }

  int size() {
    return size;
  }

  int start(int record) {
    return records[record * FIELDS];
  }

  /** Returns the index of the record's line end. */
  int end(int record) {
    return records[record * FIELDS + 1];
  }

  /** Returns the line on which the record starts, counted from 1. */
  int line(int record) {
    return records[record * FIELDS + 2];
  }
}
