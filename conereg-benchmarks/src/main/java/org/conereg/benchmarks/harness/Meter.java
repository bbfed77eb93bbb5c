package org.conereg.benchmarks.harness;

import com.sun.management.ThreadMXBean;
import java.lang.management.ManagementFactory;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Measures the time and memory that work takes in this JVM. */
public final class Meter {
  /** The seconds spent on one measurement, unless a single round takes longer. */
  private static final double DEFAULT_BUDGET = 2;

  /** Work slower than this compiles its loops within its first run, and is not worth repeating. */
  private static final double SLOW_SECONDS = 4;

  /** Every result is published here, so that the compiler cannot drop the work behind it. */
  @SuppressWarnings("UnusedVariable")
  private static volatile @Nullable Object sink;

  private Meter() {}

  /** Returns the seconds that one run takes. */
  public static double once(Supplier<?> work) {
    long start = System.nanoTime();
    sink = work.get();
    long end = System.nanoTime();
    sink = null;
    return (end - start) / 1e9;
  }

  /** Returns the median seconds of warm runs, measured for about two seconds. */
  public static double seconds(Supplier<?> work) {
    return interleaved(DEFAULT_BUDGET, work)[0];
  }

  /**
   * Runs the works in turn, round after round, so that a change in the machine's speed touches all
   * alike. Returns the median seconds of each over the later half of the rounds; the earlier half
   * is the warm-up.
   *
   * @param budget the seconds after which no round begins, once there have been three
   */
  public static double[] interleaved(double budget, Supplier<?>... works) {
    List<double[]> rounds = new ArrayList<>();
    double spent = 0;
    while (spent < budget || (rounds.size() < 3 && spent < SLOW_SECONDS * works.length)) {
      double[] round = Arrays.stream(works).mapToDouble(Meter::once).toArray();
      rounds.add(round);
      spent += Arrays.stream(round).sum();
    }
    List<double[]> warm = rounds.subList(rounds.size() / 2, rounds.size());
    double[] medians = new double[works.length];
    Arrays.setAll(medians, i -> median(warm.stream().mapToDouble(round -> round[i]).toArray()));
    return medians;
  }

  /** Returns the bytes that one run allocates on all threads, which bounds the heap it needs. */
  public static long allocated(Supplier<?> work) {
    long before = allocatedSoFar();
    once(work);
    return allocatedSoFar() - before;
  }

  private static long allocatedSoFar() {
    ThreadMXBean threads = ManagementFactory.getPlatformMXBean(ThreadMXBean.class);
    return Arrays.stream(threads.getThreadAllocatedBytes(threads.getAllThreadIds())).sum();
  }

  /** Returns the median of the values, which it sorts. */
  public static double median(double[] values) {
    Arrays.sort(values);
    return (values[(values.length - 1) / 2] + values[values.length / 2]) / 2;
  }
}
