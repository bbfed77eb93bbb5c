package org.conereg.curve.kernel;

import static org.assertj.core.api.Assertions.assertThat;

import org.conereg.internal.Workers;
import org.junit.jupiter.api.Test;

class ActiveSetTest {
  @Test
  void aProofOfAFlatSegmentDoesNotOutliveItsFlatness() {
    Points arch =
        Points.pool(
            new double[] {0, 1, 2, 3, 4}, new double[] {0, 3, 4, 3, 0}, null, Units.AS_GIVEN);
    Face face =
        new Face(new Pyramid(arch, Workers.ONE), 1, Bounds.NONE, new int[] {0, 4}, Workers.ONE);
    face.straighten(Knots.LAST);
    ActiveSet activeSet = new ActiveSet(face);
    activeSet.descend();
    activeSet.prove(Knots.FIRST, 0);
    face.apply(Move.RISE, Knots.FIRST, arch.size() - 1);
    assertThat(activeSet.isProven(Knots.FIRST)).isFalse();
  }
}
