package org.conereg.cli.command;

import java.util.function.Supplier;
import org.conereg.cli.bytes.Output;
import org.conereg.cli.cell.ColumnKind;
import org.conereg.io.ModelFile;
import org.conereg.io.Predictor;
import org.conereg.io.SavedModel;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The option {@code --model}. */
public final class ModelOption {
  @Option(
      names = "--model",
      paramLabel = "FILE",
      description = "Save the model as JSON, for predict or for a Java program.")
  @Nullable String model;

  private @Nullable Output file;

  /** Returns a column as a saved model names it. */
  public static Predictor predictor(String name, ColumnKind kind, @Nullable String logOf) {
    return logOf != null
        ? Predictor.logOf(logOf)
        : Predictor.of(name, Predictor.Type.valueOf(kind.name()));
  }

  /** Returns a model that remembers the column whose logarithm its response is, if there is one. */
  public static SavedModel logging(SavedModel model, @Nullable String logOf) {
    return logOf == null ? model : model.withLogResponse(logOf);
  }

  /** Returns the kind of column that a saved model asks for. */
  public static ColumnKind kind(Predictor predictor) {
    return ColumnKind.valueOf(predictor.type().name());
  }

  /** Tells whether the option was given. */
  public boolean isGiven() {
    return model != null;
  }

  /** Claims the file before the work begins, if the option was given. */
  public void claim(Session session) {
    file = session.claim("--model", model).orElse(null);
  }

  /** Writes the model to the file that was claimed. Without one, the model is not even built. */
  public void save(Session session, Supplier<SavedModel> builder) {
    Output output = file;
    if (output != null) {
      SavedModel saved = builder.get();
      session.write(() -> output.write(stream -> ModelFile.write(saved, stream)));
    }
  }
}
