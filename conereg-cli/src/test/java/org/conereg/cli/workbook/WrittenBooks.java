package org.conereg.cli.workbook;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.function.Consumer;
import org.dhatim.fastexcel.Worksheet;

/** Workbooks as another library writes them. {@link Xlsx} makes the forms that it cannot. */
public final class WrittenBooks {
  private WrittenBooks() {}

  public static byte[] book(Consumer<org.dhatim.fastexcel.Workbook> content) throws IOException {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (var book = new org.dhatim.fastexcel.Workbook(bytes, "test", "1.0")) {
      content.accept(book);
    }
    return bytes.toByteArray();
  }

  public static void fill(Worksheet sheet, int top, Object[]... rows) {
    for (int i = 0; i < rows.length; i++) {
      for (int j = 0; j < rows[i].length; j++) {
        if (rows[i][j] instanceof Number number) {
          sheet.value(top + i, j + 1, number);
        } else if (rows[i][j] != null) {
          sheet.value(top + i, j + 1, rows[i][j].toString());
        }
      }
    }
  }

  public static Object[] row(Object... cells) {
    return cells;
  }
}
