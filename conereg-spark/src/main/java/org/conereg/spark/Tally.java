package org.conereg.spark;

import java.io.Serializable;
import org.jspecify.annotations.Nullable;

/** Counts valid and invalid rows. Tasks never throw on a row, so the driver can say it plainly. */
final class Tally implements Serializable {
  private static final long serialVersionUID = 1;

  private long valid;
  private long invalid;
  private String firstFault = "";

  /** Counts a row, and returns whether it is valid. */
  boolean accept(@Nullable Double x, @Nullable Double y, @Nullable Double w, Columns columns) {
    if (Columns.isFinite(x) && Columns.isFinite(y) && w != null && Double.isFinite(w) && w >= 0) {
      valid++;
      return true;
    }
    if (invalid++ == 0) {
      firstFault = columns.fault(x, y, w);
    }
    return false;
  }

  void add(Tally later) {
    firstFault = invalid == 0 ? later.firstFault : firstFault;
    valid += later.valid;
    invalid += later.invalid;
  }

  long valid() {
    return valid;
  }

  long invalid() {
    return invalid;
  }

  /**
   * Refuses rows that cannot be fitted.
   *
   * @param weighted the number of valid rows with a positive weight
   * @throws IllegalArgumentException if there is none, or an invalid row is not to be skipped
   */
  void check(long weighted, Columns columns) {
    String faults = invalid + " of " + (valid + invalid) + " rows invalid: in one, " + firstFault;
    if (invalid > 0 && columns.refusesInvalid()) {
      throw new IllegalArgumentException(faults + Columns.ADVICE);
    }
    if (weighted == 0) {
      String cause =
          valid > 0 ? "every weight is zero" : invalid > 0 ? faults : "there are no rows";
      throw new IllegalArgumentException("nothing to fit; " + cause);
    }
  }
}
