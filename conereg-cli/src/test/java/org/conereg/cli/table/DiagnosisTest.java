package org.conereg.cli.table;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowableOfType;

import org.conereg.cli.files.Desk;
import org.conereg.cli.message.BadInputException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class DiagnosisTest {
  private static String refusal(String cells, Request request) {
    Desk desk = Desk.of("x,y\n1,\"" + cells.replace("|", "\"\n1,\"") + "\"\n");
    return catchThrowableOfType(BadInputException.class, () -> desk.read(request)).getMessage();
  }

  @ParameterizedTest
  @CsvSource(
      delimiterString = "=>",
      quoteCharacter = '`',
      textBlock =
          """
          1|4.1 p|6.0 e|: c|7 => it has a flag or unit, found in 3 of the column's 5 cells ('p', 'e', 'c')
          1|2*|3 [a]|4,5 (r)|5 => ('*', '[a]', '(r)')
          12 kg|13 kg|14kg => found in 3 of the column's 3 cells ('kg')
          1|: c|2 => a flagged gap is dropped by --missing ': c'
          1|<0.5|<LOD|2|3 => it is a bound, found in 2 of the column's 5 cells
          1|#DIV/0!|#VALUE!|2 => it is a spreadsheet's error, found in 2
          1|?|2|?|3 => and fills 2 of the column's 5 cells; if it marks a missing value, give --missing '?'
          1|abc|2 => mend it, count it as missing with --missing 'abc', or leave the row out with --skip 3
          1|abc|2|def|3 => 2 of the column's 5 cells are not ('abc', 'def')
          1|y|2|3|y|4 => repeats the header; leave such rows out with --skip 3,6
          1|2|3|Mean|SD => sums up others; leave such rows out with --skip 5-6
          dead|alive|dead => the column holds text, such as 'dead', 'alive'. Recode it as numbers
          2024-01-31|2024-02-01 => the column holds dates or times
          20-Jan|21-Jan => seems to hold dates in a spelling that conereg does not read
          """)
  void causeComesFromTheWholeColumn(String cells, String cause) {
    assertThat(refusal(cells, Request.number("y")))
        .contains("in column 'y' is not a number", cause);
  }

  @Test
  void fewRepeatedValuesAreCategoriesAndNoRowIsToBeDropped() {
    String kids = "0|1|2|3+|".repeat(3) + "0";
    assertThat(refusal(kids, Request.any("y")))
        .contains("line 5", "'0', '1', '2', '3+'", "write factor(y)")
        .doesNotContain("--skip", "--missing");
    assertThat(refusal("low|high|low|high", Request.numberOrDate("y")))
        .contains("A shape needs numbers or dates", "--by", "factor(y)")
        .doesNotContain("--skip", "--missing");
  }

  @Test
  void covariateAlwaysHearsOfFactorInTheFormulasQuotes() {
    assertThatThrownBy(() -> Desk.of("a+b,y\n1,1\n2,1\n3b,1\n").read(Request.any("a+b")))
        .hasMessageEndingWith("write factor(`a+b`)");
  }

  @Test
  void laterFaultDoesNotHideTheFirst() {
    assertThatThrownBy(() -> Desk.of("x,y\n1,2 p\n" + "1,2\n".repeat(80_000) + "1,\"2\n").xy())
        .hasMessageContainingAll("line 2: '2 p'", "flag", "the column's first");
  }
}
