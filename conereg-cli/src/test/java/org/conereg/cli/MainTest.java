package org.conereg.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.PrintStream;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.TimeZone;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.conereg.cli.command.Console;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import picocli.CommandLine;
import picocli.CommandLine.Model.OptionSpec;

class MainTest {
  private static final String[] FIT =
      "fit ../examples/cars.csv --x speed --y dist --shape convex".split(" ");

  static Set<String> commands() {
    return Main.commandLine().getSubcommands().keySet();
  }

  @Test
  void theVersionIsThatOfTheBuild() throws IOException {
    String version = Run.of("--version").ok().out().strip().replace("conereg ", "");
    assertThat(Files.readString(Path.of("pom.xml"))).contains("<version>" + version + "</version>");
  }

  @ParameterizedTest
  @MethodSource("commands")
  void everyCommandIsListedAndHasHelpWithExamples(String command) {
    String help = Run.of(command, "--help").ok().out();

    assertThat(Run.of("--help").ok().out()).contains("\n  " + command + " ");
    assertThat(help).contains("Examples:" + System.lineSeparator() + "  conereg " + command);
    assertThat(Run.of("help", command).ok().out()).isEqualTo(help);
  }

  @ParameterizedTest
  @MethodSource("commands")
  void theManualNamesEveryOption(String command) throws IOException {
    StringBuilder manual = new StringBuilder();
    try (DirectoryStream<Path> pages = Files.newDirectoryStream(Path.of("../docs"), "*.md")) {
      for (Path page : pages) {
        manual.append(Files.readString(page));
      }
    }
    CommandLine line = Main.commandLine().getSubcommands().get(command);
    for (OptionSpec option : line.getCommandSpec().options()) {
      Pattern named = Pattern.compile(option.longestName() + "(?![\\w-])");
      assertThat(named.matcher(manual).find()).as(option.longestName()).isTrue();
    }
  }

  @Test
  void theManualShowsWhatTheCommandsPrint(@TempDir Path folder) {
    assertThat(DocPage.run("../docs/cli.md", folder)).hasSizeGreaterThan(3);
    assertThat(DocPage.run("../docs/model-format.md", folder)).isNotEmpty();
  }

  @Test
  void misuseGetsItsCauseAndWhereToLook() {
    assertThat(Run.of().exits(2).err()).contains("Usage:");
    assertThat(Run.of("fitt").refusal()).contains("unknown command 'fitt'", "fit, predict");
    assertThat(Run.of("help", "fitt").refusal()).contains("unknown command 'fitt'");
    assertThat(Run.of("fit", "a.csv").refusal()).contains("--x", "--shape", "conereg fit --help");
    assertThat(Run.of(List.of(FIT), "--weight", "w").refusal()).contains("did you mean --weights?");
    assertThat(Run.of(List.of(FIT), "extra").refusal()).contains("unexpected argument 'extra'");
    assertThat(Run.of(List.of(FIT), "--lower", "NaN").refusal())
        .contains("--lower", "not a number");
    assertThat(Run.of(List.of(FIT), "--threads", "0").refusal()).contains("--threads is 0");
    assertThat(Run.of(List.of(FIT), "--time-limit", "-1").refusal()).contains("must be positive");
  }

  @Test
  void aClosedPipeEndsQuietlyAndAFullDiskDoesNot() {
    assertThat(withOutputThat(new IOException("Broken pipe"))).isEqualTo(new Run(0, "", ""));
    assertThat(withOutputThat(new IOException("No space left on device")).refusal())
        .contains("No space left");
  }

  @Test
  void aClosedPipeCostsNeitherTheFilesNorTheStatus(@TempDir Path folder) {
    IOException closed = new IOException("Broken pipe");
    Path model = folder.resolve("model.json");

    assertThat(withOutputThat(closed, "--out=-", "--model=" + model)).isEqualTo(new Run(0, "", ""));
    assertThat(model).isNotEmptyFile();
    withOutputThat(closed, "--solver=hildreth", "--max-iterations=1").exits(3);
  }

