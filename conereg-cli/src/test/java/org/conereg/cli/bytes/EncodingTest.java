package org.conereg.cli.bytes;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.Charset;
import java.util.Arrays;
import org.apache.commons.compress.compressors.gzip.ExtraField;
import org.apache.commons.compress.compressors.gzip.GzipCompressorOutputStream;
import org.apache.commons.compress.compressors.gzip.GzipParameters;
import org.conereg.cli.files.Desk;
import org.conereg.cli.message.BadInputException;
import org.conereg.cli.table.Column;
import org.conereg.cli.table.Request;
import org.conereg.cli.table.Rows;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class EncodingTest {
  private static final String TABLE = "größe,€\nZoë,1\nÅsa,2\n";

  private static byte[] encode(String text, String charset) {
    return text.getBytes(Charset.forName(charset));
  }

  private static byte[] join(byte[] first, byte[] second) {
    ByteArrayOutputStream both = new ByteArrayOutputStream();
    both.writeBytes(first);
    both.writeBytes(second);
    return both.toByteArray();
  }

  @ParameterizedTest
  @CsvSource({
    "UTF-8, false",
    "UTF-8, true",
    "UTF-16LE, true",
    "UTF-16BE, true",
    "UTF-16LE, false",
    "UTF-16BE, false",
    "UTF-32LE, true",
    "windows-1252, false"
  })
  void encodingIsRecognisedPlainOrPacked(String charset, boolean mark) {
    byte[] bytes = encode((mark ? "\uFEFF" : "") + TABLE, charset);
    for (byte[] input : new byte[][] {bytes, Desk.gzip(bytes)}) {
      Rows rows = Desk.of(input).read(Request.category("größe"), Request.number("€"));
      assertThat(rows.column(0).name()).isEqualTo("größe");
      assertThat(rows.column(0).levels()).containsExactly("Zoë", "Åsa");
      assertThat(rows.column(1).values()).containsExactly(1, 2);
    }
  }

  @ParameterizedTest
  @CsvSource({"UTF-8, 日本😀", "UTF-16, 日本😀", "windows-1252, Zoë"})
  void lettersSurviveEveryBufferBoundary(String charset, String label) {
    String text = "g,y\n" + "plain,1\n".repeat(10_000) + (label + ",22\n").repeat(40_000);
    Column column = Desk.of(encode(text, charset)).read(Request.category("g")).column(0);
    assertThat(column.levels()).containsExactlyInAnyOrder("plain", label);
    assertThat(column.codes()).hasSize(50_000);
  }

  @Test
  void otherCodePageIsRefusedUntilItIsNamed() {
    byte[] bytes = encode("g,y\na,1\nМосква,2\n", "windows-1251");
    assertThatThrownBy(() -> Desk.of(bytes).values("y"))
        .hasMessageContainingAll("line 3", "--encoding");
    assertThat(
            Desk.of(bytes, "--encoding", "cp1251").read(Request.category("g")).column(0).levels())
        .contains("Москва");
  }

  @Test
  void mixedEncodingsAreRefusedInEitherOrder() {
    for (String[] order : new String[][] {{"UTF-8", "cp1252"}, {"cp1252", "UTF-8"}}) {
      byte[] bytes = join(encode("g,y\nZoë,1\n", order[0]), encode("Zoë,2\n", order[1]));
      assertThatThrownBy(() -> Desk.of(bytes).values("y"))
          .hasMessageContainingAll("line 3", "--encoding");
    }
  }

  @Test
  void joinedGzipMembersAreAllRead() {
    byte[] bytes = join(Desk.gzip("y\n1\n".getBytes(UTF_8)), Desk.gzip("2\n".getBytes(UTF_8)));
    assertThat(Desk.of(bytes).values("y")).containsExactly(1, 2);
  }

  @Test
  void gzipThatIsCutShortIsRefused() {
    byte[] whole = Desk.gzip(TABLE.getBytes(UTF_8));
    assertThatThrownBy(() -> Desk.of(Arrays.copyOf(whole, whole.length - 6)).values("€"))
        .hasMessageContaining("cut short");
  }

  @ParameterizedTest
  @CsvSource({
    "--encoding, klingon",
    "--separator, ab",
    "--decimal, x",
    "--date-order, dym",
    "--header, 0",
    "--skip, 5-2"
  })
  void badOptionIsNamedWithItsValue(String option, String value) {
    assertThatThrownBy(() -> Desk.of("x,y\n1,2\n", option, value).xy())
        .isInstanceOf(BadInputException.class)
        .hasMessageContaining(option + " is '" + value + "'; it takes");
  }

  @Test
  void gzipCutAnywhereInALaterMemberIsRefused() {
    byte[] first = Desk.gzip("y\n1\n".getBytes(UTF_8));
    byte[] both = join(first, Desk.gzip("2\n".getBytes(UTF_8)));
    for (int length = first.length + 1; length < both.length; length++) {
      Desk cut = Desk.of(Arrays.copyOf(both, length));
      assertThatThrownBy(() -> cut.values("y"), "cut to %s bytes", length)
          .isInstanceOf(BadInputException.class)
          .hasMessageContaining("cut short");
    }
  }

  @Test
  void gzipWithAnyByteDamagedIsReadWholeOrRefused() {
    byte[] both = join(Desk.gzip("y\n1\n".getBytes(UTF_8)), Desk.gzip("2\n".getBytes(UTF_8)));
    for (int at = 0; at < both.length; at++) {
      for (int wrong : new int[] {0, both[at] ^ 4, ~both[at]}) {
        byte[] damaged = both.clone();
        damaged[at] = (byte) wrong;
        try {
          assertThat(Desk.of(damaged).values("y")).as("byte %s", at).containsExactly(1, 2);
        } catch (BadInputException refusal) {
          assertThat(refusal).hasMessageContaining("standard input");
        }
      }
    }
  }

  @Test
  void zerosAfterTheLastMemberArePadding() {
    byte[] whole = Desk.gzip("y\n1\n".getBytes(UTF_8));
    assertThat(Desk.of(Arrays.copyOf(whole, 512)).values("y")).containsExactly(1);
  }

  @Test
  void bgzipWithoutItsClosingMemberIsCutShort() throws IOException {
    byte[] rows = bgzip("y\n1\n");
    assertThat(Desk.of(join(rows, bgzip(""))).values("y")).containsExactly(1);
    assertThatThrownBy(() -> Desk.of(rows).values("y")).hasMessageContaining("cut short");
  }

  private static byte[] bgzip(String text) throws IOException {
    GzipParameters header = new GzipParameters();
    header.setExtraField(new ExtraField().addSubField("BC", new byte[2]));
    ByteArrayOutputStream packed = new ByteArrayOutputStream();
    try (OutputStream stream = new GzipCompressorOutputStream(packed, header)) {
      stream.write(text.getBytes(UTF_8));
    }
    return packed.toByteArray();
  }
}
