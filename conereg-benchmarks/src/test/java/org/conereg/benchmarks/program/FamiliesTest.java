package org.conereg.benchmarks.program;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Random;
import org.conereg.Status;
import org.conereg.cone.QuadraticSolution;
import org.junit.jupiter.api.Test;

class FamiliesTest {
  @Test
  void eachFamilyHasAnOptimumAtWhichSomeInequalitiesBind() {
    Random random = new Random(1);
    for (SparseProgram program :
        List.of(
            Families.portfolio(900, random),
            Families.lasso(900, random),
            Families.supportVectors(900, random),
            Families.control(900, random))) {
      QuadraticSolution result = program.solve();
      assertThat(result.status()).isEqualTo(Status.OPTIMAL);
      assertThat(result.activeRows().length)
          .isBetween(program.equalities() + 1, program.b().length - 1);
    }
  }
}
