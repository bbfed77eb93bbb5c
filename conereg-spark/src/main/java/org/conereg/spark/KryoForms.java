package org.conereg.spark;

import com.esotericsoftware.kryo.Kryo;
import com.esotericsoftware.kryo.Serializer;
import com.esotericsoftware.kryo.io.Input;
import com.esotericsoftware.kryo.io.Output;
import java.nio.ByteBuffer;
import org.apache.spark.SparkConf;
import org.apache.spark.serializer.JavaSerializer;
import org.apache.spark.serializer.SerializerInstance;
import scala.reflect.ClassTag;

/** Keeps out of the API a class that must be public for Kryo to make one. */
final class KryoForms {
  private KryoForms() {}

  /**
   * Sends an object in its Java serial form, with that form's checks, where Kryo would copy its
   * fields. Kryo's own class for this cannot read the parameters of a Spark model.
   */
  public static final class ThroughJava extends Serializer<Object> {
    private static final ClassTag<Object> ANY = ClassTag.apply(Object.class);

    @Override
    public void write(Kryo kryo, Output out, Object value) {
      ByteBuffer form = java().serialize(value, ANY);
      byte[] bytes = new byte[form.remaining()];
      form.get(bytes);
      out.writeInt(bytes.length);
      out.writeBytes(bytes);
    }

    @Override
    public Object read(Kryo kryo, Input in, Class<Object> type) {
      ByteBuffer form = ByteBuffer.wrap(in.readBytes(in.readInt()));
      return java().deserialize(form, kryo.getClassLoader(), ANY);
    }

    private static SerializerInstance java() {
      return new JavaSerializer(new SparkConf(false)).newInstance();
    }
  }
}
