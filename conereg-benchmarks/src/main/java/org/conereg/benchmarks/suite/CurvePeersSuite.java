package org.conereg.benchmarks.suite;

import java.util.ArrayList;
import java.util.List;
import org.conereg.benchmarks.curve.Sample;
import org.conereg.benchmarks.curve.Workload;
import org.conereg.benchmarks.harness.Answer;
import org.conereg.benchmarks.harness.Contest;
import org.conereg.benchmarks.harness.Race;
import org.conereg.benchmarks.harness.Report;
import org.conereg.benchmarks.harness.Suite;
import org.conereg.benchmarks.peer.Entry;
import org.conereg.benchmarks.peer.Peers;
import org.conereg.cone.Constraints;
import org.conereg.curve.Shape;
import org.conereg.curve.ShapeRegression;

/** Curve fits against solvers of the same shape, and general ones at a size they can take. */
public final class CurvePeersSuite implements Suite {

  @Override
  public String word() {
    return "peers";
  }

  @Override
  public String title() {
    return "Curves beside other solvers";
  }

  @Override
  public void run(Report report) {
    report.paragraph(
        "The input is S3 with σ = 0.1. Our time is a median and a peer's is its best, for the solve"
            + " alone. Our error is the worst breach in the certificate; a peer's is its distance"
            + " from that optimum, as a share of the largest y. The isotonic peers get y in order"
            + " and never see x. cobs runs `conreg` with its method in C, and the general solvers get"
            + " the matrix of the concave constraints.");
    Race race = report.race();
    race.run("increasing, 10,000 points", increasing(10_000), Race.AHEAD);
    race.run("increasing, 1,000,000 points", increasing(Workload.MILLION), Race.AHEAD);
    Sample small = Sample.forBaseline(1000);
    double[][] matrix = Constraints.differences(2, small.x()).matrix();
    Contest concave = concave(small.size());
    List<Entry> peers = new ArrayList<>(concave.peers());
    peers.addAll(Peers.cone(matrix, small.y()));
    race.run("concave, 1,000 points", new Contest(concave.ours(), peers), Race.AHEAD);
    race.run("concave, 1,000,000 points", concave(Workload.MILLION), Race.AHEAD);
  }

  static Contest increasing(int n) {
    Sample sample = Sample.forBaseline(n);
    return Contest.warm(
        () -> Answer.of(sample.fit(ShapeRegression.of(Shape.INCREASING))),
        Peers.isotonic(sample.y(), sample.w()));
  }

  static Contest concave(int n) {
    Sample sample = Sample.forBaseline(n);
    return Contest.warm(
        () -> Answer.of(sample.fit(ShapeRegression.of(Shape.CONCAVE))),
        Peers.concave(sample.x(), sample.y()));
  }
}
