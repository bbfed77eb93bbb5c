package org.conereg.cli.command;

import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.PrintStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;

/**
 * The standard streams of one run.
 *
 * @param in standard input
 * @param out standard output, which must report a failed write as {@code System.out} does not
 * @param err standard error
 * @param terminal whether a person is watching standard error
 */
public record Console(InputStream in, OutputStream out, PrintStream err, boolean terminal) {
  /** Returns the streams of this process. Text is UTF-8 in every locale. */
  public static Console ofProcess() {
    PrintStream err =
        new PrintStream(new FileOutputStream(FileDescriptor.err), true, StandardCharsets.UTF_8);
    return new Console(System.in, new FileOutputStream(FileDescriptor.out), err, errorIsTerminal());
  }

  /** Prints a message to standard error. It may quote a file, which must not steer the terminal. */
  public void tell(String message) {
    err.print(message.replaceAll("[\\p{Cc}&&[^\\n]]", " ") + "\n");
    err.flush();
  }

  /** {@code System.console()} covers only standard input and output, so /proc is tried first. */
  @SuppressWarnings("SystemConsoleNull") // The launcher keeps the meaning that it has in Java 17.
  private static boolean errorIsTerminal() {
    if ("dumb".equals(System.getenv("TERM"))) {
      return false;
    }
    try {
      String device = Files.readSymbolicLink(Path.of("/proc/self/fd/2")).toString();
      return device.startsWith("/dev/pts/") || device.startsWith("/dev/tty");
    } catch (IOException | UnsupportedOperationException e) {
      return System.console() != null;
    }
  }
}
