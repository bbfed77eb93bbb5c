package org.conereg.cli.message;

import java.io.IOException;

/** The program that read our output has left, as {@code head} does. The command ends quietly. */
public final class ClosedPipeException extends RuntimeException {
  private static final long serialVersionUID = 1L;

  /** Takes the write that failed. */
  public ClosedPipeException(IOException cause) {
    super("the pipe is closed", cause);
  }
}
