package org.conereg.additive;

import org.conereg.internal.Budget;
import org.conereg.linalg.Memory;

/**
 * What a solve with more digits may still spend. Work is reckoned from sizes and charged before it
 * is done, so whether a fit is affordable does not depend on the speed of the machine. Not
 * thread-safe.
 */
final class Effort {
  /** Ends a solve that has run out of work, memory, iterations or time. */
  static final class Exhausted extends RuntimeException {
    private static final long serialVersionUID = 1;
  }

  /** A multiplication of decimals costs about this many of double-doubles, for each digit. */
  private static final double COST_OF_A_DIGIT = 0.4;

  /** The objects that make up one number, beside its digits, and room for as much garbage. */
  private static final int BYTES_OF_A_NUMBER = 160;

  private final Budget budget;
  private double left;
  private double price = 1;

  /** Allows so many multiplications and additions of double-doubles, at some 30 ns for both. */
  Effort(Budget budget, double operations) {
    this.budget = budget;
    left = operations;
  }

  /** Charges further operations as those of decimals with so many digits. */
  void useDecimals(double digits) {
    price = COST_OF_A_DIGIT * digits;
  }

  void spend(double operations) {
    left -= price * operations;
    require(left >= 0);
  }

  void iterate() {
    require(budget.tryIteration());
  }

  void checkTime() {
    require(!budget.isOutOfTime());
  }

  /** Requires room on the heap for so many numbers. */
  void hold(double numbers) {
    require(Memory.fits(numbers * (BYTES_OF_A_NUMBER + price / COST_OF_A_DIGIT)));
  }

  private static void require(boolean affordable) {
    if (!affordable) {
      throw new Exhausted();
    }
  }
}
