package org.conereg.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.PrintStream;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import javax.tools.ToolProvider;
import org.conereg.curve.Shape;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** What the README and the pages for Java programmers show is what happens. */
class ReadmeTest {
  private static final Pattern EXAMPLE =
      Pattern.compile("(?s)```java\\n([^`]*)```\\s*```text\\n([^`]*)```");
  private static final Pattern LINK = Pattern.compile("]\\((?!https?:)([^)#]*)#?([^)]*)\\)");

  @TempDir Path folder;

  @ParameterizedTest
  @ValueSource(strings = {"../README.md", "../docs/curves.md"})
  void theCommandsRun(String page) {
    assertThat(DocPage.run(page, folder)).isNotEmpty();
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "../README.md",
        "../docs/curves.md",
        "../docs/losses.md",
        "../docs/orders.md",
        "../docs/proof.md",
        "../docs/surfaces.md"
      })
  void theJavaExamplesCompileAndPrintWhatIsShown(String page) throws Exception {
    List<MatchResult> examples =
        EXAMPLE.matcher(Files.readString(Path.of(page))).results().toList();
    assertThat(examples).isNotEmpty();
    for (MatchResult example : examples) {
      assertThat(output(example.group(1))).isEqualToNormalizingWhitespace(example.group(2));
    }
  }

  @Test
  void everyLinkLeadsToAFileAndToItsHeading() throws IOException {
    try (Stream<Path> docs = Files.list(Path.of("../docs"))) {
      Stream<Path> pages = docs.filter(file -> file.toString().endsWith(".md"));
      for (Path page : Stream.concat(Stream.of(Path.of("../README.md")), pages).toList()) {
        for (MatchResult link : LINK.matcher(Files.readString(page)).results().toList()) {
          Path target = link.group(1).isEmpty() ? page : page.resolveSibling(link.group(1));
          assertThat(target).exists();
          if (!link.group(2).isEmpty()) {
            assertThat(anchors(target)).as("a link in %s", page).contains(link.group(2));
          }
        }
      }
    }
  }

  /** Returns the names that GitHub gives to the headings of a page. */
  private static List<String> anchors(Path page) throws IOException {
    return Files.readAllLines(page).stream()
        .filter(line -> line.startsWith("#"))
        .map(line -> line.replaceAll("[^\\w -]", "").strip().replace(' ', '-'))
        .map(anchor -> anchor.toLowerCase(Locale.ROOT))
        .toList();
  }

  private String output(String statements) throws Exception {
    Path source = folder.resolve("Example.java");
    Files.writeString(
        source,
        "import java.util.*; import org.conereg.*; import org.conereg.curve.*;"
            + "import org.conereg.order.*; import org.conereg.surface.*;"
            + "public class Example { public static void run(java.io.PrintStream out) {\n"
            + statements.replace("System.out", "out").replace("printf(", "printf(Locale.ROOT, ")
            + "}}");
    Path core = Path.of(Shape.class.getProtectionDomain().getCodeSource().getLocation().toURI());
    String[] arguments = {"-nowarn", "-cp", core.toString(), source.toString()};
    assertThat(ToolProvider.getSystemJavaCompiler().run(null, null, null, arguments)).isZero();
    ByteArrayOutputStream printed = new ByteArrayOutputStream();
    URL[] classes = {folder.toUri().toURL()};
    try (URLClassLoader loader = new URLClassLoader(classes, getClass().getClassLoader())) {
      loader
          .loadClass("Example")
          .getMethod("run", PrintStream.class)
          .invoke(null, new PrintStream(printed, true, UTF_8));
    }
    return printed.toString(UTF_8);
  }
}
