package org.conereg.cli.fit;

import java.util.List;
import java.util.function.ToDoubleFunction;
import org.conereg.Certificate;
import org.conereg.Fit;

/** The fits of all groups as one. It is optimal only if each of them is. */
record JointFit(RowGroups groups, List<Fit> parts) implements Fit {
  @Override
  public double[] fitted() {
    return groups.merge(g -> parts.get(g).fitted());
  }

  @Override
  public double[] residuals() {
    return groups.merge(g -> parts.get(g).residuals());
  }

  @Override
  public double rss() {
    return parts.stream().mapToDouble(Fit::rss).sum();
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
