package org.conereg.cli.bytes;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedOutputStream;
import java.io.FilterOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.nio.file.attribute.PosixFileAttributeView;
import java.util.Locale;
import java.util.Objects;
import java.util.zip.GZIPOutputStream;
import org.conereg.cli.message.BadInputException;
import org.conereg.cli.message.ClosedPipeException;
import org.jspecify.annotations.Nullable;

/**
 * One thing that a command writes. A regular file is written beside its target and takes the
 * target's place at {@link #commit}; a pipe or a device is written at once. A name that ends in
 * {@code .gz} is packed.
 */
public final class Output {
  /** Writes the content. It may close the stream, but need not. */
  @FunctionalInterface
  public interface Payload {
    void writeTo(OutputStream stream) throws IOException;
  }

  private static final int BUFFER_BYTES = 1 << 16;
  private static final int FILE_TYPE_MASK = 0xF000;
  private static final int PIPE_TYPE = 0x1000;
  private static final int SOCKET_TYPE = 0xC000;

  private final String name;
  private final Path target;
  private final @Nullable OutputStream standard;
  private final @Nullable Path staged;
  private boolean written;

  private Output(String name, Path target, @Nullable OutputStream standard, @Nullable Path staged) {
    this.name = name;
    this.target = target;
    this.standard = standard;
    this.staged = staged;
  }

  /** Returns standard output, which is flushed but never closed. */
  public static Output standard(OutputStream stream) {
    return new Output("standard output", Path.of("/dev/stdout"), stream, null);
  }

  /** Returns a pipe or a device, which is written in place. */
  public static Output device(String name, Path target) {
    return new Output(name, target, null, null);
  }

  /** Creates the staging file now, so that a folder we cannot write to stops the command early. */
  public static Output file(String name, Path target, Scratch scratch) throws IOException {
    Path staged = scratch.fileBeside(target);
    PosixFileAttributeView old = Files.getFileAttributeView(target, PosixFileAttributeView.class);
    if (old != null && Files.exists(target)) {
      var permissions = old.readAttributes().permissions();
      // Some mounted disks have one fixed mode and refuse any attempt to set it.
      if (!permissions.equals(Files.getPosixFilePermissions(staged))) {
        Files.setPosixFilePermissions(staged, permissions);
      }
    }
    return new Output(name, target, null, staged);
  }

  /** Tells whether this is standard output, so that the summary must go elsewhere. */
  public boolean isStandardOutput() {
    return standard != null;
  }

  /** Writes the text in UTF-8 as the whole content. */
  public void write(String text) {
    write(stream -> stream.write(text.getBytes(UTF_8)));
  }

  /** Writes the whole content. */
  public void write(Payload content) {
    written = false;
    try (OutputStream stream = open()) {
      content.writeTo(stream);
    } catch (IOException e) {
      throw failure(e);
    } catch (UncheckedIOException e) {
      throw failure(Objects.requireNonNull(e.getCause()));
    }
    written = true;
  }

  /** Moves a regular file into its place, if it has been written. */
  public void commit() {
    if (staged != null && written) {
      try {
        Files.move(staged, target, StandardCopyOption.ATOMIC_MOVE);
      } catch (IOException e) {
        throw failure(e);
      }
      written = false;
    }
  }

  private OutputStream open() throws IOException {
    if (standard != null) {
      return new BufferedOutputStream(new LeftOpen(standard), BUFFER_BYTES);
    }
    OutputStream file =
        staged == null
            ? Files.newOutputStream(target, StandardOpenOption.APPEND)
            : Files.newOutputStream(staged);
    boolean packed = name.toLowerCase(Locale.ROOT).endsWith(".gz");
    return new BufferedOutputStream(
        packed ? new GZIPOutputStream(file, BUFFER_BYTES) : file, BUFFER_BYTES);
  }

  private RuntimeException failure(IOException cause) {
    return staged == null && isClosedPipe(cause)
        ? new ClosedPipeException(cause)
        : BadInputException.cannotWrite(name, cause);
  }

  /**
   * Java hides errno, and the system translates its message. So if the message does not settle it,
   * any failure to write to a pipe or a socket counts as a closed pipe.
   */
  private boolean isClosedPipe(IOException cause) {
    String message = String.valueOf(cause.getMessage());
    if (message.contains("pipe") || message.contains("space")) {
      return message.contains("pipe");
    }
    try {
      int type = (Integer) Files.getAttribute(target, "unix:mode") & FILE_TYPE_MASK;
      return type == PIPE_TYPE || type == SOCKET_TYPE;
    } catch (IOException | UnsupportedOperationException | IllegalArgumentException notUnix) {
      return false;
    }
  }

  private static final class LeftOpen extends FilterOutputStream {
    LeftOpen(OutputStream stream) {
      super(stream);
    }

    @Override
    public void write(byte[] bytes, int offset, int length) throws IOException {
      out.write(bytes, offset, length);
    }

    @Override
    public void close() throws IOException {
      flush();
    }
  }
}
