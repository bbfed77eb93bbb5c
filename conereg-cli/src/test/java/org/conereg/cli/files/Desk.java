package org.conereg.cli.files;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.zip.GZIPOutputStream;
import org.conereg.cli.layout.ReadOptions;
import org.conereg.cli.matrix.Matrix;
import org.conereg.cli.table.Added;
import org.conereg.cli.table.Request;
import org.conereg.cli.table.Rows;
import picocli.CommandLine;

/** One input, given on standard input with some options, and what came of reading it. */
public final class Desk {
  private final byte[] input;
  private final ReadOptions options;
  private final ByteArrayOutputStream out = new ByteArrayOutputStream();
  private int threads = 2;
  public final List<String> warnings = new ArrayList<>();

  private Desk(byte[] input, String... options) {
    this.input = input;
    this.options = options(options);
  }

  public static Desk of(String text, String... options) {
    return new Desk(text.getBytes(UTF_8), options);
  }

  public static Desk of(byte[] bytes, String... options) {
    return new Desk(bytes, options);
  }

  /** Takes a text in which a slash ends each line. */
  public static Desk ofLines(String text, String... options) {
    return of(text.replace('/', '\n'), options);
  }

  static ReadOptions options(String... words) {
    return words.length == 0
        ? new ReadOptions()
        : CommandLine.populateCommand(new ReadOptions(), words);
  }

  public static byte[] gzip(byte[] bytes) {
    ByteArrayOutputStream packed = new ByteArrayOutputStream();
    try (GZIPOutputStream stream = new GZIPOutputStream(packed)) {
      stream.write(bytes);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return packed.toByteArray();
  }

  public Desk onThreads(int count) {
    threads = count;
    return this;
  }

  public <T> T with(Function<CommandFiles, T> action) {
    try (CommandFiles files =
        new CommandFiles(new ByteArrayInputStream(input), out, warnings::add)) {
      files.threads(threads);
      return action.apply(files);
    }
  }

  public Rows read(Request... requests) {
    return with(files -> files.table("-", options).read(requests));
  }

  /** Reads x as numbers or dates and y as numbers. */
  public Rows xy() {
    return read(Request.numberOrDate("x"), Request.number("y"));
  }

  public double[] values(String column) {
    return read(Request.numberOrDate(column)).column(0).values();
  }

  public Matrix matrix() {
    return with(files -> files.matrix("-", options));
  }

  /** Reads the column and returns the output that has its values again as "fitted". */
  public String echo(String column) {
    return with(
        files -> {
          Rows rows = files.table("-", options).read(Request.number(column));
          rows.write(files.output("--out", "-"), new Added("fitted", rows.column(0).values()));
          return out.toString(UTF_8);
        });
  }
}
