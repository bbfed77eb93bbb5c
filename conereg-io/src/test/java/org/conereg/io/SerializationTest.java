package org.conereg.io;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatExceptionOfType;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.io.InvalidObjectException;
import java.io.ObjectInputStream;
import java.io.ObjectOutputStream;
import java.io.ObjectStreamConstants;
import java.nio.ByteBuffer;
import java.util.stream.Stream;
import org.conereg.curve.Curve;
import org.conereg.curve.Shape;
import org.conereg.curve.ShapeRegression;
import org.conereg.spline.Spline;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Java's serialization of curves, splines and saved models. */
class SerializationTest {
  private static final Spline SPLINE =
      Spline.of(Shape.MONOTONE, new double[] {0, 2}, new double[] {7, 3, 1});

  static Stream<Object> values() {
    double[] x = {1, 2, 3, 4};
    Curve fitted = ShapeRegression.of(Shape.CONVEX).fit(x, new double[] {3, 0.1, 1, 0.7}).curve();
    Spline cubic = Spline.of(Shape.CONCAVE, new double[] {0, 1}, new double[] {-0.0, 2, 3, 1});
    return Stream.concat(
        Stream.of(Samples.CURVE, fitted, SPLINE, cubic), Samples.all().values().stream());
  }

  @ParameterizedTest
  @MethodSource("values")
  void aValueComesBackEqual(Object value) throws Exception {
    assertThat(read(write(value))).isEqualTo(value).isNotSameAs(value);
  }

  @Test
  void aDamagedValueIsRefusedAsItsFactoryWouldRefuseIt() throws IOException {
    String curve = write(Samples.CURVE);
    assertRefused(curve.replace(bytes(2), bytes(1)), "knots[1] is 1.0");
    assertRefused(curve.replace(bytes(5), bytes(-5)), "no value meets both");
    assertRefused(write(SPLINE).replace(bytes(3), bytes(Double.NaN)), "coefficients[1] is NaN");
    assertRefused(write(Samples.all().get("curve")).replace("0.1", "0.2"), "checksum");
  }

  @ParameterizedTest
  @ValueSource(classes = {Curve.class, Spline.class, SavedModel.class})
  void aStreamCannotGoRoundTheFactory(Class<?> type) throws IOException {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    DataOutputStream out = new DataOutputStream(bytes);
    out.writeShort(ObjectStreamConstants.STREAM_MAGIC);
    out.writeShort(ObjectStreamConstants.STREAM_VERSION);
    out.writeByte(ObjectStreamConstants.TC_OBJECT);
    out.writeByte(ObjectStreamConstants.TC_CLASSDESC);
    out.writeUTF(type.getName());
    out.writeLong(1); // The serial version.
    out.writeByte(ObjectStreamConstants.SC_SERIALIZABLE);
    out.writeShort(0); // The number of fields.
    out.writeByte(ObjectStreamConstants.TC_ENDBLOCKDATA);
    out.writeByte(ObjectStreamConstants.TC_NULL); // The superclass.
    assertRefused(bytes.toString(ISO_8859_1), "only from its serial form");
  }

  private static void assertRefused(String stream, String cause) {
    assertThatExceptionOfType(InvalidObjectException.class)
        .isThrownBy(() -> read(stream))
        .withMessageContaining(cause);
  }

  /** Returns the stream as a character for each byte, so that a test can edit it. */
  private static String write(Object value) throws IOException {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (ObjectOutputStream out = new ObjectOutputStream(bytes)) {
      out.writeObject(value);
    }
    return bytes.toString(ISO_8859_1);
  }

  private static Object read(String stream) throws IOException, ClassNotFoundException {
    byte[] bytes = stream.getBytes(ISO_8859_1);
    try (ObjectInputStream in = new ObjectInputStream(new ByteArrayInputStream(bytes))) {
      return in.readObject();
    }
  }

  private static String bytes(double number) {
    return new String(ByteBuffer.allocate(Double.BYTES).putDouble(number).array(), ISO_8859_1);
  }
}
