package org.conereg.benchmarks.curve;

import java.io.IOException;
import java.lang.ProcessBuilder.Redirect;
import java.nio.charset.StandardCharsets;
import java.util.List;
import org.conereg.benchmarks.harness.Meter;
import org.conereg.benchmarks.peer.Jvm;
import org.conereg.curve.Shape;
import org.conereg.curve.ShapeRegression;

/** The first fit of a million points in a JVM, which also loads and compiles the code. */
public final class FirstCall {
  private static final int JVMS = 5;

  private FirstCall() {}

  /** Returns the median seconds of the call in fresh JVMs, with the default options of a user's. */
  public static double seconds(Shape shape) throws IOException, InterruptedException {
    double[] seconds = new double[JVMS];
    for (int k = 0; k < JVMS; k++) {
      List<String> command = Jvm.command(List.of(), FirstCall.class, shape.name());
      Process jvm = new ProcessBuilder(command).redirectError(Redirect.INHERIT).start();
      String printed = new String(jvm.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
      if (jvm.waitFor() != 0) {
        throw new IllegalStateException("the first " + shape.label() + " fit failed");
      }
      seconds[k] = Double.parseDouble(printed);
    }
    return Meter.median(seconds);
  }

  /** Fits the shape that is named, and prints the seconds. */
  public static void main(String[] args) {
    Sample sample = Sample.forBaseline(Workload.MILLION);
    System.out.println(
        Meter.once(() -> sample.fit(ShapeRegression.of(Shape.valueOf(args[0]))).fitted()));
  }
}
