package org.conereg.curve.kernel;

import org.conereg.internal.Workers;

/** Cuts a pass over many points into pieces that do not depend on the number of threads. */
public final class Chunks {
  /** A chunk of x, y and w fits in a core's second-level cache. */
  public static final int SIZE = 1 << 13;

  /** With fewer chunks than this, waking a thread costs more than it saves. */
  private static final int SHARED_FROM = 8;

  /** The work on one chunk. */
  @FunctionalInterface
  public interface Task {
    /** Handles the items from {@code from} up to, not including, {@code to}. */
    void run(int chunk, int from, int to);
  }

  /** No work. */
  public static final Task NOTHING = (chunk, from, to) -> {};

  private Chunks() {}

  /** Returns the number of chunks in so many points. */
  public static int count(int size) {
    return count(size, SIZE);
  }

  static int count(int size, int chunkSize) {
    return size == 0 ? 0 : (size - 1) / chunkSize + 1;
  }

  /** Returns whether a job over so many points is worth a second thread. */
  public static boolean isShared(int size) {
    return count(size) >= SHARED_FROM;
  }

  /** Returns the threads that a job over so many points is worth. */
  public static Workers threadsFor(int size, Workers workers) {
    return isShared(size) ? workers : Workers.ONE;
  }

  /** Runs a task on every chunk of so many points. */
  public static void run(int size, Workers workers, Task task) {
    run(size, SIZE, workers, task);
  }

  /** Runs a task on chunks of items that each cost more than a point. */
  public static void run(int size, int chunkSize, Workers workers, Task task) {
    int chunks = count(size, chunkSize);
    if (chunks == 1) {
      task.run(0, 0, size);
      return;
    }
    (chunks < SHARED_FROM ? Workers.ONE : workers)
        .run(
            chunks,
            chunk -> {
              int from = chunk * chunkSize;
              task.run(chunk, from, from + Math.min(chunkSize, size - from));
            });
  }
}
