package org.conereg.cli.command;

import java.util.List;

/**
 * Some options that a command's help lists together.
 *
 * @param brief whether only their names are shown, as for options that few runs need
 */
public record HelpTopic(String heading, List<String> options, boolean brief) {
  /** Returns a topic whose options, given with spaces between them, are each explained. */
  public static HelpTopic of(String heading, String options) {
    return new HelpTopic(heading, List.of(options.split(" ")), false);
  }

  /** Returns a topic whose options are only named. */
  public static HelpTopic named(String heading, String options) {
    return new HelpTopic(heading, List.of(options.split(" ")), true);
  }
}
