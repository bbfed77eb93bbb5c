package org.conereg.differential;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.apache.commons.numbers.fraction.BigFraction;
import org.conereg.Fit;
import org.conereg.cone.Constraints;
import org.conereg.order.Direction;
import org.conereg.order.MonotoneRegression;
import org.conereg.order.OrderRegression;
import org.conereg.order.PartialOrder;
import org.conereg.testing.AwkwardSample;
import org.conereg.testing.Awkwardness;
import org.conereg.testing.ExactConstraints;
import org.conereg.testing.Rationals;

/** Isotonic regression on the order of two or three predictors, or else on random edges. */
record OrderSubject(boolean ofPredictors) implements Subject {
  @Override
  public String name() {
    return ofPredictors ? "order/predictors" : "order/edges";
  }

  @Override
  public AwkwardSample draw(Awkwardness kind, Random random) {
    return AwkwardSample.draw(kind, random.nextInt(3, 13), random.nextInt(2, 4), random);
  }

  @Override
  public boolean mustConverge(Awkwardness kind) {
    return true;
  }

  @Override
  public Trial fit(AwkwardSample sample, Random random) {
    int n = sample.size();
    List<int[]> edges = ofPredictors ? dominating(sample.points()) : randomEdges(n, random);
    double lower = sample.offset() - (random.nextBoolean() ? random.nextDouble() : 1e10);
    double upper = sample.offset() + (random.nextBoolean() ? random.nextDouble() : 1e10);
    Fit fit =
        ofPredictors
            ? MonotoneRegression.of(Direction.INCREASING)
                .withLowerBound(lower)
                .withUpperBound(upper)
                .fit(sample.points(), sample.y(), sample.w())
            : OrderRegression.of(PartialOrder.of(n, ends(edges, 0), ends(edges, 1)))
                .withLowerBound(lower)
                .withUpperBound(upper)
                .fit(sample.y(), sample.w());
    ExactConstraints exact = below(n, edges).and(Constraints.bounds(n, lower, upper));
    String setting = "%s in [%s, %s]".formatted(fit.solver(), lower, upper);
    return Trial.of(setting, fit, exact.project(sample.y(), sample.w()));
  }

  static ExactConstraints below(int n, List<int[]> edges) {
    ExactConstraints exact = ExactConstraints.of(Constraints.none(n));
    for (int[] edge : edges) {
      BigFraction[] row = Rationals.zeros(n);
      row[edge[0]] = BigFraction.ONE;
      row[edge[1]] = row[edge[1]].subtract(1);
      exact.atMost(row, BigFraction.ZERO);
    }
    return exact;
  }

  static List<int[]> dominating(double[][] points) {
    List<int[]> edges = new ArrayList<>();
    for (int i = 0; i < points.length; i++) {
      for (int j = i + 1; j < points.length; j++) {
        double[] below = points[i];
        double[] above = points[j];
        if (IntStream.range(0, below.length).allMatch(k -> below[k] <= above[k])) {
          edges.add(new int[] {i, j});
        }
      }
    }
    return edges;
  }

  /** A tree whose edges point either way, and half the time a few more that may close cycles. */
  private static List<int[]> randomEdges(int n, Random random) {
    List<int[]> edges = new ArrayList<>();
    for (int i = 1; i < n; i++) {
      int parent = random.nextInt(i);
      edges.add(random.nextInt(4) == 0 ? new int[] {i, parent} : new int[] {parent, i});
    }
    for (int more = random.nextBoolean() ? 0 : n / 2; more > 0; more--) {
      edges.add(new int[] {random.nextInt(n), random.nextInt(n)});
    }
    return edges;
  }

  private static int[] ends(List<int[]> edges, int end) {
    return edges.stream().mapToInt(edge -> edge[end]).toArray();
  }
}
