package org.conereg.cli.matrix;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import org.conereg.cli.files.Desk;
import org.conereg.cli.message.BadInputException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class MatrixTest {
  /** A slash stands for a line end, and MM for the start of the banner. */
  private static Matrix read(String text) {
    return Desk.of(text.replace("MM", "%%MatrixMarket matrix").replace('/', '\n')).matrix();
  }

  private static double[][] expand(Matrix matrix) {
    Matrix.Compressed sparse = matrix.compressed();
    double[][] dense = new double[matrix.rows()][matrix.columns()];
    for (int i = 0; i < dense.length; i++) {
      int from = sparse.rowStarts()[i];
      int to = sparse.rowStarts()[i + 1];
      assertThat(Arrays.copyOfRange(sparse.columns(), from, to)).isSorted().doesNotHaveDuplicates();
      for (int k = from; k < to; k++) {
        dense[i][sparse.columns()[k]] = sparse.values()[k];
      }
    }
    assertThat(sparse.values()).doesNotContain(0.0);
    return dense;
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "1,0,-2.5/0,3,4",
        "1;0;−2,5/0;3;4/",
        "  1  0 -2.5e0/  0  3  4",
        "# A/,1,0,-2.5,//,0,3,4,/,,,,",
        "\"\",\"V1\",\"V2\",\"V3\"/\"1\",1,0,-2.5/\"2\",0,3,4",
        "\"V1\" \"V2\" \"V3\"/\"1\" 1 0 -2.5/\"2\" 0 3 4",
        ",0,1,2/0,1,0,-2.5/1,0,3,4",
        "a,b,c/1,0,-2.5/0,3,4",
        "MM array real general/% a \"comment/2 3/1/0/0/3/-2.5/4",
        "MM array real general/%the \"rising/%order, \"b\"c/%\"/2 3/1/0/0/3/-2.5/4",
        "MM coordinate real general//2 3 7/2 3 4/1 3 -2/1 1 1/1 2 5/2 2 3/1 3 -.5/1 2 -5",
      })
  void everyFormGivesTheSameMatrix(String text) {
    double[][] expected = {{1, 0, -2.5}, {0, 3, 4}};
    assertThat(read(text).dense()).isDeepEqualTo(expected);
    assertThat(expand(read(text))).isDeepEqualTo(expected);
  }

  @ParameterizedTest
  @CsvSource(
      delimiterString = "=>",
      textBlock =
          """
          MM coordinate integer symmetric/2 2 2/1 1 4/2 1 3 => [[4.0, 3.0], [3.0, 0.0]]
          MM coordinate real symmetric/2 2 1/1 2 3 => [[0.0, 3.0], [3.0, 0.0]]
          MM Coordinate Pattern Symmetric/2 2 2/2 1/2 2 => [[0.0, 1.0], [1.0, 1.0]]
          MM coordinate real skew-symmetric/2 2 1/2 1 3 => [[0.0, -3.0], [3.0, 0.0]]
          MM array real symmetric/2 2/1/2/3 => [[1.0, 2.0], [2.0, 3.0]]
          MM array integer skew-symmetric/2 2/5 => [[0.0, -5.0], [5.0, 0.0]]
          MM coordinate real general/1 2 0 => [[0.0, 0.0]]
          MM array unsigned-integer general/%/1 2/3/4 => [[3.0, 4.0]]
          MM coordinate unsigned-integer symmetric/2 2 1/2 1 3 => [[0.0, 3.0], [3.0, 0.0]]
          MM array real general/1 1/1.234 => [[1.234]]
          1,234;0,5/2,345;1 => [[1.234, 0.5], [2.345, 1.0]]
          1,5/2,5 => [[1.0, 5.0], [2.0, 5.0]]
          1,-1 => [[1.0, -1.0]]
          7 => [[7.0]]
          """)
  void fileMeansWhatItsFormatSays(String text, String expected) {
    assertThat(Arrays.deepToString(read(text).dense())).isEqualTo(expected);
  }

  @ParameterizedTest
  @CsvSource(
      delimiterString = "=>",
      textBlock =
          """
          1,2/3,x/5,6 => line 2: cell 2 is 'x'
          x,2/3,4/5,6 => line 1: cell 1 is 'x'
          1,2/3,/5,6 => line 2: cell 2 is empty
          1,2/3,NA => line 2: cell 2 is 'NA'
          1,2,3/4,5/6,7,8 => line 2: the row has 2 cells
          1,2/4,5,6/7,8,9 => line 1: the row has 2 cells
          1/2,3.5/4,5.5 => line 1: the row has 1 cell
          1,234;2/3;4 => --decimal
          MM coordinate complex general/1 1 0 => field is 'complex'
          MM array pattern general/1 1 => field is 'pattern'
          MM coordinate real general/2 2 2/1 1 1 => the file ends here
          MM coordinate real general/2 2 1/1 1 1/2 2 1 => line 4: there are more entries
          MM coordinate real general/2 2 1/0 1 1 => line 3: the row is '0'
          MM coordinate real general/2 2 1/1 3 1 => from 1 to 2
          MM coordinate real general/2 2 1/1 1 1,5 => '1,5' is not
          MM coordinate integer general/2 2 1/1 1 1.5 => not an integer
          MM array unsigned-integer general/1 1/-1 => line 3: '-1' is negative
          MM coordinate real symmetric/2 3 0 => must be square
          MM coordinate real symmetric/2 2 2/1 2 1/2 1 1 => entries in both
          MM array real general/900000 900000/1 => as a dense 900000 x 900000 matrix, needs 6,035.0 GB
          MM coordinate real general/9 9 2000000000 => 2000000000 entries, needs 67.1 GB
          """)
  void faultIsNamed(String text, String message) {
    assertThatThrownBy(() -> read(text))
        .isInstanceOf(BadInputException.class)
        .hasMessageContaining(message);
  }

  @Test
  void hugeSparseMatrixKnowsItsSizeButIsNeverMadeDense() {
    Matrix matrix = read("MM coordinate real general/1000000 1000000 1/5 7 1");
    assertThat(matrix.isSparse()).isTrue();
    assertThat(matrix.compressed().columns()).containsExactly(6);
    assertThatThrownBy(matrix::dense).hasMessageContainingAll("needs 7,450.6 GB", "CONEREG_HEAP");
  }

  @Test
  void vectorIsARowOrAColumn() {
    assertThat(read("1/2/3").vector()).containsExactly(1, 2, 3);
    assertThat(read("1,2,3").vector()).containsExactly(1, 2, 3);
    assertThat(read("1,5/2/3/4,25").vector()).containsExactly(1.5, 2, 3, 4.25);
    assertThat(Desk.of("1,5\n2,5\n", "--decimal", "comma").matrix().vector())
        .containsExactly(1.5, 2.5);
    assertThatThrownBy(() -> read("1,5/2,5").vector())
        .hasMessageContainingAll("2 rows and 2 columns", "--decimal");
  }

  @Test
  void matrixMarketMayBePackedAndInAnyEncoding() {
    String text = "%%MatrixMarket matrix array real general\r\n1 2\r\n3\r\n4\r\n";
    assertThat(Desk.of(Desk.gzip(text.getBytes(StandardCharsets.UTF_16))).matrix().vector())
        .containsExactly(3, 4);
  }
}
