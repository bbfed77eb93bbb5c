package org.conereg.cli.cones;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.conereg.cli.DocPage;
import org.conereg.cli.Run;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ConeCommandsTest {
  private static final String DATA = "y,w\n3,1\n1,3\n5,1\n";
  private static final String RISING = "1,-1,0\n0,1,-1\n";

  @TempDir Path folder;

  @Test
  void thePageOnConesShowsWhatTheCommandsPrint() {
    assertThat(DocPage.run("../docs/cones.md", folder)).isNotEmpty();
  }

  @Test
  void projectWritesTheWeightedFitAndNumbersRowsFromOne() throws IOException {
    assertThat(project(DATA, RISING, "--weights", "w", "--out", "-").ok().column("fitted"))
        .containsExactly(new double[] {1.5, 1.5, 5}, within(1e-14));
    JsonNode json = project(DATA, RISING, "--solver", "interior-point", "--json").ok().json();
    assertThat(json.get("solver").asText()).isEqualTo("interior-point");
    assertThat(json.get("active_rows")).hasToString("[1]");
    assertThat(json.get("multipliers").get(0).asDouble()).isCloseTo(1, within(1e-14));
    assertThat(json.get("rss").asDouble()).isCloseTo(2, within(1e-14));
  }

  @Test
  void matrixMarketGivesSparseRowsAndASymmetricMetric() throws IOException {
    String rows = "%%MatrixMarket matrix coordinate integer general\n1 2 2\n1 2 -1\n1 1 1\n";
    Path metric = file("W.mtx", "%%MatrixMarket matrix array real symmetric\n2 2\n2\n1\n4\n");
    assertThat(project("y\n8\n0\n", rows, "--metric", metric, "--out", "-").ok().column("fitted"))
        .containsExactly(new double[] {3, 3}, within(1e-14));
  }

  @Test
  void anInfeasibleSystemNamesItsRowsAndLeavesTheOutputAlone() throws IOException {
    Path out = file("out.csv", "kept\n");
    Path b = file("b.csv", "0\n0\n9\n-1\n");
    JsonNode json =
        project(DATA, RISING + "1,1,1\n-1,0,1\n", "--rhs", b, "--out", out, "--json")
            .exits(3)
            .json();
    assertThat(json.get("status").asText()).isEqualTo("infeasible");
    assertThat(json.get("conflicting_rows")).hasToString("[1,2,4]");
    assertThat(out).hasContent("kept");
  }

  @Test
  void aLimitEndsAsNotConverged() throws IOException {
    Run run = project("y\n3\n2\n1\n", RISING, "--max-iterations", 1, "--json").exits(3);
    assertThat(run.json().get("status").asText()).isEqualTo("not-converged");
  }

  @Test
  void projectRefusesMismatchesWithBothSizes() throws IOException {
    assertThat(project(DATA, "1,0\n-1,1\n0,-1\n").refusal())
        .contains("has 2 columns but", "has 3 rows", "transposed");
    assertThat(project("y\n1\nNA\n2\n", RISING).refusal())
        .contains("has 3 columns but", "2 rows after dropping 1");
    assertThat(project(DATA, RISING, "--rhs", file("b.csv", "1\n2\n3\n")).refusal())
        .contains("has 3 values but", "has 2 rows");
    assertThat(project(DATA, RISING, "--equalities", 3).refusal())
        .contains("--equalities is 3 but", "has 2 rows");
    assertThat(project("y,w\n3,1\n1,0\n5,1\n", RISING, "--weights", "w").refusal())
        .contains("line 3", "weight is 0");
  }

  @Test
  void qpWritesItsSolutionWithAnActiveBoundMetExactly() throws IOException {
    assertThat(qp("14,5\n5,2\n", "--out", "-").ok().out()).startsWith("unknown,solution\n1,0.0\n");
    assertThat(qp("14,5\n5,2\n", "--out", "-").ok().column("solution"))
        .containsExactly(new double[] {0, 2}, within(1e-14));
    assertThat(qp("14,5\n5,2\n", "--json").ok().json().get("objective").asDouble())
        .isCloseTo(-4, within(1e-13));
  }

  @Test
  void qpRefusesABadHessianWithTheReason() throws IOException {
    assertThat(qp("4,1\n-2,3\n").refusal())
        .contains("Q.csv", "not symmetric: row 1, column 2 is 1.0 but row 2, column 1 is -2.0");
    assertThat(qp("2,3\n3,1\n").refusal()).contains("not positive definite");
    assertThat(qp("2,3,4\n3,1,4\n").refusal()).contains("2 rows and 3 columns");
    assertThat(qp("1,0,0\n0,1,0\n0,0,1\n").refusal()).contains("has 2 values but", "has 3 rows");
  }

  @Test
  void qpProvesThatAProgramIsUnboundedAndLeavesTheOutputAlone() throws IOException {
    Path out = file("out.csv", "kept\n");
    JsonNode json = qp("1,0\n0,0\n", "--out", out, "--json").exits(3).json();
    assertThat(json.get("status").asText()).isEqualTo("unbounded");
    assertThat(json.get("direction")).map(JsonNode::asDouble).containsExactly(0.0, 1.0);
    assertThat(json.get("feasible_point")).map(JsonNode::asDouble).containsExactly(0.0, 0.0);
    assertThat(json.has("solution")).isFalse();
    assertThat(out).hasContent("kept");
  }

  @Test
  void qpSaysWhenItsMinimiserIsNotUnique() throws IOException {
    assertThat(qp("81,36\n36,16\n").ok().out()).contains("not unique");
    assertThat(qp("81,36\n36,16\n", "--json").ok().json().get("uniqueness").asText())
        .isEqualTo("not-unique");
    assertThat(qp("14,5\n5,2\n").ok().out()).doesNotContain("unique");
  }

  @Test
  void qpKeepsAMatrixMarketHessianSparse() throws IOException {
    int n = 60_000; // As a dense matrix, Q would take 29 GB.
    String header = "%%MatrixMarket matrix coordinate real general\n";
    Path c = file("c.mtx", header + n + " 1 1\n2 1 -4\n");
    Path a = file("A.mtx", header + "1 " + n + " 1\n1 2 -1\n");
    Path q = file("Q.mtx", header + n + " " + n + " 1\n2 2 2\n");
    JsonNode json =
        Run.of("qp", "--hessian", q, "--linear", c, "--constraints", a, "--json").ok().json();
    assertThat(json.get("solution").get(1).asDouble()).isEqualTo(2);
    file("Q.mtx", header + n + " " + n + " 1\n7 7 -2\n");
    assertThat(Run.of("qp", "--hessian", q, "--linear", c, "--constraints", a).refusal())
        .contains("Q.mtx", "row 7, column 7 is -2.0");
  }

  private Run project(String data, String a, Object... options) throws IOException {
    return Run.of(
        "project",
        file("data.csv", data),
        "--y",
        "y",
        "--constraints",
        file("A.txt", a),
        List.of(options));
  }

  private Run qp(String q, Object... options) throws IOException {
    return Run.of(
        "qp",
        "--hessian",
        file("Q.csv", q),
        "--linear",
        file("c.csv", "-9\n-4\n"),
        "--constraints",
        file("A.csv", "-1,0\n0,-1\n"),
        List.of(options));
  }

  private Path file(String name, String content) throws IOException {
    return Files.writeString(folder.resolve(name), content);
  }
}
