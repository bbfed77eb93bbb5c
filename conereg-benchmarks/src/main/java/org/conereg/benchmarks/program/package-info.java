/**
 * Generated sparse quadratic programs of the kinds that users meet. Start with {@link
 * org.conereg.benchmarks.program.Families}.
 */
@NullMarked
package org.conereg.benchmarks.program;

import org.jspecify.annotations.NullMarked;
