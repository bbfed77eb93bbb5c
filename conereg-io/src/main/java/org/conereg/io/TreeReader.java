package org.conereg.io;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonLocation;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.JsonToken;
import java.io.CharConversionException;
import java.io.FilterInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/**
 * Reads JSON as a tree of {@code Map}, {@code List}, {@code double[]} for an array of numbers,
 * {@code Double}, {@code String}, and the token itself for true, false and null.
 */
final class TreeReader {
  static final String NO_MODEL = "this is not a conereg model file";

  private final JsonParser json;
  private final Allowance allowance = new Allowance();

  private TreeReader(JsonParser json) {
    this.json = json;
  }

  static Map<String, Object> read(InputStream in) throws IOException {
    JsonFactory factory = new JsonFactory().disable(JsonParser.Feature.AUTO_CLOSE_SOURCE);
    boolean begun = false;
    try (JsonParser json = factory.createParser(new CountedInput(in))) {
      JsonToken first = json.nextToken();
      if (first != JsonToken.START_OBJECT) {
        throw new ModelFormatException(first == null ? "the model file is empty" : NO_MODEL);
      }
      begun = true;
      Map<String, Object> root = new TreeReader(json).object(1);
      if (json.nextToken() != null) {
        throw ModelFormatException.damaged("more follows its end", null);
      }
      return root;
    } catch (JsonProcessingException e) {
      throw begun ? ModelFormatException.damaged(why(e), e) : new ModelFormatException(NO_MODEL, e);
    } catch (CharConversionException e) {
      throw new ModelFormatException(NO_MODEL, e);
    }
  }

  private static String why(JsonProcessingException e) {
    if (String.valueOf(e.getOriginalMessage()).contains("end-of-input")) {
      return "the file is cut short";
    }
    JsonLocation place = e.getLocation();
    return place == null
        ? "a name or a number in it is too long"
        : "it is not valid JSON at line " + place.getLineNr() + ", column " + place.getColumnNr();
  }

  private Object value(JsonToken token, int depth) throws IOException {
    allowance.part(depth);
    return switch (token) {
      case START_OBJECT -> object(depth);
      case START_ARRAY -> array(depth);
      case VALUE_STRING -> Allowance.text(json.getText());
      case VALUE_NUMBER_INT, VALUE_NUMBER_FLOAT -> number();
      default -> token;
    };
  }

  private Map<String, Object> object(int depth) throws IOException {
    Map<String, Object> members = new TreeMap<>();
    while (json.nextToken() == JsonToken.FIELD_NAME) {
      String name = Allowance.text(json.getText());
      if (members.put(name, value(json.nextToken(), depth + 1)) != null) {
        throw ModelFormatException.damaged("'" + name + "' appears twice in one object", null);
      }
    }
    return members;
  }

  private Object array(int depth) throws IOException {
    double[] numbers = new double[8];
    int count = 0;
    List<Object> others = new ArrayList<>();
    for (JsonToken next = json.nextToken(); next != JsonToken.END_ARRAY; next = json.nextToken()) {
      if (next.isNumeric()) {
        numbers = count < numbers.length ? numbers : Arrays.copyOf(numbers, count + count / 2);
        numbers[count++] = number();
      } else {
        others.add(value(next, depth + 1));
      }
    }
    if (count > 0 && !others.isEmpty()) {
      throw ModelFormatException.damaged("an array of numbers holds something else too", null);
    }
    return others.isEmpty() ? Arrays.copyOf(numbers, count) : others;
  }

  /** Parses the text itself, since Jackson would drop the sign of {@code -0}. */
  private double number() throws IOException {
    return Double.parseDouble(json.getText());
  }

  private static final class CountedInput extends FilterInputStream {
    private long count;

    CountedInput(InputStream in) {
      super(in);
    }

    @Override
    public int read(byte[] buffer, int offset, int length) throws IOException {
      int read = in.read(buffer, offset, length);
      count += Math.max(read, 0);
      Allowance.bytes(count);
      return read;
    }
  }
}
