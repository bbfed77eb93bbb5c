package org.conereg.cli.cell;

import java.util.ArrayDeque;
import java.util.Queue;
import java.util.concurrent.CancellationException;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.FutureTask;
import java.util.function.Consumer;
import java.util.function.Function;
import org.conereg.cli.message.BadInputException;

/**
 * Works on a text's blocks on several threads, and takes the results on the caller's thread in the
 * order of the file. So nothing depends on the number of threads, not even which fault is reported.
 */
public final class Pipeline {
  /** One thread cuts the blocks, and cannot feed more workers than this. */
  private static final int MOST_THREADS = 8;

  /** Blocks in flight are bounded by their bytes too, since one long line makes a large block. */
  private static final int BYTES_PER_THREAD = 4 * BlockReader.BLOCK_BYTES;

  private record Pending<T>(FutureTask<T> result, int bytes) {}

  private final int threads;

  /** Takes the most threads that may work at once, the caller included. */
  public Pipeline(int threads) {
    this.threads = Math.min(threads, MOST_THREADS);
  }

  /** Applies {@code work} to each block, and hands the results to {@code take} in order. */
  public <T> void run(BlockReader reader, Function<RecordBlock, T> work, Consumer<T> take) {
    RecordBlock first = reader.next();
    if (first != null) {
      take.accept(work.apply(first));
      RecordBlock second = reader.next();
      if (second != null) {
        runOnThreads(second, reader, work, take);
      }
    }
  }

  private <T> void runOnThreads(
      RecordBlock start, BlockReader reader, Function<RecordBlock, T> work, Consumer<T> take) {
    ExecutorService pool = Executors.newFixedThreadPool(Math.max(1, threads - 1));
    Queue<Pending<T>> pending = new ArrayDeque<>();
    BadInputException unreadable = null;
    try {
      RecordBlock next = start;
      long inFlight = 0;
      while (next != null || !pending.isEmpty()) {
        if (next == null || inFlight >= (long) threads * BYTES_PER_THREAD) {
          helpUntilOldestIsDone(pending);
          Pending<T> oldest = pending.remove();
          inFlight -= oldest.bytes();
          take.accept(await(oldest.result()));
          continue;
        }
        RecordBlock block = next;
        FutureTask<T> task = new FutureTask<>(() -> work.apply(block));
        if (threads > 1) {
          pool.execute(task);
        }
        pending.add(new Pending<>(task, block.bytes().length));
        inFlight += block.bytes().length;
        try {
          next = reader.next();
        } catch (BadInputException fault) {
          unreadable = fault; // a fault in an earlier block comes first
          next = null;
        }
      }
    } finally {
      pool.shutdownNow();
    }
    if (unreadable != null) {
      throw unreadable;
    }
  }

  /** Runs pending tasks on the caller's thread. One that a worker has begun returns at once. */
  private static <T> void helpUntilOldestIsDone(Queue<Pending<T>> pending) {
    for (Pending<T> each : pending) {
      if (!pending.element().result().isDone()) {
        each.result().run();
      }
    }
  }

  private static <T> T await(Future<T> result) {
    try {
      return result.get();
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new CancellationException("interrupted while reading");
    } catch (ExecutionException e) {
      if (e.getCause() instanceof Error error) {
        throw error;
      }
      throw e.getCause() instanceof RuntimeException fault ? fault : new IllegalStateException(e);
    }
  }
}
