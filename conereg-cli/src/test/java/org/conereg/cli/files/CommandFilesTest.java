package org.conereg.cli.files;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.List;
import java.util.stream.Stream;
import org.conereg.cli.bytes.Output;
import org.conereg.cli.layout.ReadOptions;
import org.conereg.cli.message.BadInputException;
import org.conereg.cli.message.ClosedPipeException;
import org.conereg.cli.table.Request;
import org.conereg.cli.table.Rows;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

class CommandFilesTest {
  @TempDir private Path folder;
  private final CommandFiles files = printingTo(OutputStream.nullOutputStream());
  private Path data;

  private static CommandFiles printingTo(OutputStream out) {
    return new CommandFiles(InputStream.nullInputStream(), out, warning -> {});
  }

  @BeforeEach
  void writeData() throws IOException {
    data = Files.writeString(folder.resolve("data.csv"), "x,y\n1,2\n");
  }

  @AfterEach
  void close() {
    files.close();
  }

  private Output output(String name) {
    return files.output("--out", folder.resolve(name).toString());
  }

  private Rows read(Path file) {
    return files.table(file.toString(), new ReadOptions()).read(Request.number("y"));
  }

  private List<String> listing() throws IOException {
    try (Stream<Path> paths = Files.list(folder)) {
      return paths.map(path -> path.getFileName().toString()).sorted().toList();
    }
  }

  @Test
  void outputsAppearTogetherAtCommit() throws IOException {
    output("a").write("one");
    output("b").write("two");
    output("never written");
    assertThat(folder.resolve("a")).doesNotExist();
    files.commit();
    files.close();
    assertThat(listing()).containsExactly("a", "b", "data.csv");
    assertThat(folder.resolve("b")).hasContent("two");
  }

  @Test
  void failureInOneOutputLeavesEveryFileAsItWas() throws IOException {
    Path old = Files.writeString(folder.resolve("old"), "precious");
    output("old").write("new");
    assertThatThrownBy(
            () ->
                output("second")
                    .write(
                        stream -> {
                          stream.write(new byte[100_000]);
                          throw new IOException("No space left on device");
                        }))
        .isInstanceOf(BadInputException.class)
        .hasMessageEndingWith("second: No space left on device");
    files.close();
    assertThat(old).hasContent("precious");
    assertThat(listing()).containsExactly("data.csv", "old");
  }

  @Test
  @EnabledOnOs({OS.LINUX, OS.MAC})
  void inputIsNeverOverwrittenUnderAnyName() throws IOException {
    Files.createSymbolicLink(folder.resolve("soft"), data);
    Files.createLink(folder.resolve("hard"), data);
    Files.createDirectory(folder.resolve("sub"));
    read(data);
    for (String name : List.of("data.csv", "sub/../data.csv", "soft", "hard")) {
      assertThatThrownBy(() -> output(name)).hasMessageContaining("would overwrite the input");
    }
  }

  @Test
  void outputClaimedFirstIsRefusedWhenTheInputIsOpened() {
    output("data.csv");
    assertThatThrownBy(() -> read(data)).hasMessageContaining("would overwrite the input");
    assertThatThrownBy(() -> files.read(data.toString(), InputStream::readAllBytes))
        .hasMessageContaining("would overwrite the input");
  }

  @Test
  void twoOutputsCannotShareAPlace() {
    output("a");
    assertThatThrownBy(() -> output("./a")).hasMessageContaining("would overwrite --out");
    files.output("--out", "-");
    assertThatThrownBy(() -> files.output("--model", "/dev/stdout"))
        .hasMessageContaining("only one");
  }

  @Test
  @EnabledOnOs({OS.LINUX, OS.MAC})
  void writingGoesThroughALinkAndKeepsPermissions() throws IOException {
    Path secret = Files.writeString(folder.resolve("secret"), "old");
    Files.setPosixFilePermissions(secret, PosixFilePermissions.fromString("rw-------"));
    Path link = Files.createSymbolicLink(folder.resolve("link"), Path.of("secret"));
    Files.createSymbolicLink(folder.resolve("dangling"), Path.of("made"));
    output("link").write("new");
    output("dangling").write("fresh");
    files.commit();
    assertThat(link).isSymbolicLink();
    assertThat(secret).hasContent("new");
    assertThat(PosixFilePermissions.toString(Files.getPosixFilePermissions(secret)))
        .isEqualTo("rw-------");
    assertThat(Files.getPosixFilePermissions(folder.resolve("made")))
        .isEqualTo(Files.getPosixFilePermissions(data));
  }

  @Test
  @EnabledOnOs(OS.LINUX)
  void devicesAreWrittenInPlace() {
    files.output("--out", "/dev/null").write("a");
    files.output("--model", "/dev/null").write("b");
    assertThatThrownBy(() -> files.output("--plot", "/dev/full").write("c"))
        .isInstanceOf(BadInputException.class)
        .hasMessageStartingWith("cannot write /dev/full");
  }

  @Test
  void closedPipeIsNoFault() {
    OutputStream closed =
        new OutputStream() {
          @Override
          public void write(int b) throws IOException {
            throw new IOException("Broken pipe");
          }
        };
    try (CommandFiles piped = printingTo(closed)) {
      assertThatThrownBy(() -> piped.print("text")).isInstanceOf(ClosedPipeException.class);
    }
  }

  @Test
  void badNamesAreRefusedBeforeAnyWork() {
    assertThatThrownBy(() -> output("absent/a")).hasMessageEndingWith("no such file or folder");
    assertThatThrownBy(() -> output("")).hasMessageEndingWith("it is a folder");
    assertThatThrownBy(() -> output("a.XLSX")).hasMessageContaining("use .csv");
    assertThatThrownBy(() -> read(folder)).hasMessageEndingWith("it is a folder");
    assertThatThrownBy(() -> read(folder.resolve("absent"))).hasMessageContaining("no such file");
  }

  @Test
  void inputThatChangesBetweenPassesIsRefused() throws IOException {
    Rows rows = read(data);
    Files.writeString(data, "x,y\n7,7\n1,2\n");
    assertThatThrownBy(() -> rows.write(output("a"))).hasMessageContaining("changed");
  }

  @Test
  void packedOutputReadsBack() throws IOException {
    read(data).write(output("a.csv.gz"));
    files.commit();
    assertThat(Files.readAllBytes(folder.resolve("a.csv.gz"))).startsWith(0x1F, 0x8B);
    assertThat(Desk.of(Files.readAllBytes(folder.resolve("a.csv.gz"))).values("y"))
        .containsExactly(2);
  }

  @Test
  void fileGetsAByteOrderMarkIfTheInputWasNotPlainUtf8() throws IOException {
    Files.write(data, new byte[] {'y', ',', (byte) 0xE9, '\n', '1', ',', '2', '\n'});
    read(data).write(output("a"));
    files.commit();
    assertThat(Files.readString(folder.resolve("a"))).isEqualTo("\uFEFFy,é\n1,2\n");
  }
}
