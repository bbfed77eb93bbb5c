package org.conereg.benchmarks.manual;

import java.awt.image.BufferedImage;
import java.io.IOException;
import java.lang.ProcessBuilder.Redirect;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import javax.imageio.ImageIO;
import org.conereg.benchmarks.peer.TemporaryFolder;

/**
 * Draws docs/images. The races of docs/study.md are measurements, so they are left as they are;
 * that page has their commands.
 */
public final class Pictures {
  private final Path root;

  private Pictures(Path root) {
    this.root = root;
  }

  /** Draws every picture, given the root of the source tree. */
  public static void drawAll(Path root) throws IOException, InterruptedException {
    Pictures pictures = new Pictures(root);
    drawSpeed(root);
    pictures.save("shapes", Gallery.draw());
    pictures.save("conditions", ConditionGallery.conditions());
    pictures.save("questions", ConditionGallery.questions());
    pictures.save("tent", TentDiagram.draw());
    pictures.save("pyramid", PyramidDiagram.draw());
    pictures.plotExamples();
    pictures.plotLosses();
    pictures.plotFirms();
    pictures.plotFrontier();
  }

  /** Draws the chart of the first table in docs/performance.md. */
  public static void drawSpeed(Path root) throws IOException {
    new Pictures(root).save("speed", SpeedChart.draw(new PerformancePage(root).headline()));
  }

  private void plotExamples() throws IOException, InterruptedException {
    plot("engel", "fit examples/engel.csv --x income --y foodexp --shape increasing-concave");
    plot("log-scales", "fit examples/engel.csv --x log(income) --y log(foodexp) --shape concave");
    plot(
        "log-axis",
        "fit examples/assay.csv --x dose --y response --shape increasing-concave --lower 0"
            + " --log-axis x --no-knots --title",
        "Response to the agonist",
        "--x-label",
        "Dose (µM)",
        "--y-label",
        "Response (%)");
    plot(
        "groups",
        "fit examples/puromycin.csv --x conc --y rate --by state --shape increasing-concave");
    plot("terms", "regress examples/puromycin.csv", "rate ~ increasing-concave(conc) + state");
    plot("means", "anova examples/warpbreaks.csv --y breaks --group tension --order", "L>=H>=M");
  }

  private void plotLosses() throws IOException, InterruptedException {
    plot(
        "dose-response",
        "fit examples/toxicity.csv --x log(dose) --y dead --weights animals --shape increasing"
            + " --smooth --knots 1 --loss binomial --intervals");
    plot(
        "calibration",
        "fit examples/forecasts.csv --x forecast --y rain --shape increasing --loss binomial"
            + " --intervals --no-knots");
    plot(
        "quantiles",
        "fit examples/engel.csv --x income --y foodexp --shape increasing-concave --loss"
            + " quantile:0.1,0.5,0.9");
  }

  /** Fits an order and a surface to the same made-up firms, whose output is Cobb-Douglas. */
  private void plotFirms() throws IOException, InterruptedException {
    Random random = new Random(1);
    List<String> rows = new ArrayList<>(List.of("labour,capital,output"));
    for (int firm = 0; firm < 150; firm++) {
      double labour = random.nextDouble(1, 10);
      double capital = random.nextDouble(1, 10);
      double output = Math.pow(labour * capital, 0.4) + 0.3 * random.nextGaussian();
      rows.add(labour + "," + capital + "," + output);
    }
    try (TemporaryFolder folder = TemporaryFolder.create()) {
      String firms = Files.write(folder.path().resolve("firms.csv"), rows).toString();
      plot("order", "fit --x labour,capital --y output --shape increasing", firms);
      plot("surface", "fit --x labour,capital --y output --shape increasing-concave", firms);
    }
  }

  /** Estimates the frontier of the example firms, and sets their scores against the truth. */
  private void plotFrontier() throws IOException, InterruptedException {
    try (TemporaryFolder folder = TemporaryFolder.create()) {
      String scores = folder.path().resolve("scores.csv").toString();
      plot(
          "frontier",
          "fit examples/firms.csv --x labour,capital --y output --shape increasing-concave"
              + " --covariates region --efficiency production --out",
          scores);
      plot(
          "efficiency",
          "fit --x efficiency --y true_efficiency --shape increasing --no-knots",
          scores,
          "--title",
          "True against estimated efficiency");
    }
  }

  /** Runs conereg with the words of a line, and then with arguments that may hold spaces. */
  private void plot(String name, String line, String... more)
      throws IOException, InterruptedException {
    List<String> command = new ArrayList<>(List.of(root.resolve("conereg").toString()));
    command.addAll(List.of(line.split(" ", -1)));
    command.addAll(List.of(more));
    command.addAll(List.of("--plot", file(name).toString()));
    ProcessBuilder conereg = new ProcessBuilder(command).directory(root.toFile());
    if (conereg.inheritIO().redirectOutput(Redirect.DISCARD).start().waitFor() != 0) {
      throw new IllegalStateException(command + " failed");
    }
    save(name, ImageIO.read(file(name).toFile()));
  }

  private void save(String name, BufferedImage image) throws IOException {
    ImageIO.write(Palette.reduce(image), "png", file(name).toFile());
  }

  private Path file(String name) {
    return root.resolve("docs/images/" + name + ".png");
  }
}