  @Test
  void aModelSentToAClosedPipeCostsRegressNoFile(@TempDir Path folder) {
    Path rows = folder.resolve("rows.csv");
    String[] args = {
      "regress", "../examples/cars.csv", "dist ~ speed", "--model=-", "--out=" + rows
    };

    assertThat(runWithOutputThat(new IOException("Broken pipe"), args))
        .isEqualTo(new Run(0, "", ""));
    assertThat(rows).isNotEmptyFile();
  }

  @Test
  void runningOutOfMemoryGetsAdvice() {
    assertThat(withOutputThat(new OutOfMemoryError()).refusal()).contains("CONEREG_HEAP=");
  }

  @Test
  void onlyABugShowsATrace() {
    Run run = withOutputThat(new IllegalStateException("impossible"));

    assertThat(run.exit()).isEqualTo(1);
    assertThat(run.err()).contains("has a bug", "impossible", "\tat ");
  }

  @Test
  void localeAndTimeZoneChangeNothing() {
    String data = "DAY,y\n2024-03-30 23:30,1.5\n2024-03-31 02:30,1234.25\n2024-04-01 00:00,1300\n";
    List<String> fit = List.of("fit - --x day --y y --shape INCREASING-CONCAVE".split(" "));
    List<Run> usual = List.of(Run.withInput(data, fit).ok(), Run.withInput(data, fit, "--json"));
    Locale locale = Locale.getDefault();
    TimeZone zone = TimeZone.getDefault();
    try {
      TimeZone.setDefault(TimeZone.getTimeZone("Europe/Berlin"));
      for (String tag : List.of("tr-TR", "de-DE", "ar-EG")) {
        Locale.setDefault(Locale.forLanguageTag(tag));
        assertThat(List.of(Run.withInput(data, fit), Run.withInput(data, fit, "--json")))
            .isEqualTo(usual);
      }
    } finally {
      Locale.setDefault(locale);
      TimeZone.setDefault(zone);
    }
  }

  @Test
  void aPlainFitLoadsNoLibraryThatItDoesNotUse() throws IOException, InterruptedException {
    String java = Path.of(System.getProperty("java.home"), "bin", "java").toString();
    List<String> command = new ArrayList<>(List.of(java, "-verbose:class", "-cp"));
    command.addAll(List.of(System.getProperty("java.class.path"), Main.class.getName()));
    command.addAll(List.of(FIT));
    Process process = new ProcessBuilder(command).redirectErrorStream(true).start();
    String log = new String(process.getInputStream().readAllBytes(), UTF_8);

    assertThat(process.waitFor()).isZero();
    assertThat(log).contains("Convex fit of dist on speed");
    assertThat(log.lines())
        .filteredOn(
            line ->
                line.matches(
                    ".*] (java.awt|java.sql.Timestamp|org.apache.batik|org.dhatim|com.faster).*"))
        .isEmpty();
  }

  private static Run withOutputThat(Throwable failure, String... options) {
    return runWithOutputThat(
        failure, Stream.concat(Stream.of(FIT), Stream.of(options)).toArray(String[]::new));
  }

  private static Run runWithOutputThat(Throwable failure, String... args) {
    OutputStream out =
        new OutputStream() {
          @Override
          public void write(int b) throws IOException {
            if (failure instanceof IOException checked) {
              throw new IOException(
                  checked.getMessage()); // a close may fail too, and needs its own
            } else if (failure instanceof Error error) {
              throw error;
            }
            throw (RuntimeException) failure;
          }
        };
    ByteArrayOutputStream err = new ByteArrayOutputStream();
    PrintStream errors = new PrintStream(err, true, UTF_8);
    int exit = Main.run(new Console(InputStream.nullInputStream(), out, errors, false), args);
    return new Run(exit, "", err.toString(UTF_8));
  }
}
