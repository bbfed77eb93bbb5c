package org.conereg.cli;

import java.util.List;
import org.conereg.cli.command.Console;
import org.conereg.cli.command.ExitStatus;
import org.conereg.cli.command.Session;
import org.conereg.cli.message.BadInputException;
import org.conereg.cli.message.ClosedPipeException;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.UnmatchedArgumentException;

/** Turns whatever ended a command into a message and an exit status. Only a bug shows a trace. */
final class Failures {
  private static final long MEGABYTE = 1 << 20;

  private Failures() {}

  static int explain(Throwable failure, Console console) {
    // A failure on another thread arrives wrapped.
    for (Throwable cause = failure; cause != null; cause = cause.getCause()) {
      if (cause instanceof ClosedPipeException) {
        return ExitStatus.OK;
      } else if (cause instanceof ParameterException misuse) {
        return refuse(usage(misuse), console);
      } else if (cause instanceof OutOfMemoryError) {
        return refuse(memoryAdvice(), console);
      } else if (cause instanceof BadInputException || isRefusedByLibrary(cause)) {
        return refuse(String.valueOf(cause.getMessage()), console);
      }
    }
    console.tell(
        "conereg " + Session.VERSION + " has a bug. Please report it, with the command and this:");
    failure.printStackTrace(console.err());
    return ExitStatus.BUG;
  }

  private static int refuse(String message, Console console) {
    console.tell("error: " + message);
    return ExitStatus.BAD_INPUT;
  }

  /** The library refuses bad data in words meant for users; the JDK's refusals are our bugs. */
  private static boolean isRefusedByLibrary(Throwable cause) {
    StackTraceElement[] trace = cause.getStackTrace();
    return cause instanceof IllegalArgumentException
        && trace.length > 0
        && trace[0].getClassName().startsWith("org.conereg.");
  }

  private static String usage(ParameterException misuse) {
    CommandSpec command = misuse.getCommandLine().getCommandSpec();
    String message =
        String.valueOf(misuse.getMessage())
            .replaceFirst("is not (an int|a long)$", "is not a whole number, or is too large");
    if (misuse instanceof UnmatchedArgumentException unmatched) {
      String word = unmatched.getUnmatched().get(0);
      List<String> near = unmatched.getSuggestions();
      if (unmatched.isUnknownOption()) {
        message = "unknown option " + word;
        message += near.isEmpty() ? "" : "; did you mean " + String.join(" or ", near) + "?";
      } else {
        message = "unexpected argument '" + word + "'; put quotes around a name that has spaces";
      }
    }
    return Character.toLowerCase(message.charAt(0))
        + message.substring(1)
        + "\nTry '"
        + command.qualifiedName()
        + " --help'.";
  }

  private static String memoryAdvice() {
    long heap = Runtime.getRuntime().maxMemory() / MEGABYTE;
    return "out of memory: Java may use "
        + heap
        + " MB, and this work needs more. Allow it more by setting CONEREG_HEAP="
        + (4 * heap / 1024 + 1)
        + "g in the environment, or use fewer rows.";
  }
}
