package org.conereg.cli.command;

import org.conereg.cli.message.BadInputException;

/** Turns down options that do not go together. */
public final class Refusal {
  private Refusal() {}

  /** Throws a {@link BadInputException} with the reason, if the options clash. */
  public static void when(boolean clash, String reason) {
    if (clash) {
      throw new BadInputException(reason);
    }
  }
}
