package org.conereg.cli.command;

/** A command of conereg: a class with picocli's annotations, whose options have been filled in. */
public interface Subcommand {
  /**
   * Does the work, and returns an {@link ExitStatus}.
   *
   * @throws org.conereg.cli.message.BadInputException for a mistake of the user's
   */
  int run(Session session);
}
