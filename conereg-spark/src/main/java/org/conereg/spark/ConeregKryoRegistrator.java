package org.conereg.spark;

import com.esotericsoftware.kryo.Kryo;
import java.util.ArrayList;
import java.util.List;
import org.apache.spark.serializer.KryoRegistrator;
import org.apache.spark.sql.types.DataType;
import org.apache.spark.sql.types.DataTypes;
import org.conereg.curve.Curve;
import org.conereg.curve.kernel.concave.Blocks;
import org.conereg.curve.kernel.concave.Probe;
import org.conereg.io.SavedModel;
import org.conereg.spline.Spline;

/**
 * Tells Kryo of all that conereg sends between machines. Name this class in {@code
 * spark.kryo.registrator} if {@code spark.kryo.registrationRequired} is set, or to have Kryo send a
 * {@link Curve}, a {@link Spline} or a {@link SavedModel}, as in a broadcast.
 */
public final class ConeregKryoRegistrator implements KryoRegistrator {
  private static final List<Class<?>> MESSAGES =
      List.of(
          ArrayList.class,
          Batch.class,
          Blocks.class,
          CurveTable.Contents.class,
          MonotoneFit.Steps.class,
          Probe.class,
          Range.class,
          Ranges.Reply.class,
          Survey.class,
          Tally.class);

  private static final List<Class<?>> MODELS =
      List.of(Curve.class, Spline.class, SavedModel.class, ShapeRegressorModel.class);

  /** Loading a model sends the types of its columns, and Spark registers only some types itself. */
  private static final List<DataType> COLUMN_TYPES =
      List.of(
          DataTypes.createArrayType(DataTypes.DoubleType),
          DataTypes.BinaryType,
          DataTypes.BooleanType,
          DataTypes.ByteType,
          DataTypes.FloatType,
          DataTypes.ShortType,
          DataTypes.TimestampNTZType,
          DataTypes.TimestampType);

  /** Makes the registrator, as Spark does. */
  public ConeregKryoRegistrator() {}

  @Override
  public void registerClasses(Kryo kryo) {
    MESSAGES.forEach(kryo::register);
    MODELS.forEach(type -> kryo.register(type, new KryoForms.ThroughJava()));
    COLUMN_TYPES.forEach(type -> kryo.register(type.getClass()));
  }
}
