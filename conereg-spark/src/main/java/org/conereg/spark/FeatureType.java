package org.conereg.spark;

import static org.apache.spark.sql.functions.udf;
import static org.apache.spark.sql.functions.unix_date;
import static org.apache.spark.sql.functions.unix_micros;

import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.ZoneOffset;
import java.util.Locale;
import java.util.Optional;
import org.apache.spark.ml.linalg.SQLDataTypes;
import org.apache.spark.sql.Column;
import org.apache.spark.sql.api.java.UDF1;
import org.apache.spark.sql.types.DataType;
import org.apache.spark.sql.types.DataTypes;
import org.apache.spark.sql.types.NumericType;
import org.conereg.io.Predictor;
import org.jspecify.annotations.Nullable;

/** What x is, and the number that stands for it: that of a model file, in any time zone. */
enum FeatureType {
  /** A number, or an element of a vector. */
  NUMBER(Predictor.Type.NUMBER),
  /** Days since 1 January 1970. */
  DATE(Predictor.Type.DATE),
  /** Seconds since the start of 1970, in UTC. */
  TIMESTAMP(Predictor.Type.DATE_TIME),
  /** Seconds since the start of 1970, on a clock that has no zone and no daylight saving. */
  TIMESTAMP_NTZ(Predictor.Type.DATE_TIME);

  private static final long MICROS_A_SECOND = 1_000_000;
  private static final long NANOS_A_MICRO = 1000;

  private final Predictor.Type inModelFile;

  FeatureType(Predictor.Type inModelFile) {
    this.inModelFile = inModelFile;
  }

  static Optional<FeatureType> of(DataType type) {
    return type instanceof NumericType || type.equals(SQLDataTypes.VectorType())
        ? Optional.of(NUMBER)
        : labelled(type.simpleString());
  }

  static Optional<FeatureType> labelled(String label) {
    for (FeatureType type : values()) {
      if (type.label().equals(label)) {
        return Optional.of(type);
      }
    }
    return Optional.empty();
  }

  /** Returns the name that saved models hold, which for a time is Spark's own. */
  String label() {
    return name().toLowerCase(Locale.ROOT);
  }

  Predictor predictor(String name) {
    return Predictor.of(name, inModelFile);
  }

  /** Returns a column of this type as doubles. */
  Column numbers(Column values) {
    return switch (this) {
      case NUMBER -> values.cast(DataTypes.DoubleType);
      case DATE -> NUMBER.numbers(unix_date(values));
      case TIMESTAMP -> seconds(unix_micros(values));
      case TIMESTAMP_NTZ -> {
        // Spark's own functions would read the clock in the session's zone.
        UDF1<@Nullable LocalDateTime, @Nullable Long> micros =
            time -> time == null ? null : micros(time);
        yield seconds(udf(micros, DataTypes.LongType).apply(values));
      }
    };
  }

  /** Returns the value that a finite number stands for, as a person would look for it. */
  String show(double x) {
    return switch (this) {
      case NUMBER -> Double.toString(x);
      case DATE -> LocalDate.ofEpochDay((long) x).toString();
      case TIMESTAMP -> instant(x).toString();
      case TIMESTAMP_NTZ -> LocalDateTime.ofInstant(instant(x), ZoneOffset.UTC).toString();
    };
  }

  private static Column seconds(Column micros) {
    return NUMBER.numbers(micros).divide((double) MICROS_A_SECOND);
  }

  private static long micros(LocalDateTime time) {
    Instant instant = time.toInstant(ZoneOffset.UTC);
    return instant.getEpochSecond() * MICROS_A_SECOND + instant.getNano() / NANOS_A_MICRO;
  }

  private static Instant instant(double seconds) {
    long whole = (long) seconds;
    long micros = Math.round((seconds - (double) whole) * MICROS_A_SECOND);
    return Instant.ofEpochSecond(whole, micros * NANOS_A_MICRO);
  }
}
