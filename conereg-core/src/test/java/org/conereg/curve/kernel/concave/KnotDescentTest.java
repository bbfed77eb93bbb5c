package org.conereg.curve.kernel.concave;

import static org.assertj.core.api.Assertions.assertThat;

import org.conereg.curve.kernel.Points;
import org.conereg.curve.kernel.Units;
import org.conereg.data.Bounds;
import org.conereg.internal.Workers;
import org.junit.jupiter.api.Test;

class ActiveSetTest {
  @Test
  void aProofOfAFlatSegmentDoesNotOutliveItsFlatness() {
    Points arch =
        Points.pool(
            new double[] {0, 1, 2, 3, 4}, new double[] {0, 3, 4, 3, 0}, null, new Units(1, 1, 1));
    KnotFace face =
        new KnotFace(new Pyramid(arch, Workers.ONE), 1, Bounds.NONE, new int[] {0, 4}, Workers.ONE);
    face.straighten(Knots.LAST);
    KnotDescent activeSet = new KnotDescent(face);
    activeSet.descend();
    activeSet.prove(Knots.FIRST, 0);
    face.apply(Move.RISE, Knots.FIRST, arch.size() - 1);
    assertThat(activeSet.isProven(Knots.FIRST)).isFalse();
  }
}
