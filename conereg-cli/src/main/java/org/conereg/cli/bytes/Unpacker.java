package org.conereg.cli.bytes;

import java.io.BufferedInputStream;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.io.PushbackInputStream;
import java.util.Arrays;
import org.apache.commons.compress.compressors.gzip.ExtraField;
import org.apache.commons.compress.compressors.gzip.GzipCompressorInputStream;
import org.conereg.cli.message.Capacity;

/**
 * Unpacks gzip within the limits of {@link Capacity}. A file may be several members joined, and
 * nothing but another member or a padding of zeros may follow one. The JDK's reader cannot serve:
 * it takes a damaged member's header for the end of the file.
 */
public final class Unpacker extends BulkStream {
  private static final int BUFFER_BYTES = 1 << 16;
  private static final byte[] MAGIC = {0x1F, (byte) 0x8B};

  private final String name;
  private final CountingStream packed;
  private final BufferedInputStream members;
  private GzipCompressorInputStream member;
  private long unpacked;
  private long unpackedBeforeMember;

  private Unpacker(String name, InputStream stream, CountingStream packed) throws IOException {
    this.name = name;
    this.packed = packed;
    this.members = new BufferedInputStream(stream, BUFFER_BYTES);
    this.member = new GzipCompressorInputStream(members);
  }

  /** Opens the source, and unpacks it if it begins as gzip does. */
  public static InputStream open(String name, ByteSource source) throws IOException {
    return open(name, new CountingStream(source.open()));
  }

  /** Returns the stream's bytes, unpacked if they begin as gzip does. */
  static InputStream open(String name, CountingStream raw) throws IOException {
    PushbackInputStream stream = new PushbackInputStream(raw, MAGIC.length);
    try {
      byte[] head = stream.readNBytes(MAGIC.length);
      stream.unread(head);
      return Arrays.equals(head, MAGIC) ? new Unpacker(name, stream, raw) : stream;
    } catch (IOException e) {
      stream.close();
      throw e;
    }
  }

  @Override
  int readSome(byte[] bytes, int offset, int length) throws IOException {
    int count = member.read(bytes, offset, length);
    while (count < 0 && openNextMember()) {
      count = member.read(bytes, offset, length);
    }
    unpacked += Math.max(count, 0);
    Capacity.checkUnpacked(name, packed.count(), unpacked);
    return count;
  }

  private boolean openNextMember() throws IOException {
    members.mark(MAGIC.length);
    byte[] head = members.readNBytes(MAGIC.length);
    members.reset();
    if (Arrays.equals(head, MAGIC)) {
      member = new GzipCompressorInputStream(members);
      unpackedBeforeMember = unpacked;
      return true;
    }
    int next = members.read();
    while (next == 0) {
      next = members.read();
    }
    if (next > 0) {
      throw new IOException(
          "the gzip file is damaged or cut short after " + unpacked + " unpacked bytes");
    }
    if (unpacked > unpackedBeforeMember && isBgzip()) {
      throw new EOFException();
    }
    return false;
  }

  /** bgzip ends its files with an empty member, so a cut exactly between two members shows. */
  private boolean isBgzip() {
    ExtraField extra = member.getMetaData().getExtraField();
    return extra != null && extra.findFirstSubField("BC") != null;
  }

  @Override
  public void close() throws IOException {
    member.close();
    members.close();
  }
}
