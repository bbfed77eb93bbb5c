package org.conereg.cli.cell;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.Arrays;
import java.util.Locale;
import java.util.SplittableRandom;
import java.util.StringJoiner;
import org.conereg.cli.files.Desk;
import org.conereg.cli.message.BadInputException;
import org.conereg.cli.table.Rows;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class NumberTest {
  /** Returns a table whose column y holds the cells, which are given between bars. */
  private static Desk column(String separator, String cells, String... options) {
    StringBuilder text = new StringBuilder("x" + separator + "y\n");
    for (String cell : cells.split("\\|", -1)) {
      text.append("1").append(separator).append('"').append(cell).append("\"\n");
    }
    return Desk.of(text.toString(), options);
  }

  private static double[] numbers(String list) {
    return Arrays.stream(list.split(" ")).mapToDouble(Double::parseDouble).toArray();
  }

  @ParameterizedTest
  @CsvSource(
      delimiterString = "=>",
      quoteCharacter = '`',
      textBlock =
          """
          1|+2|-3|.5|6.|1e3|1.5E-2|007 => 1 2 -3 .5 6 1000 .015 7
          1,5|2,25e1 => 1.5 22.5
          1,234|5,6 => 1.234 5.6
          1,234|0,567 => 1.234 .567
          1.234|5.6 => 1.234 5.6
          1,234|1,234.5|12,345,678 => 1234 1234.5 12345678
          1.234|1.234,5|12.345.678 => 1234 1234.5 12345678
          1,234|12,34,567 => 1234 1234567
          1 234,5|2\u00a0345|3\u202f456,789 => 1234.5 2345 3456.789
          1'234.5|2’345 => 1234.5 2345
          12%|7.1 %|0|-0.3% => .12 .071 0 -.003
          $1,234.50|-$2|$-3|($4.00)|$ (5)|6 => 1234.5 -2 -3 -4 -5 6
          1.234,50 €|-2 € => 1234.5 -2
          CHF 12.50|CHF 3 => 12.5 3
          −1.5|–2|1e−2|(3)|4- => -1.5 -2 .01 -3 -4
          １２．５ => 12.5
          1.5D+02 => 150
          """)
  void numberIsReadAsAPersonReadsIt(String cells, String expected) {
    for (String separator : new String[] {",", ";", "\t"}) {
      assertThat(column(separator, cells).values("y")).containsExactly(numbers(expected));
    }
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "abc",
        "1d",
        "1f",
        "0x10",
        "1e",
        "1_000",
        "12 kg",
        "<5",
        "1-2",
        "1 2",
        "10²",
        "1,23,4",
        "--1",
        "(1",
        "-(1)",
        "$1%",
        "1.2.3",
        "-",
        "#DIV/0!",
        "TRUE",
        "1/2",
        "2024-01-31",
        "١٢"
      })
  void textAmongNumbersIsReportedWithItsLine(String cell) {
    assertThatThrownBy(() -> column(",", "1|2|" + cell + "|4").xy())
        .isInstanceOf(BadInputException.class)
        .hasMessageContaining("line 4: '" + cell + "' in column 'y' is not a number");
  }

  @ParameterizedTest
  @ValueSource(strings = {"Inf", "-Infinity", "1e999"})
  void infinityIsRefused(String cell) {
    assertThatThrownBy(() -> column(",", "1|" + cell).xy()).hasMessageContaining("finite");
  }

  @Test
  void missingValuesDropTheirRowsAndAreCounted() {
    Rows rows = column(",", "1|NA|N/A|NaN|null|#N/A|| |nan|NULL|n/a|.|2").xy();
    assertThat(rows.column(1).values()).containsExactly(1, 2);
    assertThat(rows.dropped()).isEqualTo(11);
    assertThat(column(",", "1|-999|?", "--missing=-999", "--missing=?").xy().dropped())
        .isEqualTo(2);
  }

  @Test
  void commaBeforeThreeDigitsAloneIsAmbiguousUntilTheOptionSettlesIt() {
    for (String separator : new String[] {",", ";", "\t"}) {
      assertThatThrownBy(() -> column(separator, "7|1,234").xy())
          .hasMessageContainingAll("line 3", "'1,234'", "ambiguous", "--decimal");
      assertThat(column(separator, "7|1,234", "--decimal", ",").values("y"))
          .containsExactly(7, 1.234);
      assertThat(column(separator, "7|1,234", "--decimal", ".").values("y"))
          .containsExactly(7, 1234);
    }
  }

  @Test
  void pointBeforeThreeDigitsIsDecimalExceptBetweenSemicolons() {
    assertThat(column(",", "1.234").values("y")).containsExactly(1.234);
    assertThat(column("\t", "1.234").values("y")).containsExactly(1.234);
    assertThatThrownBy(() -> column(";", "1.234").xy()).hasMessageContaining("--decimal");
  }

  @Test
  void otherColumnsSettleTheMarkOnlyIfTheSeparatorAgrees() {
    assertThat(Desk.of("x;y\n0,5;1.234\n").values("y")).containsExactly(1234);
    assertThat(Desk.of("x;y\n0,5;1,234\n").values("y")).containsExactly(1.234);
    assertThat(Desk.of("x,y\n0.5,\"1,234\"\n").values("y")).containsExactly(1234);
    assertThatThrownBy(() -> Desk.of("x,y\n\"0,5\",1.234\n").xy())
        .hasMessageContaining("--decimal");
  }

  @Test
  void cellAtTheEndOfALongFileSettlesTheWholeColumn() {
    double[] values = column("\t", "1.234|".repeat(60_000) + "1.234,5").values("y");
    assertThat(Arrays.copyOf(values, 60_000)).containsOnly(1234);
  }

  @ParameterizedTest
  @CsvSource(
      delimiterString = "=>",
      textBlock =
          """
          1.5|2,5 => line 3: column 'y' mixes two decimal marks: '2,5' here, and '1.5' on line 2
          1.234|2.345|2,5 => line 2: '1.234' in column 'y' is ambiguous
          12%|13 => mixes percentages and plain numbers
          $1|€2 => mixes currencies
          """)
  void columnThatContradictsItselfIsRefused(String cells, String message) {
    assertThatThrownBy(() -> column(",", cells).xy()).hasMessageContaining(message);
  }

  @Test
  void cellThatContradictsTheOptionIsRefused() {
    assertThatThrownBy(() -> column(";", "1.5", "--decimal", "comma").xy())
        .hasMessageContaining("'1.5' in column 'y' does not go with --decimal comma");
  }

  @ParameterizedTest
  @ValueSource(ints = {200, 30_000})
  void everyNumberIsRoundedAsJavaRoundsIt(int count) {
    SplittableRandom random = new SplittableRandom(count);
    StringBuilder text = new StringBuilder("x;y\n");
    double[] expected = new double[count];
    for (int i = 0; i < count; i++) {
      double value = (random.nextDouble() - 0.5) * Math.pow(10, random.nextInt(-12, 22));
      String format = "%." + random.nextInt(22) + (i % 3 == 0 ? "e" : "f");
      String cell = String.format(Locale.ROOT, format, value);
      expected[i] = Double.parseDouble(cell);
      text.append(i).append(';').append(cell).append('\n');
    }
    assertThat(Desk.of(text.toString()).values("y")).isEqualTo(expected);
    assertThat(Desk.of(text.toString().replace('.', ',')).values("y")).isEqualTo(expected);
  }

  @Test
  void decimalsAtAndBesideATieAreRoundedAsJavaRoundsThem() {
    SplittableRandom random = new SplittableRandom(53);
    StringJoiner cells = new StringJoiner("|");
    for (int i = 0; i < 5000; i++) {
      double value = Math.scalb(1 + random.nextDouble(), random.nextInt(-12, 59));
      BigDecimal tie = new BigDecimal(value).add(new BigDecimal(Math.ulp(value) / 2));
      RoundingMode side = i % 2 == 0 ? RoundingMode.UP : RoundingMode.DOWN;
      cells.add(tie.round(new MathContext(18, side)).toPlainString());
    }
    assertThat(column(",", cells.toString()).values("y"))
        .isEqualTo(numbers(cells.toString().replace('|', ' ')));
  }

  @Test
  void weightsMustNotBeNegativeOrAllZero() {
    assertThatThrownBy(() -> column(",", "1|NA|-2").xy().weights(1))
        .hasMessageContaining("line 4: the weight -2 in column 'y' is negative");
    assertThatThrownBy(() -> column(",", "0|0").xy().weights(1)).hasMessageContaining("zero");
  }
}
