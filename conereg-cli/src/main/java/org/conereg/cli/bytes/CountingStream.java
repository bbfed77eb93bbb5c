package org.conereg.cli.bytes;

import java.io.IOException;
import java.io.InputStream;

/** A source's bytes as they are stored, counted as they pass. */
final class CountingStream extends BulkStream {
  private final InputStream in;
  private long count;

  CountingStream(InputStream in) {
    this.in = in;
  }

  long count() {
    return count;
  }

  @Override
  int readSome(byte[] bytes, int offset, int length) throws IOException {
    int read = in.read(bytes, offset, length);
    count += Math.max(read, 0);
    return read;
  }

  @Override
  public void close() throws IOException {
    in.close();
  }
}
