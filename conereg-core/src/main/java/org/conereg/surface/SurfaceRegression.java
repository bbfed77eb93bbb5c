package org.conereg.surface;

import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;
import org.conereg.Certificate;
import org.conereg.Limits;
import org.conereg.Progress;
import org.conereg.cone.engine.Run;
import org.conereg.cone.proof.Witness;
import org.conereg.curve.Shape;
import org.conereg.data.DistinctPoints;
import org.conereg.data.Pooled;
import org.conereg.internal.Budget;
import org.conereg.internal.Workers;
import org.conereg.linalg.Memory;
import org.conereg.linalg.OrthogonalFactor;
import org.conereg.linalg.TripleVector;
import org.conereg.linalg.Vectors;
import org.conereg.linalg.WideVector;

/**
 * Least-squares fit of a concave or convex function of several predictors, known as convex
 * nonparametric least squares. Immutable and thread-safe.
 *
 * <pre>{@code
 * SurfaceFit fit = SurfaceRegression.of(Shape.INCREASING_CONCAVE).fit(inputs, output);
 * double[][] marginalProducts = fit.slopes();
 * }</pre>
 *
 * <p>Time grows about as the cube of the number of distinct points, and memory as its square. A
 * predictor that is a linear function of the others to ten digits is taken to be exactly that.
 */
public final class SurfaceRegression {
  /** Fits take some two to ten steps for each point; only rounding could need this many. */
  private static final long MOST_STEPS = 200;

  private final Shape shape;
  private final Limits limits;
  private final Progress progress;
  private final Workers workers;

  private SurfaceRegression(Shape shape, Limits limits, Progress progress, Workers workers) {
    this.shape = shape;
    this.limits = limits;
    this.progress = progress;
    this.workers = workers;
  }

  /**
   * Returns the regression for a shape. Its direction, if it has one, holds in every predictor.
   *
   * @throws IllegalArgumentException if the shape is neither concave nor convex
   */
  public static SurfaceRegression of(Shape shape) {
    return new SurfaceRegression(
        Frame.requireCurved(shape), Limits.defaults(), fraction -> {}, Workers.all());
  }

  /**
   * Returns a copy with these limits. An iteration brings in one inequality. A fit that is cut
   * short still has the shape.
   */
  public SurfaceRegression withLimits(Limits limits) {
    return new SurfaceRegression(
        shape, Objects.requireNonNull(limits, "limits"), progress, workers);
  }

  /** Returns a copy that reports its progress. */
  public SurfaceRegression withProgress(Progress progress) {
    return new SurfaceRegression(
        shape, limits, Objects.requireNonNull(progress, "progress"), workers);
  }

  /**
   * Returns a copy that uses at most this many threads. Their number does not change the result.
   *
   * @throws IllegalArgumentException if the number is not positive
   */
  public SurfaceRegression withThreads(int threads) {
    return new SurfaceRegression(shape, limits, progress, new Workers(threads));
  }

  /** Fits the surface with equal weights. */
  public SurfaceFit fit(double[][] x, double[] y) {
    return fit(x, y, Pooled.unitWeights(y.length));
  }

  /**
   * Fits the surface. Observations with equal x share one fitted value.
   *
   * @param x {@code x[i]} holds the predictors of observation i
   * @throws IllegalArgumentException if lengths differ, a value is not finite, a weight is negative
   *     or all are zero, or the distinct points are over 50,000 or too many for the heap
   */
  public SurfaceFit fit(double[][] x, double[] y, double[] weights) {
    DistinctPoints.check("x", x);
    Pooled.check("x", x.length, y, weights);
    DistinctPoints points = DistinctPoints.weighted(x, weights);
    int n = points.size();
    Surface.requireFewEnough(n);
    Memory.require("a surface over " + n + " distinct points", OrthogonalFactor.bytes(n, n));
    double[][] distinct = IntStream.range(0, n).mapToObj(points::point).toArray(double[][]::new);
    Pooled data = new Pooled(n, points.pointOfRow(), y, weights, 0);
    Frame frame = new Frame(shape, distinct);
    Responses responses = new Responses(frame, data);
    double[] targets = responses.targets();

    Budget budget = new Budget(limits, MOST_STEPS * (n + 10));
    RowGeneration rough = new RowGeneration(frame, targets, data.weights(), workers, budget);
    SurfaceProof proof =
        rough.solve(progress)
            ? new SurfaceFinish(responses, rough, workers, new Run(budget)).complete()
            : null;
    double[] multipliers =
        proof == null ? rough.multipliers() : proof.witness().multipliers().rounded();
    if (proof == null) {
      proof =
          withoutMultipliers(
              responses, Envelope.fit(frame, rough.planes(), targets, data.weights()));
    }
    double unit = frame.responseSign() * data.unit();
    // Adding zero turns -0.0 into 0.0.
    double[] values =
        Arrays.stream(proof.witness().point().rounded()).map(v -> v * unit + 0.0).toArray();
    Certificate certificate = proof.check(responses, Vectors.times(values, 1 / unit));
    progress.report(1);

    Surface surface = new Surface(shape, distinct, values, frame);
    double[] fitted = new double[x.length];
    double[][] rowSlopes = new double[x.length][];
    double[][] slopes =
        Arrays.stream(proof.slopes())
            .map(plane -> frame.userSlopes(plane.rounded(), responses.unit() * unit))
            .toArray(double[][]::new);
    for (int row = 0; row < x.length; row++) {
      int point = points.pointOfRow()[row];
      fitted[row] = weights[row] > 0 ? values[point] : surface.predict(x[row]);
      rowSlopes[row] = weights[row] > 0 ? slopes[point] : surface.slopes(x[row]);
    }
    int binding = (int) Arrays.stream(multipliers).filter(multiplier -> multiplier > 0).count();
    return new SurfaceFit(surface, fitted, rowSlopes, y, weights, n - binding, certificate);
  }

  /** Returns the surface of these planes, which can be proved optimal only if it is the data. */
  private static SurfaceProof withoutMultipliers(Responses responses, Plane[] planes) {
    double[] heights = Arrays.stream(planes).mapToDouble(Plane::height).toArray();
    return new SurfaceProof(
        new Witness(responses.unknowns(heights), TripleVector.zeros(0)),
        List.of(),
        Arrays.stream(planes)
            .map(plane -> WideVector.of(plane.slopes()))
            .toArray(WideVector[]::new));
  }
}
