package org.conereg.cli.message;

import java.io.EOFException;
import java.io.IOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileSystemException;
import java.nio.file.NoSuchFileException;

/** A fault that the user can mend. The command prints the message alone and exits with 2. */
public class BadInputException extends RuntimeException {
  private static final long serialVersionUID = 1L;

  private final int line;

  /** Takes a message that names the place, the cause and, if there is one, the cure. */
  public BadInputException(String message) {
    this(message, 0);
  }

  /** Takes a message about one line of a file, and the number of that line. */
  public BadInputException(String message, int line) {
    super(message);
    this.line = line;
  }

  /** Takes the message and the failure behind it. */
  public BadInputException(String message, Throwable cause) {
    super(message, cause);
    this.line = 0;
  }

  /** Returns the line at fault, or 0 if the fault is not one line's. */
  public final int line() {
    return line;
  }

  /** Returns the refusal of an input that could not be read. */
  public static BadInputException cannotRead(String name, IOException cause) {
    return new BadInputException("cannot read " + name + ": " + reason(cause), cause);
  }

  /** Returns the refusal of an output that could not be written. */
  public static BadInputException cannotWrite(String name, IOException cause) {
    return new BadInputException("cannot write " + name + ": " + reason(cause), cause);
  }

  /** Returns the refusal of a workbook that is not sound. */
  public static BadInputException damaged(String workbook, String cause) {
    return new BadInputException(
        workbook + " is a damaged workbook: " + cause + "; save it again, or as CSV");
  }

  private static String reason(IOException failure) {
    if (failure instanceof NoSuchFileException) {
      return "no such file or folder";
    }
    if (failure instanceof AccessDeniedException) {
      return "permission denied";
    }
    if (failure instanceof EOFException) {
      return "the file is cut short";
    }
    String reason =
        failure instanceof FileSystemException onFile ? onFile.getReason() : failure.getMessage();
    return reason == null ? "input or output failed" : reason;
  }
}
