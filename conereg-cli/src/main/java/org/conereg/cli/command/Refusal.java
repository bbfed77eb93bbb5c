package org.conereg.cli.command;

import org.conereg.cli.message.BadInputException;

/** Turns down options that are out of range or do not go together. */
public final class Refusal {
  private Refusal() {}

  /** Throws a {@link BadInputException} with the reason, if the options clash. */
  public static void when(boolean clash, String reason) {
    if (clash) {
      throw new BadInputException(reason);
    }
  }

  /** Throws a {@link BadInputException} with the reason, if the requirement is not met. */
  public static void unless(boolean requirement, String reason) {
    when(!requirement, reason);
  }
}
