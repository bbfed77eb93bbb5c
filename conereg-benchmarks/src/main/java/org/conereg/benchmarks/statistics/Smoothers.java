package org.conereg.benchmarks.statistics;

import static org.conereg.curve.Shape.INCREASING;
import static org.conereg.curve.Shape.INCREASING_CONCAVE;
import static org.conereg.curve.Shape.INCREASING_CONVEX;

import java.io.BufferedOutputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.conereg.benchmarks.peer.TemporaryFolder;
import org.conereg.curve.Shape;
import org.conereg.spline.Smoothing;
import org.conereg.spline.SplineRegression;

/** The mean squared error of automatic smoothing, beside that of its rivals on the same data. */
public final class Smoothers {
  /** The deviation of the noise. */
  public static final double SIGMA = 0.5;

  private static final int[] KNOT_COUNTS = {0, 1, 2, 3, 4, 5, 7, 9, 12, 15, 19, 24, 31, 39, 49, 63};

  /** Prints the mean squared error of gam, given a file of x, the truth, and each response. */
  private static final String GAM =
      "a <- commandArgs(TRUE); n <- as.integer(a[2]); k <- as.integer(a[3]);"
          + " v <- matrix(readBin(a[1], 'double', file.size(a[1]) / 8, endian = 'big'), n);"
          + " suppressMessages(library(mgcv)); x <- v[, 1]; y <- v[, 3];"
          + " G <- gam(y ~ s(x, k = k), fit = FALSE);"
          + " cat(mean(apply(v[, -(1:2)], 2, function(y) { G$y <- y;"
          + " mean((fitted(gam(G = G, method = 'REML')) - v[, 2])^2) })))";

  private final Truth truth;
  private final Shape shape;
  private final double[] x;
  private final double[] mean;

  /** The size of gam's basis: its default, or as much as a user would give it for a steep rise. */
  private final int basisOfGam;

  private Smoothers(Truth truth, Shape shape, int rows) {
    this.truth = truth;
    this.shape = shape;
    x = new Random(rows).doubles(rows).sorted().toArray();
    mean = Arrays.stream(x).map(truth::at).toArray();
    basisOfGam = truth.equals(Truth.STEEP) ? 40 : 10;
  }

  /** Returns gentle, saturating and steep truths, each at three sizes. */
  public static List<Smoothers> all() {
    List<Smoothers> all = new ArrayList<>();
    for (int rows : new int[] {100, 1000, 10_000}) {
      all.add(new Smoothers(Truth.LINE, INCREASING, rows));
      all.add(new Smoothers(Truth.SQUARE, INCREASING, rows));
      all.add(new Smoothers(Truth.ARC, INCREASING, rows));
      all.add(new Smoothers(Truth.GROWTH, INCREASING_CONVEX, rows));
      all.add(new Smoothers(Truth.PLATEAU, INCREASING, rows));
      all.add(new Smoothers(Truth.SATURATING, INCREASING_CONCAVE, rows));
      all.add(new Smoothers(Truth.SIGMOID, INCREASING, rows));
      all.add(new Smoothers(Truth.HILL, INCREASING, rows));
      all.add(new Smoothers(Truth.GOMPERTZ, INCREASING, rows));
      all.add(new Smoothers(Truth.STEEP, INCREASING, rows));
    }
    return all;
  }

  /** Returns the truth and the shape that is fitted. */
  public String name() {
    return truth.name() + ", `" + shape.label() + "`";
  }

  /** Returns the number of rows. */
  public int rows() {
    return x.length;
  }

  private double[] response(int dataSet) {
    Random random = new Random(31L * name().hashCode() + dataSet);
    return Arrays.stream(mean).map(value -> value + SIGMA * random.nextGaussian()).toArray();
  }

  /** Returns the mean squared error at the data, over the first so many data sets. */
  public double error(Smoothing smoothing, int dataSets) {
    SplineRegression regression = SplineRegression.of(shape).withSmoothing(smoothing);
    double[] errors =
        IntStream.range(0, dataSets)
            .parallel()
            .mapToObj(dataSet -> regression.fit(x, response(dataSet)).fitted())
            .mapToDouble(this::error)
            .toArray();
    return Arrays.stream(errors).sum() / dataSets;
  }

  private double error(double[] fitted) {
    return IntStream.range(0, x.length).mapToDouble(i -> Math.pow(fitted[i] - mean[i], 2)).sum()
        / x.length;
  }

  /** Returns the least error of any fixed number of knots. More are tried until they double it. */
  public double errorOfBestKnots(int dataSets) {
    double least = Double.POSITIVE_INFINITY;
    for (int count : KNOT_COUNTS) {
      if (count > x.length / 3) {
        break;
      }
      double error = error(Smoothing.defaults().withKnotCount(count), dataSets);
      // An error that variance alone can explain will only grow with more knots.
      if (error > 2 * least && error * x.length < SIGMA * SIGMA * (count + 4)) {
        break;
      }
      least = Math.min(least, error);
    }
    return least;
  }

  /** Returns the error of R's {@code mgcv::gam} with REML and no shape, or NaN if it cannot run. */
  public double errorOfGam(int dataSets) throws IOException {
    try (TemporaryFolder folder = TemporaryFolder.create()) {
      Path file = folder.path().resolve("data");
      try (DataOutputStream out =
          new DataOutputStream(new BufferedOutputStream(Files.newOutputStream(file)))) {
        for (int column = -2; column < dataSets; column++) {
          for (double value : column == -2 ? x : column == -1 ? mean : response(column)) {
            out.writeDouble(value);
          }
        }
      }
      try {
        Process r =
            new ProcessBuilder(
                    "Rscript", "-e", GAM, file.toString(), "" + x.length, "" + basisOfGam)
                .redirectError(ProcessBuilder.Redirect.INHERIT)
                .start();
        return Double.parseDouble(
            new String(r.getInputStream().readAllBytes(), StandardCharsets.UTF_8));
      } catch (IOException | NumberFormatException missing) {
        return Double.NaN;
      }
    }
  }
}
