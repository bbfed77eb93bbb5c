package org.conereg.cli.study;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.conereg.cli.study.RaceResult.Ending;
import org.conereg.cli.study.RaceResult.TracePoint;
import org.conereg.cone.Solver;
import org.conereg.cone.Start;
import org.conereg.curve.Shape;
import org.junit.jupiter.api.Test;

class StandingsTest {
  private static final Course COURSE = Course.of(Signal.S2, 5, 1, 1, Shape.CONCAVE);
  private static final Entrant ENTRANT = new Entrant(Solver.ADMM, Start.FULL);

  @Test
  void aCellShowsTheMedianRunAndHowManyWereSolved() {
    RaceResult quick = result(Ending.OPTIMAL, 0.0123, 0);
    RaceResult slow = result(Ending.OPTIMAL, 2.46, 0);
    RaceResult near = result(Ending.OUT_OF_TIME, 0.001, 0.314);
    RaceResult far = result(Ending.OUT_OF_TIME, 3, 7);
    assertThat(Standings.cell(List.of(quick))).isEqualTo("12 ms");
    assertThat(Standings.cell(List.of(near, quick, slow))).isEqualTo("2.5 s (2/3)");
    assertThat(Standings.cell(List.of(far, quick, near))).isEqualTo("off 0.31 (1/3)");
  }

  @Test
  void aRunWithoutSamplesSaysWhy() {
    assertThat(Standings.cell(List.of(new RaceResult(COURSE, ENTRANT, Ending.REFUSED, List.of()))))
        .isEqualTo("refused");
    assertThat(
            Standings.cell(List.of(new RaceResult(COURSE, ENTRANT, Ending.OUT_OF_TIME, List.of()))))
        .isEqualTo("no iterate");
  }

  @Test
  void aFileNameWithACommaStaysInOneCellOfTheTraces() {
    double[] x = {1, 2, 3};
    Course file = new Course("a,\"b\".csv", null, Shape.CONCAVE, x, x, null);
    RaceResult result =
        new RaceResult(file, ENTRANT, Ending.OPTIMAL, List.of(new TracePoint(7, 0.5, 0.25)));
    assertThat(Standings.traces(List.of(result)))
        .endsWith("\n\"a,\"\"b\"\".csv\",3,,admm,full,7,0.5,0.25\n");
  }

  private static RaceResult result(Ending ending, double seconds, double distance) {
    return new RaceResult(COURSE, ENTRANT, ending, List.of(new TracePoint(1, seconds, distance)));
  }
}
