package org.conereg.cli.cones;

import java.util.function.Function;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import org.conereg.cli.command.Session;
import org.conereg.cli.layout.ReadOptions;
import org.conereg.cli.matrix.Matrix;
import org.conereg.cli.message.BadInputException;

/** Vectors and square matrices from files, refused in the words of a file. */
final class MatrixFiles {
  /** How the library names an entry, counting from zero. */
  private static final Pattern ENTRY = Pattern.compile("\\w\\[(\\d+)]\\[(\\d+)]");

  private MatrixFiles() {}

  /** Reads a vector of this length; {@code source} says where the length comes from. */
  static double[] vector(
      Session session, ReadOptions reading, String file, int length, String source) {
    Matrix matrix = session.files().matrix(file, reading);
    long size = (long) matrix.rows() * matrix.columns();
    if (size != length && Math.min(matrix.rows(), matrix.columns()) <= 1) {
      throw new BadInputException(matrix.name() + " has " + size + " values but " + source);
    }
    return matrix.vector();
  }

  /** Reads a square matrix. */
  static Matrix square(Session session, ReadOptions reading, String file) {
    Matrix matrix = session.files().matrix(file, reading);
    if (matrix.rows() != matrix.columns()) {
      throw new BadInputException(
          matrix.name()
              + " has "
              + matrix.rows()
              + " rows and "
              + matrix.columns()
              + " columns, but it must be square");
    }
    return matrix;
  }

  /** Hands a matrix to the library, whose refusal then names the file and counts from one. */
  static <T> T use(Matrix matrix, Function<double[][], T> library) {
    double[][] entries = matrix.dense();
    return naming(matrix, () -> library.apply(entries));
  }

  /** Does the same for a call that takes the matrix in any form. */
  static <T> T naming(Matrix matrix, Supplier<T> library) {
    try {
      return library.get();
    } catch (IllegalArgumentException refusal) {
      String reason =
          ENTRY
              .matcher(String.valueOf(refusal.getMessage()))
              .replaceAll(
                  entry ->
                      "row "
                          + (Integer.parseInt(entry.group(1)) + 1)
                          + ", column "
                          + (Integer.parseInt(entry.group(2)) + 1));
      throw new BadInputException(matrix.name() + ": " + reason, refusal);
    }
  }
}
