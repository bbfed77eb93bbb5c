/**
 * The certifiers of curves. They see the data and a curve's knots and values, and no solver. Not
 * public API: only the Spark module sees it. Start with {@link
 * org.conereg.curve.proof.ConcaveCertifier}; docs/proof.md has the mathematics.
 */
@NullMarked
package org.conereg.curve.proof;

import org.jspecify.annotations.NullMarked;
