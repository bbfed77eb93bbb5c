/**
 * The standard form that every projection is reduced to, the two engines that solve it, and the
 * steps from their outcome to a proof. Start with {@link org.conereg.cone.engine.Problem}, {@link
 * org.conereg.cone.engine.Algorithm} and {@link org.conereg.cone.engine.Finish}. Not exported.
 */
@NullMarked
package org.conereg.cone.engine;

import org.jspecify.annotations.NullMarked;
