package org.conereg.cli.bytes;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import org.conereg.cli.message.BadInputException;
import org.conereg.cli.message.Capacity;

/**
 * Makes a pipe readable again by copying it to a temporary file. It copies only as far as anyone
 * has read, so that an endless stream of rubbish is refused as quickly as a file of it.
 */
public final class Spool implements ByteSource {
  private final String name;
  private final InputStream pipe;
  private final Path file;
  private final FileChannel copy;
  private long copied;
  private boolean ended;

  /** Takes the name that messages give the pipe, and where to keep the copy. */
  public Spool(String name, InputStream pipe, Scratch scratch) throws IOException {
    this.name = name;
    this.pipe = pipe;
    this.file = scratch.temporaryFile();
    this.copy =
        scratch.closeLater(
            FileChannel.open(file, StandardOpenOption.READ, StandardOpenOption.WRITE));
  }

  @Override
  public InputStream open() {
    return new BulkStream() {
      private long position;

      @Override
      int readSome(byte[] bytes, int offset, int length) throws IOException {
        int count =
            position < copied
                ? copy.read(ByteBuffer.wrap(bytes, offset, length), position)
                : pull(bytes, offset, length);
        position += Math.max(count, 0);
        return count;
      }
    };
  }

  @Override
  public Path file() throws IOException {
    open().transferTo(OutputStream.nullOutputStream());
    return file;
  }

  @Override
  public long size() {
    return ended ? copied : 0;
  }

  private int pull(byte[] bytes, int offset, int length) throws IOException {
    int count = ended ? -1 : pipe.read(bytes, offset, length);
    ended = count < 0;
    if (count > 0) {
      Capacity.checkBytes(name, copied + count);
      try {
        for (ByteBuffer rest = ByteBuffer.wrap(bytes, offset, count); rest.hasRemaining(); ) {
          copied += copy.write(rest, copied);
        }
      } catch (IOException e) {
        throw BadInputException.cannotWrite("a copy of " + name + " to " + file.getParent(), e);
      }
    }
    return count;
  }
}
