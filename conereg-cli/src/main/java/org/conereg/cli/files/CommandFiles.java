package org.conereg.cli.files;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.function.Consumer;
import org.conereg.Progress;
import org.conereg.cli.bytes.ByteSource;
import org.conereg.cli.bytes.Output;
import org.conereg.cli.bytes.Scratch;
import org.conereg.cli.bytes.Signature;
import org.conereg.cli.bytes.Spool;
import org.conereg.cli.bytes.Text;
import org.conereg.cli.bytes.Unpacker;
import org.conereg.cli.cell.Pipeline;
import org.conereg.cli.layout.ReadOptions;
import org.conereg.cli.matrix.Matrix;
import org.conereg.cli.matrix.MatrixMarket;
import org.conereg.cli.matrix.MatrixTable;
import org.conereg.cli.message.BadInputException;
import org.conereg.cli.message.Capacity;
import org.conereg.cli.message.Names;
import org.conereg.cli.table.Table;
import org.conereg.cli.workbook.Workbook;

/**
 * The inputs and outputs of one run of a command. Because it sees them all, it can promise that no
 * output replaces an input or another output, and that a command that fails before {@link #commit}
 * changes no file. Every fault of the user's is a {@link BadInputException}.
 */
public final class CommandFiles implements AutoCloseable {
  /** Reads a whole input. */
  @FunctionalInterface
  public interface Parser<T> {
    T parse(InputStream stream) throws IOException;
  }

  private record Claim(String role, Path path, boolean writes) {}

  private static final Set<String> STANDARD_INPUT = Set.of("-", "/dev/stdin");
  private static final Set<String> STANDARD_OUTPUT =
      Set.of("-", "/dev/stdout", "/dev/fd/1", "/proc/self/fd/1");

  /** As many symbolic links in a row as Linux follows. */
  private static final int MOST_LINKS = 40;

  private final InputStream standardInput;
  private final Output standardOutput;
  private final Consumer<String> warnings;
  private final Scratch scratch = new Scratch();
  private final List<Claim> claims = new ArrayList<>();
  private final List<Output> outputs = new ArrayList<>();
  private boolean standardInputTaken;
  private int threads = Runtime.getRuntime().availableProcessors();

  /** Takes the standard streams, which it never closes, and where warnings go. */
  public CommandFiles(InputStream in, OutputStream out, Consumer<String> warnings) {
    this.standardInput = in;
    this.standardOutput = Output.standard(out);
    this.warnings = warnings;
  }

  /** Limits the threads that read and write the tables opened from now on; by default, all. */
  public void threads(int most) {
    threads = Math.max(1, most);
  }

  /** Opens a table and finds its separator and header. The name {@code -} is standard input. */
  public Table table(String name, ReadOptions options) {
    return table(name, options, fraction -> {});
  }

  /** Opens a table, and reports the share of the file that {@link Table#read} has passed. */
  public Table table(String name, ReadOptions options, Progress progress) {
    return new Table(text(name, options), options, warnings, progress, new Pipeline(threads));
  }

  /** Reads a matrix or a vector from a table of numbers or a Matrix Market file. */
  public Matrix matrix(String name, ReadOptions options) {
    Text text = text(name, options);
    return MatrixMarket.marks(text)
        ? MatrixMarket.read(text)
        : MatrixTable.read(text, options.forMatrix(), warnings);
  }

  /** Reads any other input, such as a model. Gzip is unpacked. */
  public <T> T read(String name, Parser<T> parser) {
    try (InputStream stream = Unpacker.open(shown(name), source(name))) {
      return parser.parse(stream);
    } catch (IOException e) {
      throw BadInputException.cannotRead(shown(name), e);
    }
  }

  /**
   * Claims an output. Do so before the work starts, so that a bad name costs the user no time.
   *
   * @param option the option that named it, for messages
   * @param name a path, or {@code -} for standard output
   */
  public Output output(String option, String name) {
    try {
      Output output = STANDARD_OUTPUT.contains(name) ? claimStandard(option) : claim(option, name);
      outputs.add(output);
      return output;
    } catch (IOException e) {
      throw BadInputException.cannotWrite(name, e);
    }
  }

  /** Tells whether an output has claimed standard output. */
  public boolean usesStandardOutput() {
    return outputs.contains(standardOutput);
  }

  /** Prints the text on standard output, in UTF-8. */
  public void print(String text) {
    standardOutput.write(text);
  }

  /** Puts every file that has been written in its place, each by one atomic rename. */
  public void commit() {
    for (Output output : outputs) {
      output.commit();
    }
  }

