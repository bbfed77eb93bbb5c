package org.conereg.cli.plot;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.awt.Rectangle;
import java.awt.image.BufferedImage;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.time.LocalDate;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import javax.imageio.ImageIO;
import javax.xml.parsers.DocumentBuilderFactory;
import org.conereg.cli.cell.ColumnKind;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.Timeout.ThreadMode;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.w3c.dom.Document;

class PictureTest {
  private static final Ink GREEN = new Ink(0x00ff00);

  @BeforeAll
  static void headless() {
    Picture.requireGraphics();
  }

  private static BufferedImage draw(Plot plot) throws IOException {
    return ImageIO.read(new ByteArrayInputStream(Picture.png(List.of(plot))));
  }

  private static Rectangle extent(BufferedImage image, IntPredicate colour) {
    Rectangle box = new Rectangle(0, 0, -1, -1);
    int width = image.getWidth();
    int[] pixels = image.getRGB(0, 0, width, image.getHeight(), null, 0, width);
    for (int k = 0; k < pixels.length; k++) {
      if (colour.test(pixels[k] & 0xffffff)) {
        box.add(k % width, k / width);
      }
    }
    return box;
  }

  private static boolean isGreenish(int rgb) {
    return (rgb >> 8 & 0xff) - (rgb & 0xff) > 30;
  }

  @Test
  void aLoneOutlierAmongAMillionPointsShowsWhereItLies() throws IOException {
    double[] x = new Random(1).doubles(1_000_000).toArray();
    double[] y = new double[x.length];
    x[0] = 0.25;
    y[0] = 1;
    double[] unit = {0, 1};
    BufferedImage image =
        draw(
            new Plot("", PlotAxis.of("x"), PlotAxis.of("y"))
                .line("", unit, unit, new Ink(0x0000ff))
                .points("", x, y, GREEN));
    Rectangle axes = extent(image, rgb -> rgb == 0x0000ff);
    Rectangle outlier =
        extent(image.getSubimage(0, 0, image.getWidth(), 500), PictureTest::isGreenish);

    assertThat(outlier.getCenterX()).isCloseTo(axes.x + 0.25 * axes.width, within(12.0));
    assertThat(outlier.getCenterY()).isCloseTo(axes.y, within(12.0));
  }

  @Test
  void aHeatMapIsDarkWhereTheFunctionIsHigh() throws IOException {
    double[] unit = {0, 1};
    BufferedImage image =
        draw(
            new Plot("", PlotAxis.of("a"), PlotAxis.of("b"))
                .heat("y", (a, b) -> a + 2 * b, unit, unit));
    int[][] lowToHigh = {{300, 800}, {1200, 800}, {300, 200}, {1200, 200}};

    assertThat(
            Arrays.stream(lowToHigh).map(at -> -(image.getRGB(at[0], at[1]) >> 8 & 0xff)).toList())
        .isSorted()
        .doesNotHaveDuplicates();
  }

  @Test
  void anSvgOfAMillionPointsIsSmallWellFormedAndSelfContained() throws Exception {
    double[] x = IntStream.range(0, 1_000_000).asDoubleStream().toArray();
    double[] y = Arrays.stream(x).map(Math::sqrt).toArray();
    String title = "<a> & \"b\" ]]> \u0000";
    Plot plot =
        new Plot(title, PlotAxis.of(title), PlotAxis.of(""))
            .points(title, x, y, Ink.DATA)
            .line("", x, y, Ink.FIT);
    byte[] svg = Svg.of(new Sheet(List.of(plot)), title);
    Document document =
        DocumentBuilderFactory.newDefaultInstance()
            .newDocumentBuilder()
            .parse(new ByteArrayInputStream(svg));

    assertThat(svg.length).isLessThan(500_000);
    assertThat(document.getDoctype()).isNull();
    assertThat(document.getElementsByTagName("title").item(0).getTextContent())
        .startsWith("<a> & \"b\" ]]>");
    assertThat(
            document
                .getElementsByTagName("image")
                .item(0)
                .getAttributes()
                .getNamedItem("xlink:href")
                .getNodeValue())
        .startsWith("data:image/png");
  }

