package org.conereg.cli.message;

import java.util.Locale;

/** The limits on input, as docs/files.md states them. */
public final class Capacity {
  public static final int MEGABYTE = 1 << 20;

  /** Bytes in one record: three times what a matrix row of {@link #COLUMNS} numbers needs. */
  public static final int LINE_BYTES = 16 * MEGABYTE;

  /** Cells in one record. */
  public static final int COLUMNS = 200_000;

  /** Lines in one input, few enough that line numbers and row indices fit an int. */
  public static final int LINES = 2_000_000_000;

  /** Bytes of one input, after unpacking. */
  static final long BYTES = 64L << 30;

  /**
   * The most that unpacking may multiply a file's size by. Real tables shrink 3 to 50 times; one
   * repeated line shrinks about 1,000 times.
   */
  static final int PACKING_RATIO = 250;

  /** Up to this many unpacked bytes the ratio does no harm, and is not checked. */
  static final int FREELY_UNPACKED = 16 * MEGABYTE;

  /** Bytes of a workbook's shared texts and styles, which its reader holds in memory. */
  public static final long WORKBOOK_TEXT_BYTES = 256L * MEGABYTE;

  private Capacity() {}

  /** Refuses a packed file that has grown out of all proportion. */
  public static void checkUnpacked(String name, long packed, long unpacked) {
    if (unpacked > FREELY_UNPACKED && unpacked / PACKING_RATIO > packed) {
      throw new BadInputException(
          name
              + " unpacks to more than "
              + PACKING_RATIO
              + " times its size, which is the limit; if it is sound, unpack it to CSV first");
    }
    checkBytes(name, unpacked);
  }

  /** Refuses an input of more than {@link #BYTES}. */
  public static void checkBytes(String name, long bytes) {
    if (bytes > BYTES) {
      throw new BadInputException(name + " is larger than the limit of " + size((double) BYTES));
    }
  }

  /** Refuses, before it is allocated, what the heap could not hold. */
  public static void checkHeap(String what, double bytes) {
    double heap = (double) Runtime.getRuntime().maxMemory();
    if (bytes > heap / 2) {
      throw new BadInputException(
          what
              + " needs "
              + size(bytes)
              + ", and as much again to work with, but the heap is "
              + size(heap)
              + "; CONEREG_HEAP sets a larger one");
    }
  }

  /** Writes a number of bytes in MB or GB, for a message. */
  public static String size(double bytes) {
    double megabytes = bytes / MEGABYTE;
    return megabytes < 1024
        ? String.format(Locale.ROOT, "%.0f MB", megabytes)
        : String.format(Locale.ROOT, "%,.1f GB", megabytes / 1024);
  }
}