  /** Deletes the temporary files, and any output that was not committed. */
  @Override
  public void close() {
    scratch.close();
  }

  private Text text(String name, ReadOptions options) {
    int mark = name.toLowerCase(Locale.ROOT).lastIndexOf(".xlsx#") + ".xlsx".length();
    boolean namesSheet = mark >= ".xlsx".length() && !Files.exists(path(name));
    String file = namesSheet ? name.substring(0, mark) : name;
    String sheet = namesSheet ? name.substring(mark + 1) : options.sheet();
    try {
      ByteSource source = source(file);
      if (Signature.of(shown(file), source) == Signature.WORKBOOK) {
        return Workbook.text(shown(file), source.file(), sheet, scratch, warnings);
      }
      return new Text(shown(file), source, options.encoding(), false);
    } catch (IOException e) {
      throw BadInputException.cannotRead(shown(file), e);
    }
  }

  private ByteSource source(String name) throws IOException {
    if (STANDARD_INPUT.contains(name)) {
      if (standardInputTaken) {
        throw new BadInputException("only one input can come from standard input");
      }
      standardInputTaken = true;
      add(new Claim("the file on standard input", Path.of("/dev/stdin"), false));
      return new Spool(shown(name), standardInput, scratch);
    }
    Path path = path(name);
    BasicFileAttributes attributes = Files.readAttributes(path, BasicFileAttributes.class);
    if (attributes.isDirectory()) {
      throw new IOException("it is a folder");
    }
    add(new Claim("the input " + name, path, false));
    Capacity.checkBytes(name, attributes.size());
    return attributes.isRegularFile()
        ? new ByteSource.OnDisk(path, attributes)
        : new Spool(name, scratch.closeLater(Files.newInputStream(path)), scratch);
  }

  private Output claimStandard(String option) throws IOException {
    if (usesStandardOutput()) {
      throw new BadInputException(option + ": only one output can go to standard output");
    }
    add(new Claim("standard output", Path.of("/dev/stdout"), true));
    return standardOutput;
  }

  private Output claim(String option, String name) throws IOException {
    Path path = path(name);
    if (Files.isDirectory(path) || name.endsWith("/")) {
      throw new IOException("it is a folder");
    }
    if (name.toLowerCase(Locale.ROOT).matches(".*\\.(xlsx?|ods)")) {
      throw new IOException("conereg writes no workbooks; use .csv, which spreadsheets open");
    }
    boolean exists = Files.exists(path);
    boolean descriptor = name.equals("/dev/stderr") || name.startsWith("/dev/fd/");
    boolean device = descriptor || (exists && !Files.isRegularFile(path));
    Path target = device ? path : followLinks(path);
    add(new Claim(option + " " + name, target, true));
    if (exists && !Files.isWritable(path)) {
      throw new AccessDeniedException(name);
    }
    return device ? Output.device(name, target) : Output.file(name, target, scratch);
  }

  /** Writing goes through a link, as the shell's does, even if its target is yet to be made. */
  private static Path followLinks(Path start) throws IOException {
    Path path = start.toAbsolutePath();
    for (int links = 0; Files.isSymbolicLink(path); links++) {
      if (links == MOST_LINKS) {
        throw new IOException("too many levels of symbolic links");
      }
      path = path.resolveSibling(Files.readSymbolicLink(path));
    }
    return path.resolveSibling(".").toRealPath().resolve(path.getFileName());
  }

  private void add(Claim claim) throws IOException {
    for (Claim other : claims) {
      if ((claim.writes() || other.writes()) && isSameFile(claim.path(), other.path())) {
        Claim writer = claim.writes() ? claim : other;
        Claim victim = claim.writes() ? other : claim;
        throw new BadInputException(
            writer.role() + " would overwrite " + victim.role() + "; choose another name");
      }
    }
    claims.add(claim);
  }

  /** Devices and terminals may be shared; only regular files can be lost. */
  private static boolean isSameFile(Path a, Path b) throws IOException {
    return (Files.isRegularFile(a) && Files.isRegularFile(b))
        ? Files.isSameFile(a, b)
        : (a.equals(b) && !Files.exists(a));
  }

  private static Path path(String name) {
    if (name.isEmpty()) {
      throw new BadInputException("a file name is empty");
    }
    try {
      return Path.of(name);
    } catch (InvalidPathException e) {
      throw new BadInputException(Names.quote(name) + " is no file name: " + e.getReason(), e);
    }
  }

  private static String shown(String name) {
    return STANDARD_INPUT.contains(name) ? "standard input" : name;
  }
}
