package org.conereg.cli.statistics;

import java.util.List;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.function.ToDoubleFunction;
import org.conereg.Certificate;
import org.conereg.Fit;
import org.conereg.Loss;

/**
 * Several fits as one. It is optimal only if each of them is.
 *
 * @param merge makes one value for each row from an array of each part's
 */
public record JointFit(List<? extends Fit> parts, Function<IntFunction<double[]>, double[]> merge)
    implements Fit {
  @Override
  public double[] fitted() {
    return merge.apply(k -> parts.get(k).fitted());
  }

  @Override
  public double[] residuals() {
    return merge.apply(k -> parts.get(k).residuals());
  }

  @Override
  public double rss() {
    return parts.stream().mapToDouble(Fit::rss).sum();
  }

  /** The parts may have thresholds of their own. */
  @Override
  public Loss loss() {
    Loss first = parts.get(0).loss();
    boolean differ = parts.stream().anyMatch(part -> !part.loss().equals(first));
    return differ && first.variant() == Loss.Variant.HUBER ? Loss.huber() : first;
  }

  @Override
  public double objective() {
    return parts.stream().mapToDouble(Fit::objective).sum();
  }

  @Override
  public int degreesOfFreedom() {
    return parts.stream().mapToInt(Fit::degreesOfFreedom).sum();
  }

  @Override
  public Certificate certificate() {
    return new Certificate(
        worst(Certificate::feasibility),
        worst(Certificate::stationarity),
        worst(Certificate::multiplierSign),
        worst(Certificate::complementarity));
  }

  @Override
  public String solver() {
    return String.join(",", parts.stream().map(Fit::solver).distinct().toList());
  }

  private double worst(ToDoubleFunction<Certificate> breach) {
    return parts.stream().map(Fit::certificate).mapToDouble(breach).max().orElseThrow();
  }
}
