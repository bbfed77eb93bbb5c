package org.conereg.linalg;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import net.jqwik.api.Example;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;

class CholeskyTest {
  @Property(seed = "1", tries = 120)
  void aFactorInAnyOrderSolvesEachMatrixOfItsPattern(@ForAll long seed, @ForAll boolean wide) {
    Random random = new Random(seed);
    OffDiagonal matrix = draw(random);
    Elimination pattern =
        random.nextBoolean()
            ? Elimination.of(matrix)
            : Elimination.of(matrix, shuffled(matrix.size(), random));
    Cholesky factor = wide ? Cholesky.wide(pattern) : Cholesky.plain(pattern);
    for (int use = 0; use < 2; use++) {
      Arrays.setAll(matrix.values(), k -> random.nextGaussian());
      double[] signs = random.doubles(matrix.size()).map(u -> u < 0.5 ? -1 : 1).toArray();
      double[] diagonal = Vectors.times(dominant(matrix), signs);
      assertThat(factor.factor(matrix.values(), diagonal, signs, () -> false)).isTrue();
      double[] expected = random.doubles(matrix.size()).toArray();
      double[] v = Vectors.times(diagonal, expected);
      for (int k = 0; k < matrix.values().length; k++) {
        v[matrix.first()[k]] += matrix.values()[k] * expected[matrix.second()[k]];
        v[matrix.second()[k]] += matrix.values()[k] * expected[matrix.first()[k]];
      }
      factor.solve(v);
      assertThat(v).containsExactly(expected, within(1e-13));
      assertThat(factor.raisedPivots()).isZero();
    }
  }

  @Property(seed = "2", tries = 100)
  void theOperationsAreThoseOfEliminatingTheGraphByHand(@ForAll long seed) {
    Random random = new Random(seed);
    OffDiagonal matrix = draw(random);
    int[] order = shuffled(matrix.size(), random);
    BitSet[] neighbours = new BitSet[order.length];
    Arrays.setAll(neighbours, node -> new BitSet());
    for (int k = 0; k < matrix.first().length; k++) {
      neighbours[matrix.first()[k]].set(matrix.second()[k]);
      neighbours[matrix.second()[k]].set(matrix.first()[k]);
    }
    double operations = 0;
    double entries = order.length;
    for (int node : order) {
      BitSet clique = neighbours[node];
      operations += clique.cardinality() * (clique.cardinality() + 1.0) / 2;
      entries += clique.cardinality();
      for (int other : clique.stream().toArray()) {
        neighbours[other].or(clique);
        neighbours[other].clear(other);
        neighbours[other].clear(node);
      }
    }
    Elimination pattern = Elimination.of(matrix, order);
    assertThat(Elimination.operations(matrix, order)).isEqualTo(operations);
    assertThat(Arrays.stream(pattern.allocate()).mapToDouble(column -> column.length).sum())
        .isBetween(entries, pattern.entries());
  }

  @Property(seed = "3", tries = 40)
  void aDissectionOrdersEachNodeOfAnyGraphOnce(@ForAll long seed) {
    Random random = new Random(seed);
    int size = random.nextInt(2, 1500);
    int[][] graph = draw(size, random.nextInt(4 * size), random).graph();
    int[] given = random.ints(size, 0, 50).map(k -> k == 0 ? MinimumDegree.ASIDE : 0).toArray();
    int[] order = MinimumDegree.order(graph, NestedDissection.stages(graph, given));
    Arrays.sort(order);
    assertThat(order).isEqualTo(IntStream.range(0, size).toArray());
  }

  @Example
  void dissectionBeatsMinimumDegreeOnACube() {
    int side = 22;
    IntStream.Builder first = IntStream.builder();
    IntStream.Builder second = IntStream.builder();
    for (int cell = 0; cell < side * side * side; cell++) {
      for (int step : new int[] {1, side, side * side}) {
        if (cell / step % side > 0) {
          first.add(cell);
          second.add(cell - step);
        }
      }
    }
    int[] ends = first.build().toArray();
    OffDiagonal cube =
        new OffDiagonal(
            side * side * side, ends, second.build().toArray(), new double[ends.length]);
    assertThat(Elimination.of(cube).operations())
        .isLessThan(0.85 * Elimination.operations(cube, Elimination.minimumDegree(cube)));
  }

  @Example
  void aPivotUnderItsFloorIsRaisedAndCounted() {
    OffDiagonal ones = new OffDiagonal(2, new int[] {0}, new int[] {1}, new double[] {1});
    Elimination pattern = Elimination.of(ones, new int[] {0, 1});
    for (Cholesky factor : List.of(Cholesky.plain(pattern), Cholesky.wide(pattern))) {
      factor.factor(ones.values(), Vectors.ones(2), new double[] {0.25, 0.25}, () -> false);
      assertThat(factor.raisedPivots()).isOne();
      assertThat(factor.logDeterminant()).isEqualTo(Math.log(0.25));
      assertThat(factor.factor(ones.values(), Vectors.ones(2), Vectors.ones(2), () -> true))
          .isFalse();
    }
    assertThatIllegalArgumentException()
        .isThrownBy(() -> Elimination.of(ones, new int[] {1, 1}))
        .withMessageContaining("each of the 2 nodes once");
  }

  /** Draws a pattern from empty to nearly full, in which entries may repeat. */
  private static OffDiagonal draw(Random random) {
    int size = random.nextInt(2, 130);
    return draw(size, (int) (Math.pow(random.nextDouble(), 4) * size * size), random);
  }

  private static OffDiagonal draw(int size, int count, Random random) {
    int[] first = random.ints(count, 0, size).toArray();
    int[] second = Arrays.stream(first).map(i -> (i + random.nextInt(1, size)) % size).toArray();
    return new OffDiagonal(size, first, second, new double[count]);
  }

  private static double[] dominant(OffDiagonal matrix) {
    double[] diagonal = Vectors.times(Vectors.ones(matrix.size()), 2);
    for (int k = 0; k < matrix.values().length; k++) {
      diagonal[matrix.first()[k]] += Math.abs(matrix.values()[k]);
      diagonal[matrix.second()[k]] += Math.abs(matrix.values()[k]);
    }
    return diagonal;
  }

  private static int[] shuffled(int size, Random random) {
    List<Integer> nodes = new ArrayList<>(IntStream.range(0, size).boxed().toList());
    Collections.shuffle(nodes, random);
    return nodes.stream().mapToInt(node -> node).toArray();
  }
}
