package org.conereg.spark;

import static org.apache.spark.sql.functions.call_function;
import static org.apache.spark.sql.functions.date_from_unix_date;
import static org.apache.spark.sql.functions.lit;
import static org.apache.spark.sql.functions.map_entries;
import static org.apache.spark.sql.functions.map_from_entries;
import static org.apache.spark.sql.functions.sort_array;
import static org.apache.spark.sql.functions.timestamp_micros;
import static org.apache.spark.sql.functions.transform;
import static org.apache.spark.sql.functions.unix_date;
import static org.apache.spark.sql.functions.unix_micros;
import static org.apache.spark.sql.functions.when;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;
import java.util.function.BiFunction;
import java.util.stream.IntStream;
import org.apache.spark.sql.Column;
import org.apache.spark.sql.types.ArrayType;
import org.apache.spark.sql.types.DataType;
import org.apache.spark.sql.types.DataTypes;
import org.apache.spark.sql.types.MapType;
import org.apache.spark.sql.types.StructField;
import org.apache.spark.sql.types.StructType;

/**
 * The columns that name a group, and a packed form of them that can pass through Java's objects.
 *
 * <p>Spark alters some values on that way: a string that is not valid UTF-8, and a date or a time
 * that the old calendar or the machine's zone skipped. Two groups could then come back as one. So
 * such keys travel as their bytes, days and microseconds. A map, which Spark cannot join on,
 * travels as its sorted entries.
 */
record GroupKeys(StructType schema) implements Serializable {
  static GroupKeys of(StructType table, List<String> names) {
    StructType keys = new StructType();
    for (String name : names) {
      keys = keys.add(name, table.apply(name).dataType());
    }
    return new GroupKeys(keys);
  }

  List<String> names() {
    return List.of(schema.fieldNames());
  }

  /**
   * Refuses keys that would be compared only after a cast.
   *
   * @throws IllegalArgumentException if their names or their types differ from these
   */
  void checkSame(GroupKeys given) {
    if (!given.schema.catalogString().equals(schema.catalogString())) {
      throw new IllegalArgumentException(
          "the groups are "
              + given.schema.toDDL()
              + ", but were "
              + schema.toDDL()
              + " in fitting");
    }
  }

  /** Returns the keys of a user's table, packed, and under names of our own. */
  List<Column> pack() {
    return each((key, name) -> convert(Columns.exactly(key.name()), key.dataType(), true).as(name));
  }

  /** Returns the columns that {@link #pack} made. */
  List<Column> packed() {
    return each((key, name) -> Columns.exactly(name));
  }

  /** Returns the keys as they were before they were packed. */
  List<Column> unpack() {
    return each(
        (key, name) -> convert(Columns.exactly(name), key.dataType(), false).as(key.name()));
  }

  private List<Column> each(BiFunction<StructField, String, Column> column) {
    return IntStream.range(0, schema.size())
        .mapToObj(i -> column.apply(schema.fields()[i], "key" + i))
        .toList();
  }

  /** Packs or unpacks a value, given the type that it has when it is not packed. */
  private static Column convert(Column value, DataType type, boolean pack) {
    if (type instanceof StructType parts) {
      List<Column> fields = new ArrayList<>();
      for (StructField part : parts.fields()) {
        fields.add(lit(part.name()));
        fields.add(convert(value.getField(part.name()), part.dataType(), pack));
      }
      // Java cannot call named_struct itself on Spark 3.5.0.
      return when(value.isNotNull(), call_function("named_struct", Columns.concat(fields)));
    }
    if (type instanceof ArrayType array) {
      return transform(value, element -> convert(element, array.elementType(), pack));
    }
    if (type instanceof MapType map) {
      StructType entry = new StructType().add("key", map.keyType()).add("value", map.valueType());
      DataType entries = DataTypes.createArrayType(entry);
      return pack
          ? sort_array(convert(map_entries(value), entries, true))
          : map_from_entries(convert(value, entries, false));
    }
    if (type.equals(DataTypes.DateType)) {
      return pack ? unix_date(value) : date_from_unix_date(value);
    }
    if (type.equals(DataTypes.TimestampType)) {
      return pack ? unix_micros(value) : timestamp_micros(value);
    }
    if (!pack) {
      return value.cast(type); // This also gives a string its collation back.
    }
    // A string with a collation is of another type: its groups are not those of its bytes.
    return type.equals(DataTypes.StringType) ? value.cast(DataTypes.BinaryType) : value;
  }
}
