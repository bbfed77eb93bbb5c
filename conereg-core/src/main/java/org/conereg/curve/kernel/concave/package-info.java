/**
 * The multi-scale solver of concave and convex fits. Start with {@link
 * org.conereg.curve.kernel.concave.ConcaveSolver}; docs/method.md has the mathematics. Exported
 * only to the Spark module.
 */
@NullMarked
package org.conereg.curve.kernel.concave;

import org.jspecify.annotations.NullMarked;
