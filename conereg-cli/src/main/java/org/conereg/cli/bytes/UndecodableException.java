package org.conereg.cli.bytes;

import java.io.IOException;

/**
 * A {@link Text} has bytes that its encoding does not allow. It is thrown once every byte before
 * them has been read, so that the reader knows the line.
 */
public final class UndecodableException extends IOException {
  private static final long serialVersionUID = 1L;

  UndecodableException(String message) {
    super(message);
  }
}
