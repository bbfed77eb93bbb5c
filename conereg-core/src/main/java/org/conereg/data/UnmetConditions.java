package org.conereg.data;

/**
 * The refusal of conditions that no function of a shape can meet. It has a type of its own, since a
 * search among cones may pass over such a cone, and over no other failure.
 */
public final class UnmetConditions extends IllegalArgumentException {
  private static final long serialVersionUID = 1;

  /** Takes a message that names the conditions. */
  public UnmetConditions(String message) {
    super(message);
  }
}
