package org.conereg.spark;

import java.io.IOException;
import java.util.List;
import java.util.UUID;
import org.apache.hadoop.fs.FileSystem;
import org.apache.hadoop.fs.Path;
import org.apache.spark.ml.param.ParamMap;
import org.apache.spark.ml.util.DefaultParamsReader;
import org.apache.spark.ml.util.DefaultParamsWriter;
import org.apache.spark.ml.util.MLReader;
import org.apache.spark.ml.util.MLWriter;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.types.Metadata;
import org.apache.spark.sql.types.MetadataBuilder;
import scala.Option;

/** Saves a model as Spark saves its own: the parameters as metadata, and the curves as Parquet. */
@SuppressWarnings("deprecation") // Spark 3.5 has only the overloads that take a SparkContext.
final class ModelStore {
  /** The key of the knots' {@link FeatureType} in their column's metadata. Numbers need none. */
  private static final String FEATURE_TYPE = "conereg.featureType";

  private ModelStore() {}

  private static String data(String path) {
    return new Path(path, "data").toString();
  }

  static final class Writer extends MLWriter {
    private final ShapeRegressorModel model;

    Writer(ShapeRegressorModel model) {
      this.model = model;
    }

    /** Spark would delete the earlier model first, and so lose it if the new one then failed. */
    @Override
    public void save(String path) throws IOException {
      Path given = new Path(path);
      FileSystem files = given.getFileSystem(sparkSession().sessionState().newHadoopConf());
      Path target = files.makeQualified(given);
      if (!files.exists(target)) {
        create(files, target);
      } else if (shouldOverwrite()) {
        replace(files, target);
      } else {
        throw new IOException(
            "Path "
                + path
                + " already exists. To overwrite it, use write().overwrite().save(path)");
      }
    }

    private void create(FileSystem files, Path target) throws IOException {
      boolean whole = false;
      try {
        saveImpl(target.toString());
        whole = true;
      } finally {
        if (!whole) {
          files.delete(target, true);
        }
      }
    }

    private void replace(FileSystem files, Path target) throws IOException {
      String name = ".conereg-" + UUID.randomUUID();
      Path draft = new Path(target.getParent(), name + ".new");
      Path earlier = new Path(target.getParent(), name + ".old");
      create(files, draft);
      try {
        rename(files, target, earlier);
        try {
          rename(files, draft, target);
        } catch (IOException e) {
          rename(files, earlier, target);
          throw e;
        }
      } finally {
        files.delete(draft, true);
      }
      files.delete(earlier, true);
    }

    private static void rename(FileSystem files, Path from, Path to) throws IOException {
      if (!files.rename(from, to)) {
        throw new IOException("could not rename " + from + " to " + to);
      }
    }

    /** The metadata come last, so that a directory which was cut short does not load. */
    @Override
    public void saveImpl(String path) {
      Metadata type =
          new MetadataBuilder().putString(FEATURE_TYPE, model.featureType().label()).build();
      model.curves(sparkSession()).withMetadata("knots", type).write().parquet(data(path));
      DefaultParamsWriter.saveMetadata(model, path, sc(), Option.empty(), Option.empty());
    }
  }

  static final class Reader extends MLReader<ShapeRegressorModel> {
    @Override
    public ShapeRegressorModel load(String path) {
      DefaultParamsReader.Metadata metadata =
          DefaultParamsReader.loadMetadata(path, sc(), ShapeRegressorModel.class.getName());
      ShapeRegressor params = new ShapeRegressor(metadata.uid());
      metadata.getAndSetParams(params, Option.empty());
      Dataset<Row> curves = sparkSession().read().parquet(data(path));
      FeatureType type = featureType(curves.schema().apply("knots").metadata(), path);
      GroupKeys keys = GroupKeys.of(curves.schema(), List.of(params.getGroupCols()));
      ShapeRegressorModel model =
          keys.names().isEmpty()
              ? new ShapeRegressorModel(metadata.uid(), type, FittedCurve.of(curves.head()))
              : new ShapeRegressorModel(
                  metadata.uid(), type, CurveTable.of(curves, keys, params.getMaxKnots()));
      return params.copyValues(model, ParamMap.empty());
    }

    private static FeatureType featureType(Metadata knots, String path) {
      if (!knots.contains(FEATURE_TYPE)) {
        return FeatureType.NUMBER;
      }
      String label = knots.getString(FEATURE_TYPE);
      return FeatureType.labelled(label)
          .orElseThrow(
              () ->
                  new IllegalArgumentException(
                      path + " has an x of the type '" + label + "'; use a newer conereg"));
    }
  }
}
