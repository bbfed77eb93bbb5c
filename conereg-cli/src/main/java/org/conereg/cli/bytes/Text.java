package org.conereg.cli.bytes;

import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.Charset;
import org.conereg.cli.message.BadInputException;
import org.jspecify.annotations.Nullable;

/** An input as UTF-8, however it was packed and encoded, with the name that messages give it. */
public final class Text {
  private final String name;
  private final ByteSource source;
  private final @Nullable Charset encoding;
  private final boolean sheet;
  private @Nullable CountingStream stored;
  private @Nullable Utf8Stream latest;

  /** Takes the encoding, or null to detect it, and whether the source is a sheet as CSV. */
  public Text(String name, ByteSource source, @Nullable Charset encoding, boolean sheet) {
    this.name = name;
    this.source = source;
    this.encoding = encoding;
    this.sheet = sheet;
  }

  public String name() {
    return name;
  }

  /** Tells whether this is a workbook's sheet, which has been written out with commas. */
  public boolean isSheet() {
    return sheet;
  }

  /** Returns words such as "line 17", or "row 17" for a sheet. */
  public String line(int line) {
    return (sheet ? "row " : "line ") + line;
  }

  /** Returns words such as "data.csv, line 17". */
  public String place(int line) {
    return name + ", " + line(line);
  }

  /** Returns a refusal that names the line. */
  public BadInputException fault(int line, String cause) {
    return new BadInputException(place(line) + ": " + cause, line);
  }

  /** Opens the text at its start, as UTF-8 without a byte-order mark. */
  public InputStream open() throws IOException {
    stored = new CountingStream(source.open());
    latest = new Utf8Stream(Unpacker.open(name, stored), encoding);
    return latest;
  }

  /** Tells whether the user's spreadsheet needs a byte-order mark to open UTF-8 rightly. */
  public boolean needsMark() {
    return sheet || (latest != null && latest.wasMarkedOrRecoded());
  }

  /** Returns the share that the latest stream has read, or 0 if the size is not yet known. */
  public double fractionRead() {
    long size = source.size();
    return stored == null || size == 0 ? 0 : Math.min(1, (double) stored.count() / (double) size);
  }
}
