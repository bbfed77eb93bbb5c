package org.conereg.cli.fit;

import org.conereg.cli.report.Summary;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options {@code --lower} and {@code --upper}. */
final class BoundOptions {
  @Option(names = "--lower", paramLabel = "V", description = "Keep the fit at or above V.")
  @Nullable Double lower;

  @Option(names = "--upper", paramLabel = "V", description = "Keep the fit at or below V.")
  @Nullable Double upper;

  boolean given() {
    return lower != null || upper != null;
  }

  void describe(Summary summary) {
    if (lower != null) {
      summary.put("lower", "Lower bound", lower);
    }
    if (upper != null) {
      summary.put("upper", "Upper bound", upper);
    }
  }
}
