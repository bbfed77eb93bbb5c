package org.conereg.curve.kernel.concave;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import net.jqwik.api.Assume;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.conereg.curve.Curve;
import org.conereg.curve.Shape;
import org.conereg.curve.ShapeRegression;
import org.conereg.curve.kernel.Points;
import org.conereg.curve.kernel.Polyline;
import org.conereg.curve.kernel.Units;

class RefinementTest {
  @Property(seed = "14", tries = 220)
  void anyPartitioningGivesTheFitOfTheWholeInFewRounds(@ForAll Shape shape, @ForAll long seed) {
    Assume.that(shape.curvature() != 0);
    Random random = new Random(seed);
    int n = 1 + random.nextInt(random.nextBoolean() ? 30 : 20_000);
    double[] x = random.doubles(n).sorted().toArray();
    double noise = Math.pow(10, -5 * random.nextDouble());
    double phase = 7 * random.nextDouble();
    double[] y =
        Arrays.stream(x)
            .map(at -> Math.sin(3 * at + phase) + noise * random.nextGaussian())
            .toArray();
    Units units = Units.of(x, y, null);
    int[] cuts =
        IntStream.concat(IntStream.of(0, n), random.ints(random.nextInt(6), 0, n))
            .sorted()
            .toArray();
    List<Shard> partitions = new ArrayList<>();
    for (int p = 0; p + 1 < cuts.length; p++) {
      double[] ownX = Arrays.copyOfRange(x, cuts[p], cuts[p + 1]);
      double[] ownY = Arrays.copyOfRange(y, cuts[p], cuts[p + 1]);
      Points points = Points.pool(ownX, ownY, null, units);
      partitions.add(new Shard(shape.curvature() > 0 ? points.upsideDown() : points));
    }

    List<Blocks> first = partitions.stream().map(partition -> partition.summarise(16)).toList();
    Refinement refinement = new Refinement(first, units, shape.curvature(), shape.direction());
    int rounds = 1;
    while (refinement.refine(answers(partitions, refinement.probes()))) {
      rounds++;
    }

    Polyline line = refinement.polyline();
    double[] fitted = Curve.of(shape, line.knots(), line.values()).predict(x);
    double[] whole = ShapeRegression.of(shape).fit(x, y).fitted();
    assertThat(IntStream.range(0, n).filter(i -> !(Math.abs(fitted[i] - whole[i]) <= 1e-11)))
        .isEmpty();
    assertThat(rounds).isLessThan(12);
  }

  private static List<Blocks> answers(List<Shard> partitions, List<Probe> probes) {
    return IntStream.range(0, probes.size())
        .mapToObj(p -> partitions.get(p).refine(probes.get(p)))
        .toList();
  }
}
