package org.conereg.cli.report;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.StreamWriteFeature;
import com.fasterxml.jackson.core.util.DefaultIndenter;
import com.fasterxml.jackson.core.util.DefaultPrettyPrinter;
import com.fasterxml.jackson.core.util.Separators;
import java.io.IOException;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import org.conereg.Certificate;
import org.conereg.cli.report.Listing.LazyColumn;
import org.conereg.cli.report.Summary.Entry;
import org.jspecify.annotations.Nullable;

/** Writes a {@link Summary} as one JSON object. A number that is not finite becomes null. */
final class JsonForm {
  private final JsonGenerator json;

  private JsonForm(JsonGenerator json) {
    this.json = json;
  }

  static String of(Summary summary, List<String> warnings) {
    StringWriter out = new StringWriter();
    JsonFactory factory =
        JsonFactory.builder().enable(StreamWriteFeature.USE_FAST_DOUBLE_WRITER).build();
    Separators separators =
        Separators.createDefaultInstance()
            .withObjectFieldValueSpacing(Separators.Spacing.AFTER)
            .withArrayEmptySeparator("");
    try (JsonGenerator json = factory.createGenerator(out)) {
      json.setPrettyPrinter(
          new DefaultPrettyPrinter(separators).withObjectIndenter(new DefaultIndenter("  ", "\n")));
      JsonForm form = new JsonForm(json);
      json.writeStartObject();
      form.members(summary);
      form.member("warnings", warnings);
      json.writeEndObject();
      json.writeRaw('\n');
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return out.toString();
  }

  private void members(Summary summary) throws IOException {
    if (summary.outcome != null) {
      member("status", summary.outcome.status().label());
      member("solver", summary.outcome.solver());
      member("certificate", summary.outcome.certificate());
    }
    for (Entry entry : summary.entries) {
      member(entry.key(), entry.value());
    }
  }

  private void member(@Nullable String key, @Nullable Object value) throws IOException {
    if (key != null) {
      json.writeFieldName(key);
      value(value);
    }
  }

  private void value(@Nullable Object value) throws IOException {
    if (value == null || (value instanceof Double number && !Double.isFinite(number))) {
      json.writeNull();
    } else if (value instanceof Double number) {
      json.writeNumber(number);
    } else if (value instanceof Integer || value instanceof Long) {
      json.writeNumber(((Number) value).longValue());
    } else if (value instanceof String text) {
      json.writeString(text);
    } else if (value instanceof Boolean yes) {
      json.writeBoolean(yes);
    } else if (value instanceof Shown shown) {
      value(shown.json());
    } else if (value instanceof Supplier<?> later) {
      value(later.get());
    } else if (value instanceof int[] counts) {
      json.writeArray(counts, 0, counts.length);
    } else if (value instanceof double[] numbers) {
      json.writeStartArray();
      for (double number : numbers) {
        value(number);
      }
      json.writeEndArray();
    } else if (value instanceof List<?> list) {
      json.writeStartArray();
      for (Object item : list) {
        value(item);
      }
      json.writeEndArray();
    } else if (value instanceof Listing listing) {
      table(listing);
    } else {
      object(value);
    }
  }

  private void object(Object value) throws IOException {
    json.writeStartObject();
    if (value instanceof Summary section) {
      members(section);
    } else if (value instanceof Certificate certificate) {
      member("feasibility", certificate.feasibility());
      member("stationarity", certificate.stationarity());
      member("multiplier_sign", certificate.multiplierSign());
      member("complementarity", certificate.complementarity());
    } else {
      for (Map.Entry<?, ?> entry : ((Map<?, ?>) value).entrySet()) {
        member(Shown.text(entry.getKey()), entry.getValue());
      }
    }
    json.writeEndObject();
  }

  private void table(Listing listing) throws IOException {
    List<LazyColumn> columns = listing.columns;
    if (listing.keyed) {
      json.writeStartObject();
      for (int i = 0; i < listing.rows; i++) {
        json.writeFieldName(Shown.text(columns.get(0).cell().apply(i)));
        row(columns.subList(1, columns.size()), i);
      }
      json.writeEndObject();
    } else {
      json.writeStartArray();
      for (int i = 0; i < listing.rows; i++) {
        row(columns, i);
      }
      json.writeEndArray();
    }
  }

  private void row(List<LazyColumn> columns, int i) throws IOException {
    json.writeStartObject();
    for (LazyColumn column : columns) {
      member(column.key(), column.cell().apply(i));
    }
    json.writeEndObject();
  }
}
