package org.conereg.cli.command;

import java.util.Optional;
import org.conereg.cli.bytes.Output;
import org.conereg.cli.cell.ColumnKind;
import org.conereg.io.Predictor;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The option {@code --model}. */
public final class ModelOption {
  @Option(
      names = "--model",
      paramLabel = "FILE",
      description = "Save the model as JSON, for predict or for a Java program.")
  @Nullable String model;

  /** Returns a column as a saved model names it. */
  public static Predictor predictor(String name, ColumnKind kind) {
    return Predictor.of(name, Predictor.Type.valueOf(kind.name()));
  }

  /** Returns the kind of column that a saved model asks for. */
  public static ColumnKind kind(Predictor predictor) {
    return ColumnKind.valueOf(predictor.type().name());
  }

  /** Claims the file, if the option was given. */
  public Optional<Output> claim(Session session) {
    return session.claim("--model", model);
  }
}
