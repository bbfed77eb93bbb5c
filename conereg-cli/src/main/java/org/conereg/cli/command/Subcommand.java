package org.conereg.cli.command;

import java.util.List;

/** A command of conereg: a class with picocli's annotations, whose options have been filled in. */
public interface Subcommand {
  /**
   * Does the work, and returns an {@link ExitStatus}.
   *
   * @throws org.conereg.cli.message.BadInputException for a mistake of the user's
   */
  int run(Session session);

  /** Returns the topics by which the help groups the options, or none for one list. */
  default List<HelpTopic> topics() {
    return List.of();
  }
}
