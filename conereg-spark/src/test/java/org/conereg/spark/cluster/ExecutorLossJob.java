package org.conereg.spark.cluster;

import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.scheduler.SparkListener;
import org.apache.spark.scheduler.SparkListenerExecutorRemoved;
import org.apache.spark.scheduler.SparkListenerJobStart;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;
import org.conereg.Status;
import org.conereg.curve.Shape;
import org.conereg.curve.ShapeRegression;
import org.conereg.spark.ShapeRegressor;
import org.conereg.spark.ShapeRegressorModel;

/** Fits on a real cluster twice, kills an executor during the second fit, and compares. */
public final class ExecutorLossJob {
  private static final int ROWS = 500_000;

  /** By then the ranges are cached, and the driver has refined their blocks once. */
  private static final int FATAL_JOB = 4;

  private static final double ROUNDING = 1e-11;

  private ExecutorLossJob() {}

  /** Takes the process id of the worker whose executor is to die. */
  public static void main(String[] args) {
    ProcessHandle worker = ProcessHandle.of(Long.parseLong(args[0])).orElseThrow();
    SparkSession spark = SparkSession.builder().getOrCreate();
    try {
      Dataset<Row> data = ClusterData.squareRoot(spark, ROWS);
      ShapeRegressor regressor = new ShapeRegressor().setShape("concave").setNumPartitions(6);
      ShapeRegressorModel calm = regressor.fit(data);
      require(calm.status() == Status.OPTIMAL, "the fit is optimal: " + calm.curve());
      require(distanceFromCore(calm, data) <= ROUNDING, "it is the fit of the core, to rounding");

      Dataset<Row> grouped = data.selectExpr("*", "int(features * 1e6) % 40 as part");
      ShapeRegressor byPart = new ShapeRegressor().setGroupCols("part");
      ShapeRegressorModel onDriver = byPart.fit(grouped);
      ShapeRegressorModel onCluster = byPart.setMaxKnots(2).fit(grouped);

      Killer killer = new Killer(worker);
      spark.sparkContext().addSparkListener(killer);
      ShapeRegressorModel shaken = regressor.fit(data);
      require(killer.lost.get() == 1, "an executor was killed during a second fit");
      require(shaken.curve().equals(calm.curve()), "that fit is the same, to the bit");
      Dataset<Row> both =
          onCluster.transform(sent(spark, onDriver).setPredictionCol("sent").transform(grouped));
      require(
          both.filter("abs(prediction - sent) <= " + ROUNDING).count() == ROWS,
          "groups fitted before that predict alike, from the cluster and after a journey");
      require(spark.sparkContext().getPersistentRDDs().isEmpty(), "nothing is left in the cache");
    } finally {
      spark.stop();
    }
  }

  /** Returns the model after it has been to an executor and back. */
  private static ShapeRegressorModel sent(SparkSession spark, ShapeRegressorModel model) {
    return JavaSparkContext.fromSparkContext(spark.sparkContext())
        .parallelize(List.of(model), 1)
        .first();
  }

  private static double distanceFromCore(ShapeRegressorModel model, Dataset<Row> data) {
    List<Row> rows = model.transform(data).collectAsList();
    double[] x = rows.stream().mapToDouble(row -> row.getDouble(0)).toArray();
    double[] y = rows.stream().mapToDouble(row -> row.getDouble(1)).toArray();
    double[] core = ShapeRegression.of(Shape.CONCAVE).fit(x, y).fitted();
    double distance = 0;
    for (int i = 0; i < core.length; i++) {
      distance = Math.max(distance, Math.abs(core[i] - rows.get(i).getDouble(2)));
    }
    return distance;
  }

  private static void require(boolean holds, String fact) {
    if (!holds) {
      throw new AssertionError("it is not true that " + fact);
    }
    System.out.println("ok: " + fact);
  }

  private static final class Killer extends SparkListener {
    private final ProcessHandle worker;
    private final AtomicInteger lost = new AtomicInteger();
    private int jobs;

    Killer(ProcessHandle worker) {
      this.worker = worker;
    }

    @Override
    public void onJobStart(SparkListenerJobStart job) {
      if (++jobs == FATAL_JOB) {
        worker.children().forEach(ProcessHandle::destroyForcibly);
      }
    }

    @Override
    public void onExecutorRemoved(SparkListenerExecutorRemoved executor) {
      lost.incrementAndGet();
    }
  }
}
