package org.conereg.cli.install;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.conereg.cli.Run;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

/** ./conereg, in a mock checkout whose mock Maven builds a program that prints its arguments. */
@EnabledOnOs({OS.LINUX, OS.MAC})
class LauncherTest {
  private static final String MAVEN =
      """
      #!/bin/sh
      echo "built in $(locale charmap 2>&1)" >>"${0%/*}/builds"
      cat >/dev/null
      grep -q broken pom.xml && echo "the cause" && exit 1
      bin=conereg-cli/target/conereg-1/conereg-1/bin
      mkdir -p $bin && echo 'printf "[%s]" "$@"; cat' >$bin/conereg && chmod +x $bin/conereg
      sleep 0.2
      """;

  @TempDir private Path folder;
  private Shell shell;

  @BeforeEach
  void checkOut() throws IOException {
    shell = new Shell(folder);
    shell.script("tools/mvn", MAVEN);
    shell.script("my checkout/conereg", Files.readString(Path.of("../conereg")));
    for (String file : List.of("pom.xml", "LICENSE", ".mvn/a", "conereg-cli/src/dist/a")) {
      shell.write("my checkout/" + file, "");
    }
    for (String module : List.of("core", "io", "cli")) {
      shell.write("my checkout/conereg-" + module + "/pom.xml", "");
      shell.write("my checkout/conereg-" + module + "/src/main/A.java", "");
    }
    Files.createSymbolicLink(folder.resolve("link"), Path.of("my checkout/conereg"));
  }

  private int builds() throws IOException {
    return Files.readAllLines(folder.resolve("tools/builds")).size();
  }

  @Test
  void buildsOnFirstUseAndAfterAChangeAndSaysSoInOneLine() throws Exception {
    Run first = shell.run("echo input | ./link 'a b' '*'").ok();
    assertThat(first.out()).isEqualTo("[a b][*]input\n");
    assertThat(first.err()).hasLineCount(1).contains("building");
    assertThat(shell.run("cd 'my checkout' && sh conereg </dev/null").ok().err()).isEmpty();
    assertThat(builds()).isOne();
    shell.run("echo new >'my checkout'/conereg-core/src/main/A.java; ./link </dev/null").ok();
    shell.run("rm my*/conereg-io/src/main/A.java; ./link </dev/null").ok();
    assertThat(builds()).isEqualTo(3);
  }

  @Test
  void twoThatStartAtOnceShareOneBuild() throws Exception {
    Run both = shell.run("./link a </dev/null & ./link a </dev/null; wait");
    assertThat(both.out()).isEqualTo("[a][a]");
    assertThat(builds()).isOne();
  }

  @Test
  void lockOfABuildThatDiedIsTakenOver() throws Exception {
    String lock =
        "mkdir -p 'my checkout/target/launcher' && sh -c 'ln -s $$ \"$0\"/lock' my*/target/*";
    assertThat(shell.run(lock + " && ./link a </dev/null").ok().out()).isEqualTo("[a]");
  }

  @Test
  void failedBuildShowsItsCauseAndIsTriedAgain() throws Exception {
    shell.write("my checkout/pom.xml", "broken");
    assertThat(shell.run("./link").exits(1).err()).contains("the cause", "the build failed");
    shell.run("./link").exits(1);
    assertThat(builds()).isEqualTo(2);
  }

  @Test
  void missingToolIsNamed() throws Exception {
    assertThat(shell.run("JAVA_HOME=/absent ./link").exits(2).err()).contains("no JDK", "/absent");
    String few =
        "mkdir few; for t in find cksum readlink sed; do ln -s \"$(command -v $t)\" few; done";
    assertThat(shell.run(few + "; PATH=$PWD/few ./link; s=$?; rm -r few; exit $s").exits(2).err())
        .contains("Maven");
  }

  @Test
  void jdkThatIsOnlyAStubOrTooOldIsRefusedBeforeBuilding() throws Exception {
    for (String javac : List.of("echo 'Unable to locate Java' >&2; exit 1", "echo javac 11.0.2")) {
      shell.script("tools/javac", "#!/bin/sh\n" + javac);
      assertThat(shell.run("JAVA_HOME= ./link").exits(2).err()).contains("no JDK of version 17");
    }
    assertThat(folder.resolve("tools/builds")).doesNotExist();
  }

  @Test
  @EnabledOnOs(OS.LINUX)
  void buildsInUtf8IfTheLocaleIsNotInstalled() throws Exception {
    shell.run("LANG=xx_XX.UTF-8 ./link </dev/null").ok();
    assertThat(folder.resolve("tools/builds")).hasContent("built in UTF-8");
  }
}
