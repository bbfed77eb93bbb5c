package org.conereg.benchmarks.peer;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;

/** The peers for each kind of problem. Constraints read {@code Ax ≤ b}, and matrices are rows. */
public final class Peers {
  /** The multiple of the time limit for a lone peer, whose time a target is a share of. */
  private static final int LONE_PEER = 8;

  /** The same where several such races share a suite, and a lower bound on its time will do. */
  private static final int PATIENT = 3;

  private Peers() {}

  /** The increasing fit of y, which is in the order of x. */
  public static List<Entry> isotonic(double[] y, double[] weights) {
    Map<String, double[][]> inputs = Map.of("y", row(y), "w", row(weights));
    return List.of(
        new Entry(Peer.SKLEARN, "sklearn_isotonic", inputs),
        new Entry(Peer.SPARK, "spark_isotonic", inputs),
        new Entry(Peer.ISO, "iso_pava", inputs));
  }

  /** The concave fit of y on ascending x, with equal weights, by a solver made for it. */
  public static List<Entry> concave(double[] x, double[] y) {
    return List.of(new Entry(Peer.COBS, "cobs_concave", Map.of("x", row(x), "y", row(y))));
  }

  /** The concave quantile of y on ascending x, as a sparse linear program. */
  public static List<Entry> concaveQuantile(double[] x, double[] y, double level) {
    Map<String, double[][]> inputs = Map.of("x", row(x), "y", row(y), "level", number(level));
    return List.of(new Entry(Peer.HIGHS, "highs_quantile", inputs).withPatience(LONE_PEER));
  }

  /** The projection of y on {@code Ax ≤ 0}. The NNLS solvers project on the polar cone. */
  public static List<Entry> cone(double[][] a, double[] y) {
    Map<String, double[][]> inputs = Map.of("A", a, "y", row(y), "equalities", number(0));
    return List.of(
        new Entry(Peer.NNLS, "nnls_cone", inputs),
        new Entry(Peer.QUADPROG, "quadprog_cone", inputs),
        new Entry(Peer.SCIPY, "scipy_cone", inputs),
        new Entry(Peer.CVXOPT, "cvxopt_cone", inputs),
        new Entry(Peer.OJALGO, "ojalgo_cone", inputs));
  }

  /**
   * The projections of each of several vectors on {@code Ax ≤ 0}, one after another in the answer.
   *
   * @param equalities how many of the first rows of A are equalities
   */
  public static List<Entry> projections(double[][] a, int equalities, double[][] vectors) {
    Map<String, double[][]> inputs = Map.of("A", a, "y", vectors, "equalities", number(equalities));
    return List.of(new Entry(Peer.QUADPROG, "quadprog_cone", inputs).withPatience(LONE_PEER));
  }

  /** The x that minimises {@code ½xᵀQx + cᵀx} under {@code Ax ≤ b}. */
  public static List<Entry> quadraticProgram(double[][] q, double[] c, double[][] a, double[] b) {
    Map<String, double[][]> inputs = Map.of("Q", q, "c", row(c), "A", a, "b", row(b));
    return List.of(
        new Entry(Peer.QUADPROG, "quadprog_qp", inputs),
        new Entry(Peer.CVXOPT, "cvxopt_qp", inputs),
        new Entry(Peer.OJALGO, "ojalgo_qp", inputs));
  }

  /**
   * The same for sparse Q and A, each given as three rows: its entries' rows, columns and values.
   *
   * @param equalities how many of the first rows of A are equalities
   */
  public static List<Entry> sparseProgram(
      double[][] q, double[] c, double[][] a, double[] b, int equalities) {
    Map<String, double[][]> inputs =
        Map.of("Q", q, "c", row(c), "A", a, "b", row(b), "equalities", number(equalities));
    return List.of(new Entry(Peer.CVXOPT, "cvxopt_sparse_qp", inputs).withPatience(PATIENT));
  }

  /** The fit of a grid that increases along both rows and columns, row after row. */
  public static List<Entry> grid(double[][] y) {
    return List.of(new Entry(Peer.ISO, "iso_biviso", Map.of("y", y)).withPatience(LONE_PEER));
  }

  /** The concave fit of y on the rows of x, as a program with a constraint for every pair. */
  public static List<Entry> concaveSurface(double[][] x, double[] y) {
    Map<String, double[][]> inputs = Map.of("x", x, "y", row(y));
    return List.of(new Entry(Peer.CVXOPT, "cvxopt_surface", inputs).withPatience(LONE_PEER));
  }

  /**
   * Reading a CSV file, fitting its column y as increasing in its column x, and writing every row
   * with {@code fitted} and {@code residual}. Starting R or Python and loading packages are not
   * timed.
   */
  public static List<Entry> csvFit(Path input, Path output) {
    String[] files = {input.toString(), output.toString()};
    return List.of(
        new Entry(Peer.DATA_TABLE, "data_table_csv", Map.of(), files),
        new Entry(Peer.PANDAS, "pandas_csv", Map.of(), files).withPatience(LONE_PEER));
  }

  private static double[][] row(double[] vector) {
    return new double[][] {vector};
  }

  private static double[][] number(double value) {
    return new double[][] {{value}};
  }
}
