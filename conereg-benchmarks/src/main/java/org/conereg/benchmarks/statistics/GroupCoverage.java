package org.conereg.benchmarks.statistics;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.conereg.benchmarks.statistics.Layout.Data;
import org.conereg.inference.Inference;
import org.conereg.inference.Interval;
import org.conereg.order.PartialOrder;

/** Experiments whose events are that each ordered group's 95% interval holds its mean. */
public final class GroupCoverage {
  private GroupCoverage() {}

  /** Returns the experiments. */
  public static List<Experiment> all() {
    PartialOrder chain = PartialOrder.chain(5);
    int[] parents = IntStream.range(0, 13).map(group -> group == 0 ? -1 : 0).toArray();
    return List.of(
        experiment("chain of 5 equal means", chain, g -> 0, Layout.of(30)),
        experiment("chain of 5 means ½ apart", chain, g -> g / 2.0, Layout.of(30).withWeights()),
        experiment("chain of 5 means ½ apart", chain, g -> g / 2.0, Layout.of(1000)),
        experiment("3 × 3 grid of equal means", PartialOrder.grid(3, 3), g -> 0, Layout.of(36)),
        experiment(
            "a control and 12 equal to it", PartialOrder.tree(parents), g -> 0, Layout.of(52)));
  }

  private static Experiment experiment(
      String name, PartialOrder order, IntToDoubleFunction mean, Layout layout) {
    return new Experiment(
        name + "; " + layout,
        random -> {
          Data data =
              layout.draw(
                  List.of(Layout.factor(order.size())),
                  row -> mean.applyAsDouble((int) row[0]),
                  random);
          int[] groups = Arrays.stream(data.first()).mapToInt(group -> (int) group).toArray();
          List<Interval> intervals =
              Inference.defaults().groupMeans(order, groups, data.y(), data.w(), 0.95);
          boolean[] covered = new boolean[order.size()];
          for (int g = 0; g < covered.length; g++) {
            covered[g] = intervals.get(g).contains(mean.applyAsDouble(g));
          }
          return covered;
        });
  }
}
