package org.conereg.cli.message;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.util.Arrays;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.conereg.cli.cell.BlockReader;
import org.conereg.cli.files.CommandFiles;
import org.conereg.cli.files.Desk;
import org.conereg.cli.layout.ReadOptions;
import org.conereg.cli.table.Rows;
import org.junit.jupiter.api.Test;

class CapacityTest {
  @Test
  void endlessLineIsRefusedAtTheLimit() {
    InputStream endless =
        new InputStream() {
          @Override
          public int read() {
            return '7';
          }

          @Override
          public int read(byte[] bytes, int offset, int length) {
            Arrays.fill(bytes, offset, offset + length, (byte) '7');
            return length;
          }
        };
    try (var files = new CommandFiles(endless, OutputStream.nullOutputStream(), warning -> {})) {
      assertThatThrownBy(() -> files.table("-", new ReadOptions()))
          .hasMessageEndingWith("line 1: the line is longer than the limit of 16 MB");
    }
  }

  @Test
  void widestRowIsReadAndOneMoreColumnIsRefused() {
    String widest = "1" + ",2".repeat(Capacity.COLUMNS - 1);
    assertThat(Desk.of(widest).matrix().columns()).isEqualTo(Capacity.COLUMNS);
    assertThatThrownBy(() -> Desk.of(widest + ",3").matrix())
        .hasMessageContaining("more columns than the limit of 200000");
  }

  @Test
  void spacesInALongCellAreNotColumns() {
    String shape = "1 2, ".repeat(Capacity.COLUMNS);
    assertThat(Desk.of("x,y,shape\n1,2,\"" + shape + "\"\n").values("y")).containsExactly(2);
  }

  @Test
  void gzipOutOfAllProportionIsRefused() {
    byte[] packed =
        Desk.gzip(("x,y,z\n" + ("1,1," + "a".repeat(2000) + "\n").repeat(10_000)).getBytes(UTF_8));
    assertThatThrownBy(() -> Desk.of(packed).xy())
        .hasMessageContaining("more than 250 times its size");
  }

  @Test
  void workbookOutOfAllProportionIsRefused() throws IOException {
    assertThatThrownBy(() -> Desk.of(zip("<row/>".repeat(4_000_000))).xy())
        .hasMessageContaining("more than 250 times its size");
    assertThatThrownBy(() -> Desk.of(zip("<t>" + "a".repeat(2_000_000))).xy())
        .hasMessageContaining("1 MB a cell");
  }

  private static byte[] zip(String part) throws IOException {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (ZipOutputStream zip = new ZipOutputStream(bytes)) {
      zip.putNextEntry(new ZipEntry("[Content_Types].xml"));
      zip.write(part.getBytes(UTF_8));
    }
    return bytes.toByteArray();
  }

  @Test
  void firstFaultOfALongFileIsTheOneReported() {
    String rows = "1.25,2.5\n".repeat(100_000);
    assertThatThrownBy(() -> Desk.of("x,y\n" + rows + "1,first\n" + rows + "1,\"open\n").xy())
        .hasMessageContaining("line 100002: 'first'");
  }

  @Test
  void lineEndSplitBetweenBlocksCountsOnce() {
    for (int pad = 0; pad < 5; pad++) {
      int count = BlockReader.BLOCK_BYTES / 5 + 9;
      Rows rows = Desk.of("x,y" + " ".repeat(pad) + "\r\n" + "1,2\r\n".repeat(count)).xy();
      assertThat(rows.size()).isEqualTo(count);
      assertThat(rows.line(count - 1)).isEqualTo(count + 1);
    }
  }
}
