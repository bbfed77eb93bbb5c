package org.conereg.io;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.util.DefaultIndenter;
import com.fasterxml.jackson.core.util.DefaultPrettyPrinter;
import java.io.FilterOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.util.List;
import java.util.Map;

/** Writes a tree such as {@link TreeReader} reads. */
final class TreeWriter {
  private final JsonGenerator json;
  private final Allowance allowance = new Allowance();

  private TreeWriter(JsonGenerator json) {
    this.json = json;
  }

  static void write(Map<String, Object> root, OutputStream out) throws IOException {
    // Closing would complete the JSON after a failure, and make half a model look whole.
    JsonGenerator json = new JsonFactory().createGenerator(new CountedOutput(out));
    json.setPrettyPrinter(new Layout());
    new TreeWriter(json).value(root, 1);
    json.writeRaw('\n');
    json.flush();
  }

  private void value(Object value, int depth) throws IOException {
    allowance.part(depth);
    if (value instanceof Map<?, ?> members) {
      json.writeStartObject();
      for (Map.Entry<?, ?> member : members.entrySet()) {
        json.writeFieldName((String) member.getKey());
        value(member.getValue(), depth + 1);
      }
      json.writeEndObject();
    } else if (value instanceof List<?> items) {
      json.writeStartArray();
      for (Object item : items) {
        value(item, depth + 1);
      }
      json.writeEndArray();
    } else if (value instanceof double[] numbers) {
      json.writeArray(numbers, 0, numbers.length);
    } else if (value instanceof Integer whole) {
      json.writeNumber(whole);
    } else if (value instanceof Double number) {
      json.writeNumber(number);
    } else {
      json.writeString(Allowance.text((String) value));
    }
  }

  /** The same line ends on every system, and no space before a colon. */
  private static final class Layout extends DefaultPrettyPrinter {
    private static final long serialVersionUID = 1L;

    Layout() {
      indentObjectsWith(new DefaultIndenter("  ", "\n"));
    }

    @Override
    public void writeObjectFieldValueSeparator(JsonGenerator json) throws IOException {
      json.writeRaw(": ");
    }
  }

  private static final class CountedOutput extends FilterOutputStream {
    private long count;

    CountedOutput(OutputStream out) {
      super(out);
    }

    @Override
    public void write(byte[] buffer, int offset, int length) throws IOException {
      count += length;
      Allowance.bytes(count);
      out.write(buffer, offset, length);
    }
  }
}
