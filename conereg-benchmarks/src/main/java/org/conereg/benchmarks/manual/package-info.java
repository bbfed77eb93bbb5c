/**
 * The parts of the manual that are generated: its pictures, and the tables of its page on
 * performance. Start at {@link org.conereg.benchmarks.manual.Pictures}.
 */
@NullMarked
package org.conereg.benchmarks.manual;

import org.jspecify.annotations.NullMarked;
