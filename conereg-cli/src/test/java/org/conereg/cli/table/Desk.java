package org.conereg.cli.table;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.zip.GZIPOutputStream;
import picocli.CommandLine;

/** One input, given on standard input with some options, and what came of reading it. */
final class Desk {
  private final byte[] input;
  private final ReadOptions options;
  private final ByteArrayOutputStream out = new ByteArrayOutputStream();
  private int threads = 2;
  final List<String> warnings = new ArrayList<>();

  private Desk(byte[] input, String... options) {
    this.input = input;
    this.options = options(options);
  }

  static Desk of(String text, String... options) {
    return new Desk(text.getBytes(UTF_8), options);
  }

  static Desk of(byte[] bytes, String... options) {
    return new Desk(bytes, options);
  }

  /** Takes a text in which a slash ends each line. */
  static Desk ofLines(String text, String... options) {
    return of(text.replace('/', '\n'), options);
  }

  static ReadOptions options(String... words) {
    return words.length == 0
        ? new ReadOptions()
        : CommandLine.populateCommand(new ReadOptions(), words);
  }

  static byte[] gzip(byte[] bytes) {
    ByteArrayOutputStream packed = new ByteArrayOutputStream();
    try (GZIPOutputStream stream = new GZIPOutputStream(packed)) {
      stream.write(bytes);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return packed.toByteArray();
  }

  Desk onThreads(int count) {
    threads = count;
    return this;
  }

  <T> T with(Function<CommandFiles, T> action) {
    try (CommandFiles files =
        new CommandFiles(new ByteArrayInputStream(input), out, warnings::add)) {
      files.threads(threads);
      return action.apply(files);
    }
  }

  Rows read(Request... requests) {
    return with(files -> files.table("-", options).read(requests));
  }

  /** Reads x as numbers or dates and y as numbers. */
  Rows xy() {
    return read(Request.numberOrDate("x"), Request.number("y"));
  }

  double[] values(String column) {
    return read(Request.numberOrDate(column)).column(0).values();
  }

  Matrix matrix() {
    return with(files -> files.matrix("-", options));
  }

  /** Reads the column and returns the output that has its values again as "fitted". */
  String echo(String column) {
    return with(
        files -> {
          Rows rows = files.table("-", options).read(Request.number(column));
          rows.write(files.output("--out", "-"), new Added("fitted", rows.column(0).values()));
          return out.toString(UTF_8);
        });
  }
}
