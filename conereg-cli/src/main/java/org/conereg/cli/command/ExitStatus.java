package org.conereg.cli.command;

/** What the process returns. Scripts rely on these. */
public final class ExitStatus {
  /** The work is done, and any fit is optimal. */
  public static final int OK = 0;

  /** A fault in conereg itself. */
  public static final int BUG = 1;

  /** Bad input or usage, or a machine that lacks memory, space or fonts. */
  public static final int BAD_INPUT = 2;

  /** The problem is infeasible or unbounded, or the fit is not optimal. */
  public static final int UNSOLVED = 3;

  private ExitStatus() {}
}
