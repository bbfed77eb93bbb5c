package org.conereg.cli.anova;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import java.util.Random;
import org.conereg.cli.message.BadInputException;
import org.conereg.order.OrderRegression;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class WrittenOrderTest {
  private static final List<String> GROUPS = List.of("a", "low dose", "<18, or so");

  @ParameterizedTest
  @ValueSource(
      strings = {
        "a<=low dose<=\"<18, or so\"",
        " '<18, or so' >= low dose >= a ",
        "a ≤ Low Dose; `<18, or so`≥LOW DOSE,",
        "a<=low dose, a<=a, low dose<='<18, or so', a<=low dose"
      })
  void anOrderMayBeSpeltInManyWays(String text) {
    assertThat(fit(text, 5, 1, 9)).containsExactly(3, 3, 9);
    assertThat(fit(text, 1, 9, 5)).containsExactly(1, 7, 7);
  }

  @ParameterizedTest
  @ValueSource(strings = {"a=low dose", "a == low dose", "a<=low dose<=a"})
  void equalGroupsArePooledWhicheverIsHigher(String text) {
    assertThat(fit(text, 1, 5, 0)).containsExactly(3, 3, 0);
    assertThat(fit(text, 5, 1, 0)).containsExactly(3, 3, 0);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '!',
      value = {
        "!!|1|expected the name of a group",
        "a|2|expected <=, >= or =",
        "a, low dose|2|expected <=, >= or =",
        "a<low dose|2|write <=",
        "a>low dose|2|write >=",
        "a=>low dose|2|with the = last",
        "a<=|4|expected the name of a group",
        "a<=a,,a<=a|6|expected the name of a group",
        "a<='low dose|4|never closed",
        "a<='low dose' a|15|expected <=, >= or =",
        "a<=high|4|'high' is not a group of 'g'. The groups are 'a', 'low dose', '<18, or so'"
      })
  void anErrorPointsAtItsPlace(String text, int place, String cause) {
    assertThatThrownBy(() -> fit(text, 0, 0, 0))
        .isInstanceOf(BadInputException.class)
        .hasMessageStartingWith("in the order, at character " + place + ": ")
        .hasMessageContaining(cause)
        .hasMessageContaining("\n  " + text + "\n  " + " ".repeat(place - 1) + "^");
  }

  @Test
  void anExactNameWinsAndAnAmbiguousOneIsRefused() {
    List<String> groups = List.of("Ab", "ab");

    assertThat(new WrittenOrder("ab<=Ab").resolve("g", groups).mentioned()).containsExactly(1, 0);
    assertThatThrownBy(() -> new WrittenOrder("AB<=ab").resolve("g", groups))
        .hasMessageContaining("could be any of 'Ab', 'ab'");
  }

  @Test
  void randomTextGivesAnOrderOrAClearRefusal() {
    String[] pieces =
        "a|a|low dose|'<18, or so'|<=|<=|>=|=|,|<|>|≤|;|'|\"|`| |\n|\0|\u00a0|😀|\ud83d|b"
            .split("\\|");
    Random random = new Random(1);
    int accepted = 0;
    for (int trial = 0; trial < 20_000; trial++) {
      StringBuilder text = new StringBuilder(trial % 2 == 0 ? "a<=low dose" : "");
      random
          .ints(random.nextInt(trial % 50 == 0 ? 200 : 6), 0, pieces.length)
          .forEach(k -> text.append(pieces[k]));
      try {
        assertThat(new WrittenOrder(text.toString()).resolve("g", GROUPS).order().size())
            .isEqualTo(3);
        accepted++;
      } catch (BadInputException refusal) {
        assertThat(refusal.getMessage())
            .startsWith("in the order, at character ")
            .endsWith("^")
            .hasSizeLessThan(600);
      }
    }
    assertThat(accepted).isBetween(1000, 10_000);
  }

  private static double[] fit(String text, double... y) {
    return OrderRegression.of(new WrittenOrder(text).resolve("g", GROUPS).order()).fit(y).fitted();
  }
}
