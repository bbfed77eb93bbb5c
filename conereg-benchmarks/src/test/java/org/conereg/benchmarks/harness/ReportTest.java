package org.conereg.benchmarks.harness;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.io.PrintStream;
import java.util.List;
import org.conereg.Certificate;
import org.conereg.benchmarks.peer.Entry;
import org.conereg.benchmarks.peer.Peers;
import org.junit.jupiter.api.Test;

class ReportTest {
  private final ByteArrayOutputStream bytes = new ByteArrayOutputStream();
  private final Report report = new Report(new PrintStream(bytes, true, UTF_8));

  @Test
  void aMissedTargetIsMarkedAndListed() {
    Report.Table table = report.table("work", "ratio");
    table.row("quick", Verdict.atMost(0.3, 0.45));
    table.row("slow", Verdict.atMost(2.3456, 2));
    assertThat(bytes.toString(UTF_8).lines())
        .containsSubsequence(
            "| work | ratio |",
            "| --- | --- |",
            "| quick | 0.3 ≤ 0.45 |",
            "| slow | 2.35 > 2 **missed** |");
    assertThat(report.shortfalls()).containsExactly("slow; ratio: 2.35 > 2 **missed**");
    assertThat(report.hasWrongAnswer()).isFalse();
  }

  @Test
  void anErrorOfNanIsAWrongAnswer() {
    double error = Answer.distance(new double[] {1, Double.NaN, 1}, new double[] {1, 1, 1}, 1);
    report.table("work", "error").row("broken", Verdict.exact(error));
    assertThat(report.hasWrongAnswer()).isTrue();
  }

  @Test
  void aFasterPeerWithTheRightAnswerIsALostRow() {
    List<Entry> spark = Peers.isotonic(new double[] {1, 5, 1, 4}, new double[] {1, 1, 3, 1});
    Answer ours = new Answer(new double[] {1, 2, 2, 4}, new Certificate(0, 0, 0, 0));
    Contest contest = new Contest(() -> new Contest.Timed(3600, ours), spark.subList(1, 2));
    report.race().run("an hour's work", contest, Race.AHEAD);
    assertThat(report.shortfalls()).hasSize(2);
    assertThat(bytes.toString(UTF_8)).contains("**lost** to Spark MLlib 4.3.0 | 0 |");
  }
}
