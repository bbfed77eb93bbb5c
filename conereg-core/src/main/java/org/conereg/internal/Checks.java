package org.conereg.internal;

import org.jspecify.annotations.Nullable;

/** Checks of arguments, whose errors name the argument, the place and the value. */
public final class Checks {
  private Checks() {}

  /** Refuses an input without rows. */
  public static void notEmpty(String name, int length) {
    if (length == 0) {
      throw new IllegalArgumentException(name + " is empty; there is nothing to fit");
    }
  }

  /** Refuses two inputs of different lengths. */
  public static void sameLength(String name, int length, String otherName, int otherLength) {
    if (length != otherLength) {
      throw new IllegalArgumentException(
          name + " has " + length + " values but " + otherName + " has " + otherLength);
    }
  }

  /** Refuses NaN and infinity. */
  public static double finite(String name, double value) {
    if (!Double.isFinite(value)) {
      throw new IllegalArgumentException(name + " is " + value + "; it must be finite");
    }
    return value;
  }

  /** Refuses NaN and infinity. */
  public static void finite(String name, double[] values) {
    for (int i = 0; i < values.length; i++) {
      if (!Double.isFinite(values[i])) {
        finite(name + "[" + i + "]", values[i]);
      }
    }
  }

  /** Refuses values that are not finite or do not strictly increase. */
  public static void ascending(String name, double[] values) {
    finite(name, values);
    for (int i = 1; i < values.length; i++) {
      if (values[i] <= values[i - 1]) {
        throw new IllegalArgumentException(
            name
                + "["
                + i
                + "] is "
                + values[i]
                + ", after "
                + values[i - 1]
                + "; "
                + name
                + " must strictly increase");
      }
    }
  }

  /** Refuses a table that is empty, ragged or not finite, and returns its number of columns. */
  public static int matrix(String name, double[][] rows) {
    notEmpty(name, rows.length);
    int columns = rows[0].length;
    notEmpty(name + "[0]", columns);
    matrix(name, rows, columns, name + "[0] has " + columns);
    return columns;
  }

  /** Refuses a table that is not finite, or has a row with another number of columns. */
  public static void matrix(String name, double[][] rows, int columns) {
    matrix(name, rows, columns, columns + " are needed");
  }

  /** Does the same, with the reason for that number in the error, such as "terms has 3". */
  public static void matrix(String name, double[][] rows, int columns, String reason) {
    for (int i = 0; i < rows.length; i++) {
      if (rows[i].length != columns) {
        throw new IllegalArgumentException(
            name + "[" + i + "] has " + rows[i].length + " values but " + reason);
      }
      for (double value : rows[i]) {
        if (!Double.isFinite(value)) {
          finite(name + "[" + i + "]", rows[i]);
        }
      }
    }
  }

  /** Refuses responses that are none or not finite, and any weights that do not suit them. */
  public static void responses(double[] y, double @Nullable [] weights) {
    notEmpty("y", y.length);
    finite("y", y);
    if (weights != null) {
      sameLength("weights", weights.length, "y", y.length);
      weights(weights);
    }
  }

  /** Does the same for the responses of a named input that has so many rows. */
  public static void responses(String name, int rows, double[] y, double @Nullable [] weights) {
    notEmpty("y", y.length);
    sameLength("y", y.length, name, rows);
    responses(y, weights);
  }

  /** Refuses weights that are not finite, are negative, or are all zero. */
  public static void weights(double[] weights) {
    finite("weights", weights);
    boolean anyPositive = false;
    for (int i = 0; i < weights.length; i++) {
      if (weights[i] < 0) {
        throw new IllegalArgumentException(
            "weights[" + i + "] is " + weights[i] + "; weights must not be negative");
      }
      anyPositive |= weights[i] > 0;
    }
    if (!anyPositive) {
      throw new IllegalArgumentException("every weight is zero; at least one must be positive");
    }
  }

  /** Returns the only number of a row, and refuses a row of another length. */
  public static double single(double[] row) {
    sameLength("the row", row.length, "the model", 1);
    return row[0];
  }

  /** Refuses a count below one. */
  public static int positive(String name, int value) {
    if (value < 1) {
      throw new IllegalArgumentException(name + " is " + value + "; it must be at least 1");
    }
    return value;
  }
}
