package org.conereg.surface.solver;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.Collections;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.conereg.linalg.TripleVector;
import org.conereg.linalg.WideVector;

class HeightTreeTest {
  /**
   * The heights are a few facets, one point is raised a little, and the plane is one of the facets.
   */
  @Property(seed = "1", tries = 60)
  void theBoundsOnBoxesNeverHideAPointAboveAPlane(@ForAll long seed) {
    Random random = new Random(seed);
    int dimension = 1 + random.nextInt(3);
    double[][] x = new double[900][];
    Arrays.setAll(
        x,
        i -> random.doubles(dimension).map(v -> seed % 2 == 0 ? v : Math.rint(30 * v)).toArray());
    StandardCoordinates coordinates =
        new StandardCoordinates(new SurfaceForm(-1, Collections.nCopies(dimension, 0), false), x);
    Plane[] facets = new Plane[4];
    Arrays.setAll(
        facets,
        f -> new Plane(coordinates.point(f), 0, random.doubles(dimension, -1, 1).toArray()));
    double[] heights = new double[x.length];
    Arrays.setAll(
        heights,
        i ->
            Arrays.stream(facets)
                .mapToDouble(f -> f.heightAt(coordinates.point(i)))
                .min()
                .orElseThrow());
    heights[random.nextInt(x.length)] += Math.pow(10, -16 * random.nextDouble());
    Clearance clearance = new Clearance(coordinates, TripleVector.of(heights));

    for (int point = 0; point < 10; point++) {
      WideVector slopes = WideVector.of(facets[point % facets.length].slopes());
      double truth = 0;
      for (int other = 0; other < x.length; other++) {
        truth = Math.max(truth, clearance.over(point, slopes, other));
      }
      assertThat(clearance.cloud().members().skips()).isTrue();
      assertThat(clearance.worst(point, slopes, 0).amount()).isEqualTo(truth);
      assertThat(clearance.worst(point, slopes, 1e-12).amount())
          .isBetween(truth, Math.max(truth, 1e-12));
    }
  }
}