  @ParameterizedTest
  @CsvSource({
    "NUMBER, 377, 4958, 1500, 1500",
    "NUMBER, -0.02, 1.1, 0.3, 0.3",
    "NUMBER, 1.7e9, 1700000003, 1700000001, 1700000001",
    "NUMBER, 1e150, 9e150, 2e150, 2e150",
    "NUMBER, -5e-300, 5e-300, -2e-300, −2e−300",
    "DATE, 0, 20000, 10957, 2000",
    "DATE, 19700, 20000, 19783, Mar 2024",
    "DATE, 20000, 20009, 20002, 2024-10-06",
    "DATE_TIME, 0, 90000, 36000, 1 Jan 10:00",
    "TIME, 3600, 4500, 3900, 01:05"
  })
  void aRoundValueHasAWholePositionAndItsOwnLabel(
      ColumnKind kind, double min, double max, double value, String label) {
    Scale scale = Scale.of(PlotAxis.of("", kind), min, max);
    double position = scale.position().applyAsDouble(value);

    assertThat(position).isCloseTo(Math.rint(position), within(1e-4));
    assertThat(scale.label().apply(Math.rint(position))).isEqualTo(label);
  }

  @ParameterizedTest
  @CsvSource({
    "47, 207, 50 100 200",
    "3.1, 4.2, 3 4 5",
    "1, 1, 1 2",
    "0.01, 1000, 0.01 0.1 1 10 100 1000"
  })
  void aLogarithmicAxisIsTightAndHasTicksToReadItBy(double min, double max, String labels) {
    PlotAxis axis = PlotAxis.log("");
    Scale scale = Scale.of(axis, min, max);

    assertThat(Ticks.upright(scale, 400).refined(axis, scale, 400, false).labels())
        .contains(labels.split(" "));
    assertThat(scale.span()).isLessThan(Math.log10(max / min) + 0.4);
  }

  @Test
  @Timeout(value = 120, threadMode = ThreadMode.SEPARATE_THREAD)
  void anyRangeOnAnyAxisCanBeDrawn() {
    Random random = new Random(2);
    double[] extremes = {
      0, -0.0, 1, Double.MIN_VALUE, 1e-305, Double.MAX_VALUE, -Double.MAX_VALUE, Double.NaN
    };
    long lastDay = LocalDate.of(9999, 12, 31).toEpochDay();
    for (int trial = 0; trial < 150; trial++) {
      double from =
          random.nextBoolean() ? extremes[random.nextInt(extremes.length)] : random.nextGaussian();
      double to =
          random.nextBoolean()
              ? extremes[random.nextInt(extremes.length)]
              : from + Math.exp(random.nextGaussian() * 15);
      double[] any = {from, to};
      double[] days = {20_000, 20_000 + Math.min(lastDay, Math.exp(random.nextGaussian() * 9))};
      ColumnKind kind =
          List.of(ColumnKind.DATE, ColumnKind.DATE_TIME, ColumnKind.TIME).get(trial % 3);
      List<String> names =
          IntStream.range(0, 1 + trial * trial / 20).mapToObj(k -> "W".repeat(k % 40)).toList();
      Plot plot =
          switch (trial % 4) {
            case 0 -> new Plot("", PlotAxis.of(""), PlotAxis.log("")).line("", any, any, GREEN);
            case 1 -> new Plot("", PlotAxis.log(""), PlotAxis.of("")).points("", any, any, GREEN);
            case 2 ->
                new Plot("", PlotAxis.of("", kind), PlotAxis.of("", kind))
                    .line("", days, days, GREEN);
            default ->
                new Plot("", PlotAxis.categories("", names), PlotAxis.of(""))
                    .markers("", new double[2], any, GREEN);
          };
      BufferedImage image = new BufferedImage(1, 1, BufferedImage.TYPE_INT_RGB);
      new Sheet(List.of(plot)).paint(image.createGraphics());
      assertThat(image.getRGB(0, 0)).isEqualTo(0xffffffff);
    }
  }
}
