package org.conereg.cli.bytes;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;

/** Bytes that can be read from the start any number of times. */
public interface ByteSource {
  InputStream open() throws IOException;

  /** Returns a file that holds all the bytes, for a reader that must seek. */
  Path file() throws IOException;

  /** Returns the number of bytes, or 0 if it is not yet known. */
  long size();

  /** A regular file, which must stay as it was first seen: rows are matched across passes. */
  record OnDisk(Path file, BasicFileAttributes first) implements ByteSource {
    @Override
    public long size() {
      return first.size();
    }

    @Override
    public InputStream open() throws IOException {
      BasicFileAttributes now = Files.readAttributes(file, BasicFileAttributes.class);
      if (now.size() != first.size() || !now.lastModifiedTime().equals(first.lastModifiedTime())) {
        throw new IOException("the file changed while it was being read");
      }
      return Files.newInputStream(file);
    }
  }
}
