package org.conereg.cli.bytes;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_16BE;
import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.Charset;
import java.nio.charset.CharsetDecoder;
import org.jspecify.annotations.Nullable;

/**
 * Recodes a stream to valid UTF-8 without a byte-order mark.
 *
 * <p>A byte-order mark decides the encoding; else {@code --encoding} does; else zero bytes in every
 * other place mean UTF-16. Failing those, the first byte beyond ASCII decides between UTF-8 and
 * Windows-1252, wherever in the file it comes, and the rest must agree.
 */
final class Utf8Stream extends BulkStream {
  private static final int BUFFER_BYTES = 1 << 15;

  /**
   * This many bytes beyond ASCII in a row rule out Windows-1252: Western words seldom have even
   * three accented letters together, while other scripts have little else.
   */
  private static final int FOREIGN_RUN = 4;

  private final InputStream in;
  private final @Nullable Charset declared;
  private final ByteBuffer raw = ByteBuffer.allocate(BUFFER_BYTES).limit(0);
  private final CharBuffer decoded = CharBuffer.allocate(BUFFER_BYTES);
  private ByteBuffer ready = ByteBuffer.allocate(0);
  private CharsetDecoder decoder = UTF_8.newDecoder();
  private boolean started;
  private boolean ended;
  private boolean marked;
  private boolean undecided;
  private boolean guessed;
  private boolean broken;

  Utf8Stream(InputStream in, @Nullable Charset declared) {
    this.in = in;
    this.declared = declared;
  }

  boolean wasMarkedOrRecoded() {
    return marked || !decoder.charset().equals(UTF_8);
  }

  @Override
  int readSome(byte[] bytes, int offset, int length) throws IOException {
    while (!ready.hasRemaining()) {
      if (broken) {
        String tried = guessed ? "neither UTF-8 nor Windows-1252" : "not " + decoder.charset();
        throw new UndecodableException(
            "the text is " + tried + "; name its encoding, as in --encoding windows-1251");
      }
      if (ended && !raw.hasRemaining()) {
        return -1;
      }
      refill();
      decode();
    }
    int count = Math.min(length, ready.remaining());
    ready.get(bytes, offset, count);
    return count;
  }

  private void refill() throws IOException {
    raw.compact();
    int count = ended ? 0 : in.readNBytes(raw.array(), raw.position(), raw.remaining());
    ended = count < raw.remaining();
    raw.position(raw.position() + count).flip();
    if (!started) {
      started = true;
      decoder = chooseEncoding().newDecoder();
    }
  }

  private Charset chooseEncoding() {
    String head = new String(raw.array(), 0, Math.min(raw.limit(), 4), ISO_8859_1);
    if (head.equals("\u00FF\u00FE\0\0") || head.equals("\0\0\u00FE\u00FF")) {
      return afterMark(4, Charset.forName(head.charAt(0) == 0 ? "UTF-32BE" : "UTF-32LE"));
    }
    if (head.startsWith("\u00FF\u00FE") || head.startsWith("\u00FE\u00FF")) {
      return afterMark(2, head.charAt(0) == 0xFF ? UTF_16LE : UTF_16BE);
    }
    if (head.startsWith("\u00EF\u00BB\u00BF")) {
      return afterMark(3, UTF_8);
    }
    int evenZeros = zeros(0);
    int oddZeros = zeros(1);
    // In UTF-16 the upper byte of every digit, separator and line end is zero.
    boolean wide = Math.abs(evenZeros - oddZeros) > Math.min(raw.limit(), 512) / 8;
    if (wide && (declared == null || declared.name().equals("UTF-16"))) {
      return oddZeros > evenZeros ? UTF_16LE : UTF_16BE;
    }
    undecided = declared == null;
    return declared == null ? UTF_8 : declared;
  }

  private Charset afterMark(int length, Charset charset) {
    marked = true;
    raw.position(length);
    return charset;
  }

  private int zeros(int parity) {
    int count = 0;
    for (int i = parity; i < Math.min(raw.limit(), 512); i += 2) {
      count += raw.get(i) == 0 ? 1 : 0;
    }
    return count;
  }

  private void decode() {
    int start = raw.position();
    int foreign = guessed ? firstForeignByte() : raw.limit();
    broken = foreign < raw.limit();
    raw.limit(foreign);
    decoded.clear();
    broken |= decoder.decode(raw, decoded, ended).isError();
    int length = raw.position() - start;
    if (!decoder.charset().equals(UTF_8)) {
      ready = ByteBuffer.wrap(decoded.flip().toString().getBytes(UTF_8));
      return;
    }
    ready = ByteBuffer.wrap(raw.array(), start, length);
    undecided &= decoded.position() == length;
    if (broken && undecided) {
      decoder = Charset.forName("windows-1252").newDecoder();
      guessed = true;
      broken = false;
    }
  }

  /** Finds what belies Windows-1252: a word in another script, or an accented letter in UTF-8. */
  private int firstForeignByte() {
    byte[] bytes = raw.array();
    int run = 0;
    for (int i = raw.position(); i < raw.limit(); i++) {
      run = bytes[i] < 0 ? run + 1 : 0;
      boolean utf8 = run > 1 && bytes[i - 1] == (byte) 0xC3 && bytes[i] < (byte) 0xC0;
      if (run == FOREIGN_RUN || utf8) {
        return i;
      }
    }
    return raw.limit();
  }

  @Override
  public void close() throws IOException {
    in.close();
  }
}
