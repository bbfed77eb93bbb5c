package org.conereg.cli.bytes;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.core.async.ByteArrayFeeder;
import com.fasterxml.jackson.core.json.JsonReadFeature;
import java.io.IOException;
import java.io.InputStream;
import java.util.regex.Pattern;
import org.conereg.cli.message.BadInputException;

/** What a file is, by its first bytes and never by its name. */
public enum Signature {
  TEXT,
  WORKBOOK;

  /** Patterns for the first bytes of files that people take for tables, and what to tell them. */
  private static final String[][] FOREIGN = {
    {"\\xD0\\xCF\\x11\\xE0", "an .xls or password-protected workbook; save it as .xlsx or CSV"},
    {"BZh\\d1AY", "packed with bzip2; unpack it, or use gzip"},
    {"\\xFD7zXZ", "packed with xz; unpack it, or use gzip"},
    {"\\(\\xB5/\\xFD", "packed with zstd; unpack it, or use gzip"},
    {"7z\\xBC\\xAF|Rar!\\x1A", "a 7-Zip or RAR archive; unpack it"},
    {"<stata_dta>|[f-s][\\x00-\\x02]\\x01\\x00", "a Stata file; use export delimited to get CSV"},
    {"\\$FL[23]@\\(#\\)|.{40}ASCII SPSS PORT FILE", "an SPSS file; save it as CSV"},
    {
      "\\x00{12}\\xC2\\xEA\\x81|HEADER RECORD\\*{7}LIB|\\*\\*COMPRESSED\\*\\*",
      "a SAS file; use PROC EXPORT to get CSV"
    },
    {
      "RD[ABX][23]\\n[ABX]\\n|X\\n\\x00{3}[\\x02\\x03]|B\\n[\\x02\\x03]\\x00{3}"
          + "|A\\n[23]\\n\\d{6}\\n(131840|197888)\\n",
      "an R data file; use write.csv to get CSV"
    },
    {
      "\\x80[\\x02-\\x05]|(ccopy_reg|c(pandas|numpy)\\.[\\w.]+)\\n\\w+\\n[pq]|\\([dl]p0\\n",
      "a Python pickle; use to_csv to get CSV"
    },
    {"\\x93NUMPY", "a NumPy array; use savetxt to get text"},
    {"MATLAB \\d\\.\\d MAT-file", "a MATLAB file; use writematrix to get CSV"},
    {"\\x89HDF|CDF[\\x01\\x02\\x05]", "an HDF5 or NetCDF file; export it as CSV"},
    {"PAR1\\x15", "a Parquet file; export it as CSV"},
    {"ARROW1\\x00|FEA1\\x00", "an Arrow or Feather file; export it as CSV"},
    {"SQLite format 3\\x00", "an SQLite database; export a table as CSV"},
    {"%PDF-", "a PDF file, not a table"},
    {"\\x89PNG|\\xFF\\xD8\\xFF", "a picture, not a table"},
    {"\\s*(?i:<!doctype|<html[ >])", "a web page, not a table"},
    {"<\\?xml", "an XML file; save it as .xlsx or CSV"},
  };

  private static final String ZIP = "PK\u0003\u0004";

  /** Enough to tell JSON from a table below a line of JSON. */
  private static final int HEAD_BYTES = 1 << 15;

  /** Looks inside gzip, in which R packs its files, and refuses a format that is not ours. */
  public static Signature of(String name, ByteSource source) throws IOException {
    String head;
    boolean packed;
    try (InputStream stream = Unpacker.open(name, source)) {
      packed = stream instanceof Unpacker;
      head = new String(stream.readNBytes(HEAD_BYTES), ISO_8859_1);
    }
    for (String[] foreign : FOREIGN) {
      if (Pattern.compile(foreign[0], Pattern.DOTALL).matcher(head).lookingAt()) {
        throw new BadInputException(name + " is " + foreign[1]);
      }
    }
    if (isJson(head)) {
      throw new BadInputException(name + " is a JSON file, not a table; export it as CSV");
    }
    if (packed && head.startsWith(ZIP)) {
      throw new BadInputException(name + " is a workbook or zip file in gzip; unpack it");
    }
    return head.startsWith(ZIP) ? WORKBOOK : TEXT;
  }

  /** Tells whether the head, in any encoding, is the start of JSON objects or arrays. */
  private static boolean isJson(String head) throws IOException {
    String text = head.replace("\0", "");
    int start = 0;
    while (start < text.length() && (text.charAt(start) <= ' ' || text.charAt(start) > '~')) {
      start++; // blanks and a byte-order mark
    }
    return (text.startsWith("{", start) || text.startsWith("[", start))
        && Json.starts(text.substring(start).getBytes(UTF_8));
  }

  /** A class of its own, so that only a file that may be JSON loads the parser. */
  private static final class Json {
    static boolean starts(byte[] text) throws IOException {
      JsonFactory factory =
          JsonFactory.builder().enable(JsonReadFeature.ALLOW_NON_NUMERIC_NUMBERS).build();
      try (JsonParser parser = factory.createNonBlockingByteArrayParser()) {
        ((ByteArrayFeeder) parser.getNonBlockingInputFeeder()).feedInput(text, 0, text.length);
        for (JsonToken token = parser.nextToken();
            token != JsonToken.NOT_AVAILABLE;
            token = parser.nextToken()) {
          if (token.isScalarValue() && parser.getParsingContext().inRoot()) {
            return false;
          }
        }
        return true;
      } catch (JsonProcessingException notJson) {
        return false;
      }
    }
  }
}
