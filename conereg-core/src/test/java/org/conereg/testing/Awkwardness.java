package org.conereg.testing;

import java.util.Arrays;

/** What makes an {@link AwkwardSample} hard for floating point: nothing, one trait, or two. */
public enum Awkwardness {
  TIDY,
  OFFSET(Trait.OFFSET),
  TWINS(Trait.TWINS),
  WEIGHTS(Trait.WEIGHTS),
  OUTLIER(Trait.OUTLIER),
  OFFSET_TWINS(Trait.OFFSET, Trait.TWINS),
  OFFSET_WEIGHTS(Trait.OFFSET, Trait.WEIGHTS),
  OFFSET_OUTLIER(Trait.OFFSET, Trait.OUTLIER),
  TWINS_WEIGHTS(Trait.TWINS, Trait.WEIGHTS),
  TWINS_OUTLIER(Trait.TWINS, Trait.OUTLIER),
  WEIGHTS_OUTLIER(Trait.WEIGHTS, Trait.OUTLIER);

  /** One way to be hard. */
  public enum Trait {
    /** A constant of 1e6 to 1e12, of either sign, is added to y. */
    OFFSET,
    /** Some points lie from one ulp to 1e-6 from another. */
    TWINS,
    /** The weights span eight decades. */
    WEIGHTS,
    /** One y is off by 1e9. */
    OUTLIER
  }

  private final Trait[] traits;

  Awkwardness(Trait... traits) {
    this.traits = traits;
  }

  /** Returns whether samples of this kind have that trait. */
  public boolean has(Trait trait) {
    return Arrays.asList(traits).contains(trait);
  }
}
