package org.conereg.cli.install;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.io.PrintStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.jar.Attributes;
import java.util.jar.JarOutputStream;
import java.util.jar.Manifest;
import java.util.stream.Collectors;
import org.conereg.cli.Run;
import org.conereg.cli.command.Console;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The archive's bin/conereg, beside a jar that points at the classes under test. */
@EnabledOnOs({OS.LINUX, OS.MAC})
class StartScriptTest {
  private static final String FIT = " CONEREG_CACHE= ./link fit --x x --y y --shape increasing ";

  @TempDir private Path folder;
  private Shell shell;

  @BeforeEach
  void install() throws IOException {
    shell = new Shell(folder);
    shell.script("my apps/bin/conereg", Files.readString(Path.of("src/dist/bin/conereg")));
    String classPath =
        Arrays.stream(System.getProperty("java.class.path").split(File.pathSeparator))
            .map(entry -> Path.of(entry).toUri().toString())
            .collect(Collectors.joining(" "));
    Manifest manifest = new Manifest();
    manifest.getMainAttributes().put(Attributes.Name.MANIFEST_VERSION, "1.0");
    manifest.getMainAttributes().put(Attributes.Name.CLASS_PATH, classPath);
    Path jar = shell.write("my apps/lib/conereg-cli.jar", "");
    new JarOutputStream(Files.newOutputStream(jar), manifest).close();
    Files.createSymbolicLink(folder.resolve("link"), Path.of("my apps/bin/conereg"));
  }

  @ParameterizedTest
  @ValueSource(strings = {"LC_ALL=C", "LANG=xx_XX.UTF-8", "LANG=C.UTF-8 LC_TIME=xx_XX.UTF-8"})
  @EnabledOnOs(OS.LINUX)
  void runsThroughALinkWithAccentsInAnAsciiOrAbsentLocale(String locale) throws Exception {
    shell.write("data", "x,y\n1,2\n2,1\n");
    Run run =
        shell.run(
            "name=$(printf 'caf\\303\\251'); mv data $name; "
                + locale
                + FIT
                + "$name --out -; rm $name");
    assertThat(run.out()).isEqualTo("x,y,fitted,residual\n1,2,1.5,0.5\n2,1,1.5,-0.5\n");
  }

  @Test
  void closedPipeEndsTheCommandQuietly() throws Exception {
    shell.write("data", "x,y\n" + "1,2\n".repeat(50_000));
    Run run = shell.run("{" + FIT + "data --out -; echo status $? >&2; } | head -n 1");
    assertThat(run.out()).isEqualTo("x,y,fitted,residual\n");
    assertThat(run.err()).isEqualTo("status 0\n");
  }

  @Test
  void fileOnStandardInputIsNotOverwritten() throws Exception {
    Path data = shell.write("data", "x,y\n1,2\n");
    assertThat(shell.run(FIT + "- --out data <data").refusal()).contains("would overwrite");
    assertThat(data).hasContent("x,y\n1,2\n");
  }

  @Test
  void endlessInputIsRefusedInASmallHeap() throws Exception {
    assertThat(shell.run("CONEREG_HEAP=256m" + FIT + "/dev/zero").refusal())
        .contains("limit of 16 MB");
  }

  @Test
  void faultySettingIsNamed() throws Exception {
    assertThat(shell.run("CONEREG_HEAP=lots ./link").exits(2).err()).contains("'lots'", "8g");
    assertThat(shell.run("JAVA_HOME=/absent ./link").exits(2).err()).contains("no Java", "/absent");
    shell.script("tools/java", "#!/bin/sh\necho 'openjdk version \"1.8.0_402\"' >&2");
    assertThat(shell.run("JAVA_HOME= ./link").exits(2).err()).contains("older than Java 17");
  }

  @Test
  void javaThatIsOnlyAStubIsRefusedAndLeavesNoArchive() throws Exception {
    shell.script("tools/java", "#!/bin/sh\necho 'Unable to locate a Java Runtime.' >&2; exit 1");
    assertThat(shell.run("JAVA_HOME= CONEREG_CACHE=cache ./link --version").exits(2).err())
        .contains("install Java 17", "Unable to locate");
    assertThat(folder.resolve("cache")).doesNotExist();
  }

  @Test
  void everyRehearsedCommandSucceeds() throws IOException {
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    Rehearsal.rehearse(
        folder, new Console(InputStream.nullInputStream(), out, new PrintStream(out), false));
    assertThat(out.toString()).contains("optimal", "predicted");
  }

  @Test
  void completionKnowsCommandsAndOptions() throws IOException {
    Path script = folder.resolve("completion/conereg.bash");
    Completion.main(new String[] {script.toString()});
    assertThat(script).content().contains("predict", "--shape", "--date-order");
  }
}
