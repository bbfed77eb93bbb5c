package org.conereg.cli.command;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.conereg.Progress;
import org.conereg.cli.bytes.Output;
import org.conereg.cli.files.CommandFiles;
import org.conereg.cli.message.ClosedPipeException;
import org.jspecify.annotations.Nullable;

/** One run of a command: its files, its warnings and its progress. */
public final class Session implements AutoCloseable {
  /** The version of conereg. A test holds it to the build's. */
  public static final String VERSION = "1.0.0";

  private final Console console;
  private final List<String> warnings = new ArrayList<>();
  private final List<String> arguments;
  private final CommandFiles files;
  private @Nullable Meter meter;
  private boolean pipeClosed;

  /** Opens a session for the arguments as they were typed. */
  public Session(Console console, List<String> arguments) {
    this.console = console;
    this.arguments = arguments;
    files = new CommandFiles(console.in(), console.out(), this::warn);
  }

  /** Returns the way to every input and output. */
  public CommandFiles files() {
    return files;
  }

  /** Claims the file that an option names, if the option was given. */
  Optional<Output> claim(String option, @Nullable String name) {
    return name == null ? Optional.empty() : Optional.of(files.output(option, name));
  }

  /** Prints a warning on standard error, and keeps it for JSON and the report. */
  public synchronized void warn(String warning) {
    warnings.add(warning);
    if (meter != null) {
      meter.erase();
    }
    console.tell("warning: " + warning);
  }

  /** Returns the warnings so far. */
  public synchronized List<String> warnings() {
    return List.copyOf(warnings);
  }

  /**
   * Writes to what may be a pipe. If its reader has left, as {@code head} does, the command still
   * makes its files and returns its status, but prints no summary.
   */
  public void write(Runnable writing) {
    try {
      writing.run();
    } catch (ClosedPipeException e) {
      pipeClosed = true;
    }
  }

  /** Makes all files appear, and prints the summary: to standard error if output is taken. */
  public void conclude(String summary) {
    endStage();
    files.commit();
    if (pipeClosed) {
      return;
    }
    if (files.usesStandardOutput()) {
      console.err().print(summary);
      console.err().flush();
    } else {
      write(() -> files.print(summary));
    }
  }

  /** Starts a stage of the work, and ends the one before. A long stage shows on a terminal. */
  public synchronized Meter meter(String stage) {
    endStage();
    meter = new Meter(stage, console);
    return meter;
  }

  /** Starts the stage of writing. Rows on standard output are their own sign of progress. */
  public Progress writing(Output output) {
    endStage();
    return output.isStandardOutput() ? fraction -> {} : meter("Writing");
  }

  synchronized void endStage() {
    if (meter != null) {
      meter.close();
    }
  }

  /** Returns the command as a POSIX shell would take it. */
  String commandLine() {
    StringBuilder line = new StringBuilder("conereg");
    for (String argument : arguments) {
      boolean plain = argument.matches("[\\w@%+=:,./-]+");
      line.append(' ').append(plain ? argument : "'" + argument.replace("'", "'\\''") + "'");
    }
    return line.toString();
  }

  /** Discards every output that was not committed. */
  @Override
  public void close() {
    endStage();
    files.close();
  }
}
