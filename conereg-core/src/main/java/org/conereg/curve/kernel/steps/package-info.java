/**
 * The kernel of the fits that are step functions: monotone, unimodal and valley. Start with {@link
 * org.conereg.curve.kernel.steps.Pava}. Exported only to the Spark module.
 */
@NullMarked
package org.conereg.curve.kernel.steps;

import org.jspecify.annotations.NullMarked;
