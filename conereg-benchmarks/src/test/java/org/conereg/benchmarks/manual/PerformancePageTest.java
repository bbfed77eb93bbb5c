package org.conereg.benchmarks.manual;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.conereg.benchmarks.manual.PerformancePage.Timing;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class PerformancePageTest {
  private static final String OLD = "| shape | solver | time |\n| --- |\n| convex | a | 2 s |\n";
  private static final String NEW = "| shape | solver | time |\n| --- |\n| concave | b | 5 ms |\n";

  @TempDir Path root;

  @Test
  void aTableReplacesOnlyTheOneWithItsHeadingAndIsWhatTheChartShows() throws IOException {
    Path file = write("Before.\n\n" + OLD + "\n| other |\n| --- |\n");
    PerformancePage page = new PerformancePage(root);
    page.replaceTables(List.of(NEW));
    assertThat(Files.readString(file)).isEqualTo("Before.\n\n" + NEW + "\n| other |\n| --- |\n");
    assertThat(page.headline()).map(Timing::seconds).containsExactly(0.005);
  }

  @Test
  void aTableWithNoPlaceLeavesThePageAsItWas() throws IOException {
    Path file = write(OLD);
    assertThatIllegalStateException()
        .isThrownBy(() -> new PerformancePage(root).replaceTables(List.of(NEW, "| other |\n")))
        .withMessageContaining("| other |");
    assertThat(Files.readString(file)).isEqualTo(OLD);
  }

  @Test
  void theMachineIsNamedInItsOwnLine() throws IOException {
    Path file = write("# Title\nMeasured on one.\nMore.\n");
    new PerformancePage(root).replaceMachine("another");
    assertThat(Files.readString(file)).isEqualTo("# Title\nMeasured on another.\nMore.\n");
  }

  @Test
  void theManualsOwnTableCanBeCharted() throws IOException {
    assertThat(new PerformancePage(Path.of("..")).headline())
        .isNotEmpty()
        .allMatch(timing -> timing.seconds() > 0);
  }

  private Path write(String page) throws IOException {
    Files.createDirectory(root.resolve("docs"));
    return Files.writeString(root.resolve("docs/performance.md"), page);
  }
}
