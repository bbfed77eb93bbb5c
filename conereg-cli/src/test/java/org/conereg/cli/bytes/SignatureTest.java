package org.conereg.cli.bytes;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_16;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.stream.Stream;
import org.conereg.cli.files.Desk;
import org.conereg.cli.message.BadInputException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

class SignatureTest {
  static Stream<Arguments> foreignFiles() {
    return Stream.of(
        Arguments.of("\u00D0\u00CF\u0011\u00E0 and so on", "save it as .xlsx"),
        Arguments.of("<stata_dta><header><release>118</release>", "Stata"),
        Arguments.of("r\2\1\0\5\0", "Stata"),
        Arguments.of("$FL2@(#) IBM SPSS STATISTICS", "SPSS"),
        Arguments.of("$FL3@(#) SPSS DATA FILE", "SPSS"),
        Arguments.of("\0".repeat(12) + "\u00C2\u00EA\u0081`", "SAS"),
        Arguments.of("HEADER RECORD*******LIBRARY HEADER RECORD", "SAS"),
        Arguments.of("RDX3\nX\n\0\0\0\3", "R data"),
        Arguments.of("X\n\0\0\0\3\0\4\2\2", "R data"),
        Arguments.of("A\n3\n262658\n197888\n5\n", "R data"),
        Arguments.of("\u0080\5\u0095", "pickle"),
        Arguments.of("ccopy_reg\n_reconstructor\np0\n", "pickle"),
        Arguments.of("{\"x\":{\"0\":1},\"y\":{\"0\":NaN}}", "JSON"),
        Arguments.of("{\"x\":1,\"y\":2}\n{\"x\":2,\"y\":3}\n", "JSON"),
        Arguments.of("\n[\n" + "  {\"x\": 1.5, \"y\": \"\u00C3\u00A9\"},\n".repeat(9000), "JSON"),
        Arguments.of(new String("[[1,2],[3,4]]".getBytes(UTF_16), ISO_8859_1), "JSON"));
  }

  @ParameterizedTest(name = "{1}")
  @MethodSource("foreignFiles")
  void foreignFormatIsNamedPlainOrPacked(String head, String format) {
    byte[] bytes = head.getBytes(ISO_8859_1);
    for (byte[] input : new byte[][] {bytes, Desk.gzip(bytes)}) {
      assertThatThrownBy(() -> Desk.of(input).xy())
          .isInstanceOf(BadInputException.class)
          .hasMessageContaining(format)
          .hasMessageNotContaining("--encoding");
    }
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "[t],y\n1,2\n",
        "[Data]\nx,y\n1,2\n",
        "{\"rate\":5}\nx,y\n1,2\n",
        "{\"rate\":5}\n\"x\" \"y\"\n1 2\n",
        "X\ny\n2\n",
        "A\ny\n2\n"
      })
  void tableThatStartsLikeAnotherFormatIsRead(String text) {
    assertThat(Desk.of(text).values("y")).containsExactly(2);
  }

  @Test
  void workbookInGzipIsNamed() {
    assertThatThrownBy(() -> Desk.of(Desk.gzip("PK\3\4".getBytes(ISO_8859_1))).xy())
        .hasMessageContaining("workbook or zip file in gzip");
  }
}
