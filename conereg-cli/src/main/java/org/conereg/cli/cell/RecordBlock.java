package org.conereg.cli.cell;

import java.util.Arrays;

/** Some whole records of a text: the unit of work for one thread. */
public final class RecordBlock {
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

  /** Returns the bytes of all the records. They are not copied. */
  public byte[] bytes() {
    return bytes;
  }

  /** Returns the number of records. */
  public int size() {
    return size;
  }

  /** Returns the index of the record's first byte. */
  public int start(int record) {
    return records[record * FIELDS];
  }

  /** Returns the index of the record's line end. */
  public int end(int record) {
    return records[record * FIELDS + 1];
  }

  /** Returns the line on which the record starts, counted from 1. */
  public int line(int record) {
    return records[record * FIELDS + 2];
  }
}
