package org.conereg.cli;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import org.conereg.cli.anova.AnovaCommand;
import org.conereg.cli.command.Console;
import org.conereg.cli.command.ExitStatus;
import org.conereg.cli.command.Session;
import org.conereg.cli.command.Subcommand;
import org.conereg.cli.cones.ProjectCommand;
import org.conereg.cli.cones.QpCommand;
import org.conereg.cli.fit.FitCommand;
import org.conereg.cli.message.BadInputException;
import org.conereg.cli.predict.PredictCommand;
import org.conereg.cli.regress.RegressCommand;
import org.conereg.cli.study.CompareCommand;
import picocli.CommandLine;

/** The entry point. It builds only the command that is called, which keeps start-up short. */
public final class Main {
  /** In the order of the help. */
  private static final List<String> COMMANDS =
      List.of("fit", "predict", "anova", "regress", "project", "qp", "compare");

  private Main() {}

  private static Subcommand create(String command) {
    return switch (command) {
      case "fit" -> new FitCommand();
      case "predict" -> new PredictCommand();
      case "anova" -> new AnovaCommand();
      case "regress" -> new RegressCommand();
      case "project" -> new ProjectCommand();
      case "qp" -> new QpCommand();
      case "compare" -> new CompareCommand();
      default -> throw new IllegalStateException("no class for the command " + command);
    };
  }

  /** Runs a command and ends the process with its {@link ExitStatus}. */
  public static void main(String[] args) {
    Locale.setDefault(Locale.ROOT);
    // picocli would load a hundred classes for types that no option has.
    System.setProperty("picocli.converters.excludes", "java\\.(sql|time)\\..*");
    System.exit(run(Console.ofProcess(), args));
  }

  /** Runs a command and returns its {@link ExitStatus}. */
  public static int run(Console console, String... args) {
    try (Session session = new Session(console, List.of(args))) {
      if (args.length == 0) {
        console.tell(Usage.of(commandLine()).stripTrailing());
        return ExitStatus.BAD_INPUT;
      }
      return dispatch(session, args);
    } catch (RuntimeException | Error failure) {
      return Failures.explain(failure, console);
    }
  }

  /** Returns the tree of all commands, for the help and for shell completion. */
  public static CommandLine commandLine() {
    CommandLine root = Usage.root();
    for (String command : COMMANDS) {
      root.addSubcommand(command, Usage.command(create(command)));
    }
    return root;
  }

  private static int dispatch(Session session, String[] args) {
    if (args[0].equals("help")) {
      String[] ask = args.length > 1 ? new String[] {args[1], "--help"} : new String[] {"--help"};
      return dispatch(session, ask);
    }
    if (!COMMANDS.contains(args[0])) {
      session.files().print(about(args));
      return ExitStatus.OK;
    }
    Subcommand command = create(args[0]);
    CommandLine line = Usage.command(command).setCommandName("conereg " + args[0]);
    if (line.parseArgs(Arrays.copyOfRange(args, 1, args.length)).isUsageHelpRequested()) {
      session.files().print(Usage.of(line));
      return ExitStatus.OK;
    }
    if (line.getParseResult()
        .hasMatchedOption(
            "--threads")) { // The limit on threads also holds for reading and writing tables.
      session.files().threads(line.getParseResult().matchedOptionValue("--threads", 1));
    }
    return command.run(session);
  }

  /** Answers arguments that name no command. */
  private static String about(String[] args) {
    return switch (args[0]) {
      case "-V", "--version" -> "conereg " + Session.VERSION + "\n";
      case "-h", "--help" -> Usage.of(commandLine());
      default ->
          throw new BadInputException(
              (args[0].startsWith("-") ? "a command must come before '" : "unknown command '")
                  + args[0]
                  + "'; the commands are "
                  + String.join(", ", COMMANDS)
                  + "\nTry 'conereg --help'.");
    };
  }
}
