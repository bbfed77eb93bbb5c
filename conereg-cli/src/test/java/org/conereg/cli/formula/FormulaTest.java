package org.conereg.cli.formula;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowableOfType;

import java.util.List;
import java.util.Objects;
import java.util.Random;
import org.conereg.cli.message.BadInputException;
import org.conereg.curve.Shape;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class FormulaTest {
  private static List<String> columns(String formula) {
    return Formula.parse(formula).terms().stream().map(term -> term.column().text()).toList();
  }

  @Test
  void termsKeepTheirOrderShapesAndOptions() {
    List<FormulaTerm> terms =
        Formula.parse(
                "y~Increasing_Concave(a)+c+factor(d)+convex(b,smooth,penalty=1e+2)"
                    + " + valley(e, knots-at = (2, -1.5), penalty = GCV)")
            .terms();
    assertThat(terms)
        .extracting(FormulaTerm::shape)
        .containsExactly(Shape.INCREASING_CONCAVE, null, null, Shape.CONVEX, Shape.VALLEY);
    assertThat(terms)
        .extracting(FormulaTerm::factor)
        .containsExactly(false, false, true, false, false);
    assertThat(terms.get(0).smoothing()).isNull();
    assertThat(Objects.requireNonNull(terms.get(3).smoothing()).penalty()).hasValue(100);
    assertThat(Objects.requireNonNull(terms.get(4).smoothing()).penalty()).isEmpty();
    assertThat(terms.get(4).knots()).extracting(Word::text).containsExactly("2", "-1.5");
  }

  @Test
  void namesMayHoldSpacesAndInQuotesAnything() {
    assertThat(
            columns(
                "y ~ dry weight +\u00a0année-2 + convex(`mass (kg)`) + (\"a+b\" + driver's age)"))
        .containsExactly("dry weight", "année-2", "mass (kg)", "a+b", "driver's age");
  }

  @Test
  void aBareOneIsTheInterceptAndNotTheFirstColumn() {
    assertThat(columns("3 ~ 1 + increasing(1) + `1` + 2")).containsExactly("1", "1", "2");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "y ~ incresing(a)                 | 5  | 9 | unknown shape 'incresing'",
        "y ~ increasing(a                 | 17 | 1 | expected )",
        "y ~ increasing(a) + + b          | 21 | 1 | expected a term",
        "y ~ increasing(a) b              | 19 | 1 | expected + or the end",
        "y = increasing(a)                | 3  | 1 | expected ~",
        "~ a                              | 1  | 1 | expected the response",
        "exp(y) ~ a                       | 1  | 3 | or log(column)",
        "y ~ convex(exp(a))               | 12 | 3 | or log(column)",
        "y ~ convex(a, b)                 | 15 | 1 | a term has one column",
        "y ~ convex(a, knots=2.5)         | 21 | 3 | a whole number",
        "y ~ convex(a, penalty=-1)        | 23 | 2 | penalty is -1.0",
        "y ~ convex(a, knots=2, knots=3)  | 24 | 5 | already",
        "y ~ b * convex(a)                | 5  | 10 | joined by + alone",
        "y ~ `a + b                       | 5  | 1 | never closed",
        "y ~ 0 + a                        | 5  | 1 | intercept cannot",
        "y ~ 1                            | 5  | 1 | nothing to fit",
      })
  void anErrorPointsAtThePlace(String formula, int place, int width, String words) {
    String message =
        catchThrowableOfType(BadInputException.class, () -> Formula.parse(formula)).getMessage();
    assertThat(message)
        .startsWith("in the formula, at character " + place + ": ")
        .contains(words)
        .endsWith("\n  " + formula + "\n  " + " ".repeat(place - 1) + "^".repeat(width));
  }

  @Test
  void nestingAndLengthHaveLimitsAndALongFormulaIsShownInPart() {
    assertThat(columns("y ~ " + "(".repeat(32) + "a" + ")".repeat(32))).containsExactly("a");
    assertThatThrownBy(() -> Formula.parse("y ~ " + "(".repeat(1_000_000)))
        .isInstanceOf(BadInputException.class)
        .hasMessageContaining("at character 37: brackets nest more than 32 deep")
        .satisfies(error -> assertThat(error.getMessage()).hasSizeLessThan(250));
    assertThatThrownBy(() -> Formula.parse("y ~ a" + " + a".repeat(100_000)))
        .hasMessageContaining("more than 200 terms");
  }

  @Test
  void anyTextIsParsedOrRefusedWithAMark() {
    List<String> pieces =
        List.of(
            "~",
            "+",
            "(",
            ")",
            ",",
            "=",
            "`",
            "\"",
            "'",
            " ",
            "\n",
            "\0",
            "\u2028",
            "😀",
            "\ud83d",
            "-",
            "1",
            "a",
            "1e999",
            "99999999999",
            "NaN",
            "convex",
            "factor",
            "smooth",
            "knots",
            "knots-at",
            "penalty",
            "gcv");
    Random random = new Random(1);
    int parsed = 0;
    for (int trial = 0; trial < 20_000; trial++) {
      StringBuilder text =
          new StringBuilder(
              "y ~ (a + factor(b)) + convex(`c`, knots-at=(1, 2), penalty=3) + valley(d, knots=4)");
      for (int edits = 1 + random.nextInt(4); edits > 0; edits--) {
        int at = random.nextInt(text.length() + 1);
        text.replace(at, at + random.nextInt(6), pieces.get(random.nextInt(pieces.size())));
      }
      try {
        assertThat(Formula.parse(text.toString()).terms()).isNotEmpty();
        parsed++;
      } catch (BadInputException refusal) {
        assertThat(refusal.getMessage()).startsWith("in the formula, at character ").endsWith("^");
      }
    }
    assertThat(parsed).isBetween(200, 19_000);
  }
}
