package org.conereg.cli.fit;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.nio.file.Path;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import org.conereg.cli.Run;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Whatever options meet, {@code fit} either refuses them by name or saves a model that agrees. */
class CombinationTest {
  private static final List<String> MODELS =
      List.of(
          "--x a --shape increasing",
          "--x day --shape increasing-concave",
          "--x a --shape unimodal",
          "--x a --shape sigmoid",
          "--x a --shape auto",
          "--x day --shape monotone --smooth",
          "--x a --shape concave --smooth",
          "--x a,day --shape increasing,decreasing",
          "--x a,b --shape increasing-concave",
          "--x a,b,day --shape convex",
          "--x a,b --shape valley",
          "--x a,b --shape auto");

  private static final List<String> OPTIONS =
      List.of(
          "--weights w",
          "--by g",
          "--lower 1",
          "--upper 4",
          "--through 0=0",
          "--min-slope 0.1",
          "--max-slope 2",
          "--smooth",
          "--knots 1",
          "--penalty gcv",
          "--intervals",
          "--slopes",
          "--test",
          "--solver active-set",
          "--start pav",
          "--approximate",
          "--max-iterations 1",
          "--time-limit 1e-9",
          "--threads 1");

  private static String data() {
    Random random = new Random(8);
    StringBuilder text = new StringBuilder("a,b,day,g,w,y\n");
    for (int i = 0; i < 24; i++) {
      double a = random.nextDouble(9);
      List<Object> cells =
          List.of(
              a,
              random.nextInt(5),
              LocalDate.of(2024, 1, 1).plusDays(random.nextInt(90)),
              "g" + i % 2,
              random.nextInt(4),
              2 * Math.sqrt(a) + random.nextGaussian());
      text.append(String.join(",", cells.stream().map(Object::toString).toList())).append('\n');
    }
    return text.toString();
  }

  @Test
  void everyCombinationWorksOrIsRefusedWithItsReason(@TempDir Path folder) {
    Random random = new Random(9);
    List<String> commands = new ArrayList<>();
    for (String model : MODELS) {
      for (String option : OPTIONS) {
        String other = OPTIONS.get(random.nextInt(OPTIONS.size()));
        commands.add(model + (model.contains(option) ? "" : " " + option));
        if (!model.contains(option) && !model.contains(other) && !other.equals(option)) {
          commands.add(model + " " + option + " " + other);
        }
      }
    }
    long worked = commands.stream().filter(command -> works(command, folder)).count();
    assertThat(worked).isBetween(commands.size() / 4L, 3L * commands.size() / 4);
  }

  private static boolean works(String command, Path folder) {
    Path model = folder.resolve("model.json");
    List<String> words = List.of(("fit - --y y --draws 20 --out - " + command).split(" "));
    Run fit = Run.withInput(data(), words, "--model", model);
    assertThat(fit.exit()).as("%s: %s", command, fit.err()).isIn(0, 2, 3);
    if (fit.exit() == 2) {
      assertThat(fit.refusal()).as(command).containsPattern("--[a-z]+|shape|start");
      return false;
    }
    assertThat(fit.exit() == 3).as(command).isEqualTo(fit.err().contains("NOT OPTIMAL"));
    if (fit.exit() == 0) {
      assertThat(Run.withInput(data(), "predict", model, "-").ok().column("predicted"))
          .as(command)
          .containsExactly(fit.column("fitted"), within(1e-8));
    }
    return true;
  }
}
