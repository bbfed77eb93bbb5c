package org.conereg.io;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InvalidObjectException;
import java.io.Serializable;

/**
 * The serial form of a {@link SavedModel}: its model file, which is read back with all of a file's
 * checks. Streams hold the names of this record and of its component, so those must stay.
 */
record SerialModel(byte[] file) implements Serializable {
  static SerialModel of(SavedModel model) throws IOException {
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    ModelFile.write(model, out);
    return new SerialModel(out.toByteArray());
  }

  private Object readResolve() throws InvalidObjectException {
    try {
      return ModelFile.read(new ByteArrayInputStream(file));
    } catch (IOException e) {
      throw new InvalidObjectException(e.getMessage());
    }
  }
}
